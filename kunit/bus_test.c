// SPDX-License-Identifier: GPL-2.0-only
/* The buses' timing, on hosts that make it hard. The models judge every edge. */

#include "screen.h"

static void with_posted_writes(struct kunit *test)
{
	screen_exercise(screen_open(test, wiring_with(test->param_value, BOARD_POSTED), ""));
}

static void on_an_expander(struct kunit *test)
{
	screen_exercise(screen_open(test, wiring_with(test->param_value, BOARD_EXPANDER), ""));
}

/* A Pi 3's clock, and a Pi 1's. */
static void with_a_coarse_clock(struct kunit *test)
{
	static const u32 ticks[] = { 52, 1000 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ticks); i++) {
		screen_close(test);
		test_clock.tick = ticks[i];
		with_posted_writes(test);
	}
}

/* Each time is kept, and is not wasted: the clock's tick adds a few nanoseconds. */
static const struct times_case {
	const char *name, *wiring, *more;
	struct board_times least;
} times_cases[] = {
	{ "sed1335 at 10 MHz", "sed1335-6800", "", { 0, 150, 10, 580 } },
	{ "sed1335 with no clock given", "sed1335", "", { 0, 150, 10, 884 } },
	{ "ra8803", "ra8803", "", { 0, 400, 10, 800 } },
	{ "st7529", "st7529-8080", "", { 0, 200, 20, 300 } },
	{ "slow 8080", "st7529-8080", "bus-setup-ns=700 bus-pulse-ns=900 bus-hold-ns=300",
	  { 700, 900, 300, 1000 } },
	{ "slow 6800", "sed1335-6800", "bus-setup-ns=50 bus-cycle-ns=30000",
	  { 50, 150, 10, 30000 } },
};

KUNIT_ARRAY_PARAM_DESC(times, times_cases, name);

static void keeps_times(struct kunit *test)
{
	const struct times_case *c = test->param_value;
	struct screen *s = screen_open(test, wiring_with(wiring_find(c->wiring), BOARD_POSTED),
				       c->more);

	board_clear();
	screen_fill(s);
	screen_check(s);
	KUNIT_EXPECT_GE(test, board.least.setup, c->least.setup);
	KUNIT_EXPECT_GE(test, board.least.hold, c->least.hold);
	KUNIT_EXPECT_GE(test, board.least.pulse, c->least.pulse);
	KUNIT_EXPECT_LE(test, board.least.pulse, c->least.pulse + 5);
	KUNIT_EXPECT_GE(test, board.least.cycle, c->least.cycle);
	KUNIT_EXPECT_LE(test, board.least.cycle, c->least.cycle * 101 / 100 + 5);
}

static void writes_only_lines_that_change(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("sed1335"), "");
	u64 yields = test_clock.yields;

	board_clear();
	screen_draw(s, DRM_RECT_INIT(0, 0, s->width, s->height), false);
	/* From 0x44 through 4c 46 00 00 42 to 9600 times ff. */
	KUNIT_EXPECT_LE(test, board.data_writes, 20);
	screen_fill(s);
	KUNIT_EXPECT_EQ(test, board.idle_writes, 0);
	KUNIT_EXPECT_GE(test, test_clock.yields - yields, 2 * 9600 / 64);
}

/* The time of a whole new frame, in microseconds. */
static unsigned int frame_us(struct screen *s)
{
	u64 start = test_clock.now;

	screen_set(s, "invert", s->look.invert ^= 1);
	screen_check(s);
	return (test_clock.now - start) / NSEC_PER_USEC;
}

static void st7920_sleeps_through_its_waits(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("st7920"), "");
	u64 spun = test_clock.spun;

	KUNIT_EXPECT_GT(test, frame_us(s), 1024 * 32);
	KUNIT_EXPECT_LT(test, test_clock.spun - spun, 1088 * 200);
}

static void ks0108_hides_its_busy_time(struct kunit *test)
{
	/* One chip after the other would take 1056 times as long as one byte. */
	KUNIT_EXPECT_LT(test, frame_us(screen_open(test, wiring_find("ks0108"), "")), 528 * 15);
}

/* The mode's rate is one that the bus can reach. */
static void refresh_rate_is_honest(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "");
	int hz = drm_mode_vrefresh(&s->glcd->kms.mode);

	KUNIT_EXPECT_GE(test, hz, 5);
	KUNIT_EXPECT_LE(test, hz, 60);
	KUNIT_EXPECT_LE(test, frame_us(s), USEC_PER_SEC / hz);
}

static const struct speed_case {
	const char *name, *wiring, *more;
	u32 hz;
} speed_cases[] = {
	{ "st7920 is capped", "st7920-spi", "", 599880 },
	{ "st7920 can be slower", "st7920-spi", "spi-max-frequency=100000", 100000 },
	{ "st7529 is capped", "st7529-4wire", "", 8000000 },
	{ "st7529 without a speed", "st7529-3wire", "-spi-max-frequency", 8000000 },
};

KUNIT_ARRAY_PARAM_DESC(speed, speed_cases, name);

static void spi_speed(struct kunit *test)
{
	const struct speed_case *c = test->param_value;

	screen_check(screen_open(test, wiring_find(c->wiring), c->more));
	KUNIT_EXPECT_EQ(test, board.spi_hz, c->hz);
}

static void spi_clock_left_low(struct kunit *test)
{
	const struct wiring *four = wiring_find("st7529-4wire");
	const struct wiring *three = wiring_find("st7529-3wire");

	screen_exercise(screen_open(test, wiring_with(four, BOARD_LATE_CLOCK), ""));
	screen_exercise(screen_open(test, wiring_with(three, BOARD_LATE_CLOCK), ""));
}

static void spi_select_per_byte(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("st7529-3wire-per-byte"), "");

	board_clear();
	screen_fill(s);
	KUNIT_EXPECT_EQ(test, board.transfers, board_status()->bytes);
}

static struct kunit_case bus_cases[] = {
	KUNIT_CASE_PARAM(with_posted_writes, small_wirings),
	KUNIT_CASE_PARAM(on_an_expander, small_wirings),
	KUNIT_CASE_PARAM(with_a_coarse_clock, small_wirings),
	KUNIT_CASE_PARAM(keeps_times, times_gen_params),
	KUNIT_CASE(writes_only_lines_that_change),
	KUNIT_CASE(st7920_sleeps_through_its_waits),
	KUNIT_CASE(ks0108_hides_its_busy_time),
	KUNIT_CASE_PARAM(refresh_rate_is_honest, every_wiring),
	KUNIT_CASE_PARAM(spi_speed, speed_gen_params),
	KUNIT_CASE(spi_clock_left_low),
	KUNIT_CASE(spi_select_per_byte),
	{ }
};

SCREEN_SUITE(bus);
