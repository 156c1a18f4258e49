// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark's floor: the gpiolib calls that alnum4 needs, back to back,
 * with no timer. Writing N makes N steps; reading gives the time that took.
 * And its complement: a timer with no calls.
 */

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/hrtimer.h>
#include <linux/module.h>

#include "../../drivers/auxdisplay/segdisp/compat.h"
#include "alnum4.h"
#include "rig.h"

static u64 floor_ns;

static void step(struct gpio_desc **lines, unsigned int row, bool *data)
{
	unsigned int bit, before = (row + ALNUM4_ROWS - 1) % ALNUM4_ROWS;

	for (bit = 0; bit < 16; bit++) {
		if (*data != (alnum4_words[row] >> bit & 1)) {
			*data = !*data;
			gpiod_set_raw_value(lines[ALNUM4_DATA], *data);
		}
		gpiod_set_raw_value(lines[ALNUM4_CLOCK], 1);
		gpiod_set_raw_value(lines[ALNUM4_CLOCK], 0);
	}

	gpiod_set_raw_value(lines[ALNUM4_DIGIT + before], 1);
	gpiod_set_raw_value(lines[ALNUM4_LATCH], 1);
	gpiod_set_raw_value(lines[ALNUM4_LATCH], 0);
	gpiod_set_raw_value(lines[ALNUM4_DIGIT + row], 0);
}

static int run_floor(const char *value, const struct kernel_param *param)
{
	struct gpio_desc *lines[ALNUM4_LINES];
	unsigned int i, taken, steps;
	bool data = true;
	int err;

	err = kstrtouint(value, 10, &steps);
	if (err)
		return err;

	for (taken = 0; taken < ALNUM4_LINES; taken++) {
		lines[taken] = gpiochip_request_own_desc(rig_gpio_chip,
							 alnum4_lines[taken], "floor",
							 GPIO_ACTIVE_HIGH, GPIOD_OUT_HIGH);
		err = PTR_ERR_OR_ZERO(lines[taken]);
		if (err)
			goto give_back;
	}

	local_irq_disable();
	floor_ns = ktime_get_ns();
	for (i = 0; i < steps; i++)
		step(lines, i % ALNUM4_ROWS, &data);
	floor_ns = ktime_get_ns() - floor_ns;
	local_irq_enable();

give_back:
	while (taken--)
		gpiochip_free_own_desc(lines[taken]);

	return err;
}
module_param_call(floor_ns, run_floor, param_get_ullong, &floor_ns, 0644);

static struct hrtimer empty_timer;

static enum hrtimer_restart do_nothing(struct hrtimer *timer)
{
	hrtimer_add_expires_ns(timer, NSEC_PER_MSEC);
	return HRTIMER_RESTART;
}

static int start_empty_timer(const char *value, const struct kernel_param *param)
{
	u64 now = ktime_get_ns();

	if (empty_timer.function)
		return -EBUSY;

	hrtimer_setup(&empty_timer, do_nothing, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	hrtimer_start(&empty_timer, roundup(now, NSEC_PER_MSEC) + NSEC_PER_MSEC / 4,
		      HRTIMER_MODE_ABS);
	return 0;
}
module_param_call(empty_timer, start_empty_timer, NULL, NULL, 0200);
