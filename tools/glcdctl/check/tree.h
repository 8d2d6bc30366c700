/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree in memory, whether it came from an overlay's file or from the running kernel. */
#ifndef CHECK_TREE_H
#define CHECK_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CELL_BYTES	4

struct property {
	const char *name;
	char *data;		/* has a NUL after it, so it can be read as a string */
	size_t size;
	const struct line *line;	/* of config.txt, which has set it; or NULL */
	struct property *next;
};

struct node {
	const char *name;
	uint32_t phandle;
	const struct line *line;	/* likewise, which has made it */
	struct property *properties;
	struct node *parent, *children, *next;
};

#define for_each_child(each, of) \
	for (struct node *each = (of) ? (of)->children : NULL; each; each = each->next)
#define for_each_node(each, root) \
	for (struct node *each = (struct node *)(root); each; each = node_next(each))
#define for_each_property(each, of) \
	for (struct property *each = (of) ? (of)->properties : NULL; each; each = each->next)
#define for_each_string(each, of) \
	for (const char *each = (of) ? (of)->data : NULL; each && each < (of)->data + (of)->size; \
	     each += strlen(each) + 1)

/* What loops or looks something up takes NULL for a node, and then finds nothing. */
struct node *tree_root(const struct node *any);
struct node *tree_find(const struct node *root, const char *path);
struct node *tree_phandle(const struct node *any, uint32_t phandle);
struct node *node_child(const struct node *node, const char *name);
struct node *node_next(const struct node *node);
struct node *node_add(struct node *parent, const char *name);
const char *node_path(const struct node *node);
bool node_enabled(const struct node *node);
bool node_compatible(const struct node *node, const char *names);
const char *node_alias(const struct node *node);
struct node *node_merge(struct node *into, const struct node *from, const struct line *line);
void tree_free(struct node *node);
struct property *node_property(const struct node *node, const char *name);
const char *node_string(const struct node *node, const char *name);
uint32_t node_number(const struct node *node, const char *name, uint32_t fallback);
struct node *node_follow(const struct node *node, const char *name);
struct property *node_set(struct node *node, const char *name, const void *data, size_t size);
void node_unset(struct node *node, const char *name);
uint32_t property_cell(const struct property *property, size_t index);

#endif
