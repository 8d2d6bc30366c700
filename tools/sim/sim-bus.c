// SPDX-License-Identifier: GPL-2.0-only
/*
 * From pin levels to bytes, checked against the chip's timing table. Of the
 * pins that change in one call, a strobe ends first and starts last.
 */
#include "sim-chip.h"

#define PIN_DC		SIM_BIT(SIM_DC)
#define PIN_STROBE	SIM_BIT(SIM_STROBE)
#define PIN_READ	SIM_BIT(SIM_READ)
#define PIN_CS1		SIM_BIT(SIM_CS1)
#define PIN_SELECTS	(7U << SIM_CS1)
#define PIN_RESET	SIM_BIT(SIM_RESET)
#define PIN_SCLK	SIM_BIT(SIM_SCLK)
#define PIN_SDA		SIM_BIT(SIM_SDA)

#define SYNC_ONES	5
#define SYNC_READ	4
#define SYNC_RS		2
#define SYNC_ZERO	1

static void sim_at_least(struct sim *sim, uint64_t ns, uint32_t least, const char *rule)
{
	if (ns < least && sim->config.timed)
		sim_error(sim, rule);
}

static unsigned int sim_selection(const struct sim *sim, uint32_t levels)
{
	const struct sim_config *config = &sim->config;
	unsigned int n, chips = 0, lines = (levels & PIN_SELECTS) >> SIM_CS1;

	if (config->chip == SIM_ST7920)
		return config->bus == SIM_SERIAL ? lines & 1 : 1;
	if (config->chip != SIM_KS0108)
		return ~lines & 1;

	for (n = 0; n < config->width / 64; n++) {
		if (!(config->cs_mask[0] | config->cs_mask[1] | config->cs_mask[2]))
			chips |= lines & SIM_BIT(n);
		else if ((lines & config->cs_mask[n]) == config->cs_match[n])
			chips |= SIM_BIT(n);
	}
	return chips;
}

void sim_port_init(struct sim *sim)
{
	const struct sim_config *config = &sim->config;
	struct sim_port *port = &sim->port;

	*port = (struct sim_port){ .levels = port->levels, .drop = port->drop };
	port->data_pins = config->four_bit ? 0x0f : 0xff;
	port->address_pins = PIN_DC;
	if (config->bus == SIM_6800)
		port->address_pins |= PIN_READ;
	if (config->chip == SIM_KS0108)
		port->address_pins |= PIN_SELECTS;
	else if (config->chip != SIM_ST7920)
		port->address_pins |= PIN_CS1;
	sim->selected = sim_selection(sim, port->levels);
}

/* Whether the chip takes a write now. If not, says why. */
static bool sim_listening(struct sim *sim)
{
	if (!sim->powered)
		sim_error(sim, "write to an unpowered chip");
	else if (sim->in_reset)
		sim_error(sim, "write during reset");
	else if (sim_before(sim, sim->ready_at))
		sim_error(sim, "write too soon after power-up or reset");
	else if (sim_before(sim, sim->busy_until))
		sim_error(sim, sim->busy_rule);
	else
		return true;
	return false;
}

static bool sim_dropped(struct sim_port *port)
{
	bool drop = port->drop;

	port->drop = false;
	return drop;
}

static void sim_strobe_starts(struct sim *sim)
{
	struct sim_port *port = &sim->port;

	port->idle_ns = port->ended ? sim->now - port->end_at : ~0ULL;
	port->cycle_ns = port->ended ? sim->now - port->start_at : ~0ULL;
	port->start_at = sim->now;
	port->strobing = true;
	port->address_moved = false;
}

static void sim_strobe_ends(struct sim *sim)
{
	const struct sim_timing *timing = &sim->timing;
	struct sim_port *port = &sim->port;

	if (port->strobing) {
		sim_at_least(sim, sim->now - port->start_at, timing->pulse, "strobe too short");
		sim_at_least(sim, port->idle_ns, timing->gap, "gap between strobes too short");
		sim_at_least(sim, port->cycle_ns, timing->cycle, "cycle too short");
	}
	sim_at_least(sim, sim->now - port->data_at, timing->data_setup, "data setup too short");
	port->end_at = sim->now;
	port->ended = true;
}

static void sim_data_moves(struct sim *sim)
{
	struct sim_port *port = &sim->port;

	if (port->ended)
		sim_at_least(sim, sim->now - port->end_at, sim->timing.data_hold,
			     "data hold too short");
	port->data_at = sim->now;
}

static void sim_address_moves(struct sim *sim, bool sampled)
{
	struct sim_port *port = &sim->port;

	if (sampled)
		sim_at_least(sim, sim->now - port->end_at, sim->timing.address_hold,
			     "address hold too short");
	port->address_at = sim->now;
}

static void sim_latch(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	bool dc = levels & PIN_DC;
	uint8_t byte = levels;

	if (sim->config.four_bit) {
		/* The lines that are not wired have pull-ups. */
		byte = byte << 4 | 0x0f;
		port->odd_nibble = !port->odd_nibble;
	}
	if (!port->odd_nibble)
		sim->status.bytes++;
	if (sim_dropped(port) || !sim_listening(sim))
		return;

	if (sim->nibbles) {
		port->half = !port->half;
		if (port->half) {
			port->high = byte & 0xf0;
			port->half_dc = dc;
			return;
		}
		if (dc != port->half_dc)
			sim_error(sim, "RS differs between the nibbles of a byte");
		byte = port->high | byte >> 4;
	}
	sim_deliver(sim, dc, byte);
}

static void sim_parallel_write(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;

	if ((sim->config.bus == SIM_6800 ? levels : ~levels) & PIN_READ) {
		sim_error(sim, "read cycle on write-only wiring");
		return;
	}
	if (port->address_moved)
		sim_error(sim, "address or select changed during the strobe");
	else
		sim_at_least(sim, port->start_at - port->address_at, sim->timing.address_setup,
			     "address setup too short");
	sim_strobe_ends(sim);
	sim_latch(sim, levels);
}

static void sim_parallel_pins(struct sim *sim, uint32_t old, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	uint32_t changed = old ^ levels;
	bool is_8080 = sim->config.bus == SIM_8080;
	bool active = !(levels & PIN_STROBE) == is_8080;

	if ((changed & PIN_STROBE) && !active) {
		if (port->strobing && sim->selected)
			sim_parallel_write(sim, old);
		port->strobing = false;
	}
	if (changed & port->data_pins)
		sim_data_moves(sim);
	if (changed & port->address_pins) {
		unsigned int selected = sim_selection(sim, levels);

		sim_address_moves(sim, port->ended);
		port->address_moved = true;
		if (port->strobing && sim->selected && !selected && sim->powered && !sim->in_reset)
			sim_error(sim, "address or select changed during the strobe");
		sim->selected = selected;
	}
	if ((changed & PIN_STROBE) && active)
		sim_strobe_starts(sim);

	if (is_8080 && (changed & old & PIN_READ) && sim->selected && sim->powered &&
	    !sim->in_reset)
		sim_error(sim, "read cycle on write-only wiring");
	if (!sim->powered && (changed & levels))
		sim_warn(sim, "pin driven high into an unpowered chip");
}

/* ST7529: eight bits and the RS pin, or nine bits of which the first is RS. */
static void sim_spi_bit(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	bool dc = port->shift & 0x100;

	if (port->bits < (sim->config.bus == SIM_SPI3 ? 9 : 8))
		return;
	port->bits = 0;
	if (sim->config.bus == SIM_SPI4) {
		dc = levels & PIN_DC;
		port->dc_sampled = true;
		sim_at_least(sim, sim->now - port->address_at, sim->timing.address_setup,
			     "address setup too short");
	}
	sim->status.bytes++;
	if (sim_listening(sim))
		sim_deliver(sim, dc, port->shift);
}

/* ST7920: five ones, RW, RS and a zero, then each byte as two nibbles padded with zeros. */
static void sim_framed_bit(struct sim *sim)
{
	struct sim_port *port = &sim->port;

	if (port->clocks % 8 == 0)
		sim->status.bytes++;
	port->ones = port->shift & 1 ? port->ones + 1 : 0;
	if (port->ones == SYNC_ONES) {
		if (port->synced && port->bits != SYNC_ONES)
			sim_error(sim, "sync in the middle of a byte");
		port->in_header = true;
		port->synced = false;
		port->bits = 0;
	} else if (port->in_header && port->bits == 3) {
		port->in_header = false;
		port->bits = 0;
		port->half_dc = port->shift & SYNC_RS;
		port->synced = !(port->shift & (SYNC_READ | SYNC_ZERO));
		if (!port->synced)
			sim_error(sim, "sync byte is neither F8 nor FA");
	} else if (port->bits == 16) {
		port->bits = 0;
		if (!port->synced)
			sim_error(sim, "serial data without a sync byte");
		else if (port->shift & 0x0f0f)
			sim_error(sim, "padding of a nibble is not zero");
		else if (sim_listening(sim))
			sim_deliver(sim, port->half_dc,
				    (port->shift >> 8 & 0xf0) | (port->shift >> 4 & 0x0f));
	}
}

static void sim_clock_rises(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;

	port->clocks++;
	if (!sim->selected) {
		/* One edge is only a change of the idle level. */
		if (sim->config.bus == SIM_SERIAL && port->clocks == 2)
			sim_error(sim, "clock runs while CS is low");
		return;
	}

	if (port->clocks == 1)
		sim_at_least(sim, sim->now - port->select_at, sim->timing.select_setup,
			     "select setup too short");
	/* The edge that takes the data sets the period, in either SPI mode. */
	port->cycle_ns = port->ended ? sim->now - port->end_at : ~0ULL;
	sim_strobe_ends(sim);
	port->dc_sampled = false;
	if (sim_dropped(port))
		return;

	port->shift = port->shift << 1 | !!(levels & PIN_SDA);
	port->bits++;
	if (sim->config.bus == SIM_SERIAL)
		sim_framed_bit(sim);
	else
		sim_spi_bit(sim, levels);
}

static void sim_select_moves(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;

	if (sim->selected && port->clocks) {
		sim_at_least(sim, sim->now - port->end_at, sim->timing.select_hold,
			     "select hold too short");
		if (sim->config.bus != SIM_SERIAL && port->clocks > 1 && !(levels & PIN_SCLK))
			sim_error(sim, "clock idles low: only SPI mode 3 is known to work");
		if (port->synced && port->bits)
			sim_error(sim, "CS fell in the middle of a byte");
	}
	sim->selected = sim_selection(sim, levels);
	port->select_at = sim->now;
	port->clocks = 0;
	port->bits = 0;
	port->ones = 0;
	port->synced = false;
	port->in_header = false;
}

static void sim_serial_pins(struct sim *sim, uint32_t old, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	uint32_t changed = old ^ levels;

	if (changed & levels & PIN_SCLK) {
		sim_clock_rises(sim, old);
		port->strobing = false;
	}
	if (changed & PIN_SDA)
		sim_data_moves(sim);
	if (changed & PIN_DC)
		sim_address_moves(sim, port->dc_sampled);
	if (changed & PIN_CS1)
		sim_select_moves(sim, levels);
	if (changed & old & PIN_SCLK)
		sim_strobe_starts(sim);
}

void sim_pins(struct sim *sim, uint32_t levels, uint64_t now_ns)
{
	uint32_t old = sim->port.levels;

	sim->now = now_ns;
	sim->port.levels = levels;
	if (((old ^ levels) & PIN_RESET) && sim->powered)
		sim_reset_pin(sim, !(levels & PIN_RESET));

	if (sim_parallel(&sim->config))
		sim_parallel_pins(sim, old, levels);
	else
		sim_serial_pins(sim, old, levels);
}
