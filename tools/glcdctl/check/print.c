// SPDX-License-Identifier: GPL-2.0-only
/* The findings, and the facts for a bug report. The user's words go through known(). */
#include <syslog.h>

#include "judge/judge.h"

#define INDENT		"    "
#define LOG_LINES	40

/* Files are quoted, and only their printable ASCII may reach the terminal. */
static void print_line(enum finding_kind kind, const char *text)
{
	static const char *const starts[] = {
		[PROBLEM] = "Problem: ", [NOTE] = "Note: ", [CONFIG_LINE] = INDENT,
	};

	fputs(starts[kind], stdout);
	for (; *text; text++)
		putchar(*text >= ' ' && *text <= '~' ? *text : '?');
	putchar('\n');
}

void print_findings(const struct system *system)
{
	for_each_in(finding, findings.at, findings.count)
		print_line(finding->kind, finding->text);
	if (findings.problems)
		printf("Found %u problem%s.\n", findings.problems,
		       findings.problems > 1 ? "s" : "");
	else
		printf("Found no problem.%s\n", next_panel(system->live) ?
		       " If the panel is blank, go on with 'glcdctl test'." : "");
}

static void fact(const char *name, const char *value)
{
	print_line(CONFIG_LINE, format("%-19s %s", name, value && *value ? value : "-"));
}

static void report_system(const struct system *system)
{
	const char *loaded = NULL;

	puts("\nSystem");
	fact("glcdctl", format(VERSION ", %zu-bit", 8 * sizeof(void *)));
	fact("board", node_string(system->live, "model"));
	for (char **line = file_lines("/etc/os-release"); *line; line++)
		if (after(*line, "PRETTY_NAME="))
			fact("system", *split(after(*line, "PRETTY_NAME="), "\""));
	fact("kernel", kernel_release());
	fact("installed module", module_file(kernel_release(), "glcd"));
	for (char **module = folder_list("/sys/module", "*"); *module; module++)
		if (after(*module, "glcd") || !strcmp(*module, "st7920"))
			loaded = join(loaded, " ", *module);
	fact("loaded modules", loaded);
}

static void report_plan(const struct plan *plan)
{
	const struct line *last = plan->line;

	printf("\n%s%s%s%s\n", last->place, last->filter.name ? ", in " : "",
	       last->filter.name ?: "", plan->faulty ? ", as corrected above" : "");
	line_write(last, print_line);
	for_each_setting(setting, plan) {
		if (setting->line != last)
			line_write(setting->line, print_line);
		last = setting->line;
	}
}

/* A property that no overlay of ours has may hold anything. */
static const char *value_text(const struct node *node, const struct property *property)
{
	const struct pins pins = pins_of(node);
	const char *text = NULL;

	if (strcmp(known(property->name), property->name) || !strcmp(property->name, "label"))
		return "...";
	if (is_one_of(property->name, "backlight vdd-supply"))
		return known(node_string(node_follow(node, property->name), "compatible") ?: "");
	for_each_pin(pin, pins) {
		if (pin->property != property->name || pin->user != node)
			continue;
		text = join(text, ", ", after(pin_name(pin), "GPIO ") ?: pin_name(pin));
		if (property_cell(property, pin->offset / CELL_BYTES + 1) & 1)
			text = join(text, " ", "(active low)");
	}
	if (text)
		return text;
	if (is_one_of(property->name, "compatible status"))
		for_each_string(string, property)
			text = join(text, " ", known(string));
	else
		for (size_t i = 0; i < property->size / CELL_BYTES; i++)
			text = join(text, " ", format("%u", property_cell(property, i)));
	return text ?: "yes";
}

static void report_node(const struct node *node)
{
	for_each_property(property, node)
		if (!is_one_of(property->name, "name phandle linux,phandle"))
			fact(known(property->name), value_text(node, property));
	for_each_child(child, node)
		report_node(child);
}

static void report_panel(const struct node *panel)
{
	const char **said = log_messages(LOG_DEBUG);
	const char *folder = format("%s/glcd", device_path(panel));
	size_t count = 0;

	printf("\nDevice tree node %s\n", known(node_path(panel)));
	report_node(panel);
	printf("\nDevice %s\n", known(device_name(panel)));
	fact("driver", device_driver(panel));
	fact("card", panel_entry(panel, "drm", "card*"));
	fact("fb", panel_entry(panel, "graphics", "fb*"));
	for (char **file = folder_list(folder, "*"); *file; file++)
		if (!is_one_of(*file, "label picture repair"))
			fact(*file, panel_file(panel, *file));

	/* Not every line with "glcd" in it: a command line or a host's name could have that. */
	printf("\nKernel log%s\n", said ? "" : ", which only root can read");
	for (const char **message = said; message && *message; message++) {
		const char *text = log_said_by(*message, device_name(panel)) ?:
				   log_said_by(*message, "glcd");

		if (text)
			said[count++] = text;
	}
	for (size_t i = count > LOG_LINES ? count - LOG_LINES : 0; i < count; i++)
		print_line(CONFIG_LINE, said[i]);
}

void print_report(const struct system *system)
{
	puts("Findings");
	print_findings(system);
	report_system(system);
	for_each_plan(plan, system)
		report_plan(plan);
	for_each_panel(panel, system->live)
		report_panel(panel);
	puts("\nSend this to where you got glcd's source. Please add\n"
	     INDENT "the module's maker and type, as printed on it:\n"
	     INDENT "its supply voltage, and the level shifter if there is one:\n"
	     INDENT "what it shows in 'glcdctl test', best with a photo:");
}
