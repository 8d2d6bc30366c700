// SPDX-License-Identifier: GPL-2.0-only
/* The checks follow a panel from config.txt to the programs that draw on it. */
#include "judge.h"

/* The one set of rules, for the next boot's tree and for the running one. Tells if all is well. */
static bool check_tree(const struct subject *subject, bool running)
{
	const unsigned int problems = findings.problems;

	if (!check_bus(subject) && subject->plan)
		subject->plan->panel = NULL;
	if (findings.problems == problems)
		check_pins(subject, running);
	check_parts(subject);
	return findings.problems == problems;
}

/* Two lines of one overlay make one node, which has the settings of both. */
static void find_panel(const struct system *system, struct plan *plan)
{
	const struct line *line = plan->line;
	const char *section = line->filter.verdict == APPLIES ? NULL : line->filter.name;

	plan->tree = config_merge(&system->config, system->base, section);
	for_each_panel(panel, plan->tree)
		if (node_property(panel, "compatible")->line == line || panel->line == line)
			plan->panel = panel;
	if (line->missing)
		explain_missing_node(system, plan);
	else if (plan->panel && plan->panel->line && plan->panel->line != line)
		say_err("%s: this is the same panel as in %s. Delete one of the lines. A second panel needs pins of its own, and %s.",
			line->place, plan->panel->line->place,
			plan->panel->parent->parent ? "another bus or select" : "id=1");
	else if (!next_panel(plan->tree))
		say_err("%s: the installed overlay makes no panel. Install glcd again, and reboot.",
			line->place);
	plan->faulty |= !plan->panel || plan->panel->line != line ||
			node_property(plan->panel, "compatible")->line != line;
}

static void check_plan(const struct system *system, struct plan *plan)
{
	struct subject subject = { system, NULL, plan, plan->line->place };
	const char *module;

	find_panel(system, plan);
	if (!plan->panel || plan->panel->line != plan->line)
		return;
	module = panel_module(plan->panel);
	subject.panel = plan->panel;
	plan->faulty |= !check_tree(&subject, false);
	if (system->live && !plan->faulty)
		check_booted(system, plan);
	/* A module that is missing is worth knowing of before the reboot that would need it. */
	for_each_panel(panel, system->live)
		if (panel_module(panel) == module)
			return;
	check_module_installed(module);
}

static void check_panel(const struct system *system, const struct node *panel)
{
	struct subject subject = { system, panel, NULL, known(device_name(panel)) }, judged;
	const struct pins pins = pins_of(system->count ? NULL : panel);
	bool explained = false;

	for_each_plan(plan, system) {
		subject.plan = plan->booted == panel ? plan : subject.plan;
		explained |= plan->faulty && !plan->panel &&
			     after(panel->name, plan->line->overlay);
		explained |= plan->faulty && plan->panel && !strcmp(plan->panel->name, panel->name);
	}
	judged = subject;
	judged.place = subject.plan ? subject.plan->line->place : subject.place;
	if (!explained && !check_tree(&judged, true)) {
		explained = true;
		if (subject.plan)
			say_info("that is so in the running system. If config.txt is right now, reboot.");
	}

	/* The dtoverlay command makes these of a value such as "off", and leaves no line. */
	for_each_pin(pin, pins)
		if (pin->property && pin_on_header(pin) && pin->number <= 1)
			say_info("%s: %s is on %s. If that was not meant, its parameter was set to off or had no value.",
				 subject.place, known(pin->property), pin_name(pin));
	if (check_probe(&subject, explained)) {
		check_running(panel);
		check_access(panel);
	}
}

/* Nothing on the Pi's side can tell that the module is another one. */
static void tell_assumption(const char *place, const struct node *panel)
{
	const struct driver_verdict glass = panel_probe(panel);
	const char *chip = "?";

	/* The chip's compatible is the last, after that of a module. */
	for_each_string(name, node_property(panel, "compatible"))
		chip = strchr(name, ',') ? strchr(name, ',') + 1 : chip;
	say_info("%s: this assumes the chip %s and a glass of %ux%u pixels. Compare them with your module's.",
		 place, known(converted(chip, toupper)), glass.width, glass.height);
}

void judge(struct system *system)
{
	check_lines(system);
	if (!system->count && !next_panel(system->live))
		explain_no_panel(system);
	if (system->count && !system->live)
		say_info("no running device tree can be seen, so only files were checked.");
	if (system->count && !system->base)
		say_info("the boot partition has no board's tree, so the pins of buses are not known.");
	for_each_plan(plan, system)
		if (plan->overlay)
			check_plan(system, plan);
	for_each_panel(panel, system->live)
		check_panel(system, panel);

	for_each_panel(panel, findings.problems ? NULL : system->live)
		tell_assumption(known(device_name(panel)), panel);
	for_each_plan(plan, system)
		if (plan->panel && !system->live && !findings.problems)
			tell_assumption(plan->line->place, plan->panel);
}
