// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's log, as far as it is about panels. */
#include <stdio.h>
#include <syslog.h>

#include "check.h"

#define KMSG	"/dev/kmsg"

struct record {
	unsigned int level;
	const char *text;
};

bool log_is_readable(void)
{
	return file_read(KMSG, NULL);
}

/* A record is "priority,sequence,time,flags;text". The list ends with a NULL text. */
static struct record *records(void)
{
	struct record *list = allocate(1, sizeof(*list));
	unsigned int priority;
	size_t count = 0;

	/* Programs can write to the log too, under a facility that is not the kernel's. */
	for (char **line = file_lines(KMSG); *line; line++)
		if (**line != ' ' && strchr(*line, ';') && sscanf(*line, "%u,", &priority) == 1 &&
		    !LOG_FAC(priority))
			*APPEND(list, count) = (struct record){ priority, strchr(*line, ';') + 1 };
	return list;
}

/* A message starts "module: " or "driver device: ". Gives the rest, if it is from @source. */
static const char *said_by(const char *text, const char *source)
{
	const char *prefix = format("%s: ", source), *second = strchr(text, ' ');

	return after(text, prefix) ?: after(second ? second + 1 : "", prefix);
}

/* The warnings and errors of a device or module, oldest first, and then NULL. */
const char **log_warnings(const char *source)
{
	const char **found = allocate(1, sizeof(*found));
	size_t count = 0;

	for (const struct record *record = records(); record->text; record++)
		if (record->level <= LOG_WARNING && said_by(record->text, source))
			*APPEND(found, count) = said_by(record->text, source);
	return found;
}

/* Not every line with "glcd" in it: the kernel's command line or a host's name could have that. */
const char **log_about_panels(const struct system *system)
{
	const char **found = allocate(1, sizeof(*found));
	size_t count = 0;

	for (const struct record *record = records(); record->text; record++) {
		const char *text = record->text;
		bool ours = after(text, "glcd") || after(text, "[drm] Initialized glcd");

		for (size_t i = 0; i < system->panel_count; i++)
			ours |= !!said_by(text, device_name(system->panels[i]));
		if (ours)
			*APPEND(found, count) = text;
	}
	return found;
}
