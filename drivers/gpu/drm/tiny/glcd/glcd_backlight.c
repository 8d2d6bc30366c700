// SPDX-License-Identifier: GPL-2.0-only
/* The panel's backlight, which is on while the display is. */

#include <linux/backlight.h>

#include "glcd_backlight.h"

int glcd_backlight_init(struct glcd_backlight *backlight, struct device *dev)
{
	backlight->device = devm_of_find_backlight(dev);
	if (IS_ERR(backlight->device))
		return dev_err_probe(dev, PTR_ERR(backlight->device),
				     "backlight: must be a backlight device\n");
	return 0;
}

/* Called with @on after every start-up and repair, and without it whenever the display goes off. */
void glcd_backlight_set(struct glcd_backlight *backlight, bool on)
{
	if (on)
		backlight_enable(backlight->device);
	else
		backlight_disable(backlight->device);
}
