// SPDX-License-Identifier: GPL-2.0-only
/* Why a panel that is in the device tree has no module or no driver, or the wrong one. */
#include "judge.h"

/* Says so if it is not. Of a system that is not running, any kernel may have it. */
bool check_module_installed(const char *module)
{
	const char *release = kernel_release(), *others = NULL;

	if (module_loaded(module) || (*release && module_file(release, module)))
		return true;
	for (char **other = folder_list(MODULES, "*"); *other; other++)
		if (module_file(*other, module))
			others = join(others, ", ", *other);

	if (!*release && (others || !file_exists(MODULES)))
		return true;
	if (!*release)
		say_err("no kernel has the module %s. Run 'sudo make install' in glcd's source.",
			module);
	else if (!file_exists(format(MODULES "/%s", release)))
		say_err("the running kernel, %s, is no longer installed, and so neither is its module %s. Reboot.",
			release, module);
	else if (!file_exists(format(MODULES "/%s/build/Makefile", release)))
		say_err("the running kernel, %s, has no module %s, and no headers to build it with. Install them as glcd's docs/install.md says, and then run 'sudo %s'.",
			release, module, others ? "dkms autoinstall" : "make install");
	else if (others)
		say_err("the module %s was built for %s, but not for the running kernel, %s. Run 'sudo dkms autoinstall', and reboot.",
			module, others, release);
	else
		say_err("the running kernel, %s, has no module %s. Run 'sudo make install' in glcd's source, and reboot.",
			release, module);
	return false;
}

/* For a module that is installed. */
static void explain_unloaded(const char *module)
{
	const char *blacklist = module_banned_in(module, false);
	const char *install = module_banned_in(module, true);
	const char *said = log_complaint(underscored(module)) ?:
			   module_loaded("glcd") ? NULL : log_complaint("glcd");

	if (blacklist)
		say_err("the module %s is blacklisted in %s. Remove it there, and reboot.", module,
			blacklist);
	else if (install)
		say_err("an install line in %s keeps the module %s from loading. Remove it there, and reboot.",
			install, module);
	else if (said)
		say_err("the module %s is installed, but not loaded, and the kernel has said \"%s\". Run 'sudo modprobe %s'. If that refuses it, run 'sudo make install' in glcd's source.",
			module, said, module);
	else
		say_err("the module %s is installed, but not loaded. Run 'sudo modprobe %s'.",
			module, module);
}

static void explain_other_driver(const struct subject *subject, const char *driver)
{
	const char *module = link_name(format("%s/driver/module", device_path(subject->panel)));

	say_err("%s: the driver %s%s has taken the panel, in place of %s. %s.", subject->place,
		driver, strcmp(module ?: "", "st7920") ? "" : ", which is mainline Linux's,",
		panel_module(subject->panel),
		!module ? "It is built into this kernel, so use a kernel without it" :
			  format("Add modprobe.blacklist=%s to the line in cmdline.txt, and reboot",
				 module));
}

/* Says so if @supplier is there and has no driver. */
static bool waits_for(const struct subject *subject, const char *role, const struct node *supplier)
{
	const struct property *mask = node_property(supplier, "microchip,spi-present-mask");
	const char *said, *advice;

	if (!supplier || device_driver(supplier))
		return false;
	said = device_deferral(supplier) ? NULL : log_complaint(device_name(supplier));
	if (said)
		advice = format("failed: \"%s\". Check that part and its wires, and reboot.", said);
	else
		advice = format("has no driver. It needs the kernel's module for '%s'.%s",
				known(node_string(supplier, "compatible") ?: supplier->name),
				log_messages(0) ? "" :
				" If that is there, run the check with sudo to see why it failed.");
	say_err("%s: the probe waits for its %s, %s, which %s%s", subject->place, role,
		known(supplier->name), advice, !mask || mask->size != CELL_BYTES ? "" :
		" Its spi-present-mask is in the form of an older glcd, which newer kernels refuse. Install glcd again, and reboot.");
	return true;
}

/* A supplier comes before those that wait for it. */
static bool explain_suppliers(const struct subject *subject)
{
	const struct node *backlight = node_follow(subject->panel, "backlight");
	const struct pins pins = pins_of(subject->panel);

	for_each_pin(pin, pins)
		if (waits_for(subject, "GPIO controller", pin->controller))
			return true;
	return waits_for(subject, "PWM", node_follow(backlight, "pwms")) ||
	       waits_for(subject, "backlight", backlight) ||
	       waits_for(subject, "supply", node_follow(subject->panel, "vdd-supply"));
}

static void explain_unbound(const struct subject *subject)
{
	const char *device = subject->place, *deferred = device_deferral(subject->panel);
	const char *said = log_complaint(device_name(subject->panel));
	const char *retry = format("Reboot, or run 'echo %s | sudo tee %s/subsystem/drivers_probe'",
				   device, known(device_path(subject->panel)));

	if ((deferred || !after(said ?: "", "error -E")) && explain_suppliers(subject))
		return;
	if (deferred)
		say_err("%s: the probe is deferred, since something that the panel needs is not there: \"%s\". Check the GPIO numbers, the backlight and the supply.",
			device, known(deferred));
	else if (said && after(said, "error -EBUSY"))
		say_err("%s: the probe failed: \"%s\". Something had that pin at the time. %s.",
			device, said, retry);
	else if (said)
		say_err("%s: the probe failed: \"%s\". Correct %s, and reboot.", device, said,
			subject->plan ? subject->plan->line->place : "the overlay's parameters");
	else if (!log_messages(0) || !file_exists(DEFERRED_DEVICES))
		say_err("%s: the driver has not taken the panel, and the kernel's log or debugfs, which say why, cannot be read. Run the check with sudo.",
			device);
	else
		say_err("%s: the driver has not taken the panel, and the log does not say why. %s.",
			device, retry);
}

/* Returns whether our driver has the panel. If @explained, a failure has its reason already. */
bool check_probe(const struct subject *subject, bool explained)
{
	const struct node *panel = subject->panel;
	const char *driver = device_driver(panel), *module = panel_module(panel);

	if (driver && !strcmp(driver, module))
		return true;

	if (driver)
		explain_other_driver(subject, driver);
	else if (!check_module_installed(module) || explained)
		return false;
	else if (device_path(panel) && module_loaded(module))
		explain_unbound(subject);
	else if (device_path(panel))
		explain_unloaded(module);
	else if (!panel->parent->parent || !waits_for(subject, "bus", panel->parent))
		say_err("%s: the kernel has made no device of this node. See 'dmesg | grep spi'.",
			subject->place);
	return false;
}
