// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a picture on a panel. KMS shows a whole one while we run. The fbdev has one
 * that outlasts us, and any area, since several programs can share the fbdev.
 *
 * Only one program at a time can have the card. So calls of glcdctl take turns. One that
 * keeps the card for no set time gives up its turn, and the others then find the panel busy.
 */
#include <err.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "screen.h"

#define CLOSED	(-1)

/* A call uses one panel. */
static struct {
	const struct request *request;
	struct fbdev fbdev;
	struct area area;
	bool shown, layered;
} screen = { .fbdev.fd = CLOSED };

static struct area chosen_area(const struct panel *panel, const struct request *request)
{
	const struct area whole = { .width = panel->width, .height = panel->height };

	return request->area.width ? request->area : whole;
}

/* A picture that is as large as --area, or as the screen. */
struct picture screen_picture(const struct panel *panel, const struct request *request)
{
	struct area area = chosen_area(panel, request);

	if (!area_fits(&area, panel))
		errx(1, "the area %ux%u+%u+%u does not fit on %s, which has %ux%u", area.width,
		     area.height, area.x, area.y, panel->label, panel->width, panel->height);
	return picture_new(area.width, area.height);
}

/* The panel goes back to what it would show without this call, or to what screen_keep() left. */
void screen_close(void)
{
	layers_end(&screen.fbdev);
	/* The card must be free before the next call has its turn. */
	kms_close();
	if (screen.fbdev.fd != CLOSED)
		close(screen.fbdev.fd);
	screen.fbdev.fd = CLOSED;
}

static void need_fbdev(void)
{
	if (screen.fbdev.fd == CLOSED)
		screen.fbdev.fd = panel_open_fb(screen.fbdev.panel);
}

static void check_fbdev(bool done)
{
	if (!done)
		err(1, "/dev/%s", screen.fbdev.panel->fb);
}

/* Waits for this call's turn, and claims the panel. */
void screen_open(const struct panel *panel, const struct request *request)
{
	screen.fbdev.panel = panel;
	screen.request = request;
	screen.area = chosen_area(panel, request);
	atexit(screen_close);
	if (*panel->fb || request->area.width) {
		need_fbdev();
		check_fbdev(lock_take(screen.fbdev.fd, LOCK_TURN));
	}
	kms_open(panel);
}

/*
 * Sets the fbdev's blank level, and ends this call's turn. The card has to go
 * first, since the kernel ignores the fbdev while a program has that.
 */
void screen_blank(int level)
{
	need_fbdev();
	kms_close();
	check_fbdev(!ioctl(screen.fbdev.fd, FBIOBLANK, level));
	lock_give(screen.fbdev.fd, LOCK_TURN);
}

/* What runs on and on must let messages appear over it. That needs the console out of the way. */
static bool needs_layer(const struct request *request)
{
	return request->area.width || ((request->follow || request->scroll) && !request->seconds &&
				       console_tell(screen.fbdev.fd, GLCD_CONSOLE_BORROW));
}

/*
 * Shows a picture until screen_close(). Only the first needs a working bus:
 * after an error the driver tries again by itself, with the newest picture.
 */
void screen_show(const struct picture *picture)
{
	const bool timed = screen.request->seconds;

	if (!screen.shown)
		screen.layered = needs_layer(screen.request);
	if (screen.layered)
		check_fbdev(layers_show(&screen.fbdev, &screen.area, picture, timed));
	else
		kms_show(picture);
	if (screen.shown)
		return;

	screen.shown = true;
	if (screen.layered)
		screen_blank(FB_BLANK_UNBLANK);
	else if (!timed)
		lock_give(screen.fbdev.fd, LOCK_TURN);
	panel_wait_on(screen.fbdev.panel);
}

void screen_keep(const struct picture *picture)
{
	need_fbdev();
	if (!console_tell(screen.fbdev.fd, GLCD_CONSOLE_KEEP_OFF))
		console_warn(screen.fbdev.panel, screen.fbdev.fd);
	check_fbdev(layers_keep(&screen.fbdev, &screen.area, picture));
	/* Letting go of the card puts the fbdev's picture on the glass, so that had to be ready. */
	screen_blank(FB_BLANK_UNBLANK);
	panel_wait_on(screen.fbdev.panel);
}
