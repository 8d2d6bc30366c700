// SPDX-License-Identifier: GPL-2.0-only
/* A panel that our driver has: its state, its self-test and its backlight. */
#include <unistd.h>

#include "judge.h"

#define START_POLLS	100
#define START_POLL_US	50000

static void check_self_test(const struct node *panel)
{
	const char *path = format("%s/glcd/self_test", device_path(panel)), *result, *failure;
	const char *device = known(device_name(panel));
	const bool fresh = is_this_system() && !access(path, W_OK);

	if (!file_exists(path)) {
		say_info("%s: nothing is read from this panel, so its supply, contrast and wires cannot be checked from here.",
			 device);
		return;
	}
	if (fresh)
		write_line(path, "1");
	result = file_line(path);
	failure = after(result, "failed: ");
	if (failure)
		say_err("%s: the %sself-test failed: %s. %s", device, fresh ? "" : "last ", failure,
			!strcmp(failure, "only plain=1 passes") ?
				"Add the parameter plain=1, and reboot." :
				"Check the wires and the level shifter against the chip's page.");
	else if (fresh && after(result, "passed"))
		say_info("%s: the self-test passed, so the chip and its wires work. It cannot see the contrast or the backlight.",
			 device);
	else if (fresh)
		say_info("%s: the self-test was %s.", device, result);
	if (!fresh)
		say_info("%s: only root can run the self-test. Run the check with sudo.", device);
}

static void check_backlight(const char *device, const struct node *backlight)
{
	const char *name = backlight ? panel_entry(backlight, "backlight", "*") : NULL;

	if (name && !strcmp(file_line(format("%s/backlight/%s/brightness", device_path(backlight),
					     name)), "0"))
		say_err("%s: the backlight's brightness is 0. Run 'glcdctl backlight on'.", device);
}

void check_running(const struct node *panel)
{
	const char *device = known(device_name(panel)), *errors = panel_file(panel, "errors");
	int polls = is_this_system() ? START_POLLS : 0;
	const char *state;

	while (!strcmp(state = panel_file(panel, "state"), "starting") && polls--)
		usleep(START_POLL_US);
	if (!strcmp(state, "failed")) {
		say_err("%s: the driver cannot start the panel, and keeps trying: %s. Check the panel's supply, and its wires against the chip's page.",
			device, panel_file(panel, "failure"));
	} else if (!strcmp(state, "off")) {
		say_err("%s: the panel is switched off, as by a screen saver. Run 'glcdctl on'.",
			device);
	} else if (strcmp(state, "on")) {
		say_err("%s: the panel is still starting. Run the check again, and see 'dmesg | grep glcd'.",
			device);
	} else {
		if (atoi(errors))
			say_info("%s: the panel works now, but has had bus errors (%s). See 'dmesg | grep glcd'.",
				 device, errors);
		check_backlight(device, node_follow(panel, "backlight"));
		check_self_test(panel);
	}
}
