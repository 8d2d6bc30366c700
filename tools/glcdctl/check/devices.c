// SPDX-License-Identifier: GPL-2.0-only
/* From a node of the device tree to its module, its device and its driver. */
#include <stdlib.h>

#include "check.h"

/* The modules cannot be asked, since their absence is one of the things to find. */
static const struct {
	const char *module, *compatibles;
} chips[] = {
	{ "glcd-sed1335", "epson,sed1335 epson,s1d13305 epson,s1d13700 raio,ra8835" },
	{ "glcd-ra8803", "raio,ra8803 raio,ra8822" },
	{ "glcd-st7529", "sitronix,st7529" },
	{ "glcd-st7920", "sitronix,st7920" },
	{ "glcd-ks0108", "samsung,ks0108" },
};

/* The name of the module, which is that of its driver too, or NULL if the node is no panel. */
const char *panel_module(const struct node *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (node_compatible(node, chips[i].compatibles))
			return chips[i].module;
	return NULL;
}

static const char *find_on_bus(const char *bus, const struct node *node)
{
	const char *wanted = rooted(format(LIVE_TREE "%s", node_path(node)));
	const char *folder = format("/sys/bus/%s/devices", bus);

	for (char **name = folder_list(folder); *name; name++) {
		const char *found = realpath(rooted(format("%s/%s/of_node", folder, *name)), NULL);

		if (found && !strcmp(found, wanted))
			return format("%s/%s", folder, *name);
	}
	return NULL;
}

/* Its folder in sysfs, or NULL if the kernel has made no device of it. */
const char *device_path(const struct node *node)
{
	return find_on_bus("platform", node) ?: find_on_bus("spi", node) ?:
	       find_on_bus("i2c", node);
}

/* As the kernel's log and glcdctl's --panel call it. */
const char *device_name(const struct node *node)
{
	const char *path = device_path(node);

	return path ? basename(path) : node->name;
}

/* Returns NULL if none is bound. */
const char *device_driver(const struct node *node)
{
	const char *path = device_path(node);

	return path ? link_name(format("%s/driver", path)) : NULL;
}

/* As in "gpiochip0", or NULL. */
const char *gpio_chip(const struct node *controller)
{
	const char *path = find_on_bus("gpio", controller);

	return path ? basename(path) : NULL;
}
