// SPDX-License-Identifier: GPL-2.0-only
/* Sitronix ST7920 in graphics mode, serial or parallel. */

#include <linux/property.h>

#include "glcd/glcd.h"

/* In both instruction sets. */
#define ST7920_FUNCTION		0x20
#define   ST7920_8BIT		BIT(4)
#define   ST7920_EXTENDED	BIT(2)
#define   ST7920_GRAPHICS	BIT(1)

/* In the basic set. */
#define ST7920_CLEAR		0x01	/* the text layer; in the other set this is standby */
#define ST7920_INCREMENT	0x06
#define ST7920_DISPLAY		0x08
#define   ST7920_DISPLAY_ON	BIT(2)

/* In the extended set. */
#define ST7920_SCROLL_SELECT	0x03
#define ST7920_SCROLL		0x40
#define ST7920_ADDRESS		0x80	/* twice: the row, then the word */

/* A serial write is this byte, then a byte for each nibble. */
#define ST7920_SYNC		0xf8
#define   ST7920_SYNC_DATA	BIT(1)

#define ST7920_ROWS		32
#define ST7920_ROW_BYTES	32

/* The time that the chip takes for a byte. */
#define ST7920_EXECUTE_NS	72000
#define ST7920_SLOWEST_NS	83000	/* the same with the slowest oscillator */
#define ST7920_DATA_NS		32000	/* from data to data, as proven in the field */
#define ST7920_SPI_HZ		600000	/* 27 us from data to data, also proven */
#define ST7920_FUNCTION_US	100
#define ST7920_CLEAR_US		10000

/**
 * struct st7920 - a panel's settings and state
 * @strict: the user wants the datasheet's pace
 * @function: the last function set that was sent
 */
struct st7920 {
	bool strict;
	u8 function;
};

static bool st7920_is_strict(const struct glcd *glcd)
{
	const struct st7920 *st = glcd->priv;

	return st->strict || glcd->plain;
}

static void st7920_send(struct glcd *glcd, unsigned int port, const u8 *data, size_t len)
{
	u8 frame[1 + 2 * ST7920_ROW_BYTES];
	size_t count, i;

	if (!glcd->bus.spi) {
		glcd_write(&glcd->bus, port, data, len);
		return;
	}

	frame[0] = ST7920_SYNC | (port ? ST7920_SYNC_DATA : 0);
	for (; len; len -= count) {
		count = st7920_is_strict(glcd) ? 1 : min(len, (glcd->bus.max_len - 1) / 2);
		for (i = 0; i < count; i++, data++) {
			frame[1 + 2 * i] = *data & 0xf0;
			frame[2 + 2 * i] = *data << 4;
		}
		glcd_write(&glcd->bus, port, frame, 1 + 2 * count);
	}
}

static void st7920_instruction(struct glcd *glcd, u8 instruction)
{
	st7920_send(glcd, 0, &instruction, 1);
}

/*
 * Data may follow data quickly, but the next instruction needs the whole
 * execution time. So the last write of a run gets an instruction's wait.
 */
static void st7920_send_pixels(struct glcd *glcd, const u8 *data, size_t len)
{
	u32 *busy = glcd->bus.timing.busy;
	u32 data_ns = busy[GLCD_PORT_DC];
	/* A parallel bus waits after each byte, and a serial one after each write. */
	size_t quick = glcd->bus.spi ? 0 : len - 1;

	st7920_send(glcd, GLCD_PORT_DC, data, quick);
	busy[GLCD_PORT_DC] = busy[0];
	st7920_send(glcd, GLCD_PORT_DC, data + quick, len - quick);
	busy[GLCD_PORT_DC] = data_ns;
}

/* Set or clear one bit of the function set, since no two may change in one write. */
static void st7920_function(struct glcd *glcd, u8 bit, bool on)
{
	struct st7920 *st = glcd->priv;

	st->function = on ? st->function | bit : st->function & ~bit;
	st7920_instruction(glcd, st->function);
}

/* Graphics may ignore the display bit, so blanking turns both off. */
static void st7920_display(struct glcd *glcd, bool on)
{
	st7920_function(glcd, ST7920_EXTENDED, true);
	st7920_function(glcd, ST7920_GRAPHICS, on);
	st7920_function(glcd, ST7920_EXTENDED, false);
	st7920_instruction(glcd, ST7920_DISPLAY | (on ? ST7920_DISPLAY_ON : 0));
	if (on)
		st7920_function(glcd, ST7920_EXTENDED, true);
}

/*
 * Three nibbles of "8 bits" leave the chip in that mode whether it was in it or
 * not, and whichever nibble it expected. The fourth then starts 4-bit mode in step.
 */
static void st7920_find_nibble(struct glcd *glcd)
{
	int i;

	glcd_finish_data_byte(&glcd->bus);
	glcd_sleep(&glcd->bus, ST7920_FUNCTION_US);
	for (i = 0; i < 4; i++) {
		glcd_write_byte(&glcd->bus, GLCD_PORT_ONE_CYCLE,
				ST7920_FUNCTION | (i < 3 ? ST7920_8BIT : 0));
		/* The first may have completed any instruction. */
		glcd_sleep(&glcd->bus, i ? ST7920_FUNCTION_US : ST7920_CLEAR_US);
	}
}

static void st7920_configure(struct glcd *glcd)
{
	struct glcd_grid *grid = &glcd->plan.grid;
	u32 *busy = glcd->bus.timing.busy;
	bool strict = st7920_is_strict(glcd);
	u8 address_cost;

	busy[0] = strict ? ST7920_SLOWEST_NS : ST7920_EXECUTE_NS;
	if (glcd->bus.spi) {
		/* A byte is two on the wire, and a sync byte starts each write. */
		busy[GLCD_PORT_DC] = strict ? ST7920_SLOWEST_NS : 0;
		grid->unit_cost = strict ? 6 : 4;
		address_cost = 6;
	} else {
		busy[GLCD_PORT_DC] = strict ? ST7920_SLOWEST_NS : ST7920_DATA_NS;
		grid->unit_cost = 2;
		address_cost = 2;
	}
	/* The chip has no way to take less than a whole address. */
	grid->start_cost = (struct glcd_start_cost){
		.no_address = address_cost, .x_only = address_cost, .y_only = address_cost,
		.whole_address = address_cost,
	};
}

static void st7920_init(struct glcd *glcd)
{
	struct st7920 *st = glcd->priv;
	int i;

	st->function = ST7920_FUNCTION | (glcd->lit ? ST7920_GRAPHICS : 0);
	if (glcd->bus.wiring & GLCD_BUS_4BIT)
		st7920_find_nibble(glcd);
	else
		st->function |= ST7920_8BIT;

	for (i = 0; i < 2; i++) {
		st7920_function(glcd, ST7920_EXTENDED, false);
		glcd_sleep(&glcd->bus, ST7920_FUNCTION_US);
	}
	st7920_instruction(glcd, ST7920_DISPLAY | (glcd->lit ? ST7920_DISPLAY_ON : 0));
	st7920_instruction(glcd, ST7920_CLEAR);
	glcd_sleep(&glcd->bus, ST7920_CLEAR_US);
	st7920_instruction(glcd, ST7920_INCREMENT);

	st7920_function(glcd, ST7920_EXTENDED, true);
	/* The driver never scrolls, but nothing else is known to clear the offset. */
	st7920_instruction(glcd, ST7920_SCROLL_SELECT);
	st7920_instruction(glcd, ST7920_SCROLL);
	/* Imitations of the chip drop pixel data while graphics are off. */
	st7920_function(glcd, ST7920_GRAPHICS, true);
}

static void st7920_write(struct glcd *glcd, const struct glcd_run *run, unsigned int count)
{
	for (; count--; run++) {
		const u8 address[] = { ST7920_ADDRESS | run->y, ST7920_ADDRESS | run->x };

		st7920_send(glcd, 0, address, sizeof(address));
		st7920_send_pixels(glcd, glcd_run_data(glcd, run), run->len * 2);
	}
}

/* The lower half of a 128x64 panel is to the right of the upper half in RAM. */
static void st7920_arrange(struct glcd *glcd)
{
	const struct glcd_picture *pic = &glcd->picture;
	unsigned int pitch = glcd_picture_pitch(pic), y;

	for (y = 0; y < pic->height; y++)
		memcpy(glcd->ram + y % ST7920_ROWS * glcd->plan.grid.cols * 2 +
		       y / ST7920_ROWS * pitch, pic->data + y * pitch, pitch);
}

/* The chip hears the clock and data even while it is not selected. */
static void st7920_warn_if_shared(struct spi_device *spi)
{
	if (device_get_child_node_count(&spi->controller->dev) > 1)
		dev_warn(&spi->dev,
			 "the SPI bus is shared, and traffic for other devices will corrupt the picture\n");
}

/* The limits at 2.7 V. st7920_configure() adds the busy times. */
static const struct glcd_timing st7920_parallel = {
	.address_setup = 10, .data_setup = 40, .pulse = 160, .hold = 20, .cycle = 1800,
};

static const struct glcd_timing st7920_serial = {
	.address_setup = 60, .hold = 60, .cycle = DIV_ROUND_UP(NSEC_PER_SEC, ST7920_SPI_HZ),
};

static void st7920_probe(struct glcd *glcd)
{
	struct glcd_picture *pic = &glcd->picture;
	struct glcd_props *props = &glcd->props;
	struct glcd_bus *bus = &glcd->bus;
	struct st7920 *st = glcd->priv;

	pic->width = glcd_prop_size(props, "hactive", 128, 128, 256);
	pic->height = glcd_prop_size(props, "vactive", pic->width == 128 ? 64 : 32, 32, 64);
	if (pic->width % 16)
		glcd_refuse(props, "hactive: must be a multiple of 16, not %u", pic->width);
	if (pic->height != 32 && (pic->height != 64 || pic->width != 128))
		glcd_refuse(props, "vactive: must be 32, or 64 with an hactive of 128, not %u",
			    pic->height);

	st->strict = glcd_prop_flag(props, "sitronix,strict-timing");
	if (bus->spi) {
		bus->timing = st7920_serial;
		st7920_warn_if_shared(bus->spi);
	} else {
		bus->timing = st7920_parallel;
		bus->wiring = GLCD_BUS_6800 | GLCD_BUS_4BIT;
	}

	glcd->plan.grid = (struct glcd_grid){
		.cols = pic->width * pic->height / ST7920_ROWS / 16, .rows = ST7920_ROWS,
		.banks = 1, .unit = 2,
	};
}

static const struct glcd_chip st7920_chip = {
	.name = "st7920",
	.priv_size = sizeof(struct st7920),
	.dot_um = 520,
	.reset_ms = 1,
	.settle_ms = 50,
	.probe = st7920_probe,
	.configure = st7920_configure,
	.init = st7920_init,
	.display = st7920_display,
	.write = st7920_write,
	.arrange = st7920_arrange,
};

static const struct of_device_id st7920_of_match[] = {
	GLCD_MATCH("sitronix,st7920", &st7920_chip, NULL),
	{ }
};
MODULE_DEVICE_TABLE(of, st7920_of_match);

static const struct spi_device_id st7920_spi_ids[] = { { "st7920" }, { } };
MODULE_DEVICE_TABLE(spi, st7920_spi_ids);

static struct spi_driver st7920_spi = GLCD_SPI_DRIVER("st7920", st7920_of_match, st7920_spi_ids);
static struct platform_driver st7920_driver = GLCD_PLATFORM_DRIVER("st7920", st7920_of_match);
module_glcd_driver(st7920_driver, &st7920_spi);

MODULE_DESCRIPTION("DRM driver for ST7920 panels");
MODULE_AUTHOR("The glcd contributors");
MODULE_LICENSE("GPL");
