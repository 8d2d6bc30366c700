/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are compiled with this header first, so they need no hooks of
 * their own. It gives them the tests' clock, and lets any step of a probe fail.
 */
#ifndef GLCD_TEST_HOOKS_H
#define GLCD_TEST_HOOKS_H

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regmap.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include <drm/drm_blend.h>
#include <drm/drm_drv.h>
#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "clock.h"

#undef cond_resched
#undef ndelay
#define cond_resched()		(test_clock.yields++, __cond_resched())
#define cpu_relax()		test_clock_spin(0)
#define ndelay(ns)		test_clock_spin(ns)
#define usleep_range(min, max)	((void)(max), test_clock_sleep(min))
/* ktime_get_ns() stays real. The vblank timer uses it, and runs on the kernel's time. */
#define ktime_get()		test_clock_read()

#define drm_dev_enter(...) \
	(drm_dev_enter(__VA_ARGS__) && atomic_inc_return(&test_clock.entered))
#define drm_dev_exit(idx)	(atomic_dec(&test_clock.entered), drm_dev_exit(idx))

/* The kernel's own injection is no use here: DRM's core does not survive it. */
#define STEP(failure, call)	(test_failing_step && !--test_failing_step ? (failure) : (call))
#define STEP_INT(call)		STEP(-ENOMEM, call)
#define STEP_PTR(call)		STEP(ERR_PTR(-ENOMEM), call)

#undef kvzalloc
#define kvzalloc(...)			STEP(NULL, kvzalloc_node(__VA_ARGS__, NUMA_NO_NODE))
#define devm_kcalloc(...)		STEP(NULL, devm_kcalloc(__VA_ARGS__))
#define devm_kmalloc(...)		STEP(NULL, devm_kmalloc(__VA_ARGS__))
#define devm_kzalloc(...)		STEP(NULL, devm_kzalloc(__VA_ARGS__))
#define drmm_kzalloc(...)		STEP(NULL, drmm_kzalloc(__VA_ARGS__))
#define __devm_drm_dev_alloc(...)	STEP_PTR(__devm_drm_dev_alloc(__VA_ARGS__))
#define __devm_regmap_init(...)		STEP_PTR(__devm_regmap_init(__VA_ARGS__))
#define devm_gpiod_get_index(...)	STEP_PTR(devm_gpiod_get_index(__VA_ARGS__))
#define devm_of_find_backlight(...)	STEP_PTR(devm_of_find_backlight(__VA_ARGS__))
#define devm_regulator_get_optional(...) STEP_PTR(devm_regulator_get_optional(__VA_ARGS__))
#define devm_device_add_group(...)	STEP_INT(devm_device_add_group(__VA_ARGS__))
#define drm_connector_attach_encoder(...) STEP_INT(drm_connector_attach_encoder(__VA_ARGS__))
#define drmm_connector_init(...)	STEP_INT(drmm_connector_init(__VA_ARGS__))
#define drm_crtc_init_with_planes(...)	STEP_INT(drm_crtc_init_with_planes(__VA_ARGS__))
#define drm_dev_register(...)		STEP_INT(drm_dev_register(__VA_ARGS__))
#define drmm_encoder_init(...)		STEP_INT(drmm_encoder_init(__VA_ARGS__))
#define drm_universal_plane_init(...)	STEP_INT(drm_universal_plane_init(__VA_ARGS__))
#define drm_vblank_init(...)		STEP_INT(drm_vblank_init(__VA_ARGS__))
#define drmm_mode_config_init(...)	STEP_INT(drmm_mode_config_init(__VA_ARGS__))
#define spi_setup(...)			STEP_INT(spi_setup(__VA_ARGS__))
#define drm_mode_config_reset(...)	STEP((void)0, drm_mode_config_reset(__VA_ARGS__))
#define drm_plane_create_blend_mode_property(...) \
	STEP_INT(drm_plane_create_blend_mode_property(__VA_ARGS__))

static inline int test_add_action(struct device *dev, void (*action)(void *), void *data)
{
	return STEP((action(data), -ENOMEM), devm_add_action_or_reset(dev, action, data));
}

#undef devm_add_action_or_reset
#define devm_add_action_or_reset test_add_action

#endif
