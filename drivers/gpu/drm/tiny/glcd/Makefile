# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_GLCD) += glcd.o
glcd-y := glcd_blit.o glcd_bus.o glcd_clock.o glcd_drv.o glcd_frame.o glcd_gpio.o glcd_kms.o \
	  glcd_plan.o glcd_plan_lines.o glcd_plan_windows.o glcd_power.o glcd_props.o \
	  glcd_settings.o
glcd-$(CONFIG_SPI_MASTER) += glcd_spi.o

ifeq ($(CONFIG_ARM64)$(CONFIG_KERNEL_MODE_NEON),yy)
glcd-y += glcd_blit_neon.o
CFLAGS_glcd_blit_neon.o += -ffreestanding -isystem $(shell $(CC) -print-file-name=include)
CFLAGS_REMOVE_glcd_blit_neon.o += -mgeneral-regs-only
endif

# $(call glcd-have,NAME,header,pattern): the features that glcd_compat.h cannot test itself.
glcd-have = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -DGLCD_HAVE_$(1))
ccflags-y := $(call glcd-have,DRIVER_DATE,drm/drm_drv.h,char \*date;) \
	$(call glcd-have,LINUX_UNALIGNED,linux/unaligned.h,.) \
	$(call glcd-have,FBDEV_SHMEM,drm/drm_fbdev_shmem.h,.) \
	$(call glcd-have,FBDEV_GENERIC_H,drm/drm_fbdev_generic.h,.) \
	$(call glcd-have,CLIENTS_DIR,drm/clients/drm_client_setup.h,.) \
	$(call glcd-have,DFL_WQ,linux/workqueue.h,system_dfl_wq;) \
	$(call glcd-have,ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit {) \
	$(call glcd-have,CREATE_STATE,drm/drm_atomic_state_helper.h,helper_crtc_create_state) \
	$(call glcd-have,PLATFORM_MOD_NAME,linux/platform_device.h,^\s__platform_driver_register.*MODNAME) \
	$(call glcd-have,WRPROTECT_RANGE,linux/rmap.h,mapping_wrprotect_range) \
	$(call glcd-have,GPIO_SET_ERROR,linux/gpio/driver.h,^\sint\s*.\*set..struct gpio_chip)
