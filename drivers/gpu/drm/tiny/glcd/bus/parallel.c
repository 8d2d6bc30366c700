// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 buses on GPIO lines. Both latch as the strobe ends, so in
 * logical levels they are the same bus. Each wait is a deadline that counts from
 * the edge it protects, so the time spent in gpiolib meanwhile is part of it.
 */

#include <linux/iopoll.h>
#include <linux/sched.h>

#include "pins.h"

#define GLCD_SELECTS	GENMASK(GLCD_PIN_CS + GLCD_MAX_CHIPS - 1, GLCD_PIN_CS)
#define GLCD_ADDRESS	(GLCD_SELECTS | BIT(GLCD_PIN_DC))
#define GLCD_STROBE	BIT(GLCD_PIN_STROBE)

#define GLCD_BUSY_POLL_US	20
#define GLCD_BUSY_TIMEOUT_US	50000

/* Estimates of a cycle's GPIO calls: on a Pi 5, whose reads are slow, and on an I2C expander. */
#define GLCD_CYCLE_NS		4000
#define GLCD_EXPANDER_CYCLE_NS	1000000

/* The chip's times or the device tree's, whichever are longer; data_setup precedes the strobe. */
static struct glcd_timing glcd_gpio_timing(const struct glcd_bus *bus)
{
	struct glcd_timing t = bus->timing;

	t.pulse = max3(t.pulse, t.data_setup, bus->slow.pulse);
	t.data_setup = bus->slow.data_setup;
	t.address_setup = max(t.address_setup, t.data_setup);
	t.hold = max(t.hold, bus->slow.hold);
	t.cycle = max(t.cycle, bus->slow.cycle ?: bus->plain * 4000);
	return t;
}

static int glcd_gpio_wait_busy(struct glcd_bus *bus)
{
	int busy = gpiod_get_value_cansleep(bus->busy), ret = 0;

	if (busy > 0)
		ret = read_poll_timeout(gpiod_get_value_cansleep, busy, busy <= 0,
					GLCD_BUSY_POLL_US, GLCD_BUSY_TIMEOUT_US, false, bus->busy);
	return ret ?: min(busy, 0);
}

static __always_inline int glcd_gpio_end_strobe(struct glcd_bus *bus, const struct glcd_timing *t,
						ktime_t *end)
{
	ktime_t start = glcd_landed(bus);
	int ret;

	glcd_wait_until(bus->clock, start + t->pulse);
	ret = glcd_set_pin(bus, GLCD_PIN_STROBE, false);
	if (ret)
		return ret;

	*end = glcd_landed(bus);
	bus->held = *end + t->hold;
	bus->idle = max(start + t->cycle, *end + t->gap);
	bus->cycles[bus->levels >> GLCD_PIN_DC & 1]++;
	return 0;
}

/* One strobe with @levels on the lines, not before *@when, which becomes the time of its end. */
static int glcd_gpio_cycle(struct glcd_bus *bus, const struct glcd_timing *t, u32 levels,
			   ktime_t *when)
{
	u32 change = (bus->levels ^ levels) & bus->wired & (GLCD_ADDRESS | GLCD_DATA_PINS);
	u32 setup = change & GLCD_ADDRESS ? t->address_setup : t->data_setup;
	ktime_t start = max(*when, bus->idle);
	int ret;

	if (change) {
		glcd_wait_until(bus->clock, bus->held);
		ret = glcd_set_pins(bus, change, levels);
		if (ret)
			return ret;
		if (setup)
			start = max(start, glcd_landed(bus) + setup);
	}
	glcd_wait_until(bus->clock, start);

	ret = bus->busy && !t->busy[0] ? glcd_gpio_wait_busy(bus) : 0;
	if (!ret)
		ret = glcd_set_pin(bus, GLCD_PIN_STROBE, true);
	return ret ?: glcd_gpio_end_strobe(bus, t, when);
}

static int glcd_gpio_write(struct glcd_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	const struct glcd_timing t = glcd_gpio_timing(bus);
	const unsigned int chip = FIELD_GET(GLCD_PORT_CHIP, port), dc = port & GLCD_PORT_DC;
	const int first = bus->wiring & GLCD_BUS_4BIT ? 4 : 0;
	const int last = port & GLCD_PORT_ONE_CYCLE ? first : 0;
	u32 address = bus->select_table ? bus->select[chip] : BIT(chip);
	ktime_t when = bus->ready[chip];
	int shift, ret = 0;

	address = address << GLCD_PIN_CS | dc << GLCD_PIN_DC;
	for (; len && !ret; len--, data++) {
		for (shift = first; shift >= last && !ret; shift -= 4)
			ret = glcd_gpio_cycle(bus, &t, address | *data >> shift << GLCD_PIN_DATA,
					      &when);
		when += t.busy[dc];
		if (len % 64 == 1)
			cond_resched();
	}
	bus->ready[chip] = when;
	return ret;
}

static int glcd_gpio_release(struct glcd_bus *bus)
{
	const struct glcd_timing t = glcd_gpio_timing(bus);
	ktime_t end;
	int ret;

	/* After an expander's error. The byte is whole, and the chip gets it. */
	if (bus->levels & bus->wired & GLCD_STROBE) {
		ret = glcd_gpio_end_strobe(bus, &t, &end);
		if (ret)
			return ret;
		bus->idle = max(bus->idle, end + max(t.busy[0], t.busy[1]));
	}
	if (bus->select_table)
		return 0;
	glcd_wait_until(bus->clock, bus->held);
	return glcd_set_pins(bus, GLCD_SELECTS, 0);
}

static const struct glcd_bus_ops glcd_gpio_ops = {
	.write = glcd_gpio_write,
	.release = glcd_gpio_release,
};

static void glcd_gpio_probe_strobe(struct glcd_bus *bus, struct glcd_props *props)
{
	bool i8080 = bus->wiring & GLCD_BUS_8080 && !glcd_prop_present(props, "enable-gpios");

	if (i8080 && !glcd_prop_present(props, "wr-gpios"))
		glcd_refuse(props, "wr-gpios (8080) or enable-gpios (6800): one must be given");
	if (i8080) {
		glcd_prop_forbid(props, "rw-gpios", "with wr-gpios; use rd-gpios");
	} else {
		glcd_prop_forbid(props, "wr-gpios", "on a 6800 bus; use enable-gpios alone");
		glcd_prop_forbid(props, "rd-gpios", "on a 6800 bus; use rw-gpios");
	}
	glcd_claim_pins(bus, props, i8080 ? "wr" : "enable", GLCD_PIN_STROBE, 1, 1);
	glcd_claim_pins(bus, props, i8080 ? "rd" : "rw", GLCD_PIN_READ, 0, 1);
	bus->wiring &= i8080 ? ~GLCD_BUS_6800 : ~GLCD_BUS_8080;
}

static void glcd_gpio_probe_data(struct glcd_bus *bus, struct glcd_props *props)
{
	unsigned int lines = glcd_count_lines(props, "data");

	if (bus->wiring & GLCD_BUS_4BIT && lines != 4) {
		if (lines != 8)
			glcd_refuse(props, "data-gpios: must have 4 or 8 lines, not %u", lines);
		bus->wiring &= ~GLCD_BUS_4BIT;
	}
	lines = bus->wiring & GLCD_BUS_4BIT ? 4 : 8;
	glcd_claim_pins(bus, props, "data", GLCD_PIN_DATA, lines, lines);
}

static void glcd_gpio_probe_busy(struct glcd_bus *bus, struct glcd_props *props)
{
	int ret;

	if (!(bus->wiring & GLCD_BUS_BUSY))
		glcd_prop_forbid(props, "busy-gpios", "with this controller");
	if (!glcd_prop_present(props, "busy-gpios"))
		return;
	if (glcd_count_lines(props, "busy") != 1)
		glcd_refuse(props, "busy-gpios: must have 1 line");

	bus->busy = glcd_get_line(props, "busy", 0);
	ret = gpiod_direction_input(bus->busy);
	if (ret)
		glcd_prop_fail(props, ret, "busy-gpios: must be a line that can be an input");
}

static u32 glcd_gpio_slower(struct glcd_props *props, const char *name, u32 least)
{
	return glcd_prop_range(props, name, 0, max(least, 1U), GLCD_MAX_WAIT_NS);
}

void glcd_gpio_probe(struct glcd_bus *bus, struct glcd_props *props)
{
	struct glcd_timing t = bus->timing;

	bus->ops = &glcd_gpio_ops;
	glcd_gpio_probe_data(bus, props);
	glcd_claim_pins(bus, props, "dc", GLCD_PIN_DC, 1, 1);
	glcd_gpio_probe_strobe(bus, props);
	glcd_gpio_probe_busy(bus, props);
	if (bus->select_table)
		glcd_claim_pins(bus, props, "cs", GLCD_PIN_CS, 1, GLCD_MAX_CHIPS);
	else
		glcd_claim_pins(bus, props, "cs", GLCD_PIN_CS, bus->chips,
				bus->chips ?: !!(bus->wiring & GLCD_BUS_CS));

	bus->slow.data_setup = glcd_gpio_slower(props, "bus-setup-ns", t.address_setup);
	bus->slow.pulse = glcd_gpio_slower(props, "bus-pulse-ns", t.pulse);
	bus->slow.hold = glcd_gpio_slower(props, "bus-hold-ns", t.hold);
	bus->slow.cycle = glcd_gpio_slower(props, "bus-cycle-ns", max(t.cycle, t.pulse + t.gap));

	t = glcd_gpio_timing(bus);
	bus->byte_ns = max(t.cycle, t.pulse + max(t.gap, t.hold + t.data_setup));
	bus->byte_ns = max_t(u32, bus->byte_ns,
			     bus->sleeping & GLCD_STROBE || bus->sleeping & GLCD_DATA_PINS ?
			     GLCD_EXPANDER_CYCLE_NS : GLCD_CYCLE_NS);
	if (bus->wiring & GLCD_BUS_4BIT)
		bus->byte_ns *= 2;
}
