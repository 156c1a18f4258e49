// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a chip says back: acknowledges, and key data. The board's model on the
 * host knows what that data is; this only puts it on the wire in time.
 */

#include <linux/bitrev.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "rig.h"
#include "semihost.h"

enum { TWO_WIRE, I2C, THREE_WIRE };

#define TM16XX_READ_KEYS	0x42
#define TWO_SCANS_NS		(19 * NSEC_PER_MSEC)

static bool acknowledge;
module_param(acknowledge, bool, 0644);
MODULE_PARM_DESC(acknowledge, "A chip is plugged in, and answers");

static unsigned int bus;
module_param(bus, uint, 0644);
MODULE_PARM_DESC(bus, "0 as a TM1637, 1 as on I2C, 2 as a TM1638");

static unsigned int absent;
module_param(absent, uint, 0644);
MODULE_PARM_DESC(absent, "An I2C address that does not answer, or 0");

static unsigned int clock_line = 27;
module_param(clock_line, uint, 0644);

static unsigned int strobe_line = 22;
module_param(strobe_line, uint, 0644);

static unsigned int data_lines = BIT(17);
module_param(data_lines, uint, 0644);
MODULE_PARM_DESC(data_lines, "A bit for each chip's line");

static unsigned int reply_lines = ~0U;
module_param(reply_lines, uint, 0644);
MODULE_PARM_DESC(reply_lines, "Those of them that send the reply");

static unsigned int reply_size;
module_param(reply_size, uint, 0644);

static bool latches;
module_param(latches, bool, 0644);
MODULE_PARM_DESC(latches, "A reading has the bits that were set for two scans since the last");

static bool reply_from_host;
module_param(reply_from_host, bool, 0644);
MODULE_PARM_DESC(reply_from_host, "Take the reply from the host's file of that name");

static u64 reply, latched, sending;
static u64 steady_since;

/* The state of a transfer, under the log's lock. */
static unsigned int clocks;
static u8 command;
static bool reading;
static u32 pulling;

static void latch(void)
{
	u64 now = ktime_get_mono_fast_ns();

	if (now - steady_since >= TWO_SCANS_NS)
		latched |= reply;
	steady_since = now;
}

static int set_reply(const char *text, const struct kernel_param *param)
{
	if (latches)
		latch();

	return kstrtou64(text, 0, &reply);
}
module_param_call(reply, set_reply, NULL, NULL, 0200);
MODULE_PARM_DESC(reply, "The key data, its first byte lowest");

static void fetch_reply(void)
{
	long file = semihost_open("reply", SEMIHOST_MODE_READ);

	if (file < 0)
		return;

	semihost(SEMIHOST_READ, file, (long)&reply, sizeof(reply));
	semihost(SEMIHOST_CLOSE, file, 0, 0);
}

static void obey(void)
{
	if (bus == I2C)
		reading = command & BIT(7);
	else
		reading = command == TM16XX_READ_KEYS;
	if (!reading)
		return;

	if (reply_from_host)
		fetch_reply();
	if (latches)
		latch();

	sending = latches ? latched : reply;
	latched = 0;
}

/* The lines to hold low through this clock of the transfer. */
static u32 lines_to_pull(unsigned int clock)
{
	unsigned int byte_clocks = bus == THREE_WIRE ? 8 : 9;
	unsigned int byte = clock / byte_clocks, bit = clock % byte_clocks;

	if (bus == I2C && absent && bitrev8(command) >> 1 == absent)
		return 0;
	if (bit == 8)
		return bus == I2C && reading && byte ? 0 : data_lines;
	if (!reading || !byte || byte > reply_size)
		return 0;

	bit = 8 * (byte - 1) + (bus == I2C ? 7 - bit : bit);
	return sending & BIT_ULL(bit) ? 0 : data_lines & reply_lines;
}

/* Takes the wires before and after a write. Returns the lines that the chip holds low. */
u32 rig_answer(u32 before, u32 now)
{
	u32 moved = before ^ now, clock = BIT(clock_line), data = data_lines & -data_lines;

	if (bus == THREE_WIRE ? moved & BIT(strobe_line) : moved & data && now & clock) {
		clocks = 0;
		reading = false;
		pulling = 0;
	} else if (moved & clock && now & clock) {
		if (clocks < 8)
			command = command >> 1 | (now & data ? BIT(7) : 0);
		if (++clocks == 8)
			obey();
	} else if (moved & clock) {
		pulling = lines_to_pull(clocks);
	}

	return acknowledge ? pulling : 0;
}

/* An I2C controller that, as many do, mangles the protocol but lacks I2C_M_REV_DIR_ADDR. */
static u32 rig_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_PROTOCOL_MANGLING;
}

static const struct i2c_algorithm rig_i2c_algorithm = {
	.functionality = rig_i2c_functionality,
};

static int rig_i2c_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "rig", sizeof(adapter->name));
	adapter->algo = &rig_i2c_algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;

	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

static const struct of_device_id rig_i2c_of_match[] = {
	{ .compatible = "test,rig-i2c" },
	{ }
};

struct platform_driver rig_i2c_driver = {
	.driver = { .name = "rig-i2c-controller", .of_match_table = rig_i2c_of_match },
	.probe = rig_i2c_probe,
};
