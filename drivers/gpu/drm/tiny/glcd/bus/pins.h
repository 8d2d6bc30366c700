/* SPDX-License-Identifier: GPL-2.0-only */
/* For the kinds of bus: output pins. The functions are inline as every byte needs several. */
#ifndef GLCD_PINS_H
#define GLCD_PINS_H

#include <linux/gpio/consumer.h>

#include "bus.h"

void glcd_gpio_probe(struct glcd_bus *bus, struct glcd_props *props);
void glcd_spi_probe(struct glcd_bus *bus, struct glcd_props *props);
struct gpio_desc *glcd_get_line(struct glcd_props *props, const char *name, unsigned int index);
void glcd_claim_pins(struct glcd_bus *bus, struct glcd_props *props, const char *name,
		     enum glcd_pin first, unsigned int min, unsigned int max);
int glcd_set_sleeping_pin(struct glcd_bus *bus, unsigned int pin, bool level);

/* A Pi 4 or 5 holds GPIO writes back until a read needs them done. */
static __always_inline void glcd_flush(struct glcd_bus *bus)
{
	if (bus->unflushed)
		gpiod_get_raw_value(bus->unflushed);
	bus->unflushed = NULL;
}

/* Make the writes so far reach the pins, and return a time that is not before the last. */
static __always_inline ktime_t glcd_landed(struct glcd_bus *bus)
{
	glcd_flush(bus);
	return glcd_clock_now(bus->clock) + bus->clock.tick;
}

/* Give a wired pin the logical level that it does not have. Only an expander can fail. */
static __always_inline int glcd_set_pin(struct glcd_bus *bus, unsigned int pin, bool level)
{
	if (unlikely(bus->sleeping >> pin & 1)) {
		int ret = glcd_set_sleeping_pin(bus, pin, level);

		if (ret)
			return ret;
	} else {
		bus->unflushed = bus->pin[pin];
		gpiod_set_raw_value(bus->pin[pin], level ^ (bus->inverted >> pin & 1));
	}
	bus->levels ^= BIT(pin);
	return 0;
}

/*
 * Write those pins of @mask that are wired and have to change. The Pi's GPIO
 * drivers have no multi-pin write, so an array would save nothing.
 */
static __always_inline int glcd_set_pins(struct glcd_bus *bus, u32 mask, u32 levels)
{
	u32 change = (bus->levels ^ levels) & mask & bus->wired;
	int ret = 0;

	for (; change && !ret; change &= change - 1)
		ret = glcd_set_pin(bus, __ffs(change), levels >> __ffs(change) & 1);
	return ret;
}

#endif
