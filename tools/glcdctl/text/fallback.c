// SPDX-License-Identifier: GPL-2.0-only
/* The installed font that is most legible for a character. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <fontconfig/fontconfig.h>
#include <utf8proc.h>

#include "face.h"

/* The sizes that outlines want, and those below which they cannot be made out at all. */
#define SYMBOL_SIZE	10
#define LETTER_SIZE	UNIFONT_ROWS
#define LEAST_SIZE	8
#define LEAST_WIDE_SIZE	12	/* for Chinese, Japanese and Korean */

struct opened {
	int size;
	struct face *face;	/* NULL if the file is no good */
	struct opened *next;
};

/* In fontconfig's order of choice. The last has no path. */
static struct installed {
	const char *path;
	int index;
	FcCharSet *characters;
	bool unifont;
	struct opened *opened;
} *installed;

static const char *string_of(const FcPattern *font, const char *property)
{
	FcChar8 *value;

	return FcPatternGetString(font, property, 0, &value) == FcResultMatch ? (char *)value : "";
}

static void list_fonts(void)
{
	static FcFontSet *fonts;	/* it owns what the list points to */
	struct installed *next;
	FcPattern *wanted;
	FcResult result;

	/* Fontconfig would prefer the fonts of the caller's language. */
	setenv("FC_LANG", "en", true);
	wanted = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, "sans-serif", NULL);
	FcConfigSubstitute(NULL, wanted, FcMatchPattern);
	FcDefaultSubstitute(wanted);
	fonts = FcFontSort(NULL, wanted, FcFalse, NULL, &result) ?: FcFontSetCreate();
	FcPatternDestroy(wanted);
	if (!fonts)
		out_of_memory();

	installed = allocate(fonts->nfont + 1, sizeof(*installed));
	next = installed;
	for (FcPattern **font = fonts->fonts; font < fonts->fonts + fonts->nfont; font++) {
		FcBool color = FcFalse;

		FcPatternGetBool(*font, FC_COLOR, 0, &color);
		if (color || FcPatternGetCharSet(*font, FC_CHARSET, 0, &next->characters))
			continue;
		FcPatternGetInteger(*font, FC_INDEX, 0, &next->index);
		next->path = string_of(*font, FC_FILE);
		next->unifont = strstr(string_of(*font, FC_FAMILY), "Unifont");
		next++;
	}
}

static struct face *open_face(struct installed *font, int size, bool gray)
{
	struct opened *opened;
	const char *fault;

	for (opened = font->opened; opened; opened = opened->next)
		if (opened->size == size)
			return opened->face;
	opened = allocate(1, sizeof(*opened));
	*opened = (struct opened){ .size = size, .next = font->opened };
	font->opened = opened;
	opened->face = PLUGIN(freetype, freetype_open)(font->path, font->index, size, gray, &fault);
	return opened->face;
}

/* The first that meets @wish at @size, among the fonts of Unifont or among the others. */
static struct face *first_fit(const struct wish *wish, int size, bool unifont)
{
	for (struct installed *font = installed; font->path; font++) {
		struct face *face;

		if (font->unifont != unifont || !FcCharSetHasChar(font->characters, *wish->text))
			continue;
		face = open_face(font, size, wish->gray);
		if (face && face_height(face) <= wish->limit && (face->stacks || !wish->stacks) &&
		    face_has(face, wish->text, wish->length))
			return face;
	}
	return NULL;
}

/* Unifont is drawn for the pixel grid, so at its own size it is best, but for Arabic. */
struct face *fallback_find(const struct wish *wish)
{
	const utf8proc_property_t *property = utf8proc_get_property(*wish->text);
	const bool letter = property->category <= UTF8PROC_CATEGORY_ND;
	const bool wide = property->charwidth > 1;
	const int liked = letter || wide ? LETTER_SIZE : SYMBOL_SIZE;
	const int size = MIN(MAX(wish->size, liked), wish->limit);
	struct face *face = NULL;

	if (!installed)
		list_fonts();
	if (size == UNIFONT_ROWS && property->bidi_class != UTF8PROC_BIDI_CLASS_AL)
		face = first_fit(wish, size, true);
	if (!face && size >= (letter && wide ? LEAST_WIDE_SIZE : LEAST_SIZE))
		face = first_fit(wish, size, false);
	return face ?: first_fit(wish, MAX(size / UNIFONT_ROWS, 1) * UNIFONT_ROWS, true);
}
