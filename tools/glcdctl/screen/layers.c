// SPDX-License-Identifier: GPL-2.0-only
/*
 * How calls share the fbdev. A call that shows an area only while it runs has a "layer", which
 * keeps the pixels that it covers. Timed layers lie above the others, and new ones above old.
 *
 * To draw below a layer, a call swaps the layer's pixels with the screen's, which "lifts" it,
 * and afterwards swaps them back. A layer ends by being lifted for good.
 *
 * Each layer is a file in /dev/shm, which its owner keeps locked. The names sort in their order.
 */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "screen.h"

/* It is followed by the fbdev's inode, which is new each time that the driver is bound. */
#define PREFIX	"/dev/shm/glcd-%llu-"

struct layer_file {
	struct area area;
	uint32_t timed, ended;
	uint8_t pixels[];
};

struct layer {
	char path[VALUE_MAX];
	struct layer_file *file;	/* mapped */
	struct area area;		/* a copy that has been checked */
	bool ending;
};

/* All of them, from the lowest up, and the rows that are being changed. */
struct stack {
	struct layer *layers;
	size_t count, lifted;
	struct band band;
	sigset_t signals;
};

static struct layer own;

static size_t file_size(const struct fbdev *fbdev, const struct area *area)
{
	return sizeof(struct layer_file) + area->width * area->height * fbdev->pixel_size;
}

static bool map_file(const struct fbdev *fbdev, struct layer *layer, int fd)
{
	void *file = mmap(NULL, file_size(fbdev, &layer->area), PROT_READ | PROT_WRITE, MAP_SHARED,
			  fd, 0);

	layer->file = file == MAP_FAILED ? NULL : file;
	return layer->file;
}

/* Anyone can write to /dev/shm, so a file counts only if its maker could draw anyway. */
static bool open_layer(const struct fbdev *fbdev, const struct stat *device, struct layer *layer)
{
	const int fd = open(layer->path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	struct layer_file head;
	struct stat status;
	bool good;

	if (fd < 0)
		return false;
	good = !fstat(fd, &status) &&
	       (status.st_gid == device->st_gid || status.st_uid == geteuid()) &&
	       pread(fd, &head, sizeof(head), 0) == sizeof(head) && !head.ended &&
	       area_fits(&head.area, fbdev->panel) &&
	       status.st_size == (off_t)file_size(fbdev, &head.area);
	if (good) {
		layer->area = head.area;
		layer->ending = !flock(fd, LOCK_SH | LOCK_NB);	/* its owner was killed */
		good = map_file(fbdev, layer, fd);
	}
	close(fd);
	return good;
}

/* An initramfs has no /dev/shm. There the layer is ours alone. */
static bool create_own(const struct fbdev *fbdev, const struct area *area, bool timed)
{
	struct stat device;
	int fd;

	if (fstat(fbdev->fd, &device))
		return false;
	snprintf(own.path, sizeof(own.path), PREFIX "%d-%020.9f", (unsigned long long)device.st_ino,
		 timed, time_now());
	own.area = *area;
	fd = open(own.path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		fd = memfd_create("layer", MFD_CLOEXEC);
	if (!fchown(fd, -1, device.st_gid))
		fchmod(fd, 0660);
	if (flock(fd, LOCK_EX) || fallocate(fd, 0, 0, file_size(fbdev, area)) ||
	    !map_file(fbdev, &own, fd)) {
		unlink(own.path);
		return false;
	}
	*own.file = (struct layer_file){ .area = *area, .timed = timed };
	return true;
}

static int by_path(const void *one, const void *other)
{
	return strcmp(((const struct layer *)one)->path, ((const struct layer *)other)->path);
}

static void find_layers(struct stack *stack, const struct fbdev *fbdev)
{
	char pattern[VALUE_MAX];
	struct stat device = { };
	glob_t found = { };

	fstat(fbdev->fd, &device);
	snprintf(pattern, sizeof(pattern), PREFIX "*", (unsigned long long)device.st_ino);
	glob(pattern, GLOB_NOSORT, NULL, &found);
	stack->layers = allocate(found.gl_pathc + 1, sizeof(*stack->layers));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct layer *layer = &stack->layers[stack->count];

		snprintf(layer->path, sizeof(layer->path), "%s", found.gl_pathv[i]);
		stack->count += strcmp(layer->path, own.path) && open_layer(fbdev, &device, layer);
	}
	globfree(&found);
	if (own.file)
		stack->layers[stack->count++] = own;
	qsort(stack->layers, stack->count, sizeof(*stack->layers), by_path);
}

/* Ctrl-Z must not stop us while all the other calls wait. */
static bool begin(struct stack *stack, struct fbdev *fbdev)
{
	sigset_t stop;

	*stack = (struct stack){ .band.fbdev = fbdev };
	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	sigprocmask(SIG_BLOCK, &stop, &stack->signals);
	return lock_take(fbdev->fd, LOCK_DRAWING) && fbdev_look(fbdev);
}

/* Reads the rows of @area, and those of the layers that end. */
static bool load(struct stack *stack, const struct area *area)
{
	struct band *band = &stack->band;

	find_layers(stack, band->fbdev);
	band->top = area->y;
	band->bottom = area->y + area->height;
	for (struct layer *layer = stack->layers; layer < stack->layers + stack->count; layer++) {
		if (!layer->ending)
			continue;
		band->top = MIN(band->top, layer->area.y);
		band->bottom = MAX(band->bottom, layer->area.y + layer->area.height);
	}
	return band_read(band, stack->count ||
			 area->width * band->fbdev->pixel_size < band->fbdev->pitch);
}

/* The highest layer that is not lifted, or NULL. */
static struct layer *top(const struct stack *stack)
{
	return stack->lifted < stack->count ? &stack->layers[stack->count - 1 - stack->lifted] :
					      NULL;
}

static void lift(struct stack *stack)
{
	band_swap(&stack->band, &top(stack)->area, top(stack)->file->pixels);
	stack->lifted++;
}

/* Puts back all layers but those that end, and shows the result. */
static bool finish(struct stack *stack)
{
	const struct fbdev *fbdev = stack->band.fbdev;
	size_t left = 0;
	bool done;

	for (size_t i = 0; i < stack->count; i++)
		while (stack->layers[i].ending && stack->lifted < stack->count - i)
			lift(stack);
	for (size_t i = 0; i < stack->count; i++) {
		struct layer *layer = &stack->layers[i];

		if (layer->ending) {
			/* Another user's file cannot be removed. */
			layer->file->ended = true;
			unlink(layer->path);
		} else if (i >= stack->count - stack->lifted) {
			band_swap(&stack->band, &layer->area, layer->file->pixels);
		}
		left += !layer->ending;
		if (layer->file != own.file)
			munmap(layer->file, file_size(fbdev, &layer->area));
	}
	done = band_write(&stack->band);
	if (stack->count && !left)
		console_tell(fbdev->fd, GLCD_CONSOLE_RETURN);
	lock_give(fbdev->fd, LOCK_DRAWING);
	sigprocmask(SIG_SETMASK, &stack->signals, NULL);
	free(stack->band.rows);
	free(stack->layers);
	return done;
}

/* Shows @picture in this call's layer. The first call makes that. */
bool layers_show(struct fbdev *fbdev, const struct area *area, const struct picture *picture,
		 bool timed)
{
	const bool first = !own.file;
	struct stack stack;

	if (!begin(&stack, fbdev))
		return false;
	if (first)
		console_tell(fbdev->fd, GLCD_CONSOLE_BORROW);
	if ((first && !create_own(fbdev, area, timed)) || !load(&stack, area))
		return false;
	while (top(&stack)->file != own.file)
		lift(&stack);
	if (first)
		band_swap(&stack.band, area, own.file->pixels);
	band_paint(&stack.band, area, picture);
	return finish(&stack);
}

/* Leaves @picture below the timed layers, and both above and below each of the others. */
bool layers_keep(struct fbdev *fbdev, const struct area *area, const struct picture *picture)
{
	struct stack stack;

	if (!begin(&stack, fbdev) || !load(&stack, area))
		return false;
	for (; top(&stack); lift(&stack))
		if (!top(&stack)->file->timed)
			band_paint(&stack.band, area, picture);
	band_paint(&stack.band, area, picture);
	return finish(&stack);
}

/* Takes this call's layer away, if it has one. */
bool layers_end(struct fbdev *fbdev)
{
	struct stack stack;
	bool done;

	own.ending = true;
	done = !own.file || (begin(&stack, fbdev) && load(&stack, &own.area) && finish(&stack));
	own = (struct layer){ };
	return done;
}
