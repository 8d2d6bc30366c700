/* SPDX-License-Identifier: GPL-2.0-only */
/* A clock that moves only when a driver waits, as on an infinitely fast CPU. */
#ifndef GLCD_TEST_CLOCK_H
#define GLCD_TEST_CLOCK_H

#include <linux/atomic.h>
#include <linux/ktime.h>

struct test_clock {
	u64 now;
	u32 tick;	/* its resolution; above 1, ndelay() rounds down to it as on ARM */
	u64 spun, slept, yields;
	unsigned long interrupt_in;	/* After this many steps of the clock... */
	void (*interrupt)(void);	/* ...this is called, in the middle of a driver's wait. */
	atomic_t entered;		/* how many tasks the drivers have in drm_dev_enter() */
};

extern struct test_clock test_clock;

/* Counts the steps in hooks.h down, and the one that takes it to 0 fails. */
extern unsigned int test_failing_step;

ktime_t test_clock_read(void);
void test_clock_spin(u32 ns);
void test_clock_sleep(u32 us);

#endif
