// SPDX-License-Identifier: GPL-2.0-only
/* A serial port that takes its time over each byte, which QEMU's PL011 does not. */

#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/serial_core.h>
#include <linux/tty.h>

#include "../../drivers/auxdisplay/segdisp/compat.h"
#include "rig.h"

/* The port's lock guards these. */
static struct uart_port port;
static struct hrtimer byte_timer;
static unsigned int baud = 9600;
static bool sending;

static struct uart_driver tty_driver = {
	.owner = THIS_MODULE,
	.driver_name = "rig-uart",
	.dev_name = "ttyRIG",
	.nr = 1,
};

static bool next_byte(u8 *byte)
{
#ifdef uart_circ_empty
	struct circ_buf *queue = &port.state->xmit;

	if (uart_circ_empty(queue))
		return false;

	*byte = queue->buf[queue->tail];
	queue->tail = (queue->tail + 1) % UART_XMIT_SIZE;
	return true;
#else
	return kfifo_get(&port.state->port.xmit_fifo, byte);
#endif
}

static void send_next(ktime_t start)
{
	u8 byte;

	sending = next_byte(&byte);
	if (!sending)
		return;

	rig_log_byte(RIG_UART_BYTE, start, byte, baud);
	hrtimer_start(&byte_timer, start + 10 * NSEC_PER_SEC / baud, HRTIMER_MODE_ABS);
}

/* The next byte is dated back to back, as if it had waited in a FIFO. */
static enum hrtimer_restart byte_sent(struct hrtimer *timer)
{
	unsigned long flags;

	spin_lock_irqsave(&port.lock, flags);
	send_next(hrtimer_get_expires(timer));
	uart_write_wakeup(&port);
	spin_unlock_irqrestore(&port.lock, flags);

	return HRTIMER_NORESTART;
}

static void rig_start_tx(struct uart_port *unused)
{
	if (!sending)
		send_next(ktime_get());
}

static unsigned int rig_tx_empty(struct uart_port *unused)
{
	return READ_ONCE(sending) ? 0 : TIOCSER_TEMT;
}

static void rig_set_termios(struct uart_port *unused, struct ktermios *termios,
			    const struct ktermios *old)
{
	baud = uart_get_baud_rate(&port, termios, old, 50, 1000000);
	uart_update_timeout(&port, termios->c_cflag, baud);
}

static int rig_startup(struct uart_port *unused)
{
	return -rig_error;
}

static void rig_shutdown(struct uart_port *unused)
{
	hrtimer_cancel(&byte_timer);
	sending = false;
}

static unsigned int rig_get_mctrl(struct uart_port *unused)
{
	return TIOCM_CAR;
}

static void rig_set_mctrl(struct uart_port *unused, unsigned int lines)
{
}

static void rig_stop(struct uart_port *unused)
{
}

static const struct uart_ops rig_uart_ops = {
	.tx_empty = rig_tx_empty,
	.get_mctrl = rig_get_mctrl,
	.set_mctrl = rig_set_mctrl,
	.start_tx = rig_start_tx,
	.stop_tx = rig_stop,
	.stop_rx = rig_stop,
	.startup = rig_startup,
	.shutdown = rig_shutdown,
	.set_termios = rig_set_termios,
};

static void rig_uart_release(void *unused)
{
	uart_remove_one_port(&tty_driver, &port);
	uart_unregister_driver(&tty_driver);
}

static int rig_uart_probe(struct platform_device *pdev)
{
	int err = uart_register_driver(&tty_driver);

	if (err)
		return err;

	hrtimer_setup(&byte_timer, byte_sent, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	port = (struct uart_port){
		.dev = &pdev->dev,
		.ops = &rig_uart_ops,
		.type = PORT_16550A,
		.fifosize = 32,
		.uartclk = 16000000,
	};

	err = uart_add_one_port(&tty_driver, &port);
	if (err) {
		uart_unregister_driver(&tty_driver);
		return err;
	}

	return devm_add_action_or_reset(&pdev->dev, rig_uart_release, NULL);
}

static const struct of_device_id rig_uart_of_match[] = {
	{ .compatible = "test,rig-uart" },
	{ }
};

struct platform_driver rig_uart_driver = {
	.driver = { .name = "rig-uart", .of_match_table = rig_uart_of_match },
	.probe = rig_uart_probe,
};
