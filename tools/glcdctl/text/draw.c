// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a page's rows. */
#include <sys/param.h>

#include "text.h"

/* The start of a line that moves follows its end after this share of the page's width. */
#define GAP_DIVISOR	3

/* @left and @top are in the picture's pixels. */
static void draw_ink(const struct page *page, const struct picture *ink, int left, int top)
{
	struct picture *picture = page->picture;
	const int right = MIN(left + (int)ink->width * page->scale, (int)picture->width);
	const int bottom = MIN(top + (int)ink->height * page->scale, (int)picture->height);

	for (int y = MAX(top, 0); y < bottom && right > MAX(left, 0); y++) {
		const uint8_t *in = ink->pixels + (y - top) / page->scale * ink->width;
		uint8_t *out = picture->pixels + y * picture->width;

		for (int x = MAX(left, 0); x < right; x++)
			out[x] = MAX(out[x], in[(x - left) / page->scale]);
	}
}

static void draw_pieces(const struct page *page, const struct row *row, int left, int top)
{
	for (const struct piece *piece = row->pieces; piece < row->pieces + row->count; piece++) {
		const struct glyph *glyph = piece->glyph;

		draw_ink(page, &glyph->ink, left + (piece->x + glyph->left) * page->scale,
			 top + (row->ascent - piece->y - glyph->top) * page->scale);
		left += piece->advance * page->scale;
	}
}

/* How many of the picture's pixels a row moves until it looks as it did at first. */
static int row_travel(const struct page *page, const struct row *row)
{
	if (!page->moving || row->width <= page->width)
		return 0;
	return (row->width + page->width / GAP_DIVISOR) * page->scale;
}

/* The same for the row that moves furthest. */
int page_travel(const struct page *page)
{
	int travel = 0;

	for (size_t i = 0; i < page->row_count; i++)
		travel = MAX(travel, row_travel(page, &page->rows[i]));
	return travel;
}

static void draw_row(const struct page *page, const struct row *row, int top, int moved)
{
	const int travel = row_travel(page, row), width = row->width * page->scale;
	const int room = page->picture->width, forward = row->right_to_left ? 1 : -1;
	enum alignment align = page->request->align;
	int left;

	if (!travel) {
		if (align == ALIGN_AS_READ)
			align = row->right_to_left ? ALIGN_END : ALIGN_START;
		draw_pieces(page, row, margin(align, room, width), top);
		return;
	}
	left = (row->right_to_left ? room - width : 0) + forward * MIN(moved, travel);
	draw_pieces(page, row, left, top);
	draw_pieces(page, row, left - forward * travel, top);
}

/* Draws the rows of the last page_lay_out(). Those that are too long have @moved so far. */
void page_draw(const struct page *page, int moved)
{
	struct picture *picture = page->picture;
	int top = margin(page->request->valign, picture->height, page->used * page->scale);

	picture_fill(picture, BLACK);
	for (const struct row *row = page->rows; row < page->rows + page->row_count; row++) {
		draw_row(page, row, top, moved);
		top += (row->ascent + row->descent) * page->scale;
	}
	if (page->request->background == WHITE)
		picture_invert(picture);
}
