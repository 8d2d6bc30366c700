// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: glass NAME=VALUE[,NAME=VALUE]... [second panel]... <trace
 *
 * Turn QEMU's trace of a Pi 3's register writes into pin levels for the models.
 * The serial console is in the same trace and is copied to standard output. Each
 * MARK in it, and the end of the trace, is followed there by a snapshot: for each
 * panel a line of JSON and its pixels. After a LIVE, changes bring snapshots too.
 */
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "sim.h"

#define GPFSEL0		0x3f200000
#define GPFSEL2		0x3f200008
#define GPSET0		0x3f20001c
#define GPCLR0		0x3f200028
#define GPPUD		0x3f200094
#define GPPUDCLK0	0x3f200098
#define UART_DR		0x3f201000
#define FSEL_OUTPUT	1
#define PUD_UP		2
#define PULL_UPS	0x1ff	/* GPIO 0 to 8 after reset; the others are pulled down */

#define MARK		0x1e
#define LIVE		0x1f
#define MAX_PANELS	4
#define MAX_PIXELS	(640 * 256)
#define PIPE_BYTES	(1024 * 1024)
#define LIVE_MS		50

struct panel {
	struct sim_config config;
	struct sim *sim;
	uint32_t gpio[SIM_PIN_COUNT];	/* the bit of each pin's GPIO; 0 if it is tied off */
	uint32_t tied;			/* pins that are tied high */
	uint32_t vdd;			/* the bit of the GPIO that switches the supply, or 0 */
	uint32_t levels;
	bool powered;
	char rule[160];			/* the last one broken */
};

static struct panel panels[MAX_PANELS];
static int panel_count;
static uint32_t latch, outputs, pulls = PULL_UPS, pull_mode;
static uint64_t writes;
static bool live;

static uint32_t gpio_levels(void)
{
	return (latch & outputs) | (pulls & ~outputs);
}

static uint32_t pin_levels(const struct panel *panel)
{
	uint32_t gpio = gpio_levels(), levels = panel->tied;

	for (int pin = 0; pin < SIM_PIN_COUNT; pin++)
		levels |= !!(gpio & panel->gpio[pin]) << pin;
	return levels;
}

static void drive(struct panel *panel)
{
	bool powered = !panel->vdd || (gpio_levels() & panel->vdd);
	uint32_t levels = pin_levels(panel);

	if (powered != panel->powered)
		sim_power(panel->sim, powered, 0);
	if (levels != panel->levels)
		sim_pins(panel->sim, levels, 0);
	panel->powered = powered;
	panel->levels = levels;
}

static void report(void *context, bool error, const char *rule)
{
	struct panel *panel = context;

	if (!error)
		return;
	snprintf(panel->rule, sizeof(panel->rule), "%s", rule);
	for (char *quote; (quote = strpbrk(panel->rule, "\"\\"));)
		*quote = '\'';
}

static void configure(struct panel *panel, const char *name, unsigned int value)
{
	struct sim_config *config = &panel->config;
	const struct { const char *name; bool *flag; unsigned int *number; } fields[] = {
		{ "width", .number = &config->width },
		{ "height", .number = &config->height },
		{ "osc_hz", .number = &config->osc_hz },
		{ "seg_offset", .number = &config->seg_offset },
		{ "row_offset", .number = &config->row_offset },
		{ "com_order", .number = &config->com_order },
		{ "tied", .number = &panel->tied },
		{ "vdd", .number = &panel->vdd },
		{ "four_bit", .flag = &config->four_bit },
		{ "dual_scan", .flag = &config->dual_scan },
		{ "flip_x", .flag = &config->flip_x },
		{ "flip_y", .flag = &config->flip_y },
		{ "external_supply", .flag = &config->external_supply },
	};
	unsigned int n;

	for (n = 0; n < sizeof(fields) / sizeof(*fields); n++) {
		if (strcmp(name, fields[n].name))
			continue;
		if (fields[n].flag)
			*fields[n].flag = value;
		else
			*fields[n].number = value;
		return;
	}
	if (!strcmp(name, "chip"))
		config->chip = value;
	else if (!strcmp(name, "bus"))
		config->bus = value;
	else if (sscanf(name, "pin%u", &n) == 1 && n < SIM_PIN_COUNT && value < 30)
		panel->gpio[n] = 1 << value;
	else if (sscanf(name, "cs_mask%u", &n) == 1 && n < sizeof(config->cs_mask))
		config->cs_mask[n] = value;
	else if (sscanf(name, "cs_match%u", &n) == 1 && n < sizeof(config->cs_match))
		config->cs_match[n] = value;
	else
		errx(2, "cannot use %s=%u", name, value);
}

static void add_panel(char *settings)
{
	struct panel *panel = &panels[panel_count];
	const char *problem;
	unsigned int value;
	char name[32];

	if (panel_count++ == MAX_PANELS)
		errx(2, "more than %d panels", MAX_PANELS);
	for (char *item; (item = strsep(&settings, ","));) {
		if (sscanf(item, "%31[^=]=%u", name, &value) != 2)
			errx(2, "'%s' is not NAME=VALUE", item);
		configure(panel, name, value);
	}
	panel->config.seed = panel_count;
	panel->config.report = report;
	panel->config.context = panel;
	panel->levels = pin_levels(panel);
	panel->powered = true;
	panel->sim = calloc(1, sim_size());
	if (!panel->sim)
		err(1, "no memory for a model");
	problem = sim_init(panel->sim, &panel->config, panel->levels, 0);
	if (problem)
		errx(2, "no model of this panel: %s", problem);
	drive(panel);
}

static void snapshot(void)
{
	static uint8_t pixels[MAX_PIXELS];

	putchar(MARK);
	for (struct panel *panel = panels; panel < panels + panel_count; panel++) {
		const struct sim_status *status = sim_status(panel->sim, 0);
		unsigned int top = sim_render(panel->sim, pixels);

		printf("{\"top\":%u,\"bytes\":%" PRIu64 ",\"writes\":%" PRIu64 ",\"gpio\":%u,", top,
		       status->bytes, writes, gpio_levels());
		printf("\"visible\":%d,\"showed_noise\":%d,\"dc_on_glass\":%d,\"contrast\":%d,",
		       status->visible, status->showed_noise, status->dc_on_glass,
		       status->contrast);
		printf("\"errors\":%u,\"rule\":\"%s\"}\n", status->errors, panel->rule);
		fwrite(pixels, panel->config.width, panel->config.height, stdout);
	}
}

static void select_functions(unsigned int first, uint32_t value)
{
	for (unsigned int gpio = first; gpio < first + 10; gpio++, value >>= 3)
		outputs = (outputs & ~(1 << gpio)) | ((value & 7) == FSEL_OUTPUT) << gpio;
}

static void write_register(uint32_t address, uint32_t value)
{
	switch (address) {
	case UART_DR:
		if ((char)value == MARK)
			snapshot();
		else if ((char)value == LIVE)
			live = true;
		else
			putchar(value);
		return;
	case GPFSEL0 ... GPFSEL2:
		select_functions((address - GPFSEL0) / 4 * 10, value);
		break;
	case GPSET0:
		latch |= value;
		break;
	case GPCLR0:
		latch &= ~value;
		break;
	case GPPUD:
		pull_mode = value;
		return;
	case GPPUDCLK0:
		pulls = pull_mode == PUD_UP ? pulls | value : pulls & ~value;
		break;
	default:
		return;
	}
	writes++;
	for (int i = 0; i < panel_count; i++)
		drive(&panels[i]);
}

/* memory_region_ops_write cpu 0 mr 0x55d0 addr 0x3f20001c value 0x20 size 4 name 'bcm2835_gpio' */
static void parse(char *line)
{
	char *at = strstr(line, " addr ");
	uint32_t address;

	if (!at)
		return;
	address = strtoul(at + strlen(" addr "), &at, 16);
	if (!strncmp(at, " value ", strlen(" value ")))
		write_register(address, strtoul(at + strlen(" value "), NULL, 16));
}

/* Decode what has arrived. Returns false at the end of the trace. */
static bool decode(void)
{
	static char buffer[PIPE_BYTES];
	static size_t kept;
	ssize_t got = read(STDIN_FILENO, buffer + kept, sizeof(buffer) - kept);
	char *line = buffer, *end = buffer + kept + got, *newline;

	if (got <= 0)
		return false;
	for (; (newline = memchr(line, '\n', end - line)); line = newline + 1) {
		*newline = '\0';
		parse(line);
	}
	kept = end - line;
	memmove(buffer, line, kept);
	return true;
}

static void snapshot_if_due(void)
{
	static uint64_t shown, last_ms;
	struct timespec now;
	uint64_t now_ms;

	clock_gettime(CLOCK_MONOTONIC, &now);
	now_ms = now.tv_sec * 1000 + now.tv_nsec / 1000000;
	if (writes == shown || now_ms - last_ms < LIVE_MS)
		return;
	shown = writes;
	last_ms = now_ms;
	snapshot();
}

int main(int argc, char **argv)
{
	struct pollfd trace = { .fd = STDIN_FILENO, .events = POLLIN };

	for (int i = 1; i < argc; i++)
		add_panel(argv[i]);
	fcntl(STDIN_FILENO, F_SETPIPE_SZ, PIPE_BYTES);
	while (poll(&trace, 1, LIVE_MS) <= 0 || decode()) {
		if (live)
			snapshot_if_due();
		fflush(stdout);
		/* QEMU writes line by line. Waking up for each costs more than emulating it. */
		usleep(2000);
	}
	snapshot();
	return 0;
}
