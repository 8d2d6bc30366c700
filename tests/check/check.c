// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: check ROOT [--report]                      the check command, to be built with sanitizers
 *        check --apply PREFIX NAME [PARAMETER]...   what it takes an overlay to add to a board
 *        check --pins TREE [ROOT]                   a tree's pins, after ROOT's config.txt
 */
#include "check/read/read.h"

static int apply(char **words)
{
	const struct node *tree = overlay_load(&(struct config){ .overlays = words[0] }, words[1]);
	struct setting *settings = NULL;
	size_t count = 0;

	for (char **word = words + 2; *word; word++) {
		const char *name = strsep(word, "=");

		*APPEND(settings, count) = (struct setting){ .name = name, .value = *word };
	}
	tree = overlay_try(tree, settings, count);
	for_each_node(node, tree) {
		printf("%s\n", node_path(node));
		for_each_property(property, node) {
			printf("%s:%s=", node_path(node), property->name);
			for_each_in(byte, (uint8_t *)property->data, property->size)
				printf("%02x", *byte);
			putchar('\n');
		}
	}
	return !tree;
}

static int list_pins(const char *path, const char *root)
{
	const struct node *tree = tree_from_file(path);
	struct config config;
	struct pins pins;

	if (root) {
		files_set_root(root);
		config = config_read(tree);
		tree = config_merge(&config, tree, NULL);
	}
	pins = pins_of(tree);
	for_each_pin(pin, pins)
		printf("%s: %s\n", node_path(pin->user), pin_name(pin));
	return 0;
}

int main(int argc, char **argv)
{
	if (!strcmp(argv[1], "--apply"))
		return apply(argv + 2);
	if (!strcmp(argv[1], "--pins"))
		return list_pins(argv[2], argv[3]);
	command_check(&(struct request){ .root = argv[1], .report = argc > 2 });
}
