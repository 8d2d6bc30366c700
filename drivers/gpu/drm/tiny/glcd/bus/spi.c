// SPDX-License-Identifier: GPL-2.0-only
/* The SPI bus: plain bytes, bytes with a data/command line, or 9-bit words. */

#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "pins.h"

#define GLCD_SPI_BUFFER		SZ_4K
#define GLCD_SPI_MIN_HZ		10000

/* An estimate of what a message costs beside its bits. */
#define GLCD_SPI_MESSAGE_NS	20000

static bool glcd_spi_has_9bit(struct glcd_bus *bus)
{
	return spi_is_bpw_supported(bus->spi, 9);
}

/*
 * Pack 9-bit words into bytes. The spare bits at the end are less than a word,
 * and the chip forgets them as the select goes inactive.
 */
static size_t glcd_spi_pack(u8 *out, unsigned int dc, const u8 *data, size_t words)
{
	unsigned int bits = 0, held = 0;
	size_t len = 0;

	while (words--) {
		held = held << 9 | dc << 8 | *data++;
		for (bits += 9; bits >= 8; bits -= 8)
			out[len++] = held >> (bits - 8);
	}
	if (bits)
		out[len++] = held << (8 - bits);
	return len;
}

/* Put as much of @data in the transfer as fits, and return how much that is. */
static size_t glcd_spi_fill(struct glcd_bus *bus, struct spi_transfer *xfer, unsigned int dc,
			    const u8 *data, size_t len)
{
	size_t i;

	if (bus->wiring & GLCD_BUS_CS_PER_BYTE)
		len = 1;

	if (!(bus->wiring & GLCD_BUS_SPI_9BIT)) {
		len = min(len, bus->max_len);
		memcpy(bus->buffer, data, len);
		xfer->len = len;
	} else if (glcd_spi_has_9bit(bus)) {
		len = min(len, bus->max_len / 2);
		for (i = 0; i < len; i++)
			((u16 *)bus->buffer)[i] = dc << 8 | data[i];
		xfer->len = len * 2;
		xfer->bits_per_word = 9;
	} else {
		len = min(len, bus->max_len * 8 / 9);
		xfer->len = glcd_spi_pack(bus->buffer, dc, data, len);
	}
	return len;
}

/*
 * spi-gpio and the Pi 5's controller raise an idle clock only after the select,
 * and a chip takes that edge for a bit. So select it for half a word first,
 * which it forgets. The other Pis have neither the fault nor such short words.
 */
static int glcd_spi_send(struct glcd_bus *bus, const struct spi_transfer *xfer)
{
	bool raise = bus->wiring & GLCD_BUS_CLOCK_HIGH && spi_is_bpw_supported(bus->spi, 4);
	struct spi_transfer xfers[] = {
		{
			.tx_buf = bus->buffer, .len = 1, .bits_per_word = 4, .cs_change = true,
			.cs_change_delay = { bus->timing.cycle, SPI_DELAY_UNIT_NSECS },
		},
		*xfer,
	};

	return spi_sync_transfer(bus->spi, xfers + !raise, 1 + raise);
}

static int glcd_spi_write(struct glcd_bus *bus, unsigned int port, const u8 *data, size_t len)
{
	const unsigned int dc = port & GLCD_PORT_DC;
	ktime_t start = bus->ready[0];
	int ret;

	glcd_wait_until(bus->clock, bus->held);
	ret = glcd_set_pins(bus, BIT(GLCD_PIN_DC), dc << GLCD_PIN_DC);
	glcd_wait_until(bus->clock, max(start, glcd_landed(bus) + bus->timing.address_setup));

	while (len && !ret) {
		struct spi_transfer xfer = { .tx_buf = bus->buffer, .bits_per_word = 8 };
		size_t taken = glcd_spi_fill(bus, &xfer, dc, data, len);

		ret = glcd_spi_send(bus, &xfer);
		data += taken;
		len -= taken;
	}

	start = glcd_landed(bus);
	bus->held = start + bus->timing.hold;
	bus->ready[0] = start + bus->timing.busy[dc];
	return ret;
}

static const struct glcd_bus_ops glcd_spi_ops = {
	.write = glcd_spi_write,
};

static void glcd_spi_lengthen(struct spi_delay *delay, u32 ns)
{
	if (!delay->value)
		*delay = (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

void glcd_spi_probe(struct glcd_bus *bus, struct glcd_props *props)
{
	static const char * const parallel[] = {
		"data-gpios", "wr-gpios", "rd-gpios", "enable-gpios", "rw-gpios", "busy-gpios",
		"cs-gpios", "bus-setup-ns", "bus-pulse-ns", "bus-hold-ns", "bus-cycle-ns",
	};
	struct spi_device *spi = bus->spi;
	u32 max_hz = NSEC_PER_SEC / bus->timing.cycle;
	unsigned int i;
	int ret;

	bus->ops = &glcd_spi_ops;
	for (i = 0; i < ARRAY_SIZE(parallel); i++)
		glcd_prop_forbid(props, parallel[i], "on an SPI panel");
	glcd_claim_pins(bus, props, "dc", GLCD_PIN_DC, 0, !!(bus->wiring & GLCD_BUS_SPI_DC));
	if (bus->pin[GLCD_PIN_DC])
		bus->wiring &= ~GLCD_BUS_SPI_9BIT;

	/* Three bytes are the least that carry one byte in any framing. */
	bus->max_len = min_t(size_t, spi_max_transfer_size(spi), GLCD_SPI_BUFFER);
	if (bus->max_len < 3)
		glcd_refuse(props, "the SPI controller must take 3 bytes at once, not %zu",
			    bus->max_len);

	max_hz = min(max_hz, glcd_prop_range(props, "spi-max-frequency", max_hz, GLCD_SPI_MIN_HZ,
					     U32_MAX));
	if (props->err)
		return;

	spi->max_speed_hz = max_hz;
	glcd_spi_lengthen(&spi->cs_setup, bus->timing.address_setup);
	glcd_spi_lengthen(&spi->cs_hold, bus->timing.hold);
	ret = spi_setup(spi);
	if (ret) {
		glcd_prop_fail(props, ret, "the SPI controller must allow mode %lu at %u Hz",
			       spi->mode & SPI_MODE_X_MASK, max_hz);
		return;
	}

	/* Nine clocks a byte: the ninth is a bit, or the controller's pause. */
	bus->byte_ns = 9 * (NSEC_PER_SEC / spi->max_speed_hz);
	if (bus->wiring & GLCD_BUS_CS_PER_BYTE)
		bus->byte_ns = 2 * bus->byte_ns + GLCD_SPI_MESSAGE_NS;

	bus->buffer = devm_kmalloc(props->dev, GLCD_SPI_BUFFER, GFP_KERNEL);
	if (!bus->buffer)
		props->err = -ENOMEM;
}
