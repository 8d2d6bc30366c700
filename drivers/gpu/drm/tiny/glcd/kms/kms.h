/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel as programs see it: a KMS device and an fbdev. */
#ifndef GLCD_KMS_H
#define GLCD_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

struct glcd;

struct glcd_kms {
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	ktime_t next_flip;
	unsigned int fbdev_bpp;
	bool probed;
};

extern const struct drm_driver glcd_drm_driver;

int glcd_kms_init(struct glcd *glcd);
void glcd_kms_start(struct glcd *glcd);
int glcd_kms_redraw(struct glcd *glcd);

#endif
