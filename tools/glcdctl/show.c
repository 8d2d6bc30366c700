// SPDX-License-Identifier: GPL-2.0-only
/* The show command. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "glcdctl.h"

/* A frame whose time has passed is left out, but not if the glass has been still for this long. */
#define MAX_STILL_SECONDS	0.25
/* An animation that is further behind than this does not hurry to catch up. */
#define MAX_LAG_SECONDS		1
/* An animation whose frames take more than this is decoded again for each loop. */
#define MAX_KEPT_BYTES		(32 << 20)

struct frame {
	struct picture picture;
	unsigned int ms;
};

struct player {
	const struct request *request;
	const struct panel *panel;
	struct picture picture;
	const struct picture *newest;
	struct dither *dither;
	struct frame *kept;	/* the frames of the first loop, or NULL if they are too many */
	uint64_t frames;	/* played so far */
	double due;		/* when the next frame should appear */
	double shown;		/* when the last one did */
	double end;
	bool skipped, stopped;
};

static void show_frame(struct player *player)
{
	screen_show(player->newest);
	player->shown = time_now();
}

static void show_first_frame(struct player *player)
{
	bool keys;

	screen_open(player->panel, player->request);
	keys = wait_begin();
	show_frame(player);
	if (!player->request->seconds)
		printf("Showing on %s until %s (--keep would leave it there).\n",
		       player->panel->label, keys ? "you press a key" : "a signal arrives");
	player->due = player->shown;
	player->end = deadline_in(player->request->seconds);
}

/* Frames keep to the file's times, however long the bus takes for each. */
static bool play_frame(struct player *player, const struct picture *picture, unsigned int ms)
{
	double seconds = ms / 1000.0, now;

	player->newest = picture;
	if (player->frames++) {
		player->stopped = wait_until(MIN(player->due, player->end)) != WAKE_DEADLINE ||
				  time_now() >= player->end;
		if (player->stopped)
			return false;
		now = time_now();
		if (now > player->due + MAX_LAG_SECONDS)
			player->due = now;
		player->skipped = now > player->due + seconds &&
				  now < player->shown + MAX_STILL_SECONDS;
		if (!player->skipped)
			show_frame(player);
	} else {
		show_first_frame(player);
	}
	player->due += seconds;
	return true;
}

static void free_frames(struct player *player, size_t count)
{
	while (player->kept && count--)
		free(player->kept[count].picture.pixels);
	free(player->kept);
	player->kept = NULL;
}

static void keep_frame(struct player *player, unsigned int ms)
{
	const struct picture *picture = &player->picture;
	const size_t size = picture->width * picture->height, count = player->frames;

	if ((count + 1) * (size + 2 * sizeof(struct frame)) > MAX_KEPT_BYTES) {
		free_frames(player, count);
		return;
	}
	if (powerof2(count))
		player->kept = reallocate(player->kept, 2 * count + 1, sizeof(*player->kept));
	player->kept[count] = (struct frame){ picture_new(picture->width, picture->height), ms };
	memcpy(player->kept[count].picture.pixels, picture->pixels, size);
}

static bool take_frame(void *context, unsigned int ms)
{
	struct player *player = context;

	dither_frame(player->dither, &player->picture);
	if (player->kept || !player->frames)
		keep_frame(player, ms);
	return play_frame(player, &player->picture, ms);
}

static void play(struct player *player, struct image *image)
{
	unsigned int plays = image_play(image, &player->picture, take_frame, player);
	const uint64_t count = player->frames;

	while (count > 1 && !player->stopped && (plays == FOREVER || --plays)) {
		if (!player->kept)
			image_play(image, &player->picture, take_frame, player);
		for (size_t i = 0; player->kept && i < count && !player->stopped; i++)
			play_frame(player, &player->kept[i].picture, player->kept[i].ms);
	}
	if (!player->stopped) {
		if (player->skipped)
			show_frame(player);
		wait_until(player->end);
	}
	free_frames(player, count);
}

/* The panel is claimed only when a picture is ready, so that no other call waits for a file. */
static void show_once(const struct request *request)
{
	const struct panel *panel = panel_choose(request->panel);
	struct player player = {
		.request = request,
		.panel = panel,
		.picture = screen_picture(panel, request),
	};
	const unsigned int levels = panel_number(panel, "levels");
	struct image *image = image_open(request, levels);

	player.dither = dither_new(&player.picture, levels, !request->no_dither);
	if (request->keep) {
		image_play(image, &player.picture, NULL, NULL);
		dither_frame(player.dither, &player.picture);
		screen_open(panel, request);
		screen_keep(&player.picture);
	} else {
		play(&player, image);
	}
	image_close(image);
	free(player.dither);
	free(player.picture.pixels);
}

void command_show(const struct request *request)
{
	if (request->follow)
		show_follow(request);
	else
		show_once(request);
}
