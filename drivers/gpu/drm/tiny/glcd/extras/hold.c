// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holding the console back from a picture that glcdctl has left, until a key is pressed on it.
 *
 * Only fbcon knows which screen a console is on. So after a key, the console in front is made
 * to draw itself, and the hold ends if that drawing arrives here.
 */

#include <linux/console.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/keyboard.h>
#include <linux/sched.h>

#include <drm/drm_drv.h>

#include "../compat/fb_helper.h"
#include "hold.h"
#include "hold_ioctl.h"

enum glcd_hold_flag {
	GLCD_KEPT,		/* for a picture that stays */
	GLCD_BORROWED,		/* for one that its program will take away */
	GLCD_CHANGED,		/* The console has drawn, or tried to, since it was borrowed. */
	GLCD_KEY,		/* A key has been pressed, on some console. */
	GLCD_ELSEWHERE,		/* The console in front was found to be on another screen. */
};

bool glcd_hold_is_on(const struct glcd_hold *hold)
{
	return READ_ONCE(hold->flags) & (BIT(GLCD_KEPT) | BIT(GLCD_BORROWED));
}

static void glcd_hold_end(struct glcd_hold *hold)
{
	clear_bit(GLCD_KEPT, &hold->flags);
	clear_bit(GLCD_BORROWED, &hold->flags);
}

/* The console wants to draw here. May it? The caller has the console lock. */
bool glcd_hold_admits(struct glcd_hold *hold)
{
	if (hold->redrawer == current)
		glcd_hold_end(hold);
	set_bit(GLCD_CHANGED, &hold->flags);
	clear_bit(GLCD_ELSEWHERE, &hold->flags);
	return !glcd_hold_is_on(hold);
}

static void glcd_hold_redraw(struct work_struct *work)
{
	struct glcd_hold *hold = container_of(work, struct glcd_hold, work);
	struct fb_info *info;
	int idx;

	console_lock();
	if (!drm_dev_enter(hold->drm, &idx))
		goto unlock;
	info = glcd_fbdev_info(hold->drm->fb_helper);
	if (info->state == FBINFO_STATE_RUNNING) {
		hold->redrawer = test_and_clear_bit(GLCD_KEY, &hold->flags) ? current : NULL;
		set_bit(GLCD_ELSEWHERE, &hold->flags);
		fb_set_suspend(info, false);
		hold->redrawer = NULL;
	}
	drm_dev_exit(idx);
unlock:
	console_unlock();
}

/* A player's volume and media keys also reach the console, but they type nothing. */
static int glcd_hold_key(struct notifier_block *block, unsigned long event, void *data)
{
	struct glcd_hold *hold = container_of(block, struct glcd_hold, keyboard);
	const struct keyboard_notifier_param *key = data;

	if (event == KBD_KEYCODE && key->down == 1 && key->value <= KEY_DELETE &&
	    glcd_hold_is_on(hold) && !test_bit(GLCD_ELSEWHERE, &hold->flags)) {
		set_bit(GLCD_KEY, &hold->flags);
		schedule_work(&hold->work);
	}
	return NOTIFY_DONE;
}

/* The fbdev's lock is held here, and so the console's cannot be taken. */
int glcd_hold_order(struct glcd_hold *hold, unsigned long order)
{
	bool redraw = false;
	int idx, ret = 0;

	if (!drm_dev_enter(hold->drm, &idx))
		return -ENODEV;

	switch (order) {
	case GLCD_CONSOLE_RELEASE:
		redraw = glcd_hold_is_on(hold);
		glcd_hold_end(hold);
		break;
	case GLCD_CONSOLE_KEEP_OFF:
		set_bit(GLCD_KEPT, &hold->flags);
		break;
	case GLCD_CONSOLE_BORROW:
		if (!test_and_set_bit(GLCD_BORROWED, &hold->flags))
			clear_bit(GLCD_CHANGED, &hold->flags);
		break;
	case GLCD_CONSOLE_RETURN:
		clear_bit(GLCD_BORROWED, &hold->flags);
		redraw = !glcd_hold_is_on(hold) && test_bit(GLCD_CHANGED, &hold->flags);
		break;
	default:
		ret = -EINVAL;
	}
	if (redraw)
		schedule_work(&hold->work);
	drm_dev_exit(idx);
	return ret;
}

static void glcd_hold_remove(void *data)
{
	struct glcd_hold *hold = data;

	if (IS_ENABLED(CONFIG_VT))
		unregister_keyboard_notifier(&hold->keyboard);
	cancel_work_sync(&hold->work);
}

/* This comes before @drm is registered, so that it is undone after the unplug. */
int glcd_hold_init(struct glcd_hold *hold, struct drm_device *drm)
{
	hold->drm = drm;
	hold->keyboard.notifier_call = glcd_hold_key;
	INIT_WORK(&hold->work, glcd_hold_redraw);
	if (IS_ENABLED(CONFIG_VT))
		register_keyboard_notifier(&hold->keyboard);
	return devm_add_action_or_reset(drm->dev, glcd_hold_remove, hold);
}
