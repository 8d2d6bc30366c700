/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Everything that differs between kernels. Stable kernels take backports, so
 * the tests are for features. The GLCD_HAVE_* ones are searches in compat.mk.
 */
#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/fb.h>
#include <linux/file.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/pagemap.h>
#include <linux/platform_device.h>
#include <linux/syscore_ops.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#ifdef GLCD_HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef GLCD_HAVE_FBDEV_SHMEM
#include <drm/drm_fbdev_shmem.h>
#elif defined(GLCD_HAVE_FBDEV_GENERIC_H)
#include <drm/drm_fbdev_generic.h>
#endif

#if defined(DRM_FBDEV_SHMEM_DRIVER_OPS) && defined(CONFIG_DRM_FBDEV_EMULATION)
#define GLCD_FBDEV_OPS(...)	__VA_ARGS__,
#else
#define GLCD_FBDEV_OPS(...)
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION

typedef int glcd_fbdev_probe_fn(struct drm_fb_helper *helper,
				struct drm_fb_helper_surface_size *sizes);

/* The means to put a probe of ours around the fbdev emulation's own. */
struct glcd_fbdev_hook {
	struct drm_fb_helper_funcs funcs;
	glcd_fbdev_probe_fn *kernel_probe;
};

/* Some 6.12 kernels have drm_client_setup(), but it gives no fbdev without these operations. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS

#ifdef GLCD_HAVE_CLIENTS_DIR
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define glcd_fbdev_create	drm_client_setup_with_color_mode

/* Here the driver names its probe itself, inside GLCD_FBDEV_OPS(). */
static inline void glcd_fbdev_hook_probe(struct glcd_fbdev_hook *hook, struct drm_device *drm,
					 glcd_fbdev_probe_fn *probe)
{
}

#define glcd_fbdev_kernel_probe(...)	drm_fbdev_shmem_driver_fbdev_probe

#else

#ifdef GLCD_HAVE_FBDEV_SHMEM
#define glcd_fbdev_create	drm_fbdev_shmem_setup
#else
#define glcd_fbdev_create	drm_fbdev_generic_setup
#endif

/* Here the probe is among the helper's functions. The caller holds the mode_config mutex. */
static inline void glcd_fbdev_hook_probe(struct glcd_fbdev_hook *hook, struct drm_device *drm,
					 glcd_fbdev_probe_fn *probe)
{
	struct drm_fb_helper *helper = drm->fb_helper;

	if (hook->kernel_probe || !helper)
		return;
	hook->kernel_probe = helper->funcs->fb_probe;
	hook->funcs = *helper->funcs;
	hook->funcs.fb_probe = probe;
	helper->funcs = &hook->funcs;
}

#define glcd_fbdev_kernel_probe(hook)	((hook)->kernel_probe)

#endif

#ifdef GLCD_HAVE_FB_HELPER_INFO
#define glcd_fbdev_info(helper)	((helper)->info)
#else
#define glcd_fbdev_info(helper)	((helper)->fbdev)
#endif

/* Report damage without the kernel's conversion from bytes to pixels, which loses some writes. */
#ifdef GLCD_HAVE_FB_DAMAGE_AREA
#define glcd_fbdev_damage_area	drm_fb_helper_damage_area
#else
static inline void glcd_fbdev_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *pending = &helper->damage_clip;
	unsigned long flags;

	spin_lock_irqsave(&helper->damage_lock, flags);
	*pending = (struct drm_clip_rect){
		.x1 = min_t(u32, pending->x1, x),
		.y1 = min_t(u32, pending->y1, y),
		.x2 = max_t(u32, pending->x2, x + width),
		.y2 = max_t(u32, pending->y2, y + height),
	};
	spin_unlock_irqrestore(&helper->damage_lock, flags);
	schedule_work(&helper->damage_work);
}
#endif

/* Have @deferred_io told of writes through mmap. The fbdev must not be registered yet. */
static inline int glcd_fbdev_set_deferred_io(struct fb_info *info,
					     void (*deferred_io)(struct fb_info *info,
								 struct list_head *pagerefs))
{
#ifndef GLCD_HAVE_FB_HELPER_DEFIO
	/* Here the fbdevs of all drivers share one struct fb_deferred_io, so make our own. */
	struct drm_fb_helper *helper = info->par;
	struct fb_deferred_io *own = drmm_kzalloc(helper->dev, sizeof(*own), GFP_KERNEL);

	if (!own)
		return -ENOMEM;
	own->delay = info->fbdefio->delay;
	fb_deferred_io_cleanup(info);
	info->fbdefio = own;
	if (fb_deferred_io_init(info)) {
		info->fbdefio = NULL;
		return -ENOMEM;
	}
#endif
	info->fbdefio->deferred_io = deferred_io;
	return 0;
}

#if defined(GLCD_HAVE_FBDEV_SHMEM) && !defined(GLCD_HAVE_WRPROTECT_RANGE)
/*
 * Here fbdev's deferred I/O overwrites page->mapping in the shmem pages that a
 * program maps, and shmem then loops forever when it frees them. Keep the file
 * until fbdev is gone, and give it its pages back first.
 */
static inline void glcd_fbdev_put_file(struct drm_device *drm, void *data)
{
	struct file *file = data;
	struct folio *folio;
	unsigned long index;

	xa_lock_irq(&file->f_mapping->i_pages);
	xa_for_each(&file->f_mapping->i_pages, index, folio)
		if (!xa_is_value(folio))
			folio->mapping = file->f_mapping;
	xa_unlock_irq(&file->f_mapping->i_pages);
	fput(file);
}

static inline void glcd_fbdev_setup(struct drm_device *drm, unsigned int bpp)
{
	struct drm_framebuffer *fb;

	glcd_fbdev_create(drm, bpp);
	fb = drm->fb_helper ? drm->fb_helper->fb : NULL;
	if (fb && drmm_add_action_or_reset(drm, glcd_fbdev_put_file, get_file(fb->obj[0]->filp)))
		dev_warn(drm->dev, "out of memory: unbinding may hang\n");
}
#else
#define glcd_fbdev_setup	glcd_fbdev_create
#endif

#endif /* CONFIG_DRM_FBDEV_EMULATION */

#ifdef GLCD_HAVE_DRIVER_DATE
#define GLCD_DRIVER_DATE	.date = "0",
#else
#define GLCD_DRIVER_DATE
#endif

#ifndef GLCD_HAVE_ATOMIC_COMMIT
#define glcd_commit		struct drm_atomic_state
#else
#define glcd_commit		struct drm_atomic_commit
#endif

#ifdef GLCD_HAVE_CREATE_STATE
#define GLCD_FIRST_STATE(type)	.atomic_create_state = drm_atomic_helper_##type##_create_state
#else
#define GLCD_FIRST_STATE(type)	.reset = drm_atomic_helper_##type##_reset
#endif

#ifdef GLCD_HAVE_PLATFORM_MOD_NAME
#define glcd_platform_register(drv, owner) __platform_driver_register(drv, owner, KBUILD_MODNAME)
#else
#define glcd_platform_register	__platform_driver_register
#endif

#ifdef GLCD_HAVE_CONST_BIN_ATTR
#define glcd_bin_attribute	const struct bin_attribute
#else
#define glcd_bin_attribute	struct bin_attribute
#endif

#ifdef GLCD_HAVE_HRTIMER_SETUP
#define glcd_hrtimer_setup	hrtimer_setup
#else
static inline void glcd_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *timer),
				      clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Define @name, which has @function called after all devices have been shut down. */
#ifdef GLCD_HAVE_STRUCT_SYSCORE
#define GLCD_DEFINE_SYSCORE(name, function) \
	static void name##_shutdown(void *data) { function(); } \
	static const struct syscore_ops name##_ops = { .shutdown = name##_shutdown }; \
	static struct syscore name = { .ops = &name##_ops }
#define glcd_register_syscore	register_syscore
#define glcd_unregister_syscore	unregister_syscore
#else
#define GLCD_DEFINE_SYSCORE(name, function) \
	static struct syscore_ops name = { .shutdown = function }
#define glcd_register_syscore	register_syscore_ops
#define glcd_unregister_syscore	unregister_syscore_ops
#endif

#ifdef GLCD_HAVE_DFL_WQ
#define glcd_unbound_wq		system_dfl_wq
#else
#define glcd_unbound_wq		system_unbound_wq
#endif

/* Until gpio_chip.set returned a value, only setting the direction reported a failure. */
#ifdef GLCD_HAVE_GPIO_SET_ERROR
#define glcd_gpio_set_checked	gpiod_set_value_cansleep
#else
#define glcd_gpio_set_checked	gpiod_direction_output
#endif

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON)
#include <asm/neon.h>
#include <asm/simd.h>
#define GLCD_NEON		true
#define glcd_neon_usable()	may_use_simd()
#ifdef scoped_ksimd
#define glcd_with_neon(call)	({ scoped_ksimd() call; })
#else
#define glcd_with_neon(call)	do { kernel_neon_begin(); call; kernel_neon_end(); } while (0)
#endif
#else
#define GLCD_NEON		false
#define glcd_neon_usable()	false
#define glcd_with_neon(call)	(call)
#endif

#endif
