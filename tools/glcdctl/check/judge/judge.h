/* SPDX-License-Identifier: GPL-2.0-only */
/* The second step: what is wrong, and what to do. A file here uses only those listed above it. */
#ifndef CHECK_JUDGE_H
#define CHECK_JUDGE_H

#include "../read/read.h"

/* What config.txt asks for one panel */
struct plan {
	struct line *line;		/* its dtoverlay line */
	const struct node *overlay;	/* NULL if it is not installed */
	struct setting *settings;	/* as they were meant; only the last of each name */
	size_t count;
	const struct node *tree;	/* that the next boot would make */
	const struct node *panel;	/* in that tree; NULL if this board cannot have it */
	const struct node *booted;	/* in the running tree, if it is the same there */
	bool faulty;			/* the advice for it ends in a reboot */
};

struct system {
	const struct node *live;	/* the running tree, or NULL */
	const struct node *base;	/* the board's tree before config.txt, or NULL */
	struct config config;
	struct plan *plans;
	size_t count;
};

/* A panel in a tree, which is the running one or the next boot's. */
struct subject {
	const struct system *system;
	const struct node *panel;
	struct plan *plan;		/* NULL if it has no line */
	const char *place;		/* its line's, or else its device's name */
};

#define WRITE_THIS	"Write this in place of the line, and reboot:"
#define for_each_plan(each, of)	for_each_in(each, (of)->plans, (of)->count)

/* advice.c: writing lines as they should be */
const char *setting_text(const struct setting *setting);
void line_write(const struct line *line, void (*put)(enum finding_kind, const char *));
struct setting *plan_setting(const struct plan *plan, const char *name);
void plan_set(struct plan *plan, struct setting setting);
struct line *plan_change(struct plan *plan, const char *name, const char *value);
struct node *plan_try(const struct plan *plan, const char *name, const char *value);
void offer(const struct subject *subject, const char *fault, const char *name, const char *value);
const char *holder_name(const struct node *node, const struct line *line);

/* absent.c, values.c and lines.c: config.txt as it was typed */
const char *overlays_installed(const struct config *config);
const char *how_to_install_overlays(void);
void explain_no_panel(const struct system *system);
const char *value_correct(const struct system *system, const struct node *overlay,
			  struct setting *setting);
void check_lines(struct system *system);

/* buses.c, parts.c and clashes.c: the rules for a tree */
void explain_missing_node(const struct system *system, const struct plan *plan);
bool check_bus(const struct subject *subject);
void check_parts(const struct subject *subject);
void check_pins(const struct subject *subject, bool running);

/* booted.c, probe.c, running.c and access.c: the running system */
void check_booted(const struct system *system, struct plan *plan);
bool check_module_installed(const char *module);
bool check_probe(const struct subject *subject, bool explained);
void check_running(const struct node *panel);
void check_access(const struct node *panel);

/* judge.c */
void judge(struct system *system);

/* ../print.c, the third step */
void print_findings(const struct system *system);
void print_report(const struct system *system);

#endif
