/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From bytes to letters on a picture. A reader filters the bytes, each line is set as
 * glyphs, a page wraps the lines into rows, and those are drawn.
 */
#ifndef GLCDCTL_TEXT_H
#define GLCDCTL_TEXT_H

#include "glcdctl.h"

/* Characters are Unicode code points. */
#define REPLACEMENT	0xfffd
#define FIRST_MARK	0x300	/* a mark is an accent or the like */

/* A shape, and its place beside the pen, which moves along the baseline. */
struct glyph {
	struct picture ink;	/* WHITE where it covers a whole pixel; no pixels for a space */
	int left, top;		/* from the pen to the ink's corner; up is positive */
	int advance;		/* from the pen to the next */
	int ascent, descent;	/* the room that its font likes above and below the baseline */
};

/* font.c: the chosen font, and installed ones for what that lacks */
struct font *font_load(const char *name, unsigned int size, bool gray);
const struct glyph *font_space(struct font *font);
const struct glyph *font_ellipsis(struct font *font);

/* glyphs.c: each glyph stays valid until this is called */
void glyphs_trim(void);

/* A glyph as part of a line. */
struct piece {
	const struct glyph *glyph;
	uint32_t character;	/* the first of those that it stands for */
	size_t source;		/* where that is in the line */
	int x, y, advance;	/* of the pen; up is positive */
	int8_t level;		/* as in Unicode's bidirectional algorithm: odd runs to the left */
	bool joined;		/* it cannot be parted from the piece before it */
	bool may_wrap;		/* a row may start with it */
};

/* The pieces are in the order of reading. */
struct line {
	struct piece *pieces;
	size_t count;
	bool right_to_left;
};

/* How far ink reaches above and below the baseline. */
struct extent {
	int above, below;
};

/* line.c */
bool is_blank(uint32_t character);
bool is_mark(uint32_t character);
struct line line_set(struct font *font, const uint32_t *text, size_t length, int height);
struct extent pieces_extent(const struct piece *pieces, size_t count);

/* shaping.c */
void shaping_reorder(struct piece *pieces, size_t count);

/* page.c */
struct row {
	struct piece *pieces;		/* its own copy, from left to right */
	size_t count;
	int width, ascent, descent;
	bool right_to_left;
};

/* Sizes are in the font's pixels, before --scale. */
struct page {
	const struct request *request;
	struct font *font;
	struct picture *picture;
	int scale, width, height;
	bool moving;			/* lines do not wrap, but move through the page */
	uint32_t *text;			/* with --follow, what has not scrolled away */
	size_t length, capacity;
	size_t added;			/* characters since page_lay_out() */
	int breaks, blanks, marks;	/* how many of each end the text */
	struct row *rows;		/* as of page_lay_out() */
	size_t row_count;
	int used;			/* the height of those rows */
	bool overflowed;		/* the text's end was left out */
};

struct page page_new(struct picture *picture, struct font *font, const struct request *request);
void page_free(struct page *page);
void page_add(struct page *page, uint32_t character);

/* rows.c */
void page_drop_rows(struct page *page);
void page_lay_out(struct page *page);

/* draw.c */
int page_travel(const struct page *page);
void page_draw(const struct page *page, int moved);

/* reader.c */
struct reader {
	struct page *page;
	uint8_t bytes[4];		/* of a character that is not yet whole */
	int count;
	enum { IN_TEXT, AFTER_RETURN, IN_ESCAPE, IN_CONTROL_SEQUENCE, IN_STRING } state;
	bool started;
};

void reader_add(struct reader *reader, const char *bytes, size_t count);
void reader_end_line(struct reader *reader);

#endif
