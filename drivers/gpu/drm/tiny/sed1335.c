// SPDX-License-Identifier: GPL-2.0-only
/* Epson SED1335, S1D13305 and S1D13700, and RAiO RA8835: one graphics layer. */

#include <linux/units.h>

#include "glcd/glcd.h"

#define SED1335_SYSTEM_SET	0x40
#define   SED1335_P1		0x30	/* no text offset, and a bit that must be set */
#define   SED1335_DUAL_SCAN	BIT(3)
#define   SED1335_P2		0x87	/* AC drive over two frames, 8 pixels a byte */
#define   SED1335_P3		0x07	/* 8 lines a character, as every known driver has it */
#define SED1335_MWRITE		0x42
#define SED1335_SCROLL		0x44
#define   SED1335_SCROLL_COST	4	/* up to the end of block 1 */
#define SED1335_CSRW		0x46
#define SED1335_CSRDIR_RIGHT	0x4c
#define SED1335_CSRDIR_DOWN	0x4f
#define SED1335_DISPLAY_OFF	0x58
#define SED1335_DISPLAY_ON	0x59
#define   SED1335_BLOCK1	BIT(2)
#define   SED1335_BLOCK3	BIT(6)
#define SED1335_HDOT_SCR	0x5a
#define SED1335_OVLAY		0x5b
#define   SED1335_GRAPHICS	0x0c	/* in blocks 1 and 3 */
#define SED1335_CSRFORM		0x5d
#define   SED1335_CURSOR_BLOCK	BIT(7)	/* required in graphics mode */
#define S1D13700_GRAYSCALE	0x60
#define   S1D13700_1BPP		0

#define SED1335_BYTE_CLOCKS	9	/* of the oscillator, for each byte of a line */
#define SED1335_MIN_GAP		4	/* TC/R - C/R */
#define SED1335_WAKE_US		3000
#define SED1335_USUAL_HZ	(8 * HZ_PER_MHZ)
#define SED1335_FRAME_HZ	64	/* gives the TC/R that most 320x240 drivers use */
#define SED1335_MIN_FRAME_HZ	30U
#define SED1335_MAX_FRAME_HZ	200U
#define SED1335_SLOWEST_HZ	60	/* the least frame rate that the datasheets advise */

struct sed1335 {
	u8 p1, tcr;
};

static const struct glcd_chip s1d13700_chip;

/*
 * Block 1 shows the rows from the origin to the end of the frame and block 3
 * those before it, so the address never wraps. Dual scan needs the two blocks
 * for its halves. The other two are never shown.
 */
static void sed1335_blocks(struct glcd *glcd, bool all)
{
	unsigned int pitch = glcd->plan.grid.cols, lines = glcd->picture.height - glcd->origin;
	bool dual = ((struct sed1335 *)glcd->priv)->p1 & SED1335_DUAL_SCAN;
	unsigned int split = dual ? lines / 2 : lines;
	unsigned int first = glcd->origin * pitch, second = dual ? split * pitch : 0;
	const u8 command[] = {
		SED1335_SCROLL, first, first >> 8, split - 1, 0, 0, split - 1,
		second, second >> 8, 0, 0,
	};

	/* The parameters that are left out keep their values. */
	glcd_send_command(glcd, command, all ? sizeof(command) : SED1335_SCROLL_COST);
}

static void sed1335_scroll(struct glcd *glcd)
{
	sed1335_blocks(glcd, false);
}

/* Never SLEEP IN, which stops the scan and leaves DC on the glass. */
static void sed1335_display(struct glcd *glcd, bool on)
{
	bool split = glcd->scroll_step || ((struct sed1335 *)glcd->priv)->p1 & SED1335_DUAL_SCAN;

	glcd_command(glcd, on ? SED1335_DISPLAY_ON : SED1335_DISPLAY_OFF,
		     SED1335_BLOCK1 | (split ? SED1335_BLOCK3 : 0));
}

static void sed1335_init(struct glcd *glcd)
{
	const struct sed1335 *sed = glcd->priv;
	unsigned int pitch = glcd->plan.grid.cols;

	/* The S1D13700 starts asleep, and loses what it is sent while its oscillator starts. */
	glcd_command(glcd, SED1335_SYSTEM_SET, sed->p1);
	/* That has turned the display off. */
	if (glcd->lit)
		sed1335_display(glcd, true);
	glcd_sleep(&glcd->bus, SED1335_WAKE_US);
	glcd_command(glcd, SED1335_SYSTEM_SET, sed->p1, SED1335_P2, SED1335_P3, pitch - 1, sed->tcr,
		     glcd->picture.height - 1, pitch, 0);
	sed1335_blocks(glcd, true);
	glcd_command(glcd, SED1335_HDOT_SCR, 0);
	glcd_command(glcd, SED1335_OVLAY, SED1335_GRAPHICS);
	glcd_command(glcd, SED1335_CSRFORM, 7, SED1335_CURSOR_BLOCK | 7);
	if (glcd->chip == &s1d13700_chip)
		glcd_command(glcd, S1D13700_GRAYSCALE, S1D13700_1BPP);
	sed1335_display(glcd, glcd->lit);
}

static void sed1335_write(struct glcd *glcd, const struct glcd_run *run, unsigned int count)
{
	for (; count--; run++) {
		unsigned int address = run->y * glcd->plan.grid.cols + run->x;

		if (run->set & GLCD_SET_MODE)
			glcd_command(glcd, run->width == GLCD_DOWN ? SED1335_CSRDIR_DOWN :
								     SED1335_CSRDIR_RIGHT);
		if (run->set & GLCD_SET_Y)
			glcd_command(glcd, SED1335_CSRW, address, address >> 8);
		else if (run->set & GLCD_SET_X)
			glcd_command(glcd, SED1335_CSRW, address);
		glcd_command(glcd, SED1335_MWRITE);
		glcd_send_run(glcd, run);
	}
}

/* The limits below 4.5 V, for both kinds of bus. */
static struct glcd_timing sed1335_timing(struct glcd *glcd, u32 hz)
{
	u32 period = DIV_ROUND_UP(NSEC_PER_SEC, hz);

	if (glcd->chip == &s1d13700_chip)
		return (struct glcd_timing){
			.address_setup = 5, .data_setup = 2 * period + 5, .pulse = 5 * period,
			.hold = 7, .gap = 2 * period + 2, .cycle = 7 * period + 2,
		};
	return (struct glcd_timing){
		.address_setup = 10, .data_setup = 120, .pulse = 150, .hold = 10,
		.gap = 4 * period + 30,
	};
}

/* Set TC/R, the length of a line, for a frame rate of @hz / (9 (TC/R + 1) lines). */
static void sed1335_probe_scan(struct glcd *glcd, u32 hz)
{
	unsigned int least = glcd->plan.grid.cols - 1 + SED1335_MIN_GAP, tcr, rate;
	unsigned int column_clocks = SED1335_BYTE_CLOCKS * glcd->picture.height;
	struct glcd_props *props = &glcd->props;
	struct sed1335 *sed = glcd->priv;

	if (glcd->chip == &s1d13700_chip) {
		glcd_prop_forbid(props, "frame-rate-hz", "on the S1D13700; use epson,tcr");
		hz = SED1335_USUAL_HZ;
	}
	if (glcd_prop_present(props, "epson,tcr"))
		glcd_prop_forbid(props, "frame-rate-hz", "together with epson,tcr");

	rate = glcd_prop_range(props, "frame-rate-hz", SED1335_FRAME_HZ, SED1335_MIN_FRAME_HZ,
			       SED1335_MAX_FRAME_HZ);
	tcr = max(DIV_ROUND_CLOSEST(hz, column_clocks * rate), 1U) - 1;
	if ((tcr < least || tcr > U8_MAX) && glcd_prop_present(props, "frame-rate-hz"))
		glcd_refuse(props,
			    "frame-rate-hz: must be %u to %u with this size and clock, not %u",
			    max(DIV_ROUND_UP(hz, column_clocks * 256), SED1335_MIN_FRAME_HZ),
			    min(hz / (column_clocks * (least + 1)), SED1335_MAX_FRAME_HZ), rate);
	sed->tcr = glcd_prop_range(props, "epson,tcr", clamp(tcr, least, U8_MAX), least, U8_MAX);
}

static void sed1335_probe(struct glcd *glcd)
{
	struct glcd_picture *pic = &glcd->picture;
	struct glcd_props *props = &glcd->props;
	struct sed1335 *sed = glcd->priv;
	u32 hz, slowest;
	bool dual;

	pic->width = glcd_prop_size(props, "hactive", 320, 8, 640);
	pic->height = glcd_prop_size(props, "vactive", 240, 8, 256);
	glcd->plan.grid = (struct glcd_grid){
		.cols = glcd_picture_pitch(pic), .rows = pic->height, .banks = 1, .unit = 1,
		.moves = GLCD_FLOWS | GLCD_COLUMNS | GLCD_FLAT,
		.unit_cost = 1, .seek_cost = { 1, 3, 4, 4 }, .mode_cost = 1,
	};

	dual = glcd_prop_flag(props, "epson,dual-scan");
	sed->p1 = SED1335_P1 | (dual ? SED1335_DUAL_SCAN : 0);
	if (dual && pic->height % 2)
		glcd_refuse(props, "vactive: must be even with epson,dual-scan, not %u",
			    pic->height);
	glcd->scroll_step = glcd_prop_range(props, "hw-scroll", !dual, 0, 1);
	glcd->scroll_cost = SED1335_SCROLL_COST;
	if (dual && glcd->scroll_step)
		glcd_refuse(props, "hw-scroll: must be 0 with epson,dual-scan");

	/* Without a clock, scan for the usual crystal, and write for the slowest that could do. */
	hz = glcd_prop_range(props, "clock-frequency", 0, HZ_PER_MHZ,
			     (uintptr_t)glcd->variant * HZ_PER_MHZ);
	sed1335_probe_scan(glcd, hz ?: SED1335_USUAL_HZ);
	slowest = SED1335_SLOWEST_HZ * SED1335_BYTE_CLOCKS * pic->height *
		  (glcd->plan.grid.cols + SED1335_MIN_GAP);
	glcd->bus.timing = sed1335_timing(glcd, hz ?: clamp_t(u32, slowest, HZ_PER_MHZ,
							      SED1335_USUAL_HZ));
	glcd->bus.wiring = GLCD_BUS_8080 | GLCD_BUS_6800 | GLCD_BUS_CS;
}

#define SED1335_CHIP(_name) { \
	.name = _name, .priv_size = sizeof(struct sed1335), .command_port = GLCD_PORT_DC, \
	.dot_um = 360, .reset_ms = 2, .settle_ms = 5, .probe = sed1335_probe, \
	.init = sed1335_init, .display = sed1335_display, .write = sed1335_write, \
	.scroll = sed1335_scroll, \
}

static const struct glcd_chip sed1335_chip = SED1335_CHIP("sed1335");
static const struct glcd_chip s1d13700_chip = SED1335_CHIP("s1d13700");

/* With the fastest clock of each, in MHz. */
static const struct of_device_id sed1335_of_match[] = {
	GLCD_MATCH("epson,sed1335", &sed1335_chip, (void *)10),
	GLCD_MATCH("epson,s1d13305", &sed1335_chip, (void *)10),
	GLCD_MATCH("epson,s1d13700", &s1d13700_chip, (void *)60),
	GLCD_MATCH("raio,ra8835", &sed1335_chip, (void *)18),
	{ }
};
MODULE_DEVICE_TABLE(of, sed1335_of_match);

static struct platform_driver sed1335_driver = GLCD_PLATFORM_DRIVER("sed1335", sed1335_of_match);
module_glcd_driver(sed1335_driver, NULL);

MODULE_DESCRIPTION("DRM driver for SED1335, S1D13305, S1D13700 and RA8835 panels");
MODULE_AUTHOR("The glcd contributors");
MODULE_LICENSE("GPL");
