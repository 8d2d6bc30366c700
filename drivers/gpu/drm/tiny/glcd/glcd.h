/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the core and the driver of a controller. */
#ifndef GLCD_H
#define GLCD_H

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>

#include "blit/blit.h"
#include "bus/bus.h"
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
 * @nibble_line: the number of the chip's lowest data line on a 4-bit bus
 * @fragile: only a reset undoes a lost strobe, so a repair uses it by default
 * @reset_leaves_dc: after a reset, the glass may get DC until @init has run
 * @plain_by_default: &glcd.plain is set unless the user says otherwise
 * @probe: read the properties and fill in the public fields of &struct glcd. It sends nothing.
 * @configure: optional; adapt the bus's times and the grid's costs to &glcd.plain.
 *	It runs once after @probe and again before each @init, and sends nothing.
 * @init: bring the chip from any state to where @write works; the display
 *	stays on if &glcd.lit is set, and is turned off otherwise
 * @refresh: optional; do what @init does for a lit panel, in steps of a few milliseconds that
 *	cannot be seen. @step counts from 0, and the last one returns true. @write must work
 *	between them. A chip that has this is repaired at an interval by default.
 * @display: turn the display on or off
 * @write: send the runs of a plan
 * @arrange: lay the picture out in &glcd.ram; optional if its rows are the grid's
 * @scroll: show RAM row &glcd.origin at the top; needed with &glcd.scroll_step
 * @contrast: send &glcd.contrast; optional. It also runs right after each @init.
 * @read: fetch row @y of a bank of the grid into @row; needed with %GLCD_BUS_READ
 *
 * Where the bus's wiring has %GLCD_BUS_READ, @init also tests that the chip is
 * there, and tells glcd_require_answer().
 *
 * A chip that lacks a callback that it needs, or whose @probe breaks a limit of
 * &struct glcd_bus or &struct glcd_grid, is refused with a message.
 *
 * The callbacks that use the bus return no error, because the bus keeps the
 * first error. They run one at a time, and may sleep only through glcd_sleep() and the
 * bus, since they also run after a panic.
 */
struct glcd_chip {
	const char *name;
	size_t priv_size;
	unsigned int command_port;
	unsigned int dot_um, reset_ms, settle_ms, nibble_line;
	bool fragile, reset_leaves_dc, plain_by_default;
	void (*probe)(struct glcd *glcd);
	void (*configure)(struct glcd *glcd);
	void (*init)(struct glcd *glcd);
	bool (*refresh)(struct glcd *glcd, unsigned int step);
	void (*display)(struct glcd *glcd, bool on);
	void (*write)(struct glcd *glcd, const struct glcd_run *runs, unsigned int count);
	void (*arrange)(struct glcd *glcd);
	void (*scroll)(struct glcd *glcd);
	void (*contrast)(struct glcd *glcd);
	void (*read)(struct glcd *glcd, unsigned int bank, unsigned int y, u8 *row);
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

#define GLCD_VERDICT_SIZE	128

/**
 * enum glcd_state - where a panel is in its life, and who owns its bus
 * @GLCD_OFF: dark; nobody uses the bus
 * @GLCD_STARTING: the worker is starting or repairing it, and owns the bus
 * @GLCD_ON: lit; whoever holds the lock owns the bus
 * @GLCD_FAILED: an error has happened; the worker will try again, and owns the bus
 */
enum glcd_state {
	GLCD_OFF,
	GLCD_STARTING,
	GLCD_ON,
	GLCD_FAILED,
};

/**
 * struct glcd_pace - where a chip's time goes beside its bytes, for the planner and the mode's rate
 * @byte_wait_ns: the chip is busy for this long after each byte
 * @run_wait_ns: and for this much longer in each run
 * @run_writes: the writes of a run; each takes the bus some time to start
 * @in_turns: each bank is a chip, which is written while the others are busy
 */
struct glcd_pace {
	u32 byte_wait_ns, run_wait_ns;
	unsigned int run_writes;
	bool in_turns;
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
 * @pace: set by the probe or by &glcd_chip.configure
 * @scroll_step: set by the probe to the rows that the chip scrolls by, if it should
 * @scroll_cost: set by the probe to the bus bytes of &glcd_chip.scroll
 * @contrast: the contrast; the probe sets its default
 * @contrast_min: set by the probe
 * @contrast_max: set by the probe
 * @ram: what the chip's RAM should hold, in the order of the grid
 * @origin: the RAM row that holds the picture's top row
 * @lit: the display is on, and &glcd_chip.init must leave it so
 * @mending: &glcd_chip.write is not sending changes, but a start-up's or a repair's pixels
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
	struct glcd_pace pace;
	unsigned int scroll_step, scroll_cost;
	u32 contrast, contrast_min, contrast_max;
	u8 *ram;
	unsigned int origin;
	bool lit, mending, plain;

	/* private: */
	struct drm_device drm;
	struct glcd_kms kms;
	struct {
		struct glcd_backlight *backlight;
		struct glcd_fbdev *fbdev;
	} extras;		/* Only extras/ knows what these hold. */

	/* This covers the picture, the settings, the state and, while that is "on", the bus. */
	struct mutex lock;

	/* What the user has set. The worker copies the wanted values to the public fields. */
	struct glcd_look look;
	u32 plain_wanted, contrast_wanted;
	u32 repair_interval_ms, repair_reset;
	bool desktop, keep_on;
	const char *label;

	/* For sysfs. The name is kept since &glcd_bus.wiring can change without the lock. */
	const char *bus_name;
	struct glcd_snapshot *snapshots;

	bool stale;		/* The next update must convert the whole picture. */
	u8 *shadow;		/* What the chip's RAM holds, laid out like "ram". */
	u8 *gathered;		/* The bytes of one run, in the order of sending. */
	u32 *row_hash;		/* A hash of each row of the picture, to spot a scroll. */
	u32 *old_hash;		/* The same for the picture before. */
	u64 estimate_ns;	/* How long a whole frame should take, as of the probe. */
	u64 frame_ns;		/* How long the last whole frame took to send. */

	/* How far a repair in the background has come. */
	struct glcd_progress {
		unsigned int step, row;
		bool set_up;
	} progress;

	struct notifier_block panic_notifier;
	struct glcd_source notice;	/* What the glass shows after a panic. */

	enum glcd_state state;
	struct delayed_work work;
	struct regulator *vdd;
	struct backlight_device *backlight;
	bool backlit;		/* The backlight has been told that the display is on. */
	bool powered;		/* The supply has been switched on, if it has a switch. */
	bool work_is_due;	/* The worker is queued to run at once. */
	bool self_test_wanted;
	bool absent;		/* The chip did not answer the last try. */
	bool supply_settled;	/* The chip has had its supply since it was last lit. */
	bool reset_cut_short;	/* A blank ended the wait after a reset, so it takes nothing. */
	unsigned int errors;
	unsigned int retry_ms;	/* The wait after the last error, or 0 since a good start. */
	const char *failure;	/* Why the state became "failed". */
	char verdict[GLCD_VERDICT_SIZE];	/* What the last self-test found. */
};

void glcd_send_command(struct glcd *glcd, const u8 *bytes, size_t len);

/**
 * glcd_command - send a command and its parameters
 * @glcd: the panel
 * @...: the bytes
 */
#define glcd_command(glcd, ...) \
	glcd_send_command(glcd, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/* The bus's error for a chip that does not answer. */
#define GLCD_NO_ANSWER	(-ENODATA)

/**
 * glcd_require_answer - stop the start-up, and try again later, if the chip is not there
 * @glcd: the panel
 * @answered: the chip gave back what it should
 */
static inline void glcd_require_answer(struct glcd *glcd, bool answered)
{
	if (!answered && !glcd->bus.err)
		glcd->bus.err = GLCD_NO_ANSWER;
}

const u8 *glcd_run_data(struct glcd *glcd, const struct glcd_run *run);
void glcd_send_run(struct glcd *glcd, const struct glcd_run *run);
void glcd_write_in_turns(struct glcd *glcd, const struct glcd_run *runs, unsigned int count,
			 bool (*send)(struct glcd *glcd, const struct glcd_run *run,
				      unsigned int n));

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
