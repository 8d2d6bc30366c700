/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock that times the buses. It may stand still or start again during system sleep. */
#ifndef GLCD_CLOCK_H
#define GLCD_CLOCK_H

#include <linux/ktime.h>
#include <linux/math64.h>

#include <clocksource/arm_arch_timer.h>

/* The two rates of arm64's counter have this many bits after the point. */
#define GLCD_CLOCK_SHIFT	20

/**
 * struct glcd_clock - nanoseconds from some origin
 * @ns_per_count: the period of arm64's system counter, rounded down
 * @counts_per_ns: its inverse, rounded up
 * @lag: a reading is behind the true time by less than this
 * @poll_ns: a shorter wait only reads the clock until it is over
 * @never_sleeps: the kernel has panicked, so even long waits spin
 * @coarse: for a system clock that ticks too slowly to time a strobe
 * @coarse.reading_ns: a reading takes at least this long; 0 if the clock is fine
 * @coarse.tick_ns: the system clock's resolution
 * @coarse.last: what the system clock said at the last reading
 * @coarse.now: the time that is known to have passed
 */
struct glcd_clock {
	u32 ns_per_count, counts_per_ns, lag, poll_ns;
	bool never_sleeps;
	struct {
		u32 reading_ns, tick_ns;
		ktime_t last, now;
	} coarse;
};

void glcd_clock_init(struct glcd_clock *clock);
ktime_t glcd_clock_estimate(struct glcd_clock *clock);
u32 glcd_clock_span(const struct glcd_clock *clock, u32 ns);
u32 glcd_clock_overrun(const struct glcd_clock *clock, u32 ns);
void glcd_clock_wait(struct glcd_clock *clock, ktime_t deadline);

static __always_inline ktime_t glcd_counts_to_ns(const struct glcd_clock *clock, u64 counts)
{
	return mul_u64_u32_shr(counts, clock->ns_per_count, GLCD_CLOCK_SHIFT);
}

static __always_inline ktime_t glcd_clock_now(struct glcd_clock *clock)
{
	/* A byte takes five readings or more, and the counter costs a sixth of ktime_get(). */
	if (IS_ENABLED(CONFIG_ARM64))
		return glcd_counts_to_ns(clock, arch_timer_read_counter());
	return clock->coarse.reading_ns ? glcd_clock_estimate(clock) : ktime_get();
}

/* A time that is not before anything that has happened so far. Waits count from it. */
static __always_inline ktime_t glcd_clock_stamp(struct glcd_clock *clock)
{
	return glcd_clock_now(clock) + clock->lag;
}

/* Wait on arm64. The loop compares bare counts, so that it ends as soon as it may. */
static __always_inline void glcd_wait_on_counter(struct glcd_clock *clock, ktime_t deadline)
{
	u64 last = arch_timer_read_counter();
	s64 left = deadline - glcd_counts_to_ns(clock, last);

	if (left <= 0)
		return;
	if (unlikely(left >= clock->poll_ns)) {
		glcd_clock_wait(clock, deadline);
		return;
	}
	last += left * clock->counts_per_ns >> GLCD_CLOCK_SHIFT;
	while (arch_timer_read_counter() <= last)
		cpu_relax();
}

static __always_inline void glcd_wait_until(struct glcd_clock *clock, ktime_t deadline)
{
	if (IS_ENABLED(CONFIG_ARM64))
		glcd_wait_on_counter(clock, deadline);
	else
		glcd_clock_wait(clock, deadline);
}

#endif
