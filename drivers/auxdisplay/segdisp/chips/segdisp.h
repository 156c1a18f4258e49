/* SPDX-License-Identifier: GPL-2.0-only */
/* All of the core that a chip driver sees. Start reading at refresh/chip.h. */
#ifndef _SEGDISP_SEGDISP_H
#define _SEGDISP_SEGDISP_H

#include "../board/property.h"
#include "../bus/line.h"
#include "../bus/shift.h"
#include "../bus/three-wire.h"
#include "../bus/two-wire.h"
#include "../characters/likeness.h"
#include "../compat.h"
#include "../display/core.h"
#include "../refresh/chip.h"

static inline int segdisp_read_chain_length(struct segdisp_chip *chip, u32 max)
{
	chip->spec.modules = 1;

	return segdisp_read_u32(chip->dev, "chain-length", 1, max,
				&chip->spec.modules);
}

#endif
