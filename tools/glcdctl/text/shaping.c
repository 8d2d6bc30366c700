// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines in any writing system. FriBidi gives the directions, HarfBuzz the glyphs, and
 * libunibreak the places to wrap. Thai has no spaces, so its words come from libthai.
 */
#include <stdlib.h>
#include <string.h>

#include <fribidi/fribidi.h>
#include <harfbuzz/hb.h>
#include <linebreak.h>
#include <thai/thwbrk.h>
#include <thai/thwctype.h>

#include "face.h"

#define UNITS	64	/* of HarfBuzz in a pixel */

static ThBrk *dictionary;

static int pixels(hb_position_t length)
{
	return (length + UNITS / 2) >> __builtin_ctz(UNITS);
}

static hb_bool_t get_glyph(hb_font_t *font, void *face, hb_codepoint_t character,
			   hb_codepoint_t *number, void *unused)
{
	*number = face_find(face, character);
	return *number != NO_GLYPH;
}

static hb_position_t get_advance(hb_font_t *font, void *face, hb_codepoint_t number, void *unused)
{
	return face_glyph(face, number)->advance * UNITS;
}

/* HarfBuzz reads the rules from the file. The widths are those of the glyphs as we draw them. */
static hb_font_t *new_shaper(struct face *face)
{
	hb_blob_t *blob = face->path ? hb_blob_create_from_file(face->path) : hb_blob_get_empty();
	hb_face_t *tables = hb_face_create(blob, face->index);
	hb_font_t *parent = hb_font_create(tables), *font;
	hb_font_funcs_t *funcs = hb_font_funcs_create();

	hb_font_set_scale(parent, face_height(face) * UNITS, face_height(face) * UNITS);
	font = hb_font_create_sub_font(parent);
	hb_font_funcs_set_nominal_glyph_func(funcs, get_glyph, NULL, NULL);
	hb_font_funcs_set_glyph_h_advance_func(funcs, get_advance, NULL, NULL);
	hb_font_set_funcs(font, funcs, face, NULL);
	hb_font_funcs_destroy(funcs);
	hb_font_destroy(parent);
	hb_face_destroy(tables);
	hb_blob_destroy(blob);
	return font;
}

/* Returns whether the line as a whole runs from right to left. */
static bool find_levels(const uint32_t *text, size_t length, FriBidiLevel *levels)
{
	FriBidiBracketType *brackets = allocate(length, sizeof(*brackets));
	FriBidiCharType *types = allocate(length, sizeof(*types));
	FriBidiParType direction = FRIBIDI_PAR_ON;

	fribidi_get_bidi_types(text, length, types);
	fribidi_get_bracket_types(text, length, types, brackets);
	if (!fribidi_get_par_embedding_levels_ex(types, brackets, length, &direction, levels))
		out_of_memory();
	free(types);
	free(brackets);
	return FRIBIDI_IS_RTL(direction);
}

/* @breaks gets what may follow each character. @text must end with a zero. */
static void find_breaks(const uint32_t *text, size_t length, char *breaks)
{
	int *words = allocate(length, sizeof(*words)), count = 0;
	bool has_thai = false;

	set_linebreaks_utf32(text, length, NULL, breaks);
	for (size_t i = 0; i < length; i++)
		has_thai |= th_wcisthai(text[i]) && text[i] > '~';
	if (has_thai) {
		dictionary = dictionary ?: th_brk_new(NULL);
		count = th_brk_wc_find_breaks(dictionary, (const thwchar_t *)text, words, length);
	}
	for (int i = 0; i < count; i++)
		if (words[i] > 0 && th_wcisthai(text[words[i]]) && th_wcisthai(text[words[i] - 1]))
			breaks[words[i] - 1] = LINEBREAK_ALLOWBREAK;
	free(words);
}

/* A run has one face, one direction and one script. Spaces and marks have no script. */
static size_t run_end(const uint32_t *text, struct face *const *faces, const FriBidiLevel *levels,
		      size_t start, size_t length)
{
	hb_script_t script = HB_SCRIPT_COMMON;
	size_t i;

	for (i = start; i < length && faces[i] == faces[start] && levels[i] == levels[start]; i++) {
		hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), text[i]);

		if (own == HB_SCRIPT_COMMON || own == HB_SCRIPT_INHERITED)
			continue;
		if (script != HB_SCRIPT_COMMON && own != script)
			break;
		script = own;
	}
	return i;
}

static void add_run(struct line *line, hb_buffer_t *buffer, struct face *face, FriBidiLevel level)
{
	/* For a font with no rules, HarfBuzz 6 makes up Arabic ligatures of the wrong letters. */
	const hb_feature_t no_ligatures = { HB_TAG('r', 'l', 'i', 'g'),
					    .end = HB_FEATURE_GLOBAL_END };
	const hb_glyph_position_t *places;
	const hb_glyph_info_t *glyphs;
	unsigned int count;

	face->shaper = face->shaper ?: new_shaper(face);
	hb_buffer_set_direction(buffer, level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
	/* The result must not depend on the caller's locale. */
	hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
	hb_buffer_guess_segment_properties(buffer);
	hb_shape(face->shaper, buffer, &no_ligatures, !face->stacks);
	if (level % 2)
		hb_buffer_reverse(buffer);

	glyphs = hb_buffer_get_glyph_infos(buffer, &count);
	places = hb_buffer_get_glyph_positions(buffer, NULL);
	line->pieces = reallocate(line->pieces, line->count + count + 1, sizeof(*line->pieces));
	for (unsigned int i = 0; i < count; i++)
		line->pieces[line->count++] = (struct piece){
			.glyph = face_glyph(face, glyphs[i].codepoint),
			.source = glyphs[i].cluster,
			.x = pixels(places[i].x_offset),
			.y = pixels(places[i].y_offset),
			.advance = pixels(places[i].x_advance),
			.level = level,
			.joined = i && glyphs[i].cluster == glyphs[i - 1].cluster,
		};
}

/* @faces has one for each character, of which there is at least one. */
struct line shaping_set(const uint32_t *characters, struct face *const *faces, size_t length)
{
	uint32_t *text = memcpy(allocate(length + 1, sizeof(*text)), characters,
				length * sizeof(*text));
	FriBidiLevel *levels = allocate(length, sizeof(*levels));
	struct line line = { .right_to_left = find_levels(text, length, levels) };
	hb_buffer_t *buffer = hb_buffer_create();
	char *breaks = allocate(length, 1);

	for (size_t start = 0, end; start < length; start = end) {
		end = run_end(text, faces, levels, start, length);
		hb_buffer_clear_contents(buffer);
		hb_buffer_add_utf32(buffer, text, length, start, end - start);
		add_run(&line, buffer, faces[start], levels[start]);
	}

	init_linebreak();
	find_breaks(text, length, breaks);
	for (struct piece *piece = line.pieces; piece < line.pieces + line.count; piece++) {
		piece->character = text[piece->source];
		piece->may_wrap = piece->source &&
				  breaks[piece->source - 1] == LINEBREAK_ALLOWBREAK;
	}
	hb_buffer_destroy(buffer);
	free(breaks);
	free(levels);
	free(text);
	return line;
}

/* Puts a row's pieces, of which there is at least one, in their order from left to right. */
void shaping_reorder(struct piece *pieces, size_t count)
{
	struct piece *read = memcpy(allocate(count, sizeof(*read)), pieces, count * sizeof(*read));
	FriBidiCharType *types = allocate(count, sizeof(*types));
	FriBidiLevel *levels = allocate(count, sizeof(*levels));
	FriBidiStrIndex *order = allocate(count, sizeof(*order));

	for (size_t i = 0; i < count; i++) {
		types[i] = FRIBIDI_TYPE_ON;
		levels[i] = pieces[i].level;
		order[i] = i;
	}
	if (!fribidi_reorder_line(0, types, count, 0, FRIBIDI_PAR_LTR, levels, NULL, order))
		out_of_memory();
	for (size_t i = 0; i < count; i++)
		pieces[i] = read[order[i]];
	free(order);
	free(levels);
	free(types);
	free(read);
}
