/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the core and the driver of a controller. */
#ifndef GLCD_H
#define GLCD_H

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>

#include "blit/blit.h"
#include "bus/bus.h"
#include "glcd_backlight.h"
#include "kms/kms.h"
#include "plan/plan.h"

struct glcd;

/**
 * struct glcd_chip - a kind of controller
 * @name: as shown in sysfs
 * @priv_size: size of &glcd.priv, which starts zeroed
 * @command_port: %GLCD_PORT_DC if that line is high for a command, else 0
 * @dot_um: usual dot pitch, for the default size of the glass
 * @reset_ms: length of the reset pulse
 * @settle_ms: wait after it
 * @fragile: only a reset undoes a lost strobe, so a repair uses it by default
 * @plain_by_default: &glcd.plain is set unless the user says otherwise
 * @probe: read the properties and fill in the public fields of &struct glcd
 * @configure: optional; adapt the bus's times and the grid's costs to &glcd.plain.
 *	It runs once after @probe and again before each @init, and sends nothing.
 * @init: bring the chip from any state to where @write works; the display
 *	stays on if &glcd.lit is set, and is turned off otherwise
 * @display: turn the display on or off
 * @write: send the runs of a plan
 * @arrange: lay the picture out in &glcd.ram; optional if its rows are the grid's
 * @scroll: show RAM row &glcd.origin at the top; needed with &glcd.scroll_step
 * @contrast: send &glcd.contrast; optional. It also runs right after each @init.
 *
 * The callbacks that use the bus return nothing, because the bus keeps the
 * first error. They run one at a time, and may sleep.
 */
struct glcd_chip {
	const char *name;
	size_t priv_size;
	unsigned int command_port;
	unsigned int dot_um, reset_ms, settle_ms;
	bool fragile, plain_by_default;
	void (*probe)(struct glcd *glcd);
	void (*configure)(struct glcd *glcd);
	void (*init)(struct glcd *glcd);
	void (*display)(struct glcd *glcd, bool on);
	void (*write)(struct glcd *glcd, const struct glcd_run *runs, unsigned int count);
	void (*arrange)(struct glcd *glcd);
	void (*scroll)(struct glcd *glcd);
	void (*contrast)(struct glcd *glcd);
};

/**
 * struct glcd_variant - what a compatible string stands for
 * @chip: the controller
 * @data: for its driver
 */
struct glcd_variant {
	const struct glcd_chip *chip;
	const void *data;
};

#define GLCD_MATCH(name, chip, variant) \
	{ .compatible = name, .data = &(const struct glcd_variant){ chip, variant } }

/* Updates use the bus only when the panel is on. Until then it is the worker's. */
enum glcd_state {
	GLCD_OFF,
	GLCD_STARTING,
	GLCD_ON,
	GLCD_FAILED,
};

/**
 * struct glcd - a panel
 * @chip: its controller
 * @variant: the data of its &struct glcd_variant
 * @priv: for the controller's driver
 * @props: for reading properties in &glcd_chip.probe
 * @bus: the bus; the probe fills in its wiring and timing
 * @picture: what the glass should show; the probe fills in its format and size
 * @plan: the planner; the probe fills in its grid
 * @scroll_step: set by the probe to the rows that the chip scrolls by, if it should
 * @scroll_cost: set by the probe to the bus bytes of &glcd_chip.scroll
 * @contrast: the contrast; the probe sets its default
 * @contrast_min: set by the probe
 * @contrast_max: set by the probe
 * @ram: what the chip's RAM should hold, in the order of the grid
 * @origin: the RAM row that holds the picture's top row
 * @lit: the display is on, and a repair should leave it so
 * @plain: use only what other drivers are seen to do on real panels. The core then
 *	plans whole addresses and rows, never scrolls, and slows a parallel bus. It
 *	changes only before &glcd_chip.configure, and is not valid in &glcd_chip.probe.
 */
struct glcd {
	const struct glcd_chip *chip;
	const void *variant;
	void *priv;
	struct glcd_props props;
	struct glcd_bus bus;
	struct glcd_picture picture;
	struct glcd_plan plan;
	unsigned int scroll_step, scroll_cost;
	u32 contrast, contrast_min, contrast_max;
	u8 *ram;
	unsigned int origin;
	bool lit, plain;

	/* private: */
	struct drm_device drm;
	struct glcd_kms kms;

	struct mutex lock;	/* the picture, the settings, the state and the bus */
	struct glcd_look look;
	bool stale;		/* the next update must convert the whole picture */
	u8 *shadow, *gathered;
	u32 *row_hash, *old_hash;

	enum glcd_state state;
	struct delayed_work work;
	struct regulator *vdd;
	struct glcd_backlight backlight;
	bool powered, repair_wanted;
	unsigned int errors, retry_ms;
	u32 repair_interval_ms, repair_reset, plain_wanted, contrast_wanted;
	const char *label;
};

void glcd_send_command(struct glcd *glcd, const u8 *bytes, size_t len);

/**
 * glcd_command - send a command and its parameters
 * @glcd: the panel
 * @...: the bytes
 */
#define glcd_command(glcd, ...) \
	glcd_send_command(glcd, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

const u8 *glcd_run_data(struct glcd *glcd, const struct glcd_run *run);
void glcd_send_run(struct glcd *glcd, const struct glcd_run *run);

int glcd_platform_probe(struct platform_device *pdev);
void glcd_platform_shutdown(struct platform_device *pdev);
int glcd_spi_device_probe(struct spi_device *spi);
void glcd_spi_device_shutdown(struct spi_device *spi);
int glcd_register(struct platform_driver *platform, struct spi_driver *spi, struct module *owner);
void glcd_unregister(struct platform_driver *platform, struct spi_driver *spi);
extern const struct dev_pm_ops glcd_pm_ops;

#define GLCD_DRIVER(chip, of_table) \
	{ .name = "glcd-" chip, .of_match_table = of_table, .pm = pm_sleep_ptr(&glcd_pm_ops) }

/* Everything is released through devres, so there is no remove callback. */
#define GLCD_PLATFORM_DRIVER(chip, of_table) \
	{ .driver = GLCD_DRIVER(chip, of_table), .probe = glcd_platform_probe, \
	  .shutdown = glcd_platform_shutdown }

#define GLCD_SPI_DRIVER(chip, of_table, ids) \
	{ .driver = GLCD_DRIVER(chip, of_table), .id_table = ids, .probe = glcd_spi_device_probe, \
	  .shutdown = glcd_spi_device_shutdown }

#define glcd_register_this(platform, spi) glcd_register(platform, spi, THIS_MODULE)

/**
 * module_glcd_driver - register a controller's parallel and SPI drivers
 * @platform: a &struct platform_driver, from GLCD_PLATFORM_DRIVER()
 * @spi: a pointer to a &struct spi_driver, from GLCD_SPI_DRIVER(), or NULL
 */
#define module_glcd_driver(platform, spi) \
	module_driver(platform, glcd_register_this, glcd_unregister, spi)

#endif
