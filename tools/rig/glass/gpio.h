/* SPDX-License-Identifier: GPL-2.0-only */
/* Follow what the guest writes to the Pi's GPIO block, for the pins of the header. */
#ifndef GPIO_H
#define GPIO_H

#include <stdbool.h>

#include "lines.h"

#define GPLEV0	0x34

/* Returns whether the register is one that moves pins. */
bool gpio_write(uint32_t offset, uint32_t value);

/* Set the level that a block such as SPI gives to a pin. It shows while the pin is at ALT0. */
void gpio_set_alt0(unsigned int gpio, bool high);

bool gpio_is_alt0(unsigned int gpio);

struct lines gpio_lines(void);

#endif
