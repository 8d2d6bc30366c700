// SPDX-License-Identifier: GPL-2.0-only
/* The status that tests of the drivers rely on, the faults, and random traffic. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

/* The status is printed as words, and each case names those that it must contain. */
static const struct status_case {
	const struct panel *panel;
	const char *script, *words;
} cases[] = {
	{ &sed1335, "", "visible=1 noise=0 dc=0 contrast=-1 hz=1915" },
	{ &sed1335, "dc1 42 dc0 00*5", "bytes=6 pixels=5" },
	{ &sed1335, "dc1 44 dc0 49 02", "noise=1" },
	{ &sed1335, "dc1 44 dc0 48 02", "noise=0" },
	{ &sed1335, "dc1 44 dc0 49 02 dc1 at=1000000 44 dc0 00 00", "noise=1" },
	{ &sed1335, "dc1 58 at=5000 59 58 at=4000 59", "blanks=2 longest=5000" },
	{ &sed1335, "dc1 53", "visible=0 noise=0 dc=1" },
	{ &sed1335, "reset=200000", "resets=1 visible=0" },
	{ &sed1335, "dc1 4c power=0 power=1", "bytes=1 pixels=0 resets=0 visible=0" },
	{ &ra8803, "d0 07 90 ff", "contrast=7 hz=1470" },
	{ &ra8803_4bit, "dc1 00 00", "bytes=2 pixels=2" },
	{ &ra8803_busy, "dc1 00", "busy=1" },
	{ &ra8803_busy, "01 e3", "busy=0" },
	{ &ra8803, "01 e3", "busy=1" },
	{ &st7529, "81 dc1 0f 04", "visible=1 noise=0 dc=0 contrast=271 hz=59" },
	{ &st7529_trimmed, "", "contrast=248" },
	{ &st7529_trimmed, "81 dc1 0f 04", "contrast=271" },
	{ &st7529, "d2", "visible=0 noise=0 dc=1" },
	{ &st7529, "bc dc1 02 00 01", "noise=1" },
	{ &st7529_spi3, "5c dc1 00 00", "bytes=3 pixels=2" },
	{ &st7920_serial, "80 80 dc1 00 00", "bytes=12 pixels=2" },
	{ &st7920_192, "e=1 80 80 e=2 80 80 dc1 00 00", "bytes=6 pixels=2" },
	{ &st7920, "^30 0c", "visible=0 noise=1" },
	{ &ks0108, "40 dc1 00", "bytes=2 pixels=1" },
	{ &ks0108, "^dc0/cs10 3f", "visible=1 noise=1" },
	{ &t6963c, "b0 dc0 00 00 dc1 b2 dc0 00 dc1 c0", "bytes=6 pixels=3" },
	{ &t6963c, "90", "visible=0 noise=0 dc=0" },
	{ &t6963c, "pin=reset", "visible=0 noise=0 dc=1" },
	{ &t6963c, "dc0 01 00 dc1 42", "noise=1" },
};

static const struct panel *const panels[] = {
	&sed1335, &sed1335_dual, &s1d13700, &ra8803, &ra8803_4bit, &st7529, &st7529_spi4,
	&st7529_spi3, &st7529_flipped, &st7920, &st7920_4bit, &st7920_serial, &ks0108,
	&st7920_192, &ks0108_256, &ks0108_32, &t6963c, &t6963c_6, &t6963c_dual,
};

static bool has_status(const struct status_case *test)
{
	struct host *host = panel_open(test->panel, *test->script == '^' ? "^" : "", 0);
	const struct sim_status *s;
	char seen[300], words[100];
	int n;

	sim_clear_status(host->sim);
	host_play(host, test->script + (*test->script == '^'));
	s = host_look(host);
	n = sprintf(seen, "bytes=%ju pixels=%ju resets=%u visible=%d noise=%d dc=%d ",
		    (uintmax_t)s->bytes, (uintmax_t)s->pixel_bytes, s->resets, s->visible,
		    s->showed_noise, s->dc_on_glass);
	sprintf(seen + n, "contrast=%d hz=%u blanks=%u longest=%ju busy=%d ", s->contrast,
		s->frame_hz, s->blanks, (uintmax_t)s->longest_blank_ns, s->busy);
	snprintf(words, sizeof(words), "%s ", test->words);
	host_close(host);
	if (!strstr(seen, words))
		printf("# %s\n", seen);
	return strstr(seen, words);
}

/* Whether @script changes the picture. */
static bool changes(struct host *host, const char *script)
{
	static uint8_t before[sizeof(host->glass)];

	host_look(host);
	memcpy(before, host->glass, sizeof(before));
	host_play(host, script);
	host_look(host);
	return memcmp(before, host->glass, sizeof(before));
}

static bool shows_faults(const struct panel *panel)
{
	struct host *host = panel_open(panel, "", 0);
	bool ok = host_look(host)->visible && !host_look(host)->showed_noise &&
		  host_reported(host, "") && changes(host, "fault=ram") &&
		  changes(host, "fault=modes");

	host_close(host);
	return ok;
}

/* The sanitizers watch that no traffic and no register noise takes a model out of bounds. */
static bool survives(const struct panel *panel)
{
	struct panel readable = *panel;
	unsigned int i, n, top;
	struct host *host;
	char script[20];
	bool ok = true;

	readable.config.readable = panel->config.bus <= SIM_6800;
	host = panel_open(&readable, "", 0);
	srand(1);
	for (i = 0; i < 20000; i++) {
		sprintf(script, "dc%d %02x", rand() % 2, rand() % 256);
		host_play(host, i % 50 ? script : "fault=modes");
		if (readable.config.readable && i % 3 == 0)
			host_play(host, rand() % 2 ? "dc0 r" : "dc1 r*3");
		if (i % 25)
			continue;
		top = sim_render(host->sim, host->glass);
		for (n = 0; n < host->config.width * host->config.height; n++)
			ok &= host->glass[n] <= top;
	}
	ok &= host_look(host)->errors > 0;
	host_close(host);
	return ok;
}

static bool refuses_bad_glass(void)
{
	static const struct sim_config bad[] = {
		{ SIM_SED1335, SIM_8080, 641, 8 }, { SIM_SED1335, SIM_SPI4, 8, 8 },
		{ SIM_RA8803, SIM_8080, 8, 241 }, { SIM_RA8803, SIM_8080, 0, 8 },
		{ SIM_ST7529, SIM_8080, 240, 160, .seg_offset = 16 },
		{ SIM_ST7920, SIM_SERIAL, 256, 64 }, { SIM_ST7920, SIM_6800, 122, 64 },
		{ SIM_KS0108, SIM_6800, 320, 64 }, { SIM_KS0108, SIM_6800, 192, 32 },
		{ SIM_ST7529, SIM_SPI4, 240, 160, .readable = true },
		{ SIM_T6963C, SIM_8080, 481, 8, .dots = 6 }, { SIM_T6963C, SIM_8080, 8, 130 },
		{ SIM_T6963C, SIM_6800, 8, 8 }, { -1, SIM_8080, 8, 8 },
	};
	struct sim *sim = malloc(sim_size());
	bool ok = sim;
	size_t i;

	for (i = 0; ok && i < COUNT(bad); i++)
		ok = sim_init(sim, &bad[i], 0, 0);
	free(sim);
	return ok;
}

static bool ignores_time(void)
{
	struct sim_config config = st7920.config;
	struct host *host;
	bool ok;

	config.timed = false;
	host = host_open(&config);
	host_play(host, "reset=0 at=4000 30 at=4000 01 at=4000 06");
	ok = host_reported(host, "");
	host_close(host);
	return ok;
}

void test_status(void)
{
	char name[200];
	size_t i;

	for (i = 0; i < COUNT(cases); i++) {
		snprintf(name, sizeof(name), "status %zu, %s", i + 1, cases[i].words);
		result(has_status(&cases[i]), cases[i].panel->name, name);
	}
	for (i = 0; i < COUNT(panels); i++) {
		result(shows_faults(panels[i]), panels[i]->name, "clean start, visible faults");
		result(survives(panels[i]), panels[i]->name, "random traffic");
	}
	result(refuses_bad_glass(), "all", "impossible panels are refused");
	result(ignores_time(), "all", "an untimed model has no waits");
}
