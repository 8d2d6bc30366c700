# SPDX-License-Identifier: GPL-2.0-only
"""What `glcdctl text` makes of its input, and of fonts."""
import gzip
import io
import os
import re
import subprocess

from PIL import Image, ImageDraw, ImageFont

from tool import END, MIDDLE, REFUSING, TOOL, assert_close, assert_refused, cases
from typesetting import (DEJAVU, FIXED, OVERFLOWED, UNIFONT, draw, font_file, installed, rows, run,
                         typeset)


@cases({name: (name,) for name in ("4x6", "5x7", "5x8", "6x10")})
def test_text_has_the_glyphs_of(name):
    text = "".join(map(chr, range(33, 127))) + " äßéñ°±µ€─│"
    for kind, line in ("", text + "ЖизньїЂΩλάłőřș"), ("-whole", text + "ЖизньΩλł▁▄▌█≠"):
        got = typeset(line, font=TOOL / f"fonts/{name}{kind}.psf", size=(720, 10))
        assert_close(got, draw([(0, 0, line)], name, (720, 10)))


@cases({
    "lines": ("a\n\n  b\n", "a||  b"),
    "at a space": ("one two three four", "one two|three four"),
    "a full row once": ("0123456789\nx", "0123456789|x"),
    "without the spaces at the break": ("0123456789   x", "0123456789|x"),
    "a long word": ("a 0123456789abc", "a|0123456789|abc"),
    "an indented long word": ("  0123456789", "  01234567|89"),
    "not at a no-break space": ("now at 21\xa0°C", "now at|21 °C"),
    "by characters": ("ääääääääääö", "ääääääääää|ö"),
    "a tab": ("a\tb\tc", "a       b|c"),
    "blank lines at the end": ("a\nb\nc\n\n \n", "a|b|c"),
    "nothing": ("", ""),
})
def test_text_wraps(text, wanted):
    assert_close(typeset(text), rows(wanted))


@cases({
    "windows": ("\ufeffa\r\n\r\nb\r\n", "a||b"),
    "carriage returns": ("10%\r20%", "10%|20%"),
    "blank lines between them": ("a\r\rb", "a||b"),
    "a surrogate": (b"a\xed\xa0\x80b", "a\ufffdb"),
    "controls": ("a\b\a\0\x0c\x7f\x9bb", "ab"),
    "colours": ("\033[1;31mred\033[0m \033(Bok", "red ok"),
    "cursor moves": ("a\n\033[2J\033[H\033[?25l\033cb", "a|b"),
    "a link": ("\033]8;;file:///é\033\\a\033]8;;\ab", "ab"),
    "a sequence without its end": ("\033]0;title\na\033[1\nb", "|a|b"),
    "latin-1": (b"caf\xe9 \xb0C", "caf\ufffd \ufffdC"),
    "a cut character": (b"a\xe2\x82", "a\ufffd"),
    "an overlong escape": (b"\xc0\x9b[m", "\ufffd[m"),
    "a raised digit": ("10⁴", "10⁴"),
    "accents of their own": ("e\u0301 =\u0338 и\u0306", "é ≠ й"),
    "other spaces and line ends": ("1\u202fPM\u2028x", "1 PM|x"),
    "marks without width": ("a\u200b\u202e\ufe0fb", "ab"),
})
def test_text_filters(text, wanted):
    assert_close(typeset(text), rows(wanted))


def test_an_accent_with_no_composed_form_goes_on_its_letter():
    wanted = draw([(0, 0, "xy"), (0, 0, "\u0304")], "6x10")
    assert_close(typeset("x\u0304y", font=TOOL / "fonts/6x10-whole.psf"), wanted)


def test_says_once_what_to_install():
    result = run("日 本")
    assert_refused(result, "U+65E5: for most characters, sudo apt install fonts-unifont", status=0)
    assert_close(Image.open(io.BytesIO(result.stdout)), rows("\ufffd \ufffd"))


def outlines(image, path, size, placed, mode="1"):
    """Add each (x, baseline, text), a character at a time."""
    font = ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)
    pen = ImageDraw.Draw(image)
    pen.fontmode = mode
    for x, y, text in placed:
        for character in text:
            pen.text((x, y), character, 255, font, anchor="ls")
            x += font.getlength(character, mode)
    return image


@cases({locale: (locale,) for locale in ("C", "C.UTF-8", "ja_JP.UTF-8")})
def test_chinese_has_its_own_size_and_wraps_anywhere(locale):
    """The comma takes the character before it to the next row."""
    size, env = (60, 40), installed(DEJAVU, UNIFONT) | {"LC_ALL": locale}
    wanted = outlines(draw([(0, 7, "a"), (0, 32, "b")], size=size), UNIFONT, 16,
                      [(5, 14, "你好"), (0, 30, "啊，世")])
    assert_close(typeset("a你好啊，世\nb", size=size, env=env), wanted)


@cases({"chinese": ("日", "U+65E5 is too high for this row: give it 16 pixels"),
        "an emoji": ("🎵", "no font has U+1F3B5")})
def test_a_character_that_is_too_high_is_marked(character, reason):
    result = run(f"ag {character} b", size=(52, 10), env=installed(DEJAVU, UNIFONT))
    assert_refused(result, reason, status=0)
    assert_close(Image.open(io.BytesIO(result.stdout)),
                 draw([(0, 0, "ag \ufffd b")], size=(52, 10)))


def test_a_character_that_can_shrink_leaves_its_row_whole():
    options = dict(font=TOOL / "fonts/6x10-whole.psf", size=(52, 10),
                   env=installed(DEJAVU, UNIFONT))
    got = typeset("Ag 😀", **options)
    assert got.crop((18, 0, 52, 10)).getbbox()
    got.paste(0, (18, 0, 52, 10))
    assert_close(got, draw([(0, 0, "Ag")], "6x10", (52, 10)))


def test_latin_text_does_not_start_fontconfig():
    """It would complain of its missing file."""
    assert_close(typeset("café", env=os.environ | {"FONTCONFIG_FILE": "/missing"}), rows("café"))


@cases({"mono": (0, "1"), "grey": (1, "L")})
def test_outlines_have_their_own_widths(gray, mode):
    wanted = outlines(Image.new("L", (60, 40)), DEJAVU, 20, [(0, 16, "Hill 1"), (0, 36, "mm")],
                      mode)
    assert_close(typeset("Hill 1 mm", font=DEJAVU, size=(60, 40), font_size=20, gray=gray), wanted)


@cases({"bdf": ("pcf2bdf",), "pcf": ("zcat",), "pcf.gz": ("cat",)})
def test_text_takes_a_bitmap_font(convert):
    data = subprocess.check_output([convert, "/usr/share/fonts/X11/misc/5x8.pcf.gz"])
    assert_close(typeset("Жук bug", font=font_file(data)), rows("Жук bug"))


def bdf(registry, encoding):
    """5x8, with another name for its codes."""
    data = subprocess.check_output(["pcf2bdf", "/usr/share/fonts/X11/misc/5x8.pcf.gz"], text=True)
    return data.replace('"ISO10646"', f'"{registry}"').replace('ENCODING "1"',
                                                               f'ENCODING "{encoding}"')


@cases({"latin-2": ("ISO8859", "2", "10:ń", "10:ñ"), "windows": ("microsoft", "cp1251", "ж", "æ"),
        "codes of its own": ("Misc", "FontSpecific", "10:ñ", "10:ñ")})
def test_a_font_need_not_be_for_unicode(registry, encoding, text, wanted):
    assert_close(typeset(text, font=font_file(bdf(registry, encoding).encode())), rows(wanted))


def test_a_damaged_font_has_its_fault_named():
    font = font_file(re.sub(r"(?m)^CHARS .*\n", "", bdf("ISO10646", "1")).encode())
    assert_refused(run("a", font=font, env=REFUSING), "`CHARS' field missing")


def test_a_bitmap_font_has_its_own_size_only():
    assert_close(typeset("a", font_size=8), rows("a"))
    assert_refused(run("a", font_size=16, env=REFUSING), "not scalable, and its nearest size is 8")


def test_text_keeps_its_start_and_follow_its_end():
    text = "1\n2\n3\n4 and a half\n"
    assert_close(typeset(text, OVERFLOWED), rows("1|2|3…"))
    assert_close(typeset(text, follow=1), rows("3|4 and a|half"))
    assert_close(typeset("a" + "\n" * 99 + "b", follow=1), rows("||b"))


@cases({
    "an address": ("192.168.1.105", 0, "192.168.1…"),
    "a long word after a short one": ("Intro Supercalifragilistic", 0, "Intro Sup…"),
    "a full row": ("0123456789\nx", 0, "012345678…"),
    "an empty row": ("\nx", 0, "…"),
    "the start of a followed line": ("192.168.1.105", 1, "…168.1.105"),
})
def test_what_is_left_out_is_marked(text, follow, wanted):
    got = typeset(text, 0 if follow else OVERFLOWED, size=(52, 8), follow=follow)
    assert_close(got, draw([(0, 0, wanted)], size=(52, 8)))


@cases({
    "at its start": (0, [(0, 0, "a long title")]),
    "on its way": (7, [(-7, 0, "a long title")]),
    "with its start after its end": (50, [(-50, 0, "a long title"), (27, 0, "a long title")]),
})
def test_a_long_line_moves_and_a_short_one_does_not(moved, placed):
    assert_close(typeset("a long title\nshort", moved=moved), draw([*placed, (0, 8, "short")]))


def test_a_followed_line_that_moves_replaces_the_last():
    assert_close(typeset("x" * 9000 + "\none\ntwo\n", follow=1, moved=0), rows("two"))
    assert_close(typeset("one\n\n", follow=1, moved=0), rows(""))


@cases({"words": ("word " * 200000,), "marks": ("a" + "\u0301\u200d" * 200000,),
        "every chinese character": ("".join(map(chr, range(0x4e00, 0x9fa0))),)})
def test_a_flood_takes_little_memory(text):
    env = installed(DEJAVU, UNIFONT) | {"ASAN_OPTIONS": "quarantine_size_mb=1:hard_rss_limit_mb=90"}
    options = dict(font=UNIFONT, font_size=64, size=(128, 64), follow=1, env=env)
    assert_close(typeset(text + "\nend", **options), typeset("end", **options))


@cases({
    "centre": (MIDDLE, [(8, 5, "one two"), (13, 13, "three")]),
    "end": (END, [(17, 10, "one two"), (27, 18, "three")]),
})
def test_text_aligns(where, placed):
    assert_close(typeset("one two three ", align=where, valign=where), draw(placed))


def test_text_scales():
    wanted = rows("one two|three").resize((156, 78), Image.NEAREST)
    assert_close(typeset("one two three", size=(156, 78), scale=3), wanted)
    assert_refused(run("a", scale=4, env=REFUSING), "20x32 pixels does not fit on 52x26")


def test_text_takes_a_packed_psf1_font():
    table = "a\uffffé\ufffeb\u0301\uffff \uffff".encode("utf-16-le")
    font = font_file(gzip.compress(b"\x36\x04\x02\x01\x80\x03" + bytes(254) + table))
    result = run("aéb", font=font, size=(24, 1))
    assert_refused(result, "no font has U+0062", status=0)
    got = Image.open(io.BytesIO(result.stdout)).tobytes()
    assert [x for x in range(24) if got[x]] == [0, 14, 15, 16, 18, 20], "dots stand in for b"


def test_text_refuses_a_bad_font():
    for data in b"", b"no font", b"no font\n" * 100:
        assert_refused(run("a", font=font_file(data), env=REFUSING), "not a PSF, BDF, PCF, OTB")
    cut = font_file(FIXED.read_bytes()[:500])
    assert_refused(run("a", font=cut, env=REFUSING), "not a whole PSF font")
