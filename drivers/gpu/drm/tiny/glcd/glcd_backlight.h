/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_BACKLIGHT_H
#define GLCD_BACKLIGHT_H

#include <linux/types.h>

struct device;

/**
 * struct glcd_backlight - a panel's backlight
 * @device: the backlight, or NULL if the panel has none
 * @kept: its place in the list of those that stay lit after a shutdown
 * @was_on: the panel has lit it once, and its bl_power has been the user's since
 */
struct glcd_backlight {
	struct backlight_device *device;
	struct list_head kept;
	bool was_on;
};

int glcd_backlight_init(struct glcd_backlight *backlight, struct device *dev);
void glcd_backlight_set(struct glcd_backlight *backlight, bool on);
void glcd_backlight_keep(struct glcd_backlight *backlight);

#endif
