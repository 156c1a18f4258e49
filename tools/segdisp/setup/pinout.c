// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "pinout.h"
#include "tree.h"

#define BANK_SIZE	32
#define MOST_BANKS	16

/* The aliases count from 0, and the manuals from 1, except for the i.MX 8Q and 8DXL. */
static int nxp_bank(const char *node)
{
	for (int i = 0; i < MOST_BANKS; i++) {
		char *alias __free(string) = format("gpio%d", i);
		char *found __free(string) = node_by_alias(alias);

		if (found && equal(found, node))
			return i + !(node_is(node, "fsl,imx8q*") || node_is(node, "fsl,imx8dxl*"));
	}
	return -1;
}

void chip_identify(struct chip *chip)
{
	const char *node = chip->node;

	if (!node)
		return;

	if (starts_with(chip->label, "pinctrl-bcm2") || equal(chip->label, "pinctrl-rp1")) {
		chip->maker = RASPBERRY_PI;
	} else if (node_is(node, "allwinner,*-pinctrl")) {
		chip->maker = ALLWINNER;
		chip->bank = node_is(node, "*-r-pinctrl") ? 'L' : 'A';
	} else if (node_is(node, "rockchip,*gpio-bank*") && starts_with(chip->label, "gpio")) {
		chip->maker = ROCKCHIP;
		chip->bank = atoi(chip->label + strlen("gpio"));
	} else if (node_is(node, "fsl,imx*-gpio") && nxp_bank(node) >= 0) {
		chip->maker = NXP;
		chip->bank = nxp_bank(node);
	}

	/* A guess would move another pin. Qualcomm's power chips count from 1. */
	chip->cells = node_cell(node, "#gpio-cells");
	if (chip->cells != (chip->maker == ALLWINNER ? 3 : 2) ||
	    node_is(node, "qcom,spmi-*") || node_is(node, "qcom,ssbi-*"))
		chip->cells = 0;
}

void pinout_names(const struct chip *chip, unsigned int offset, struct names *into)
{
	char names[64] = "";

	if (chip->maker == RASPBERRY_PI)
		format_into(names, sizeof(names), "GPIO%u %u", offset, offset);
	else if (chip->maker == ALLWINNER)
		format_into(names, sizeof(names), "P%c%u", chip->bank + offset / BANK_SIZE,
			    offset % BANK_SIZE);
	else if (chip->maker == ROCKCHIP)
		format_into(names, sizeof(names), "GPIO%d_%c%u", chip->bank, 'A' + offset / 8,
			    offset % 8);
	else if (chip->maker == NXP)
		format_into(names, sizeof(names), "GPIO%d_IO%02u", chip->bank, offset);
	names_split(into, names, " ");
}

void line_to_cells(const struct chip *chip, unsigned int offset, uint32_t flags, uint32_t *cells)
{
	if (chip->maker == ALLWINNER) {
		*cells++ = offset / BANK_SIZE;
		offset %= BANK_SIZE;
	}
	cells[0] = offset;
	cells[1] = flags;
}

unsigned int offset_in_cells(const struct chip *chip, const uint32_t *cells)
{
	return chip->maker == ALLWINNER ? cells[0] * BANK_SIZE + cells[1] : cells[0];
}

bool chip_leaves_function(const struct chip *chip)
{
	return chip->maker == NXP || node_is(chip->node, "ti,omap*-gpio");
}
