// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM. The format is C source, which people adapt to their microcontroller
 * with const, PROGMEM and comments. A set bit is bright, as in u8g2.
 */
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "image.h"

#define SEPARATORS	"{, \t\r\n"
#define WRONG_LENGTH	"the XBM array's length does not fit the width and height"
#define DEFINE		"#define[ \t]+([[:alnum:]_.-]*)%s[ \t]+([0-9]+)"

static void blank_comments(char *text)
{
	while ((text = strchr(text, '/'))) {
		char *end = text[1] == '/' ? strchrnul(text, '\n') : NULL;

		if (text[1] == '*' && strstr(text + 2, "*/"))
			end = strstr(text + 2, "*/") + 2;
		else if (text[1] == '*')
			return;
		if (end)
			memset(text, ' ', end - text);
		text++;
	}
}

/*
 * A sketch may define other widths and heights. The picture's is named as the array is,
 * or else is the last. @head is the text before the array's first byte.
 */
static unsigned long read_define(const struct image *image, const char *head, const char *side)
{
	char pattern[VALUE_MAX], array[VALUE_MAX];
	const char *number = NULL;
	regmatch_t match[3];
	regex_t regex;

	snprintf(pattern, sizeof(pattern), DEFINE, side);
	if (regcomp(&regex, pattern, REG_EXTENDED | REG_ICASE))
		out_of_memory();
	while (!regexec(&regex, head, ARRAY_SIZE(match), match, 0)) {
		number = head + match[2].rm_so;
		snprintf(array, sizeof(array), " %.*sbits", (int)(match[1].rm_eo - match[1].rm_so),
			 head + match[1].rm_so);
		head += match[0].rm_eo;
		if (strcasestr(head, array))
			break;
	}
	regfree(&regex);
	if (!number)
		image_fail(image, "XBM needs a #define for the width and one for the height");
	return strtoul(number, NULL, 10);
}

/* The array's next byte. With no @array, this goes on where it was. */
static uint8_t next_byte(const struct image *image, char *array)
{
	char *word = strtok(array, SEPARATORS), *end;
	unsigned long byte;

	if (!word)
		image_fail(image, WRONG_LENGTH);
	byte = strtoul(word, &end, 16);
	if (strncasecmp(word, "0x", 2) || *end || strlen(word) > strlen("0xff"))
		image_fail(image, "XBM needs an array of bytes such as 0x1f");
	return byte;
}

void decode_xbm(struct image *image)
{
	char *text = allocate(1, image->size + 1), *array;
	unsigned long width, height;
	uint8_t *row, byte = 0;

	if (!fread(text, image->size, 1, image->file))
		image_cut_short(image);
	blank_comments(text);
	array = strchrnul(text, '{');
	if (*array)
		*array++ = '\0';
	width = read_define(image, text, "width");
	height = read_define(image, text, "height");
	image_check_size(image, width, height, HELD_MEGAPIXELS);
	*strchrnul(array, '}') = '\0';

	row = allocate(width, GRAY);
	raster_fit(&image->raster, width, height, UPRIGHT);
	raster_begin(&image->raster, width, height);
	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			if (x % CHAR_BIT == 0)
				byte = next_byte(image, x || y ? NULL : array);
			row[x] = byte >> x % CHAR_BIT & 1 ? WHITE : BLACK;
		}
		raster_add_row(&image->raster, y, row, GRAY);
	}
	if (strtok(NULL, SEPARATORS))
		image_fail(image, WRONG_LENGTH);
	free(row);
	free(text);
	image_end_frame(image, 0);
}
