/* SPDX-License-Identifier: GPL-2.0-only */
/* The weight of each colour in a pixel's luminance, in 256ths. Luminance runs from 0 to 255. */
#ifndef GLCD_BLIT_WEIGHTS_H
#define GLCD_BLIT_WEIGHTS_H

#define GLCD_RED	77
#define GLCD_GREEN	150
#define GLCD_BLUE	29

#endif
