// SPDX-License-Identifier: GPL-2.0-only
/* Setting one line of text as glyphs, in faces that fit the page's height. */
#include <stdlib.h>
#include <sys/param.h>

#include <utf8proc.h>

#include "face.h"

bool is_blank(uint32_t character)
{
	return character == ' ' || character == '\t';
}

/* Whether it belongs to the character before it. */
bool is_mark(uint32_t character)
{
	const utf8proc_category_t category = character < FIRST_MARK ? UTF8PROC_CATEGORY_CN :
					     utf8proc_category(character);

	return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ||
	       category == UTF8PROC_CATEGORY_ME || category == UTF8PROC_CATEGORY_CF;
}

/* Latin, Greek and Cyrillic, of which a font often has only some letters. */
static bool is_european(uint32_t c)
{
	return c < 0x530 || (c >= 0x1d00 && c < 0x2000);
}

/* Those scripts, punctuation, symbols and icons need only one glyph after the other. */
static bool is_plain(uint32_t c)
{
	return !is_mark(c) && (is_european(c) || (c >= 0x2000 && c < 0x2c00) ||
			       (c >= 0xe000 && c < 0xf900) || c == REPLACEMENT);
}

/* A few large letters among small ones are hard to read, so their face takes the whole line. */
static struct face *choose_faces(struct font *font, const uint32_t *text, size_t length, int limit,
				 struct face *preferred, struct face **faces)
{
	struct face *larger = NULL;

	for (size_t start = 0, end; start < length; start = end) {
		struct face *face = preferred;

		for (end = start + 1; end < length && is_mark(text[end]); end++)
			;
		if (!face || !(is_european(text[start]) || is_plain(text[start])) ||
		    !face_has(face, text + start, end - start))
			face = font_choose(font, text + start, end - start, limit);
		if (is_european(text[start]) && face_height(face) > face_height(font_face(font)) &&
		    utf8proc_category(text[start]) <= UTF8PROC_CATEGORY_LT)
			larger = face;
		for (size_t i = start; i < end; i++)
			faces[i] = face;
	}
	return larger;
}

static struct line set_plain(const uint32_t *text, struct face *const *faces, size_t length)
{
	struct line line = { .pieces = allocate(length + 1, sizeof(struct piece)),
			     .count = length };

	for (size_t i = 0; i < length; i++) {
		const struct glyph *glyph = face_glyph(faces[i], face_find(faces[i], text[i]));

		line.pieces[i] = (struct piece){
			.glyph = glyph,
			.character = text[i],
			.source = i,
			.advance = MAX(glyph->advance, 1),
			.may_wrap = i && is_blank(text[i - 1]),
		};
	}
	return line;
}

struct extent pieces_extent(const struct piece *pieces, size_t count)
{
	struct extent extent = { };

	for (const struct piece *piece = pieces; piece < pieces + count; piece++) {
		const int top = piece->glyph->top + piece->y, height = piece->glyph->ink.height;

		if (!height)
			continue;
		extent.above = MAX(extent.above, top);
		extent.below = MAX(extent.below, height - top);
	}
	return extent;
}

/* Installed fonts shrink until the ink fits in @height, or give way to stand-ins. */
struct line line_set(struct font *font, const uint32_t *text, size_t length, int height)
{
	struct face **faces = allocate(length + 1, sizeof(*faces));
	struct line line = { };
	struct extent extent;
	int limit = height;
	bool plain = true;

	for (size_t i = 0; i < length; i++)
		plain &= is_plain(text[i]);
	do {
		struct face *larger = choose_faces(font, text, length, limit, NULL, faces);

		if (larger)
			choose_faces(font, text, length, limit, larger, faces);
		free(line.pieces);
		line = (plain ? set_plain : PLUGIN(shaping, shaping_set))(text, faces, length);
		extent = pieces_extent(line.pieces, line.count);

		limit = 0;
		for (size_t i = 0; i < length; i++)
			if (faces[i] != font_face(font))
				limit = MAX(limit, face_height(faces[i]) - 1);
	} while (limit && extent.above + extent.below > height);
	free(faces);
	return line;
}
