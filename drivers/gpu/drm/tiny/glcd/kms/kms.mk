# SPDX-License-Identifier: GPL-2.0-only

glcd-y += kms/crtc.o kms/device.o kms/plane.o
glcd-y += $(if $(filter -DGLCD_HAVE_VBLANK_TIMER,$(ccflags-y)),,kms/vblank_timer.o)
