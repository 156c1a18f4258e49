// SPDX-License-Identifier: GPL-2.0-only

#include "segments.h"

void segment_names(struct names *into, const char *type)
{
	if (equal(type, "7-segment"))
		names_split(into, "a b c d e f g point", " ");
	else if (equal(type, "14-segment"))
		names_split(into, "a b c d e f g1 g2 h i j k l m point", " ");
	else if (equal(type, "16-segment"))
		names_split(into, "a1 a2 b c d2 d1 e f h i j g2 m l k g1 point underline", " ");
}

bool means_point(const char *name)
{
	return equal(name, "dp") || equal(name, "dot") || equal(name, ".");
}
