/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_EXTRAS_HOLD_H
#define GLCD_EXTRAS_HOLD_H

#include <linux/notifier.h>
#include <linux/workqueue.h>

struct drm_device;

/**
 * struct glcd_hold - whether the console may draw on a panel
 * @drm: the panel
 * @flags: bits of &enum glcd_hold_flag
 * @redrawer: the task that is making the console draw itself after a key, or NULL
 * @keyboard: hears the keys of all consoles
 * @work: draws the console again
 */
struct glcd_hold {
	struct drm_device *drm;
	unsigned long flags;
	struct task_struct *redrawer;
	struct notifier_block keyboard;
	struct work_struct work;
};

int glcd_hold_init(struct glcd_hold *hold, struct drm_device *drm);
int glcd_hold_order(struct glcd_hold *hold, unsigned long order);
bool glcd_hold_is_on(const struct glcd_hold *hold);
bool glcd_hold_admits(struct glcd_hold *hold);

#endif
