// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8, a byte at a time and whatever the locale. */
#include "text.h"

#define LAST_CHARACTER	0x10ffff

static bool is_continuation(uint8_t byte)
{
	return (byte & 0xc0) == 0x80;
}

/* Returns true, and forgets the character under way, if @byte cuts that short. */
bool utf8_interrupted(struct utf8 *utf8, uint8_t byte)
{
	if (!utf8->missing || is_continuation(byte))
		return false;
	utf8->missing = 0;
	return true;
}

/* Returns a character, REPLACEMENT for what is not UTF-8, or INCOMPLETE. */
uint32_t utf8_add(struct utf8 *utf8, uint8_t byte)
{
	if (utf8->missing) {
		utf8->code = utf8->code << 6 | (byte & 0x3f);
		if (--utf8->missing)
			return INCOMPLETE;
		if (utf8->code < utf8->lowest || utf8->code > LAST_CHARACTER)
			return REPLACEMENT;
		return utf8->code;
	}

	if (byte < 0x80)
		return byte;
	if ((byte & 0xe0) == 0xc0)
		*utf8 = (struct utf8){ .code = byte & 0x1f, .lowest = 0x80, .missing = 1 };
	else if ((byte & 0xf0) == 0xe0)
		*utf8 = (struct utf8){ .code = byte & 0x0f, .lowest = 0x800, .missing = 2 };
	else if ((byte & 0xf8) == 0xf0)
		*utf8 = (struct utf8){ .code = byte & 0x07, .lowest = 0x10000, .missing = 3 };
	else
		return REPLACEMENT;
	return INCOMPLETE;
}
