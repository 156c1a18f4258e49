/* SPDX-License-Identifier: GPL-2.0-only */
/* A logic analyser with a GPIO controller, an SPI controller and a UART on it. */
#ifndef _RIG_H
#define _RIG_H

#include <linux/ktime.h>
#include <linux/platform_device.h>

enum rig_kind { RIG_PINS, RIG_SPI_BYTE, RIG_UART_BYTE };

#define RIG_IRQS_OFF	BIT(0)
#define RIG_IN_TIMER	BIT(1)

/* As read by tests/rig/trace.py. */
struct rig_record {
	u64 time;
	u32 levels;
	u32 driven;
	u32 rate;
	u16 byte;
	u8 kind;
	u8 flags;
};

extern struct gpio_chip *rig_gpio_chip;
extern bool rig_quiet;
extern int rig_error;

void rig_drive(u32 mask, u32 levels, u32 driven);
void rig_log_byte(enum rig_kind kind, ktime_t time, u8 byte, u32 rate);
u32 rig_wires(void);
u32 rig_answer(u32 before, u32 now);

extern struct platform_driver rig_gpio_driver;
extern struct platform_driver rig_i2c_driver;
extern struct platform_driver rig_spi_driver;
extern struct platform_driver rig_uart_driver;

#endif
