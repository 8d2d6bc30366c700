// SPDX-License-Identifier: GPL-2.0-only
/* Files in sysfs, and device nodes. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "glcdctl.h"

/* Gives the first line without its end. Returns false, and gives "", if there is none. */
bool read_line(const char *path, char value[VALUE_MAX])
{
	FILE *file = fopen(path, "re");
	bool found = file && fgets(value, VALUE_MAX, file);

	if (file)
		fclose(file);
	value[found ? strcspn(value, "\n") : 0] = '\0';
	return found;
}

/* Returns 0 or an error number. */
int write_line(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), error;

	if (fd < 0)
		return errno;
	error = dprintf(fd, "%s\n", value) < 0 ? errno : 0;
	close(fd);
	return error;
}

int open_node(const char *path)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(1, "%s: permission denied: use sudo, or join the group video", path);
	if (fd < 0)
		err(1, "%s", path);
	return fd;
}
