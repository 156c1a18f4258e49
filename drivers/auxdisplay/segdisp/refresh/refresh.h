/* SPDX-License-Identifier: GPL-2.0-only */
/* Carries frames from the writer to the chip, and keeps them there. */
#ifndef _SEGDISP_REFRESH_H
#define _SEGDISP_REFRESH_H

#include "chip.h"
#include "mailbox.h"
#include "multiplex.h"
#include "runner.h"
#include "upload.h"

/**
 * struct segdisp_refresh - the chip's side of a display
 * @chip: what it drives
 * @runner: calls its step function
 * @mailbox: where the writer posts frames
 * @can_hold: the chip can go on showing a frame with no help
 * @outage: a failure has been reported, and its end has not
 * @retry_ms: the wait after the last failure; 0 after a success
 * @quiet_until: when the outage is over, if nothing else fails
 * @multiplex: for a chip with show_row()
 * @upload: for a chip with show_frame()
 *
 * From @outage on, the members are the step function's. The writer serializes
 * starting and stopping.
 */
struct segdisp_refresh {
	struct segdisp_chip *chip;
	struct segdisp_runner runner;
	struct segdisp_mailbox mailbox;
	bool can_hold;

	bool outage;
	unsigned int retry_ms;
	ktime_t quiet_until;
	struct segdisp_multiplex multiplex;
	struct segdisp_upload upload;
};

int devm_segdisp_refresh_init(struct segdisp_refresh *refresh,
			      struct segdisp_chip *chip,
			      const struct segdisp_wiring *wiring);
int devm_segdisp_refresh_add_keys(struct segdisp_refresh *refresh,
				  const struct segdisp_wiring *wiring,
				  void (*report)(void *listener, u64 changed, u64 down),
				  void *listener);
void segdisp_refresh_want_keys(struct segdisp_refresh *refresh, bool wanted);
void segdisp_refresh_start(struct segdisp_refresh *refresh);
void segdisp_refresh_stop(struct segdisp_refresh *refresh, bool hold);

#endif
