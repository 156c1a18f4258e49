/* SPDX-License-Identifier: GPL-2.0-only */
/* Our binding's way to say where LEDs are: each digit's origin, plus each segment's offset. */
#ifndef _SEGDISP_ORIGIN_READER_H
#define _SEGDISP_ORIGIN_READER_H

#include "claim.h"

int segdisp_origins_read(struct segdisp_claims *claims);

#endif
