/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_BACKLIGHT_H
#define GLCD_BACKLIGHT_H

#include <linux/types.h>

struct device;

struct glcd_backlight {
	struct backlight_device *device;
};

int glcd_backlight_init(struct glcd_backlight *backlight, struct device *dev);
void glcd_backlight_set(struct glcd_backlight *backlight, bool on);

#endif
