// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/module.h>

#include "clock.h"

struct test_clock test_clock = { .now = NSEC_PER_SEC, .tick = 1 };
EXPORT_SYMBOL_GPL(test_clock);

unsigned int test_failing_step;
EXPORT_SYMBOL_GPL(test_failing_step);

/*
 * Other tasks run while a driver waits. The kernel's own time goes a hundred
 * times slower, or long tests would meet KUnit's time limit.
 */
static void test_clock_advance(u64 ns)
{
	static u64 owed;
	unsigned long us;

	test_clock.now += ns;
	owed += ns;
	if (owed < 5 * NSEC_PER_MSEC)
		return;
	us = owed / 100 / NSEC_PER_USEC;
	owed = 0;
	usleep_range(us, us + 1);
}

ktime_t test_clock_read(void)
{
	return rounddown(test_clock.now, test_clock.tick);
}
EXPORT_SYMBOL_GPL(test_clock_read);

void test_clock_spin(u32 ns)
{
	ns = max(rounddown(ns, test_clock.tick), test_clock.tick / 7 + 1);
	test_clock.spun += ns;
	test_clock_advance(ns);
}
EXPORT_SYMBOL_GPL(test_clock_spin);

void test_clock_sleep(u32 us)
{
	might_sleep();
	test_clock.slept += (u64)us * NSEC_PER_USEC;
	test_clock_advance((u64)us * NSEC_PER_USEC);
}
EXPORT_SYMBOL_GPL(test_clock_sleep);

MODULE_DESCRIPTION("Clock for the glcd tests");
MODULE_LICENSE("GPL");
