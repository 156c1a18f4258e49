// SPDX-License-Identifier: GPL-2.0-only
/*
 * baseline gpio|spi|mapped [one]: multiplexes alnum4 as well as user space can,
 * with all digits lit or only one. It runs SCHED_FIFO on absolute deadlines,
 * with its memory locked, and moves several lines at once wherever the
 * 74HC595's timing allows. On mapped registers, it sleeps through dark rows.
 */

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "alnum4.h"

#define LINE(n)	(1U << (n))
#define DARK	0xffff
#define DIGITS	(0x1fU << ALNUM4_DIGIT)

static int lines, spi = -1;

static int check(int result, const char *what)
{
	if (result < 0) {
		perror(what);
		exit(1);
	}

	return result;
}

static void request_lines(void)
{
	struct gpio_v2_line_request request = {
		.consumer = "baseline",
		.num_lines = ALNUM4_LINES,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
		.config.attrs[0].attr.values = DIGITS,
		.config.attrs[0].mask = DIGITS,
	};
	/* QEMU's own PL061 is the first chip. */
	int chip = check(open("/dev/gpiochip1", O_RDWR), "gpiochip1");

	memcpy(request.offsets, alnum4_lines, sizeof(alnum4_lines));
	check(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request), "request");
	lines = request.fd;
}

static void set(unsigned int mask, unsigned int bits)
{
	struct gpio_v2_line_values values = { .bits = bits, .mask = mask };

	check(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), "set");
}

static void load_by_gpio(unsigned int word)
{
	for (int bit = 0; bit < 16; bit++) {
		set(LINE(ALNUM4_DATA) | LINE(ALNUM4_CLOCK), (word >> bit & 1) << ALNUM4_DATA);
		set(LINE(ALNUM4_CLOCK), ~0U);
	}

	set(DIGITS | LINE(ALNUM4_LATCH), DIGITS);
	set(LINE(ALNUM4_LATCH), ~0U);
}

static void load_by_spi(unsigned int word)
{
	unsigned char bytes[2] = {};

	for (int bit = 0; bit < 16; bit++)
		bytes[bit / 8] |= (word >> bit & 1) << (7 - bit % 8);

	set(DIGITS, DIGITS);
	check(write(spi, bytes, sizeof(bytes)), "spidev");
}

/*
 * As the fast libraries for the Raspberry Pi do: stores to its set and clear
 * registers, and no system call. To the instruction counter these are like any
 * memory. The waits keep the chip's 10 MHz, at a nanosecond an instruction.
 */
static unsigned int registers[2];

static void store(unsigned int which, unsigned int pins)
{
	__atomic_store_n(&registers[which], pins, __ATOMIC_RELAXED);
	asm volatile(".rept 44; nop; .endr");
}

static unsigned int pin(unsigned int line)
{
	return 1U << alnum4_lines[line];
}

static void show_by_registers(unsigned int word, unsigned int row)
{
	enum { SET, CLEAR };
	static unsigned int loaded, lit;
	bool needed = word != loaded;

	if (word == DARK) {
		store(SET, lit);
		return;
	}

	for (int bit = 0; needed && bit < 16; bit++) {
		__atomic_store_n(&registers[word >> bit & 1 ? SET : CLEAR], pin(ALNUM4_DATA),
				 __ATOMIC_RELAXED);
		store(CLEAR, pin(ALNUM4_CLOCK));
		store(SET, pin(ALNUM4_CLOCK));
	}

	store(SET, lit | (needed ? pin(ALNUM4_LATCH) : 0));
	loaded = word;
	lit = pin(ALNUM4_DIGIT + row);
	store(CLEAR, lit | pin(ALNUM4_LATCH));
}

int main(int argc, char **argv)
{
	struct sched_param priority = { .sched_priority = 50 };
	bool mapped = argc > 1 && !strcmp(argv[1], "mapped");
	unsigned int last, word = DARK;
	struct timespec due;

	if (argc > 1 && !strcmp(argv[1], "spi"))
		spi = check(open("/dev/spidev0.0", O_RDWR), "spidev0.0");

	request_lines();
	check(mlockall(MCL_CURRENT | MCL_FUTURE), "mlockall");
	check(sched_setscheduler(0, SCHED_FIFO, &priority), "SCHED_FIFO");
	clock_gettime(CLOCK_MONOTONIC, &due);
	/* Between two ticks of the scheduler, like the driver. */
	due.tv_nsec += 250000 - due.tv_nsec % 1000000;

	for (unsigned int row = 0;; row = (row + 1) % ALNUM4_ROWS) {
		due.tv_nsec += 1000000;
		due.tv_sec += due.tv_nsec / 1000000000;
		due.tv_nsec %= 1000000000;

		last = word;
		word = argc > 2 && row ? DARK : alnum4_words[row];
		if (mapped && word == DARK && last == DARK)
			continue;

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
		if (mapped) {
			show_by_registers(word, row);
			continue;
		}

		if (spi < 0)
			load_by_gpio(word);
		else
			load_by_spi(word);
		set(LINE(ALNUM4_DIGIT + row), 0);
	}
}
