// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a picture on a panel. KMS shows a whole one while we run. The fbdev has one
 * that outlasts us, and any area, since several programs can share the fbdev.
 *
 * Only one program at a time can have the card. So calls of glcdctl take turns,
 * by a lock on the fbdev. One that keeps the card for no set time gives up its
 * turn, and the others then find the panel busy.
 */
#include <err.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "glcdctl.h"

#define CLOSED	(-1)

/* A call uses one panel. */
static struct {
	const struct panel *panel;
	const struct request *request;
	int card, fbdev;
	bool shown;
	uint8_t *covered;	/* what an area had before, in the fbdev's format */
	uint32_t fb, pitch;	/* of the KMS framebuffer */
	uint64_t size;
	uint8_t *map;
} screen = { .card = CLOSED, .fbdev = CLOSED };

static struct area chosen_area(const struct panel *panel, const struct request *request)
{
	const struct area whole = { .width = panel->width, .height = panel->height };

	return request->area.width ? request->area : whole;
}

/* A picture that is as large as --area, or as the screen. */
struct picture screen_picture(const struct panel *panel, const struct request *request)
{
	struct area area = chosen_area(panel, request);

	if (area.x + area.width > panel->width || area.y + area.height > panel->height)
		errx(1, "the area %ux%u+%u+%u does not fit on %s, which has %ux%u", area.width,
		     area.height, area.x, area.y, panel->label, panel->width, panel->height);
	return picture_new(area.width, area.height);
}

/* A mapping would keep the card open. */
static void release_card(void)
{
	if (screen.map)
		munmap(screen.map, screen.size);
	if (screen.card != CLOSED)
		close(screen.card);
	screen.map = NULL;
	screen.card = CLOSED;
}

static void lock_fbdev(int operation)
{
	if (screen.fbdev != CLOSED && flock(screen.fbdev, operation))
		err(1, "cannot lock /dev/%s", screen.panel->fb);
}

/* The panel goes back to what it showed, unless that was replaced by screen_keep(). */
void screen_close(void)
{
	if (screen.covered)
		fbdev_exchange(screen.panel, screen.fbdev, &screen.request->area, screen.covered);
	free(screen.covered);
	screen.covered = NULL;
	/* The card must be free before the next call has its turn. */
	release_card();
	if (screen.fbdev != CLOSED)
		close(screen.fbdev);
	screen.fbdev = CLOSED;
}

/* Waits for this call's turn, and claims the panel. */
void screen_open(const struct panel *panel, const struct request *request)
{
	char path[PATH_MAX];

	screen.panel = panel;
	screen.request = request;
	atexit(screen_close);
	if (*panel->fb || request->area.width)
		screen.fbdev = panel_open_fb(panel);
	lock_fbdev(LOCK_EX);

	snprintf(path, sizeof(path), "/dev/dri/%s", panel->card);
	screen.card = open_node(path);
	if (!drmIsMaster(screen.card))
		errx(1, "%s is busy: another program is showing on it (see sudo fuser -v %s)",
		     panel->label, path);
}

/*
 * Sets the fbdev's blank level, and ends this call's turn. The card has to go
 * first, since the kernel ignores the fbdev while a program has that.
 */
void screen_blank(int level)
{
	if (screen.fbdev == CLOSED)
		screen.fbdev = panel_open_fb(screen.panel);
	release_card();
	if (ioctl(screen.fbdev, FBIOBLANK, level))
		err(1, "/dev/%s", screen.panel->fb);
	lock_fbdev(LOCK_UN);
}

static void create_buffer(unsigned int width, unsigned int height)
{
	uint64_t offset;
	uint32_t handle;

	if (drmModeCreateDumbBuffer(screen.card, width, height, 32, 0, &handle, &screen.pitch,
				    &screen.size) ||
	    drmModeMapDumbBuffer(screen.card, handle, &offset) ||
	    drmModeAddFB(screen.card, width, height, 24, 32, screen.pitch, handle, &screen.fb))
		err(1, "%s: cannot create a framebuffer", screen.panel->label);
	screen.map = mmap(NULL, screen.size, PROT_READ | PROT_WRITE, MAP_SHARED, screen.card,
			  offset);
	if (screen.map == MAP_FAILED)
		err(1, "%s: cannot map the framebuffer", screen.panel->label);
}

/* A panel has one CRTC, one connector and one mode. */
static void set_mode(void)
{
	drmModeRes *card = drmModeGetResources(screen.card);
	drmModeConnector *connector = card ? drmModeGetConnector(screen.card, *card->connectors) :
					     NULL;

	if (!connector || drmModeSetCrtc(screen.card, card->crtcs[0], screen.fb, 0, 0,
					 card->connectors, 1, connector->modes))
		err(1, "%s: cannot set the mode", screen.panel->label);
	drmModeFreeConnector(connector);
	drmModeFreeResources(card);
}

static void show_whole(const struct picture *picture)
{
	if (!screen.shown)
		create_buffer(picture->width, picture->height);
	picture_convert(picture, screen.map, screen.pitch, 32);
	if (!screen.shown)
		set_mode();
	else if (drmModeDirtyFB(screen.card, screen.fb, NULL, 0))
		err(1, "%s: cannot update the picture", screen.panel->label);
	if (!screen.request->seconds)
		lock_fbdev(LOCK_UN);
}

static void show_area(const struct picture *picture)
{
	uint8_t *covered = fbdev_draw(screen.panel, screen.fbdev, &screen.request->area, picture);

	if (screen.shown) {
		free(covered);
	} else {
		screen.covered = covered;
		screen_blank(FB_BLANK_UNBLANK);
	}
}

/*
 * Shows a picture until screen_close(). Only the first needs a working bus:
 * after an error the driver tries again by itself, with the newest picture.
 */
void screen_show(const struct picture *picture)
{
	if (screen.request->area.width)
		show_area(picture);
	else
		show_whole(picture);
	if (!screen.shown)
		panel_wait_on(screen.panel);
	screen.shown = true;
}

void screen_keep(const struct picture *picture)
{
	struct area area = chosen_area(screen.panel, screen.request);

	if (screen.fbdev == CLOSED)
		screen.fbdev = panel_open_fb(screen.panel);
	free(fbdev_draw(screen.panel, screen.fbdev, &area, picture));
	free(screen.covered);
	screen.covered = NULL;
	/* Letting go of the card puts the fbdev's picture on the glass, so that had to be ready. */
	screen_blank(FB_BLANK_UNBLANK);
	panel_wait_on(screen.panel);
}
