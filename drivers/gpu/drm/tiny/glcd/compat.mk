# SPDX-License-Identifier: GPL-2.0-only

# $(call glcd-have,NAME,header,pattern): the features that glcd_compat.h cannot test itself.
glcd-have = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -DGLCD_HAVE_$(1))
ccflags-y := $(call glcd-have,DRIVER_DATE,drm/drm_drv.h,char \*date;) \
	$(call glcd-have,LINUX_UNALIGNED,linux/unaligned.h,.) \
	$(call glcd-have,FBDEV_SHMEM,drm/drm_fbdev_shmem.h,.) \
	$(call glcd-have,FBDEV_GENERIC_H,drm/drm_fbdev_generic.h,.) \
	$(call glcd-have,FB_HELPER_INFO,drm/drm_fb_helper.h,struct fb_info \*info;) \
	$(call glcd-have,FB_HELPER_DEFIO,drm/drm_fb_helper.h,struct fb_deferred_io fbdefio;) \
	$(call glcd-have,FB_DAMAGE_AREA,drm/drm_fb_helper.h,drm_fb_helper_damage_area) \
	$(call glcd-have,CLIENTS_DIR,drm/clients/drm_client_setup.h,.) \
	$(call glcd-have,VBLANK_TIMER,drm/drm_vblank_helper.h,DRM_CRTC_VBLANK_TIMER_FUNCS) \
	$(call glcd-have,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup.struct) \
	$(call glcd-have,STRUCT_SYSCORE,linux/syscore_ops.h,^struct syscore {) \
	$(call glcd-have,DFL_WQ,linux/workqueue.h,system_dfl_wq;) \
	$(call glcd-have,ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit {) \
	$(call glcd-have,CREATE_STATE,drm/drm_atomic_state_helper.h,helper_crtc_create_state) \
	$(call glcd-have,PLATFORM_MOD_NAME,linux/platform_device.h,^\s__platform_driver_register.*MODNAME) \
	$(call glcd-have,WRPROTECT_RANGE,linux/rmap.h,mapping_wrprotect_range) \
	$(call glcd-have,CONST_BIN_ATTR,linux/sysfs.h,.read..struct file.*const struct bin_attribute) \
	$(call glcd-have,GPIO_SET_ERROR,linux/gpio/driver.h,^\sint\s*.\*set..struct gpio_chip)
