// SPDX-License-Identifier: GPL-2.0-only
/* The pins of a panel that something else has too, and the line that moves them all. */
#include "judge.h"

#define ELSEWHERE	1000	/* no real pin */

/* In the order in which they are offered: I2C, the UART and the HAT's EEPROM never are. */
static const unsigned char spare_gpios[] = {
	6, 5, 26, 25, 24, 23, 22, 27, 17, 16, 4, 13, 19, 20, 21, 12, 18, 7, 8, 9, 10, 11, 0
};

static const unsigned char pwm_gpios[] = { 12, 13, 18, 19, 0 };

struct search {
	const struct subject *subject;
	struct pins all, to_move;
	const char *faults;
};

static bool is_ours(const struct search *search, const struct pin *pin)
{
	return panel_owns(search->subject->panel, pin->user);
}

static bool is_dimmer(const struct search *search, const struct pin *pin)
{
	return pin->user == node_follow(node_follow(search->subject->panel, "backlight"), "pwms");
}

static bool moves(const struct plan *plan, const struct property *parameter, const struct pin *pin)
{
	struct pins pins = { };

	/* It has to be tried, since on a 4-bit bus the first data line is that of d4-gpio. */
	for_each_target(target, parameter)
		if (!pins.count && target->offset == pin->offset &&
		    !strcmp(target->property, pin->property))
			pins = pins_of(plan_try(plan, parameter->name, format("%u", ELSEWHERE)));
	for_each_pin(at, pins)
		if (at->number == ELSEWHERE && at->offset == pin->offset &&
		    !strcmp(at->property ?: "", pin->property))
			return true;
	return false;
}

/* The parameter that moves @pin, or NULL. */
static const char *parameter_of(const struct search *search, const struct pin *pin)
{
	const struct plan *plan = search->subject->plan;

	if (!plan || !is_ours(search, pin))
		return NULL;
	if (is_dimmer(search, pin))
		return "backlight-pwm";
	for_each_parameter(parameter, pin->property ? plan->overlay : NULL)
		if (ends_with(parameter->name, "-gpio") && moves(plan, parameter, pin))
			return parameter->name;
	return NULL;
}

static const char *use_name(const struct search *search, const struct pin *pin)
{
	return parameter_of(search, pin) ?: pin->user == search->subject->panel && pin->property ?
	       known(pin->property) : holder_name(pin->user, pin->line);
}

/* A node that routes a pin to itself and also names it as a GPIO has one use for it. */
static bool is_clash(const struct pin *a, const struct pin *b)
{
	return a != b && pin_same(a, b) && (a->user != b->user || (a->property && b->property));
}

/* Of two panels that clash, the later one tells of it. */
static bool tells_later(const struct node *panel, const struct node *holder)
{
	for_each_panel(other, tree_root(panel))
		if (other != panel && panel_owns(other, holder))
			return !panel->line || !other->line ? strcmp(other->name, panel->name) > 0 :
			       other->line > panel->line &&
			       other->line->filter.name == panel->line->filter.name;
	return false;
}

/*
 * A bus keeps its select's pin from the PWM even if cs-gpio names another. Otherwise, what
 * the user typed is likely to be wired so, and a default is easier to move.
 */
static const struct pin *easier(const struct search *search, const struct pin *a,
				const struct pin *b)
{
	const struct node *bus = search->subject->panel->parent;
	const char *name = parameter_of(search, a);

	if (!parameter_of(search, b) || b->user == bus)
		return a;
	return a->user == bus || !name || plan_setting(search->subject->plan, name) ? b : a;
}

static void note(struct search *search, const struct pin *pin, const char *fault)
{
	if (fault)
		search->faults = join(search->faults, "; ", fault);
	if (!pins_find(search->to_move, pin))
		*APPEND(search->to_move.at, search->to_move.count) = *pin;
}

/* Two panels on their default pins clash a dozen times, which is one fault. */
static void find_clashes_with(struct search *search, const struct pin *first)
{
	const char *numbers = NULL;
	const struct pin *last;
	size_t count = 0;

	for_each_pin(ours, search->all) {
		for_each_pin(other, search->all) {
			if (other->user != first->user || !is_ours(search, ours) ||
			    !is_clash(ours, other))
				continue;
			numbers = join(numbers, ", ", numbers && pin_on_header(ours) ?
				       format("%u", ours->number) : pin_name(ours));
			note(search, ours, NULL);
			last = ours;
			count++;
			break;
		}
	}
	if (count)
		note(search, last, count > 1 ?
		     format("%s are also used by %s", numbers, use_name(search, first)) :
		     format("%s is used twice, by %s and by %s", numbers, use_name(search, last),
			    use_name(search, first)));
}

static int by_number(const void *a, const void *b)
{
	return ((const struct pin *)a)->number - ((const struct pin *)b)->number;
}

static void find_clashes(struct search *search)
{
	if (search->all.count)
		qsort(search->all.at, search->all.count, sizeof(struct pin), by_number);
	for_each_pin(pin, search->all) {
		const struct pin *first = search->all.at;

		while (first->user != pin->user)
			first++;
		if (pin == first && !is_ours(search, pin) &&
		    !tells_later(search->subject->panel, pin->user))
			find_clashes_with(search, pin);
		for_each_pin(other, search->all)
			if (other > pin && is_clash(pin, other) && is_ours(search, pin) &&
			    is_ours(search, other))
				note(search, easier(search, pin, other),
				     format("%s is used twice, by %s and by %s", pin_name(pin),
					    use_name(search, pin), use_name(search, other)));
	}
}

/* A program's hold on a pin is in no device tree. */
static void find_holders(struct search *search)
{
	bool hidden = false;

	for_each_pin(pin, search->all) {
		const char *holder = NULL;

		if (pin->property && is_ours(search, pin) && !device_driver(pin->user))
			holder = line_holder(pin, &hidden);
		if (holder)
			note(search, pin,
			     format("%s, which is %s, is held by '%s'", pin_name(pin),
				    use_name(search, pin), known(*holder ? holder : "kernel")));
	}
	if (hidden)
		say_info("cannot see whether a program holds the panel's pins. Run the check with sudo.");
}

/*
 * Gives @pin a GPIO that is free now and after the next boot, and its parameter in place of its
 * property. Returns false if it lacks either.
 */
static bool move(struct search *search, struct pin *pin, struct pins live)
{
	const unsigned char *gpio = is_dimmer(search, pin) ? pwm_gpios : spare_gpios;

	pin->property = pin_on_header(pin) ? parameter_of(search, pin) : NULL;
	do {
		pin->number = *gpio++;
	} while (pin->number && (pins_find(search->all, pin) || pins_find(live, pin)));
	*APPEND(search->all.at, search->all.count) = *pin;
	return pin->property && pin->number;
}

void check_pins(const struct subject *subject, bool running)
{
	struct search search = { subject, pins_of(tree_root(subject->panel)) };
	const char *wires = NULL;

	find_clashes(&search);
	if (!search.faults && running)
		find_holders(&search);
	for_each_pin(pin, search.to_move) {
		if (!move(&search, pin, pins_of(subject->system->live))) {
			say_err("%s: %s. Turn one of them off, or move it to other pins.",
				subject->place, search.faults);
			return;
		}
		wires = join(wires, ", and that ",
			     format("of %s to the spare GPIO %u", pin->property, pin->number));
	}
	for_each_pin(pin, search.to_move)
		pin->line = plan_change(subject->plan, pin->property, format("%u", pin->number));
	for_each_line(line, &subject->system->config) {
		bool changed = false;

		for_each_pin(pin, search.to_move)
			changed |= pin->line == line;
		if (!changed)
			continue;
		say_err("%s: %s. Free the pin%s, or move the wire %s. " WRITE_THIS, line->place,
			search.faults, search.to_move.count > 1 ? "s" : "", wires);
		line_write(line, finding_add);
	}
}
