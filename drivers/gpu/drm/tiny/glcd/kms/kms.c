// SPDX-License-Identifier: GPL-2.0-only
/* The KMS pipeline: one plane, CRTC, encoder and connector, with one mode. */

#include <linux/delay.h>
#include <linux/dma-mapping.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../glcd_compat.h"
#include "../glcd_core.h"

#define GLCD_MAX_FB	4096
#define GLCD_MAX_MM	1000

static const u32 glcd_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

static int glcd_plane_check(struct drm_plane *plane, glcd_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);
	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/* Convert the damage. Returns false if the whole picture needs converting instead. */
static bool glcd_blit_damage(struct glcd *glcd, const struct glcd_source *src,
			     struct drm_plane_state *old, struct drm_plane_state *state)
{
	int area = glcd->kms.mode.hdisplay * glcd->kms.mode.vdisplay;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	drm_atomic_helper_damage_iter_init(&iter, old, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		/* However many clips there are, convert no more than two screens. */
		area -= drm_rect_width(&clip) * drm_rect_height(&clip);
		if (area < 0)
			return false;
		drm_rect_translate(&clip, -src->x, -src->y);
		glcd_blit(&glcd->picture, &glcd->look, src, &clip, true);
	}
	return true;
}

/* Show @src. The plane's states are needed only if it has pixels. */
static void glcd_show(struct glcd *glcd, const struct glcd_source *src,
		      struct drm_plane_state *old, struct drm_plane_state *state)
{
	struct drm_rect all = DRM_RECT_INIT(0, 0, glcd->kms.mode.hdisplay, glcd->kms.mode.vdisplay);
	int idx;

	if (!drm_dev_enter(&glcd->drm, &idx))
		return;
	mutex_lock(&glcd->lock);

	if (glcd->stale || !src->data || !glcd_blit_damage(glcd, src, old, state))
		glcd_blit(&glcd->picture, &glcd->look, src, &all, true);
	glcd->stale = !src->data;
	glcd_update(glcd, glcd_frame_send_changes);

	mutex_unlock(&glcd->lock);
	drm_dev_exit(idx);
}

static const struct glcd_source glcd_black;

/* Also called when the plane is disabled. */
static void glcd_plane_update(struct drm_plane *plane, glcd_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct glcd *glcd = drm_to_glcd(plane->dev);
	struct drm_framebuffer *fb = state->fb;
	struct glcd_source src;

	if (!state->visible) {
		glcd_show(glcd, &glcd_black, NULL, NULL);
		return;
	}

	if (drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		/* This damage is lost, so the next update has to make up for it. */
		mutex_lock(&glcd->lock);
		glcd->stale = true;
		mutex_unlock(&glcd->lock);
		return;
	}
	src = (struct glcd_source){
		.data = to_drm_shadow_plane_state(state)->data[0].vaddr,
		.format = fb->format->format, .pitch = fb->pitches[0],
		.x = state->src.x1 >> 16, .y = state->src.y1 >> 16,
	};
	glcd_show(glcd, &src, drm_atomic_get_old_plane_state(commit, plane), state);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs glcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = glcd_plane_check,
	.atomic_update = glcd_plane_update,
};

static const struct drm_plane_funcs glcd_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

/* Convert the plane again, after a change of settings. */
int glcd_kms_redraw(struct glcd *glcd)
{
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&glcd->kms.plane.mutex, NULL);
	fb = glcd->kms.plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	else
		glcd_show(glcd, &glcd_black, NULL, NULL);
	drm_modeset_unlock(&glcd->kms.plane.mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);
	return ret;
}

static enum drm_mode_status glcd_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &drm_to_glcd(crtc->dev)->kms.mode);
}

/* The plane was updated first, so the picture is ready. */
static void glcd_crtc_enable(struct drm_crtc *crtc, glcd_commit *commit)
{
	struct glcd *glcd = drm_to_glcd(crtc->dev);
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		glcd_enable(glcd, READ_ONCE(glcd->kms.probed));
		drm_dev_exit(idx);
	}
}

static void glcd_crtc_disable(struct drm_crtc *crtc, glcd_commit *commit)
{
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		glcd_disable(drm_to_glcd(crtc->dev));
		drm_dev_exit(idx);
	}
}

static const struct drm_crtc_helper_funcs glcd_crtc_helper_funcs = {
	.mode_valid = glcd_crtc_mode_valid,
	.atomic_enable = glcd_crtc_enable,
	.atomic_disable = glcd_crtc_disable,
};

static const struct drm_crtc_funcs glcd_crtc_funcs = {
	GLCD_FIRST_STATE(crtc),
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs glcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int glcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &drm_to_glcd(connector->dev)->kms.mode);
}

static const struct drm_connector_helper_funcs glcd_connector_helper_funcs = {
	.get_modes = glcd_connector_get_modes,
};

static const struct drm_connector_funcs glcd_connector_funcs = {
	GLCD_FIRST_STATE(connector),
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/*
 * No chip reports its vertical blank. Hold back the events and fences that
 * programs wait for, to one a frame. Commits without either do not wait.
 */
static void glcd_pace(struct glcd *glcd, glcd_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, &glcd->kms.crtc);
	s64 us;

	if (!state || !state->event || !(state->event->base.file_priv || state->event->base.fence))
		return;

	us = ktime_us_delta(glcd->kms.next_flip, ktime_get()) + 1;
	if (us > 0)
		usleep_range(us, us + 100);
	glcd->kms.next_flip = ktime_get() + NSEC_PER_SEC / drm_mode_vrefresh(&glcd->kms.mode);
}

static void glcd_commit_tail(glcd_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	glcd_pace(drm_to_glcd(drm), commit);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs glcd_mode_config_helper_funcs = {
	.atomic_commit_tail = glcd_commit_tail,
};

static const struct drm_mode_config_funcs glcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static u32 glcd_read_mm(struct glcd *glcd, const char *name, unsigned int dots)
{
	return glcd_prop_range(&glcd->props, name, DIV_ROUND_UP(dots * glcd->chip->dot_um, 1000),
			       1, GLCD_MAX_MM);
}

static void glcd_init_mode(struct glcd *glcd)
{
	unsigned int width = glcd->picture.width, height = glcd->picture.height;
	unsigned int width_mm = glcd_read_mm(glcd, "width-mm", width);
	unsigned int height_mm = glcd_read_mm(glcd, "height-mm", height);

	if (glcd->look.rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}
	glcd->kms.mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};

	/* The clock is in kHz, so lines of 1000 clocks make any whole rate exact. */
	glcd->kms.mode.htotal = 1000;
	glcd->kms.mode.clock = height * glcd_frame_rate(glcd);
}

DEFINE_DRM_GEM_FOPS(glcd_fops);

const struct drm_driver glcd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	GLCD_FBDEV_OPS
	GLCD_DRIVER_DATE
	.name = "glcd",
	.desc = "Graphic LCD controllers",
	.major = 1,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &glcd_fops,
};

int glcd_kms_init(struct glcd *glcd)
{
	static const u32 depths[] = { 16, 32 };
	struct drm_device *drm = &glcd->drm;
	int ret;

	/* Importing another device's buffer maps it for DMA, and an SPI device has no mask. */
	if (!drm->dev->dma_mask)
		dma_coerce_mask_and_coherent(drm->dev, DMA_BIT_MASK(64));

	glcd->kms.fbdev_bpp = depths[glcd_prop_choice(&glcd->props, "fbdev-bpp", 1, depths,
						      ARRAY_SIZE(depths))];
	glcd_init_mode(glcd);
	ret = glcd->props.err ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = GLCD_MAX_FB;
	drm->mode_config.max_height = GLCD_MAX_FB;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &glcd_mode_config_funcs;
	drm->mode_config.helper_private = &glcd_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &glcd->kms.plane, 0, &glcd_plane_funcs, glcd_formats,
				       ARRAY_SIZE(glcd_formats), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&glcd->kms.plane, &glcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&glcd->kms.plane);

	/* Over black, a premultiplied pixel is its colour whatever its alpha. */
	ret = drm_plane_create_blend_mode_property(&glcd->kms.plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &glcd->kms.crtc, &glcd->kms.plane, NULL, &glcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&glcd->kms.crtc, &glcd_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &glcd->kms.encoder, &glcd_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	glcd->kms.encoder.possible_crtcs = drm_crtc_mask(&glcd->kms.crtc);

	/* User space takes DPI and SPI connectors for built-in panels. */
	ret = drm_connector_init(drm, &glcd->kms.connector, &glcd_connector_funcs,
				 glcd->bus.spi ? DRM_MODE_CONNECTOR_SPI : DRM_MODE_CONNECTOR_DPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&glcd->kms.connector, &glcd_connector_helper_funcs);

	ret = drm_connector_attach_encoder(&glcd->kms.connector, &glcd->kms.encoder);
	if (ret)
		return ret;

	/* This reports no failure, but leaves the state out. */
	drm_mode_config_reset(drm);
	return glcd->kms.plane.state && glcd->kms.crtc.state && glcd->kms.connector.state ? 0 : -ENOMEM;
}

/* Left alone, fbdev sets a mode only for the console, and a second panel would stay dark. */
void glcd_kms_start(struct glcd *glcd)
{
	glcd_fbdev_setup(&glcd->drm, glcd->kms.fbdev_bpp);
	if (glcd->drm.fb_helper && glcd->drm.fb_helper->fb)
		drm_client_modeset_commit(&glcd->drm.fb_helper->client);
	WRITE_ONCE(glcd->kms.probed, true);
}
