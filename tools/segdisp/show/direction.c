// SPDX-License-Identifier: GPL-2.0-only

#include "../common/report.h"
#include "bidi.h"
#include "direction.h"

bool shows_right_to_left(const struct display *display)
{
	struct buffer message __free(buffer) = {};

	display_get_text(display, "message", &message);
	return has_right_to_left(message.data);
}

int arrange(const struct display *display, const char *text, struct arranged *arranged)
{
	bool is_matrix = equal(display->type, "dot-matrix"), from_right = false;
	struct buffer font __free(buffer) = {};
	char direction[8] = "";
	int status = DONE;

	if (is_matrix && has_right_to_left(text)) {
		read_file(&font, INT_MAX, "%s/font", display->path);
		status = reorder(text, &font, &arranged->text, &from_right);
	} else {
		buffer_printf(&arranged->text, "%s", text);
	}

	if (is_matrix)
		display_get(display, "scroll_direction", direction, sizeof(direction));
	if (from_right && equal(direction, "left"))
		arranged->direction = "right";
	/* A direction that the user has chosen for other text is not ours to change. */
	if (!from_right && equal(direction, "right") && shows_right_to_left(display))
		arranged->direction = "left";
	return status;
}

void free_arranged(struct arranged *arranged)
{
	free_buffer(&arranged->text);
}

/* The text goes first: if it is refused, nothing has changed. */
int put_message(const struct display *display, const char *text)
{
	struct arranged arranged __free(arranged) = {};
	int status = arrange(display, text, &arranged) ?:
		     display_put(display, "message", arranged.text.data);

	if (status || !arranged.direction)
		return status;
	return display_put(display, "scroll_direction", arranged.direction);
}

int put_masks(const struct display *display, const char *masks)
{
	bool was_turned = equal(display->type, "dot-matrix") && shows_right_to_left(display);
	int status = display_put(display, "segments", masks);

	if (status || !was_turned)
		return status;
	return display_put(display, "scroll_direction", "left");
}
