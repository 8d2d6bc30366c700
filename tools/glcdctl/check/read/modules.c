// SPDX-License-Identifier: GPL-2.0-only
/* Which modules a kernel has, and what keeps one from loading. */
#include <libkmod.h>

#include "read.h"

/* A file hides those of the same name in the later folders. */
#define CONFIG_FOLDERS	"/etc /run /usr/local/lib /lib /usr/lib"

/* "" on a system that is not running. */
const char *kernel_release(void)
{
	return file_line("/proc/sys/kernel/osrelease");
}

/* The kernel has an underscore for each hyphen in a module's name, and modprobe takes either. */
char *underscored(const char *text)
{
	char *name = format("%s", text);

	for (char *hyphen; (hyphen = strchr(name, '-'));)
		*hyphen = '_';
	return name;
}

/* @config has paths of this machine, and then NULL. */
static struct kmod_ctx *kmod_open(const char *release, const char *const *config)
{
	/* The library would complain on stderr of each line that it does not know. */
	setenv("KMOD_LOG", "0", true);
	return kmod_new(rooted(format(MODULES "/%s", release)), config);
}

/* Its path below the kernel's folder of modules, or NULL. */
const char *module_file(const char *release, const char *module)
{
	struct kmod_ctx *kmod = kmod_open(release, (const char *[]){ NULL });
	struct kmod_module *found = NULL;

	if (!kmod || kmod_module_new_from_name_lookup(kmod, module, &found) || !found)
		return NULL;
	return after(kmod_module_get_path(found) ?: "",
		     format("%s/", kmod_get_dirname(kmod))) ?: "(built in)";
}

bool module_loaded(const char *module)
{
	return file_exists(format("/sys/module/%s", underscored(module)));
}

static bool cmdline_blacklists(const char *name)
{
	for (char **word = split(underscored(file_line("/proc/cmdline")), " "); *word; word++)
		if ((after(*word, "modprobe.blacklist=") || after(*word, "module_blacklist=")) &&
		    strstr(format(",%s,", strchr(*word, '=') + 1), format(",%s,", name)))
			return true;
	return false;
}

/* How many lines of a kind name the module. An install line that calls modprobe does no harm. */
static int count_lines(const char *const *config, bool by_install, const char *name)
{
	struct kmod_ctx *kmod = kmod_open(kernel_release(), config);
	struct kmod_config_iter *line = by_install ? kmod_config_get_install_commands(kmod) :
					kmod_config_get_blacklists(kmod);
	int count = 0;

	while (kmod_config_iter_next(line))
		count += !strcmp(kmod_config_iter_get_key(line), name) &&
			 !strstr(kmod_config_iter_get_value(line) ?: "", "modprobe");
	return count;
}

/*
 * The file that keeps the module from loading by itself, or NULL. libkmod does not say where a line
 * is from, so it gets one file at a time, after the folders that may hide that file. It always adds
 * this machine's command line, even under --root, so only what a file adds to that counts.
 */
const char *module_banned_in(const char *module, bool by_install)
{
	const char **config = allocate(1, sizeof(*config)), *name = underscored(module);
	const int without_files = count_lines(config, by_install, name);
	size_t count = 0;

	if (!by_install && cmdline_blacklists(name))
		return "cmdline.txt";
	for (char **start = split(CONFIG_FOLDERS, " "); *start; start++) {
		const char *folder = format("%s/modprobe.d", *start);
		const char **last = APPEND(config, count);

		for (char **file = folder_list(folder, "*.conf"); *file; file++) {
			*last = rooted(format("%s/%s", folder, *file));
			if (count_lines(config, by_install, name) > without_files)
				return format("%s/%s", folder, known(*file));
		}
		*last = rooted(folder);
	}
	return NULL;
}
