# SPDX-License-Identifier: GPL-2.0-only

glcd-y += extras/backlight.o
glcd-$(CONFIG_DRM_FBDEV_EMULATION) += extras/console.o extras/fbdev.o extras/hold.o
glcd-$(CONFIG_SPI_MASTER) += extras/select.o
