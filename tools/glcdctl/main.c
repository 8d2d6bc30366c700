// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */
#include <err.h>
#include <getopt.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glcdctl.h"

#define MAX_SECONDS	86400

static const char help[] =
	"Usage: glcdctl [-p PANEL] COMMAND\n"
	"\n"
	"  list                  panels, with their nodes, bus, settings and bytes sent\n"
	"  show IMAGE            show a PNG, JPEG, BMP or PNM file (-: standard input)\n"
	"                        until a key is pressed or a signal arrives\n"
	"    -t, --time SECONDS    for this long at most\n"
	"    -k, --keep            leave it on the panel and exit at once\n"
	"    -b, --background black|white   for borders and transparent parts\n"
	"    -n, --no-dither       take the nearest grey, with no error diffusion\n"
	"  test [PATTERN]        wiring tests: frame, diagonals, chips, grays (takes -t, -k)\n"
	"  get [NAME]            print one setting, or all\n"
	"  set NAME VALUE        change a setting until the next boot\n"
	"  repair                send the start-up sequence and every pixel again\n"
	"  console               move a text console onto the panel and switch to it\n"
	"    -f, --font FONT       4x6, 5x7, 5x8, 6x10, default, or the path of a PSF file\n"
	"    -T, --tty NUMBER      which console (default 1)\n"
	"    -B, --back            move it back to the main screen\n"
	"\n"
	"  -p, --panel PANEL     a label, card, fb or device name from `list`, or a node's path\n"
	"  -h, --help\n"
	"  -V, --version\n";

static const struct option options[] = {
	{ "panel", required_argument, NULL, 'p' },
	{ "time", required_argument, NULL, 't' },
	{ "keep", no_argument, NULL, 'k' },
	{ "background", required_argument, NULL, 'b' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "font", required_argument, NULL, 'f' },
	{ "tty", required_argument, NULL, 'T' },
	{ "back", no_argument, NULL, 'B' },
	{ "report", no_argument, NULL, 'r' },
	{ "root", required_argument, NULL, 'R' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static const struct command {
	const char *name, *usage;
	int min_args, max_args;
	const char *options;
	void (*run)(const struct request *request);
} commands[] = {
	{ "list", "", 0, 0, "p", command_list },
	{ "show", " IMAGE", 1, 1, "ptkbn", command_show },
	{ "test", " [PATTERN]", 0, 1, "ptk", command_test },
	{ "get", " [NAME]", 0, 1, "p", command_get },
	{ "set", " NAME VALUE", 2, 2, "p", command_set },
	{ "repair", "", 0, 0, "p", command_repair },
	{ "console", "", 0, 0, "pfTB", command_console },
	{ "check", "", 0, 0, "rR", command_check },
};

static void parse_option(struct request *request, int option)
{
	char *end;
	long tty;

	switch (option) {
	case 'p':
		request->panel = optarg;
		break;
	case 't':
		request->seconds = strtod(optarg, &end);
		if (*end || !(request->seconds > 0 && request->seconds <= MAX_SECONDS))
			errx(EXIT_USAGE, "--time takes seconds, above 0 and up to %d, not '%s'",
			     MAX_SECONDS, optarg);
		break;
	case 'k':
		request->keep = true;
		break;
	case 'b':
		if (strcmp(optarg, "black") && strcmp(optarg, "white"))
			errx(EXIT_USAGE, "--background takes black or white, not '%s'", optarg);
		request->background = strcmp(optarg, "black") ? WHITE : BLACK;
		break;
	case 'n':
		request->no_dither = true;
		break;
	case 'f':
		request->font = optarg;
		break;
	case 'T':
		tty = strtol(optarg, &end, 10);
		if (*end || tty < 1 || tty > MAX_NR_CONSOLES)
			errx(EXIT_USAGE, "--tty takes 1 to %d, not '%s'", MAX_NR_CONSOLES, optarg);
		request->tty = tty;
		break;
	case 'B':
		request->back = true;
		break;
	case 'r':
		request->report = true;
		break;
	case 'R':
		request->root = optarg;
		break;
	case 'h':
		fputs(help, stdout);
		exit(0);
	case 'V':
		puts("glcdctl " VERSION);
		exit(0);
	default:
		exit(EXIT_USAGE);	/* getopt has said why */
	}
}

static const struct command *find_command(const char *name)
{
	if (!name)
		errx(EXIT_USAGE, "no command given: see glcdctl --help");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name) && commands[i].run)
			return &commands[i];
	errx(EXIT_USAGE, "unknown command '%s': see glcdctl --help", name);
}

int main(int argc, char **argv)
{
	struct request request = { .background = AUTO, .tty = 1 };
	const struct command *command;
	bool given[128] = { };
	int option, count;

	while ((option = getopt_long(argc, argv, "p:t:kb:nf:T:BhV", options, NULL)) != -1) {
		parse_option(&request, option);
		given[option] = true;
	}
	command = find_command(argv[optind]);
	request.args = &argv[optind + 1];
	count = argc - optind - 1;
	if (count < command->min_args || count > command->max_args)
		errx(EXIT_USAGE, "usage: glcdctl %s%s", command->name, command->usage);
	for (const struct option *o = options; o->name; o++)
		if (given[o->val] && !strchr(command->options, o->val))
			errx(EXIT_USAGE, "%s does not take --%s", command->name, o->name);
	if (request.keep && request.seconds)
		errx(EXIT_USAGE, "give --keep or --time, not both");

	command->run(&request);
	if (fflush(stdout))
		err(1, "standard output");
	return 0;
}
