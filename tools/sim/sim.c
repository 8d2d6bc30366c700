// SPDX-License-Identifier: GPL-2.0-only
/* The life cycle of a model: power, reset, status and rendering. */
#include "sim-chip.h"

/* Registers pass through odd states while they are written; one that lasts this long is seen. */
#define SETTLE_NS	SIM_MS

static const struct sim_model *const sim_models[] = {
	[SIM_SED1335] = &sim_sed1335,
	[SIM_S1D13700] = &sim_s1d13700,
	[SIM_RA8803] = &sim_ra8803,
	[SIM_ST7529] = &sim_st7529,
	[SIM_ST7920] = &sim_st7920,
	[SIM_KS0108] = &sim_ks0108,
};

void sim_error(struct sim *sim, const char *rule)
{
	sim->status.errors++;
	if (sim->config.report)
		sim->config.report(sim->config.context, true, rule);
}

void sim_warn(struct sim *sim, const char *rule)
{
	sim->status.warnings++;
	if (sim->config.report)
		sim->config.report(sim->config.context, false, rule);
}

uint8_t sim_random(struct sim *sim)
{
	sim->random = sim->random * 1664525 + 1013904223;
	return sim->random >> 24;
}

void sim_randomize(struct sim *sim, uint8_t *bytes, size_t count)
{
	while (count--)
		*bytes++ = sim_random(sim);
}

void sim_noise(struct sim *sim, uint16_t *cells, size_t count, bool unwritten)
{
	for (; count--; cells++)
		*cells = sim_random(sim) | (unwritten ? SIM_UNWRITTEN : *cells & SIM_UNWRITTEN);
}

/* There are no fonts here: a space is blank, and every other code is a made-up shape. */
unsigned int sim_glyph(unsigned int cell, unsigned int row)
{
	if ((cell & 0xff) == ' ')
		return cell & SIM_UNWRITTEN;
	return (cell & SIM_UNWRITTEN) | ((cell * 37 + row * 73) & 0x7e) | 0x40;
}

/* Draw a row of bytes, bit 7 leftmost, unless @out is NULL. Returns the OR of the cells. */
unsigned int sim_unpack(struct sim *sim, const uint16_t *cells, uint8_t *out)
{
	unsigned int x, left, seen = 0;

	for (left = sim->config.width; left >= 8; left -= 8) {
		unsigned int cell = *cells++;

		seen |= cell;
		if (out) {
			__builtin_memcpy(out, sim->spread[cell & 0xff], 8);
			out += 8;
		}
	}
	for (x = 0; out && x < left; x++)
		out[x] = sim->spread[*cells & 0xff][x];
	return left ? seen | *cells : seen;
}

/* Judge what the glass shows, once a run of register writes is over. */
static void sim_settle(struct sim *sim)
{
	const char *problem = NULL;
	unsigned int y, seen = 0;

	if (!sim->view_changed)
		return;
	sim->view_changed = false;
	if (!sim->lit)
		return;

	if (sim->model->inspect)
		problem = sim->model->inspect(sim);
	for (y = 0; y < sim->config.height; y++)
		seen |= sim->model->line(sim, y, NULL);

	if (sim->upset) {
		sim->upset = problem || (seen & SIM_UNWRITTEN);
		return;
	}
	if (seen & SIM_UNWRITTEN)
		sim->status.showed_noise = true;
	if (problem && problem != sim->problem)
		sim_error(sim, problem);
	sim->problem = problem;
}

void sim_store(struct sim *sim, uint16_t *cell, uint8_t value)
{
	sim_settle(sim);
	*cell = value;
}

static void sim_update(struct sim *sim)
{
	struct sim_status *status = &sim->status;
	bool was_visible = status->visible, was_lit = sim->lit;

	sim->model->update(sim);
	if (!sim->powered) {
		sim->lit = false;
		status->visible = false;
		status->dc_on_glass = false;
		status->busy = false;
		status->frame_hz = 0;
	}
	if (sim->lit && !was_lit)
		sim_view_changed(sim);

	if (was_visible && !status->visible) {
		status->blanks++;
		sim->went_dark = true;
		sim->dark_at = sim->now;
	} else if (status->visible && sim->went_dark) {
		sim->went_dark = false;
		if (sim->now - sim->dark_at > status->longest_blank_ns)
			status->longest_blank_ns = sim->now - sim->dark_at;
	}
}

void sim_deliver(struct sim *sim, bool dc, uint8_t byte)
{
	if (sim->view_changed && sim->config.timed && sim->now - sim->view_at >= SETTLE_NS)
		sim_settle(sim);
	if (sim->model->write(sim, dc, byte))
		sim->status.pixel_bytes++;
	else
		sim_update(sim);
}

static void sim_restart(struct sim *sim, bool power_up)
{
	sim->busy_until = 0;
	sim->problem = NULL;
	sim->upset = false;
	sim_port_init(sim);
	sim->model->reset(sim, power_up);
	sim_update(sim);
}

void sim_reset_pin(struct sim *sim, bool asserted)
{
	sim_settle(sim);
	sim->in_reset = asserted;
	if (asserted) {
		sim->reset_at = sim->now;
		sim->reset_pulsed = true;
		sim_restart(sim, false);
		return;
	}

	/* A line that was low as the supply came only lengthens the power-on reset. */
	if (sim->reset_pulsed && sim_before(sim, sim->reset_at + sim->model->reset_low_ns))
		sim_error(sim, "reset pulse too short");
	sim->status.resets++;
	sim->ready_at = sim->now + sim->model->reset_wait_ns;
	sim_port_init(sim);
	sim_update(sim);
}

void sim_power(struct sim *sim, bool on, uint64_t now_ns)
{
	sim->now = now_ns;
	if (on == sim->powered)
		return;

	sim_settle(sim);
	sim->powered = on;
	sim->in_reset = !(sim->port.levels & SIM_BIT(SIM_RESET));
	sim->reset_pulsed = false;
	sim->ready_at = now_ns + sim->model->reset_wait_ns;
	sim_restart(sim, true);
}

size_t sim_size(void)
{
	size_t i, size = 0;

	for (i = 0; i < SIM_COUNT(sim_models); i++)
		if (sim_models[i]->size > size)
			size = sim_models[i]->size;
	return sizeof(struct sim) + size;
}

const char *sim_init(struct sim *sim, const struct sim_config *config, uint32_t levels,
		     uint64_t now_ns)
{
	const char *problem;
	unsigned int i;

	if ((unsigned int)config->chip >= SIM_COUNT(sim_models))
		return "unknown chip";
	if (!config->width || !config->height)
		return "the glass has no size";
	if (config->four_bit && !sim_parallel(config))
		return "only a parallel bus can have four data lines";
	problem = sim_models[config->chip]->check(config);
	if (problem)
		return problem;

	__builtin_memset(sim, 0, sim_size());
	sim->config = *config;
	sim->model = sim_models[config->chip];
	sim->random = config->seed;
	sim->top = 1;
	sim->status.contrast = -1;
	sim->port.levels = levels;
	for (i = 0; i < 256 * 8; i++)
		sim->spread[i / 8][i % 8] = (i / 8 >> (7 - i % 8)) & 1;
	sim_power(sim, true, now_ns);
	return NULL;
}

void sim_inject(struct sim *sim, enum sim_fault fault)
{
	if (fault == SIM_DROP_STROBE) {
		sim->port.drop = true;
		return;
	}

	sim_settle(sim);
	sim->model->inject(sim, fault);
	sim_update(sim);
	sim->view_changed = false;
	if (fault == SIM_CORRUPT_MODES)
		sim->upset = true;
}

const struct sim_status *sim_status(struct sim *sim, uint64_t now_ns)
{
	if (now_ns > sim->now)
		sim->now = now_ns;
	sim_update(sim);
	sim_settle(sim);
	return &sim->status;
}

void sim_clear_status(struct sim *sim)
{
	struct sim_status *status = &sim->status;

	sim_settle(sim);
	status->bytes = 0;
	status->pixel_bytes = 0;
	status->errors = 0;
	status->warnings = 0;
	status->resets = 0;
	status->shortcuts = 0;
	status->showed_noise = false;
	status->blanks = 0;
	status->longest_blank_ns = 0;
	sim->went_dark = false;
	sim->problem = NULL;
}

unsigned int sim_render(struct sim *sim, uint8_t *out)
{
	unsigned int y, width = sim->config.width, height = sim->config.height;

	sim_settle(sim);
	if (!sim->lit)
		__builtin_memset(out, sim->top == SIM_WHITE ? SIM_WHITE : 0, width * height);
	for (y = 0; sim->lit && y < height; y++)
		sim->model->line(sim, y, out + y * width);
	return sim->top;
}
