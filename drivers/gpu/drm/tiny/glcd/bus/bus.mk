# SPDX-License-Identifier: GPL-2.0-only

glcd-y += bus/bus.o bus/clock.o bus/parallel.o
glcd-$(CONFIG_SPI_MASTER) += bus/spi.o
