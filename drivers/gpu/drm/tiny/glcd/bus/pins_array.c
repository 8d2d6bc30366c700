// SPDX-License-Identifier: GPL-2.0-only
/*
 * The back end for GPIO expanders, where each access is a transfer on I2C or SPI.
 * It sets all lines with one gpiolib array, so a bus cycle takes three transfers:
 * the lines, and the two edges of the strobe.
 *
 * Older kernels report no error from an array write. The edges are therefore
 * written singly, in a way that does report one. The usual expanders take all their
 * outputs in each transfer, so that also makes up for one array write that was lost.
 * An expander on SPI acknowledges nothing, and only reading it back shows a failure.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "pins.h"

/* An estimate of three transfers on I2C at its usual 100 kHz. */
#define GLCD_ARRAY_CYCLE_NS	1200000

struct glcd_array {
	struct glcd_backend backend;
	const struct glcd_pins *pins;
};

static const struct glcd_pins *glcd_array_pins(struct glcd_backend *backend)
{
	return container_of(backend, struct glcd_array, backend)->pins;
}

/* List the lines of the pins in @mask, and return how many there are. */
static unsigned int glcd_array_list(const struct glcd_pins *pins, unsigned long mask,
				    struct gpio_desc **list)
{
	unsigned int pin, count = 0;

	for_each_set_bit(pin, &mask, GLCD_PIN_COUNT)
		list[count++] = pins->line[pin].desc;
	return count;
}

/* Some lines may be the host's own. A read of one makes their writes arrive. */
static void glcd_array_land(const struct glcd_pins *pins, u32 written)
{
	u32 own = written & ~pins->sleeping;

	if (own)
		gpiod_get_raw_value(pins->line[__fls(own)].desc);
}

static int glcd_array_set(struct glcd_backend *backend, unsigned long change, u32 high)
{
	const struct glcd_pins *pins = glcd_array_pins(backend);
	struct gpio_desc *list[GLCD_PIN_COUNT];
	unsigned int pin, i = 0;
	unsigned long values = 0;
	int ret;

	for_each_set_bit(pin, &change, GLCD_PIN_COUNT)
		__assign_bit(i++, &values, high & BIT(pin));
	ret = gpiod_set_raw_array_value_cansleep(glcd_array_list(pins, change, list), list, NULL,
						 &values);
	glcd_array_land(pins, change);
	return ret;
}

static int glcd_array_edge(struct glcd_backend *backend, unsigned int pin, bool high)
{
	const struct glcd_pins *pins = glcd_array_pins(backend);

	if (pins->sleeping & BIT(pin))
		return glcd_set_sleeping_line(pins->line[pin].desc, high);
	return glcd_array_set(backend, BIT(pin), high << pin);
}

/* Every write has arrived by the time that it returns. */
static void glcd_array_flush(struct glcd_backend *backend)
{
}

static int glcd_array_read(const struct glcd_pins *pins, unsigned long mask)
{
	struct gpio_desc *list[GLCD_PIN_COUNT];
	unsigned int pin, i = 0;
	unsigned long values = 0;
	int ret, high = 0;

	ret = gpiod_get_raw_array_value_cansleep(glcd_array_list(pins, mask, list), list, NULL,
						 &values);
	if (ret)
		return ret;
	for_each_set_bit(pin, &mask, GLCD_PIN_COUNT)
		high |= test_bit(i++, &values) << pin;
	return high;
}

static int glcd_array_get(struct glcd_backend *backend, unsigned long mask)
{
	return glcd_array_read(glcd_array_pins(backend), mask);
}

static int glcd_array_check(struct glcd_backend *backend, u32 high)
{
	const struct glcd_pins *pins = glcd_array_pins(backend);
	u32 mask = pins->sleeping & GLCD_OUTPUT_PINS;
	int found = glcd_array_read(pins, mask);

	if (found < 0)
		return found;
	return found == (high & mask) ? 0 : -EIO;
}

struct glcd_backend *glcd_array_create(struct device *dev, const struct glcd_pins *pins)
{
	struct glcd_array *array;

	/* It takes several data lines to gain anything, and a readable expander to be safe. */
	if (hweight32(pins->sleeping & GLCD_DATA_PINS) < 2 ||
	    glcd_array_read(pins, pins->sleeping & GLCD_OUTPUT_PINS) < 0)
		return NULL;

	array = devm_kzalloc(dev, sizeof(*array), GFP_KERNEL);
	if (!array)
		return ERR_PTR(-ENOMEM);

	array->pins = pins;
	array->backend = (struct glcd_backend){
		.name = "gpiolib-array",
		.cycle_ns = GLCD_ARRAY_CYCLE_NS,
		.set = glcd_array_set,
		.edge = glcd_array_edge,
		.flush = glcd_array_flush,
		.get = glcd_array_get,
		.check = glcd_array_check,
	};
	return &array->backend;
}
