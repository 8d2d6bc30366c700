# SPDX-License-Identifier: GPL-2.0-only
"""Running what `glcdctl text` does. Pillow draws what is wanted, from the X11 originals."""
import functools
import gzip
import io
import os
import pathlib
import shutil
import subprocess
import tempfile

from PIL import Image, ImageDraw, ImageFont

from tool import HERE, START, TMP, TOOL

OVERFLOWED = 3
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
FIXED = TOOL / "fonts/5x8-whole.psf"


@functools.cache
def installed(*fonts):
    """An environment in which fontconfig knows only these."""
    folder = pathlib.Path(tempfile.mkdtemp(dir=TMP.name))
    for font in fonts:
        shutil.copy(font, folder)
    (folder / "conf").write_text(f"<fontconfig><dir>{folder}</dir><cachedir>{folder}.cache"
                                 "</cachedir></fontconfig>")
    return os.environ | {"FONTCONFIG_FILE": str(folder / "conf")}


def run(text, font=FIXED, size=(52, 26), scale=1, align=START, valign=START, follow=0,
        font_size=0, gray=0, moved=-1, env=None):
    """The default size holds 10 columns and 3 rows."""
    args = [HERE / "typeset", font, *size, scale, align, valign, follow, font_size, gray, moved]
    return subprocess.run([str(a) for a in args], capture_output=True, timeout=60,
                          env=env or installed(),
                          input=text if isinstance(text, bytes) else text.encode())


def typeset(text, status=0, **options):
    result = run(text, **options)
    assert (result.returncode, result.stderr) == (status, b""), result
    return Image.open(io.BytesIO(result.stdout))


def draw(placed, name="5x8", size=(52, 26)):
    """Draw each (x, y, text). Our three dots are the same in every font."""
    height = int(name.split("x")[1])
    pcf = gzip.open(f"/usr/share/fonts/X11/misc/{name}.pcf.gz")
    font = ImageFont.truetype(pcf, height, layout_engine=ImageFont.Layout.BASIC)
    image = Image.new("L", size)
    for x, y, text in placed:
        before, dots, after = text.partition("…")
        ImageDraw.Draw(image).text((x, y), before, 255, font)
        if dots:
            x += font.getlength(before)
            ImageDraw.Draw(image).point([(x + n, y + font.getmetrics()[0] - 1) for n in (0, 2, 4)],
                                        255)
            ImageDraw.Draw(image).text((x + 6, y), after, 255, font)
    return image


def rows(lines):
    return draw((0, 8 * row, line) for row, line in enumerate(lines.split("|")))


def font_file(data):
    path = pathlib.Path(TMP.name, "font")
    path.write_bytes(data)
    return path
