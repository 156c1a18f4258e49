/* SPDX-License-Identifier: GPL-2.0-only */
/* The built-in font of dot matrices, in the form of a loaded one. */
#ifndef _SEGDISP_BUILTIN_FONT_H
#define _SEGDISP_BUILTIN_FONT_H

#include "dot-font.h"

struct segdisp_dot_font *segdisp_builtin_font(unsigned int rows);

#endif
