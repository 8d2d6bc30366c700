// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 protocols. Both latch a write as the strobe ends, so in logical
 * levels they write alike. To read, the 8080 pulses a strobe of its own, /RD, while
 * the 6800 raises R/W and pulses the same strobe as for a write.
 *
 * Each wait is a deadline that counts from the edge it protects, so the time that
 * is spent on other pins meanwhile is part of it. That edge's time is known only after
 * a read. Where reads are slow, the user may choose a paced bus, which counts its
 * waits in beats instead. A beat is the least time that a write to the pins takes.
 */

#include <linux/device.h>
#include <linux/iopoll.h>
#include <linux/sched.h>

#include "bus.h"
#include "pins.h"
#include "protocol.h"

#define GLCD_ADDRESS_PINS	(GLCD_SELECT_PINS | BIT(GLCD_PIN_DC))
#define GLCD_LATCHED_PINS	(GLCD_ADDRESS_PINS | GLCD_DATA_PINS)

#define GLCD_BUSY_POLL_US	20
#define GLCD_BUSY_TIMEOUT_US	50000

/* A plain bus is as slow as the microcontrollers that are known to work with these chips. */
#define GLCD_PLAIN_CYCLE_NS	4000
#define GLCD_PLAIN_STEP_NS	1000

/* Each step of a read simply gets this long, or a write cycle if that is longer. */
#define GLCD_READ_STEP_NS	1000

/* Other tasks get a turn after this many bytes. */
#define GLCD_BYTES_PER_TURN	64

/* On a paced bus they do after this many writes, about 0.2 ms, and those are then flushed. */
#define GLCD_BEATS_PER_TURN	8192

/* A longer cycle is not paced. It would gain little, and keep other devices off the link. */
#define GLCD_MAX_PACED_NS	4000

/* On average, a byte changes this many data lines. */
#define GLCD_LINES_PER_BYTE	4

/**
 * struct glcd_waits - the waits of a write cycle, in nanoseconds
 * @address_setup: from a change of A0 or a select to the start of the strobe
 * @data_setup: the same after a change of only the data lines
 * @data_valid: from a change of the data lines to the end of the strobe
 * @pulse: the strobe is active
 * @hold: from the end of the strobe to a change of any line
 * @gap: from the end of the strobe to the start of the next
 * @cycle: from the start of the strobe to the start of the next
 */
struct glcd_waits {
	u32 address_setup, data_setup, data_valid, pulse, hold, gap, cycle;
};

/**
 * struct glcd_beats - the steps of a paced write cycle after the lines have been set, in beats
 * @setup: the strobe is still inactive
 * @pulse: it is active
 * @hold: it is inactive again
 * @cycle: all of them together, with the setting of the lines
 */
struct glcd_beats {
	int setup, pulse, hold, cycle;
};

/**
 * struct glcd_parallel - the state of this protocol
 * @protocol: what the layer above sees
 * @bus: the chip's wiring and times
 * @pins: the lines
 * @may_change: when the data and address lines may next change
 * @may_strobe: when the next strobe may start
 * @may_latch: when the data will have been valid for long enough for a strobe to end
 * @chip_ready: when each chip has finished with its last byte
 * @reading: the data lines may be inputs
 */
struct glcd_parallel {
	struct glcd_protocol protocol;
	struct glcd_bus *bus;
	struct glcd_pins *pins;
	ktime_t may_change, may_strobe, may_latch, chip_ready[GLCD_MAX_CHIPS];
	bool reading;
};

static struct glcd_parallel *to_parallel(struct glcd_protocol *protocol)
{
	return container_of(protocol, struct glcd_parallel, protocol);
}

/* The chip's times with their margin, or the user's or the plain ones where those are longer. */
static struct glcd_waits glcd_parallel_waits(const struct glcd_parallel *par)
{
	const struct glcd_bus_config *user = par->bus->config;
	const struct glcd_timing *chip = &par->bus->timing;
	struct glcd_waits slow = {
		.data_setup = user->setup_ns, .pulse = user->pulse_ns, .hold = user->hold_ns,
		.cycle = user->cycle_ns,
	};

	if (par->bus->plain && !slow.cycle)
		slow.cycle = GLCD_PLAIN_CYCLE_NS;
	if (par->bus->plain && slow.cycle >= GLCD_PLAIN_CYCLE_NS) {
		slow.data_setup = slow.data_setup ?: GLCD_PLAIN_STEP_NS;
		slow.pulse = slow.pulse ?: GLCD_PLAIN_STEP_NS;
		slow.hold = slow.hold ?: GLCD_PLAIN_STEP_NS;
	}

	return (struct glcd_waits){
		.address_setup = max(chip->address_setup + GLCD_SKEW_NS, slow.data_setup),
		.data_setup = slow.data_setup,
		.data_valid = chip->data_setup + GLCD_SKEW_NS,
		.pulse = max(chip->pulse, slow.pulse),
		.hold = max(chip->hold + GLCD_SKEW_NS, slow.hold),
		.gap = chip->gap,
		.cycle = max(chip->cycle, slow.cycle),
	};
}

/* Counting from a change of the data takes a read. If that is slow, a longer pulse is quicker. */
static void glcd_spare_a_read(struct glcd_waits *waits)
{
	waits->pulse = max(waits->pulse, waits->data_valid);
}

static u32 glcd_cycle_ns(const struct glcd_waits *waits)
{
	return max3(waits->cycle, waits->pulse + waits->gap,
		    waits->hold + max(waits->data_setup + waits->pulse, waits->data_valid));
}

/* The levels of A0 and the selects for a port. */
static u32 glcd_address_levels(const struct glcd_bus *bus, unsigned int port)
{
	unsigned int chip = FIELD_GET(GLCD_PORT_CHIP, port);
	u32 selects = bus->select_table ? bus->select[chip] : BIT(chip);

	return selects << GLCD_PIN_CS | (port & GLCD_PORT_DC ? BIT(GLCD_PIN_DC) : 0);
}

static unsigned int glcd_strobe_pin(const struct glcd_bus *bus, unsigned int port)
{
	bool second = bus->wiring & GLCD_BUS_TWO_STROBES && FIELD_GET(GLCD_PORT_CHIP, port);

	return second ? GLCD_PIN_STROBE2 : GLCD_PIN_STROBE;
}

static bool glcd_has_busy_line(const struct glcd_parallel *par)
{
	return par->pins->wired & BIT(GLCD_PIN_BUSY) && !par->bus->ignore_busy;
}

static int glcd_wait_while_busy(struct glcd_pins *pins)
{
	const unsigned int nap_us = pins->clock.never_sleeps ? 0 : GLCD_BUSY_POLL_US;
	int busy = glcd_pins_get(pins, BIT(GLCD_PIN_BUSY)), ret = 0;

	if (busy > 0)
		ret = read_poll_timeout(glcd_pins_get, busy, busy <= 0, nap_us,
					GLCD_BUSY_TIMEOUT_US, false, pins, BIT(GLCD_PIN_BUSY));
	return ret ?: min(busy, 0);
}

/* Count a strobe as it starts. Even after an error, it is ended before anything else is sent. */
static __always_inline void glcd_count_strobe(struct glcd_parallel *par)
{
	par->bus->cycles[!!(par->pins->levels & BIT(GLCD_PIN_DC))]++;
}

/* Note that a strobe has just ended, and return the time. */
static __always_inline ktime_t glcd_strobe_ended(struct glcd_parallel *par,
						 const struct glcd_waits *waits, ktime_t start)
{
	ktime_t end = glcd_clock_stamp(&par->pins->clock);

	par->may_change = end + waits->hold;
	par->may_strobe = max(start + waits->cycle, end + waits->gap);
	return end;
}

/* Put @levels on the data and address lines, and wait until a strobe may start. */
static __always_inline int glcd_prepare_strobe(struct glcd_parallel *par,
					       const struct glcd_waits *waits, u32 levels,
					       ktime_t chip_ready)
{
	struct glcd_pins *pins = par->pins;
	u32 change = glcd_pins_differ(pins, GLCD_LATCHED_PINS, levels);
	u32 setup = change & GLCD_ADDRESS_PINS ? waits->address_setup : waits->data_setup;
	ktime_t start = max(chip_ready, par->may_strobe), now;
	int ret;

	if (change) {
		glcd_wait_until(&pins->clock, par->may_change);
		ret = glcd_pins_toggle(pins, change);
		if (ret)
			return ret;
	}

	/* Mostly nothing counts from the change, because the pulse alone is long enough. */
	if (change && (setup || waits->data_valid > waits->pulse)) {
		glcd_pins_flush(pins);
		now = glcd_clock_now(&pins->clock);
		par->may_latch = now + pins->clock.lag + waits->data_valid;
		if (setup)
			start = max(start, now + pins->clock.lag + setup);
		if (now >= start)
			return 0;
	}
	glcd_wait_until(&pins->clock, start);
	return 0;
}

/* One write cycle, not before *@when. That becomes the time at which its strobe ended. */
static __always_inline int glcd_write_cycle(struct glcd_parallel *par,
					    const struct glcd_waits *waits,
					    const struct glcd_strobe *strobe, bool busy_line,
					    u32 levels, ktime_t *when)
{
	struct glcd_pins *pins = par->pins;
	ktime_t start;
	int ret;

	ret = glcd_prepare_strobe(par, waits, levels, *when);
	if (!ret && unlikely(busy_line))
		ret = glcd_wait_while_busy(pins);
	if (!ret)
		ret = glcd_strobe_start(pins, strobe);
	if (ret)
		return ret;

	start = glcd_clock_stamp(&pins->clock);
	glcd_count_strobe(par);
	glcd_wait_until(&pins->clock, max(start + waits->pulse, par->may_latch));
	ret = glcd_strobe_end(pins, strobe);
	if (ret)
		return ret;

	*when = glcd_strobe_ended(par, waits, start);
	return 0;
}

/* The shift of a byte's first cycle. A 4-bit bus has the lowest data pins, and starts high. */
static int glcd_first_shift(const struct glcd_bus *bus)
{
	return bus->wiring & GLCD_BUS_4BIT ? 4 : 0;
}

static int glcd_last_shift(const struct glcd_bus *bus, unsigned int port)
{
	return port & GLCD_PORT_ONE_CYCLE ? glcd_first_shift(bus) : 0;
}

/* A chip that is busy after each byte needs the clock, or a read of its BUSY line. */
static bool glcd_is_paced(const struct glcd_parallel *par, const struct glcd_waits *waits)
{
	const u32 *busy = par->bus->timing.busy;

	return par->pins->backend->beat_ns && glcd_cycle_ns(waits) <= GLCD_MAX_PACED_NS &&
	       !busy[0] && !busy[1] && !glcd_has_busy_line(par);
}

static struct glcd_beats glcd_count_beats(const struct glcd_waits *waits, u32 beat_ns)
{
	const int address_setup = DIV_ROUND_UP(waits->address_setup, beat_ns);
	const int data_valid = DIV_ROUND_UP(waits->data_valid, beat_ns);
	const int pulse = DIV_ROUND_UP(max(waits->pulse, 1U), beat_ns);
	const int hold = DIV_ROUND_UP(waits->hold, beat_ns);
	const int gap = DIV_ROUND_UP(waits->gap, beat_ns);
	const int cycle = DIV_ROUND_UP(waits->cycle, beat_ns);
	/* The last write that sets the lines is itself a beat of their setup time. */
	const int for_lines = max(address_setup, data_valid - pulse) - 1;
	const int for_strobe = max(gap, cycle - pulse) - hold - GLCD_SET_BEATS;
	const int setup = max(for_lines, for_strobe);

	return (struct glcd_beats){
		.setup = setup,
		.pulse = pulse,
		.hold = hold,
		.cycle = GLCD_SET_BEATS + setup + pulse + hold,
	};
}

/* Each cycle has all its waits in it, so the clock is needed only before the first. */
static noinline void glcd_write_paced(struct glcd_parallel *par, unsigned int port, const u8 *data,
				      size_t len)
{
	struct glcd_pins *pins = par->pins;
	const struct glcd_bus *bus = par->bus;
	const struct glcd_waits waits = glcd_parallel_waits(par);
	const struct glcd_beats beats = glcd_count_beats(&waits, pins->backend->beat_ns);
	const struct glcd_strobe strobe = glcd_pins_strobe(pins, glcd_strobe_pin(bus, port));
	const ktime_t chip_ready = par->chip_ready[FIELD_GET(GLCD_PORT_CHIP, port)];
	const u32 address = glcd_address_levels(bus, port);
	const int first_shift = glcd_first_shift(bus), last_shift = glcd_last_shift(bus, port);
	int shift, unflushed = 0;
	ktime_t end;

	glcd_wait_until(&pins->clock, max3(chip_ready, par->may_change, par->may_strobe));
	for (; len; len--, data++) {
		for (shift = first_shift; shift >= last_shift; shift -= 4) {
			glcd_pins_toggle(pins, glcd_pins_differ(pins, GLCD_LATCHED_PINS,
								address | *data >> shift));
			glcd_strobe_hold(&strobe, false, beats.setup);
			glcd_strobe_hold(&strobe, true, beats.pulse);
			glcd_strobe_hold(&strobe, false, beats.hold);
			glcd_count_strobe(par);
			unflushed += beats.cycle;
		}
		if (unflushed >= GLCD_BEATS_PER_TURN || len == 1) {
			glcd_pins_flush(pins);
			unflushed = 0;
			cond_resched();
		}
	}

	/* The last byte has been flushed. Its strobe started at least a pulse before that. */
	end = glcd_clock_stamp(&pins->clock);
	par->may_strobe = max(end - waits.pulse + waits.cycle, end + waits.gap);
}

static int glcd_parallel_write(struct glcd_protocol *protocol, unsigned int port, const u8 *data,
			       size_t len)
{
	struct glcd_parallel *par = to_parallel(protocol);
	const struct glcd_bus *bus = par->bus;
	struct glcd_waits waits = glcd_parallel_waits(par);
	const unsigned int chip = FIELD_GET(GLCD_PORT_CHIP, port);
	const struct glcd_strobe strobe = glcd_pins_strobe(par->pins, glcd_strobe_pin(bus, port));
	const u32 address = glcd_address_levels(bus, port);
	const u32 busy = bus->timing.busy[port & GLCD_PORT_DC];
	const bool busy_line = glcd_has_busy_line(par);
	const int first_shift = glcd_first_shift(bus), last_shift = glcd_last_shift(bus, port);
	ktime_t when = par->chip_ready[chip];
	int shift, ret = 0;

	if (unlikely(strobe.backend->read_ns)) {
		if (glcd_is_paced(par, &waits)) {
			glcd_write_paced(par, port, data, len);
			return 0;
		}
		glcd_spare_a_read(&waits);
	}

	for (; len && !ret; len--, data++) {
		for (shift = first_shift; shift >= last_shift && !ret; shift -= 4)
			ret = glcd_write_cycle(par, &waits, &strobe, busy_line,
					       address | *data >> shift, &when);
		when += busy;
		if (len % GLCD_BYTES_PER_TURN == 1)
			cond_resched();
	}
	par->chip_ready[chip] = when;
	return ret;
}

static u32 glcd_read_step_ns(const struct glcd_waits *waits)
{
	return max_t(u32, glcd_cycle_ns(waits), GLCD_READ_STEP_NS);
}

/* No chip may be written or read for as long as a byte can keep one busy. */
static void glcd_allow_busy_time(struct glcd_parallel *par, ktime_t end)
{
	const u32 *busy = par->bus->timing.busy;

	par->may_strobe = max(par->may_strobe, end + max(busy[0], busy[1]));
}

/* One read cycle. Returns the levels of the data lines, or a negative error code. */
static int glcd_read_cycle(struct glcd_parallel *par, const struct glcd_waits *waits,
			   unsigned int strobe)
{
	struct glcd_pins *pins = par->pins;
	int levels, ret = 0;

	glcd_pins_pause(pins, glcd_read_step_ns(waits));
	glcd_wait_until(&pins->clock, par->may_strobe);
	if (glcd_has_busy_line(par))
		ret = glcd_wait_while_busy(pins);
	if (!ret)
		ret = glcd_pins_edge(pins, strobe);
	if (ret)
		return ret;

	glcd_count_strobe(par);
	glcd_pins_pause(pins, glcd_read_step_ns(waits));
	levels = glcd_pins_get(pins, GLCD_DATA_PINS);
	ret = glcd_pins_edge(pins, strobe);
	if (ret)
		return ret;

	glcd_allow_busy_time(par, glcd_strobe_ended(par, waits, 0));
	return levels;
}

/* Take the data lines back, but only once the chip and any transceiver have let go of them. */
static int glcd_end_reading(struct glcd_parallel *par, const struct glcd_waits *waits)
{
	struct glcd_pins *pins = par->pins;
	int ret;

	glcd_wait_until(&pins->clock, par->may_change);
	ret = glcd_pins_put(pins, GLCD_PIN_READ, false);
	if (ret)
		return ret;

	glcd_pins_pause(pins, glcd_read_step_ns(waits));
	ret = glcd_pins_drive_data(pins);
	if (ret)
		return ret;

	/* To the next write, R/W and the data lines have only just changed. */
	glcd_pins_pause(pins, glcd_read_step_ns(waits));
	par->reading = false;
	return 0;
}

/* After a failure, glcd_parallel_release() turns the bus round again. */
static int glcd_parallel_read(struct glcd_protocol *protocol, unsigned int port, u8 *data,
			      size_t len)
{
	struct glcd_parallel *par = to_parallel(protocol);
	const struct glcd_bus *bus = par->bus;
	const struct glcd_waits waits = glcd_parallel_waits(par);
	const bool is_8080 = bus->wiring & GLCD_BUS_8080;
	const unsigned int strobe = is_8080 ? GLCD_PIN_READ : glcd_strobe_pin(bus, port);
	const unsigned int width = bus->wiring & GLCD_BUS_4BIT ? 4 : 8;
	struct glcd_pins *pins = par->pins;
	unsigned int bits;
	int ret;

	ret = glcd_prepare_strobe(par, &waits,
				  glcd_address_levels(bus, port) | (pins->levels & GLCD_DATA_PINS),
				  par->chip_ready[FIELD_GET(GLCD_PORT_CHIP, port)]);
	if (ret)
		return ret;

	glcd_wait_until(&pins->clock, par->may_change);
	par->reading = true;
	ret = glcd_pins_float_data(pins) ?: glcd_pins_put(pins, GLCD_PIN_READ, !is_8080);
	if (ret)
		return ret;

	for (; len; len--, data++) {
		for (bits = 0, *data = 0; bits < 8; bits += width) {
			ret = glcd_read_cycle(par, &waits, strobe);
			if (ret < 0)
				return ret;
			*data = *data << width | ret;
		}
		cond_resched();
	}
	return glcd_end_reading(par, &waits);
}

/* An expander's error may have left a strobe active. Its byte is whole, so let the chip have it. */
static int glcd_end_open_strobe(struct glcd_parallel *par, const struct glcd_waits *waits)
{
	struct glcd_pins *pins = par->pins;
	u32 read_strobe = par->bus->wiring & GLCD_BUS_8080 ? BIT(GLCD_PIN_READ) : 0;
	u32 active = glcd_pins_differ(pins, GLCD_STROBE_PINS | read_strobe, 0);
	int ret;

	if (!active)
		return 0;

	ret = glcd_pins_edge(pins, __ffs(active));
	if (ret)
		return ret;
	glcd_allow_busy_time(par, glcd_strobe_ended(par, waits, glcd_clock_stamp(&pins->clock)));
	return 0;
}

static int glcd_parallel_release(struct glcd_protocol *protocol)
{
	struct glcd_parallel *par = to_parallel(protocol);
	const struct glcd_waits waits = glcd_parallel_waits(par);
	u32 selected = glcd_pins_differ(par->pins, GLCD_SELECT_PINS, 0);
	int ret = glcd_end_open_strobe(par, &waits);

	if (!ret && par->reading)
		ret = glcd_end_reading(par, &waits);
	if (ret || !selected || par->bus->select_table)
		return ret;

	glcd_wait_until(&par->pins->clock, par->may_change);
	return glcd_pins_toggle(par->pins, selected);
}

static void glcd_parallel_drain(struct glcd_protocol *protocol)
{
	struct glcd_parallel *par = to_parallel(protocol);
	unsigned int chip;

	for (chip = 0; chip < GLCD_MAX_CHIPS; chip++) {
		glcd_wait_until(&par->pins->clock, par->chip_ready[chip]);
		par->chip_ready[chip] = 0;
	}
	glcd_wait_until(&par->pins->clock, max(par->may_change, par->may_strobe));
	par->may_change = 0;
	par->may_strobe = 0;
	par->may_latch = 0;
}

/* On a slow link, each wait starts only after its edge has been written and a read has returned. */
static u32 glcd_clocked_cycle_ns(const struct glcd_pins *pins, struct glcd_waits waits)
{
	const struct glcd_backend *backend = pins->backend;
	const u32 edge = backend->write_ns + backend->read_ns;

	if (backend->read_ns)
		glcd_spare_a_read(&waits);
	waits.hold += GLCD_LINES_PER_BYTE * backend->write_ns;
	if (waits.data_setup)
		waits.data_setup += backend->read_ns;
	waits.pulse += edge;
	return max(glcd_clock_span(&pins->clock, edge + glcd_cycle_ns(&waits) + GLCD_OVERHEAD_NS),
		   backend->cycle_ns);
}

static u32 glcd_parallel_byte_ns(struct glcd_protocol *protocol)
{
	const struct glcd_parallel *par = to_parallel(protocol);
	const struct glcd_waits waits = glcd_parallel_waits(par);
	const struct glcd_backend *backend = par->pins->backend;
	u32 ns;

	/* One beat more allows for the reads. */
	if (glcd_is_paced(par, &waits))
		ns = (glcd_count_beats(&waits, backend->beat_ns).cycle + 1) * backend->write_ns;
	else
		ns = glcd_clocked_cycle_ns(par->pins, waits);
	return par->bus->wiring & GLCD_BUS_4BIT ? 2 * ns : ns;
}

struct glcd_protocol *glcd_parallel_create(struct glcd_props *props, struct glcd_bus *bus,
					   struct glcd_pins *pins)
{
	struct glcd_parallel *par = glcd_prop_alloc(props, sizeof(*par));

	if (!par)
		return NULL;

	par->bus = bus;
	par->pins = pins;
	par->protocol = (struct glcd_protocol){
		.write = glcd_parallel_write,
		.read = glcd_parallel_read,
		.release = glcd_parallel_release,
		.drain = glcd_parallel_drain,
		.byte_ns = glcd_parallel_byte_ns,
	};
	return &par->protocol;
}
