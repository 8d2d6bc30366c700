// SPDX-License-Identifier: GPL-2.0-only
/* The settings that the driver refuses, and the limits of the parts beside the panel. */
#include "judge.h"

#define EXPANDER_PINS	16
#define FIRST_ADDRESS	0x20
#define ADDRESSES	8
#define FASTEST_SPI_HZ	10000000
#define LAST_PULLED_UP	8	/* of the GPIOs, from power-up on */

static const struct {
	unsigned int gpio, channel, pi5_channel;
} pwm_pins[] = {
	{ 12, 0, 0 }, { 13, 1, 1 }, { 18, 0, 2 }, { 19, 1, 3 },
};

/* A setting has a part in the refusal if that is another one without it, or none. */
static void check_settings(const struct subject *subject)
{
	const char *refusal = panel_probe(subject->panel).refusal, *culprits = NULL;
	const char *place = subject->place, *name;
	const struct plan *plan = subject->plan;

	if (!refusal || (!plan && device_driver(subject->panel)))
		return;
	for_each_in(setting, plan ? plan->settings : NULL, plan->count) {
		const struct node *panel = next_panel(plan_try(plan, setting->name, NULL));

		if (panel && !strcmp(panel_probe(panel).refusal ?: "", refusal))
			continue;
		culprits = join(culprits, " together with ", format("'%s'", setting_text(setting)));
		place = setting->line->place;
	}
	/* A refusal starts with the name of a property, but the user has typed a parameter. */
	name = before(refusal, ":");
	say_err("%s: the driver refuses %s (%s%s). Correct that, and reboot.", place,
		culprits ?: "its settings",
		plan && !is_gpio_property(name) ? parameter_for(plan->overlay, name) ?: name : name,
		refusal + strlen(name));
}

/* An MCP23S17's mask has a bit for its address, and is one byte or one cell. */
static void check_expander(const struct subject *subject, const struct node *expander)
{
	const struct property *mask = node_property(expander, "microchip,spi-present-mask");
	const struct pins pins = pins_of(tree_root(expander));

	if (mask ? !mask->size || !mask->data[mask->size - 1] :
		   node_number(expander, "reg", 0) - FIRST_ADDRESS >= ADDRESSES)
		say_err("%s: the expander's addr must be written as one of 0x20 to 0x27. Correct that, and reboot.",
			subject->place);
	if (node_number(expander, "spi-max-frequency", 0) > FASTEST_SPI_HZ)
		offer(subject, "an MCP23S17 takes a speed of at most 10 MHz", "speed",
		      format("%u", FASTEST_SPI_HZ));
	for_each_pin(pin, pins)
		if (pin->controller == expander && pin->number >= EXPANDER_PINS)
			say_err("%s: there is no %s. With an expander, every pin parameter takes one of its pins, 0 to 15.",
				subject->place, pin_name(pin));
}

static void check_pwm(const struct subject *subject, const struct node *backlight)
{
	const struct node *board = tree_root(backlight);
	const struct node *group = node_follow(node_follow(backlight, "pwms"), "pinctrl-0");
	const bool pi5 = node_compatible(board, "brcm,bcm2712");
	const char *audio = "off";

	if (!group || !node_property(board, "compatible"))
		return;
	for_each_in(pin, pwm_pins, ARRAY_SIZE(pwm_pins)) {
		unsigned int channel = pi5 ? pin->pi5_channel : pin->channel;

		if (pin->gpio == node_number(group, "brcm,pins", 0) &&
		    channel != property_cell(node_property(backlight, "pwms"), 1))
			offer(subject, format("here GPIO %u is PWM channel %u", pin->gpio, channel),
			      "backlight-pwm-chan", format("%u", channel));
	}
	for_each_line(line, &subject->system->config)
		for_each_setting(setting, line)
			if (line->filter.verdict == APPLIES &&
			    !strcmp(setting->name ?: "", "audio"))
				audio = setting->value ?: "on";
	if (!pi5 && !is_one_of(audio, "off no n false 0") && subject->panel->line)
		say_info("%s: the headphone output shares the PWM with backlight-pwm, and can upset it. Write dtparam=audio=off in place of dtparam=audio=on.",
			 subject->place);
}

/* A supply of the user's own may be built in any way. */
static void check_supply(const struct subject *subject, const struct node *supply)
{
	const struct pin *pin = supply && after(supply->name, "glcd-") ? pins_of(supply).at : NULL;

	if (pin && node_property(subject->panel, "reg"))
		say_err("%s: vdd-gpio cannot be used on SPI, whose lines would feed the module while it is off. Leave it out, and reboot.",
			subject->place);
	else if (pin && node_property(subject->panel, "keep-on"))
		say_err("%s: keep-on cannot work with vdd-gpio, since the supply goes off with the Pi. Leave one out, and reboot.",
			subject->place);
	else if (pin && pin_on_header(pin) && pin->number <= LAST_PULLED_UP)
		say_err("%s: vdd-gpio is on %s, which starts high, and would power the module before its driver does. Use a GPIO above %u, and reboot.",
			subject->place, pin_name(pin), LAST_PULLED_UP);
}

void check_parts(const struct subject *subject)
{
	check_settings(subject);
	if (panel_expander(subject->panel))
		check_expander(subject, panel_expander(subject->panel));
	check_pwm(subject, node_follow(subject->panel, "backlight"));
	check_supply(subject, node_follow(subject->panel, "vdd-supply"));
}
