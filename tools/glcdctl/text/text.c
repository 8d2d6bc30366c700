// SPDX-License-Identifier: GPL-2.0-only
/* The text command. */
#include <err.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "text.h"

#define DEFAULT_FONT	"6x10"
#define READ_SIZE	4096
/* A pipe that never pauses is drawn this often. */
#define FLOOD_SECONDS	0.1
/* A line waits this long at its start. Liquid crystals smear if it then takes quicker steps. */
#define PAUSE_SECONDS	1.5
#define STEP_SECONDS	0.05
/* A step is one pixel for each so many of the rows' height. */
#define ROWS_PER_PIXEL	12

/* How far the lines that are too long have come. */
struct motion {
	int moved;
	double due;	/* the time of the next step */
	uint32_t *text;	/* that they were made of */
	size_t length;
};

/* Returns false at the end of the input. */
static bool read_some(struct reader *reader)
{
	char bytes[READ_SIZE];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count < 0)
		err(1, "standard input");
	reader_add(reader, bytes, count);
	if (!count && (reader->count || !reader->page->breaks))
		reader_end_line(reader);
	return count;
}

static void read_all(struct reader *reader, char **lines)
{
	if (!*lines)
		while (!reader->page->overflowed && read_some(reader))
			page_lay_out(reader->page);
	for (; *lines; lines++) {
		reader_add(reader, *lines, strlen(*lines));
		reader_end_line(reader);
	}
}

/* Takes all that is waiting, so that a slow panel skips to the newest lines. */
static bool read_waiting(struct reader *reader)
{
	double deadline = deadline_in(FLOOD_SECONDS);

	while (read_some(reader))
		if (time_now() >= deadline || wait_until(0) != WAKE_INPUT)
			return true;
	return false;
}

/* A script may send the same line again and again, which must not hold it at its start. */
static void restart_if_new(struct motion *motion, const struct page *page)
{
	const size_t size = page->length * sizeof(*page->text);

	if (!size || (page->length == motion->length && !memcmp(page->text, motion->text, size)))
		return;
	motion->text = memcpy(reallocate(motion->text, size, 1), page->text, size);
	motion->length = page->length;
	motion->moved = 0;
	motion->due = deadline_in(PAUSE_SECONDS);
}

static void step(struct motion *motion, const struct page *page)
{
	const struct glyph *space = font_space(page->font);

	motion->moved += MAX((space->ascent + space->descent) * page->scale / ROWS_PER_PIXEL, 1);
	motion->due = MAX(motion->due + STEP_SECONDS, time_now());
	if (motion->moved >= page_travel(page)) {
		motion->moved = 0;
		motion->due += PAUSE_SECONDS;
	}
}

/* Shows the input as it comes, and moves what is too long. Returns whether the input has ended. */
static bool play(struct reader *reader, double end)
{
	struct page *page = reader->page;
	struct motion motion = { };
	bool more = true;

	restart_if_new(&motion, page);
	while (more) {
		enum wake wake;

		page_draw(page, motion.moved);
		screen_show(page->picture);
		wake = wait_until(MIN(page_travel(page) ? motion.due : INFINITY, end));
		if (wake == WAKE_STOP || wake == WAKE_KEY || time_now() >= end)
			break;
		if (wake == WAKE_INPUT) {
			more = read_waiting(reader);
			page_lay_out(page);
			restart_if_new(&motion, page);
		}
		if (page_travel(page) && time_now() >= motion.due)
			step(&motion, page);
	}
	free(motion.text);
	return !more;
}

static void typeset(struct page *page, const struct panel *panel)
{
	const struct request *request = page->request;
	struct reader reader = { .page = page };
	double end;

	if (!request->follow)
		read_all(&reader, request->args);
	page_lay_out(page);
	if (page->overflowed)
		warnx("the text's end does not fit in %ux%u pixels", page->picture->width,
		      page->picture->height);

	screen_open(panel, request);
	end = deadline_in(request->seconds);
	if (request->follow) {
		wait_for_input(STDIN_FILENO);
		if (!play(&reader, end))
			return;
		/* A line that stays behind cannot move. */
		page->moving &= !!request->seconds;
		page_lay_out(page);
	}
	if (page->moving || request->seconds) {
		wait_begin();
		play(&reader, end);
	} else {
		page_draw(page, 0);
		screen_keep(page->picture);
	}
}

void command_text(const struct request *request)
{
	bool own_font = request->font && strcmp(request->font, "default");
	const struct panel *panel;
	struct picture picture;
	struct font *font;
	struct page page;

	if (request->follow && request->args[0])
		errx(EXIT_USAGE, "text --follow reads standard input, and takes no lines");
	panel = panel_choose(request->panel);
	picture = screen_picture(panel, request);
	font = font_load(own_font ? request->font : DEFAULT_FONT, request->font_size,
			 panel_number(panel, "levels") > 2);
	page = page_new(&picture, font, request);
	typeset(&page, panel);
	page_free(&page);
	free(picture.pixels);
}
