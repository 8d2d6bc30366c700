/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the core's own files. Each calls only those that are listed above it. */
#ifndef GLCD_CORE_H
#define GLCD_CORE_H

#include "glcd.h"

static inline struct glcd *drm_to_glcd(struct drm_device *drm)
{
	return container_of(drm, struct glcd, drm);
}

/* This needs no lock. To the worker it means that a blank is waiting for it to end. */
static inline bool glcd_is_blanked(const struct glcd *glcd)
{
	return READ_ONCE(glcd->state) == GLCD_OFF;
}

/* glcd_frame.c. The caller must own the bus: see &enum glcd_state. */
int glcd_frame_init(struct glcd *glcd);
void glcd_frame_configure(struct glcd *glcd, bool plain);
void glcd_frame_send_plan(struct glcd *glcd);
void glcd_frame_set_up(struct glcd *glcd);
void glcd_frame_send_all(struct glcd *glcd);
unsigned int glcd_frame_resend(struct glcd *glcd, unsigned int row, u32 ns);
void glcd_frame_send_changes(struct glcd *glcd);

/* glcd_self_test.c. Only the worker calls it. */
bool glcd_self_test(struct glcd *glcd, char verdict[GLCD_VERDICT_SIZE]);

/* glcd_power.c. These take the lock. */
int glcd_power_init(struct glcd *glcd);
void glcd_enable(struct glcd *glcd);
void glcd_stop(struct glcd *glcd);
void glcd_disable(struct glcd *glcd);
bool glcd_repair(struct glcd *glcd);
bool glcd_freeze(struct glcd *glcd);
/* The caller of these holds the lock. */
void glcd_update(struct glcd *glcd, void (*send)(struct glcd *glcd));
void glcd_send_contrast(struct glcd *glcd);
void glcd_schedule_repair(struct glcd *glcd);

/* glcd_panic.c */
int glcd_panic_init(struct glcd *glcd);

/* glcd_settings.c, whose sysfs files can be written, and glcd_status.c, whose files report. */
extern const struct attribute_group glcd_settings_group;
int glcd_status_add(struct glcd *glcd);

#endif
