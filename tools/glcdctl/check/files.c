// SPDX-License-Identifier: GPL-2.0-only
/* Reading the files of the system under test. A file that is missing is no error here. */
#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "check.h"

#define CHUNK		8192	/* /dev/kmsg refuses a read that is shorter than its record */
#define MAX_BYTES	(16 << 20)

static const char *root = "";

void files_set_root(const char *folder)
{
	char *real = realpath(folder, NULL);

	if (!real || access(format("%s/.", real), R_OK))
		err(EXIT_USAGE, "--root %s", folder);
	root = strcmp(real, "/") ? real : "";
}

/* Under another root the check only reads files: it opens no device and runs no self-test. */
bool is_this_system(void)
{
	return !*root;
}

char *rooted(const char *path)
{
	return format("%s%s", root, path);
}

bool file_exists(const char *path)
{
	return !access(rooted(path), F_OK);
}

/* The content with a NUL after it, or NULL with errno set. @size may be NULL. */
char *file_read(const char *path, size_t *size)
{
	int fd = open(rooted(path), O_RDONLY | O_NONBLOCK | O_CLOEXEC), error;
	char *data = NULL;
	size_t length = 0;
	ssize_t got;

	if (fd < 0)
		return NULL;
	/* The kernel's log says EPIPE where it has lost records, and EAGAIN at its end. */
	do {
		data = realloc(data, length + CHUNK + 1);
		if (!data)
			errx(1, "out of memory");
		got = read(fd, data + length, CHUNK);
		length += got > 0 ? got : 0;
	} while ((got > 0 || (got < 0 && errno == EPIPE)) && length < MAX_BYTES);
	error = got < 0 && errno != EAGAIN ? errno : 0;
	close(fd);
	data = realloc(data, length + 1) ?: data;
	data[length] = '\0';
	errno = error;
	if (size)
		*size = length;
	return error ? NULL : data;
}

/* The first line, or "" if there is none. */
char *file_line(const char *path)
{
	char *text = file_read(path, NULL) ?: allocate(1, 1);

	text[strcspn(text, "\n")] = '\0';
	return text;
}

/* The lines that are not empty, and then NULL. */
char **file_lines(const char *path)
{
	return split(file_read(path, NULL) ?: "", "\n");
}

/* The names in a folder, sorted, and then NULL. */
char **folder_list(const char *path)
{
	char **names = allocate(1, sizeof(*names));
	struct dirent **entries;
	int found = scandir(rooted(path), &entries, NULL, alphasort);
	size_t count = 0;

	for (int i = 0; i < found; i++)
		if (entries[i]->d_name[0] != '.')
			*APPEND(names, count) = entries[i]->d_name;
	return names;
}

/* The last part of what a link points to, or NULL. */
char *link_name(const char *path)
{
	char target[PATH_MAX] = "";

	if (readlink(rooted(path), target, sizeof(target) - 1) < 0)
		return NULL;
	return format("%s", basename(target));
}
