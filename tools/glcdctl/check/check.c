// SPDX-License-Identifier: GPL-2.0-only
/* The check command. It runs once and ends, so it frees only what could add up. */
#include <err.h>
#include <libfdt.h>
#include <sys/wait.h>
#include <unistd.h>

#include "judge/judge.h"

#define USUAL_TREE	"bcm2711-rpi-4-b.dtb"
/* Beside those of our overlays, a report may repeat these. */
#define COMMON_WORDS \
	"on off yes no true false none all pi0 pi1 pi2 pi3 pi4 pi5 pi02 pi0w " \
	"pi400 pi500 cm0 cm1 cm3 cm4 cm4s cm5 tryboot board type edid hdmi config txt " \
	"boot firmware overlays sys bus platform devices soc serial uart video " \
	"kernel sysfs spi0 spi1 spi2 spi3 spi4 spi5 spi6 i2s i2c pwm"

/* How config.txt suits a board. One that cannot have any of its panels is not the one meant. */
enum outcome { FINE, FAULTY, NOT_MEANT, OUTCOMES };

/* A report may repeat the words of our overlays. */
static void learn_overlays(const struct config *config)
{
	for (char **name = split(overlays_installed(config) ?: "", ", "); *name; name++) {
		for_each_node(node, overlay_load(config, *name)) {
			learn_words(node->name);
			for_each_property(property, node)
				learn_words(property->name);
			for_each_string(compatible, node_property(node, "compatible"))
				learn_words(compatible);
		}
	}
}

static struct system judge_board(const struct node *live, const struct node *base)
{
	struct system system = { .live = live, .base = base };

	findings = (struct findings){ .for_report = findings.for_report };
	system.config = config_read(live ?: base);
	if (findings.for_report)
		learn_overlays(&system.config);
	judge(&system);
	return system;
}

static char **tree_files(const struct config *config)
{
	return folder_list(config->trees ?: "", config->tree ?: "bcm*.dtb");
}

/* The tree that the firmware has started from. Without its file, the running one must serve. */
static const struct node *base_of(const struct node *live, const struct config *config)
{
	const char *wanted = node_string(live, "compatible") ?: "";
	struct node *copy;

	for (char **file = tree_files(config); *file; file++) {
		const char *path = join(config->trees, "", *file), *blob;
		size_t size;

		blob = file_read(path, &size);
		if (blob && size >= sizeof(struct fdt_header) && fdt_totalsize(blob) <= size &&
		    (config->tree || !fdt_node_check_compatible(blob, 0, wanted)))
			return tree_from_file(path);
	}
	copy = node_merge(node_add(NULL, ""), live, NULL);
	for_each_node(node, copy) {
		if (after(node->name, "glcd-")) {
			node->properties = NULL;
			node->children = NULL;
		}
	}
	return copy;
}

/* Judging changes the lines and says things, so a child does it. */
static enum outcome try_board(const struct node *base)
{
	const pid_t child = fork();
	int status;

	if (!child) {
		const struct system system = judge_board(NULL, base);

		for_each_plan(plan, &system)
			if (plan->panel)
				_exit(findings.problems ? FAULTY : FINE);
		_exit(NOT_MEANT);
	}
	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(1, "cannot start a process");
	if (!WIFEXITED(status) || WEXITSTATUS(status) >= OUTCOMES)
		errx(1, "the check has failed");
	return WEXITSTATUS(status);
}

/* With no model known, the outcome on most of the partition's boards is the one that is told. */
static struct system judge_partition(const struct config *config)
{
	const char *models[OUTCOMES] = { };
	const struct node *chosen[OUTCOMES] = { };
	unsigned int count[OUTCOMES] = { };
	struct system system;
	enum outcome most;

	for (char **file = tree_files(config); *file; file++) {
		const struct node *base = tree_from_file(join(config->trees, "", *file));
		const char *model = after(node_string(base, "model") ?: "", "Raspberry ");
		enum outcome outcome;

		/* The firmware does not pick mainline's trees, which have no parameters. */
		if (!model || !node_child(base, "__overrides__"))
			continue;
		outcome = try_board(base);
		count[outcome]++;
		if (!strstr(format("%s,", models[outcome] ?: ""), format("%s,", model)))
			models[outcome] = join(models[outcome], ", ", model);
		if (!chosen[outcome] || !strcmp(*file, USUAL_TREE))
			chosen[outcome] = base;
	}
	most = count[FAULTY] > count[FINE] ? FAULTY : count[FINE] ? FINE : NOT_MEANT;
	system = judge_board(NULL, chosen[most]);
	if (count[FINE] && count[FAULTY])
		say_info("the model is not known, so this is for a %s. There is %s on: %s.",
			 node_string(chosen[most], "model"),
			 most == FINE ? "a problem" : "no problem",
			 models[most == FINE ? FAULTY : FINE]);
	return system;
}

void command_check(const struct request *request)
{
	const struct node *live;
	struct system system;
	struct config config;

	findings.for_report = request->report;
	learn_words(COMMON_WORDS);
	if (request->root)
		files_set_root(request->root);
	live = file_exists(LIVE_TREE) ? tree_from_folder(NULL, LIVE_TREE) : NULL;
	config = config_read(live);
	system = live ? judge_board(live, base_of(live, &config)) : judge_partition(&config);
	(request->report ? print_report : print_findings)(&system);

	if (fflush(stdout))
		err(1, "standard output");
	exit(findings.problems ? 1 : 0);
}
