// SPDX-License-Identifier: GPL-2.0-only
/* The life of a panel: start-up, errors and retries, repair, and power-down. */

#include <linux/regulator/consumer.h>

#include "glcd_compat.h"
#include "glcd_core.h"

/* From the supply and the idle levels to the reset. The ST7920 needs the most, 40 ms. */
#define GLCD_POWER_UP_MS	50

#define GLCD_RETRY_MIN_MS	100
#define GLCD_RETRY_MAX_MS	10000

static void glcd_schedule(struct glcd *glcd, unsigned int ms)
{
	mod_delayed_work(glcd_unbound_wq, &glcd->work, msecs_to_jiffies(ms));
}

void glcd_schedule_repair(struct glcd *glcd)
{
	if (glcd->state != GLCD_ON || glcd->repair_wanted)
		return;
	if (glcd->repair_interval_ms)
		glcd_schedule(glcd, glcd->repair_interval_ms);
	else
		cancel_delayed_work(&glcd->work);
}

/*
 * End a batch of writes. After an error the chip's state and RAM are unknown,
 * so nothing more is sent until the worker has started it again.
 */
static int glcd_finish(struct glcd *glcd)
{
	int err = glcd->powered ? glcd_bus_release(&glcd->bus) : glcd->bus.err;

	if (!err)
		return 0;

	if (glcd->state == GLCD_FAILED) {
		glcd->retry_ms = min(glcd->retry_ms * 2, GLCD_RETRY_MAX_MS);
	} else {
		dev_err_ratelimited(glcd->drm.dev, "%s (%pe); retrying\n",
				    err == -ETIMEDOUT && glcd->bus.busy ?
				    "BUSY is stuck" : "cannot reach the panel", ERR_PTR(err));
		glcd->retry_ms = GLCD_RETRY_MIN_MS;
	}
	glcd->errors++;
	glcd->state = GLCD_FAILED;
	glcd->lit = false;
	glcd_schedule(glcd, glcd->retry_ms);
	return err;
}

/* Call @send if the panel is up. If it is not, starting it will send everything. */
void glcd_update(struct glcd *glcd, void (*send)(struct glcd *glcd))
{
	lockdep_assert_held(&glcd->lock);
	if (glcd->state != GLCD_ON)
		return;
	send(glcd);
	glcd_finish(glcd);
}

/* Power, reset and initialise the chip. One that is lit is only initialised. */
static void glcd_start_chip(struct glcd *glcd)
{
	struct glcd_bus *bus = &glcd->bus;

	if (glcd->powered) {
		bus->err = glcd_bus_release(bus);
	} else {
		bus->err = glcd->vdd ? regulator_enable(glcd->vdd) : 0;
		glcd->powered = !bus->err;
	}
	glcd_bus_idle(bus, true);
	if (!glcd->lit) {
		glcd_sleep(bus, GLCD_POWER_UP_MS * USEC_PER_MSEC);
		glcd_bus_reset(bus, glcd->chip->reset_ms * USEC_PER_MSEC);
		glcd_sleep(bus, glcd->chip->settle_ms * USEC_PER_MSEC);
	}
	glcd->chip->init(glcd);
	if (glcd->chip->contrast)
		glcd->chip->contrast(glcd);
}

void glcd_send_contrast(struct glcd *glcd)
{
	glcd->contrast = glcd->contrast_wanted;
	glcd->chip->contrast(glcd);
}

/* Send the whole picture to an initialised chip, and then show it. */
static void glcd_light(struct glcd *glcd)
{
	/* The user may have changed it while the chip was starting. */
	if (glcd->contrast != glcd->contrast_wanted)
		glcd_send_contrast(glcd);
	if (glcd->chip->scroll)
		glcd->chip->scroll(glcd);
	glcd_frame_send_all(glcd);
	glcd->chip->display(glcd, true);
	if (glcd_finish(glcd))
		return;

	glcd->state = GLCD_ON;
	glcd->lit = true;
	glcd_backlight_set(&glcd->backlight, true);
	glcd_schedule_repair(glcd);
}

/* Start the panel, try again, or repair it: all three send everything. */
static void glcd_work(struct work_struct *work)
{
	struct glcd *glcd = container_of(to_delayed_work(work), struct glcd, work);

	mutex_lock(&glcd->lock);
	glcd->repair_wanted = false;
	if (glcd->state == GLCD_ON) {
		glcd->lit = !glcd->repair_reset;
		glcd->state = GLCD_STARTING;
	}
	if (glcd->state != GLCD_OFF) {
		glcd_frame_configure(glcd);
		glcd->contrast = glcd->contrast_wanted;

		/* This can take a second. Nobody else uses the bus, so nobody need wait. */
		mutex_unlock(&glcd->lock);
		glcd_start_chip(glcd);
		mutex_lock(&glcd->lock);
	}
	if (glcd->state != GLCD_OFF)
		glcd_light(glcd);
	mutex_unlock(&glcd->lock);
}

/* Run the worker now, unless the panel is off. Returns whether that went well. */
bool glcd_repair(struct glcd *glcd)
{
	mutex_lock(&glcd->lock);
	glcd->repair_wanted = true;
	if (glcd->state != GLCD_OFF)
		glcd_schedule(glcd, 0);
	mutex_unlock(&glcd->lock);

	flush_work(&glcd->work.work);
	return READ_ONCE(glcd->state) != GLCD_FAILED;
}

void glcd_enable(struct glcd *glcd, bool wait)
{
	mutex_lock(&glcd->lock);
	glcd->state = GLCD_STARTING;
	glcd_schedule(glcd, 0);
	mutex_unlock(&glcd->lock);

	if (wait)
		flush_work(&glcd->work.work);
}

/* Lines that are high would feed a panel that has no supply. */
static int glcd_park(struct glcd *glcd)
{
	glcd_bus_idle(&glcd->bus, !glcd->vdd || regulator_is_enabled(glcd->vdd) > 0);
	return xchg(&glcd->bus.err, 0);
}

void glcd_disable(struct glcd *glcd)
{
	struct glcd_bus *bus = &glcd->bus;
	bool failed;
	int err;

	/* Nothing queues the worker, or uses the bus, for a panel that is off. */
	mutex_lock(&glcd->lock);
	failed = glcd->state == GLCD_FAILED;
	glcd->state = GLCD_OFF;
	mutex_unlock(&glcd->lock);
	cancel_delayed_work_sync(&glcd->work);

	glcd_backlight_set(&glcd->backlight, false);
	glcd->lit = false;
	/* Drop the error of a start-up that was cut short. */
	bus->err = 0;
	if (!glcd->powered)
		return;

	bus->err = glcd_bus_release(bus);
	glcd->chip->display(glcd, false);
	err = glcd_bus_release(bus);
	if (glcd->vdd)
		regulator_disable(glcd->vdd);
	glcd->powered = false;
	err = glcd_park(glcd) ?: err;
	if (err && !failed)
		dev_err_ratelimited(glcd->drm.dev, "cannot turn the panel off (%pe)\n",
				    ERR_PTR(err));
}

/* Get the supply and the backlight, and start driving the pins. */
int glcd_power_init(struct glcd *glcd)
{
	struct device *dev = glcd->props.dev;
	int ret;

	INIT_DELAYED_WORK(&glcd->work, glcd_work);

	if (glcd_prop_present(&glcd->props, "vdd-supply"))
		glcd->vdd = devm_regulator_get_optional(dev, "vdd");
	if (IS_ERR(glcd->vdd))
		return dev_err_probe(dev, PTR_ERR(glcd->vdd), "vdd-supply: must be a regulator\n");

	ret = glcd_backlight_init(&glcd->backlight, dev);
	if (ret)
		return ret;

	ret = glcd_park(glcd);
	return ret ? dev_err_probe(dev, ret, "cannot make the GPIO lines outputs\n") : 0;
}
