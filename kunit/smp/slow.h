/* SPDX-License-Identifier: GPL-2.0-only */
/* ../stress.c is compiled with this first. Its pauses are meant for a far faster CPU. */
#include <unistd.h>

#define usleep(us)	usleep(10 * (us))
