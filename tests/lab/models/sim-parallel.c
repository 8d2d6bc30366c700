// SPDX-License-Identifier: GPL-2.0-only
/* The write and read cycles of the 8080 and 6800 buses, with eight data lines or four. */
#include "sim-bus.h"

#define MOVED	"address or select changed during the strobe"

/* On a bus that takes a byte in two strobes, returns true for the first. */
static bool sim_first_nibble(struct sim *sim, bool dc, bool read)
{
	struct sim_port *port = &sim->port;

	port->half = !port->half;
	if (port->half) {
		port->half_dc = dc;
		port->half_read = read;
	} else if (read != port->half_read) {
		sim_error(sim, "a byte is half read and half written");
	} else if (dc != port->half_dc) {
		sim_error(sim, "RS differs between the nibbles of a byte");
	}
	return port->half;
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
	if (sim->undriven)
		sim_error(sim, "write while the host does not drive the data lines");

	if (sim->nibbles) {
		if (sim_first_nibble(sim, dc, false)) {
			port->high = byte & 0xf0;
			return;
		}
		byte = port->high | byte >> 4;
	}
	sim_deliver(sim, dc, byte);
}

static void sim_cycle_ends(struct sim *sim, bool read)
{
	struct sim_port *port = &sim->port;

	if (port->address_moved)
		sim_error(sim, MOVED);
	else
		sim_at_least(sim, port->start_at - port->address_at, sim->timing.address_setup,
			     "address setup too short");
	sim_strobe_ends(sim, read);
}

/* Whether /RD or R/W is at its level for reading. */
bool sim_says_read(const struct sim *sim, uint32_t levels)
{
	return (sim->config.bus == SIM_6800 ? levels : ~levels) & PIN_READ;
}

/* /WR has risen, or E has fallen. */
static void sim_write_ends(struct sim *sim, uint32_t levels)
{
	if (!sim_says_read(sim, levels)) {
		sim_cycle_ends(sim, false);
		sim_latch(sim, levels);
	} else if (!sim->config.readable) {
		sim_error(sim, "read cycle on write-only wiring");
	} else if (sim->config.bus == SIM_8080) {
		sim_error(sim, "/RD and /WR are low together");
	}
}

/* Whether the pins at @levels make the chip drive the data lines. */
static bool sim_asked(const struct sim *sim, uint32_t levels)
{
	if (!sim->config.readable || !sim->powered || !sim_says_read(sim, levels))
		return false;
	if (sim->in_reset && !sim->model->polled_in_reset)
		return false;
	return (sim->config.bus == SIM_8080 || (levels & PIN_STROBE)) && sim_selection(sim, levels);
}

/* Whether the chip answers a read now. If not, says why. */
static bool sim_answers(struct sim *sim, bool dc)
{
	const struct sim_model *model = sim->model;
	bool starting = sim->in_reset || sim_before(sim, sim->ready_at);
	bool busy = sim_before(sim, sim->busy_until) || (model->busy && model->busy(sim));
	bool status = dc == model->status_dc;

	if (sim->selected & (sim->selected - 1))
		sim_error(sim, "two chips drive the data lines");
	else if (starting && (!status || !model->polled_in_reset))
		sim_error(sim, "read too soon after power-up or reset");
	else if (busy && (!status || !model->polled))
		sim_error(sim, "read while the chip is busy");
	else
		return true;
	return false;
}

static void sim_read_starts(struct sim *sim, uint32_t levels)
{
	sim_strobe_starts(sim);
	sim->port.reading = true;
	sim->port.answers = sim_answers(sim, levels & PIN_DC);
}

static void sim_read_ends(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	bool dc = levels & PIN_DC;

	sim->released_at = sim->now + sim->timing.read.release;
	/* A read that was under way at power-up or during a reset moves nothing. */
	if (!port->reading)
		return;

	sim_cycle_ends(sim, true);
	port->reading = false;
	port->strobing = false;
	if (!port->answers || (sim->nibbles && sim_first_nibble(sim, dc, true)))
		return;
	sim->status.reads++;
	sim->model->read(sim, dc);
}

bool sim_chip_drives(const struct sim *sim)
{
	return sim_asked(sim, sim->port.levels) || sim_before(sim, sim->released_at);
}

/* What a chip that drives the data lines puts on them. */
uint8_t sim_chip_output(struct sim *sim)
{
	struct sim_port *port = &sim->port;
	uint8_t byte;

	if (!port->reading || !port->answers || !sim->selected)
		return sim_random(sim);

	byte = sim->model->output(sim, port->levels & PIN_DC);
	/* Make both nibbles wrong, so that an early look never passes by luck. */
	if (sim_before(sim, port->start_at + sim->timing.read.access))
		byte ^= sim_random(sim) | 0x11;
	if (sim->nibbles && port->half)
		byte <<= 4;
	return sim->config.four_bit ? byte >> 4 : byte;
}

static void sim_address_changes(struct sim *sim, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	unsigned int selected = sim_selection(sim, levels);

	sim_address_moves(sim, port->ended);
	port->address_moved = true;
	if (port->strobing && sim->selected && !selected && sim->powered && !sim->in_reset)
		sim_error(sim, MOVED);
	sim->selected = selected;
}

void sim_parallel_pins(struct sim *sim, uint32_t old, uint32_t levels)
{
	struct sim_port *port = &sim->port;
	uint32_t changed = old ^ levels;
	bool is_8080 = sim->config.bus == SIM_8080;
	bool active = !(levels & PIN_STROBE) == is_8080;
	bool was_asked = sim_asked(sim, old), asked = sim_asked(sim, levels);

	if (was_asked && !asked)
		sim_read_ends(sim, old);
	if ((changed & PIN_STROBE) && !active) {
		if (port->strobing && sim->selected)
			sim_write_ends(sim, old);
		port->strobing = false;
	}
	if (changed & port->data_pins)
		sim_data_moves(sim);
	if (changed & port->address_pins)
		sim_address_changes(sim, levels);
	if (asked && !was_asked)
		sim_read_starts(sim, levels);
	else if ((changed & PIN_STROBE) && active)
		sim_strobe_starts(sim);

	if (is_8080 && (changed & old & PIN_READ) && sim->selected && sim->powered &&
	    !sim->in_reset && !sim->config.readable)
		sim_error(sim, "read cycle on write-only wiring");
	if (!sim->supplied && (changed & levels))
		sim_warn(sim, "pin driven high into an unpowered chip");
}
