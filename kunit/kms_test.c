// SPDX-License-Identifier: GPL-2.0-only
/* What programs may ask for, the odd requests included. */

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "screen.h"

static void formats_and_rotations(struct kunit *test)
{
	unsigned int degrees, i;
	char more[32];

	for (degrees = 0; degrees < 360; degrees += 90) {
		struct screen *s;

		snprintf(more, sizeof(more), "rotation=%u", degrees);
		s = screen_open(test, test->param_value, more);
		s->look.rotation = degrees;
		KUNIT_EXPECT_EQ(test, degrees % 180 ? s->height : s->width, board.wiring.sim.width);
		for (i = 0; i < ARRAY_SIZE(reference_formats); i++) {
			screen_new_buffer(s, reference_formats[i], 0);
			screen_exercise(s);
		}
		screen_set(s, "rotation", s->look.rotation = (degrees + 180) % 360);
		screen_check(s);
	}
}

static void odd_clips(struct kunit *test)
{
	static const struct drm_rect unseen[] = { { 0, 0, 3, 9 }, { 9, 1, 20, 2 } };
	static const struct drm_rect illegal[] = {
		{ 5, 5, 5, 5 }, { 9, 9, 2, 2 }, { -50, -50, 0, 0 },
		{ INT_MIN, INT_MIN, INT_MAX, INT_MAX },
	};
	struct screen *s = screen_open(test, test->param_value, "");
	struct drm_rect *clips = kunit_kcalloc(test, 600, sizeof(*clips), GFP_KERNEL);
	struct drm_rect all = DRM_RECT_INIT(0, 0, s->width + 7, s->height + 7);
	unsigned int i, largest;

	screen_new_buffer(s, DRM_FORMAT_XRGB8888, 7);
	s->src.x = 3;
	s->src.y = 2;
	screen_commit(s, NULL, 0);
	board_clear();
	reference_scribble(&s->src, &all, &s->rng);
	KUNIT_EXPECT_EQ(test, screen_commit(s, unseen, ARRAY_SIZE(unseen)), 0);
	for (i = 0; i < ARRAY_SIZE(illegal); i++)
		KUNIT_EXPECT_EQ(test, screen_commit(s, &illegal[i], 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_status()->bytes, 0);
	KUNIT_EXPECT_EQ(test, screen_commit(s, &all, 1), 0);
	screen_check(s);

	for (largest = 1; largest < 100; largest *= 5) {
		for (i = 0; i < 600; i++) {
			clips[i] = reference_rect(&s->rng, all.x2, all.y2, largest);
			reference_scribble(&s->src, &clips[i], &s->rng);
		}
		KUNIT_EXPECT_EQ(test, screen_commit(s, clips, 600), 0);
		screen_check(s);
	}
}

/* After a pan, a small clip must not hide that everything has moved. */
static void pans(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "");

	screen_new_buffer(s, DRM_FORMAT_XRGB8888, 13);
	screen_scroll(s, s->buffer->fb->height);
	for (s->src.x = 1, s->src.y = 13; s->src.x <= 13; s->src.x += 6, s->src.y -= 5) {
		screen_draw(s, DRM_RECT_INIT(1, 1, 2, 2), true);
		screen_check(s);
	}
	KUNIT_EXPECT_EQ(test, screen_commit(s, NULL, 0), -ENOSPC);
}

static void plane_off(struct kunit *test)
{
	struct screen *s = screen_open(test, test->param_value, "");

	screen_fill(s);
	KUNIT_EXPECT_EQ(test, screen_hide_plane(s), 0);
	screen_check(s);
	screen_set(s, "invert", s->look.invert = 1);
	screen_check(s);
	screen_draw(s, DRM_RECT_INIT(1, 1, 2, 2), true);
	screen_check(s);
}

static void size_of_the_glass(struct kunit *test)
{
	struct screen *s = screen_open(test, wiring_find("ks0108"), "");

	KUNIT_EXPECT_EQ(test, s->glcd->kms.connector.display_info.width_mm, 67);
	s = screen_open(test, wiring_find("ks0108"), "width-mm=70 height-mm=38 rotation=90");
	KUNIT_EXPECT_EQ(test, s->glcd->kms.connector.display_info.width_mm, 38);
	KUNIT_EXPECT_EQ(test, s->glcd->kms.connector.display_info.height_mm, 70);
}

static struct kunit_case kms_cases[] = {
	KUNIT_CASE_PARAM(formats_and_rotations, each_driver),
	KUNIT_CASE_PARAM(odd_clips, each_driver),
	KUNIT_CASE_PARAM(pans, each_driver),
	KUNIT_CASE_PARAM(plane_off, each_driver),
	KUNIT_CASE(size_of_the_glass),
	{ }
};

SCREEN_SUITE(kms);
