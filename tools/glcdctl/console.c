// SPDX-License-Identifier: GPL-2.0-only
/* The console command. */
#include <err.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "glcdctl.h"

/* Our fonts are in fonts/ beside a program that was only built, else under its prefix. */
static void find_font(const char *font, char path[PATH_MAX])
{
	static const char *const places[] = { "fonts", "../share/glcd/fonts" };
	char program[PATH_MAX];

	if (strchr(font, '/')) {
		if (!realpath(font, path))
			err(1, "%s", font);
		return;
	}
	if (!realpath("/proc/self/exe", program))
		err(1, "/proc/self/exe");
	*strrchr(program, '/') = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (snprintf(path, PATH_MAX, "%s/%s/%s.psf", program, places[i], font) < PATH_MAX &&
		    !access(path, R_OK))
			return;
	errx(1, "no font '%s': give 4x6, 5x7, 5x8, 6x10, default, or a path with a / in it", font);
}

/* setfont knows every font format, and also loads the font's Unicode table. */
static void load_font(char *tty_path, char *font_path)
{
	char *const argv[] = { "setfont", "-C", tty_path, font_path, NULL };
	int status, error;
	pid_t child;

	error = posix_spawnp(&child, argv[0], NULL, NULL, argv, environ);
	if (error)
		errx(1, "cannot run setfont (package kbd): %s", strerror(error));
	if (waitpid(child, &status, 0) < 0 || status)
		errx(1, "setfont could not load %s", font_path);
}

static void load_default_font(int tty)
{
	struct console_font_op op = { .op = KD_FONT_OP_SET_DEFAULT };

	if (ioctl(tty, KDFONTOP, &op))
		err(1, "cannot load the kernel's font");
}

/* The first framebuffer that is not a panel's. */
static unsigned int main_screen(void)
{
	char path[PATH_MAX];

	for (unsigned int fb = 0; fb < FB_MAX; fb++) {
		int length = snprintf(path, sizeof(path), "/sys/class/graphics/fb%u", fb);

		if (access(path, F_OK))
			continue;
		snprintf(path + length, sizeof(path) - length, "/device/glcd");
		if (access(path, F_OK))
			return fb;
	}
	errx(1, "there is no screen but a panel to move the console to");
}

static void move_console(unsigned int tty, unsigned int fb)
{
	struct fb_con2fbmap map = { .console = tty, .framebuffer = fb };
	char path[VALUE_MAX];
	int fd;

	snprintf(path, sizeof(path), "/dev/fb%u", fb);
	fd = open_node(path);
	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		err(1, "cannot move tty%u to %s", tty, path);
	close(fd);
}

/* Fails now if a program holds the panel: the console would be there, but hidden. */
static unsigned int panel_screen(const struct panel *panel)
{
	close(panel_open_fb(panel));
	screen_close(screen_open(panel));
	return strtoul(panel->fb + strlen("fb"), NULL, 10);
}

void command_console(const struct request *request)
{
	const char *font = request->font ? request->font : request->back ? "default" : NULL;
	bool from_file = font && strcmp(font, "default");
	char tty_path[VALUE_MAX], font_path[PATH_MAX];
	struct winsize size;
	unsigned int fb;
	int tty;

	if (from_file)
		find_font(font, font_path);
	if (geteuid())
		errx(1, "only root can move the console: use sudo");
	fb = request->back ? main_screen() : panel_screen(panel_choose(request->panel));

	/* Opening it creates the console, which has to exist before it can move. */
	snprintf(tty_path, sizeof(tty_path), "/dev/tty%u", request->tty);
	tty = open_node(tty_path);
	move_console(request->tty, fb);
	if (ioctl(tty, VT_ACTIVATE, request->tty))
		err(1, "cannot switch to %s", tty_path);
	if (from_file)
		load_font(tty_path, font_path);
	else if (font)
		load_default_font(tty);
	if (ioctl(tty, TIOCGWINSZ, &size))
		err(1, "%s", tty_path);
	printf("tty%u is on /dev/fb%u, with %u columns and %u rows.\n", request->tty, fb,
	       size.ws_col, size.ws_row);
	close(tty);
}
