// SPDX-License-Identifier: GPL-2.0-only
/* The show command. */
#include <stdio.h>
#include <stdlib.h>

#include "glcdctl.h"

void command_show(const struct request *request)
{
	const struct panel *panel = panel_choose(request->panel);
	struct screen *screen = screen_open(panel);
	struct picture picture = picture_new(panel->width, panel->height);

	image_load(&picture, request->args[0], request->background);
	picture_reduce(&picture, panel_number(panel, "levels"), !request->no_dither);
	if (request->keep) {
		screen_keep(screen, &picture);
	} else {
		bool keys = wait_begin();

		screen_show(screen, &picture);
		if (!request->seconds)
			printf("Showing on %s until %s (--keep would leave it there).\n",
			       panel->label, keys ? "you press a key" : "a signal arrives");
		wait_for_user(request->seconds);
	}
	free(picture.pixels);
}
