/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_BUS_H
#define GLCD_BUS_H

#include <linux/bitfield.h>

#include "clock.h"
#include "../glcd_props.h"

struct gpio_desc;
struct regmap;
struct spi_device;

/* A port is the bus's regmap address: the levels that go with the bytes. */
#define GLCD_PORT_DC		BIT(0)		/* A0, RS or D/I is high */
#define GLCD_PORT_CHIP		GENMASK(2, 1)	/* which of several chips */
#define GLCD_PORT_ONE_CYCLE	BIT(3)		/* 4-bit bus: send only the high nibble */

#define GLCD_MAX_CHIPS		3
#define GLCD_MAX_WAIT_NS	1000000

/* The wiring that a chip allows, and what it has. */
#define GLCD_BUS_8080		BIT(0)
#define GLCD_BUS_6800		BIT(1)
#define GLCD_BUS_4BIT		BIT(2)
#define GLCD_BUS_CS		BIT(3)
#define GLCD_BUS_BUSY		BIT(4)
#define GLCD_BUS_SPI_DC		BIT(5)		/* SPI with a line for GLCD_PORT_DC */
#define GLCD_BUS_SPI_9BIT	BIT(6)		/* SPI with a bit for it */
#define GLCD_BUS_CS_PER_BYTE	BIT(7)
#define GLCD_BUS_CLOCK_HIGH	BIT(8)		/* SPI: the clock must be high before the select */

/* The output lines, in the order in which they take their idle levels. */
enum glcd_pin {
	GLCD_PIN_CS,
	GLCD_PIN_READ = GLCD_PIN_CS + GLCD_MAX_CHIPS,
	GLCD_PIN_STROBE,
	GLCD_PIN_DC,
	GLCD_PIN_DATA,
	GLCD_PIN_RESET = GLCD_PIN_DATA + 8,
	GLCD_PIN_COUNT
};

#define GLCD_DATA_PINS		GENMASK(GLCD_PIN_DATA + 7, GLCD_PIN_DATA)

/**
 * struct glcd_timing - least times of a write, in nanoseconds
 * @address_setup: A0 and the selects, before the strobe starts
 * @data_setup: the data, before the strobe ends
 * @pulse: the strobe is active
 * @hold: all lines, after the strobe ends
 * @gap: from the end of a strobe to the next
 * @cycle: from the start of a strobe to the next
 * @busy: from a byte to the same chip's next, by the byte's %GLCD_PORT_DC;
 *	a BUSY line is read only where this is 0
 *
 * On SPI, @cycle is the clock's period, @address_setup and @hold are for the select
 * and A0 around a transfer, and @busy follows each write as a whole.
 */
struct glcd_timing {
	u32 address_setup, data_setup, pulse, hold, gap, cycle;
	u32 busy[2];
};

struct glcd_bus;

/**
 * struct glcd_bus_ops - a kind of bus
 * @write: send bytes to a port
 * @release: optional; end an unfinished strobe and deselect the chip
 */
struct glcd_bus_ops {
	int (*write)(struct glcd_bus *bus, unsigned int port, const u8 *data, size_t len);
	int (*release)(struct glcd_bus *bus);
};

/**
 * struct glcd_bus - the wires to a panel
 * @wiring: GLCD_BUS_* flags. The chip sets what it allows; the bus keeps what is there.
 * @timing: the chip's limits, which it may change between writes
 * @chips: how many chips there are, if each needs a select
 * @select: logical levels of the select lines for each chip; zero without a table
 * @select_table: the selects are coded, and cannot deselect
 * @spi: the SPI device, or NULL for a parallel bus
 * @max_len: most bytes that SPI can send without raising the select
 * @err: the first failure, after which nothing is sent until it is cleared
 * @bytes: bytes sent
 * @cycles: parallel strobes since the last reset, by %GLCD_PORT_DC
 */
struct glcd_bus {
	unsigned int wiring;
	struct glcd_timing timing;
	unsigned int chips;
	u32 select[GLCD_MAX_CHIPS];
	bool select_table;
	struct spi_device *spi;
	size_t max_len;
	int err;
	u64 bytes;
	unsigned int cycles[2];

	/* private: */
	const struct glcd_bus_ops *ops;
	struct regmap *map;
	bool plain;
	u32 byte_ns;			/* an estimate, for the refresh rate */
	struct gpio_desc *pin[GLCD_PIN_COUNT], *busy;
	struct gpio_desc *unflushed;	/* its last write may not have reached the pin */
	u32 wired, sleeping, inverted;	/* a bit for each pin */
	u32 levels;			/* likewise, and logical */
	struct glcd_timing slow;	/* from the device tree; data_setup is before the strobe */
	struct glcd_clock clock;
	ktime_t held, idle, ready[GLCD_MAX_CHIPS];
	u8 *buffer;
};

void glcd_write(struct glcd_bus *bus, unsigned int port, const void *data, size_t len);
void glcd_finish_data_byte(struct glcd_bus *bus);
void glcd_sleep(struct glcd_bus *bus, unsigned int us);
unsigned int glcd_count_lines(struct glcd_props *props, const char *name);

static inline void glcd_write_byte(struct glcd_bus *bus, unsigned int port, u8 byte)
{
	glcd_write(bus, port, &byte, 1);
}

/* For the core. */
void glcd_bus_probe(struct glcd_bus *bus, struct glcd_props *props);
const char *glcd_bus_name(const struct glcd_bus *bus);
int glcd_bus_release(struct glcd_bus *bus);
void glcd_bus_idle(struct glcd_bus *bus, bool powered);
void glcd_bus_reset(struct glcd_bus *bus, unsigned int us);

#endif
