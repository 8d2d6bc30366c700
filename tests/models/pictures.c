// SPDX-License-Identifier: GPL-2.0-only
/* What the glass shows in each mode. */
#include <stdio.h>
#include <string.h>

#include "host.h"

#define SED1335_DOT	"dc1 46 dc0 02 00 dc1 42 dc0 40 "
#define RA8803_DOT	"70 01 dc1 40 dc0 "
#define ST7529_DOTS	"75 dc1 04 05 dc0 5c dc1 0a 15 dc0 "
#define ST7529_SHOWN	"0,4=1 1,4=8 2,4=21"
#define ST7920_DOT	"81 88 dc1 40 00 dc0 "
#define T6963C_ROW1	"dc0 02 00 dc1 24 "
#define T6963C_DOT	T6963C_ROW1 "dc0 40 dc1 c0 "

/* The picture lists the driven pixels as x,y=value. "#N" only counts them. */
static const struct picture_case {
	const struct panel *panel;
	const char *name, *script, *picture;
} cases[] = {
	{ &sed1335, "a pixel", SED1335_DOT, "1,1=1" },
	{ &sed1335_6800, "a pixel", SED1335_DOT, "1,1=1" },
	{ &s1d13700, "a pixel", SED1335_DOT, "1,1=1" },
	{ &sed1335, "display off", SED1335_DOT "dc1 58", "" },
	{ &sed1335, "sleep", SED1335_DOT "dc1 53", "" },
	{ &sed1335, "SYSTEM SET blanks", SED1335_DOT "dc1 40 dc0 30", "" },
	{ &sed1335, "cursor down", "dc1 4f 42 dc0 80 01", "0,0=1 7,1=1" },
	{ &sed1335, "low byte of the cursor", "dc1 46 dc0 03 dc1 42 dc0 80", "8,1=1" },
	{ &sed1335, "scroll", SED1335_DOT "dc1 44 dc0 02 00", "1,0=1" },
	{ &sed1335, "block split", SED1335_DOT "dc1 44 dc0 04 00 05 00 01 07 00 00", "1,7=1" },
	{ &sed1335, "block 3 follows a shorter block 2",
	  SED1335_DOT "dc1 44 dc0 04 00 05 00 01 03 00 00", "1,5=1" },
	{ &sed1335, "dot scroll", SED1335_DOT "dc1 5a dc0 01", "0,1=1" },
	{ &sed1335, "narrow bytes", "dc1 42 dc0 00 80 dc1 40 dc0 30 85 dc1 59", "6,0=1" },
	{ &sed1335, "one-line offset", SED1335_DOT "dc1 40 dc0 10 dc1 59", "1,2=1" },
	{ &sed1335, "second layer, XOR",
	  SED1335_DOT "dc1 46 dc0 02 01 dc1 42 dc0 c0 dc1 5b dc0 0d dc1 59 dc0 14", "0,1=1" },
	{ &sed1335, "cursor shown", "dc1 59 dc0 05", "#8" },
	{ &sed1335, "text mode", "dc1 42 dc0 20 20 dc1 5b dc0 00", "" },
	{ &sed1335_dual, "lower half", "dc1 46 dc0 00 02 dc1 42 dc0 80", "0,4=1" },
	{ &s1d13700, "two bits a pixel", "dc1 42 dc0 20 dc1 60 dc0 01", "1,0=1" },

	{ &ra8803, "a pixel", RA8803_DOT, "1,1=1" },
	{ &ra8803_4bit, "a pixel", RA8803_DOT, "1,1=1" },
	{ &ra8803, "display off", RA8803_DOT "00 c1", "" },
	{ &ra8803, "inverse", RA8803_DOT "00 c4", "#127" },
	{ &ra8803, "inverted data", "10 08 dc1 fe", "7,0=1" },
	{ &ra8803, "mirrored bytes", "03 88 " RA8803_DOT, "6,1=1" },
	{ &ra8803, "column mode", "12 11 70 07 dc1 80 80", "8,0=1 0,7=1" },
	{ &ra8803, "cursor shown", "10 2c", "#8" },
	{ &ra8803, "hidden page", "12 92 " RA8803_DOT, "" },
	{ &ra8803, "page flip", "12 92 " RA8803_DOT "12 a1", "1,1=1" },
	{ &ra8803, "both pages, AND", "dc1 c0 dc0 12 be 60 00 dc1 60", "1,0=1" },
	{ &ra8803, "fill", "e0 01 f0 08", "#16" },
	{ &ra8803, "gray", "e0 3f 12 81 dc1 a0 dc0 12 82 60 00 dc1 60", "0,0=1 1,0=2 2,0=3" },
	{ &ra8803, "gray with four ones", "e0 0f 12 81 dc1 a0 dc0 12 82 60 00 dc1 60",
	  "0,0=1 1,0=1 2,0=3" },

	{ &st7529, "2B3P", ST7529_DOTS, ST7529_SHOWN },
	{ &st7529_spi4, "2B3P", ST7529_DOTS, ST7529_SHOWN },
	{ &st7529_spi3, "spare bits are dropped", "bits=7 " ST7529_DOTS, ST7529_SHOWN },
	{ &st7529_external, "2B3P", ST7529_DOTS, ST7529_SHOWN },
	{ &st7529, "3B3P", "bc dc1 00 00 02 dc0 5c dc1 08 40 af", "0,0=1 1,0=8 2,0=21" },
	{ &st7529, "line first", "bc dc1 04 00 01 dc0 5c dc1 07 ff ff c0", "0,0=0 2,1=0" },
	{ &st7529, "CLR", "bc dc1 00 01 01 dc0 " ST7529_DOTS, "0,4=21 1,4=8 2,4=1" },
	{ &st7529, "LI", ST7529_DOTS "bc dc1 01 00 01", "0,155=1 1,155=8 2,155=21" },
	{ &st7529, "scroll", ST7529_DOTS "ab dc1 02", "0,156=1 1,156=8 2,156=21" },
	{ &st7529, "inverse", "a7", "#960" },
	{ &st7529, "partial display", "a7 a8 dc1 01 02", "#48" },
	{ &st7529, "short duty", "a7 ca dc1 04 09 00", "#240" },
	{ &st7529, "wrong COM order", ST7529_DOTS "bb dc1 03", "0,75=1 1,75=8 2,75=21" },
	{ &st7529, "no follower", ST7529_DOTS "20 dc1 09", "" },
	{ &st7529, "no oscillator", ST7529_DOTS "d2", "" },
	{ &st7529, "sleep", ST7529_DOTS "95", "" },
	{ &st7529_flipped, "offsets and mirrors", "75 dc1 18 19 dc0 5c dc1 0a 15",
	  "0,0=8 1,0=21" },
	{ &st7529_flipped, "scroll", "75 dc1 1c 1d dc0 5c dc1 0a 15 dc0 ab dc1 01",
	  "0,0=8 1,0=21" },

	{ &st7920, "folded glass", ST7920_DOT, "1,33=1" },
	{ &st7920_4bit, "folded glass", ST7920_DOT, "1,33=1" },
	{ &st7920_serial, "wide glass", ST7920_DOT, "129,1=1" },
	{ &st7920_4bit, "nibble phase regained", "n8 n3 n3 n3 n2 26 " ST7920_DOT, "1,33=1" },
	{ &st7920, "X wraps and Y stays", "80 8f dc1 00 00 80 00", "0,0=1" },
	{ &st7920, "decrement", "32 04 36 80 81 dc1 00 00 80 00", "0,0=1" },
	{ &st7920, "graphics kept in the basic set", ST7920_DOT "32", "1,33=1" },
	{ &st7920, "graphics off", ST7920_DOT "34", "" },
	{ &st7920, "standby", ST7920_DOT "01", "" },
	{ &st7920, "reversed line", "04", "#4096" },
	{ &st7920, "reversed by a fault", "fault=line 04", "" },
	{ &st7920, "cursor shown", "32 0e", "#16" },
	{ &st7920_192, "top chip", "e=1 " ST7920_DOT, "129,1=1" },
	{ &st7920_192, "bottom chip", "e=2 " ST7920_DOT, "129,33=1" },
	{ &st7920_192, "one chip off", ST7920_DOT "e=1 34", "129,33=1" },
	{ &st7920_192, "one dropped strobe", "e=1 fault=drop 36 e=2 " ST7920_DOT, "129,33=1" },
	{ &st7920_256_4bit, "each chip has its nibble phase", "e=1 n8 e=2 9f 8f dc1 00 01",
	  "255,63=1" },
	{ &st7920_btt, "a pixel", ST7920_DOT, "1,33=1" },
	{ &st7920_btt, "lost while graphics are off", "34 " ST7920_DOT "36", "" },
	{ &st7920_emu, "lost while graphics are off", "34 " ST7920_DOT "36", "" },
	{ &st7920_btt, "never blanks or scrolls", ST7920_DOT "03 41 34 30 08", "1,33=1" },
	{ &st7920_emu, "clear wipes the picture", ST7920_DOT "32 01", "" },

	{ &ks0108, "second chip", "dc0/cs01 41 b9 dc1 02", "65,9=1" },
	{ &ks0108, "broadcast", "40 b8 dc1 01", "0,0=1 64,0=1" },
	{ &ks0108, "start line", "40 b8 dc1 01 dc0/cs10 c1", "64,0=1 0,63=1" },
	{ &ks0108, "one chip off", "40 b8 dc1 01 dc0/cs10 3e", "64,0=1" },
	{ &ks0108, "dropped strobe", "dc0/cs10 40 b8 fault=drop dc1 01 02", "0,1=1" },
	{ &ks0108_256, "fourth chip", "dc0/cs0001 7f bf dc1 80", "255,63=1" },
	{ &ks0108_256_coded, "fourth chip", "dc0/cs11 40 b8 dc1 01", "192,0=1" },
	{ &ks0108_32, "four pages", "dc0/cs01 40 bb dc1 80 dc0 40 bc dc1 ff", "64,31=1" },
	{ &ks0108_coded, "middle chip", "dc0/cs01 40 b8 dc1 01", "64,0=1" },

	{ &t6963c, "a pixel", T6963C_DOT, "1,1=1" },
	{ &t6963c, "auto write across a row's end", "b0 dc0 00 01 80 dc1 b2", "15,0=1 0,1=1" },
	{ &t6963c, "down, and still", T6963C_ROW1 "dc0 80 dc1 c2 dc0 ff dc1 c4 dc0 01 dc1 c4",
	  "15,0=1 0,1=1" },
	{ &t6963c, "bits", "ff fe f7", "1,0=1" },
	{ &t6963c, "stray parameters", "dc0 11 22 " T6963C_DOT, "1,1=1" },
	{ &t6963c, "display off", T6963C_DOT "90", "" },
	{ &t6963c, "home", T6963C_DOT "dc0 01 00 dc1 42 dc0 80 00 dc1 24 dc0 00 dc1 c0", "9,0=1" },
	{ &t6963c, "too small an area", T6963C_DOT "dc0 01 00 dc1 43", "9,1=1 1,2=1" },
	{ &t6963c, "text attributes hide graphics", T6963C_DOT "84", "" },
	{ &t6963c, "cursor shown", "dc0 01 02 dc1 21 9a", "#64" },
	{ &t6963c, "reset blanks", T6963C_DOT "reset=15000", "" },
	{ &t6963c, "reset keeps the rest", T6963C_DOT "reset=15000 at=2000000 98", "1,1=1" },
	{ &t6963c, "reset keeps an auto mode", "b0 reset=15000 at=2000000 dc0 80 dc1 b2 98",
	  "0,0=1" },
	{ &t6963c, "single scan repeats its RAM", "dc0 00 80 dc1 24 dc0 80 dc1 c0", "0,0=1" },
	{ &t6963c_6, "six dots", "b0 dc0 c1 20 24 dc1 b2", "5,0=1 6,0=1 12,0=1 15,0=1" },
	{ &t6963c_dual, "lower half", "dc0 02 80 dc1 24 dc0 80 dc1 c0", "0,17=1" },
	{ &t6963c_waiting, "the wait state loses bytes, however late",
	  T6963C_ROW1 "at=900000000 b0 dc0 ff dc1 b2", "" },
	{ &t6963c_waiting, "and then ends", T6963C_ROW1 "b2 b2 b2 dc0 40 dc1 c0", "1,1=1" },
};

static bool shows(const struct picture_case *test)
{
	struct host *host = panel_open(test->panel, test->script, 0);
	unsigned int i, count = 0, width = host->config.width;
	unsigned int blank = sim_render(host->sim, host->glass) == SIM_WHITE ? SIM_WHITE : 0;
	char seen[200] = "";

	for (i = 0; i < width * host->config.height; i++)
		if (host->glass[i] != blank && count++ < 10)
			sprintf(seen + strlen(seen), "%s%u,%u=%u", *seen ? " " : "", i % width,
				i / width, host->glass[i]);
	if (*test->picture == '#')
		sprintf(seen, "#%u", count);
	host_close(host);
	if (!strcmp(seen, test->picture))
		return true;
	printf("# the glass has \"%s\"\n", seen);
	return false;
}

void test_pictures(void)
{
	const struct picture_case *test;
	char name[200];

	for (test = cases; test < cases + COUNT(cases); test++) {
		snprintf(name, sizeof(name), "picture, %s", test->name);
		result(shows(test), test->panel->name, name);
	}
}
