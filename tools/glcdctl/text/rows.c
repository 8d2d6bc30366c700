// SPDX-License-Identifier: GPL-2.0-only
/* Wrapping a page's lines into rows. Three dots stand where text is left out. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "text.h"

#define TAB_SPACES	8
#define MAX_MOVING	32768	/* pixels in a line that moves */
/* A line keeps this many characters that have scrolled away, since they decide its direction. */
#define MAX_HIDDEN	1024

/* The pieces of a line that make a row. */
struct span {
	const struct line *line;
	size_t start, end;
	size_t next;	/* where the next row starts; blanks at a wrap are in neither */
	int width, ascent, descent;
};

enum dots { NO_DOTS, DOTS_BEFORE, DOTS_AFTER };

/* A row is as high as its fonts like, or as its ink needs if the page has no more room. */
static void measure(const struct page *page, struct span *span)
{
	const struct piece *pieces = span->line->pieces + span->start;
	const struct extent ink = pieces_extent(pieces, span->end - span->start);
	const struct glyph *space = font_space(page->font);
	int ascent = MAX(space->ascent, ink.above), descent = MAX(space->descent, ink.below);

	for (size_t i = 0; i < span->end - span->start; i++) {
		ascent = MAX(ascent, pieces[i].glyph->ascent);
		descent = MAX(descent, pieces[i].glyph->descent);
	}
	if (ascent + descent > page->height) {
		descent = MAX(page->height - ascent, ink.below);
		ascent = page->height - descent;
	}
	span->ascent = ascent;
	span->descent = descent;
}

static int height_of(const struct span *span)
{
	return span->ascent + span->descent;
}

/*
 * Takes as many of the pieces from @start to @end as fit in @room, but at least one letter.
 * With @by_words, only a word that fills a whole row is split.
 */
static struct span fill(const struct page *page, const struct line *line, size_t start, size_t end,
			int room, bool by_words)
{
	const int tab = TAB_SPACES * MAX(font_space(page->font)->advance, 1);
	struct span span = { .line = line, .start = start, .end = start, .next = end }, cut = { };
	bool at_word = false;
	int x = 0;

	for (size_t i = start; i < end; i++) {
		struct piece *piece = &line->pieces[i];

		if (piece->character == '\t')
			piece->advance = tab - x % tab;
		x += piece->advance;
		if (is_blank(piece->character))
			continue;
		if (span.end > span.start && !piece->joined && (piece->may_wrap || !at_word)) {
			cut = span;
			cut.next = i;
			at_word = by_words && piece->may_wrap;
		}
		if (x > room && cut.line) {
			span = cut;
			break;
		}
		if (x > room && span.end == span.start) {	/* the indent is too deep */
			span.start = i;
			x = piece->advance;
		}
		span.end = i + 1;
		span.width = x;
	}
	measure(page, &span);
	return span;
}

static int room_of(const struct page *page)
{
	return page->moving ? MAX_MOVING : page->width;
}

/* The last row is filled to its end, but for the dots, and grows no higher than @height. */
static struct span fill_last(const struct page *page, struct span span, int height)
{
	const int room = room_of(page) - font_ellipsis(page->font)->advance;

	span = fill(page, span.line, span.start, span.line->count, room, false);
	while (span.end > span.start && (span.width > room || height_of(&span) > height))
		span = fill(page, span.line, span.start, span.end - 1, room, false);
	return span;
}

/* The first row of a line whose start has scrolled away is filled back from its end. */
static struct span fill_first(const struct page *page, struct span span)
{
	const int room = page->width - font_ellipsis(page->font)->advance;
	const struct piece *pieces = span.line->pieces;
	int width = 0;

	span.start = span.end;
	span.width = 0;
	for (size_t i = span.end; i--;) {
		const struct extent ink = pieces_extent(&pieces[i], 1);

		width += pieces[i].advance;
		if (width > room || ink.above > span.ascent || ink.below > span.descent)
			break;
		if (!pieces[i].joined) {
			span.start = i;
			span.width = width;
		}
	}
	return span;
}

static struct row make_row(const struct page *page, struct span span, enum dots dots)
{
	const size_t count = span.end - span.start;
	struct row row = {
		.pieces = allocate(count + 1, sizeof(*row.pieces)),
		.count = count,
		.width = span.width,
		.ascent = span.ascent,
		.descent = span.descent,
		.right_to_left = span.line->right_to_left,
	};
	bool mixed = false;

	memcpy(row.pieces + (dots == DOTS_BEFORE), span.line->pieces + span.start,
	       count * sizeof(*row.pieces));
	if (dots) {
		const struct glyph *glyph = font_ellipsis(page->font);

		row.pieces[dots == DOTS_BEFORE ? 0 : count] = (struct piece){
			.glyph = glyph, .advance = glyph->advance, .level = row.right_to_left,
		};
		row.count++;
		row.width += glyph->advance;
	}
	for (size_t i = 0; i < row.count; i++)
		mixed |= row.pieces[i].level;
	if (mixed)
		PLUGIN(shaping, shaping_reorder)(row.pieces, row.count);
	return row;
}

static void add_row(struct page *page, struct span span, enum dots dots)
{
	page->rows[page->row_count++] = make_row(page, span, dots);
	page->used += height_of(&span);
}

void page_drop_rows(struct page *page)
{
	while (page->row_count)
		free(page->rows[--page->row_count].pieces);
	page->used = 0;
}

static void end_with_dots(struct page *page, struct span last)
{
	free(page->rows[--page->row_count].pieces);
	page->used -= height_of(&last);
	add_row(page, fill_last(page, last, page->height - page->used), DOTS_AFTER);
	page->overflowed = true;
}

static struct span wrap(const struct page *page, const struct line *line, size_t start)
{
	return fill(page, line, start, line->count, room_of(page), true);
}

/* Adds a line's rows. @last is the page's last row so far. */
static void add_line(struct page *page, const struct line *line, struct span *last)
{
	size_t next = 0;

	do {
		struct span span = wrap(page, line, next);

		if (page->used + height_of(&span) > page->height || (next && page->moving)) {
			end_with_dots(page, *last);
			return;
		}
		add_row(page, span, NO_DOTS);
		*last = span;
		next = span.next;
		if (span.width > room_of(page))
			end_with_dots(page, span);
	} while (next < line->count && !page->overflowed);
}

/* Shows the start of the text, which ends at @end. */
static void lay_out_start(struct page *page, size_t end)
{
	struct line lines[2] = { };	/* this one and the one before it, in turns */
	struct span last = { };

	page->overflowed = false;
	for (size_t start = 0, n = 0; start < end && !page->overflowed; n++) {
		struct line *line = &lines[n % 2];
		size_t length = 0;

		while (start + length < end && page->text[start + length] != '\n')
			length++;
		free(line->pieces);
		*line = line_set(page->font, page->text + start, length, page->height);
		add_line(page, line, &last);
		start += length + 1;
	}
	free(lines[0].pieces);
	free(lines[1].pieces);
}

/*
 * Adds a line's rows from its last to its first, as far as they fit. Returns how many of
 * its characters will never be needed again, which is all if no row fits.
 */
static size_t add_line_backwards(struct page *page, const struct line *line, size_t length)
{
	struct span *spans = allocate(line->count + 1, sizeof(*spans));
	size_t count = 0, shown, hidden;

	do {
		spans[count] = wrap(page, line, count ? spans[count - 1].next : 0);
	} while (spans[count++].next < line->count);

	for (shown = count; shown && page->used + height_of(&spans[shown - 1]) <= page->height;) {
		struct span span = spans[--shown];

		if (shown &&
		    page->used + height_of(&span) + height_of(&spans[shown - 1]) > page->height)
			add_row(page, fill_first(page, span), DOTS_BEFORE);
		else
			add_row(page, span, NO_DOTS);
	}
	hidden = shown > 1 ? line->pieces[spans[shown - 1].start].source : 0;
	free(spans);
	page->overflowed = shown;
	return shown == count ? length + 1 : hidden > MAX_HIDDEN ? hidden : 0;
}

/* Shows the end of the text, and forgets what has scrolled away. */
static void lay_out_end(struct page *page, size_t end)
{
	size_t start = end + 1, gone = 0;

	while (end && start && !page->overflowed) {
		const size_t line_end = --start;
		struct line line;

		while (start && page->text[start - 1] != '\n')
			start--;
		line = line_set(page->font, page->text + start, line_end - start, page->height);
		gone = start + add_line_backwards(page, &line, line_end - start);
		free(line.pieces);
	}
	page->overflowed = false;

	for (size_t i = 0; i < page->row_count / 2; i++) {
		const struct row upper = page->rows[i];

		page->rows[i] = page->rows[page->row_count - 1 - i];
		page->rows[page->row_count - 1 - i] = upper;
	}
	if (gone) {
		page->length -= gone;
		memmove(page->text, page->text + gone, page->length * sizeof(*page->text));
	}
}

void page_lay_out(struct page *page)
{
	const size_t end = page->length - page->breaks - page->blanks;

	page_drop_rows(page);
	glyphs_trim();
	page->added = 0;
	if (page->request->follow && !page->request->scroll)
		lay_out_end(page, end);
	else
		lay_out_start(page, end);
}
