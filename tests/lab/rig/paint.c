// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rig's program in the guest: it draws through KMS or fbdev as it is told.
 * Commands, separated by semicolons, come from the argument or line by line from
 * standard input. A line is answered as the guest's shell does, with a status and
 * a mark. A rectangle is X Y WIDTH HEIGHT; those that draw count X and WIDTH in bytes.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/udmabuf.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>
#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define MAX_ARGS	6
#define MAX_BUFFERS	16

struct buffer {
	uint8_t *pixels;
	uint32_t id, pitch, height;
	int dma_buf;		/* only in a shared buffer */
};

static struct buffer buffers[MAX_BUFFERS], *current = buffers;
static drmModeConnector *connector;
static uint32_t crtc;
static int fd = -1;

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int open_device(const char *prefix, int number)
{
	char path[32];

	snprintf(path, sizeof(path), "%s%d", prefix, number);
	fd = open(path, O_RDWR | O_CLOEXEC);
	return fd < 0;
}

static int map(int file, size_t size, off_t at, int offset, int pitch, int height)
{
	uint8_t *base = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, at);

	if (base == MAP_FAILED)
		return -1;
	*current = (struct buffer){ .pixels = base + offset, .pitch = pitch, .height = height };
	return 0;
}

/* card NUMBER: prints the mode's width, height and refresh rate, and the size in mm */
static int do_card(const int *arg)
{
	drmModeRes *resources;

	if (open_device("/dev/dri/card", arg[0]))
		return -1;
	resources = drmModeGetResources(fd);
	connector = resources ? drmModeGetConnector(fd, resources->connectors[0]) : NULL;
	if (!connector || !connector->count_modes)
		return -1;
	crtc = resources->crtcs[0];
	printf("%u %u %u %u %u\n", connector->modes->hdisplay, connector->modes->vdisplay,
	       connector->modes->vrefresh, connector->mmWidth, connector->mmHeight);
	return 0;
}

/* fbdev NUMBER: maps it, and prints the width and height of all pages, bits a pixel and pitch */
static int do_fbdev(const int *arg)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (open_device("/dev/fb", arg[0]) || ioctl(fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return -1;
	printf("%u %u %u %u\n", var.xres, var.yres_virtual, var.bits_per_pixel, fix.line_length);
	return map(fd, fix.smem_len, 0, 0, fix.line_length, var.yres_virtual);
}

/* rows COUNT: asks for an fbdev of that many rows in all, as "fbset -vyres" does */
static int do_rows(const int *arg)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return -1;
	var.yres_virtual = arg[0];
	return ioctl(fd, FBIOPUT_VSCREENINFO, &var);
}

/* view RECTANGLE: sets the fbdev's offsets and its visible size, as a program's mode does */
static int do_view(const int *arg)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return -1;
	var.xoffset = arg[0];
	var.yoffset = arg[1];
	var.xres = arg[2];
	var.yres = arg[3];
	return ioctl(fd, FBIOPUT_VSCREENINFO, &var);
}

/* pan ROW [COLUMN]: shows the fbdev from there on */
static int do_pan(const int *arg)
{
	struct fb_var_screeninfo var = { .yoffset = arg[0], .xoffset = arg[1] };

	return ioctl(fd, FBIOPAN_DISPLAY, &var);
}

/* vsync: waits for the fbdev's vertical blank, and prints when it came, in nanoseconds */
static int do_vsync(const int *arg)
{
	uint32_t screen = 0;

	if (ioctl(fd, FBIO_WAITFORVSYNC, &screen))
		return -1;
	printf("%lld\n", now_ns());
	return 0;
}

/* console TTY NUMBER: moves that console to that fbdev; an fbdev must be open */
static int do_console(const int *arg)
{
	struct fb_con2fbmap place = { .console = arg[0], .framebuffer = arg[1] };

	return ioctl(fd, FBIOPUT_CON2FBMAP, &place);
}

/* use NUMBER: selects one of the buffers */
static int do_use(const int *arg)
{
	current = &buffers[(unsigned int)arg[0] % MAX_BUFFERS];
	return 0;
}

/* buffer FOURCC WIDTH HEIGHT PITCH OFFSET */
static int do_buffer(const int *arg)
{
	uint32_t handles[4] = {}, pitches[4] = { arg[3] }, offsets[4] = { arg[4] }, pitch;
	uint64_t size, at;

	return drmModeCreateDumbBuffer(fd, arg[3], arg[2] + arg[4] / arg[3] + 1, 8, 0, handles,
				       &pitch, &size) ||
	       drmModeMapDumbBuffer(fd, handles[0], &at) ||
	       map(fd, size, at, arg[4], arg[3], arg[2]) ||
	       drmModeAddFB2(fd, arg[1], arg[2], arg[0], handles, pitches, offsets,
			     &current->id, 0);
}

/* share WIDTH HEIGHT: makes an XRGB8888 buffer that belongs to another device, udmabuf */
static int do_share(const int *arg)
{
	int memory = memfd_create("pixels", MFD_ALLOW_SEALING), pitch = 4 * arg[0];
	struct udmabuf_create create = {
		.memfd = memory, .size = roundup((uint64_t)pitch * arg[1], getpagesize()),
	};

	if (ftruncate(memory, create.size) || fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK) ||
	    map(memory, create.size, 0, 0, pitch, arg[1]))
		return -1;
	current->dma_buf = ioctl(open("/dev/udmabuf", O_RDWR), UDMABUF_CREATE, &create);
	return current->dma_buf < 0;
}

/* import: makes a framebuffer of a shared buffer */
static int do_import(const int *arg)
{
	uint32_t handles[4] = {}, pitches[4] = { current->pitch }, offsets[4] = {};

	return drmPrimeFDToHandle(fd, current->dma_buf, handles) ||
	       drmModeAddFB2(fd, current->pitch / 4, current->height, DRM_FORMAT_XRGB8888, handles,
			     pitches, offsets, &current->id, 0) ||
	       drmCloseBufferHandle(fd, handles[0]);
}

/* remove: removes the framebuffer, which ends an import */
static int do_remove(const int *arg)
{
	return drmModeRmFB(fd, current->id);
}

/* private: draws go to a black copy from now on, for the write command */
static int do_private(const int *arg)
{
	current->pixels = calloc(current->height, current->pitch);
	return !current->pixels;
}

/* write OFFSET LENGTH */
static int do_write(const int *arg)
{
	return pwrite(fd, current->pixels + arg[0], arg[1], arg[0]) != arg[1];
}

static uint8_t noise(uint32_t at, uint32_t seed)
{
	uint32_t hash = (at + seed * 0x1000003) * 0x9e3779b1;

	return ((hash ^ hash >> 15) * 0x85ebca6b) >> 24;
}

enum ink { FILL, INVERT, NOISE, DOTS, SPECKS };

/* draw RECTANGLE INK VALUE: the value is FILL's byte, the share of SPECKS, or the seed */
static int do_draw(const int *arg)
{
	for (int y = arg[1]; y < arg[1] + arg[3]; y++) {
		uint32_t at = y * current->pitch + arg[0], end = at + arg[2];

		for (uint8_t *byte = current->pixels + at; at < end; at++, byte++) {
			if (arg[4] == FILL)
				*byte = arg[5];
			else if (arg[4] == INVERT)
				*byte ^= 0xff;
			else if (arg[4] == NOISE)
				*byte = noise(at, arg[5]);
			else if (arg[4] == SPECKS)
				*byte ^= noise(at / 4, 0) < arg[5] ? 0xff : 0;
			else
				*byte = noise(at / 4, arg[5]) & 0x80 ? 0xff : 0;
		}
	}
	return 0;
}

/* shift BYTES: moves the picture towards the start of the buffer */
static int do_shift(const int *arg)
{
	memmove(current->pixels, current->pixels + arg[0],
		current->pitch * current->height - arg[0]);
	return 0;
}

/* rate HERTZ: changes the refresh rate of the mode that "show" will set */
static int do_rate(const int *arg)
{
	drmModeModeInfo *mode = connector->modes;

	mode->clock = mode->htotal * mode->vtotal * arg[0] / 1000;
	return 0;
}

/* show X Y: sets the mode, with that point of the buffer at the top left */
static int do_show(const int *arg)
{
	return drmModeSetCrtc(fd, crtc, current->id, arg[0], arg[1], &connector->connector_id, 1,
			      connector->modes);
}

/* dirty [RECTANGLE]: prints the nanoseconds that the ioctl took */
static int do_dirty(const int *arg)
{
	drmModeClip clip = { arg[0], arg[1], arg[0] + arg[2], arg[1] + arg[3] };
	long long start = now_ns();

	if (drmModeDirtyFB(fd, current->id, arg[2] ? &clip : NULL, !!arg[2]))
		return -1;
	printf("%lld\n", now_ns() - start);
	return 0;
}

/* flip: prints when its event came, in nanoseconds */
static int do_flip(const int *arg)
{
	struct drm_event_vblank event;

	if (drmModePageFlip(fd, crtc, current->id, DRM_MODE_PAGE_FLIP_EVENT, NULL) ||
	    read(fd, &event, sizeof(event)) != sizeof(event))
		return -1;
	printf("%lld\n", now_ns());
	return event.base.type != DRM_EVENT_FLIP_COMPLETE;
}

/* vblank COUNT: waits for that many, and prints the last one's number and time in nanoseconds */
static int do_vblank(const int *arg)
{
	drmVBlank wait = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = arg[0] } };

	if (drmWaitVBlank(fd, &wait))
		return -1;
	printf("%u %lld\n", wait.reply.sequence,
	       wait.reply.tval_sec * 1000000000LL + wait.reply.tval_usec * 1000LL);
	return 0;
}

/* sequence COUNT: does the same through the sequence ioctls and an event */
static int do_sequence(const int *arg)
{
	struct drm_event_crtc_sequence event;
	uint64_t number, ns;

	if (drmCrtcGetSequence(fd, crtc, &number, &ns) ||
	    drmCrtcQueueSequence(fd, crtc, 0, number + arg[0], NULL, 0) ||
	    read(fd, &event, sizeof(event)) != sizeof(event))
		return -1;
	printf("%llu %lld\n", event.sequence, event.time_ns);
	return event.base.type != DRM_EVENT_CRTC_SEQUENCE;
}

/* sleep MILLISECONDS */
static int do_sleep(const int *arg)
{
	return usleep(arg[0] * 1000);
}

/* naps COUNT: sleeps that many times for 1 ms, and prints the longest overrun in nanoseconds */
static int do_naps(const int *arg)
{
	long long worst = 0;

	for (int i = 0; i < arg[0]; i++) {
		long long start = now_ns(), late;

		usleep(1000);
		late = now_ns() - start - 1000000;
		worst = late > worst ? late : worst;
	}
	printf("%lld\n", worst);
	return 0;
}

/* tick RATE: sleeps until the next multiple of its period */
static int do_tick(const int *arg)
{
	long long period = 1000000000 / arg[0];

	return usleep((period - now_ns() % period) / 1000);
}

/* font TTY: prints its width and height, and the rows of the ASCII glyphs in hexadecimal */
static int do_font(const int *arg)
{
	static uint8_t glyphs[512][32];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, 32, 512, glyphs[0] };

	if (open_device("/dev/tty", arg[0]) || ioctl(fd, KDFONTOP, &font))
		return -1;
	printf("%u %u ", font.width, font.height);
	for (unsigned int i = 0; i < 128 * font.height; i++)
		printf("%02x", glyphs[i / font.height][i % font.height]);
	putchar('\n');
	return 0;
}

/* keyboard TTY: types standard input at that console, for ever */
static int do_keyboard(const int *arg)
{
	char key;

	while (read(STDIN_FILENO, &key, 1) == 1) {
		/* The console is hung up whenever its shell ends. */
		if (open_device("/dev/tty", arg[0]) || ioctl(fd, TIOCSTI, &key))
			return -1;
		close(fd);
	}
	return 0;
}

static int do_quit(const int *arg)
{
	exit(0);
}

static const struct {
	const char *name;
	int (*run)(const int *arg);
} commands[] = {
	{ "card", do_card }, { "fbdev", do_fbdev }, { "use", do_use }, { "buffer", do_buffer },
	{ "private", do_private }, { "write", do_write }, { "draw", do_draw },
	{ "shift", do_shift }, { "show", do_show }, { "dirty", do_dirty }, { "flip", do_flip },
	{ "sleep", do_sleep }, { "font", do_font }, { "keyboard", do_keyboard },
	{ "rows", do_rows }, { "pan", do_pan }, { "vsync", do_vsync }, { "console", do_console },
	{ "share", do_share }, { "import", do_import }, { "remove", do_remove },
	{ "rate", do_rate }, { "vblank", do_vblank }, { "sequence", do_sequence },
	{ "view", do_view }, { "naps", do_naps }, { "tick", do_tick }, { "quit", do_quit },
};

static bool run(const char *command)
{
	int arg[MAX_ARGS] = {};
	char name[16];

	if (sscanf(command, "%15s %d %d %d %d %d %d", name, arg, arg + 1, arg + 2, arg + 3, arg + 4,
		   arg + 5) < 1)
		return true;
	errno = EINVAL;
	for (size_t i = 0; i < sizeof(commands) / sizeof(*commands); i++)
		if (!strcmp(name, commands[i].name) && !commands[i].run(arg))
			return true;
	warn("%s", name);
	return false;
}

/* A line that starts with "!" goes to a shell. */
static int run_line(char *line)
{
	if (*line == '!')
		return !!system(line + 1);
	for (char *command; (command = strsep(&line, ";"));)
		if (!run(command))
			return 1;
	return 0;
}

int main(int argc, char **argv)
{
	char *line = NULL;
	int status = 0;
	size_t size;

	if (argc > 1)
		return run_line(argv[1]);
	for (;;) {
		printf("\n%d\036", status);
		fflush(stdout);
		if (getline(&line, &size, stdin) < 0)
			return 0;
		status = run_line(line);
	}
}
