// SPDX-License-Identifier: GPL-2.0-only
/* The fake GPIO chips, SPI controller, supply and backlight. */

#include <linux/backlight.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "board.h"

struct spi_controller *board_spi;

static struct {
	u8 pin, level;
} posted[64];
static unsigned int posted_count;
static u32 written;

static bool board_fails(void)
{
	bool fails = ++board.transfers >= board.fail_at && board.fail_at &&
		     board.transfers - board.fail_at <= board.fail_more;

	board.cut_short |= fails;
	return fails;
}

void board_land_writes(void)
{
	unsigned int i;

	for (i = 0; i < posted_count; i++)
		board_set_pin(posted[i].pin, posted[i].level);
	posted_count = 0;
}

static void board_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	board.data_writes += pin < SIM_DC;
	board.idle_writes += !!(written & BIT(pin)) == level;
	written = (written & ~BIT(pin)) | level << pin;

	posted[posted_count].pin = pin;
	posted[posted_count++].level = level;
	if (!(board.wiring.flags & BOARD_POSTED) || posted_count == ARRAY_SIZE(posted))
		board_land_writes();
}

static int board_gpio_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	might_sleep_if(chip->can_sleep);
	if (chip->can_sleep && board_fails())
		return -EREMOTEIO;
	board_gpio_set(chip, pin, level);
	return 0;
}

static int board_gpio_input(struct gpio_chip *chip, unsigned int pin)
{
	return 0;
}

static int board_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	board_land_writes();
	if (chip->can_sleep && board_fails())
		return -EREMOTEIO;
	if (pin == BOARD_BUSY)
		return board.busy_stuck || board_status()->busy;
	return board.levels >> pin & 1;
}

static int board_gpio_probe(struct device *dev)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	*chip = (struct gpio_chip){
		.label = dev_name(dev), .parent = dev, .base = -1, .ngpio = BOARD_BUSY + 1,
		.can_sleep = of_node_name_eq(dev->of_node, "expander"),
		.set = board_gpio_set, .get = board_gpio_get,
		.direction_input = board_gpio_input, .direction_output = board_gpio_output,
	};
	return devm_gpiochip_add_data(dev, chip, NULL);
}

/* As fast as a controller may be: only the times that the device asks for. */
static void board_spi_select(struct spi_device *spi, bool level)
{
	bool active = level == !!(spi->mode & SPI_CS_HIGH);

	if (spi_get_chipselect(spi, 0) || level == !!(board.levels & BIT(SIM_CS1)))
		return;
	if (!active)
		test_clock.now += spi_delay_to_ns(&spi->cs_hold, NULL);
	else if (!(board.wiring.flags & BOARD_LATE_CLOCK))
		board_set_pin(SIM_SCLK, spi->mode & SPI_CPOL);
	board_set_pin(SIM_CS1, level);
	if (active)
		test_clock.now += spi_delay_to_ns(&spi->cs_setup, NULL);
}

static size_t board_spi_limit(struct spi_device *spi)
{
	return board.wiring.spi_limit ?: SIZE_MAX;
}

static int board_spi_transfer(struct spi_controller *host, struct spi_device *spi,
			      struct spi_transfer *xfer)
{
	u32 half = DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->speed_hz);
	bool wide = xfer->bits_per_word > 8;
	bool idle = spi->mode & SPI_CPOL, late = spi->mode & SPI_CPHA;
	unsigned int i, word;
	int bit;

	WARN_ON(!virt_addr_valid(xfer->tx_buf) || object_is_on_stack(xfer->tx_buf));
	/* A Pi 5 cannot do this. */
	WARN_ON(xfer->cs_off);
	WARN_ON(xfer->len > board_spi_limit(spi));
	if (board_fails())
		return -EIO;

	board.spi_hz = xfer->speed_hz;
	if (!!(board.levels & BIT(SIM_SCLK)) != idle) {
		board_set_pin(SIM_SCLK, idle);
		test_clock.now += half;
	}
	for (i = 0; i < xfer->len >> wide; i++) {
		word = wide ? ((const u16 *)xfer->tx_buf)[i] : ((const u8 *)xfer->tx_buf)[i];
		for (bit = xfer->bits_per_word - 1; bit >= 0; bit--) {
			board_set_pin(SIM_SCLK, idle ^ late);
			board_set_pin(SIM_SDA, word >> bit & 1);
			test_clock.now += half;
			board_set_pin(SIM_SCLK, !(idle ^ late));
			test_clock.now += half;
		}
	}
	board_set_pin(SIM_SCLK, idle);
	return 0;
}

/* As a neighbour in mode 0 leaves it. */
static int board_spi_finish(struct spi_controller *host, struct spi_message *message)
{
	if (board.wiring.flags & BOARD_LATE_CLOCK)
		board_set_pin(SIM_SCLK, 0);
	return 0;
}

static int board_spi_probe(struct device *dev)
{
	board_spi = devm_spi_alloc_host(dev, 0);
	board_spi->dev.of_node = dev->of_node;
	board_spi->num_chipselect = 2;
	board_spi->mode_bits = SPI_MODE_X_MASK | SPI_CS_HIGH;
	board_spi->max_speed_hz = 125000000;
	board_spi->set_cs = board_spi_select;
	board_spi->transfer_one = board_spi_transfer;
	board_spi->unprepare_message = board_spi_finish;
	board_spi->max_transfer_size = board_spi_limit;
	return devm_spi_register_controller(dev, board_spi);
}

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

static int board_vdd_probe(struct device *dev)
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

static int board_backlight_probe(struct device *dev)
{
	static const struct backlight_ops ops = { .update_status = board_backlight_update };
	static const struct backlight_properties props = {
		.type = BACKLIGHT_RAW, .max_brightness = 1, .brightness = 1,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, "test", dev, NULL, &ops,
							      &props));
}

static int board_part_probe(struct platform_device *pdev)
{
	int (*probe)(struct device *dev) = device_get_match_data(&pdev->dev);

	return probe(&pdev->dev);
}

static const struct of_device_id board_parts[] = {
	{ .compatible = "test,gpio", .data = board_gpio_probe },
	{ .compatible = "test,expander", .data = board_gpio_probe },
	{ .compatible = "test,spi", .data = board_spi_probe },
	{ .compatible = "test,vdd", .data = board_vdd_probe },
	{ .compatible = "test,backlight", .data = board_backlight_probe },
	{ }
};

struct platform_driver board_parts_driver = {
	.driver = { .name = "test-parts", .of_match_table = board_parts },
	.probe = board_part_probe,
};
