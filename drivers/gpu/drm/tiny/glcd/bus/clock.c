// SPDX-License-Identifier: GPL-2.0-only
/* Measuring the system's clock, and waiting by it. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/of.h>

#ifdef CONFIG_ARM64
#include <asm/arch_timer.h>
#endif

#include "clock.h"

/* A shorter wait is over before ndelay() has worked out how long it is. */
#define GLCD_POLL_NS		1000

/* From here on, sleeping is worth its two context switches. */
#define GLCD_SLEEP_NS		20000

/* A sleep may end later by its length divided by this. */
#define GLCD_SLACK		4

/* ndelay() is not meant for more than this. */
#define GLCD_SPIN_NS		1000000U

/* A clock with longer ticks is coarse. A Pi 3's ticks last 52 ns, a Pi 1's or Zero's 1000 ns. */
#define GLCD_COARSE_NS		500

/* How many ticks are measured. The fastest one counts, so an interrupt does no harm. */
#define GLCD_CLOCK_SAMPLES	32

/* The CPU may later run this many times as fast. A Pi Zero goes from 700 to 1000 MHz. */
#define GLCD_CPU_HEADROOM	2

/* The clock decides when a wait is over, since ndelay() can be a count short on ARM. */
void glcd_clock_wait(struct glcd_clock *clock, ktime_t deadline)
{
	s64 left;

	while ((left = deadline - glcd_clock_now(clock)) > 0) {
		u32 ns = left, us = DIV_ROUND_UP(ns, 1000);

		if (ns >= clock->poll_ns && ns >= GLCD_SLEEP_NS && !clock->never_sleeps)
			usleep_range(us, us + us / GLCD_SLACK);
		else if (ns >= clock->poll_ns)
			ndelay(min(ns, GLCD_SPIN_NS) - GLCD_POLL_NS / 2);
		else if (!clock->coarse.reading_ns)
			cpu_relax();	/* A coarse clock does this as part of each reading. */
	}
}

/*
 * Read a coarse clock. By its ticks alone, every wait would last one or two of
 * them. So add up only the time that has passed for certain since the last
 * reading: the ticks less one, or else the time that a reading takes.
 */
ktime_t glcd_clock_estimate(struct glcd_clock *clock)
{
	ktime_t system;

	cpu_relax();
	system = ktime_get();
	clock->coarse.now += max_t(s64, system - clock->coarse.last - clock->coarse.tick_ns,
				   clock->coarse.reading_ns);
	clock->coarse.last = system;
	return clock->coarse.now;
}

/*
 * About how long short waits that add up to @ns take in truth. A coarse clock credits its
 * readings with less than they take, by the headroom and by about a quarter more.
 */
u32 glcd_clock_span(const struct glcd_clock *clock, u32 ns)
{
	return clock->coarse.reading_ns ? ns * GLCD_CPU_HEADROOM * 5 / 4 : ns;
}

/* By about how much one long wait overruns. A coarse clock's delays lose up to two ticks. */
u32 glcd_clock_overrun(const struct glcd_clock *clock, u32 ns)
{
	return 2 * clock->coarse.tick_ns + (ns >= GLCD_SLEEP_NS ? ns / GLCD_SLACK : 0);
}

/* No step of the clock is smaller than its resolution. */
static u32 glcd_clock_measure_tick(struct glcd_clock *clock)
{
	s64 step, least = U32_MAX;
	ktime_t start;
	int i;

	for (i = 0; i < GLCD_CLOCK_SAMPLES; i++) {
		start = glcd_clock_now(clock);
		while (!(step = glcd_clock_now(clock) - start))
			cpu_relax();
		least = min(least, step);
	}
	/* Rounding may have taken a nanosecond off. */
	return least + 1;
}

/* The most readings that were seen to fit in one tick. */
static unsigned int glcd_clock_count_readings(struct glcd_clock *clock)
{
	unsigned int readings, most = 0;
	ktime_t start;
	int i;

	for (i = 0; i < GLCD_CLOCK_SAMPLES; i++) {
		start = clock->coarse.last;
		for (readings = 0; clock->coarse.last == start; readings++)
			glcd_clock_estimate(clock);
		most = max(most, readings);
	}
	return most;
}

/*
 * The kernel does not export the rate of arm64's counter, and "lpj=" can falsify
 * loops_per_jiffy. So look where the kernel looks: the device tree overrules the
 * register, which some firmware does not set.
 */
static void glcd_clock_init_counter(struct glcd_clock *clock)
{
#ifdef CONFIG_ARM64
	struct device_node *timer = of_find_compatible_node(NULL, NULL, "arm,armv8-timer") ?:
				    of_find_compatible_node(NULL, NULL, "arm,armv7-timer");
	u32 hz = arch_timer_get_cntfrq();

	of_property_read_u32(timer, "clock-frequency", &hz);
	of_node_put(timer);
	clock->ns_per_count = div_u64((u64)NSEC_PER_SEC << GLCD_CLOCK_SHIFT, hz);
	clock->counts_per_ns = DIV_ROUND_UP_ULL(BIT_ULL(2 * GLCD_CLOCK_SHIFT), clock->ns_per_count);
#endif
}

void glcd_clock_init(struct glcd_clock *clock)
{
	u32 tick;

	glcd_clock_init_counter(clock);
	tick = glcd_clock_measure_tick(clock);
	clock->lag = tick;
	/* On arm64, ndelay() would only poll the same counter, and for a sixth too long. */
	clock->poll_ns = IS_ENABLED(CONFIG_ARM64) ? GLCD_SLEEP_NS : GLCD_POLL_NS;
	if (IS_ENABLED(CONFIG_ARM64) || tick < GLCD_COARSE_NS)
		return;

	clock->coarse.tick_ns = tick;
	clock->coarse.reading_ns = max(tick / (glcd_clock_count_readings(clock) + 1) /
				       GLCD_CPU_HEADROOM, 1U);
	clock->lag = 0;
	/* A delay is credited with up to two ticks less than it took. */
	clock->poll_ns += 2 * tick;
}
