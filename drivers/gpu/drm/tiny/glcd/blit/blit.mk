# SPDX-License-Identifier: GPL-2.0-only

glcd-y += blit/blit.o

ifeq ($(CONFIG_ARM64)$(CONFIG_KERNEL_MODE_NEON),yy)
glcd-y += blit/neon.o
CFLAGS_blit/neon.o += -ffreestanding -isystem $(shell $(CC) -print-file-name=include)
CFLAGS_REMOVE_blit/neon.o += -mgeneral-regs-only
endif
