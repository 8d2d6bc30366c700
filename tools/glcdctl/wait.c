// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for a key, a signal or a time. */
#include <err.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "glcdctl.h"

enum { SIGNALS, KEYS };

static struct pollfd sources[] = {
	[SIGNALS] = { .fd = -1, .events = POLLIN },
	[KEYS] = { .fd = -1, .events = POLLIN },
};

static struct termios saved;

static void restore_terminal(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &saved);
}

/* Returns whether there are keys: a script or a background job has none. */
bool wait_begin(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	struct termios raw;
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)	/* but respect nohup */
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, endings[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	sources[SIGNALS].fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (sources[SIGNALS].fd < 0)
		err(1, "signalfd");

	if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &saved))
		return false;
	raw = saved;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	atexit(restore_terminal);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	sources[KEYS].fd = STDIN_FILENO;
	return true;
}

/* Waits for @seconds at most, unless that is 0. Returns false if the user wants to stop. */
bool wait_for_user(double seconds)
{
	char keys[16];

	fflush(stdout);
	if (poll(sources, ARRAY_SIZE(sources), seconds ? (int)(seconds * 1000) : -1) < 0)
		err(1, "poll");
	if (sources[SIGNALS].revents)
		return false;
	return !sources[KEYS].revents ||
	       (read(STDIN_FILENO, keys, sizeof(keys)) > 0 && keys[0] != 'q');
}
