// SPDX-License-Identifier: GPL-2.0-only
/* Samsung KS0108: two or three chips side by side, each with 64x64 pixels. */

#include <linux/property.h>

#include "glcd/glcd.h"

#define KS0108_DISPLAY		0x3e
#define   KS0108_DISPLAY_ON	BIT(0)
#define KS0108_COLUMN		0x40
#define KS0108_PAGE		0xb8
#define KS0108_START_LINE	0xc0

#define KS0108_SIZE		64
#define KS0108_PAGES		8

/* After each byte, a chip is busy for up to three periods of the module's clock. */
#define KS0108_BUSY_NS		19000	/* 157 kHz, the slow corner of the usual oscillator */
#define KS0108_PLAIN_BUSY_NS	60000	/* 50 kHz, the slowest clock allowed */
#define KS0108_MIN_BUSY_NS	7500	/* 400 kHz, the fastest */

/**
 * struct ks0108 - a panel's settings
 * @busy_ns: the busy time that the user gave, or 0
 */
struct ks0108 {
	u32 busy_ns;
};

/* One chip's progress through its runs. */
struct ks0108_cursor {
	const struct glcd_run *run;
	unsigned int runs_left, sent;
	u8 addressed;	/* GLCD_SET_* flags of the run that are done */
};

static void ks0108_send(struct glcd *glcd, unsigned int chip, unsigned int port, u8 byte)
{
	glcd_write_byte(&glcd->bus, FIELD_PREP(GLCD_PORT_CHIP, chip) | port, byte);
}

/* One at a time: not every module can select them all. */
static void ks0108_tell_each(struct glcd *glcd, u8 instruction)
{
	unsigned int chip;

	for (chip = 0; chip < glcd->bus.chips; chip++)
		ks0108_send(glcd, chip, 0, instruction);
}

static void ks0108_display(struct glcd *glcd, bool on)
{
	ks0108_tell_each(glcd, KS0108_DISPLAY | (on ? KS0108_DISPLAY_ON : 0));
}

static void ks0108_configure(struct glcd *glcd)
{
	const struct ks0108 *ks = glcd->priv;
	u32 busy_ns = ks->busy_ns ?: glcd->plain ? KS0108_PLAIN_BUSY_NS : KS0108_BUSY_NS;

	glcd->bus.timing.busy[0] = busy_ns;
	glcd->bus.timing.busy[GLCD_PORT_DC] = busy_ns;
}

static void ks0108_init(struct glcd *glcd)
{
	ks0108_display(glcd, glcd->lit);
}

/* A panel that never scrolls needs this too, since noise can change the start line. */
static void ks0108_scroll(struct glcd *glcd)
{
	ks0108_tell_each(glcd, KS0108_START_LINE | glcd->origin);
}

/* Send the chip's next byte. Returns true if that ends a run. */
static bool ks0108_step(struct glcd *glcd, struct ks0108_cursor *at)
{
	const struct glcd_run *run = at->run;
	u8 set = run->set & ~at->addressed;

	if (set & GLCD_SET_Y) {
		ks0108_send(glcd, run->bank, 0, KS0108_PAGE | run->y);
		at->addressed |= GLCD_SET_Y;
	} else if (set & GLCD_SET_X) {
		ks0108_send(glcd, run->bank, 0, KS0108_COLUMN | run->x);
		at->addressed |= GLCD_SET_X;
	} else {
		ks0108_send(glcd, run->bank, GLCD_PORT_DC, glcd_run_data(glcd, run)[at->sent++]);
	}
	if (at->sent < run->len)
		return false;

	*at = (struct ks0108_cursor){ .run = run + 1, .runs_left = at->runs_left - 1 };
	return true;
}

/* The chips take turns, so that one is written while the others are busy. */
static void ks0108_write(struct glcd *glcd, const struct glcd_run *runs, unsigned int count)
{
	struct ks0108_cursor at[GLCD_MAX_CHIPS] = {};
	unsigned int i;

	/* A plan has each bank's runs together. */
	for (i = 0; i < count; i++)
		if (!at[runs[i].bank].runs_left++)
			at[runs[i].bank].run = &runs[i];

	for (i = 0; count; i = (i + 1) % glcd->bus.chips)
		if (at[i].runs_left)
			count -= ks0108_step(glcd, &at[i]);
}

static void ks0108_arrange(struct glcd *glcd)
{
	const struct glcd_picture *pic = &glcd->picture;
	unsigned int pitch = glcd_picture_pitch(pic), chip, line, i;
	u8 *ram = glcd->ram;
	const u8 *rows[8];

	for (chip = 0; chip < glcd->bus.chips; chip++) {
		for (line = 0; line < KS0108_SIZE; line += 8, ram += KS0108_SIZE) {
			for (i = 0; i < 8; i++)
				rows[i] = pic->data + chip * KS0108_SIZE / 8 +
					  (line + i - glcd->origin) % KS0108_SIZE * pitch;
			glcd_pack_columns(ram, rows, KS0108_SIZE / 8);
		}
	}
}

static void ks0108_probe_selects(struct glcd_bus *bus, struct glcd_props *props)
{
	static const char name[] = "samsung,cs-levels";
	unsigned int limit = BIT(min(glcd_count_lines(props, "cs"), GLCD_MAX_CHIPS)), i;
	unsigned long seen = 0;
	bool good;

	bus->select_table = glcd_prop_present(props, name);
	if (!bus->select_table)
		return;

	good = device_property_count_u32(props->dev, name) == bus->chips &&
	       !device_property_read_u32_array(props->dev, name, bus->select, bus->chips);
	for (i = 0; good && i < bus->chips; i++)
		good = bus->select[i] < limit && !__test_and_set_bit(bus->select[i], &seen);
	if (!good)
		glcd_refuse(props,
			    "%s: must be %u different values below %u, a bit for each of cs-gpios",
			    name, bus->chips, limit);
}

static void ks0108_probe(struct glcd *glcd)
{
	struct glcd_picture *pic = &glcd->picture;
	struct glcd_props *props = &glcd->props;
	struct glcd_bus *bus = &glcd->bus;
	struct ks0108 *ks = glcd->priv;

	ks->busy_ns = glcd_prop_range(props, "samsung,busy-ns", 0, KS0108_MIN_BUSY_NS,
				      GLCD_MAX_WAIT_NS);
	pic->width = glcd_prop_size(props, "hactive", 128, 0, U32_MAX);
	pic->height = glcd_prop_size(props, "vactive", KS0108_SIZE, KS0108_SIZE, KS0108_SIZE);
	if (pic->width != 128 && pic->width != 192) {
		glcd_refuse(props, "hactive: must be 128 or 192, not %u", pic->width);
		return;
	}

	bus->chips = pic->width / KS0108_SIZE;
	bus->wiring = GLCD_BUS_6800;
	bus->timing = (struct glcd_timing){
		.address_setup = 140, .data_setup = 200, .pulse = 450, .hold = 10, .gap = 450,
		.cycle = 1000,
	};
	ks0108_probe_selects(bus, props);

	glcd->plan.grid = (struct glcd_grid){
		.cols = KS0108_SIZE, .rows = KS0108_PAGES, .banks = bus->chips, .unit = 1,
		.unit_cost = 1,
		.start_cost = { .no_address = 0, .x_only = 1, .y_only = 1, .whole_address = 2 },
	};

	/* Off a page boundary, every aligned character would be in two pages. */
	glcd->scroll_step = glcd_prop_range(props, "hw-scroll", 1, 0, 1);
	if (!glcd->scroll_step)
		glcd_prop_forbid(props, "samsung,fine-scroll", "with an hw-scroll of 0");
	if (!glcd_prop_flag(props, "samsung,fine-scroll"))
		glcd->scroll_step *= KS0108_SIZE / KS0108_PAGES;
	glcd->scroll_cost = bus->chips;
}

static const struct glcd_chip ks0108_chip = {
	.name = "ks0108",
	.priv_size = sizeof(struct ks0108),
	.dot_um = 520,
	.reset_ms = 2,
	.settle_ms = 50,
	.probe = ks0108_probe,
	.configure = ks0108_configure,
	.init = ks0108_init,
	.display = ks0108_display,
	.write = ks0108_write,
	.arrange = ks0108_arrange,
	.scroll = ks0108_scroll,
};

static const struct of_device_id ks0108_of_match[] = {
	GLCD_MATCH("samsung,ks0108", &ks0108_chip, NULL),
	{ }
};
MODULE_DEVICE_TABLE(of, ks0108_of_match);

static struct platform_driver ks0108_driver = GLCD_PLATFORM_DRIVER("ks0108", ks0108_of_match);
module_glcd_driver(ks0108_driver, NULL);

MODULE_DESCRIPTION("DRM driver for KS0108 panels");
MODULE_AUTHOR("The glcd contributors");
MODULE_LICENSE("GPL");
