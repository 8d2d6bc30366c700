// SPDX-License-Identifier: GPL-2.0-only
/* Bus errors, which the driver sees, and upsets of the chip, which it does not. */

#include "screen.h"

/* Without "thorough", this many of the transfers fail, and others with each seed. */
#define SAMPLES	6

static struct screen *open_fallible(struct kunit *test, const struct wiring *wiring,
				    const char *more)
{
	struct screen *s = screen_open(test, wiring_with(wiring, BOARD_EXPANDER), more);

	screen_draw(s, DRM_RECT_INIT(1, 1, 9, 5), true);
	return s;
}

/* Run @action once to count its transfers, and then with each of them failing. */
static void fail_in_turn(struct screen *s, void (*action)(struct screen *s, unsigned long fail_at))
{
	unsigned long count, n = 1, stride = 1, done = 0;

	action(s, 0);
	count = board.transfers;
	if (!thorough) {
		stride = count / SAMPLES + 1;
		n += pick(&s->rng, stride);
	}
	/* The count depends a little on the levels that the last try left on the lines. */
	for (; n <= count || board.cut_short; n += stride) {
		action(s, n);
		if (!board.cut_short)
			continue;
		screen_await_retry(s);
		KUNIT_ASSERT_EQ_MSG(s->test, s->glcd->state, GLCD_ON, "transfer %lu", n);
		KUNIT_ASSERT_TRUE_MSG(s->test, screen_is_right(s), "transfer %lu", n);
		KUNIT_ASSERT_STREQ_MSG(s->test, board.rule, "", "transfer %lu", n);
		KUNIT_ASSERT_LE(s->test, board.log_lines, 1);
		done++;
	}
	KUNIT_EXPECT_GT(s->test, done, 0);
	KUNIT_EXPECT_EQ(s->test, s->glcd->errors, done);
	if (thorough)
		kunit_info(s->test, "figure: %s: %lu transfers failed\n", board.wiring.name, done);
}

static void start(struct screen *s, unsigned long fail_at)
{
	screen_blank(s, true);
	board_clear();
	board.fail_at = fail_at;
	screen_blank(s, false);
}

static void start_up_errors(struct kunit *test)
{
	fail_in_turn(open_fallible(test, test->param_value, ""), start);
}

static void update(struct screen *s, unsigned long fail_at)
{
	board_clear();
	board.fail_at = fail_at;
	reference_scribble(&s->src, &DRM_RECT_INIT(0, 0, 11, 2), &s->rng);
	reference_scribble(&s->src, &DRM_RECT_INIT(s->width - 8, s->height - 6, 8, 6), &s->rng);
	KUNIT_ASSERT_EQ(s->test, screen_commit(s, NULL, 0), 0);
}

static void update_errors(struct kunit *test)
{
	fail_in_turn(open_fallible(test, test->param_value, ""), update);
}

/* Here the kernel's own timers do the retrying. */
static void backs_off(struct kunit *test)
{
	struct screen *s = open_fallible(test, test->param_value, "");

	/* Let the rate limit forget the other tests. */
	ssleep(6);
	board_clear();
	board.fail_at = 2;
	board.fail_more = ULONG_MAX;
	screen_fill(s);
	EXPECT_READS(test, "state", "failed");

	/* After 0.1, 0.3, 0.7, 1.5, 3.1, 6.3 and 12.7 s, and then every 10 s. */
	ssleep(2);
	EXPECT_READS(test, "errors", "5");
	screen_fill(s);
	ssleep(38);
	EXPECT_READS(test, "errors", "10");
	KUNIT_EXPECT_EQ(test, screen_write("repair", "1"), -EIO);
	KUNIT_EXPECT_EQ(test, board.log_lines, 1);
	KUNIT_EXPECT_NOT_NULL(test, strstr(board.log, "cannot reach the panel"));

	board.fail_at = 0;
	ssleep(12);
	EXPECT_READS(test, "state", "on");
	screen_check(s);
}

static void errors_while_turning_off(struct kunit *test)
{
	struct screen *s = open_fallible(test, test->param_value, "vdd-supply");

	ssleep(6);
	board_clear();
	board.fail_at = 1;
	screen_blank(s, true);
	KUNIT_EXPECT_NOT_NULL(test, strstr(board.log, "cannot turn the panel off"));
	KUNIT_EXPECT_FALSE(test, board.supplied);
	screen_blank(s, false);
	screen_check(s);
}

static void busy_stuck(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("ra8803-6800"), "");

	ssleep(6);
	board.busy_stuck = true;
	screen_fill(s);
	ssleep(5);
	EXPECT_READS(test, "state", "failed");
	KUNIT_EXPECT_EQ(test, board.log_lines, 1);
	KUNIT_EXPECT_NOT_NULL(test, strstr(board.log, "BUSY is stuck"));

	board.busy_stuck = false;
	screen_await_retry(s);
	screen_check(s);
}

static void supply_fails(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("ks0108"), "vdd-supply backlight");

	screen_blank(s, true);
	board.supply_broken = true;
	screen_blank(s, false);
	screen_await_retry(s);
	KUNIT_EXPECT_FALSE(test, board.backlit);

	board.supply_broken = false;
	screen_await_retry(s);
	screen_check(s);
	KUNIT_EXPECT_TRUE(test, board.backlit);
}

/* How long a repair without a reset may leave the glass dark. */
static u64 allowed_blank_ns(const struct sim_config *sim)
{
	if (sim->chip == SIM_SED1335 || sim->chip == SIM_S1D13700)
		return 250 * NSEC_PER_USEC;
	if (sim->chip == SIM_ST7529 && !sim->external_supply)
		return 2100 * NSEC_PER_USEC;
	return sim->chip == SIM_ST7920 && sim->four_bit ? 25 * NSEC_PER_MSEC : 0;
}

static void repairs_ram_in_place(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "repair-reset=0");

	screen_fill(s);
	screen_scroll(s, 8);
	board_inject(SIM_CORRUPT_RAM);
	KUNIT_ASSERT_FALSE(test, screen_is_right(s));
	board_clear();
	screen_set(s, "repair", 1);
	screen_check(s);
	KUNIT_EXPECT_LE(test, board_status()->longest_blank_ns,
			allowed_blank_ns(&board.wiring.sim));
}

static void repairs_modes_and_power_loss(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "repair-reset=0");
	int i;

	screen_fill(s);
	screen_scroll(s, 8);
	for (i = 0; i < (thorough ? 200 : 6); i++) {
		if (i)
			board_inject(SIM_CORRUPT_MODES);
		else
			board_cut_power();
		screen_repair(s);
		screen_check(s);
	}
	screen_exercise(s);
}

/* Without a reset, nothing tells an RA8803 which write is a register's number. */
static void repairs_a_lost_strobe(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "");
	int i, hits = 0;

	if (board.wiring.sim.chip == SIM_RA8803 && !s->glcd->repair_reset)
		s = screen_open(test, test->param_value, "reset-gpios=14L");
	screen_fill(s);
	for (i = 1; i < 200; i += thorough ? 1 : i / 2 + 1) {
		board.drop_in = i;
		screen_draw(s, DRM_RECT_INIT(0, 1, 12, 6), true);
		board.drop_in = 0;
		screen_draw(s, DRM_RECT_INIT(4, 0, 8, 3), true);
		hits += !screen_is_right(s);
		screen_repair(s);
		screen_check(s);
	}
	KUNIT_EXPECT_GT(test, hits, 0);
	screen_exercise(s);
}

static void st7920_reversed_line_needs_a_reset(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("st7920"), "");

	board_inject(SIM_TOGGLE_LINE);
	screen_repair(s);
	KUNIT_EXPECT_FALSE(test, screen_is_right(s));
	screen_set(s, "repair_reset", 1);
	screen_repair(s);
	screen_check(s);
}

/* Neither is lost: the drawing does not wait, and the second repair is a whole one. */
static void requests_during_a_repair(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("st7529-8080"),
				       "repair-reset=1 repair-interval-ms=1000");

	board_clear();
	while (!board_status()->resets)
		usleep_range(1000, 1001);
	screen_fill(s);
	EXPECT_READS(test, "state", "starting");
	screen_set(s, "repair", 1);
	KUNIT_EXPECT_EQ(test, board_status()->resets, 2);
	screen_check(s);
}

static void repairs_at_an_interval(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "repair-interval-ms=3000");
	int i;

	for (i = 0; i < 2; i++) {
		board_inject(SIM_CORRUPT_RAM);
		ssleep(1);
		KUNIT_EXPECT_FALSE(test, screen_is_right(s));
		msleep(2500);
		screen_check(s);
	}
	screen_set(s, "repair_interval_ms", 0);
	board_clear();
	ssleep(20);
	KUNIT_EXPECT_EQ(test, board_status()->bytes, 0);
}

static struct kunit_case fault_cases[] = {
	KUNIT_CASE_PARAM(start_up_errors, small_wirings),
	KUNIT_CASE_PARAM(update_errors, small_wirings),
	KUNIT_CASE_PARAM(backs_off, each_driver),
	KUNIT_CASE_PARAM(errors_while_turning_off, each_driver),
	KUNIT_CASE(busy_stuck),
	KUNIT_CASE(supply_fails),
	{ }
};

SCREEN_SUITE(fault);

static struct kunit_case repair_cases[] = {
	KUNIT_CASE_PARAM(repairs_ram_in_place, small_wirings),
	KUNIT_CASE_PARAM(repairs_modes_and_power_loss, small_wirings),
	KUNIT_CASE_PARAM(repairs_a_lost_strobe, small_wirings),
	KUNIT_CASE(st7920_reversed_line_needs_a_reset),
	KUNIT_CASE(requests_during_a_repair),
	KUNIT_CASE_PARAM(repairs_at_an_interval, each_driver),
	{ }
};

SCREEN_SUITE(repair);
