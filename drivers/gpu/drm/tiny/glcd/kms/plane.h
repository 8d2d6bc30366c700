/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_KMS_PLANE_H
#define GLCD_KMS_PLANE_H

struct glcd;

int glcd_plane_init(struct glcd *glcd);
int glcd_plane_redraw(struct glcd *glcd);

#endif
