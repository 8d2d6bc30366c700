/* SPDX-License-Identifier: GPL-2.0-only */
/* A board with fake GPIO chips, SPI controller, supply and backlight, wired to a model. */
#ifndef GLCD_TEST_BOARD_H
#define GLCD_TEST_BOARD_H

#include <linux/bits.h>
#include <linux/of.h>

#include "clock.h"
#include "sim.h"

/* GPIO line n is the model's pin n, and then comes BUSY. */
#define BOARD_BUSY	SIM_PIN_COUNT

#define BOARD_EXPANDER	BIT(0)	/* the lines sleep, and can fail */
#define BOARD_POSTED	BIT(1)	/* writes reach the pins only when a pin is read, as on a Pi 4 */
#define BOARD_SPI_9BIT	BIT(2)	/* the controller has 9-bit words */
#define BOARD_LATE_CLOCK BIT(3)	/* as on a Pi 5, the clock goes idle only after the select */
#define BOARD_TYPICAL	BIT(4)	/* the wiring stands for its driver */

/**
 * struct wiring - a panel and how it is connected
 * @name: for the test's name
 * @node: its properties as words: "flag", "number=1", "x-gpios=8,9L" (L for
 *	active low, O for open drain too) or "-name", which removes an earlier
 *	one. A later one wins.
 * @sim: the model
 * @flags: BOARD_* flags
 * @spi_limit: the longest transfer, or 0
 */
struct wiring {
	const char *name, *node;
	struct sim_config sim;
	unsigned int flags, spi_limit;
};

extern const struct wiring wirings[];
extern const unsigned int wiring_count;
const struct wiring *wiring_find(const char *name);

/* The least times seen at the pins of a parallel bus. */
struct board_times {
	u64 setup, pulse, hold, cycle;
};

struct board {
	struct wiring wiring;
	struct sim *sim;
	struct device *dev;
	u32 levels;
	bool has_vdd, supplied, backlit, busy_stuck, supply_broken;
	bool cut_short;			/* a transfer has failed */
	char rule[96];			/* the first that was broken */

	/* Expander and SPI operations. Number @fail_at fails, and so do @fail_more after it. */
	unsigned long transfers, fail_at, fail_more;
	unsigned long data_writes, idle_writes;	/* the latter changed no level */
	unsigned int drop_in;			/* the chip misses this strobe from now */
	unsigned int spi_hz;

	struct board_times least;
	u64 changed_at, strobe_at, strobe_end;
	u16 bytes[32];			/* the first parallel bytes, with A0 in bit 8 */
	unsigned int byte_count;

	char log[512];			/* the drivers' warnings and errors */
	unsigned int log_lines;
};

extern struct board board;

int board_plug(const struct wiring *wiring, const char *more);
void board_remove_node(void);
void board_unplug(void);
const struct sim_status *board_status(void);
void board_clear(void);
void board_cut_power(void);
u32 board_high_pins(void);
void board_inject(enum sim_fault fault);
void board_render(u8 *glass);

/* Between the board's files. */
void board_set_pin(unsigned int pin, bool level);
void board_land_writes(void);
int board_add_node(struct of_changeset *changes, bool spi, const char *words,
		   struct device_node **node);
extern struct platform_driver board_parts_driver;
extern struct spi_controller *board_spi;

#endif
