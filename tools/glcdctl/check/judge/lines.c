// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels that config.txt asks for. A dtoverlay line starts a plan, and the dtparam lines
 * below it add to it, up to the next dtoverlay line. A line with faults is corrected in place.
 */
#include <sys/param.h>

#include "judge.h"

#define MAX_TYPOS	2

/* How many letters must be added, dropped or changed to make one word of the other. */
static size_t distance(const char *a, const char *b)
{
	size_t length = strlen(b), row[length + 1];

	for (size_t i = 0; i <= length; i++)
		row[i] = i;
	for (; *a; a++) {
		size_t diagonal = row[0]++;

		for (size_t i = 1; i <= length; i++) {
			size_t changed = diagonal + (tolower(*a) != tolower(b[i - 1]));

			diagonal = row[i];
			row[i] = MIN(changed, MIN(row[i], row[i - 1]) + 1);
		}
	}
	return row[length];
}

/* Returns NULL if none is clearly the one. Pins and chips differ in one letter, so get no typo. */
static const char *nearest_parameter(const struct node *overlay, const char *name)
{
	size_t least = strpbrk(name, "0123456789") || ends_with(name, "-gpio") ? 1 : MAX_TYPOS + 1;
	const char *best = NULL;

	for_each_parameter(parameter, overlay) {
		size_t typos = distance(name, parameter->name);

		best = typos < least ? parameter->name : typos == least && typos ? NULL : best;
		least = MIN(least, typos);
	}
	return best;
}

/* The firmware makes up some more names for the I2C buses. */
static bool board_has(const struct system *system, const char *name)
{
	return parameter_find(system->base, name) || after(name, "i2c") ||
	       is_one_of(name, "spi audio");
}

static void correct_name(const struct system *system, const struct plan *plan,
			 struct setting *setting)
{
	const char *typed = setting->name, *meant = nearest_parameter(plan->overlay, typed);
	const char *shown = known(typed), *overlay = known(plan->line->overlay);

	setting->ours = meant || setting->line == plan->line;
	setting->name = setting->ours ? meant : typed;
	if (meant)
		line_fault(setting->line, format("'%s' is called '%s'", shown, meant));
	else if (setting->ours)
		line_fault(setting->line,
			   format("%s has no parameter '%s' (overlays/README lists them)", overlay,
				  shown));
	else if (system->base)		/* It may well be meant for another model. */
		say_info("%s: neither %s nor this board has a parameter '%s'.",
			 setting->line->place, overlay, shown);
}

static void add_line(const struct system *system, struct plan *plan, struct line *line)
{
	bool ours = line->overlay, left = line->overlay;

	for_each_setting(setting, line) {
		setting->ours = parameter_find(plan->overlay, setting->name);
		if (!setting->ours && !board_has(system, setting->name))
			correct_name(system, plan, setting);
		if (setting->ours && setting->name)
			line_fault(line, value_correct(system, plan->overlay, setting));
		if (setting->ours && setting->name)
			plan_set(plan, *setting);
		ours |= setting->ours;
		left |= !!setting->name;
	}
	line->counts |= ours;
	if (!ours || !line->faults)
		return;
	plan->faulty = true;
	say_err("%s: %s. %s", line->place, line->faults,
		left ? WRITE_THIS : "Delete the line, and reboot.");
	line_write(line, finding_add);
}

/* Our overlay that a line means, or NULL. For a variant such as the RA8835 it adds a setting. */
static const char *meant_overlay(const struct config *config, struct line *line)
{
	const char *name = converted(before(line->overlay, "."), tolower);
	const char *chip = after(name, "glcd-") ?: after(name, "glcd_") ?: name;
	char **installed = split(overlays_installed(config) ?: "", ", ");

	if (chip == name && overlay_load(config, name))
		return NULL;
	for (char **ours = installed; *ours; ours++)
		if (!strcmp(chip, after(*ours, "glcd-")))
			return *ours;
	for (char **ours = installed; *ours && chip != name; ours++) {
		if (parameter_find(overlay_load(config, *ours), chip)) {
			*APPEND(line->settings, line->count) = (struct setting){ chip, NULL, line };
			return *ours;
		}
	}
	return chip == name ? NULL : line->overlay;
}

/* Returns NULL if the overlay is not ours, or cannot be had. */
static struct plan *start_plan(struct system *system, struct line *line)
{
	const struct config *config = &system->config;
	const char *name = meant_overlay(config, line), *names = overlays_installed(config);
	struct plan *plan;

	if (!name)
		return NULL;
	/* The boot partition ignores the case of a file's name. */
	if (strcasecmp(name, line->overlay))
		line_fault(line, format("there is no overlay '%s'", known(line->overlay)));
	line->overlay = name;
	plan = APPEND(system->plans, system->count);
	*plan = (struct plan){ line, overlay_load(config, name) };
	if (plan->overlay)
		return plan;

	if (file_exists(format("%s%s.dtbo", config->overlays, name)))
		say_err("%s: the overlay %s is damaged or cannot be read. Install glcd again, and reboot.",
			line->place, known(name));
	else if (names)
		say_err("%s: the overlay %s is not installed. Choose one of %s.", line->place,
			known(name), known(names));
	else
		say_err("%s: the overlay %s is not installed in %s. %s, and reboot.", line->place,
			known(name), known(config->overlays), how_to_install_overlays());
	return NULL;
}

/* A dtparam line must not have a parameter that only some other panel's overlay has. */
static void check_reach(const struct system *system, const struct line *line, const char *overlay)
{
	const struct node *own = overlay_load(&system->config, overlay);

	for_each_setting(setting, line)
		for_each_plan(plan, system)
			if (setting->name && parameter_find(plan->overlay, setting->name) &&
			    !board_has(system, setting->name) &&
			    !parameter_find(own, setting->name)) {
				say_err("%s: '%s' does not reach %s, because a dtparam line belongs to the last dtoverlay line above it. Move it directly below %s.",
					line->place, setting->name, known(plan->line->overlay),
					plan->line->place);
				return;
			}
}

void check_lines(struct system *system)
{
	const char *overlay = "";
	struct plan *plan = NULL;

	for_each_line(line, &system->config) {
		if (line->filter.verdict == DOES_NOT_APPLY)
			continue;
		if (line->overlay)
			plan = start_plan(system, line);
		if (plan && (line->overlay || line->count))
			add_line(system, plan, line);
	}
	/* Only now are all plans known: a stray line can stand above the one that it is for. */
	for_each_line(line, &system->config) {
		if (line->filter.verdict == DOES_NOT_APPLY)
			continue;
		overlay = line->overlay ?: overlay;
		if (!line->overlay && line->count && !after(overlay, "glcd"))
			check_reach(system, line, overlay);
	}
}
