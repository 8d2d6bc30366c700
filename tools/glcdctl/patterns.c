// SPDX-License-Identifier: GPL-2.0-only
/* The test command: pictures in which wiring faults are plain to see. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "glcdctl.h"

#define UNATTENDED_SECONDS	5
#define CHIP_COLUMNS		64	/* what one KS0108 drives */
#define DIAGONAL_PITCH		16	/* two bytes, so that a line is alone in its byte */

struct canvas {
	unsigned int width, height, levels, rotation;
};

static uint8_t frame(const struct canvas *c, unsigned int x, unsigned int y)
{
	static const char letter[][7] = {
		"      ", " #### ", " #    ", " ###  ", " #    ", " #    "
	};
	unsigned int cell = MAX(1, MIN(c->width, c->height) / 8);
	bool border = !x || !y || x == c->width - 1 || y == c->height - 1;

	return border || (x / cell < 6 && y / cell < 6 && letter[y / cell][x / cell] == '#') ?
	       WHITE : BLACK;
}

static uint8_t diagonals(const struct canvas *c, unsigned int x, unsigned int y)
{
	return x % DIAGONAL_PITCH == y % DIAGONAL_PITCH ? WHITE : BLACK;
}

static uint8_t chips(const struct canvas *c, unsigned int x, unsigned int y)
{
	/* The chips are fixed to the glass, so undo the rotation. */
	const unsigned int columns[] = { x, c->height - 1 - y, c->width - 1 - x, y };
	unsigned int column = columns[c->rotation / 90 % 4], inside = column % CHIP_COLUMNS;

	/* Bars of 3 pixels, 3 apart, from the chip's third column. */
	return inside >= 2 && (inside - 2) % 6 < 3 && (inside - 2) / 6 <= column / CHIP_COLUMNS ?
	       WHITE : BLACK;
}

static uint8_t grays(const struct canvas *c, unsigned int x, unsigned int y)
{
	return level_to_gray(x * c->levels / c->width, c->levels);
}

static const struct pattern {
	const char *name;
	uint8_t (*pixel)(const struct canvas *c, unsigned int x, unsigned int y);
	const char *meaning;
} patterns[] = {
	{ "frame", frame,
	  "a line along all four edges, and an upright F at the top left\n"
	  "  F upside down or on its side: set the overlay's rotate\n"
	  "  F mirrored: the glass is mirrored; on the ST7529 change mirror-x or mirror-y\n"
	  "  F and the side edges in the middle: the KS0108's chip selects are swapped\n"
	  "  an edge missing, or the picture slanted: wrong width, height or offset\n"
	  "  nothing, or noise: check contrast, supply, reset and every bus line, since\n"
	  "    a swapped data line also garbles commands\n" },
	{ "diagonals", diagonals,
	  "straight, unbroken lines that fall to the right\n"
	  "  kinks or breaks that repeat every 8 pixels: two data lines are swapped\n"
	  "  short strokes that rise to the right: the data lines are in reverse order\n"
	  "  a gap or a stripe every 8 pixels: a data line is open, stuck or shorted\n"
	  "  faults that change from run to run: shorten the cable or slow the bus\n" },
	{ "chips", chips,
	  "1, 2, 3... bars from the glass's left, a group every 64 columns\n"
	  "  groups out of order: the KS0108's chip selects are swapped or inverted\n"
	  "  a group twice, or one missing: a select is open, or of the wrong polarity\n" },
	{ "grays", grays,
	  "each level as a band, black at the left; on mono glass the right half is driven\n"
	  "  the other way round: set invert\n"
	  "  faint, or dark all over: adjust the contrast\n"
	  "  bands out of order: swapped data lines, or swap-planes on the RA8803\n" },
};

static void draw(struct picture *picture, const struct pattern *pattern, const struct canvas *c)
{
	for (unsigned int y = 0; y < c->height; y++)
		for (unsigned int x = 0; x < c->width; x++)
			picture->pixels[y * c->width + x] = pattern->pixel(c, x, y);
}

static const struct pattern *find_pattern(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!strcmp(name, patterns[i].name))
			return &patterns[i];
	errx(EXIT_USAGE, "unknown pattern '%s': there are frame, diagonals, chips and grays", name);
}

void command_test(const struct request *request)
{
	const char *name = request->args[0];
	const struct pattern *pattern = name ? find_pattern(name) : patterns;
	const struct pattern *end = name ? pattern + 1 : patterns + ARRAY_SIZE(patterns);
	const struct panel *panel = panel_choose(request->panel);
	const struct canvas canvas = {
		panel->width, panel->height,
		panel_number(panel, "levels"), panel_number(panel, "rotation"),
	};
	struct picture picture = picture_new(panel->width, panel->height);
	struct screen *screen = screen_open(panel);
	double seconds = request->seconds;

	if (request->keep && !name)
		errx(EXIT_USAGE, "test --keep needs the name of a pattern");
	if (!request->keep && wait_begin())
		puts("Press a key to go on, or q to stop.");
	else if (!seconds)
		seconds = UNATTENDED_SECONDS;

	do {
		draw(&picture, pattern, &canvas);
		(request->keep ? screen_keep : screen_show)(screen, &picture);
		printf("\n%s: %s", pattern->name, pattern->meaning);
	} while (!request->keep && wait_for_user(seconds) && ++pattern < end);
	free(picture.pixels);
}
