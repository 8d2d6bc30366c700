/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts below screen.c. A function that returns false has left the reason in errno. */
#ifndef GLCDCTL_SCREEN_H
#define GLCDCTL_SCREEN_H

#include "glcdctl.h"

/* lock.c */
enum lock { LOCK_TURN, LOCK_DRAWING };

bool lock_take(int fd, enum lock which);
void lock_give(int fd, enum lock which);

/* kms.c */
void kms_open(const struct panel *panel);
void kms_show(const struct picture *picture);
void kms_close(void);

/* fbdev.c */
struct fbdev {
	const struct panel *panel;
	int fd;
	unsigned int pixel_size, pitch;		/* in bytes, as of fbdev_look() */
	unsigned int left, top;			/* of the screen in the buffer, likewise */
};

/* Whole rows of the screen, in the fbdev's format. */
struct band {
	const struct fbdev *fbdev;
	unsigned int top, bottom;
	uint8_t *rows;
};

bool fbdev_look(struct fbdev *fbdev);
bool band_read(struct band *band, bool needed);
bool band_write(const struct band *band);
void band_paint(const struct band *band, const struct area *area, const struct picture *picture);
void band_swap(const struct band *band, const struct area *area, uint8_t *pixels);

/* layers.c */
bool layers_show(struct fbdev *fbdev, const struct area *area, const struct picture *picture,
		 bool timed);
bool layers_keep(struct fbdev *fbdev, const struct area *area, const struct picture *picture);
bool layers_end(struct fbdev *fbdev);

#endif
