// SPDX-License-Identifier: GPL-2.0-only
/* The running system: each node's device, and what the kernel says of that. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <syslog.h>
#include <unistd.h>

#include "read.h"

#define TREE_FOLDER	"/devicetree/base"

/* The next panel in the tree that is enabled, with all the nodes above it. Or NULL. */
struct node *next_panel(const struct node *start)
{
	for_each_node(node, node_next(start)) {
		const struct node *above = panel_module(node) ? node : NULL;

		while (above && above->parent && node_enabled(above))
			above = above->parent;
		if (above && !above->parent)
			return node;
	}
	return NULL;
}

/* Each bus is read once, into a node whose properties lead from a node's path to its device. */
static const char *find_on_bus(const char *bus, const struct node *node)
{
	static struct node buses;
	const char *folder = format("/sys/bus/%s/devices", bus);

	if (!node_child(&buses, bus)) {
		struct node *devices = node_add(&buses, bus);

		for (char **name = folder_list(folder, "*"); *name; name++) {
			const char *device = format("%s/%s", folder, *name), *path;
			char link[PATH_MAX] = "";

			if (readlink(rooted(format("%s/of_node", device)), link, PATH_MAX - 1) < 0)
				continue;
			path = after(strstr(link, TREE_FOLDER) ?: "", TREE_FOLDER);
			if (path && !node_property(devices, path))
				node_set(devices, format("%s", path), device, strlen(device));
		}
	}
	return node_string(node_child(&buses, bus), node_path(node));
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
	return basename(device_path(node) ?: node->name);
}

/* Returns NULL if none is bound. */
const char *device_driver(const struct node *node)
{
	return device_path(node) ? link_name(format("%s/driver", device_path(node))) : NULL;
}

/* Who has the line from gpiolib, such as a program. Returns NULL if nobody is known to. */
const char *line_holder(const struct pin *pin, bool *hidden)
{
	struct gpio_v2_line_info info = { .offset = pin->number };
	const char *chip = find_on_bus("gpio", pin->controller);
	int fd;

	if (!chip || pin->bank || !is_this_system())
		return NULL;
	fd = open(format("/dev/%s", basename(chip)), O_RDONLY | O_CLOEXEC);
	*hidden |= ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && fd < 0;
	close(fd);
	return info.flags & GPIO_V2_LINE_FLAG_USED ? format("%s", info.consumer) : NULL;
}

/* Why the kernel has put off the probe: "" if it does not say, and NULL if it has not. */
const char *device_deferral(const struct node *node)
{
	for (char **line = file_lines(DEFERRED_DEVICES); *line; line++)
		if (!strcmp(strsep(line, "\t"), device_name(node)))
			return *line ?: "";
	return NULL;
}

/* "" if the panel has no such file. */
char *panel_file(const struct node *panel, const char *file)
{
	return file_line(format("%s/glcd/%s", device_path(panel), file));
}

/* The first entry of one of the device's folders that matches @pattern, or NULL. */
const char *panel_entry(const struct node *panel, const char *folder, const char *pattern)
{
	return *folder_list(format("%s/%s", device_path(panel), folder), pattern);
}

/* The texts up to a level and then NULL, or NULL. A record is "priority,number,time,flags;text". */
const char **log_messages(unsigned int level)
{
	const char *log = file_read("/dev/kmsg", NULL), **found = allocate(1, sizeof(*found));
	size_t count = 0;

	/* What programs write to the log has a facility, which puts it above every level. */
	for (char **line = split(log ?: "", "\n"); *line; line++)
		if (**line != ' ' && strchr(*line, ';') && strtoul(*line, NULL, 10) <= level)
			*APPEND(found, count) = strchr(*line, ';') + 1;
	return log ? found : NULL;
}

/* A message starts "module: " or "driver device: ". Gives the rest, if it is from @source. */
const char *log_said_by(const char *message, const char *source)
{
	const char *second = strchrnul(message, ' ');

	return after(after(second + !!*second, source) ?: after(message, source) ?: "", ": ");
}

/* The last warning of a device or module, or NULL. One that starts with an error's code wins. */
const char *log_complaint(const char *source)
{
	const char *last = NULL, *coded = NULL;

	for (const char **message = log_messages(LOG_WARNING); message && *message; message++) {
		last = log_said_by(*message, source) ?: last;
		coded = after(last ?: "", "error -E") ? last : coded;
	}
	return coded ?: last;
}
