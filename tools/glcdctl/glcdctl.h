/* SPDX-License-Identifier: GPL-2.0-only */
/* What cannot be done ends the program, with one line on stderr and exit status 1. */
#ifndef GLCDCTL_H
#define GLCDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define EXIT_USAGE	2
#define VALUE_MAX	256	/* bytes in a sysfs value or a node's name */

#define BLACK		0
#define WHITE		255
#define AUTO		(-1)

/* One byte a pixel, BLACK to WHITE, from the top left. */
struct picture {
	unsigned int width, height;
	uint8_t *pixels;
};

struct panel {
	char label[VALUE_MAX];
	char card[VALUE_MAX];	/* "card1" */
	char fb[VALUE_MAX];	/* "fb1", or empty without fbdev emulation */
	char device[VALUE_MAX];	/* "spi0.0" */
	unsigned int width, height;
};

/* The command line. */
struct request {
	char **args;		/* what follows the command; ends with NULL */
	const char *panel;
	const char *font;
	const char *root;	/* the system that check looks at; NULL: this one */
	double seconds;		/* 0: no limit */
	int background;		/* BLACK, WHITE or AUTO */
	unsigned int tty;
	bool keep, no_dither, back, report;
};

/* panel.c: finding panels, and their sysfs files and device nodes */
size_t panels_find(const char *name, struct panel **panels);
const struct panel *panel_choose(const char *name);
bool panel_read(const struct panel *panel, const char *file, char value[VALUE_MAX]);
unsigned int panel_number(const struct panel *panel, const char *file);
int panel_write(const struct panel *panel, const char *file, const char *value);
int panel_open_fb(const struct panel *panel);
void panel_wait_on(const struct panel *panel);
int open_node(const char *path);

/* screen.c: putting a picture on a panel */
struct screen *screen_open(const struct panel *panel);
void screen_close(struct screen *screen);
void screen_show(struct screen *screen, const struct picture *picture);
void screen_keep(struct screen *screen, const struct picture *picture);

/* wait.c */
bool wait_begin(void);
bool wait_for_user(double seconds);

/* picture.c */
void *allocate(size_t count, size_t size);
struct picture picture_new(unsigned int width, unsigned int height);
uint8_t level_to_gray(unsigned int level, unsigned int levels);
void picture_reduce(struct picture *picture, unsigned int levels, bool diffuse);

/* image.c */
void image_load(struct picture *picture, const char *path, int background);

/* The commands, in settings.c, show.c, patterns.c and console.c */
void command_list(const struct request *request);
void command_get(const struct request *request);
void command_set(const struct request *request);
void command_repair(const struct request *request);
void command_show(const struct request *request);
void command_test(const struct request *request);
void command_console(const struct request *request);
void command_check(const struct request *request) __attribute__((weak));

#endif
