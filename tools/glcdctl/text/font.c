// SPDX-License-Identifier: GPL-2.0-only
/* Console fonts, in the two PSF formats: a header, the glyphs, and each glyph's characters. */
#include <endian.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include <zlib.h>

#include "text.h"

#define MAX_FILE_SIZE	(4 << 20)
#define MAX_GLYPH_SIDE	256

#define PSF1_MAGIC	"\x36\x04"
#define PSF1_512_GLYPHS	0x01
#define PSF1_HAS_TABLE	0x06
#define PSF1_SEQUENCE	0xfffe	/* what follows is a letter and its accents */
#define PSF1_NEXT_GLYPH	0xffff

#define PSF2_MAGIC	"\x72\xb5\x4a\x86"
#define PSF2_HAS_TABLE	0x01
#define PSF2_SEQUENCE	0xfe
#define PSF2_NEXT_GLYPH	0xff

struct psf1_header {
	uint8_t magic[2], mode, height;
};

struct psf2_header {
	uint32_t magic, version, header_size, flags, count, glyph_size, height, width;
};

struct layout {
	uint32_t width, height, offset, count;
	bool has_table, table_is_utf8;
};

/* Our fonts are in fonts/ beside a program that was only built, else under its prefix. */
void font_find(const char *name, char path[PATH_MAX])
{
	static const char *const places[] = { "fonts", "../share/glcd/fonts" };
	char program[PATH_MAX];

	if (strchr(name, '/')) {
		if (!realpath(name, path))
			err(1, "%s", name);
		return;
	}
	if (!realpath("/proc/self/exe", program))
		err(1, "/proc/self/exe");
	*strrchr(program, '/') = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (snprintf(path, PATH_MAX, "%s/%s/%s.psf", program, places[i], name) < PATH_MAX &&
		    !access(path, R_OK))
			return;
	errx(1, "no font '%s': give 4x6, 5x7, 5x8, 6x10, default, or a path with a / in it", name);
}

/* The layout is all zeros if the file is no font. */
static struct layout read_header(const void *file)
{
	const struct psf1_header *one = file;
	const struct psf2_header *two = file;

	if (!memcmp(file, PSF1_MAGIC, strlen(PSF1_MAGIC)))
		return (struct layout){
			.width = 8,
			.height = one->height,
			.offset = sizeof(*one),
			.count = one->mode & PSF1_512_GLYPHS ? 512 : 256,
			.has_table = one->mode & PSF1_HAS_TABLE,
		};
	if (!memcmp(file, PSF2_MAGIC, strlen(PSF2_MAGIC)))
		return (struct layout){
			.width = le32toh(two->width),
			.height = le32toh(two->height),
			.offset = le32toh(two->header_size),
			.count = le32toh(two->count),
			.has_table = le32toh(two->flags) & PSF2_HAS_TABLE,
			.table_is_utf8 = true,
		};
	return (struct layout){ };
}

/* Reads one entry of the table, in the terms of PSF1. */
static uint32_t next_entry(const struct layout *layout, const uint8_t **at, const uint8_t *end)
{
	uint32_t entry = INCOMPLETE;
	struct utf8 utf8 = { };

	if (!layout->table_is_utf8 && end - *at >= 2) {
		entry = (*at)[0] | (*at)[1] << 8;
		*at += 2;
	}
	while (layout->table_is_utf8 && entry == INCOMPLETE && *at < end) {
		uint8_t byte = *(*at)++;

		entry = byte == PSF2_NEXT_GLYPH ? PSF1_NEXT_GLYPH :
			byte == PSF2_SEQUENCE ? PSF1_SEQUENCE : utf8_add(&utf8, byte);
	}
	return entry == INCOMPLETE ? PSF1_NEXT_GLYPH : entry;
}

static void index_glyphs(struct font *font, const struct layout *layout, const uint8_t *end)
{
	const size_t glyph_size = howmany(font->width, 8) * font->height;
	const uint8_t *glyph = font->file + layout->offset;
	const uint8_t *table = glyph + layout->count * glyph_size;

	for (uint32_t i = 0; i < layout->count; i++, glyph += glyph_size) {
		bool in_sequence = false;
		uint32_t entry;

		if (!layout->has_table && i <= '~')
			font->glyphs[i] = glyph;
		while (layout->has_table &&
		       (entry = next_entry(layout, &table, end)) != PSF1_NEXT_GLYPH) {
			in_sequence |= entry == PSF1_SEQUENCE;
			if (!in_sequence && entry < ARRAY_SIZE(font->glyphs))
				font->glyphs[entry] = glyph;
		}
	}
}

/* The file may be packed with gzip, as those in /usr/share/consolefonts are. */
struct font *font_load(const char *name)
{
	struct font *font = allocate(1, sizeof(*font));
	struct layout layout;
	char path[PATH_MAX];
	uint64_t needed;
	gzFile file;
	int size;

	font_find(name, path);
	file = gzopen(path, "re");
	if (!file)
		err(1, "%s", path);
	font->file = allocate(1, MAX_FILE_SIZE);
	size = gzread(file, font->file, MAX_FILE_SIZE);
	gzclose(file);

	layout = read_header(font->file);
	font->width = layout.width;
	font->height = layout.height;
	needed = layout.offset + (uint64_t)layout.count * howmany(font->width, 8) * font->height;
	if (!font->width || !font->height || MAX(font->width, font->height) > MAX_GLYPH_SIDE ||
	    size < 0 || needed > (uint64_t)size)
		errx(1, "%s: not a whole PSF font", path);
	index_glyphs(font, &layout, font->file + size);
	return font;
}

void font_free(struct font *font)
{
	free(font->file);
	free(font);
}

const uint8_t *font_glyph(const struct font *font, uint32_t character)
{
	return character < ARRAY_SIZE(font->glyphs) ? font->glyphs[character] : NULL;
}

bool font_pixel(const struct font *font, const uint8_t *glyph, unsigned int x, unsigned int y)
{
	return glyph[y * howmany(font->width, 8) + x / 8] & 0x80 >> x % 8;
}
