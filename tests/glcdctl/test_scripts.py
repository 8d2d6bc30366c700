# SPDX-License-Identifier: GPL-2.0-only
"""Writing systems. Pillow orders and shapes what is wanted, through Raqm."""
import io
import subprocess

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from tool import TOOL, assert_close, assert_refused, cases
from typesetting import DEJAVU, UNIFONT, draw, installed, run, typeset

LOHIT = "/usr/share/fonts/truetype/lohit-devanagari/Lohit-Devanagari.ttf"
LOMA = "/usr/share/fonts/opentype/tlwg/Loma.otf"
AS_READ = 3
LARGE = 64


def ink(image):
    return image.crop(image.getbbox())


def pillow(text, path, size, layout=ImageFont.Layout.RAQM, mode="L"):
    image = Image.new("L", (40 * size, 3 * size))
    pen = ImageDraw.Draw(image)
    pen.fontmode = mode
    pen.text((size, size), text, 255, ImageFont.truetype(path, size, layout_engine=layout))
    return ink(image)


def overlap(one, other):
    """The share of the ink that they have in common. Widths may be rounded differently."""
    a, b = (np.array(image.resize(one.size), int) for image in (one, other))
    return np.minimum(a, b).sum() / np.maximum(a, b).sum()


@cases({"arabic": ("فيروز (لا) 12", DEJAVU), "hebrew with vowels": ("שָׁלוֹם עוֹלָם", DEJAVU),
        "hindi": ("अरिजीत क्या द्वि", LOHIT), "thai": ("น้ำปี่ ฟ้า ที่", LOMA)})
def test_is_shaped_as_by_pillow(text, font):
    got = ink(typeset(text, font=font, font_size=LARGE, size=(900, 150), gray=1))
    shaped, unshaped = (overlap(got, pillow(text, font, LARGE, layout))
                        for layout in (ImageFont.Layout.RAQM, ImageFont.Layout.BASIC))
    assert shaped > max(0.8, unshaped + 0.1)


@cases({"hebrew in latin": ("ab אבג 12 דה cd",), "latin in hebrew": ("אבג (ab cd) 12 דה!",),
        "a mark of direction": ("\u200fab אב!",)})
def test_is_ordered_as_by_pillow(text):
    assert_close(ink(typeset(text, font=UNIFONT, size=(300, 16))),
                 pillow(text, UNIFONT, 16, mode="1"))


def test_arabic_is_joined_in_a_font_with_no_rules():
    """Pillow is no guide here, since it gets HarfBuzz's wrong ligatures."""
    forms = "\ufeaf\ufeed\ufeae\ufef4\ufed3"
    assert_close(ink(typeset("فيروز", font=UNIFONT, size=(300, 16))),
                 pillow(forms, UNIFONT, 16, ImageFont.Layout.BASIC, "1"))


def test_rows_from_the_right_are_in_order_and_end_at_the_left():
    got = typeset("אחת שתיים שלוש ארבע חמש שש שבע שמונה", 3, align=AS_READ)
    assert_close(got, draw([(7, 0, "אחת שתיים"[::-1]), (7, 8, "שלוש ארבע"[::-1]),
                            (1, 16, "…" + "חמש שש שב"[::-1])]))


def test_a_line_from_the_right_moves_to_the_right():
    text = "אחת שתיים שלוש"
    assert_close(typeset(text, moved=3), draw([(52 - 70 + 3, 0, text[::-1])]))


def test_thai_wraps_between_its_words():
    options = dict(font=LOMA, size=(70, 60))
    assert_close(typeset("ภาษาไทยสวัสดี", **options), typeset("ภาษาไทย\nสวัสดี", **options))


@cases({"hindi": ("कि", LOHIT), "thai": ("พี่", LOMA), "arabic": ("كيف", DEJAVU),
        "vietnamese": ("Nỗi nhớ ở biển", UNIFONT)})
def test_takes_the_installed_font_that_is_legible(text, font):
    options = dict(size=(128, 32), env=installed(DEJAVU, UNIFONT, LOHIT, LOMA))
    assert_close(ink(typeset(text, **options)), ink(typeset(text, font=font, **options)))


@cases({"hindi": ("कि",), "thai": ("พี่",)})
def test_names_the_package_for_a_script_that_no_font_shapes(text):
    result = run(text, env=installed(DEJAVU, UNIFONT))
    assert_refused(result, "sudo apt install fonts-noto-core", status=0)
    assert Image.open(io.BytesIO(result.stdout)).getbbox()


def test_the_program_itself_needs_no_heavy_library():
    needed = subprocess.check_output(["ldd", TOOL / "glcdctl"], text=True)
    assert "libpng" in needed
    assert not [name for name in ("harfbuzz", "fribidi", "freetype", "tiff") if name in needed]
