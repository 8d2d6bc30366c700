// SPDX-License-Identifier: GPL-2.0-only
/* Writing one area of an fbdev, while other calls write theirs. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "glcdctl.h"

static bool lock_rows(int fd, short type, off_t start, off_t size)
{
	const struct flock rows = { .l_type = type, .l_start = start, .l_len = size };

	return !fcntl(fd, F_OFD_SETLKW, &rows);
}

/*
 * Where @area is in the buffer. Without the drivers' extras, the kernel can report offsets
 * that leave no room for the screen. It has not panned to those.
 */
static struct area place(const struct panel *panel, const struct fb_var_screeninfo *var,
			 struct area area)
{
	if ((uint64_t)var->xoffset + panel->width <= var->xres_virtual &&
	    (uint64_t)var->yoffset + panel->height <= var->yres_virtual) {
		area.x += var->xoffset;
		area.y += var->yoffset;
	}
	return area;
}

/*
 * Swaps the area's pixels with @pixels, which have the fbdev's format and no gaps between
 * the rows. One write of whole rows makes that a single update. Returns false on an error.
 */
bool fbdev_exchange(const struct panel *panel, int fd, const struct area *area, uint8_t *pixels)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct area placed;
	size_t pixel_size;
	uint8_t *rows;
	ssize_t size;
	off_t start;
	bool done;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return false;
	pixel_size = var.bits_per_pixel / CHAR_BIT;
	placed = place(panel, &var, *area);
	start = placed.y * fix.line_length;
	size = area->height * fix.line_length;
	rows = allocate(size, 1);

	done = lock_rows(fd, F_WRLCK, start, size) && pread(fd, rows, size, start) == size;
	for (unsigned int y = 0; done && y < area->height; y++) {
		uint8_t *at = rows + y * fix.line_length + placed.x * pixel_size;
		uint8_t old[area->width * pixel_size];

		memcpy(old, at, sizeof(old));
		memcpy(at, pixels + y * sizeof(old), sizeof(old));
		memcpy(pixels + y * sizeof(old), old, sizeof(old));
	}
	done = done && pwrite(fd, rows, size, start) == size && lock_rows(fd, F_UNLCK, start, size);
	free(rows);
	return done;
}

/* Returns the pixels that the picture has covered, for fbdev_exchange(). The caller frees them. */
uint8_t *fbdev_draw(const struct panel *panel, int fd, const struct area *area,
		    const struct picture *picture)
{
	struct fb_var_screeninfo var;
	uint8_t *pixels;
	size_t pitch;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(1, "cannot draw on the framebuffer device");
	pitch = area->width * var.bits_per_pixel / CHAR_BIT;
	pixels = allocate(area->height, pitch);
	picture_convert(picture, pixels, pitch, var.bits_per_pixel);
	if (!fbdev_exchange(panel, fd, area, pixels))
		err(1, "cannot draw on the framebuffer device");
	return pixels;
}
