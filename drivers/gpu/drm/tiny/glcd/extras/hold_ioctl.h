/* SPDX-License-Identifier: GPL-2.0-only */
/* How glcdctl keeps the console off its pictures. This is between it and the drivers alone. */
#ifndef GLCD_EXTRAS_HOLD_IOCTL_H
#define GLCD_EXTRAS_HOLD_IOCTL_H

#include <linux/ioctl.h>

/* An ioctl of the fbdev. Its argument is one of the values below. */
#define GLCD_FBIO_CONSOLE	_IO('F', 0xe0)

enum glcd_console_order {
	GLCD_CONSOLE_RELEASE,	/* Draw the console again, as a key on it would. */
	GLCD_CONSOLE_KEEP_OFF,	/* Do not draw it until then. */
	GLCD_CONSOLE_BORROW,	/* The same, but only until it is returned. */
	GLCD_CONSOLE_RETURN,	/* Release it, unless it has been told to keep off. */
};

#endif
