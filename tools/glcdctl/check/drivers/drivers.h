/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the drivers make of a node. Their own code says so, which is linked into this program.
 * The installed modules cannot be asked: they may be missing, or be those of another machine.
 */
#ifndef CHECK_DRIVERS_H
#define CHECK_DRIVERS_H

#include "../tree.h"

struct driver_verdict {
	const char *refusal;		/* the message of the probe, or NULL if all is well */
	unsigned int width, height;	/* of the glass */
};

/* The name of the module, which is that of its driver too, or NULL if the node is no panel. */
const char *panel_module(const struct node *node);

int gpiod_count(const struct node *node, const char *name);

/* This judges the properties, and not whether the pins and the bus can be had. */
struct driver_verdict panel_probe(const struct node *panel);

#endif
