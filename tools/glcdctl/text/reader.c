// SPDX-License-Identifier: GPL-2.0-only
/*
 * From bytes to characters that the font has. Anybody may have written a log
 * line, so control characters and escape sequences are dropped, and never obeyed.
 */
#include <err.h>
#include <iconv.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "text.h"

#define ESCAPE		0x1b
#define DELETE		0x7f
#define NO_BREAK_SPACE	0xa0
#define BYTE_ORDER_MARK	0xfeff

/* The C library's spelling in ASCII, such as "l" for ł, or "?" if it knows none. */
static void transliterate(wchar_t character, char *ascii, size_t size)
{
	static iconv_t converter;
	size_t in_size = sizeof(character), room = size - 1;
	char *in = (char *)&character, *out = ascii;

	if (!converter) {
		setlocale(LC_CTYPE, "C.UTF-8");
		converter = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
	}
	if (!wcwidth(character))	/* an accent on its own, or a mark that is not seen */
		*out = '\0';
	else if (converter == (iconv_t)-1 || iconv(converter, &in, &in_size, &out, &room) == -1UL)
		snprintf(ascii, size, "?");
	else
		*out = '\0';
}

static void add_visible(struct page *page, uint32_t character)
{
	char ascii[VALUE_MAX];

	if (font_glyph(page->font, character) || character == NO_BREAK_SPACE) {
		page_add(page, character);
		return;
	}
	transliterate(character, ascii, sizeof(ascii));
	if (!strcmp(ascii, "?") && font_glyph(page->font, REPLACEMENT))
		page_add(page, REPLACEMENT);
	else
		for (const char *c = ascii; *c; c++)
			page_add(page, *c);
}

static bool is_control(uint32_t character)
{
	return character < ' ' || (character >= DELETE && character < NO_BREAK_SPACE);
}

/* Follows ECMA-48 just far enough to find a sequence's end. Returns whether @c is part of one. */
static bool skip_escape(struct reader *reader, uint32_t c)
{
	const bool in_escape = reader->state == IN_ESCAPE;

	if (c == ESCAPE) {
		reader->state = IN_ESCAPE;
	} else if (reader->state == IN_STRING && c != '\n' && c != '\r') {
		if (c == '\a')
			reader->state = IN_TEXT;
	} else if ((!in_escape && reader->state != IN_CONTROL_SEQUENCE) || c < ' ' || c > '~') {
		return false;
	} else if (in_escape && c == '[') {
		reader->state = IN_CONTROL_SEQUENCE;
	} else if (in_escape && strchr("]PX^_", c)) {
		reader->state = IN_STRING;
	} else if (c >= (in_escape ? '0' : '@')) {	/* a final byte */
		reader->state = IN_TEXT;
	}
	return true;
}

static void add_character(struct reader *reader, uint32_t character)
{
	bool after_return = reader->state == AFTER_RETURN;

	if (character == INCOMPLETE || skip_escape(reader, character))
		return;
	reader->state = character == '\r' ? AFTER_RETURN : IN_TEXT;

	/* LF, CR LF and CR alone each end a line. */
	if (character == '\r' || character == '\n') {
		if (!after_return)
			page_add(reader->page, '\n');
	} else if (character == '\t' || character == ' ') {
		page_add(reader->page, character);
	} else if (!is_control(character) && character != BYTE_ORDER_MARK) {
		add_visible(reader->page, character);
	}
}

/* A character or an escape sequence may be split between two calls. */
void reader_add(struct reader *reader, const char *bytes, size_t count)
{
	if (!reader->started && count >= 2 &&
	    (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		errx(1, "the text is UTF-16, not UTF-8: pass it through iconv -f utf-16 -t utf-8");
	reader->started = true;

	for (size_t i = 0; i < count; i++) {
		if (utf8_interrupted(&reader->utf8, bytes[i]))
			add_character(reader, REPLACEMENT);
		add_character(reader, utf8_add(&reader->utf8, bytes[i]));
	}
}

void reader_end_line(struct reader *reader)
{
	reader_add(reader, "\n", 1);
}
