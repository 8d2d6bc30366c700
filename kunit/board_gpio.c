// SPDX-License-Identifier: GPL-2.0-only
/* The host's own GPIO controllers: an ordinary one, and the register block of a Pi 4. */

#include <linux/gpio/driver.h>
#include <linux/logic_iomem.h>
#include <linux/platform_device.h>

#include "board_parts.h"

/* From the BCM2711's data sheet. Each is followed by a second one, for GPIO 32 and up. */
enum { GPSET0 = 0x1c, GPCLR0 = 0x28, GPLEV0 = 0x34 };

/* The levels that were last written, which may not have reached the pins. */
static u32 written;

static void board_gpio_write(u32 mask, u32 levels)
{
	board.data_writes += hweight32(mask & BOARD_DATA);
	board.idle_writes += hweight32(mask & ~(written ^ levels));
	written = (written & ~mask) | (levels & mask);

	board_post_write(mask, levels);
	if (!(board.wiring.flags & (BOARD_POSTED | BOARD_BCM2711)))
		board_land_writes();
}

/* The model's pin on a line of the fake BCM2711, as a mask. It is 0 if nothing is wired there. */
static u32 board_bcm_pin(unsigned int line)
{
	unsigned int pin;

	for (pin = 0; pin < BOARD_LINES; pin++)
		if (BOARD_BCM_LINE(pin) == line)
			return BIT(pin);
	return 0;
}

static u32 board_gpio_pin(struct gpio_chip *chip, unsigned int line)
{
	return chip->ngpio == BOARD_BCM_LINES ? board_bcm_pin(line) : BIT(line);
}

static void board_gpio_set(struct gpio_chip *chip, unsigned int line, int level)
{
	board_gpio_write(board_gpio_pin(chip, line), level ? ~0 : 0);
}

static int board_gpio_output(struct gpio_chip *chip, unsigned int line, int level)
{
	u32 pin = board_gpio_pin(chip, line);

	board_gpio_set(chip, line, level);
	if (!(board.outputs & pin))
		board_set_outputs(board.outputs | pin);
	return 0;
}

static int board_gpio_input(struct gpio_chip *chip, unsigned int line)
{
	board_set_outputs(board.outputs & ~board_gpio_pin(chip, line));
	return 0;
}

static int board_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	return !!(board_sense() & board_gpio_pin(chip, line));
}

static int board_add_gpio(struct device *dev, unsigned int lines)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	*chip = (struct gpio_chip){
		.label = dev_name(dev), .parent = dev, .base = -1, .ngpio = lines,
		.set = board_gpio_set, .get = board_gpio_get,
		.direction_input = board_gpio_input, .direction_output = board_gpio_output,
	};
	return devm_gpiochip_add_data(dev, chip, NULL);
}

int board_gpio_probe(struct device *dev)
{
	return board_add_gpio(dev, BOARD_LINES);
}

static unsigned long board_bcm_read(void *priv, unsigned int offset, int size)
{
	unsigned long levels = board_sense();
	unsigned int pin;
	u64 lines = 0;

	WARN(size != 4 || (offset != GPLEV0 && offset != GPLEV0 + 4), "read of %#x\n", offset);
	for_each_set_bit(pin, &levels, BOARD_LINES)
		lines |= BIT_ULL(BOARD_BCM_LINE(pin));
	return offset == GPLEV0 ? lower_32_bits(lines) : upper_32_bits(lines);
}

static void board_bcm_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	unsigned int first = offset >= GPCLR0 ? GPCLR0 : GPSET0, line;
	u32 pins = 0, pin;

	if (WARN(size != 4 || (offset != first && offset != first + 4), "write to %#x\n", offset))
		return;

	for_each_set_bit(line, &value, 32) {
		pin = board_bcm_pin(line + (offset - first) * 8);
		WARN(!(pin & board.outputs & ~BIT(SIM_RESET)), "write to a line off the bus\n");
		pins |= pin;
	}
	board.register_writes++;
	board_gpio_write(pins, first == GPSET0 ? ~0 : 0);
}

static long board_bcm_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			  void **priv)
{
	static const struct logic_iomem_ops registers = {
		.read = board_bcm_read, .write = board_bcm_write,
	};

	*ops = &registers;
	return offset;
}

/* User Mode Linux sends the driver's own readl() and writel() to the functions above. */
int board_bcm_probe(struct device *dev)
{
	static const struct logic_iomem_region_ops region = { .map = board_bcm_map };

	return logic_iomem_add_region(to_platform_device(dev)->resource, &region) ?:
	       board_add_gpio(dev, BOARD_BCM_LINES);
}
