// SPDX-License-Identifier: GPL-2.0-only
/* Which Pi a tree is for, and which of config.txt's filters, such as [pi4], it passes. */
#include "read.h"

#define SERIAL_DIGITS		8
#define REVISION_NEW_STYLE	0x800000
#define REVISION_TYPE(code)	((code) >> 4 & 0xff)
#define LAST_MODULE_GPIO	53
#define MODULE			"Compute Module"

/* A name stands before any shorter one that it starts with. */
static const struct model {
	const char *name;	/* what follows "Raspberry Pi " in the device tree */
	const char *filters;
} models[] = {
	{ "500", "pi5 pi500" }, { "5", "pi5" }, { "400", "pi4 pi400" }, { "4", "pi4" },
	{ "3 Model A", "pi3 pi3+" }, { "3 Model B Plus", "pi3 pi3+" }, { "3 Model B+", "pi3 pi3+" },
	{ "3", "pi3" }, { "2", "pi2" }, { "Model", "pi1" },
	{ "Zero 2", "pi0 pi0w pi02" }, { "Zero W", "pi0 pi0w" }, { "Zero", "pi0" },
	{ MODULE " 5", "pi5 cm5" }, { MODULE " 4S", "pi4 cm4s" }, { MODULE " 4", "pi4 cm4" },
	{ MODULE " 3 Plus", "pi3 pi3+ cm3+" }, { MODULE " 3", "pi3 cm3" },
	{ MODULE " 0", "pi0 pi0w pi02 cm0" }, { MODULE, "pi1 cm1" },
};

unsigned int last_gpio(const struct node *board)
{
	return strstr(node_string(board, "model") ?: "", MODULE) ? LAST_MODULE_GPIO :
	       LAST_HEADER_GPIO;
}

static enum verdict verdict_of(bool is_known, bool applies)
{
	return !is_known ? MAY_APPLY : applies ? APPLIES : DOES_NOT_APPLY;
}

static enum verdict judge_model(const struct node *board, const char *filter)
{
	const char *name = after(node_string(board, "model") ?: "", "Raspberry Pi ");
	const char *passed = NULL;
	bool exists = false;

	for_each_in(model, models, ARRAY_SIZE(models)) {
		exists |= is_one_of(filter, model->filters);
		passed = passed ?: name && after(name, model->name) ? model->filters : NULL;
	}
	return verdict_of(exists && passed, is_one_of(filter, passed ?: ""));
}

/* @text is what stands between the brackets, and is not "all". */
struct filter filter_judge(const struct node *board, const char *text)
{
	const uint32_t revision = node_number(node_child(board, "system"), "linux,revision", 0);
	const struct property *tried =
		node_property(tree_find(board, "/chosen/bootloader"), "tryboot");
	const char *serial = node_string(board, "serial-number") ?: "";
	const char *name = format("[%s]", known(text)), *type = after(text, "board-type=");

	if (!strcmp(text, "none"))
		return (struct filter){ BY_NONE, DOES_NOT_APPLY, name };
	if (after(text, "0x"))
		return (struct filter){ BY_SERIAL,
			verdict_of(strlen(serial) >= SERIAL_DIGITS,
				   !(uint32_t)(strtoull(serial, NULL, 16) ^
					       strtoull(text, NULL, 16))),
			private(name, format("[a serial number]")) };
	if (after(text, "EDID=") || after(text, "HDMI:"))
		return (struct filter){ BY_MONITOR, MAY_APPLY, name };
	if (after(text, "gpio"))
		return (struct filter){ BY_GPIO, MAY_APPLY, name };
	if (after(text, "boot_") || after(text, "partition"))
		return (struct filter){ BY_BOOT, MAY_APPLY, name };
	if (!strcmp(text, "tryboot"))
		return (struct filter){ BY_BOOT, verdict_of(tried, property_cell(tried, 0)), name };
	if (type)
		return (struct filter){ BY_MODEL,
			verdict_of(revision & REVISION_NEW_STYLE,
				   REVISION_TYPE(revision) == strtoul(type, NULL, 0)), name };
	return (struct filter){ BY_MODEL, judge_model(board, text), name };
}
