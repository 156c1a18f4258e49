/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a parameter's definition, which is a list of changes. */

#ifndef SEGDISP_CHANGE_H
#define SEGDISP_CHANGE_H

#include <stdint.h>

#include "../common/buffer.h"

/* As they are written after the property's name. */
#define NUMBER_KINDS	".;:#"
#define SWITCH_KINDS	"?!"
#define BYTES_KIND	'['

struct change {
	/* With 0, the property is a list of fragments to switch. */
	uint32_t phandle;
	char *property;
	/* NUL for text. */
	char kind;
	size_t offset;
	/* What is assigned whatever was given, "off" included; or NULL. */
	char *literal;
	/* A table that translates the given value. The key "" stands for any other. */
	bool has_table;
	struct names keys, values;
	/* Other values pass through the table as they are. */
	bool passes_others;
};

struct changes {
	struct change *change;
	size_t count;
};

/* Whether the definition is sound. */
bool read_changes(struct changes *into, const void *definition, size_t size);
void free_changes(struct changes *changes);

bool change_is(const struct change *change, const char *kinds);
/* What is assigned when this is given; NULL if the table lacks it. */
const char *change_value(const struct change *change, const char *given);

#endif
