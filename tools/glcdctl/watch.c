// SPDX-License-Identifier: GPL-2.0-only
/*
 * show --follow: an image file that another program writes again and again.
 *
 * inotify tells at once when the file is rewritten or replaced. But a path can come to mean
 * another file in many ways, through any link or folder in it, so it is also looked up by turns.
 */
#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "glcdctl.h"

#define LOOK_SECONDS	0.1

struct watch {
	const char *path;
	int fd, number;
	struct stat seen, taken;	/* at the last look, and when the file was last read */
};

/* A file that is half written must not end the program, nor a FIFO stall it, so a child reads. */
struct loader {
	const struct request *request;
	unsigned int levels;
	struct picture picture;		/* shared with the child */
	pid_t child;
	int done;			/* a pipe that ends when the child does */
};

static bool same_file(const struct stat *one, const struct stat *other)
{
	return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool same_content(const struct stat *one, const struct stat *other)
{
	return same_file(one, other) && one->st_size == other->st_size &&
	       !memcmp(&one->st_mtim, &other->st_mtim, sizeof(one->st_mtim));
}

/* Returns whether the path has come to mean another file, or none. */
static bool look(struct watch *watch)
{
	const struct stat before = watch->seen;
	int number = inotify_add_watch(watch->fd, watch->path, IN_CLOSE_WRITE | IN_ATTRIB);

	if (number != watch->number)
		inotify_rm_watch(watch->fd, watch->number);
	watch->number = number;
	if (stat(watch->path, &watch->seen))
		watch->seen = (struct stat){ };
	return !same_file(&before, &watch->seen);
}

/* Takes the events that are waiting, and returns whether a writer has finished. */
static bool was_closed(const struct watch *watch)
{
	struct inotify_event event;	/* a file's events have no names */
	bool closed = false;

	while (read(watch->fd, &event, sizeof(event)) > 0)
		closed |= !!(event.mask & (IN_CLOSE_WRITE | IN_Q_OVERFLOW));
	return closed;
}

/* A change that inotify has not reported counts once the file has been still between two looks. */
static bool is_ready(struct watch *watch, bool after_pause)
{
	const struct stat before = watch->seen;
	const bool closed = was_closed(watch), other = look(watch);

	if (S_ISFIFO(watch->seen.st_mode))
		return true;
	if (!watch->seen.st_size)
		return false;
	return closed || other || (after_pause && same_content(&before, &watch->seen) &&
				   !same_content(&watch->taken, &watch->seen));
}

static void leave_at_once(void)
{
	_exit(1);
}

static void load_begin(struct loader *loader)
{
	int ends[2];

	loader->child = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (loader->child < 0)
		err(1, "cannot start a process to read %s", loader->request->args[0]);
	if (!loader->child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		/* It must not keep the card open, nor take the picture away as it ends. */
		dup3(ends[1], STDERR_FILENO + 1, O_CLOEXEC);
		closefrom(STDERR_FILENO + 2);
		atexit(leave_at_once);
		image_play(image_open(loader->request, loader->levels), &loader->picture, NULL,
			   NULL);
		_exit(0);
	}
	close(ends[1]);
	loader->done = ends[0];
}

/* Returns whether there is a new picture. */
static bool load_end(struct loader *loader)
{
	int status;

	close(loader->done);
	if (waitpid(loader->child, &status, 0) < 0)
		err(1, "cannot wait for the process that reads %s", loader->request->args[0]);
	loader->child = 0;
	return !status;
}

static void follow(struct watch *watch, struct loader *loader, const struct panel *panel)
{
	const struct request *request = loader->request;
	struct dither *dither = dither_new(&loader->picture, loader->levels, !request->no_dither);
	double end = deadline_in(request->seconds);
	bool opened = false;

	while (time_now() < end) {
		enum wake wake;

		wait_for_input(loader->child ? loader->done : watch->fd);
		wake = wait_until(MIN(end, deadline_in(LOOK_SECONDS)));
		if (wake == WAKE_STOP || wake == WAKE_KEY)
			break;
		if (!loader->child) {
			if (!is_ready(watch, wake == WAKE_DEADLINE))
				continue;
			watch->taken = watch->seen;
			load_begin(loader);
		} else if (wake == WAKE_INPUT) {
			const bool loaded = load_end(loader);

			if (!loaded && opened)
				continue;
			if (!loaded)
				picture_fill(&loader->picture,
					     request->background == WHITE ? WHITE : BLACK);
			if (!opened) {
				end -= time_now();	/* the wait for our turn does not count */
				screen_open(panel, request);
				end += time_now();
			}
			opened = true;
			dither_frame(dither, &loader->picture);
			screen_show(&loader->picture);
		} else if (!S_ISREG(watch->seen.st_mode) && look(watch)) {
			/* Nobody will write to a FIFO that has gone. */
			kill(loader->child, SIGKILL);
		}
	}
	free(dither);
}

void show_follow(const struct request *request)
{
	struct watch watch = { .path = request->args[0], .number = -1 };
	struct loader loader = { .request = request };
	struct picture *picture = &loader.picture;
	const struct panel *panel;

	if (request->keep || !strcmp(watch.path, "-"))
		errx(EXIT_USAGE, "show --follow takes the name of a file, and no --keep");
	panel = panel_choose(request->panel);
	loader.levels = panel_number(panel, "levels");
	*picture = screen_picture(panel, request);
	free(picture->pixels);
	picture->pixels = mmap(NULL, picture->width * picture->height, PROT_READ | PROT_WRITE,
			       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (picture->pixels == MAP_FAILED)
		out_of_memory();
	watch.fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	if (watch.fd < 0)
		err(1, "cannot follow %s", watch.path);

	wait_begin();
	look(&watch);
	watch.taken = watch.seen;
	load_begin(&loader);
	follow(&watch, &loader, panel);
}
