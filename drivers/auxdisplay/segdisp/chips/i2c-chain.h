/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display on like chips at several I2C addresses, each with 8 rows of 16
 * outputs. A chip that fails is passed over for a while, and the rest go on.
 */
#ifndef _SEGDISP_I2C_CHAIN_H
#define _SEGDISP_I2C_CHAIN_H

#include <linux/i2c.h>
#include <linux/property.h>

#include "segdisp.h"

#define I2C_CHAIN_MAX_CHIPS	8
#define I2C_CHAIN_ROWS		8
#define I2C_CHAIN_OUTPUTS	16

/* One chip's share of a frame. */
struct i2c_picture {
	__le16 rows[I2C_CHAIN_ROWS];
	unsigned int brightness;
};

/* The shortest run of rows that holds every change of @outputs. With no @held, that is all. */
static inline struct segdisp_run i2c_picture_changes(const struct i2c_picture *picture,
						     const struct i2c_picture *held, u16 outputs)
{
	struct segdisp_run run = { I2C_CHAIN_ROWS, 0 };
	unsigned int row;

	for (row = 0; row < I2C_CHAIN_ROWS; row++) {
		if (!held || le16_to_cpu(picture->rows[row] ^ held->rows[row]) & outputs) {
			run.first = min(run.first, row);
			run.end = row + 1;
		}
	}

	return run;
}

/**
 * struct i2c_link - one chip
 * @client: its address
 * @held: what it shows, unless @error is set
 * @error: of the last try
 * @retry_at: with @error, when to try again
 */
struct i2c_link {
	struct i2c_client *client;
	struct i2c_picture held;
	int error;
	ktime_t retry_at;
};

/**
 * struct i2c_chain - the chips
 * @chip: the core's view of them
 * @send: gives one chip what differs from @held, or everything if that is NULL
 * @off: darkens one chip, whatever state it is in
 * @links: from the left
 * @left_to_right: the order in which a frame has them
 * @advice: names a chip that fails
 */
struct i2c_chain {
	struct segdisp_chip chip;
	int (*send)(struct i2c_chain *chain, struct i2c_client *client,
		    const struct i2c_picture *picture, const struct i2c_picture *held);
	int (*off)(struct i2c_client *client);
	struct i2c_link links[I2C_CHAIN_MAX_CHIPS];
	bool left_to_right;
	char advice[32];
};

static inline struct i2c_chain *to_i2c_chain(struct segdisp_chip *chip)
{
	return container_of(chip, struct i2c_chain, chip);
}

/* Fails only if every chip does. */
static inline int i2c_chain_off(struct segdisp_chip *chip)
{
	struct i2c_chain *chain = to_i2c_chain(chip);
	unsigned int i, failures = 0;
	int err = 0;

	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	for (i = 0; i < chip->spec.modules; i++) {
		err = chain->off(chain->links[i].client);
		failures += !!err;
	}

	return failures == chip->spec.modules ? err : 0;
}

static inline void i2c_chain_cut(const struct i2c_chain *chain, const struct segdisp_frame *frame,
				 unsigned int index, struct i2c_picture *picture)
{
	unsigned int row, size = sizeof(picture->rows[0]), chips = chain->chip.spec.modules;
	unsigned int hop = chain->left_to_right ? index : chips - 1 - index;

	for (row = 0; row < I2C_CHAIN_ROWS; row++)
		memcpy(&picture->rows[row], frame->levels + (row * chips + hop) * size, size);
	picture->brightness = frame->brightness;
}

static inline void i2c_chain_update(struct i2c_chain *chain, unsigned int index,
				    const struct segdisp_frame *frame, bool afresh)
{
	struct i2c_link *link = &chain->links[index];
	struct i2c_picture picture;

	if (!afresh && link->error && ktime_before(ktime_get(), link->retry_at))
		return;

	i2c_chain_cut(chain, frame, index, &picture);
	link->error = chain->send(chain, link->client, &picture,
				  afresh || link->error ? NULL : &link->held);
	link->held = picture;
	link->retry_at = ktime_add_ms(ktime_get(), SEGDISP_LAST_RETRY_MS);
}

/* Fails only if every chip does. */
static inline int i2c_chain_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
				       const struct segdisp_frame *previous)
{
	struct i2c_chain *chain = to_i2c_chain(chip);
	const struct i2c_link *failed = NULL;
	unsigned int i, failures = 0;

	for (i = 0; i < chip->spec.modules; i++) {
		i2c_chain_update(chain, i, frame, !previous);
		if (chain->links[i].error) {
			failed = &chain->links[i];
			failures++;
		}
	}

	chip->ailing = 0;
	chip->advice = NULL;
	if (!failed)
		return 0;
	if (failures == chip->spec.modules)
		return failed->error;

	snprintf(chain->advice, sizeof(chain->advice), "check the chip at %#x",
		 failed->client->addr);
	chip->advice = chain->advice;
	chip->ailing = failed->error;
	return 0;
}

/* Those that "reg" does not list follow the last that it does. */
static inline int i2c_chain_read_addresses(struct segdisp_chip *chip, u32 *addresses,
					   unsigned int max_chips)
{
	struct device *dev = chip->dev;
	int i, err, listed = max(device_property_count_u32(dev, "reg"), 1);

	addresses[0] = to_i2c_client(dev)->addr;
	if (listed > max_chips ||
	    (listed > 1 && device_property_read_u32_array(dev, "reg", addresses, listed)))
		return segdisp_bad_property(dev, "reg", "takes at most %u addresses", max_chips);

	chip->spec.modules = listed;
	err = segdisp_read_u32(dev, "chain-length", 1, max_chips, &chip->spec.modules);
	if (err)
		return err;

	for (i = listed; i < chip->spec.modules; i++)
		addresses[i] = addresses[i - 1] + 1;

	return 0;
}

/* Such a chip can have the addresses from @lowest to @highest. */
static inline int devm_i2c_chain_init(struct i2c_chain *chain, struct i2c_client *client,
				      u32 lowest, u32 highest)
{
	struct segdisp_chip *chip = &chain->chip;
	u32 addresses[I2C_CHAIN_MAX_CHIPS];
	struct device *dev = &client->dev;
	unsigned int i;
	int err;

	chip->dev = dev;
	chip->spec.rows = I2C_CHAIN_ROWS;
	chip->spec.outputs = I2C_CHAIN_OUTPUTS;
	chip->spec.colons_repeat = true;
	chip->volatile_registers = true;
	chain->left_to_right = device_property_present(dev, "chain-left-to-right");
	chain->links[0].client = client;

	/* A compatible that stands for a board stands for just one. */
	err = i2c_chain_read_addresses(chip, addresses,
				       chip->spec.layout ? 1 : highest - lowest + 1);
	if (err)
		return err;

	for (i = 1; i < chip->spec.modules; i++) {
		if (addresses[i] < lowest || addresses[i] > highest)
			return segdisp_bad_property(dev, "reg",
						    "chip %u would be at %#x, outside %#x to %#x",
						    i + 1, addresses[i], lowest, highest);

		client = devm_i2c_new_dummy_device(dev, client->adapter, addresses[i]);
		if (IS_ERR(client))
			return dev_err_probe(dev, PTR_ERR(client),
					     "reg: cannot have the address %#x\n", addresses[i]);
		chain->links[i].client = client;
	}

	return 0;
}

#endif
