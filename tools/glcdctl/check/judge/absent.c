// SPDX-License-Identifier: GPL-2.0-only
/* Where a panel's line is, when it is not where the firmware reads it. */
#include "judge.h"

static bool names_panel(const char *text)
{
	return strcasestr(text, "dtoverlay") && strcasestr(text, "glcd");
}

static bool file_names_panel(const char *path)
{
	for (char **line = file_lines(path); *line; line++)
		if (names_panel(*line) && (*line)[strspn(*line, " \t")] != '#')
			return true;
	return false;
}

/* A file that has the panel's line, and that the firmware does not read as config.txt. Or NULL. */
static const char *wrong_file(const char *folder)
{
	for (char **file = folder_list(folder, "*.txt"); *file; file++)
		if (strcmp(*file, "config.txt") && file_names_panel(join(folder, "/", *file)))
			return join(folder, "/", known(*file));
	if (strcmp(folder, "/boot") && file_names_panel("/boot/config.txt"))
		return "/boot/config.txt";
	return NULL;
}

/* The names of our installed overlays with a comma between them, or NULL. */
const char *overlays_installed(const struct config *config)
{
	const char *start = strrchr(config->overlays ?: "/", '/') + 1;
	static const char *names;
	char **files;

	if (names || !config->overlays)
		return names;
	files = folder_list(format("%.*s", (int)(start - config->overlays), config->overlays),
			    format("%sglcd-*.dtbo", start));
	for (; *files; files++)
		names = join(names, ", ", before(*files + strlen(start), "."));
	return names;
}

/* An installed glcd keeps a copy, for when a kernel upgrade replaces the folder of os_prefix. */
const char *how_to_install_overlays(void)
{
	for (char **prefix = split("/usr/local /usr", " "); *prefix; prefix++) {
		const char *script = format("%s/share/glcd/boot-overlays", *prefix);

		if (file_exists(script))
			return format("Run 'sudo %s add'", script);
	}
	return "Run 'sudo make install' in glcd's source";
}

static void explain_no_line(const struct config *config)
{
	const char *names = overlays_installed(config);

	if (!names)
		say_err("glcd's overlays are not installed. %s.", how_to_install_overlays());
	say_err("%s/config.txt has no dtoverlay= line for a panel. Add the lines [all] and dtoverlay=NAME at its end, and reboot. NAME is %s%s.",
		config->folder, names ? "one of " : "on your chip's page", known(names ?: ""));
}

/* For a system that has neither a line that the firmware reads, nor a panel by other means. */
void explain_no_panel(const struct system *system)
{
	const struct line *comment = NULL, *skipped = NULL;
	const char *folder = system->config.folder;

	for_each_line(line, &system->config) {
		if (names_panel(line->text) && strchr("#;", *line->text))
			comment = line;
		else if (names_panel(line->text) && line->filter.verdict == DOES_NOT_APPLY)
			skipped = skipped ?: line;
	}
	if (!folder)
		say_err("there is no panel, and no config.txt in /boot/firmware or /boot. On a Raspberry Pi, mount the boot partition. Other boards need a device tree node as in glcd's dt-bindings/.");
	else if (skipped)
		say_err("%s: the panel's line is in the section %s of %s, which this %s skips. Put a line [all] at that section's end, move the panel's line below it, and reboot.",
			skipped->place, skipped->filter.name, skipped->filter.place,
			node_string(system->live ?: system->base, "model") ?: "board");
	else if (comment)
		say_err("%s: the panel's line is a comment. Remove what stands before dtoverlay=, and reboot.",
			comment->place);
	else if (file_names_panel("/etc/default/raspi-firmware-custom"))
		say_err("the panel's line is in /etc/default/raspi-firmware-custom, but not yet in config.txt. Run 'sudo dpkg-reconfigure raspi-firmware', and reboot.");
	else if (wrong_file(folder))
		say_err("the panel's line is in %s, where the firmware does not look for it. Move it to %s/config.txt, and reboot.",
			wrong_file(folder), folder);
	else if (!system->config.incomplete)
		explain_no_line(&system->config);
	else if (!findings.problems)
		say_err("there is no panel, and config.txt could not be read in full.");
}
