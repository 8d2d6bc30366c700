// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's backlight, which is on while the display is, unless the user has turned it off.
 *
 * A backlight has two switches. Its "power" is the user's, as bl_power in sysfs, and
 * we work the other one, BL_CORE_FBBLANK.
 */

#include <linux/backlight.h>
#include <linux/module.h>

#include "glcd_backlight.h"
#include "glcd_compat.h"

/*
 * The backlight core counts the unblanked framebuffers of all screens, and works our switch
 * whenever that count leaves or reaches zero. Adding this keeps it away from zero. One would
 * not do, because newer kernels also count down for a framebuffer that they never counted up.
 */
#define GLCD_BACKLIGHT_HOLD	1000000

/* The backlights that are to stay lit after a shutdown. */
static LIST_HEAD(glcd_kept_backlights);
static DEFINE_MUTEX(glcd_kept_lock);

static void glcd_backlight_release(void *data)
{
	struct glcd_backlight *backlight = data;
	struct backlight_device *device = backlight->device;

	mutex_lock(&glcd_kept_lock);
	list_del(&backlight->kept);
	mutex_unlock(&glcd_kept_lock);

	mutex_lock(&device->ops_lock);
	device->use_count = max(device->use_count - GLCD_BACKLIGHT_HOLD, 0);
	/* From now on only the other switch can keep another screen from lighting it. */
	if (device->props.state & BL_CORE_FBBLANK)
		backlight_disable(device);
	mutex_unlock(&device->ops_lock);
}

int glcd_backlight_init(struct glcd_backlight *backlight, struct device *dev)
{
	struct backlight_device *device = devm_of_find_backlight(dev);

	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device),
				     "backlight: must be a backlight device\n");
	if (!device)
		return 0;

	backlight->device = device;
	INIT_LIST_HEAD(&backlight->kept);
	mutex_lock(&device->ops_lock);
	device->use_count += GLCD_BACKLIGHT_HOLD;
	mutex_unlock(&device->ops_lock);
	return devm_add_action_or_reset(dev, glcd_backlight_release, backlight);
}

/* Called with @on after every start-up and repair, and without it whenever the display goes off. */
void glcd_backlight_set(struct glcd_backlight *backlight, bool on)
{
	struct backlight_device *device = backlight->device;

	if (!device)
		return;

	mutex_lock(&device->ops_lock);
	if (on && !backlight->was_on) {
		/* A backlight starts with its power off, for its panel to turn on. */
		backlight_enable(device);
		backlight->was_on = true;
	} else {
		if (on)
			device->props.state &= ~BL_CORE_FBBLANK;
		else
			device->props.state |= BL_CORE_FBBLANK;
		backlight_update_status(device);
	}
	mutex_unlock(&device->ops_lock);
}

/* Leave the backlight as it is when the system halts. Call this when the panel is shut down. */
void glcd_backlight_keep(struct glcd_backlight *backlight)
{
	if (!backlight->device)
		return;

	mutex_lock(&glcd_kept_lock);
	list_move(&backlight->kept, &glcd_kept_backlights);
	mutex_unlock(&glcd_kept_lock);
}

/*
 * pwm-backlight is shut down after its panel, and then turns the light off. System
 * core operations come later still, so this one can put the light back.
 */
static void glcd_backlight_restore_kept(void)
{
	struct glcd_backlight *backlight;

	mutex_lock(&glcd_kept_lock);
	list_for_each_entry(backlight, &glcd_kept_backlights, kept) {
		mutex_lock(&backlight->device->ops_lock);
		backlight_update_status(backlight->device);
		mutex_unlock(&backlight->device->ops_lock);
	}
	mutex_unlock(&glcd_kept_lock);
}

GLCD_DEFINE_SYSCORE(glcd_backlight_syscore, glcd_backlight_restore_kept);

static int __init glcd_backlight_module_init(void)
{
	glcd_register_syscore(&glcd_backlight_syscore);
	return 0;
}
module_init(glcd_backlight_module_init);

static void __exit glcd_backlight_module_exit(void)
{
	glcd_unregister_syscore(&glcd_backlight_syscore);
}
module_exit(glcd_backlight_module_exit);
