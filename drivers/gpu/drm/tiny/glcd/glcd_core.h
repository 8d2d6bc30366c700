/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the core's own files. */
#ifndef GLCD_CORE_H
#define GLCD_CORE_H

#include "glcd.h"

static inline struct glcd *drm_to_glcd(struct drm_device *drm)
{
	return container_of(drm, struct glcd, drm);
}

/* glcd_frame.c; the caller holds the lock */
int glcd_frame_init(struct glcd *glcd);
unsigned int glcd_frame_rate(struct glcd *glcd);
void glcd_frame_configure(struct glcd *glcd);
void glcd_frame_send_all(struct glcd *glcd);
void glcd_frame_send_changes(struct glcd *glcd);

/* glcd_power.c */
int glcd_power_init(struct glcd *glcd);
void glcd_enable(struct glcd *glcd, bool wait);
void glcd_disable(struct glcd *glcd);
bool glcd_repair(struct glcd *glcd);
/* The caller of these holds the lock. */
void glcd_update(struct glcd *glcd, void (*send)(struct glcd *glcd));
void glcd_send_contrast(struct glcd *glcd);
void glcd_schedule_repair(struct glcd *glcd);

/* glcd_settings.c */
void glcd_settings_read(struct glcd *glcd);
extern const struct attribute_group glcd_settings_group;

#endif
