// SPDX-License-Identifier: GPL-2.0-only
/* The glyphs of faces, with stand-ins for those that they lack, and a cache. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <utf8proc.h>

#include "face.h"

#define BUCKETS		1024
#define CACHE_SIZE	(2 << 20)
#define DOTS		3
#define ROWS_PER_DOT	10

static struct entry {
	const struct face *face;
	unsigned int number;
	struct glyph glyph;
	struct entry *next;
} *buckets[BUCKETS];

static size_t cached_bytes;

/* A face's own space serves for every other kind. */
unsigned int face_find(struct face *face, uint32_t character)
{
	unsigned int number = character == '\t' ? NO_GLYPH : face->find(face, character);

	if (number || (character != '\t' && utf8proc_category(character) != UTF8PROC_CATEGORY_ZS))
		return number;
	return face->find(face, ' ') ?: BLANK_GLYPH;
}

/* Characters that only steer the others need no glyph. */
bool face_has(struct face *face, const uint32_t *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!face_find(face, text[i]) && !utf8proc_get_property(text[i])->ignorable)
			return false;
	return true;
}

/* Three dots, which look the same in every font. */
void glyph_of_dots(const struct face *face, struct glyph *glyph)
{
	const int side = MAX(face_height(face) / ROWS_PER_DOT, 1), width = 2 * DOTS * side;

	glyph->ink = picture_new(width, side);
	for (int i = 0; i < width * side; i++)
		glyph->ink.pixels[i] = i / side % 2 ? BLACK : WHITE;
	glyph->top = MIN(side, face->ascent);
	glyph->advance = width;
}

static bool render(struct face *face, unsigned int number, struct glyph *glyph)
{
	return number && face->render(face, number, glyph);
}

static bool is_empty(const uint8_t *row, unsigned int width)
{
	return !*row && !memcmp(row, row + 1, width - 1);
}

/* Bitmap fonts give a whole cell, but only the ink needs room. */
static void crop(struct glyph *glyph)
{
	struct picture *ink = &glyph->ink;
	unsigned int first = 0;

	while (ink->height && is_empty(ink->pixels + (ink->height - 1) * ink->width, ink->width))
		ink->height--;
	if (!ink->height)
		return;
	while (is_empty(ink->pixels + first * ink->width, ink->width))
		first++;
	ink->height -= first;
	glyph->top -= first;
	memmove(ink->pixels, ink->pixels + first * ink->width, ink->height * ink->width);
}

static void make_glyph(struct face *face, unsigned int number, struct glyph *glyph)
{
	if (number == BLANK_GLYPH)
		glyph->advance = howmany(face_height(face), 2);
	else if (!render(face, number, glyph) &&
		 !render(face, face->find(face, REPLACEMENT), glyph) &&
		 !render(face, face->find(face, '?'), glyph))
		glyph_of_dots(face, glyph);
	cached_bytes += sizeof(struct entry) + glyph->ink.width * glyph->ink.height;
	crop(glyph);
	glyph->ascent = face->ascent;
	glyph->descent = face->descent;
}

/* NO_GLYPH gives a stand-in. */
const struct glyph *face_glyph(struct face *face, unsigned int number)
{
	struct entry **bucket = &buckets[number % BUCKETS], *entry;

	for (entry = *bucket; entry; entry = entry->next)
		if (entry->number == number && entry->face == face)
			return &entry->glyph;
	entry = allocate(1, sizeof(*entry));
	*entry = (struct entry){ .face = face, .number = number, .next = *bucket };
	*bucket = entry;
	make_glyph(face, number, &entry->glyph);
	return &entry->glyph;
}

/* Empties the cache if it is full. */
void glyphs_trim(void)
{
	if (cached_bytes < CACHE_SIZE)
		return;
	for (size_t i = 0; i < BUCKETS; i++) {
		while (buckets[i]) {
			struct entry *entry = buckets[i];

			buckets[i] = entry->next;
			free(entry->glyph.ink.pixels);
			free(entry);
		}
	}
	cached_bytes = 0;
}
