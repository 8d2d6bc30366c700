# SPDX-License-Identifier: GPL-2.0-only
"""What `glcdctl show` makes of image files, and its command line. Needs no panel."""
import io
import os
import pathlib
import random
import struct
import subprocess
import sys
import tempfile
import traceback
import zlib

from PIL import Image, ImageChops, ImageOps, ImageStat

HERE = pathlib.Path(__file__).parent
TMP = tempfile.TemporaryDirectory()
AUTO = -1
CASES = []


def cases(table):
    """Register the function once for each entry: a name and its arguments."""
    def register(function):
        for name, args in table.items():
            CASES.append((f"{function.__name__} {name}".strip(), function, args))
    return register


case = cases({"": ()})


def encode(image, kind, **options):
    out = io.BytesIO()
    image.save(out, kind, **options)
    return out.getvalue()


def run(path, size=(64, 32), levels=256, diffuse=1, background=AUTO, stdin=None, env=None):
    args = [HERE / "render", path, *size, levels, diffuse, background]
    return subprocess.run([str(a) for a in args], input=stdin, capture_output=True, timeout=60,
                          env=env)


def render(data, name="image", **options):
    path = pathlib.Path(TMP.name, name)
    path.write_bytes(data if isinstance(data, bytes) else encode(data, "PNG"))
    result = run(path, **options)
    assert (result.returncode, result.stderr) == (0, b""), result.stderr
    return Image.open(io.BytesIO(result.stdout))


def assert_close(got, wanted, tolerance=0):
    assert got.size == wanted.size
    worst = ImageChops.difference(got, wanted).getextrema()[1]
    assert worst <= tolerance, f"a pixel is off by {worst}"


def assert_refused(result, reason, status=1):
    lines = result.stderr.decode().splitlines()
    assert result.returncode == status and len(lines) == 1 and reason in lines[0], result


def blocks(mode, values):
    """Eight blocks of 16x16, so that JPEG is nearly exact too."""
    image = Image.new(mode, (4, 2))
    image.putdata(values)
    return image.resize((64, 32), Image.NEAREST)


def png_chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def png_claiming(width, height):
    header = png_chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return PNG[:8] + header + PNG[33:]


def gm(*args):
    """For the variants that Pillow cannot write."""
    return subprocess.run(["gm", "convert", "png:-", *args], input=PNG, stdout=subprocess.PIPE,
                          check=True).stdout


def ascii_pnm(header, values):
    return (header + "\n" + " ".join(map(str, values)) + "\n").encode()


COLOUR = blocks("RGB", [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255),
                        (0, 0, 0), (128, 128, 128), (255, 255, 0), (10, 100, 200)])
GRAY = blocks("L", [77, 149, 29, 255, 0, 128, 226, 84])  # (77 R + 150 G + 29 B) / 256
MONO = blocks("L", [255, 0, 0, 255, 0, 0, 255, 255])
PALETTE = COLOUR.quantize(8)
PNG = encode(COLOUR, "PNG")
JPEG = encode(COLOUR, "JPEG", quality=98, subsampling=0)
GRAY16 = b"".join(bytes((v, 128)) for v in GRAY.tobytes())


@cases({
    "png rgb": (PNG,),
    "png rgba": (encode(COLOUR.convert("RGBA"), "PNG"),),
    "png palette": (encode(PALETTE, "PNG", bits=4),),
    "png gray": (encode(GRAY, "PNG"),),
    "png 1-bit": (encode(MONO.convert("1"), "PNG"), MONO, 0),
    "png 16-bit gray": (encode(Image.frombytes("I", (64, 32), GRAY16, "raw", "I;16B"), "PNG"),),
    "png 16-bit rgb": (gm("png48:-"),),
    "png interlaced": (gm("-interlace", "line", "png24:-"),),
    "png with a bad profile": (encode(COLOUR, "PNG", icc_profile=b"not a profile"),),
    "jpeg": (JPEG, GRAY, 3),
    "jpeg with a trailer": (JPEG + b"a phone's motion clip", GRAY, 3),
    "jpeg progressive": (encode(COLOUR, "JPEG", quality=98, subsampling=0, progressive=True),
                         GRAY, 3),
    "jpeg gray": (encode(GRAY, "JPEG", quality=98),),
    "jpeg cmyk": (encode(COLOUR.convert("CMYK"), "JPEG", quality=98), GRAY, 3),
    "bmp 24-bit": (encode(COLOUR, "BMP"),),
    "bmp 32-bit": (encode(COLOUR.convert("RGBA"), "BMP"),),
    "bmp palette": (encode(PALETTE, "BMP"),),
    "bmp rle": (gm("-type", "palette", "-compress", "rle", "bmp3:-"),),
    "bmp 1-bit": (encode(MONO.convert("1"), "BMP"), MONO, 0),
    "pbm ascii": (ascii_pnm("P1\n64 32", (int(not v) for v in MONO.tobytes())), MONO, 0),
    "pgm ascii": (ascii_pnm("P2\r\n# from GIMP\r\n64 32\r\n255\r", GRAY.tobytes()), GRAY, 0),
    "pgm from notepad": (b"\xef\xbb\xbf" + ascii_pnm("P2 64 32 255", GRAY.tobytes())[:-1],),
    "ppm ascii": (ascii_pnm("P3 64 32 1020", (v * 4 for v in COLOUR.tobytes())),),
    "pbm binary": (encode(MONO.convert("1"), "PPM"), MONO, 0),
    "pgm binary": (encode(GRAY, "PPM"), GRAY, 0),
    "pgm 16-bit": (b"P5 64 32 65535\n" + GRAY16,),
    "ppm binary": (encode(COLOUR, "PPM"),),
})
def reads(data, wanted=GRAY, tolerance=1):
    assert_close(render(data), wanted, tolerance)


@case
def reads_by_content_whatever_the_name():
    assert_close(render(PNG, name="text:a b%d[1].jpg"), GRAY, 1)
    assert_close(Image.open(io.BytesIO(run("-", stdin=PNG).stdout)), GRAY, 1)


@cases({str(n): (n,) for n in range(1, 9)})
def obeys_exif_orientation(orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    data = encode(GRAY, "JPEG", quality=98, exif=exif.tobytes())
    wanted = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    assert_close(render(data, size=wanted.size), wanted, 1)


@cases({
    "light on black": (255, AUTO, [255, 128, 0]),
    "dark on white": (0, AUTO, [0, 127, 255]),
    "on the chosen background": (100, 0, [100, 50, 0]),
})
def blends_alpha(ink, background, wanted):
    image = Image.frombytes("LA", (3, 1), bytes([ink, 255, ink, 128, 200, 0]))
    got = render(image, size=(5, 1), background=background)
    assert list(got.tobytes()) == [wanted[2], *wanted, wanted[2]], list(got.tobytes())


@case
def blends_a_transparent_palette_entry():
    image = Image.frombytes("P", (2, 1), b"\0\1")
    image.putpalette([200, 200, 200, 90, 90, 90])
    assert render(encode(image, "PNG", transparency=1), size=(2, 1)).tobytes() == b"\xc8\0"


@cases({
    "wide": ((1000, 250), (0, 8, 64, 24)),
    "tall": ((300, 600), (24, 0, 40, 32)),
    "small": ((10, 10), (16, 0, 48, 32)),
    "one pixel": ((1, 1), (16, 0, 48, 32)),
    "the longest line": ((32768, 1), (0, 15, 64, 16)),
})
def fits_and_centres(size, box):
    wanted = Image.new("L", (64, 32))
    wanted.paste(255, box)
    assert_close(render(Image.new("L", size, 255)), wanted)


@case
def scales_a_photo_down():
    photo = GRAY.resize((4000, 2000), Image.BICUBIC)
    assert_close(render(encode(photo, "JPEG")), photo.resize((64, 32), Image.LANCZOS), 4)


@case
def averages_fine_detail():
    stripes = Image.frombytes("L", (640, 320), b"\0\xff" * 320 * 320)
    assert_close(render(stripes), Image.new("L", (64, 32), 128), 6)


@case
def keeps_pixel_art_sharp():
    assert_close(render(MONO.resize((4, 2), Image.NEAREST)), MONO)


@cases({f"{n} levels": (n,) for n in (2, 4, 32)})
def diffusion_keeps_brightness(levels):
    ramp = blocks("L", [20, 50, 70, 100, 128, 160, 200, 235]).resize((256, 128), Image.NEAREST)
    got = render(ramp, size=ramp.size, levels=levels)
    assert set(got.tobytes()) <= {round(n * 255 / (levels - 1)) for n in range(levels)}
    assert_close(got.reduce(64), ramp.reduce(64), 1 + 4 // (levels - 1))


@case
def diffusion_leaves_black_and_white_clean():
    noise = Image.frombytes("L", (32, 32), random.Random(1).randbytes(1024))
    for background in 0, 255:
        got = render(noise, levels=2, background=background)
        assert abs(ImageStat.Stat(got.crop((16, 0, 48, 32))).mean[0] - 128) < 8
        got.paste(background, (16, 0, 48, 32))
        assert got.getextrema() == (background, background)


@case
def without_diffusion_takes_the_nearest_level():
    assert_close(render(GRAY, levels=4, diffuse=0), blocks("L", [85, 170, 0, 255, 0, 170, 255, 85]))


@cases({
    "empty": (b"", "empty"),
    "text": (b"hello, panel\n", "not a PNG, JPEG, BMP or PNM"),
    "gif": (encode(PALETTE, "GIF"), "not a PNG, JPEG, BMP or PNM"),
    "too wide": (png_claiming(32769, 1), "32769x1 is too large"),
    "too many pixels": (png_claiming(8001, 8000), "64 megapixels"),
    "no pixels": (b"P5 0 0 255\n", "cannot read"),
    "cut png": (PNG[:-40], "cannot read"),
    "cut jpeg": (JPEG[:-30], "cannot read"),
    "cut bmp": (encode(COLOUR, "BMP")[:-500], "cannot read"),
    "cut ppm": (encode(COLOUR, "PPM")[:-500], "cannot read"),
    "cut ascii pgm": (ascii_pnm("P2 64 32 255", GRAY.tobytes()[:-100]), "cannot read"),
    "damaged png": (PNG[:50] + b"damage" + PNG[56:], "cannot read"),
})
def refuses(data, reason):
    # A refusal exits without freeing, which some compilers' leak checks see.
    env = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}
    assert_refused(run("-", stdin=data, env=env), reason)


@case
def refuses_what_is_no_file():
    assert_refused(run(HERE / "missing.png"), "missing.png: No such file")
    assert_refused(run(HERE), "Is a directory")


def glcdctl(*args):
    return subprocess.run([HERE / "../../tools/glcdctl/glcdctl", *args], capture_output=True, timeout=60)


@cases({line or "nothing": (line, reason) for line, reason in {
    "": "no command",
    "draw": "unknown command 'draw'",
    "show": "usage: glcdctl show IMAGE",
    "set invert": "usage: glcdctl set NAME VALUE",
    "list --keep": "list does not take --keep",
    "list --colour": "--colour",
    "show a -t 0": "above 0",
    "show a -t 5s": "not '5s'",
    "show a -t nan": "not 'nan'",
    "show a -k -t 1": "not both",
    "show a -b red": "black or white",
    "test bars": "frame, diagonals, chips and grays",
    "console --tty 64": "1 to 63",
}.items()})
def explains_misuse(line, reason):
    assert_refused(glcdctl(*line.split()), reason, status=2)


@case
def has_the_changelogs_version():
    version = glcdctl("--version").stdout.decode().split()[1]
    assert (HERE / "../../debian/changelog").read_text().startswith(f"glcd ({version}) ")


@case
def manual_has_every_option_of_the_help():
    options = [w for w in glcdctl("--help").stdout.decode().split() if w.startswith("--")]
    manual = (HERE / "../../tools/glcdctl/glcdctl.1").read_text().replace("\\-", "-")
    assert options and not [option for option in options if option not in manual]


def main():
    failed = False
    for name, function, args in CASES:
        name = "glcdctl " + name.replace("_", " ")
        try:
            function(*args)
            print("ok", name)
        except Exception:
            failed = True
            print("not ok", name)
            print("# " + traceback.format_exc(-1).strip().replace("\n", "\n# "))
    return failed


sys.exit(main())
