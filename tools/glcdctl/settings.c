// SPDX-License-Identifier: GPL-2.0-only
/* list, get, set and repair. The driver judges each value; this explains a refusal. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glcdctl.h"

static const struct setting {
	const char *name;
	const char *allowed;	/* NULL: read only */
} settings[] = {
	{ "label" },
	{ "controller" },
	{ "bus" },
	{ "levels" },
	{ "state" },
	{ "rotation", "0 or 180, or 90 or 270 if the overlay's rotate is one of those" },
	{ "invert", "0 or 1" },
	{ "threshold", "1 to 255" },
	{ "dither", "0 or 1" },
	{ "contrast", "the values of contrast_range" },
	{ "contrast_range" },
	{ "repair_interval_ms", "0 (never), or 1000 to 86400000" },
	{ "repair_reset", "0, or 1 with a reset line" },
	{ "bytes_sent" },
	{ "errors" },
};

static void print_settings(const struct panel *panel, const char *indent, size_t first)
{
	char value[VALUE_MAX];

	for (size_t i = first; i < ARRAY_SIZE(settings); i++)
		if (panel_read(panel, settings[i].name, value))
			printf("%s%-19s %s\n", indent, settings[i].name, value);
}

static bool offers(const struct panel *panel, const struct setting *setting, bool writing)
{
	char value[VALUE_MAX];

	return (!writing || setting->allowed) && panel_read(panel, setting->name, value);
}

static const struct setting *find_setting(const struct panel *panel, const char *name, bool writing)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!strcmp(name, settings[i].name) && offers(panel, &settings[i], writing))
			return &settings[i];

	fprintf(stderr, "glcdctl: %s: cannot %s '%s', only:", panel->label,
		writing ? "set" : "get", name);
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (offers(panel, &settings[i], writing))
			fprintf(stderr, " %s", settings[i].name);
	fputc('\n', stderr);
	exit(1);
}

void command_list(const struct request *request)
{
	struct panel *panels;
	size_t count = panels_find(request->panel, &panels);

	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		printf("%s%s\n", panel == panels ? "" : "\n", panel->label);
		printf("  %-19s /dev/dri/%s\n", "card", panel->card);
		if (*panel->fb)
			printf("  %-19s /dev/%s\n", "fb", panel->fb);
		printf("  %-19s %s\n", "device", panel->device);
		printf("  %-19s %ux%u\n", "size", panel->width, panel->height);
		print_settings(panel, "  ", 1);
	}
	free(panels);
}

void command_get(const struct request *request)
{
	const struct panel *panel = panel_choose(request->panel);
	char value[VALUE_MAX];

	if (!request->args[0]) {
		print_settings(panel, "", 0);
		return;
	}
	panel_read(panel, find_setting(panel, request->args[0], false)->name, value);
	puts(value);
}

void command_set(const struct request *request)
{
	const struct panel *panel = panel_choose(request->panel);
	const struct setting *setting = find_setting(panel, request->args[0], true);
	const char *name = setting->name, *value = request->args[1];
	int error = panel_write(panel, name, value);
	unsigned int low, high;
	char range[VALUE_MAX];

	if (!error)
		return;
	if (error != EINVAL && error != ERANGE)
		errx(1, "%s: cannot set %s: %s: see dmesg", panel->label, name, strerror(error));
	if (!strcmp(name, "contrast") && panel_read(panel, "contrast_range", range) &&
	    sscanf(range, "%u %u", &low, &high) == 2)
		errx(1, "%s: contrast takes %u to %u, not '%s'", panel->label, low, high, value);
	errx(1, "%s: %s takes %s, not '%s'", panel->label, name, setting->allowed, value);
}

void command_repair(const struct request *request)
{
	const struct panel *panel = panel_choose(request->panel);
	int error = panel_write(panel, "repair", "1");

	if (error)
		errx(1, "%s: the repair failed: %s: see dmesg", panel->label, strerror(error));
}
