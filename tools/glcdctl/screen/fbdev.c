// SPDX-License-Identifier: GPL-2.0-only
/* Changing some rows of an fbdev. One write of whole rows makes that a single update. */
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "screen.h"

/*
 * Without the drivers' extras, the kernel can report offsets that leave no room for the
 * screen. It has not panned to those.
 */
bool fbdev_look(struct fbdev *fbdev)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	bool panned;

	if (ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fix) ||
	    ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &var))
		return false;
	panned = (uint64_t)var.xoffset + fbdev->panel->width <= var.xres_virtual &&
		 (uint64_t)var.yoffset + fbdev->panel->height <= var.yres_virtual;
	fbdev->left = panned ? var.xoffset : 0;
	fbdev->top = panned ? var.yoffset : 0;
	fbdev->pixel_size = var.bits_per_pixel / CHAR_BIT;
	fbdev->pitch = fix.line_length;
	return true;
}

static ssize_t size_of(const struct band *band)
{
	return (band->bottom - band->top) * band->fbdev->pitch;
}

static off_t start_of(const struct band *band)
{
	return (band->fbdev->top + band->top) * band->fbdev->pitch;
}

/* The caller frees the rows. If they are not @needed, they get no pixels. */
bool band_read(struct band *band, bool needed)
{
	band->rows = reallocate(NULL, size_of(band), 1);
	return !needed ||
	       pread(band->fbdev->fd, band->rows, size_of(band), start_of(band)) == size_of(band);
}

bool band_write(const struct band *band)
{
	return pwrite(band->fbdev->fd, band->rows, size_of(band), start_of(band)) == size_of(band);
}

static uint8_t *pixel_at(const struct band *band, unsigned int x, unsigned int y)
{
	const struct fbdev *fbdev = band->fbdev;

	return band->rows + (y - band->top) * fbdev->pitch + (fbdev->left + x) * fbdev->pixel_size;
}

/* The @area must be within the band. */
void band_paint(const struct band *band, const struct area *area, const struct picture *picture)
{
	picture_convert(picture, pixel_at(band, area->x, area->y), band->fbdev->pitch,
			band->fbdev->pixel_size);
}

/* Swaps what the band has of @area with @pixels, which hold the whole area with no gaps. */
void band_swap(const struct band *band, const struct area *area, uint8_t *pixels)
{
	const unsigned int bottom = MIN(area->y + area->height, band->bottom);
	uint8_t row[area->width * band->fbdev->pixel_size];

	for (unsigned int y = MAX(area->y, band->top); y < bottom; y++) {
		uint8_t *here = pixel_at(band, area->x, y);
		uint8_t *there = pixels + (y - area->y) * sizeof(row);

		memcpy(row, here, sizeof(row));
		memcpy(here, there, sizeof(row));
		memcpy(there, row, sizeof(row));
	}
}
