/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes to letters on a picture: a reader filters them, and a page wraps and draws them. */
#ifndef GLCDCTL_TEXT_H
#define GLCDCTL_TEXT_H

#include "glcdctl.h"

/* Characters are Unicode code points. */
#define REPLACEMENT	0xfffd
#define INCOMPLETE	UINT32_MAX

/* utf8.c */
struct utf8 {
	uint32_t code;		/* the bits so far */
	uint32_t lowest;	/* a smaller character would have had a shorter form */
	unsigned int missing;	/* bytes */
};

bool utf8_interrupted(struct utf8 *utf8, uint8_t byte);
uint32_t utf8_add(struct utf8 *utf8, uint8_t byte);

/* font.c */
struct font {
	unsigned int width, height;
	uint8_t *file;
	const uint8_t *glyphs[0x10000];		/* by character; NULL if the font lacks it */
};

struct font *font_load(const char *name);
void font_free(struct font *font);
const uint8_t *font_glyph(const struct font *font, uint32_t character);
bool font_pixel(const struct font *font, const uint8_t *glyph, unsigned int x, unsigned int y);

/* page.c */
struct page {
	const struct request *request;
	const struct font *font;
	struct picture *picture;
	unsigned int columns, rows;
	uint32_t *cells;		/* row by row; 0 after a row's end */
	unsigned int row, column;	/* of the next character */
	unsigned int word;		/* where the last word starts; 0 for the row's first */
	unsigned int breaks, spaces;	/* held back until something visible follows */
	bool overflowed;		/* text was left out; never with --follow */
};

struct page page_new(struct picture *picture, const struct font *font,
		     const struct request *request);
void page_add(struct page *page, uint32_t character);
void page_draw(const struct page *page);

/* reader.c */
struct reader {
	struct page *page;
	struct utf8 utf8;
	enum { IN_TEXT, AFTER_RETURN, IN_ESCAPE, IN_CONTROL_SEQUENCE, IN_STRING } state;
	bool started;
};

void reader_add(struct reader *reader, const char *bytes, size_t count);
void reader_end_line(struct reader *reader);

#endif
