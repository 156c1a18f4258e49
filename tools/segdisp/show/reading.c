// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "reading.h"

void free_sample(struct sample *sample)
{
	free_buffer(&sample->text);
	free_buffer(&sample->value);
	free_buffer(&sample->fault);
	*sample = (struct sample){};
}

void free_reading(struct reading **reading)
{
	free(*reading);
}

int take_sample(const struct reading *reading, const struct layout *layout, struct sample *sample)
{
	int status;

	free_sample(sample);
	status = reading->sample(reading, layout, time_on(reading->clock), sample);
	buffer_text(&sample->text);
	buffer_text(&sample->fault);
	if (!sample->value.data)
		buffer_add(&sample->value, sample->text.data, sample->text.size);
	return status;
}
