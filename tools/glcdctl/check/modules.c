// SPDX-License-Identifier: GPL-2.0-only
/* Is a chip's module there for the running kernel, and why has it not been loaded? */
#include "check.h"

#define MODULES	"/lib/modules"

/* "" on a system that is not running. */
const char *kernel_release(void)
{
	return file_line("/proc/sys/kernel/osrelease");
}

/* The kernel has an underscore for each hyphen in a module's name, and modprobe takes either. */
static char *underscored(const char *text)
{
	char *name = format("%s", text);

	for (char *hyphen; (hyphen = strchr(name, '-'));)
		*hyphen = '_';
	return name;
}

/* Its path below the kernel's folder of modules, or NULL. */
const char *module_file(const char *release, const char *module)
{
	static const char *const lists[] = { "modules.dep", "modules.builtin" };
	const char *start = format("%s.ko", module);

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		for (char **line = file_lines(format(MODULES "/%s/%s", release, lists[i])); *line;
		     line++) {
			const char *file = strsep(line, ":");

			if (after(basename(file), start))
				return file;
		}
	}
	return NULL;
}

bool module_loaded(const char *module)
{
	return file_exists(format("/sys/module/%s", underscored(module)));
}

/* Says so if it is not. Of a system that is not running, any kernel may have it. */
bool check_module_installed(const char *module)
{
	const char *release = kernel_release(), *others = NULL;

	if (module_loaded(module) || (*release && module_file(release, module)))
		return true;
	for (char **other = folder_list(MODULES); *other; other++)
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

/* The file that keeps the module from loading by itself, or NULL. */
static const char *blacklisted_in(const char *module)
{
	static const char *const folders[] = { "/etc/modprobe.d", "/lib/modprobe.d" };
	const char *name = underscored(module);

	for (char **word = split(underscored(file_line("/proc/cmdline")), " "); *word; word++) {
		const char *list = after(*word, "modprobe.blacklist=") ?:
				   after(*word, "module_blacklist=");

		for (char **entry = split(list ?: "", ","); *entry; entry++)
			if (!strcmp(*entry, name))
				return "cmdline.txt";
	}
	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		for (char **file = folder_list(folders[i]); *file; file++) {
			const char *path = format("%s/%s", folders[i], *file);

			for (char **line = file_lines(path); *line; line++) {
				char **words = split(underscored(*line), " \t\r");

				if (ends_with(path, ".conf") && words[0] && words[1] &&
				    !strcmp(words[0], "blacklist") && !strcmp(words[1], name))
					return private(path, folders[i]);
			}
		}
	}
	return NULL;
}

/* For a module that is installed. */
void explain_unloaded(const char *module)
{
	const char *blacklist = blacklisted_in(module);
	const char *refusal = NULL;

	for (char **name = split(format("glcd %s", underscored(module)), " "); *name; name++)
		for (const char **line = log_warnings(*name); *line && !refusal; line++)
			refusal = strstr(*line, "taint") ? NULL : *line;

	if (blacklist)
		say_err("the module %s is blacklisted in %s. Remove it there, and reboot.", module,
			blacklist);
	else if (refusal)
		say_err("the kernel refuses the module %s: \"%s\". Run 'sudo make install' in glcd's source to build it again, and reboot.",
			module, refusal);
	else
		say_err("the module %s is installed, but not loaded. Run 'sudo modprobe %s'.",
			module, module);
}
