# SPDX-License-Identifier: GPL-2.0-only

glcd-y += kms/crtc.o kms/device.o kms/plane.o
glcd-$(CONFIG_DRM_FBDEV_EMULATION) += kms/console.o kms/fbdev.o
glcd-y += $(if $(filter -DGLCD_HAVE_VBLANK_TIMER,$(ccflags-y)),,kms/vblank_timer.o)
