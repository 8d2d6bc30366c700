// SPDX-License-Identifier: GPL-2.0-only
/* The text command. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

#define DEFAULT_FONT	"6x10"
#define READ_SIZE	4096
/* A pipe that never pauses is drawn this often. */
#define FLOOD_SECONDS	0.1

/* Returns false at the end of the input. */
static bool read_some(struct reader *reader)
{
	char bytes[READ_SIZE];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count < 0)
		err(1, "standard input");
	if (count)
		reader_add(reader, bytes, count);
	else
		reader_end_line(reader);
	return count;
}

static void read_all(struct reader *reader, char **lines)
{
	if (!*lines)
		while (!reader->page->overflowed && read_some(reader))
			;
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

/* Holds the panel and shows the input as it comes. Returns whether the input has ended. */
static bool follow(struct reader *reader, struct screen *screen, double end)
{
	wait_begin_input();
	do {
		page_draw(reader->page);
		screen_show(screen, reader->page->picture);
		if (time_now() >= end || wait_until(end) != WAKE_INPUT)
			return false;
	} while (read_waiting(reader));
	return true;
}

static void show(const struct page *page, const struct panel *panel, struct screen *screen,
		 double end)
{
	page_draw(page);
	if (page->request->seconds) {
		wait_begin();
		screen_show(screen, page->picture);
		wait_until(end);
	} else {
		screen_keep(screen, page->picture);
		console_warn(panel);
	}
}

static void typeset(struct page *page, const struct panel *panel)
{
	const struct request *request = page->request;
	struct reader reader = { .page = page };

	if (request->follow) {
		struct screen *screen = screen_open(panel);
		double end = deadline_in(request->seconds);

		if (follow(&reader, screen, end))
			show(page, panel, screen, end);
		return;
	}

	read_all(&reader, request->args);
	if (page->overflowed)
		warnx("the text's end does not fit in %u columns and %u rows", page->columns,
		      page->rows);
	show(page, panel, screen_open(panel), deadline_in(request->seconds));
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
	font = font_load(own_font ? request->font : DEFAULT_FONT);
	picture = picture_new(panel->width, panel->height);
	page = page_new(&picture, font, request);
	typeset(&page, panel);
	free(page.cells);
	free(picture.pixels);
	font_free(font);
}
