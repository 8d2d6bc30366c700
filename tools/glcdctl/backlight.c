// SPDX-License-Identifier: GPL-2.0-only
/* The backlight command. */
#include <err.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "glcdctl.h"

/* A phandle is the number by which one device tree node refers to another. It is never 0. */
static uint32_t read_phandle(const char *folder, const char *property)
{
	char path[PATH_MAX];
	uint32_t phandle = 0;
	FILE *file;

	snprintf(path, sizeof(path), "%s/device/of_node/%s", folder, property);
	file = fopen(path, "re");
	if (!file)
		return 0;
	if (!fread(&phandle, sizeof(phandle), 1, file))
		phandle = 0;
	fclose(file);
	return phandle;
}

/* Gives the path of a file of the backlight that the panel's node names. */
static void backlight_path(const struct panel *panel, const char *file, char path[PATH_MAX])
{
	glob_t lights = { };
	uint32_t wanted;

	snprintf(path, PATH_MAX, "/sys/class/drm/%s", panel->card);
	wanted = read_phandle(path, "backlight");
	if (!wanted)
		errx(1, "%s has no backlight: give the overlay backlight-gpio or backlight-pwm",
		     panel->label);

	*path = '\0';
	glob("/sys/class/backlight/*", 0, NULL, &lights);
	for (size_t i = 0; i < lights.gl_pathc; i++)
		if (read_phandle(lights.gl_pathv[i], "phandle") == wanted)
			snprintf(path, PATH_MAX, "%s/%s", lights.gl_pathv[i], file);
	globfree(&lights);
	if (!*path)
		errx(1, "%s: its backlight is not in /sys/class/backlight", panel->label);
}

static unsigned int read_level(const struct panel *panel, const char *file)
{
	char path[PATH_MAX], value[VALUE_MAX];

	backlight_path(panel, file, path);
	if (!read_line(path, value))
		err(1, "%s", path);
	return strtoul(value, NULL, 10);
}

static double parse_level(const char *text)
{
	double share;
	bool on;

	if (parse_switch(text, &on))
		return on;
	if (!parse_share(text, &share))
		errx(EXIT_USAGE, "backlight takes on, off or 0%% to 100%%, not '%s'", text);
	return share;
}

void command_backlight(const struct request *request)
{
	const char *wanted = request->args[0];
	double share = wanted ? parse_level(wanted) : 0;
	const struct panel *panel = panel_choose(request->panel);
	unsigned int full = read_level(panel, "max_brightness");
	char path[PATH_MAX], level[VALUE_MAX];
	int error;

	if (!wanted) {
		printf("%.0f%%\n", 100.0 * read_level(panel, "brightness") / MAX(full, 1));
		return;
	}

	/* Only 0% is dark, even on a light that has nothing between off and on. */
	snprintf(level, sizeof(level), "%.0f", share ? MAX(share * full, 1) : 0);
	backlight_path(panel, "brightness", path);
	error = write_line(path, level);
	if (error == EACCES)
		errx(1, "%s: cannot change the backlight: use sudo, or join the group video",
		     panel->label);
	if (error)
		errx(1, "%s: %s", path, strerror(error));
}
