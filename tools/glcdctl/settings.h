/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's sysfs files, as list, get and set know them. */
#ifndef GLCDCTL_SETTINGS_H
#define GLCDCTL_SETTINGS_H

#include "glcdctl.h"

enum kind {
	TEXT,
	NUMBER,
	FLAG,		/* 0 or 1 */
	RANGE,		/* two numbers */
};

struct setting {
	const char *name;
	enum kind kind;
	const char *allowed;	/* NULL: read only */
	const char *alias;	/* the overlay's name for it, if that differs */
};

/* The label comes first, and the last entry has no name. */
extern const struct setting settings[];

const struct setting *setting_find(const struct panel *panel, const char *name, bool writing);

#endif
