// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the rig only. Loading this times the blitters beside the kernel's helper or, with
 * rounds=N, compares the NEON blitters with the portable ones. The results go to the log.
 */
#define pr_fmt(fmt) "blitbench: " fmt

#include <linux/iosys-map.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "blit/blit.h"

#define MAX_SIDE	320
#define PITCH		((MAX_SIDE + 8) * 4)
#define REPEATS		5

static unsigned int rounds;
module_param(rounds, uint, 0);

static u8 frame[(MAX_SIDE + 8) * PITCH] __aligned(16);
static u8 packed[2][MAX_SIDE * MAX_SIDE] __aligned(16);
static __le32 line[2 * MAX_SIDE];
static struct rnd_state state;

struct bench {
	const char *name;
	enum glcd_format format;
	unsigned int width, height;
	bool columns;
};

static const struct bench benches[] = {
	{ "mono", GLCD_MONO, 320, 240 },
	{ "ks0108", GLCD_MONO, 128, 64, .columns = true },
	{ "st7529", GLCD_GRAY32, 240, 160 },
};

enum method { KERNEL, PORTABLE, NEON };

static void kernel_helper(const struct drm_rect *all)
{
	static struct drm_format_conv_state scratch = DRM_FORMAT_CONV_STATE_INIT;
	struct iosys_map dst = IOSYS_MAP_INIT_VADDR(packed[0]), src = IOSYS_MAP_INIT_VADDR(frame);
	struct drm_framebuffer fb = {
		.format = drm_format_info(DRM_FORMAT_XRGB8888),
		.pitches = { PITCH },
	};

	drm_fb_xrgb8888_to_mono(&dst, NULL, &src, &fb, all, &scratch);
	drm_format_conv_state_release(&scratch);
}

static void convert(const struct bench *bench, enum method method)
{
	struct glcd_picture pic = {
		bench->format, bench->width, bench->height, 0, packed[0], line,
	};
	struct glcd_source src = { frame, DRM_FORMAT_XRGB8888, PITCH };
	struct drm_rect all = DRM_RECT_INIT(0, 0, pic.width, pic.height);
	struct glcd_look look = { .threshold = 96 };
	unsigned int pitch = glcd_picture_pitch(&pic);
	const u8 *rows[8];

	if (method == KERNEL) {
		kernel_helper(&all);
		return;
	}
	glcd_blit(&pic, &look, &src, &all, method == NEON);
	for (unsigned int y = 0; bench->columns && y < pic.height; y += ARRAY_SIZE(rows)) {
		for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++)
			rows[i] = pic.data + (y + i) * pitch;
		glcd_pack_columns(packed[1] + y * pitch, rows, pitch);
	}
}

/* The fastest run is one that no interrupt fell into. */
static u64 best_ns(const struct bench *bench, enum method method)
{
	u64 best = U64_MAX;

	for (int i = 0; i < REPEATS; i++) {
		u64 start = ktime_get_ns();

		convert(bench, method);
		best = min(best, ktime_get_ns() - start);
	}
	return best;
}

static unsigned int below(unsigned int limit)
{
	return prandom_u32_state(&state) % limit;
}

static bool same_bytes(void)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565,
		DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	struct glcd_picture pic = { below(3), 1 + below(MAX_SIDE), 1 + below(80), .line = line };
	struct glcd_look look = { below(2) * below(4) * 90, 1 + below(255), below(2), below(2) };
	struct glcd_source src = {
		frame, formats[below(ARRAY_SIZE(formats))], PITCH, below(8), below(8),
	};
	unsigned int width = look.rotation % 180 ? pic.height : pic.width;
	unsigned int height = look.rotation % 180 ? pic.width : pic.height;
	struct drm_rect damage = { below(width) / 2, below(height) / 2 };
	size_t size;

	damage.x2 = width - below(width - damage.x1) / 2;
	damage.y2 = height - below(height - damage.y1) / 2;
	pic.lead = pic.format == GLCD_GRAY32 ? below(3) : 0;
	/* A row more, to see any write beyond the picture. */
	size = glcd_picture_pitch(&pic) * (pic.height + 1);
	prandom_bytes_state(&state, packed[0], size);
	memcpy(packed[1], packed[0], size);
	for (int simd = 0; simd < 2; simd++) {
		pic.data = packed[simd];
		glcd_blit(&pic, &look, &src, &damage, simd);
	}
	return !memcmp(packed[0], packed[1], size);
}

/* Probes count the calls of the NEON code, which would agree trivially if it never ran. */
static struct kprobe mono = { .symbol_name = "glcd_neon_mono" };
static struct kprobe gray = { .symbol_name = "glcd_neon_gray32" };
static unsigned int calls[2];

static int count_call(struct kprobe *probe, struct pt_regs *regs)
{
	calls[probe == &gray]++;
	return 0;
}

static int compare(void)
{
	struct kprobe *probes[] = { &mono, &gray };
	unsigned int different = 0;
	int ret;

	mono.pre_handler = count_call;
	gray.pre_handler = count_call;
	ret = register_kprobes(probes, ARRAY_SIZE(probes));
	if (ret)
		return ret;
	for (unsigned int i = 0; i < rounds; i++) {
		different += !same_bytes();
		cond_resched();
	}
	unregister_kprobes(probes, ARRAY_SIZE(probes));
	pr_info("different %u neon-mono %u neon-gray %u\n", different, calls[0], calls[1]);
	return 0;
}

static int __init blitbench_init(void)
{
	prandom_seed_state(&state, 1);
	prandom_bytes_state(&state, frame, sizeof(frame));
	if (rounds)
		return compare();
	for (const struct bench *b = benches; b < benches + ARRAY_SIZE(benches); b++)
		pr_info("%s %u %llu %llu %llu\n", b->name, b->width * b->height, best_ns(b, KERNEL),
			best_ns(b, PORTABLE), best_ns(b, NEON));
	return 0;
}
module_init(blitbench_init);

MODULE_DESCRIPTION("Times and compares the glcd blitters");
MODULE_LICENSE("GPL");
