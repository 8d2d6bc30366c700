// SPDX-License-Identifier: GPL-2.0-only
/* A panel's settings: trying others, and writing its lines as they should be. */
#include "judge.h"

const char *setting_text(const struct setting *setting)
{
	const char *text = setting->value ? join(setting->name, "=", setting->value) :
					    setting->name;

	if (!setting->ours)
		return private(text, "...");
	return strcmp(setting->name, "label") ? known(text) : private(text, "label=...");
}

/* What does not fit goes on in dtparam lines. */
void line_write(const struct line *line, void (*put)(enum finding_kind, const char *))
{
	const char *text = line->overlay ? format("dtoverlay=%s", known(line->overlay)) : NULL;

	for_each_setting(setting, line) {
		const char *word = setting->name ? setting_text(setting) : NULL;

		if (word && text && strlen(text) + strlen(",") + strlen(word) > CONFIG_COLUMNS) {
			put(CONFIG_LINE, text);
			text = NULL;
		}
		if (word)
			text = text ? join(text, ",", word) : format("dtparam=%s", word);
	}
	if (text)
		put(CONFIG_LINE, text);
}

struct setting *plan_setting(const struct plan *plan, const char *name)
{
	for_each_setting(setting, plan)
		if (!strcmp(setting->name, name))
			return setting;
	return NULL;
}

/* It replaces an earlier one of its name, and comes last. */
void plan_set(struct plan *plan, struct setting setting)
{
	struct setting *old = plan_setting(plan, setting.name);

	if (old)
		memmove(old, old + 1, (plan->settings + --plan->count - old) * sizeof(*old));
	*APPEND(plan->settings, plan->count) = setting;
}

/* Changes the line that has the setting, or else adds to the dtoverlay line. Returns the line. */
struct line *plan_change(struct plan *plan, const char *name, const char *value)
{
	struct line *line = plan_setting(plan, name) ? plan_setting(plan, name)->line : plan->line;
	struct setting *place = NULL;

	for_each_setting(setting, line)
		place = !strcmp(setting->name ?: "", name) ? setting : place;
	place = place ?: APPEND(line->settings, line->count);
	*place = (struct setting){ name, value, line, .ours = true };
	return line;
}

/* What the overlay makes with another @value for a parameter. With NULL it is left out. */
struct node *plan_try(const struct plan *plan, const char *name, const char *value)
{
	struct plan trial = { };

	for_each_setting(setting, plan)
		if (strcmp(setting->name, name))
			plan_set(&trial, *setting);
	if (value)
		plan_set(&trial, (struct setting){ name, value });
	return overlay_try(plan->overlay, trial.settings, trial.count);
}

/* Tells of a fault that one setting cures. */
void offer(const struct subject *subject, const char *fault, const char *name, const char *value)
{
	const struct line *line = subject->plan ? plan_change(subject->plan, name, value) : NULL;

	if (!line) {
		say_err("%s: %s. Give the overlay %s=%s.", subject->place, fault, name, value);
		return;
	}
	say_err("%s: %s. " WRITE_THIS, line->place, fault);
	line_write(line, finding_add);
}

/* As in "spi0 (config.txt, line 2)". The line that has switched it on counts before @line. */
const char *holder_name(const struct node *node, const struct line *line)
{
	const struct property *status = node_property(node, "status");
	const char *alias = node_alias(node);

	line = (status ? status->line : NULL) ?: node->line ?: line;
	if (!line)
		return known(alias ? format("%s (%s)", alias, node->name) : node->name);
	if (panel_module(node))
		return format("the panel of %s", line->place);
	alias = alias ?: line->overlay ?: before(node->name, "@");
	return format("%s (%s)", known(alias), line->place);
}
