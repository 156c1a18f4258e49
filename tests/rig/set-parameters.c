// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: set-parameters [NAME=VALUE...] <DTBO >DTBO
 *
 * The command's reading of an overlay's parameters, and nothing else of it.
 */

#include <stdio.h>

#include "common/report.h"
#include "setup/parameter.h"

int main(int count, char **words)
{
	struct buffer input __free(buffer) = {}, output __free(buffer) = {};
	struct overlay overlay __free(overlay) = {};
	int byte, status;

	while ((byte = getchar()) != EOF)
		buffer_add_byte(&input, byte);

	status = overlay_open(&overlay, &input, "the input");
	for (int i = 1; !status && i < count; i++) {
		char *value = words[i];
		const char *name = strsep(&value, "=");

		status = parameter_apply(&overlay, name, value ?: "true");
	}
	if (status)
		return status;

	overlay_settle(&overlay);
	status = overlay_close(&overlay, &output);
	if (status)
		return status;
	return fwrite(output.data, output.size, 1, stdout) == 1 ? DONE : FAILED;
}
