// SPDX-License-Identifier: GPL-2.0-only
/* The text of a page. No input, however long, makes it much more than the page can show. */
#include <err.h>
#include <stdlib.h>
#include <sys/param.h>

#include <utf8proc.h>

#include "text.h"

#define MAX_MARKS	30
/* After this many characters, a layout finds out which of them are needed. */
#define BATCH		2048

struct page page_new(struct picture *picture, struct font *font, const struct request *request)
{
	const struct glyph *space = font_space(font);
	const int scale = request->scale ?: 1, height = space->ascent + space->descent;
	struct page page = {
		.request = request,
		.font = font,
		.picture = picture,
		.scale = scale,
		.width = picture->width / scale,
		.height = picture->height / scale,
		.moving = request->scroll,
	};

	if (space->advance > page.width || height > page.height)
		errx(1, "a letter of %dx%d pixels does not fit on %ux%u: lower --scale, or --font",
		     space->advance * scale, height * scale, picture->width, picture->height);
	page.rows = allocate(page.height + 1, sizeof(*page.rows));
	return page;
}

void page_free(struct page *page)
{
	page_drop_rows(page);
	free(page->text);
	free(page->rows);
}

/* Makes one character of the last and this one, if Unicode has one: e and an acute give é. */
static bool compose(struct page *page, uint32_t character)
{
	utf8proc_int32_t pair[2];

	if (!page->length || character < FIRST_MARK)
		return false;
	pair[0] = page->text[page->length - 1];
	pair[1] = character;
	if (utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE) != 1)
		return false;
	page->text[page->length - 1] = pair[0];
	return true;
}

/* Returns false for a character that can change nothing. */
static bool count_unseen(struct page *page, uint32_t character)
{
	if (character == '\n') {
		page->length -= page->blanks;
		page->blanks = 0;
		return page->breaks < page->height && ++page->breaks;
	}
	if (is_blank(character))
		return page->blanks < page->width && ++page->blanks;
	page->breaks = 0;
	page->blanks = 0;
	page->marks = is_mark(character) ? MIN(page->marks, MAX_MARKS) + 1 : 0;
	return page->marks <= MAX_MARKS;
}

/* With --follow, each line that moves replaces the one before it. */
static void replace_line(struct page *page)
{
	page->length = 0;
	page->breaks = 0;
	page->blanks = 0;
	page->overflowed = false;
}

/* Takes a line feed, a tab, a space, or a character to draw. */
void page_add(struct page *page, uint32_t character)
{
	const bool replacing = page->moving && page->request->follow;

	if (replacing && page->breaks)
		replace_line(page);
	if (page->overflowed && !(replacing && character == '\n'))
		return;
	if (compose(page, character) || !count_unseen(page, character))
		return;
	if (page->length == page->capacity) {
		page->capacity = 2 * page->capacity + page->width;
		page->text = reallocate(page->text, page->capacity, sizeof(*page->text));
	}
	page->text[page->length++] = character;
	if (++page->added == BATCH)
		page_lay_out(page);
}
