/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Files in QEMU's working directory. A call takes no guest time, and under
 * -icount the guest's clock stands still while one blocks.
 */
#ifndef _RIG_SEMIHOST_H
#define _RIG_SEMIHOST_H

#define SEMIHOST_OPEN		0x01
#define SEMIHOST_CLOSE		0x02
#define SEMIHOST_WRITE		0x05
#define SEMIHOST_READ		0x06

#define SEMIHOST_MODE_READ	1
#define SEMIHOST_MODE_APPEND	9

/* Reads and writes return the number of bytes that were not transferred. */
static inline long semihost(long call, long first, long second, long third)
{
	long arguments[] = { first, second, third };

	asm volatile("mov x0, %0; mov x1, %1; hlt #0xf000; mov %0, x0"
		     : "+r" (call) : "r" (arguments) : "x0", "x1", "memory");
	return call;
}

static inline long semihost_open(const char *name, long mode)
{
	return semihost(SEMIHOST_OPEN, (long)name, mode, __builtin_strlen(name));
}

#endif
