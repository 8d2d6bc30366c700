// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, through Xlib. The format is C source, which people adapt to their
 * microcontroller with const, PROGMEM and comments. Xlib takes only the
 * original form, so it gets a tidied copy. A set bit is bright, as in u8g2.
 */
#include <ctype.h>
#include <err.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include "image.h"

#define SEPARATORS	", \t\r\n"
#define DEFINE(name)	"#define[ \t]+[[:alnum:]_.-]*" name "[ \t]+([0-9]+)"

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

static unsigned long read_define(const struct image *image, const char *text, const char *pattern)
{
	regmatch_t match[2];
	regex_t regex;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_ICASE) ||
	    regexec(&regex, text, ARRAY_SIZE(match), match, 0))
		image_fail(image, "XBM needs a #define for the width and one for the height");
	regfree(&regex);
	return strtoul(text + match[1].rm_so, NULL, 10);
}

/* Copies the array, and returns its length. Xlib would take any other number for hexadecimal. */
static size_t copy_array(const struct image *image, char *array, FILE *copy)
{
	size_t count = 0;

	*strchrnul(array, '}') = '\0';
	for (char *word = strtok(array, SEPARATORS); word; word = strtok(NULL, SEPARATORS)) {
		if (strncasecmp(word, "0x", 2) || strlen(word) > strlen("0xff") ||
		    !isxdigit((unsigned char)word[2]) ||
		    (word[3] && !isxdigit((unsigned char)word[3])))
			image_fail(image, "XBM needs an array of bytes such as 0x1f");
		fprintf(copy, "0x%s,\n", word + 2);
		count++;
	}
	return count;
}

static FILE *tidy(const struct image *image)
{
	char *text = allocate(1, image->size + 1), *array;
	FILE *copy = temporary_file();
	unsigned long width, height;

	if (!fread(text, image->size, 1, image->file))
		image_cut_short(image);
	blank_comments(text);
	width = read_define(image, text, DEFINE("width"));
	height = read_define(image, text, DEFINE("height"));
	image_check_size(image, width, height, HELD_MEGAPIXELS);

	fprintf(copy, "#define x_width %lu\n#define x_height %lu\nstatic char x_bits[] = {\n",
		width, height);
	array = strchr(text, '{');
	if (!array || copy_array(image, array + 1, copy) != howmany(width, 8) * height)
		image_fail(image, "the XBM array's length does not fit the width and height");
	if (fputs("};\n", copy) < 0 || fflush(copy))
		err(1, "%s: cannot make a temporary copy", image->path);
	free(text);
	return copy;
}

void decode_xbm(struct image *image)
{
	FILE *copy = tidy(image);
	unsigned int width, height;
	char path[VALUE_MAX];
	uint8_t *bits, *row;

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fileno(copy));
	if (XReadBitmapFileData(path, &width, &height, &bits, NULL, NULL) != BitmapSuccess)
		image_fail(image, "it is no valid XBM");
	fclose(copy);

	row = allocate(width, GRAY);
	raster_fit(&image->raster, width, height, UPRIGHT);
	raster_begin(&image->raster, width, height);
	for (unsigned int y = 0; y < height; y++) {
		const uint8_t *in = bits + y * howmany(width, 8);

		for (unsigned int x = 0; x < width; x++)
			row[x] = in[x / 8] >> x % 8 & 1 ? WHITE : BLACK;
		raster_add_row(&image->raster, y, row, GRAY);
	}
	free(row);
	XFree(bits);
	image_end_frame(image, 0);
}
