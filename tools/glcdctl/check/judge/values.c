// SPDX-License-Identifier: GPL-2.0-only
/* Does the firmware read a parameter's value as a person would? */
#include "judge.h"

#define ON_WORDS	"on yes y true enable enabled"
#define OFF_WORDS	"off no n false disable disabled none"

enum kind { PIN, NUMBER, TEXT, CHOICE, SWITCH, ALWAYS };

/* ALWAYS is a switch that acts whatever its value, such as the choice of a bus. */
static enum kind kind_of(const struct property *parameter, const char **choices)
{
	enum kind kind = ALWAYS;

	if (ends_with(parameter->name, "-gpio"))
		return PIN;
	for_each_target(target, parameter)
		for_each_in(choice, target->choices, target->choice_count)
			if (*choice->key && !is_one_of(choice->key, *choices ?: ""))
				*choices = join(*choices, " ", choice->key);
	for_each_target(target, parameter) {
		if (target->kind == TO_FRAGMENTS) {
			kind = strpbrk(target->property, "=!") ? SWITCH : kind;
		} else if (target->choice_count) {
			kind = kind == SWITCH ? SWITCH : CHOICE;
		} else if (!target->literal && kind != SWITCH) {
			/* A number in a list of pins is their polarity. */
			if (target->kind == TO_NUMBER && !is_gpio_property(target->property))
				return NUMBER;
			if (target->kind == TO_STRING || target->kind == TO_BYTES)
				return TEXT;
			kind = SWITCH;
		}
	}
	return kind;
}

static const char *change(struct setting *setting, const char *name, const char *value,
			  const char *reason)
{
	const char *fault = format("'%s' %s", setting_text(setting), reason);

	setting->name = name;
	setting->value = value;
	return fault;
}

/* A person's leading zero does not mean octal. */
static bool meant_number(const char *text, uint64_t *number)
{
	char *end;

	*number = strtoull(text, &end, after(text, "0x") ? 16 : 10);
	return isdigit((unsigned char)*text) && !*end && *number <= UINT32_MAX;
}

/* Some switches take any word for "on", and the firmware then @accepts it. */
static const char *correct_switch(struct setting *setting, enum kind kind, const char *meant,
				  bool accepts)
{
	uint64_t read;
	const bool readable = firmware_number(setting->value ?: "on", &read);

	if (is_one_of(meant, OFF_WORDS " 0") && kind == ALWAYS)
		return change(setting, NULL, NULL, "switches it on");
	if (is_one_of(meant, OFF_WORDS " 0"))
		return readable ? NULL :
				  change(setting, setting->name, "off", "is not read as off");
	if (kind == ALWAYS || (accepts && is_one_of(meant, ON_WORDS " 1")))
		return NULL;
	return change(setting, setting->name, NULL, is_one_of(meant, ON_WORDS) || !*meant ?
		      "is not read as on" : "has a value, but is only on or off");
}

/* A table of @choices goes by the text, and so misses another way to write its number. */
static const char *correct_number(struct setting *setting, const char *meant, uint64_t last,
				  const char *choices)
{
	uint64_t number, read;

	if (!meant_number(meant, &number) || number > last)
		return change(setting, NULL, NULL, last == UINT32_MAX ?
			      "needs a whole number, with no sign and no unit" :
			      format("needs the number of a GPIO, 0 to %u, not of a header's pin",
				     (unsigned int)last));
	if (firmware_number(setting->value, &read) && read == number &&
	    !is_one_of(format("%u", (unsigned int)number), choices ?: ""))
		return NULL;
	return change(setting, setting->name, format("%u", (unsigned int)number),
		      format("is not read as %u", (unsigned int)number));
}

/* Returns NULL if the setting does what it seems to. Otherwise it is corrected or dropped. */
const char *value_correct(const struct system *system, const struct node *overlay,
			  struct setting *setting)
{
	const char *meant = converted(setting->value ?: "on", tolower);
	const char *without = format("no-%s", before(setting->name, "-"));
	/* Its usual pin is in no table. */
	const char *choices = strcmp(setting->name, "backlight-pwm") ? NULL : "12";
	const enum kind kind = kind_of(parameter_find(overlay, setting->name), &choices);
	struct node *result = kind > NUMBER ? overlay_try(overlay, setting, 1) : NULL;
	const bool accepts = result;

	if (result)
		tree_free(result);
	if (is_one_of(setting->value ?: "on", choices ?: ""))
		return NULL;
	if (kind == PIN && setting->value && is_one_of(meant, OFF_WORDS " nc -1"))
		return change(setting, parameter_find(overlay, without) ? without : NULL, NULL,
			      "does not leave the pin out");
	if (kind == PIN)
		return correct_number(setting, after(meant, "gpio") ?: meant,
				      last_gpio(system->live ?: system->base), NULL);
	if (kind == NUMBER && is_one_of(setting->value ?: "on", "on yes y true off no n false"))
		return NULL;
	if (kind == NUMBER)
		return correct_number(setting, meant, UINT32_MAX, choices);
	if (kind >= SWITCH &&
	    (!choices || !*meant || is_one_of(meant, ON_WORDS " " OFF_WORDS " 0 1")))
		return correct_switch(setting, kind, meant, accepts);
	if (kind != TEXT)
		return change(setting, NULL, NULL, format("needs one of the values %s", choices));
	return accepts ? NULL :
			 change(setting, NULL, NULL,
				"has a backslash or a byte that the firmware cannot read");
}
