// SPDX-License-Identifier: GPL-2.0-only
/* A grid of characters: wrapping at spaces, scrolling, alignment and drawing. */
#include <err.h>
#include <string.h>
#include <sys/param.h>

#include "text.h"

#define TAB_COLUMNS	8

/* The caller frees its cells. */
struct page page_new(struct picture *picture, const struct font *font,
		     const struct request *request)
{
	unsigned int width = font->width * request->scale, height = font->height * request->scale;
	struct page page = {
		.request = request,
		.font = font,
		.picture = picture,
		.columns = picture->width / width,
		.rows = picture->height / height,
	};

	if (!page.columns || !page.rows)
		errx(1, "a letter of %ux%u pixels does not fit on %ux%u: lower --scale, or --font",
		     width, height, picture->width, picture->height);
	page.cells = allocate(page.columns * page.rows, sizeof(*page.cells));
	return page;
}

static uint32_t *row_cells(const struct page *page, unsigned int row)
{
	return page->cells + row * page->columns;
}

/* Starts a new row, with the last @carried characters. Returns whether there was room. */
static bool next_row(struct page *page, unsigned int carried)
{
	uint32_t *tail = row_cells(page, page->row) + page->column - carried, word[carried + 1];
	const size_t row_size = page->columns * sizeof(*page->cells);

	if (page->row + 1 == page->rows && !page->request->follow) {
		page->overflowed = true;
		return false;
	}
	memcpy(word, tail, carried * sizeof(*word));
	memset(tail, 0, carried * sizeof(*word));
	if (page->row + 1 < page->rows) {
		page->row++;
	} else {
		memmove(page->cells, row_cells(page, 1), page->row * row_size);
		memset(row_cells(page, page->row), 0, row_size);
	}
	memcpy(row_cells(page, page->row), word, carried * sizeof(*word));
	page->column = carried;
	page->word = 0;
	return true;
}

/* Spaces at which a line is wrapped are dropped. A word that fills a whole row is split. */
static bool make_room(struct page *page)
{
	unsigned int spaces = page->spaces;

	for (; page->breaks; page->breaks--)
		if (!next_row(page, 0))
			return false;
	page->spaces = 0;
	if (page->column + spaces >= page->columns) {
		if (!page->column)
			return true;
		return next_row(page, !spaces && page->word ? page->column - page->word : 0);
	}

	if (spaces && page->column)
		page->word = page->column + spaces;
	while (spaces--)
		row_cells(page, page->row)[page->column++] = ' ';
	return true;
}

/* Takes a line feed, a tab, a space, or a character to draw. */
void page_add(struct page *page, uint32_t character)
{
	unsigned int column = (page->breaks ? 0 : page->column) + page->spaces;

	if (page->overflowed)
		return;
	if (character == '\n') {
		page->breaks = MIN(page->breaks + 1, page->rows);
		page->spaces = 0;
	} else if (character == ' ' || character == '\t') {
		page->spaces += character == ' ' ? 1 : TAB_COLUMNS - column % TAB_COLUMNS;
		page->spaces = MIN(page->spaces, page->columns);
	} else if (make_room(page)) {
		row_cells(page, page->row)[page->column++] = character;
	}
}

static unsigned int margin(enum alignment alignment, unsigned int room, unsigned int used)
{
	if (alignment == ALIGN_MIDDLE)
		return (room - used) / 2;
	return alignment == ALIGN_END ? room - used : 0;
}

static unsigned int row_length(const struct page *page, const uint32_t *cells)
{
	unsigned int length = page->columns;

	while (length && (!cells[length - 1] || cells[length - 1] == ' '))
		length--;
	return length;
}

static void draw_glyph(const struct page *page, const uint8_t *glyph, uint8_t *corner, uint8_t ink)
{
	const unsigned int scale = page->request->scale;
	const struct font *font = page->font;

	for (unsigned int y = 0; glyph && y < font->height * scale; y++)
		for (unsigned int x = 0; x < font->width * scale; x++)
			if (font_pixel(font, glyph, x / scale, y / scale))
				corner[y * page->picture->width + x] = ink;
}

void page_draw(const struct page *page)
{
	const struct request *request = page->request;
	const unsigned int width = page->font->width * request->scale;
	const unsigned int height = page->font->height * request->scale;
	const uint8_t ink = request->background == WHITE ? BLACK : WHITE;
	struct picture *picture = page->picture;
	unsigned int top = margin(request->valign, picture->height, (page->row + 1) * height);

	picture_fill(picture, WHITE - ink);
	for (unsigned int row = 0; row <= page->row; row++, top += height) {
		const uint32_t *cells = row_cells(page, row);
		unsigned int length = row_length(page, cells);
		unsigned int left = margin(request->align, picture->width, length * width);

		for (unsigned int i = 0; i < length; i++, left += width)
			draw_glyph(page, font_glyph(page->font, cells[i]),
				   picture->pixels + top * picture->width + left, ink);
	}
}
