// SPDX-License-Identifier: GPL-2.0-only
/* Putting a picture on a panel: through KMS while we run, or through fbdev to outlast us. */
#include <err.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "glcdctl.h"

struct screen {
	const struct panel *panel;
	int fd;
	uint32_t fb, pitch;
	uint8_t *map;
};

/* Claims the panel. */
struct screen *screen_open(const struct panel *panel)
{
	static struct screen screen;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/dev/dri/%s", panel->card);
	screen.panel = panel;
	screen.fd = open_node(path);
	if (!drmIsMaster(screen.fd))
		errx(1, "%s is busy: another program is showing on it (see sudo fuser -v %s)",
		     panel->label, path);
	return &screen;
}

void screen_close(struct screen *screen)
{
	if (screen->fd >= 0)
		close(screen->fd);
	screen->fd = -1;
}

/* Grey to XRGB8888 or RGB565. */
static void convert(uint8_t *out, size_t pitch, unsigned int bpp, const struct picture *picture)
{
	const uint8_t *in = picture->pixels;

	for (unsigned int y = 0; y < picture->height; y++, out += pitch) {
		for (unsigned int x = 0; x < picture->width; x++, in++) {
			if (bpp == 32)
				((uint32_t *)out)[x] = *in * 0x010101;
			else
				((uint16_t *)out)[x] = *in >> 3 << 11 | *in >> 2 << 5 | *in >> 3;
		}
	}
}

static void create_buffer(struct screen *screen, unsigned int width, unsigned int height)
{
	uint64_t size, offset;
	uint32_t handle;

	if (drmModeCreateDumbBuffer(screen->fd, width, height, 32, 0, &handle, &screen->pitch,
				    &size) ||
	    drmModeMapDumbBuffer(screen->fd, handle, &offset) ||
	    drmModeAddFB(screen->fd, width, height, 24, 32, screen->pitch, handle, &screen->fb))
		err(1, "%s: cannot create a framebuffer", screen->panel->label);
	screen->map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd, offset);
	if (screen->map == MAP_FAILED)
		err(1, "%s: cannot map the framebuffer", screen->panel->label);
}

/* A panel has one CRTC, one connector and one mode. */
static void set_mode(struct screen *screen)
{
	drmModeRes *card = drmModeGetResources(screen->fd);
	drmModeConnector *connector = card ? drmModeGetConnector(screen->fd, card->connectors[0]) :
					     NULL;

	if (!connector || drmModeSetCrtc(screen->fd, card->crtcs[0], screen->fb, 0, 0,
					 card->connectors, 1, connector->modes))
		err(1, "%s: cannot set the mode", screen->panel->label);
	drmModeFreeConnector(connector);
	drmModeFreeResources(card);
}

void screen_show(struct screen *screen, const struct picture *picture)
{
	bool first = !screen->map;

	if (first)
		create_buffer(screen, picture->width, picture->height);
	convert(screen->map, screen->pitch, 32, picture);
	if (first)
		set_mode(screen);
	else if (drmModeDirtyFB(screen->fd, screen->fb, NULL, 0))
		err(1, "%s: cannot update the picture", screen->panel->label);
	panel_wait_on(screen->panel);
}

void screen_keep(struct screen *screen, const struct picture *picture)
{
	int fd = panel_open_fb(screen->panel);
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	uint8_t *frame;
	ssize_t size;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(1, "/dev/%s", screen->panel->fb);
	size = fix.line_length * picture->height;
	frame = allocate(size, 1);
	convert(frame, fix.line_length, var.bits_per_pixel, picture);
	if (pwrite(fd, frame, size, var.yoffset * fix.line_length) != size)
		err(1, "/dev/%s", screen->panel->fb);
	free(frame);

	/*
	 * Letting go of the card puts fbdev's picture on the glass, so that had to
	 * be ready. It also has to come first: fbdev cannot unblank under a DRM master.
	 */
	screen_close(screen);
	if (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		err(1, "/dev/%s", screen->panel->fb);
	close(fd);
	panel_wait_on(screen->panel);
}
