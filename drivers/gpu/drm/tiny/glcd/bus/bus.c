// SPDX-License-Identifier: GPL-2.0-only
/* What the buses share: the regmap in front of them, output pins and waits. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regmap.h>

#include <dt-bindings/gpio/gpio.h>

#include "../glcd_compat.h"
#include "pins.h"

/* From setting up the pins to the first strobe: more than any gap or setup time. */
#define GLCD_IDLE_NS	10000

/* The part of glcd_set_pin() for a line on an expander. */
int glcd_set_sleeping_pin(struct glcd_bus *bus, unsigned int pin, bool level)
{
	glcd_flush(bus);
	return glcd_gpio_set_checked(bus->pin[pin], level);
}

/* Wait out every deadline, so that none outlives the clock in a system sleep. */
static void glcd_bus_drain(struct glcd_bus *bus)
{
	unsigned int i;

	for (i = 0; i < GLCD_MAX_CHIPS; i++)
		bus->idle = max(bus->idle, bus->ready[i]);
	glcd_wait_until(bus->clock, max(bus->idle, bus->held));
	memset(bus->ready, 0, sizeof(bus->ready));
	bus->idle = 0;
	bus->held = 0;
}

/* The slow way to set a pin, which makes it an output and honours all its flags. */
static void glcd_drive(struct glcd_bus *bus, unsigned int pin, bool level)
{
	if (bus->err || !bus->pin[pin])
		return;
	bus->err = gpiod_direction_output(bus->pin[pin], level);
	if (!bus->err)
		bus->levels = (bus->levels & ~BIT(pin)) | level << pin;
	if (!(bus->sleeping & BIT(pin)))
		bus->unflushed = bus->pin[pin];
}

/*
 * Make every pin an output at its idle level, or at 0 V if the panel has no
 * supply. The selects go inactive first and active last, to hide the other edges.
 */
void glcd_bus_idle(struct glcd_bus *bus, bool powered)
{
	unsigned int i, pin;

	glcd_bus_drain(bus);
	for (i = 0; i < GLCD_PIN_COUNT && !bus->err; i++) {
		pin = powered ? i : GLCD_PIN_COUNT - 1 - i;
		glcd_drive(bus, pin, !powered && bus->inverted & BIT(pin));

		/* /RD at 0 V makes the chip drive the data lines while its supply changes. */
		if (!powered && bus->pin[GLCD_PIN_READ] && BIT(pin) & GLCD_DATA_PINS)
			gpiod_direction_input(bus->pin[pin]);
	}
	if (!powered)
		memset(bus->cycles, 0, sizeof(bus->cycles));
	glcd_wait_until(bus->clock, glcd_landed(bus) + GLCD_IDLE_NS);
}

/* Pulse the reset line, if there is one. */
void glcd_bus_reset(struct glcd_bus *bus, unsigned int us)
{
	if (!bus->pin[GLCD_PIN_RESET])
		return;
	glcd_drive(bus, GLCD_PIN_RESET, true);
	if (!bus->err)
		memset(bus->cycles, 0, sizeof(bus->cycles));
	glcd_sleep(bus, us);
	glcd_drive(bus, GLCD_PIN_RESET, false);
}

/* End a batch of writes. Returns its first error, which is then forgotten. */
int glcd_bus_release(struct glcd_bus *bus)
{
	int err = bus->ops->release ? bus->ops->release(bus) : 0;

	if (bus->err)
		err = bus->err;
	bus->err = 0;
	return err;
}

/**
 * glcd_sleep - give the chip time after the last write
 * @bus: the bus
 * @us: at least this long, unless the bus has failed
 */
void glcd_sleep(struct glcd_bus *bus, unsigned int us)
{
	if (bus->err)
		return;
	glcd_flush(bus);
	usleep_range(us, us + us / 8);
}
EXPORT_SYMBOL_GPL(glcd_sleep);

/**
 * glcd_write - send bytes, unless the bus has failed
 * @bus: the bus, which keeps the error
 * @port: GLCD_PORT_* levels
 * @data: the bytes, which need not be safe for DMA
 * @len: how many; may be 0
 */
void glcd_write(struct glcd_bus *bus, unsigned int port, const void *data, size_t len)
{
	if (!bus->err && len)
		bus->err = regmap_noinc_write(bus->map, port, data, len);
}
EXPORT_SYMBOL_GPL(glcd_write);

/**
 * glcd_finish_data_byte - on a 4-bit bus, complete a data byte that an error cut in half
 * @bus: the bus, whose data port is %GLCD_PORT_DC
 *
 * Otherwise the chip would join that half to the first nibble of the next command.
 */
void glcd_finish_data_byte(struct glcd_bus *bus)
{
	if (bus->wiring & GLCD_BUS_4BIT && bus->cycles[GLCD_PORT_DC] % 2)
		glcd_write_byte(bus, GLCD_PORT_DC | GLCD_PORT_ONE_CYCLE, 0);
}
EXPORT_SYMBOL_GPL(glcd_finish_data_byte);

static int glcd_regmap_gather(void *context, const void *reg, size_t reg_len, const void *val,
			      size_t len)
{
	struct glcd_bus *bus = context;
	int ret = bus->ops->write(bus, *(const u8 *)reg, val, len);

	if (!ret)
		bus->bytes += len;
	/* regmap takes this code as a request to send it all again. */
	return ret == -ENOTSUPP ? -EIO : ret;
}

static int glcd_regmap_write(void *context, const void *data, size_t count)
{
	return glcd_regmap_gather(context, data, 1, data + 1, count - 1);
}

/* The wiring is write-only, but regmap streams only to ports that it takes for readable. */
static int glcd_regmap_read(void *context, const void *reg, size_t reg_len, void *val, size_t len)
{
	return -EOPNOTSUPP;
}

static bool glcd_regmap_any(struct device *dev, unsigned int reg)
{
	return true;
}

static const struct regmap_bus glcd_regmap_bus = {
	.read = glcd_regmap_read,
	.write = glcd_regmap_write,
	.gather_write = glcd_regmap_gather,
};

/* The panel's lock covers the map. Without a lock of its own it also stays out of debugfs. */
static const struct regmap_config glcd_regmap_config = {
	.name = "bus",
	.reg_bits = 8,
	.val_bits = 8,
	.volatile_reg = glcd_regmap_any,
	.writeable_noinc_reg = glcd_regmap_any,
	.disable_locking = true,
};

/**
 * glcd_count_lines - count the lines of a GPIO property
 * @props: the reader
 * @name: the property's name without "-gpios"
 *
 * Return: the count, which is 0 if the property is missing.
 */
unsigned int glcd_count_lines(struct glcd_props *props, const char *name)
{
	return max(gpiod_count(props->dev, name), 0);
}
EXPORT_SYMBOL_GPL(glcd_count_lines);

struct gpio_desc *glcd_get_line(struct glcd_props *props, const char *name, unsigned int index)
{
	struct gpio_desc *line;

	if (props->err)
		return NULL;
	line = devm_gpiod_get_index(props->dev, name, index, GPIOD_ASIS);
	if (!IS_ERR(line))
		return line;
	glcd_prop_fail(props, PTR_ERR(line),
		       "%s-gpios: entry %u must be a line that exists and has no other use",
		       name, index);
	return NULL;
}

/* Such a line has slow edges, and needs more than glcd_set_pin() does. */
static bool glcd_is_single_ended(struct glcd_props *props, const char *name, unsigned int index)
{
	struct fwnode_reference_args line;
	char property[16];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (fwnode_property_get_reference_args(dev_fwnode(props->dev), property, "#gpio-cells", 0,
					       index, &line))
		return false;
	fwnode_handle_put(line.fwnode);
	return line.nargs > 1 && line.args[line.nargs - 1] & GPIO_SINGLE_ENDED;
}

/* Take the lines of <name>-gpios, of which there must be @min to @max, as pins from @first on. */
void glcd_claim_pins(struct glcd_bus *bus, struct glcd_props *props, const char *name,
		     enum glcd_pin first, unsigned int min, unsigned int max)
{
	unsigned int count = glcd_count_lines(props, name), i;

	if (count && !max)
		glcd_refuse(props, "%s-gpios: not allowed with this controller and bus", name);
	else if (count != min && min == max)
		glcd_refuse(props, "%s-gpios: must have %u line%s, not %u", name, min,
			    min == 1 ? "" : "s", count);
	else if (count < min || count > max)
		glcd_refuse(props, "%s-gpios: must have %u to %u lines, not %u", name, min, max,
			    count);

	for (i = 0; i < count; i++) {
		struct gpio_desc *line = glcd_get_line(props, name, i);

		if (!line)
			return;
		bus->pin[first + i] = line;
		bus->wired |= BIT(first + i);
		if (gpiod_cansleep(line))
			bus->sleeping |= BIT(first + i);
		if (gpiod_is_active_low(line))
			bus->inverted |= BIT(first + i);
		if (first != GLCD_PIN_RESET && glcd_is_single_ended(props, name, i))
			glcd_refuse(props, "%s-gpios: must be push-pull, not open drain or source",
				    name);
	}
}

/* Find the wiring, within what the chip has put in @bus. No pin is driven yet. */
void glcd_bus_probe(struct glcd_bus *bus, struct glcd_props *props)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER) && bus->spi)
		glcd_spi_probe(bus, props);
	else
		glcd_gpio_probe(bus, props);
	glcd_claim_pins(bus, props, "reset", GLCD_PIN_RESET, 0, 1);
	if (props->err)
		return;

	glcd_clock_init(&bus->clock);
	bus->map = devm_regmap_init(props->dev, &glcd_regmap_bus, bus, &glcd_regmap_config);
	props->err = PTR_ERR_OR_ZERO(bus->map);
}

const char *glcd_bus_name(const struct glcd_bus *bus)
{
	if (bus->spi)
		return bus->wiring & GLCD_BUS_SPI_9BIT ? "spi-3wire" : "spi";
	if (bus->wiring & GLCD_BUS_4BIT)
		return bus->wiring & GLCD_BUS_8080 ? "8080-4bit" : "6800-4bit";
	return bus->wiring & GLCD_BUS_8080 ? "8080" : "6800";
}
