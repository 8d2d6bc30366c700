/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock that times the buses. It may stand still or start again during system sleep. */
#ifndef GLCD_CLOCK_H
#define GLCD_CLOCK_H

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/timex.h>

#define GLCD_CLOCK_SHIFT	20

/* A shorter wait is over before ndelay() has worked out how long it is. */
#define GLCD_POLL_NS		1000

/**
 * struct glcd_clock - nanoseconds from some origin
 * @scale: nanoseconds a count of arm64's system counter, in fixed point, rounded down
 * @tick: a reading is late by less than this
 */
struct glcd_clock {
	u32 scale, tick;
};

void glcd_clock_init(struct glcd_clock *clock);
void glcd_clock_delay(u32 ns);

/* A parallel byte takes five readings or more, and the counter costs a sixth of ktime_get(). */
static __always_inline ktime_t glcd_clock_now(struct glcd_clock clock)
{
	if (IS_ENABLED(CONFIG_ARM64))
		return mul_u64_u32_shr(get_cycles(), clock.scale, GLCD_CLOCK_SHIFT);
	return ktime_get();
}

/* The clock decides when a wait is over, since ndelay() can be a count short on ARM. */
static __always_inline void glcd_wait_until(struct glcd_clock clock, ktime_t deadline)
{
	s64 left;

	while ((left = deadline - glcd_clock_now(clock)) > 0) {
		if (left < GLCD_POLL_NS)
			cpu_relax();
		else
			glcd_clock_delay(left);
	}
}

#endif
