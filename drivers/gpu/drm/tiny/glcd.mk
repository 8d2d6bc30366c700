# SPDX-License-Identifier: GPL-2.0-only
# Included by Kbuild here, or by drivers/gpu/drm/tiny/Makefile in a kernel tree.

obj-$(CONFIG_DRM_GLCD) += glcd/

obj-$(CONFIG_DRM_GLCD_KS0108) += glcd-ks0108.o
obj-$(CONFIG_DRM_GLCD_RA8803) += glcd-ra8803.o
obj-$(CONFIG_DRM_GLCD_SED1335) += glcd-sed1335.o
obj-$(CONFIG_DRM_GLCD_ST7529) += glcd-st7529.o
obj-$(CONFIG_DRM_GLCD_ST7920) += glcd-st7920.o
obj-$(CONFIG_DRM_GLCD_T6963C) += glcd-t6963c.o

glcd-ks0108-y := ks0108.o
glcd-ra8803-y := ra8803.o
glcd-sed1335-y := sed1335.o
glcd-st7529-y := st7529.o
glcd-st7920-y := st7920.o
glcd-t6963c-y := t6963c.o
