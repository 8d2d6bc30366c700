// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for a key, a signal, input or a time. */
#include <err.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "glcdctl.h"

enum { SIGNALS, KEYS, INPUT };

static struct pollfd sources[] = {
	[SIGNALS] = { .fd = -1, .events = POLLIN },
	[KEYS] = { .fd = -1, .events = POLLIN },
	[INPUT] = { .fd = -1, .events = POLLIN },
};

static struct termios saved;

static void restore_terminal(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &saved);
}

double time_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

/* With 0, the deadline never comes. */
double deadline_in(double seconds)
{
	return seconds ? time_now() + seconds : INFINITY;
}

static void catch_signals(void)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	struct sigaction action;
	sigset_t signals;

	if (sources[SIGNALS].fd >= 0)
		return;
	/* A reader of our messages that has gone must not leave the picture behind. */
	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)	/* but respect nohup */
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, endings[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	sources[SIGNALS].fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (sources[SIGNALS].fd < 0)
		err(1, "signalfd");
}

/* From now on, data from @fd is WAKE_INPUT. */
void wait_for_input(int fd)
{
	catch_signals();
	sources[INPUT].fd = fd;
}

/* Returns whether there are keys: a script or a background job has none. */
bool wait_begin(void)
{
	struct termios raw;

	catch_signals();
	sources[INPUT].fd = -1;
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

/* A signal and the key q are WAKE_STOP. What is pending counts even after the deadline. */
enum wake wait_until(double deadline)
{
	int ms = isinf(deadline) ? -1 : MAX(0, ceil((deadline - time_now()) * 1000));
	char keys[16];

	fflush(stdout);
	if (poll(sources, ARRAY_SIZE(sources), ms) < 0)
		err(1, "poll");
	if (sources[SIGNALS].revents)
		return WAKE_STOP;
	if (sources[KEYS].revents) {
		bool quit = read(STDIN_FILENO, keys, sizeof(keys)) <= 0 || keys[0] == 'q';

		return quit ? WAKE_STOP : WAKE_KEY;
	}
	return sources[INPUT].revents ? WAKE_INPUT : WAKE_DEADLINE;
}

/* Waits for @seconds at most, unless that is 0. Returns false if the user wants to stop. */
bool wait_for_user(double seconds)
{
	return wait_until(deadline_in(seconds)) != WAKE_STOP;
}

/* Whether a signal has told us to end. */
bool wait_is_stopping(void)
{
	return poll(&sources[SIGNALS], 1, 0) > 0;
}
