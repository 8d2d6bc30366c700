// SPDX-License-Identifier: GPL-2.0-only
/* Having another program turn an image into PNG. */
#include <err.h>
#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "image.h"

/* Runs a program with these as its standard input, output and error. Returns its wait status. */
static int run_program(const struct image *image, char *const argv[], const char *package,
		       FILE *const streams[3])
{
	posix_spawn_file_actions_t actions;
	int error, status;
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		lseek(fileno(streams[fd]), 0, SEEK_SET);
		posix_spawn_file_actions_adddup2(&actions, fileno(streams[fd]), fd);
	}
	error = posix_spawnp(&child, argv[0], &actions, NULL, argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (error == ENOENT)
		errx(1, "%s: reading this takes %s: sudo apt install %s", image->path, argv[0],
		     package);
	if (error)
		errx(1, "%s: cannot run %s: %s", image->path, argv[0], strerror(error));
	if (waitpid(child, &status, 0) < 0)
		err(1, "%s", argv[0]);
	return status;
}

/* @argv is a program from the Debian @package that reads the image and writes PNG. */
void decode_through(struct image *image, char *const argv[], const char *package)
{
	FILE *original = image->file, *png = temporary_file(), *messages = temporary_file();
	char reason[VALUE_MAX];

	if (run_program(image, argv, package, (FILE *[]){ original, png, messages })) {
		rewind(messages);
		if (!fgets(reason, sizeof(reason), messages))
			snprintf(reason, sizeof(reason), "%s failed", argv[0]);
		reason[strcspn(reason, "\n")] = '\0';
		image_fail(image, reason);
	}
	fclose(messages);

	rewind(png);
	image->file = png;
	decode_png(image);
	image->file = original;
	fclose(png);
}
