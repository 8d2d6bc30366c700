// SPDX-License-Identifier: GPL-2.0-only
/* Upsets of the chip, which the driver does not see, and the repair that undoes them. */

#include "screen.h"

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
	struct screen *s = screen_open(test, wiring_with(test->param_value, BOARD_MCP23017),
				       "repair-reset=0");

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

static void upset_modes_and_power(struct kunit *test, unsigned int host)
{
	struct screen *s = screen_open(test, wiring_with(test->param_value, host),
				       "repair-reset=0");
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

static void repairs_modes_and_power_loss(struct kunit *test)
{
	upset_modes_and_power(test, BOARD_BCM2711);
}

/* Without a reset, nothing tells an RA8803 which write is a register's number. */
static void lose_strobes(struct kunit *test, unsigned int host)
{
	const struct wiring *wiring = wiring_with(test->param_value, host);
	struct screen *s = screen_open(test, wiring, "");
	int i, hits = 0;

	if (board.wiring.sim.chip == SIM_RA8803 && !s->glcd->repair_reset)
		s = screen_open(test, wiring, "reset-gpios=14L");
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

static void repairs_a_lost_strobe(struct kunit *test)
{
	lose_strobes(test, 0);
}

static void repairs_on_an_rp1(struct kunit *test)
{
	upset_modes_and_power(test, BOARD_RP1);
	upset_modes_and_power(test, BOARD_RP1_PACED);
	lose_strobes(test, BOARD_RP1);
	lose_strobes(test, BOARD_RP1_PACED);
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

/* No wait saves the bytes after such an address, and the driver cannot know. */
static void t6963c_loses_bytes_until_a_repair(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("t6963c-8080"), "");

	board_set_defects((struct sim_defects){ .waits_every = 5 });
	screen_draw(s, DRM_RECT_INIT(0, 0, 16, 6), false);
	KUNIT_EXPECT_FALSE(test, screen_is_right(s));
	EXPECT_READS(test, "state", "on");
	screen_repair(s);
	screen_check(s);

	/* A repair that loses bytes after each of its own addresses does no harm. */
	board_set_defects((struct sim_defects){ .waits_every = 1 });
	screen_set(s, "repair", 1);
	screen_check(s);
}

/* The chip takes no other command in an auto mode, and has no reset line here. */
static void t6963c_blanks_after_any_lost_strobe(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("t6963c-dual"), "");
	unsigned int n;

	for (n = 1; ; n++) {
		board.drop_in = n;
		screen_draw(s, DRM_RECT_INIT(0, 0, 24, 1), true);
		if (board.drop_in)
			break;
		/* The first command of the blank is lost as well. */
		board.drop_in = 1;
		screen_blank(s, true);
		KUNIT_ASSERT_FALSE_MSG(test, board_status()->visible, "strobe %u", n);
		board_clear();
		screen_blank(s, false);
		screen_check(s);
	}
	KUNIT_EXPECT_GT(test, n, 7);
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

static struct kunit_case repair_cases[] = {
	KUNIT_CASE_PARAM(repairs_ram_in_place, small_wirings),
	KUNIT_CASE_PARAM(repairs_modes_and_power_loss, small_wirings),
	KUNIT_CASE_PARAM(repairs_a_lost_strobe, small_wirings),
	KUNIT_CASE_PARAM(repairs_on_an_rp1, each_driver),
	KUNIT_CASE(st7920_reversed_line_needs_a_reset),
	KUNIT_CASE(t6963c_loses_bytes_until_a_repair),
	KUNIT_CASE(t6963c_blanks_after_any_lost_strobe),
	KUNIT_CASE(requests_during_a_repair),
	KUNIT_CASE_PARAM(repairs_at_an_interval, each_driver),
	{ }
};

SCREEN_SUITE(repair);
