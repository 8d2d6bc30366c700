// SPDX-License-Identifier: GPL-2.0-only
/*
 * From bytes to characters that can be seen. Anybody may have written a log
 * line, so control characters and escape sequences are dropped, and never obeyed.
 */
#include <err.h>
#include <string.h>

#include <utf8proc.h>

#include "text.h"

#define ESCAPE	0x1b

/* Of the characters that have no glyph, these join or part letters, or give a direction. */
static bool steers(uint32_t c)
{
	return c == 0x61c || (c >= 0x200b && c <= 0x200f) || (c >= 0x202a && c <= 0x202c) ||
	       (c >= 0x2066 && c <= 0x2069);
}

static void add_other(struct reader *reader, uint32_t character)
{
	const utf8proc_property_t *property = utf8proc_get_property(character);

	if (property->category == UTF8PROC_CATEGORY_ZL ||
	    property->category == UTF8PROC_CATEGORY_ZP)
		page_add(reader->page, '\n');
	else if (property->ignorable ? steers(character) :
				       property->category != UTF8PROC_CATEGORY_CC)
		page_add(reader->page, character);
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

	if (skip_escape(reader, character))
		return;
	reader->state = character == '\r' ? AFTER_RETURN : IN_TEXT;

	/* LF, CR LF and CR alone each end a line. */
	if (character == '\r' || character == '\n') {
		if (character == '\r' || !after_return)
			page_add(reader->page, '\n');
	} else if (character == '\t' || (character >= ' ' && character <= '~')) {
		page_add(reader->page, character);
	} else {
		add_other(reader, character);
	}
}

/* Decodes the bytes that have gathered. Those that are no character give one stand-in. */
static void end_character(struct reader *reader)
{
	utf8proc_int32_t character;

	if (utf8proc_iterate(reader->bytes, reader->count, &character) < 0)
		character = REPLACEMENT;
	reader->count = 0;
	add_character(reader, character);
}

/* A character or an escape sequence may be split between two calls. */
void reader_add(struct reader *reader, const char *bytes, size_t count)
{
	if (!reader->started && count >= 2 &&
	    (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		errx(1, "the text is UTF-16, not UTF-8: pass it through iconv -f utf-16 -t utf-8");
	reader->started = true;

	for (size_t i = 0; i < count; i++) {
		if (reader->count && (bytes[i] & 0xc0) != 0x80)	/* a new character starts */
			end_character(reader);
		reader->bytes[reader->count++] = bytes[i];
		if (reader->count >= utf8proc_utf8class[reader->bytes[0]])
			end_character(reader);
	}
}

void reader_end_line(struct reader *reader)
{
	reader_add(reader, "\n", 1);
}
