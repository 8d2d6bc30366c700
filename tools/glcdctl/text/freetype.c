// SPDX-License-Identifier: GPL-2.0-only
/* BDF, PCF, OTB, TrueType and OpenType fonts, through FreeType. */
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_BITMAP_H
#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H

#include "face.h"

#define NO_CONVERTER	((iconv_t)-1)
/* A TrueType font of symbols has its codes from here on. */
#define FIRST_SYMBOL	0xf000

struct freetype {
	struct face face;
	FT_Face font;
	FT_Int32 load_flags;
	iconv_t converter;	/* from Unicode to the font's codes, if those are known to differ */
};

static FT_Library library;

/* FreeType counts in 64ths of a pixel. */
static int pixels(FT_Pos length)
{
	return (length + 32) >> 6;
}

static unsigned int find(struct face *face, uint32_t character)
{
	const struct freetype *freetype = (struct freetype *)face;
	char *in = (char *)&character, code, *out = &code;
	size_t in_size = sizeof(character), out_size = sizeof(code);

	if (freetype->converter != NO_CONVERTER) {
		if (iconv(freetype->converter, &in, &in_size, &out, &out_size) || out_size)
			return NO_GLYPH;
		character = (uint8_t)code;
	} else if (freetype->font->charmap->encoding == FT_ENCODING_MS_SYMBOL) {
		character |= FIRST_SYMBOL;
	}
	return FT_Get_Char_Index(freetype->font, character);
}

static bool render(struct face *face, unsigned int number, struct glyph *glyph)
{
	const struct freetype *freetype = (struct freetype *)face;
	FT_GlyphSlot slot = freetype->font->glyph;
	FT_Bitmap bytes;

	FT_Bitmap_Init(&bytes);
	if (FT_Load_Glyph(freetype->font, number, freetype->load_flags) ||
	    FT_Bitmap_Convert(library, &slot->bitmap, &bytes, 1))
		return false;
	glyph->left = slot->bitmap_left;
	glyph->top = slot->bitmap_top;
	glyph->advance = pixels(slot->advance.x);
	if (bytes.buffer)
		glyph->ink = picture_new(bytes.width, bytes.rows);
	for (size_t i = 0; i < glyph->ink.width * glyph->ink.height; i++)
		glyph->ink.pixels[i] = level_to_gray(bytes.buffer[i], bytes.num_grays);
	FT_Bitmap_Done(library, &bytes);
	return true;
}

/* A row is as high as the size. The font says how much of that is above the baseline. */
static bool scale(struct freetype *freetype, int size)
{
	FT_Face font = freetype->font;
	double above = MAX(font->ascender, 1), below = abs(font->descender);

	freetype->face.ascent = size * above / (above + below) + 0.5;
	freetype->face.descent = size - freetype->face.ascent;
	return !FT_Set_Pixel_Sizes(font, 0, size);
}

static bool take_nearest_size(struct freetype *freetype, int size)
{
	FT_Face font = freetype->font;
	int best = 0;

	for (int i = 1; i < font->num_fixed_sizes; i++)
		if (abs(font->available_sizes[i].height - size) <
		    abs(font->available_sizes[best].height - size))
			best = i;
	if (FT_Select_Size(font, best))
		return false;
	freetype->face.ascent = pixels(font->size->metrics.ascender);
	freetype->face.descent = -pixels(font->size->metrics.descender);
	return freetype->face.ascent + freetype->face.descent > 0;
}

/* A font with no map for Unicode has its own codes. Its header may say which those are. */
static bool choose_codes(struct freetype *freetype)
{
	FT_Face font = freetype->font;
	const char *encoding, *registry;
	char name[VALUE_MAX];

	freetype->converter = NO_CONVERTER;
	if (!FT_Select_Charmap(font, FT_ENCODING_UNICODE))
		return true;
	if (!FT_Get_BDF_Charset_ID(font, &encoding, &registry) && encoding && registry) {
		snprintf(name, sizeof(name), "%s-%s", registry, encoding);
		freetype->converter =
			iconv_open(strcasecmp(registry, "microsoft") ? name : encoding, "WCHAR_T");
	}
	return font->num_charmaps && !FT_Set_Charmap(font, font->charmaps[0]);
}

/* Unifont has such tables, but they leave one Thai mark inside the other. */
static bool has_rules(FT_Face font)
{
	FT_ULong size = 0;

	return !FT_Load_Sfnt_Table(font, TTAG_GSUB, 0, NULL, &size) &&
	       !strstr(font->family_name ?: "", "Unifont");
}

/* Debian builds the library without its messages, but its header has them. */
#undef FTERRORS_H_
#define FT_ERRORDEF(name, value, text)	{ value, "the font is damaged: " text, #name },
static const struct {
	FT_Error error;
	const char *text, *name;
} messages[] = {
#include FT_ERRORS_H
};

static const char *describe(FT_Error error)
{
	if (error == FT_Err_Unknown_File_Format || error == FT_Err_Invalid_Stream_Operation)
		return "not a PSF, BDF, PCF, OTB, TrueType or OpenType font";
	for (size_t i = 0; i < ARRAY_SIZE(messages); i++)
		if (messages[i].error == error)
			return messages[i].text;
	return "the font is damaged";
}

/* Returns NULL, and gives the @fault, if the file is no good. @path must last. */
struct face *freetype_open(const char *path, int index, unsigned int size, bool gray,
			   const char **fault)
{
	struct freetype *freetype;
	FT_Error error;
	FT_Face font;

	if (!library && FT_Init_FreeType(&library))
		out_of_memory();
	error = FT_New_Face(library, path, index, &font);
	if (error) {
		*fault = describe(error);
		return NULL;
	}
	freetype = allocate(1, sizeof(*freetype));
	*freetype = (struct freetype){
		.face = { .find = find,
			  .render = render,
			  .index = index,
			  .stacks = has_rules(font) },
		.font = font,
		.load_flags = FT_LOAD_RENDER | (gray ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO),
	};
	if (!choose_codes(freetype)) {
		*fault = "the font does not say which glyph is which character";
	} else if (!(FT_IS_SCALABLE(font) ? scale : take_nearest_size)(freetype, size)) {
		*fault = "the font does not say how high it is";
	} else {
		freetype->face.path = FT_IS_SCALABLE(font) ? path : NULL;
		return &freetype->face;
	}
	FT_Done_Face(font);
	free(freetype);
	return NULL;
}
