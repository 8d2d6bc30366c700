// SPDX-License-Identifier: GPL-2.0-only
/*
 * The back end that works on every board: one gpiolib call for each pin. The Pi's
 * GPIO drivers cannot write several pins at once, so an array would save nothing there.
 *
 * On a GPIO expander each access is a transfer on I2C or SPI. There one array sets all
 * lines, so a bus cycle takes three transfers: the lines, and the two edges of the strobe.
 *
 * Older kernels report no error from an array write. The edges are therefore
 * written singly, in a way that does report one. The usual expanders take all their
 * outputs in each transfer, so that also makes up for one array write that was lost.
 * An expander on SPI acknowledges nothing, and only reading it back shows a failure.
 */

#include <linux/device.h>

#include "../compat/gpio.h"
#include "pins.h"

/* Estimates of a bus cycle: on a processor's own pins, and on I2C pin by pin and with arrays. */
#define GLCD_GPIOLIB_CYCLE_NS	4000
#define GLCD_SLEEPING_CYCLE_NS	1000000
#define GLCD_ARRAY_CYCLE_NS	1200000

/* Raspberry Pi OS's driver for the RP1 keeps its writes this far apart. */
#define GLCD_RP1_DRIVER_WRITE_NS	200

/**
 * struct glcd_gpiolib - the state of this back end
 * @backend: what the layer above sees
 * @pins: the lines
 * @unflushed: a line whose last write may not have arrived, or NULL
 */
struct glcd_gpiolib {
	struct glcd_backend backend;
	const struct glcd_pins *pins;
	struct gpio_desc *unflushed;
};

static struct glcd_gpiolib *to_gpiolib(struct glcd_backend *backend)
{
	return container_of(backend, struct glcd_gpiolib, backend);
}

static void glcd_gpiolib_flush(struct glcd_backend *backend)
{
	struct glcd_gpiolib *lib = to_gpiolib(backend);

	if (lib->unflushed)
		gpiod_get_raw_value(lib->unflushed);
	lib->unflushed = NULL;
}

/*
 * An expander's driver notes a level before it sends it. After a failure it would skip the
 * next try, or slip the level into a write of some other line. So tell it the old level again.
 * Inlined, this would make the callers save more registers for the host's own pins too.
 */
static noinline int glcd_set_sleeping_line(struct gpio_desc *desc, bool high)
{
	bool level = high != gpiod_is_active_low(desc);
	int ret = glcd_gpio_set_checked(desc, level);

	if (ret)
		glcd_gpio_set_checked(desc, !level);
	return ret;
}

static __always_inline int glcd_gpiolib_write(struct glcd_gpiolib *lib, unsigned int pin, bool high)
{
	struct gpio_desc *desc = lib->pins->line[pin].desc;

	if (unlikely(lib->pins->sleeping & BIT(pin))) {
		glcd_gpiolib_flush(&lib->backend);
		return glcd_set_sleeping_line(desc, high);
	}
	lib->unflushed = desc;
	gpiod_set_raw_value(desc, high);
	return 0;
}

static int glcd_gpiolib_set(struct glcd_backend *backend, unsigned long change, u32 high)
{
	unsigned int pin;
	int ret;

	for_each_set_bit(pin, &change, GLCD_PIN_COUNT) {
		ret = glcd_gpiolib_write(to_gpiolib(backend), pin, high & BIT(pin));
		if (ret)
			return ret;
	}
	return 0;
}

static int glcd_gpiolib_edge(struct glcd_backend *backend, unsigned int pin, bool high)
{
	int ret = glcd_gpiolib_write(to_gpiolib(backend), pin, high);

	glcd_gpiolib_flush(backend);
	return ret;
}

/* List the lines of the pins in @mask, and return how many there are. */
static unsigned int glcd_list_lines(const struct glcd_pins *pins, unsigned long mask,
				    struct gpio_desc **list)
{
	unsigned int pin, count = 0;

	for_each_set_bit(pin, &mask, GLCD_PIN_COUNT)
		list[count++] = pins->line[pin].desc;
	return count;
}

static int glcd_gpiolib_set_array(struct glcd_backend *backend, unsigned long change, u32 high)
{
	struct glcd_gpiolib *lib = to_gpiolib(backend);
	const u32 on_host = change & ~lib->pins->sleeping;
	struct gpio_desc *list[GLCD_PIN_COUNT];
	unsigned long values = 0;
	unsigned int pin, i = 0;

	for_each_set_bit(pin, &change, GLCD_PIN_COUNT)
		__assign_bit(i++, &values, high & BIT(pin));
	if (on_host)
		lib->unflushed = lib->pins->line[__fls(on_host)].desc;
	return gpiod_set_raw_array_value_cansleep(glcd_list_lines(lib->pins, change, list), list,
						  NULL, &values);
}

static int glcd_gpiolib_get(struct glcd_backend *backend, unsigned long mask)
{
	struct gpio_desc *list[GLCD_PIN_COUNT];
	unsigned int count = glcd_list_lines(to_gpiolib(backend)->pins, mask, list), pin, i = 0;
	unsigned long values = 0;
	int ret, high = 0;

	ret = gpiod_get_raw_array_value_cansleep(count, list, NULL, &values);
	if (ret)
		return ret;
	for_each_set_bit(pin, &mask, GLCD_PIN_COUNT)
		high |= test_bit(i++, &values) << pin;
	return high;
}

static int glcd_gpiolib_check(struct glcd_backend *backend, u32 high)
{
	u32 mask = to_gpiolib(backend)->pins->sleeping & GLCD_OUTPUT_PINS;
	int found = glcd_gpiolib_get(backend, mask);

	if (found < 0)
		return found;
	return found == (high & mask) ? 0 : -EIO;
}

struct glcd_backend *glcd_gpiolib_create(struct device *dev, const struct glcd_pins *pins)
{
	struct glcd_gpiolib *lib = devm_kzalloc(dev, sizeof(*lib), GFP_KERNEL);
	bool slow = pins->sleeping & (GLCD_DATA_PINS | GLCD_STROBE_PINS);

	if (!lib)
		return ERR_PTR(-ENOMEM);

	lib->pins = pins;
	lib->backend = (struct glcd_backend){
		.name = "gpiolib",
		.cycle_ns = slow ? GLCD_SLEEPING_CYCLE_NS : GLCD_GPIOLIB_CYCLE_NS,
		.set = glcd_gpiolib_set,
		.edge = glcd_gpiolib_edge,
		.flush = glcd_gpiolib_flush,
		.get = glcd_gpiolib_get,
	};
	if (glcd_pins_controller(pins, GLCD_RP1_COMPATIBLE)) {
		lib->backend.read_ns = GLCD_RP1_READ_NS;
		lib->backend.write_ns = GLCD_RP1_DRIVER_WRITE_NS;
	}

	/* An array needs several data lines to pay, and a readable expander to be safe. */
	if (hweight32(pins->sleeping & GLCD_DATA_PINS) >= 2 &&
	    glcd_gpiolib_get(&lib->backend, pins->sleeping & GLCD_OUTPUT_PINS) >= 0) {
		lib->backend.name = "gpiolib-array";
		lib->backend.cycle_ns = GLCD_ARRAY_CYCLE_NS;
		lib->backend.set = glcd_gpiolib_set_array;
		lib->backend.check = glcd_gpiolib_check;
	}
	return &lib->backend;
}
