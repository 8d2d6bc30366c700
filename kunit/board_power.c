// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and its backlight. */

#include <linux/backlight.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "board_parts.h"

static int board_supply(bool on)
{
	if (on && board.supply_broken)
		return -EIO;
	board_land_writes();
	board.supplied = on;
	sim_power(board.sim, on, test_clock.now);
	return 0;
}

static int board_vdd_enable(struct regulator_dev *vdd)
{
	return board_supply(true);
}

static int board_vdd_disable(struct regulator_dev *vdd)
{
	return board_supply(false);
}

static int board_vdd_is_enabled(struct regulator_dev *vdd)
{
	return board.sim && board.has_vdd && board.supplied;
}

int board_vdd_probe(struct device *dev)
{
	static const struct regulator_ops ops = {
		.enable = board_vdd_enable, .disable = board_vdd_disable,
		.is_enabled = board_vdd_is_enabled,
	};
	static const struct regulator_desc desc = { .name = "vdd", .ops = &ops };
	struct regulator_config config = {
		.dev = dev, .of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &desc),
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &desc, &config));
}

static int board_backlight_update(struct backlight_device *backlight)
{
	board.backlit = backlight_get_brightness(backlight);
	return 0;
}

int board_backlight_probe(struct device *dev)
{
	static const struct backlight_ops ops = { .update_status = board_backlight_update };
	static const struct backlight_properties props = {
		.type = BACKLIGHT_RAW, .max_brightness = 1, .brightness = 1,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, "test", dev, NULL, &ops,
							      &props));
}
