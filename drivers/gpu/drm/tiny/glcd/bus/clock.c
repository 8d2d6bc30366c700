// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/minmax.h>

#include "clock.h"

/* From here on, sleeping is worth its two context switches. */
#define GLCD_SLEEP_NS	20000

/* Pass about @ns. */
void glcd_clock_delay(u32 ns)
{
	if (ns < GLCD_SLEEP_NS)
		ndelay(ns - GLCD_POLL_NS / 2);
	else
		usleep_range(DIV_ROUND_UP(ns, 1000), ns / 800);
}

void glcd_clock_init(struct glcd_clock *clock)
{
	s64 step, least = S64_MAX;
	ktime_t start;
	int i;

	/* On arm64 a delay loop is a count of the system counter. */
	if (IS_ENABLED(CONFIG_ARM64))
		clock->scale = div64_u64((u64)NSEC_PER_SEC << GLCD_CLOCK_SHIFT,
					 (u64)(loops_per_jiffy + 1) * HZ);

	/* No step of the clock is smaller than its resolution, which is 1 us on a Pi 1. */
	for (i = 0; i < 32; i++) {
		start = glcd_clock_now(*clock);
		while (!(step = glcd_clock_now(*clock) - start))
			cpu_relax();
		least = min(least, step);
	}
	clock->tick = least + 1;
}
