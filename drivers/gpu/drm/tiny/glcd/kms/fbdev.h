/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_KMS_FBDEV_H
#define GLCD_KMS_FBDEV_H

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct glcd;

#ifdef CONFIG_DRM_FBDEV_EMULATION

int glcd_fbdev_init(struct glcd *glcd);
void glcd_fbdev_start(struct glcd *glcd);
void glcd_fbdev_before_probe(struct glcd *glcd);
int glcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void glcd_fbdev_follow_threshold(struct glcd *glcd);

#else

static inline int glcd_fbdev_init(struct glcd *glcd) { return 0; }
static inline void glcd_fbdev_start(struct glcd *glcd) { }
static inline void glcd_fbdev_before_probe(struct glcd *glcd) { }
static inline void glcd_fbdev_follow_threshold(struct glcd *glcd) { }

#endif
#endif
