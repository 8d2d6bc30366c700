// SPDX-License-Identifier: GPL-2.0-only
/* clear and bar. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "glcdctl.h"

/* A smaller side has no room for a gap inside its frame. */
#define LEAST_FOR_GAP	6
#define LEAST_BAR	3

/* Shows the picture for the request's time, or leaves it. Then frees it. */
static void put(const struct panel *panel, const struct request *request, struct picture *picture)
{
	if (request->background == WHITE)
		picture_invert(picture);
	screen_open(panel, request);
	if (request->seconds) {
		wait_begin();
		screen_show(picture);
		wait_for_user(request->seconds);
	} else {
		screen_keep(picture);
	}
	free(picture->pixels);
}

void command_clear(const struct request *request)
{
	const struct panel *panel = panel_choose(request->panel);
	struct picture picture = screen_picture(panel, request);

	put(panel, request, &picture);
}

/* Fills the rectangle that is @inset from the left, top and bottom. */
static void fill(struct picture *picture, unsigned int inset, unsigned int width, uint8_t gray)
{
	for (unsigned int y = inset; y < picture->height - inset; y++)
		memset(picture->pixels + y * picture->width + inset, gray, width);
}

/* Only 0% looks empty, and only 100% looks full. */
static void draw_bar(struct picture *picture, double share)
{
	const unsigned int inset = MIN(picture->width, picture->height) < LEAST_FOR_GAP ? 1 : 2;
	const unsigned int room = picture->width - 2 * inset;
	const unsigned int length = share * room + 0.5;

	picture_fill(picture, WHITE);
	fill(picture, 1, picture->width - 2, BLACK);
	fill(picture, inset, MIN(MAX(length, share > 0), room - (share < 1)), WHITE);
}

void command_bar(const struct request *request)
{
	const struct panel *panel;
	struct picture picture;
	double share;

	if (!parse_share(request->args[0], &share))
		errx(EXIT_USAGE, "bar takes 0%% to 100%%, not '%s'", request->args[0]);
	panel = panel_choose(request->panel);
	picture = screen_picture(panel, request);
	if (MIN(picture.width, picture.height) < LEAST_BAR)
		errx(1, "a bar needs %d pixels a side, and has %ux%u", LEAST_BAR, picture.width,
		     picture.height);
	draw_bar(&picture, share);
	put(panel, request, &picture);
}
