// SPDX-License-Identifier: GPL-2.0-only
/* Replay the bus traffic of published drivers, and compare the glass with their pictures. */
#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

#define U8G2_ST7920	"warning: two of DL, RE and G changed in one write\n" \
			"graphics on before the scroll offset is set"

static const struct trace {
	const char *name;
	struct sim_config config;
	/* These drivers lean on things that no datasheet promises. */
	const char *reports;
} traces[] = {
	{ "sed1335-320x240", { SIM_SED1335, SIM_8080, 320, 240 }, "pixel data before CSRDIR" },
	{ "sed1335-240x128", { SIM_SED1335, SIM_8080, 240, 128 },
	  "pixel data before CSRDIR\ndisplay on before HDOT SCR" },
	{ "ra8803-320x48", { SIM_RA8803, SIM_8080, 320, 48 }, "" },
	{ "st7529-240x160", { SIM_ST7529, SIM_8080, 240, 160, .com_order = 1, .flip_y = true },
	  "warning: display on without the EEPROM trim read\ncontrast step relies on a carry\n"
	  "display on before the scroll start is set" },
	{ "st7920-parallel-128x64", { SIM_ST7920, SIM_6800, 128, 64 }, U8G2_ST7920 },
	{ "st7920-serial-128x64", { SIM_ST7920, SIM_SERIAL, 128, 64 }, U8G2_ST7920 },
	{ "st7920-serial-192x32", { SIM_ST7920, SIM_SERIAL, 192, 32 }, U8G2_ST7920 },
	{ "ks0108-128x64", { SIM_KS0108, SIM_6800, 128, 64 }, "" },
	{ "ks0108-192x64", { SIM_KS0108, SIM_6800, 192, 64, .cs_mask = { 1, 2, 4 } }, "" },
	{ "t6963c-240x128", { SIM_T6963C, SIM_8080, 240, 128 }, "" },
};

static FILE *open_file(const char *directory, const char *name, const char *extension)
{
	char path[4096];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s.%s", directory, name, extension);
	file = fopen(path, "r");
	if (!file)
		err(1, "%s", path);
	return file;
}

static bool shows(struct host *host, FILE *pbm)
{
	unsigned int i, width, height, wrong = 0, byte = 0;
	unsigned int top = sim_render(host->sim, host->glass);

	if (fscanf(pbm, "P4 %u %u%*c", &width, &height) != 2 || width != host->config.width ||
	    height != host->config.height)
		errx(1, "a trace's picture has the wrong size");
	for (i = 0; i < width * height; i++) {
		bool driven = top == SIM_WHITE ? host->glass[i] <= top / 2 : host->glass[i];

		byte = i % 8 ? byte << 1 : (unsigned int)getc(pbm);
		wrong += driven != !!(byte & 0x80);
	}
	if (wrong)
		printf("# %u pixels are wrong\n", wrong);
	return !wrong;
}

static bool replay(const char *directory, const struct trace *trace)
{
	FILE *script = open_file(directory, trace->name, "trace");
	FILE *pbm = open_file(directory, trace->name, "pbm");
	struct host *host = host_open(&trace->config);
	char line[1024];
	bool ok;

	while (fgets(line, sizeof(line), script))
		host_play(host, line);
	ok = shows(host, pbm);
	ok &= host_reported(host, trace->reports);
	host_close(host);
	fclose(pbm);
	fclose(script);
	return ok;
}

/* A trace's name starts with that of its chip, and a dash. */
static bool has_model(const char *name)
{
	for (size_t i = 0; i < COUNT(traces); i++)
		if (!strncmp(traces[i].name, name, strcspn(name, "-") + 1))
			return true;
	return false;
}

void test_traces(const char *directory)
{
	char pattern[4096];
	glob_t files;
	size_t i, modelled = 0;

	snprintf(pattern, sizeof(pattern), "%s/*.trace", directory);
	if (glob(pattern, 0, NULL, &files)) {
		printf("ok sim: traces # SKIP there are none in %s\n", directory);
		return;
	}
	for (i = 0; i < files.gl_pathc; i++) {
		const char *name = strrchr(files.gl_pathv[i], '/') + 1;

		if (has_model(name))
			modelled++;
		else
			printf("ok sim: trace: %s # SKIP there is no model of its chip\n", name);
	}
	result(modelled == COUNT(traces), "trace", "every file of a modelled chip is replayed");
	for (i = 0; i < COUNT(traces); i++)
		result(replay(directory, &traces[i]), "trace", traces[i].name);
	globfree(&files);
}
