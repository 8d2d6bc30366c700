// SPDX-License-Identifier: GPL-2.0-only
#include "pwm.h"

#define PWM_CTL		0x00
#define PWM_RNG1	0x10
#define PWM_DAT1	0x14
#define PWM_SIZE	0x28

#define CTL_PWEN1	0x01
#define CTL_POLA1	0x10

static uint32_t registers[PWM_SIZE / sizeof(uint32_t)];

void pwm_write(uint32_t offset, uint32_t value)
{
	if (offset < PWM_SIZE)
		registers[offset / sizeof(uint32_t)] = value;
}

uint32_t pwm_read(uint32_t offset)
{
	return offset < PWM_SIZE ? registers[offset / sizeof(uint32_t)] : 0;
}

int pwm_percent_high(void)
{
	uint64_t range = pwm_read(PWM_RNG1), data = pwm_read(PWM_DAT1);
	uint32_t control = pwm_read(PWM_CTL);
	int percent;

	if (!(control & CTL_PWEN1) || !range)
		return PWM_STOPPED;
	percent = data >= range ? 100 : (100 * data + range / 2) / range;
	return control & CTL_POLA1 ? 100 - percent : percent;
}
