// SPDX-License-Identifier: GPL-2.0-only
/* Finding config.txt, and reading it into lines with its includes and conditional filters. */
#include <err.h>
#include <errno.h>

#include "read.h"

#define UTF8_BOM	"\xef\xbb\xbf"
#define UTF16_BOM	"\xff\xfe"	/* or these two the other way round */
#define SPACES		" \t\r"
#define MAX_ITEMS	20000		/* lines and parameters together */
#define MAX_OVERLAYS	256
#define MAX_PANELS	16
#define MAX_COLUMNS	400		/* more of a line is not looked at */

struct reader {
	struct config config;
	const struct node *board;
	struct filter filters[FILTER_TYPES];
	const char *os_prefix, *overlay_prefix;
	unsigned int items, overlays, panels;
};

/* A file that is being read, and the one that included it. */
struct source {
	const char *name;
	const struct source *outer;
	struct filter filter;	/* of its include line */
};

static void read_file(struct reader *reader, const struct source *source);

/* A filter replaces the last one of its type, and [all] lifts them all. */
static void set_filter(struct reader *reader, const struct line *line)
{
	struct filter filter = filter_judge(reader->board, before(line->text + 1, "]"));

	filter.place = line->place;
	reader->filters[filter.type] = filter;
	if (after(line->text, "[all]"))
		memset(reader->filters, 0, sizeof(reader->filters));
}

/* A file that the firmware skips is read too, since the panel's line may be in it. */
static void include(struct reader *reader, const struct source *outer, const struct line *line)
{
	const char *name = line->text + strlen("include");
	const struct source source = { name + strspn(name, SPACES), outer, line->filter };
	const struct reader old = *reader;

	while (outer && strcasecmp(outer->name, source.name))
		outer = outer->outer;
	if (outer)
		say_err("%s: this file ends up including itself. Delete the line.", line->place);
	else
		read_file(reader, &source);
	if (line->filter.verdict == DOES_NOT_APPLY)
		memcpy(reader->filters, old.filters, sizeof(old.filters));
}

/* Of a section in doubt, the firmware's word in the running tree tells whether it was read. */
static void take_value(const struct reader *reader, const struct line *line, const char *name,
		       const char **value)
{
	const char *text = after(after(line->text, name) ?: "", "=");
	const char *booted = node_string(node_child(reader->board, "chosen"), name);

	if (text && (line->filter.verdict == APPLIES ||
		     (line->filter.verdict == MAY_APPLY && booted && !strcmp(text, booted))))
		*value = text;
}

static void take_line(struct reader *reader, const struct source *source, struct line *line)
{
	/* Filters of different types must all pass. */
	for_each_in(filter, reader->filters, FILTER_TYPES)
		if (filter->verdict > line->filter.verdict || !line->filter.name)
			line->filter = *filter;

	line_parse(line);
	reader->items += 1 + line->count;
	reader->overlays += !!line->overlay;
	reader->panels += !!strcasestr(line->overlay ?: "", "glcd");
	if (reader->items > MAX_ITEMS || reader->overlays > MAX_OVERLAYS ||
	    reader->panels > MAX_PANELS)
		errx(1,
		     "config.txt is too long to check: the limit is %d lines and parameters, %d overlays and %d panels",
		     MAX_ITEMS, MAX_OVERLAYS, MAX_PANELS);

	if (*line->text == '[')
		set_filter(reader, line);
	else if (after(line->text, "include ") || after(line->text, "include\t"))
		include(reader, source, line);
	else if (*line->text)
		*APPEND(reader->config.lines, reader->config.count) = *line;

	take_value(reader, line, "os_prefix", &reader->os_prefix);
	take_value(reader, line, "overlay_prefix", &reader->overlay_prefix);
	take_value(reader, line, "device_tree", &reader->config.tree);
	if (line->filter.verdict == APPLIES && !strcmp(line->text, "upstream_kernel=1"))
		reader->os_prefix = reader->os_prefix ?: "upstream/";
}

/* Where a second line starts, as after ">>" to a file that had no newline at its end. Or NULL. */
static const char *joined_line(const char *text)
{
	for (const char *at = text + strcspn(text, "=]#"); *at && *at != '#' && *text != ';'; at++)
		if (after(at, "dtoverlay=") || after(at, "dtparam="))
			return at;
	return NULL;
}

static void take_text(struct reader *reader, const struct source *source, const char *place,
		      const char *text)
{
	const char *second = joined_line(text + strspn(text, SPACES));
	struct line line = { .place = place, .filter = source->filter };
	int columns = second ? second - text : (int)strlen(text);

	if (second)
		say_err("%s: two lines are joined here, as >> does to a file with no newline at its end. Start a new line before '%s=', and reboot.",
			place, before(second, "="));
	while (columns && strchr(SPACES, text[columns - 1]))
		columns--;
	if (columns > CONFIG_COLUMNS)
		line_fault(&line, format("it has %d characters, and the firmware reads only %d",
					 columns, CONFIG_COLUMNS));
	line.text = format("%.*s", columns, text);
	if (after(text, UTF8_BOM)) {
		line.text += strlen(UTF8_BOM);
		line_fault(&line,
			   "the file starts with a byte order mark, which may hide its first line, so put an empty line first");
		if (*line.text == '[' || after(line.text, "include"))
			say_info("%s: %s.", place, line.faults);
	}
	line.text += strspn(line.text, SPACES);
	take_line(reader, source, &line);
	if (second)
		take_text(reader, source, place, second);
}

/* Names the first line that has a NUL, and drops them all, so that the rest can be checked. */
static void drop_nuls(const char *shown, char *text, const char *end)
{
	const char *nul = text + strlen(text);
	unsigned int number = 1;

	for (const char *c = text; c < nul; c++)
		number += *c == '\n';
	/* In UTF-16, every other byte of plain text is a NUL. */
	if (end - nul > 3 && nul[1] && !nul[2] && nul[3])
		say_err("%s, line %u: this line is in UTF-16, as PowerShell's >> writes it, and the firmware cannot read that. Type it again in an editor, and reboot.",
			shown, number);
	else
		say_err("%s, line %u: it has a NUL byte, as a power cut can leave, which may hide what follows from the firmware. Delete every NUL (nano shows them as ^@), and reboot.",
			shown, number);
	for (const char *c = text; c < end; c++)
		if (*c && !strchr(UTF16_BOM, *c))
			*text++ = *c;
	*text = '\0';
}

static void read_file(struct reader *reader, const struct source *source)
{
	const char *shown = format("%s/%s", reader->config.folder, known(source->name));
	size_t size;
	char *text, *rest = file_read(format("%s/%s", reader->config.folder, source->name), &size);

	reader->config.incomplete |= !rest && errno == EACCES;
	if (!rest && source->filter.verdict != DOES_NOT_APPLY)
		say_info("%s cannot be read: %m.%s", shown,
			 errno == EACCES ? " Run the check with sudo." : "");
	if (!rest)
		return;
	if (after(rest, UTF16_BOM) || after(rest, "\xfe\xff") ||
	    (!strchr(rest, '\n') && strchr(rest, '\r') && strchr(rest, '\r')[1])) {
		say_err("%s %s, which the firmware cannot read. Save it as UTF-8, with the line ends of Unix or Windows.",
			shown,
			strchr(UTF16_BOM, *rest) ? "is saved as UTF-16" :
						   "has CR alone as its line end");
		reader->config.incomplete = true;
		return;
	}
	if (strlen(rest) < size)
		drop_nuls(shown, rest, rest + size);
	for (unsigned int number = 1; (text = strsep(&rest, "\n")); number++)
		take_text(reader, source, format("%s, line %u", shown, number),
			  format("%.*s", MAX_COLUMNS, text));
}

/* A trial boot has a file of its own, unless it tries a whole partition. */
static const char *first_file(const char *folder, const struct node *board)
{
	const char *autoboot = file_read(format("%s/autoboot.txt", folder), NULL) ?: "";

	return filter_judge(board, "tryboot").verdict == APPLIES &&
	       !strstr(autoboot, "tryboot_a_b=1") &&
	       file_exists(format("%s/tryboot.txt", folder)) ? "tryboot.txt" : "config.txt";
}

/* @board is the running tree, or one of the boot partition's, or NULL. */
struct config config_read(const struct node *board)
{
	static const char *const folders[] = { "/boot/firmware", "/boot", "" };
	struct reader reader = { .board = board, .overlay_prefix = "overlays/" };
	struct config *config = &reader.config;

	/* Raspberry Pi OS leaves a note in /boot/config.txt that points to /boot/firmware. */
	for_each_in(folder, folders, ARRAY_SIZE(folders))
		if (!config->folder && file_exists(format("%s/config.txt", *folder)) &&
		    !after(file_line(format("%s/config.txt", *folder)), "DO NOT EDIT"))
			config->folder = *folder;
	if (!config->folder)
		return *config;
	read_file(&reader, &(struct source){ first_file(config->folder, board) });
	for_each_line(line, config)
		for_each_setting(setting, line)
			setting->line = line;

	/* The firmware looks under os_prefix only if the overlays there have a README. */
	config->trees = format("%s/%s", config->folder, reader.os_prefix ?: "");
	config->overlays = format("%s%s", config->trees, reader.overlay_prefix);
	if (!file_exists(format("%sREADME", config->overlays)))
		config->overlays = format("%s/%s", config->folder, reader.overlay_prefix);
	return *config;
}
