/* SPDX-License-Identifier: GPL-2.0-only */
/* A face is one font file at one size. Its glyphs have numbers. It lasts as long as the program. */
#ifndef GLCDCTL_FACE_H
#define GLCDCTL_FACE_H

#include "text.h"

#define NO_GLYPH	0
#define BLANK_GLYPH	0x1fffff	/* for a face that has no space */

/* Unifont's outlines are the squares of a bitmap with this many rows. */
#define UNIFONT_ROWS	16

struct face {
	int ascent, descent;
	unsigned int (*find)(struct face *face, uint32_t character);
	/* Fills in all but the glyph's ascent and descent. Returns false if it is damaged. */
	bool (*render)(struct face *face, unsigned int number, struct glyph *glyph);
	const char *path;	/* NULL unless it has outlines */
	int index;		/* among the fonts in that file */
	bool stacks;		/* it has rules for stacking and joining letters */
	void *shaper;		/* for shaping.c */
};

static inline int face_height(const struct face *face)
{
	return face->ascent + face->descent;
}

/* psf.c */
struct face *psf_open(const char *path);

/* freetype.c */
struct face *freetype_open(const char *path, int index, unsigned int size, bool gray,
			   const char **fault);

/* A character with its marks, and what is asked of an installed font for it. */
struct wish {
	const uint32_t *text;
	size_t length;
	int size;	/* of the text beside it */
	int limit;	/* the largest that there is room for */
	bool gray, stacks;
};

/* fallback.c */
struct face *fallback_find(const struct wish *wish);

/* font.c */
struct face *font_face(struct font *font);
struct face *font_choose(struct font *font, const uint32_t *text, size_t length, int limit);

/* glyphs.c */
unsigned int face_find(struct face *face, uint32_t character);
bool face_has(struct face *face, const uint32_t *text, size_t length);
const struct glyph *face_glyph(struct face *face, unsigned int number);
void glyph_of_dots(const struct face *face, struct glyph *glyph);

/* shaping.c */
struct line shaping_set(const uint32_t *text, struct face *const *faces, size_t length);

#endif
