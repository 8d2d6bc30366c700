/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock that times the buses. It may stand still or start again during system sleep. */
#ifndef GLCD_CLOCK_H
#define GLCD_CLOCK_H

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/timex.h>

/* &glcd_clock.scale has this many bits after the point. */
#define GLCD_CLOCK_SHIFT	20

/**
 * struct glcd_clock - nanoseconds from some origin
 * @scale: nanoseconds for each count of arm64's system counter, rounded down
 * @lag: a reading is behind the true time by less than this
 * @poll_ns: a shorter wait only reads the clock until it is over
 * @coarse: for a system clock that ticks too slowly to time a strobe
 * @coarse.reading_ns: a reading takes at least this long; 0 if the clock is fine
 * @coarse.tick_ns: the system clock's resolution
 * @coarse.last: what the system clock said at the last reading
 * @coarse.now: the time that is known to have passed
 */
struct glcd_clock {
	u32 scale, lag, poll_ns;
	struct {
		u32 reading_ns, tick_ns;
		ktime_t last, now;
	} coarse;
};

void glcd_clock_init(struct glcd_clock *clock);
ktime_t glcd_clock_estimate(struct glcd_clock *clock);
ktime_t glcd_clock_approach(struct glcd_clock *clock, ktime_t deadline);

static __always_inline ktime_t glcd_clock_now(struct glcd_clock *clock)
{
	/* A byte takes five readings or more, and the counter costs a sixth of ktime_get(). */
	if (IS_ENABLED(CONFIG_ARM64))
		return mul_u64_u32_shr(get_cycles(), clock->scale, GLCD_CLOCK_SHIFT);
	return clock->coarse.reading_ns ? glcd_clock_estimate(clock) : ktime_get();
}

/* Read the clock in a loop. A coarse clock relaxes the CPU as part of each reading. */
static __always_inline ktime_t glcd_clock_poll(struct glcd_clock *clock)
{
	if (IS_ENABLED(CONFIG_ARM64) || !clock->coarse.reading_ns)
		cpu_relax();
	return glcd_clock_now(clock);
}

/* A time that is not before anything that has happened so far. Waits count from it. */
static __always_inline ktime_t glcd_clock_stamp(struct glcd_clock *clock)
{
	return glcd_clock_now(clock) + clock->lag;
}

/* About how long short waits that add up to @ns take in truth. */
static inline u32 glcd_clock_span(const struct glcd_clock *clock, u32 ns)
{
	return clock->coarse.reading_ns ? ns + 2 * clock->coarse.tick_ns : ns;
}

/* The clock decides when a wait is over, since ndelay() can be a count short on ARM. */
static __always_inline void glcd_wait_until(struct glcd_clock *clock, ktime_t deadline)
{
	ktime_t now = glcd_clock_now(clock);

	if (unlikely(deadline - now >= clock->poll_ns))
		now = glcd_clock_approach(clock, deadline);
	while (now < deadline)
		now = glcd_clock_poll(clock);
}

#endif
