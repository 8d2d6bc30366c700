// SPDX-License-Identifier: GPL-2.0-only
/* GIF, through giflib. Each frame is a patch, which is painted over what the last one left. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <gif_lib.h>

#include "image.h"

#define MS_PER_TICK	10
#define LOOP_EXTENSION	"NETSCAPE2.0"

struct pixel {
	uint8_t gray, alpha;
};

/* Rows that come one after the other in the file. */
struct pass {
	int first, step;
};

struct decoder {
	struct image *image;
	GifFileType *gif;
	GraphicsControlBlock control;	/* for the next frame */
	unsigned int width, height;
	struct pixel *canvas;		/* NULL before the first frame */
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	return fread(bytes, 1, count, gif->UserData);
}

static _Noreturn void fail(const struct image *image, int error)
{
	if (feof(image->file))
		image_cut_short(image);
	image_fail(image, GifErrorString(error) ?: "it is damaged");
}

static void check(const struct decoder *decoder, int result)
{
	if (result != GIF_OK)
		fail(decoder->image, decoder->gif->Error);
}

/* An extension is a chain of blocks, each of which starts with its length. */
static void read_extension(struct decoder *decoder)
{
	GifByteType *block;
	bool loops;
	int code;

	check(decoder, DGifGetExtension(decoder->gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &decoder->control);
	loops = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == strlen(LOOP_EXTENSION) &&
		!memcmp(block + 1, LOOP_EXTENSION, block[0]);
	while (block) {
		check(decoder, DGifGetExtensionNext(decoder->gif, &block));
		if (loops && block && block[0] >= 3 && block[1] == 1) {
			unsigned int repeats = block[2] | block[3] << 8;

			decoder->image->plays = repeats ? 1 + repeats : FOREVER;
		}
	}
}

/* Some files state a size that their first frame does not fit in. */
static void make_canvas(struct decoder *decoder)
{
	const GifFileType *gif = decoder->gif;

	decoder->width = MAX(gif->SWidth, gif->Image.Left + gif->Image.Width);
	decoder->height = MAX(gif->SHeight, gif->Image.Top + gif->Image.Height);
	image_check_size(decoder->image, decoder->width, decoder->height, HELD_MEGAPIXELS);
	decoder->canvas = allocate(decoder->width * decoder->height, sizeof(struct pixel));
	raster_fit(&decoder->image->raster, decoder->width, decoder->height, UPRIGHT);
}

/* Where a pixel of the patch is on the canvas, or NULL if it is outside. */
static struct pixel *locate(const struct decoder *decoder, unsigned int x, unsigned int y)
{
	x += decoder->gif->Image.Left;
	y += decoder->gif->Image.Top;
	if (x >= decoder->width || y >= decoder->height)
		return NULL;
	return decoder->canvas + y * decoder->width + x;
}

static void paint_row(struct decoder *decoder, unsigned int y, GifPixelType *row)
{
	const GifImageDesc *patch = &decoder->gif->Image;
	const ColorMapObject *palette = patch->ColorMap ?: decoder->gif->SColorMap;

	if (!palette)
		image_fail(decoder->image, "it has no palette");
	check(decoder, DGifGetLine(decoder->gif, row, patch->Width));
	for (int x = 0; x < patch->Width; x++) {
		const GifColorType *color = &palette->Colors[MIN(row[x], palette->ColorCount - 1)];
		struct pixel *pixel = locate(decoder, x, y);

		if (!pixel || row[x] == decoder->control.TransparentColor)
			continue;
		pixel->gray = luminance(color->Red, color->Green, color->Blue);
		pixel->alpha = OPAQUE;
	}
}

static void paint_patch(struct decoder *decoder)
{
	static const struct pass interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { } };
	static const struct pass plain[] = { { 0, 1 }, { } };
	const GifImageDesc *patch = &decoder->gif->Image;
	GifPixelType *row = allocate(patch->Width, sizeof(*row));

	for (const struct pass *pass = patch->Interlace ? interlaced : plain; pass->step; pass++)
		for (int y = pass->first; y < patch->Height; y += pass->step)
			paint_row(decoder, y, row);
	free(row);
}

static void erase_patch(struct decoder *decoder)
{
	const GifImageDesc *patch = &decoder->gif->Image;

	for (int y = 0; y < patch->Height; y++)
		for (int x = 0; x < patch->Width && locate(decoder, x, y); x++)
			locate(decoder, x, y)->alpha = 0;
}

/* Returns whether the next frame is wanted. */
static bool read_frame(struct decoder *decoder)
{
	const GifImageDesc *patch = &decoder->gif->Image;
	struct image *image = decoder->image;
	struct pixel *previous = NULL;
	bool go_on;

	check(decoder, DGifGetImageHeader(decoder->gif));
	image_check_size(image, patch->Width, patch->Height, HELD_MEGAPIXELS);
	if (!decoder->canvas)
		make_canvas(decoder);
	if (decoder->control.DisposalMode == DISPOSE_PREVIOUS) {
		size_t size = decoder->width * decoder->height * sizeof(*previous);

		previous = memcpy(allocate(1, size), decoder->canvas, size);
	}

	paint_patch(decoder);
	raster_add_all(&image->raster, decoder->width, decoder->height,
		       (uint8_t *)decoder->canvas, GRAY_ALPHA);
	go_on = image_end_frame(image, decoder->control.DelayTime * MS_PER_TICK);

	if (previous) {
		free(decoder->canvas);
		decoder->canvas = previous;
	} else if (decoder->control.DisposalMode == DISPOSE_BACKGROUND) {
		erase_patch(decoder);
	}
	decoder->control = no_control;
	return go_on;
}

static bool skip_frame(struct decoder *decoder)
{
	GifByteType *block;
	int code_size;

	check(decoder, DGifGetImageHeader(decoder->gif));
	check(decoder, DGifGetCode(decoder->gif, &code_size, &block));
	while (block)
		check(decoder, DGifGetCodeNext(decoder->gif, &block));
	return true;
}

/* Goes through the file while @take_frame returns true. Returns whether it met the end marker. */
static bool read_records(struct image *image, bool (*take_frame)(struct decoder *decoder))
{
	struct decoder decoder = { .image = image, .control = no_control };
	GifRecordType type = UNDEFINED_RECORD_TYPE;
	bool has_frame = false;
	int error;

	rewind(image->file);
	decoder.gif = DGifOpen(image->file, read_bytes, &error);
	if (!decoder.gif)
		fail(image, error);

	while (DGifGetRecordType(decoder.gif, &type) == GIF_OK && type != TERMINATE_RECORD_TYPE) {
		has_frame |= type == IMAGE_DESC_RECORD_TYPE;
		if (type == EXTENSION_RECORD_TYPE)
			read_extension(&decoder);
		else if (!take_frame(&decoder))
			break;
	}
	if (!has_frame)
		fail(image, decoder.gif->Error ?: D_GIF_ERR_NO_IMAG_DSCR);
	free(decoder.canvas);
	DGifCloseFile(decoder.gif, &error);
	return type == TERMINATE_RECORD_TYPE;
}

/* A file that ends inside a frame is refused at once, even if only its first is wanted. */
void decode_gif(struct image *image)
{
	if (!image->checked) {
		FILE *copy = fmemopen(image_bytes(image), image->size, "r");

		if (!copy)
			out_of_memory();
		fclose(image->file);
		image->file = copy;
	}
	if (!image->checked && !read_records(image, skip_frame))
		warnx("%s: it has no end marker, so frames may be missing", image->path);
	image->checked = true;
	read_records(image, read_frame);
}
