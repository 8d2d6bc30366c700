// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding our own files. Each library that is loaded slows every start, so the code that needs
 * a heavy one is in a plug-in, which is loaded when it is first used. mk/glcdctl.mk lists them.
 */
#include <dlfcn.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "glcdctl.h"

/* A file is beside a program that was only built, else in PREFIX/@folder/glcd. */
bool find_own_file(const char *folder, const char *name, char path[PATH_MAX])
{
	char program[PATH_MAX] = "";

	if (readlink("/proc/self/exe", program, sizeof(program) - 1) < 0)
		err(1, "/proc/self/exe");
	*strrchr(program, '/') = '\0';
	return (snprintf(path, PATH_MAX, "%s/../%s/glcd/%s", program, folder, name) < PATH_MAX &&
		!access(path, R_OK)) ||
	       (snprintf(path, PATH_MAX, "%s/%s", program, name) < PATH_MAX && !access(path, R_OK));
}

void *plugin_symbol(const char *plugin, const char *name)
{
	char file[VALUE_MAX], path[PATH_MAX];
	void *symbol, *handle;

	snprintf(file, sizeof(file), "plugins/%s.so", plugin);
	if (!find_own_file("lib", file, path))
		errx(1, "this needs lib/glcd/%s, which is missing: install glcdctl again", file);
	handle = dlopen(path, RTLD_LAZY);
	symbol = handle ? dlsym(handle, name) : NULL;
	if (!symbol)
		errx(1, "%s: install glcdctl again", dlerror());
	return symbol;
}
