# SPDX-License-Identifier: GPL-2.0-only
"""Every glcdctl command, and the udev rules, on two panels beside a main screen."""

import struct

import numpy as np
import pytest
from PIL import Image

import glcdctl_guest
from fdtree import Node
from glcdctl_guest import PACKAGES, SOURCE
from guest import TOP
from machine import boot

FRONT, SIDE = 0, 1
DOTS = np.random.default_rng(1).integers(0, 2, (64, 128), np.uint8)
GREYS = np.random.default_rng(2).integers(0, 32, (160, 240), np.uint8)


def add_main_screen(tree):
    """An fb0 that is no panel, in the memory that the Pi keeps for its GPU."""
    cells = {"reg": (0x3d000000, 640 * 480), "width": (320,), "height": (240,), "stride": (640,)}
    tree.children.append(Node("framebuffer@3d000000", {
        "compatible": b"simple-framebuffer\0", "format": b"r5g6b5\0",
        **{name: struct.pack(f">{len(values)}I", *values) for name, values in cells.items()}}))


@pytest.fixture(scope="module")
def pi(tmp_path_factory):
    home = tmp_path_factory.mktemp("glcdctl")
    Image.fromarray(DOTS * 255).save(home / "dots.png")
    Image.fromarray((GREYS * (255 / 31)).round().astype(np.uint8)).save(home / "greys.bmp")
    Image.new("L", (500, 500), 64).save(home / "dim.jpg")
    (home / "passwd").write_text("user:x:1000:1000::/:/bin/sh\n")
    files = {**glcdctl_guest.files(home), "etc/passwd": home / "passwd",
             "etc/udev/rules.d/60-glcd.rules": TOP / "tools/install/60-glcd.rules",
             **{name: home / name for name in ("dots.png", "greys.bmp", "dim.jpg")}}
    with boot("glcd-ks0108,label=front", "glcd-st7529-spi,label=side,fbdev-bpp=16", files=files,
              packages=PACKAGES, programs=["bin/setfont", "bin/udevadm"], start=False,
              edit=add_main_screen) as machine:
        refused(machine, "glcdctl list", "no panel found")
        machine.run("ln -s udevadm /bin/udevd && udevd --daemon --resolve-names=never")
        machine.start_panels()
        yield machine
        assert [glass.rule for glass in machine.glass if glass.errors] == []


def refused(pi, command, reason):
    status, output = pi.attempt(command)
    assert status == 1 and reason in output and "\n" not in output, output


def glass(pi, panel=FRONT):
    pi.settle()
    return pi.glass[panel].pixels


def start(pi, command, word):
    """Run it in the background until it has printed the word."""
    pi.run(f"glcdctl {command} >/tmp/said 2>&1 & await grep -q {word} /tmp/said")


def test_list(pi):
    listed = {block.split()[0]: dict(line.split(None, 1) for line in block.splitlines()[1:])
              for block in pi.run("su user -c 'glcdctl list'").split("\n\n")}
    assert set(listed) == {"front", "side"}
    assert listed["side"].items() >= {
        "card": f"/dev/dri/card{pi.number('card', SIDE)}", "fb": f"/dev/fb{pi.number('fb', SIDE)}",
        "device": "spi0.0", "size": "240x160", "controller": "st7529", "bus": "spi",
        "levels": "32", "state": "on", "bytes_sent": str(pi.glass[SIDE].bytes)}.items()
    assert listed["front"]["size"] == "128x64" and "contrast" not in listed["front"]


def test_udev_names(pi):
    pi.run("udevadm settle")
    for panel, label, path in (FRONT, "front", "glcd-ks0108"), (SIDE, "side", "spi-cs-0"):
        for kind, folder in ("card", "/dev/dri"), ("fb", "/dev"):
            nodes = pi.run(f"cd /dev/glcd; realpath {label}-{kind} by-path/platform-{path}-{kind}")
            assert nodes.split() == [f"{folder}/{kind}{pi.number(kind, panel)}"] * 2
    assert pi.run("find /dev/glcd -type l | wc -l") == "8"


def test_choosing_a_panel(pi):
    refused(pi, "glcdctl get", "there are 2 panels")
    refused(pi, "glcdctl -p fb0 get", "no panel is called 'fb0'")
    for name in (f"card{pi.number('card', SIDE)}", f"fb{pi.number('fb', SIDE)}", "spi0.0",
                 "/dev/glcd/side-fb"):
        assert pi.run(f"glcdctl -p {name} get label") == "side"


def test_show_holds_the_panel_until_a_signal(pi):
    before = glass(pi)
    start(pi, "-p front show /dots.png", "signal")
    assert (glass(pi) == DOTS).all()
    refused(pi, "glcdctl -p front show --keep /dim.jpg", "front is busy")
    refused(pi, "glcdctl -p front console", "front is busy")
    pi.run("kill $! && wait $!")
    assert (glass(pi) == before).all()


def test_show_ends_after_its_time(pi):
    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front show --time 0.5 - </dots.png")
    assert pi.glass[FRONT].bytes - before >= DOTS.size // 8


def test_show_keeps_every_grey(pi):
    pi.run("glcdctl -p side show --keep /greys.bmp")
    assert (glass(pi, SIDE) == GREYS).all()


def test_show_scales_and_diffuses(pi):
    pi.run("glcdctl -p front show --keep --background white /dim.jpg")
    pixels = glass(pi)
    assert pixels[:, :32].all() and pixels[:, 96:].all()
    assert pixels[:, 32:96].mean() == pytest.approx(0.25, abs=0.01)


def test_patterns(pi):
    y, x = np.indices(DOTS.shape)
    start(pi, "-p front test --time 20", "frame:")
    pixels = glass(pi)
    assert pixels[[0, -1]].all() and pixels[:, [0, -1]].all() and not pixels[1:-1, 64:-1].any()
    assert pixels[12:44:8, 12:44:8].sum(axis=1).tolist() == [4, 1, 3, 1]  # the F
    pi.run("await grep -q diagonals: /tmp/said")
    assert (glass(pi) == (x % 16 == y % 16)).all()
    pi.run("kill $! && wait $!")

    # The groups stay with their chips when the picture is turned.
    pi.run("glcdctl -p front set rotation 180")
    assert "chip selects are swapped" in pi.run("glcdctl -p front test --keep chips")
    assert (glass(pi) == np.isin(x, [2, 3, 4, 66, 67, 68, 72, 73, 74])).all()
    pi.run("glcdctl -p front set rotation 0")

    pi.run("glcdctl -p side test --keep grays")
    assert (glass(pi, SIDE) == np.arange(240) * 32 // 240).all()


def test_get_and_set(pi):
    pi.run("glcdctl -p front show --keep /dots.png && glcdctl -p front set invert 1")
    assert (glass(pi) == 1 - DOTS).all()
    assert pi.run("glcdctl -p front get invert && glcdctl -p front set invert 0") == "1"
    pi.run("glcdctl -p side set contrast 222")
    assert pi.glass[SIDE].contrast == 222


@pytest.mark.parametrize("command, reason", [
    ("side set contrast 336", "contrast takes 100 to 335, not '336'"),
    ("front set threshold dark", "threshold takes 1 to 255"),
    ("front set rotation 90", "rotation takes 0 or 180"),
    ("front set invert ''", "invert takes 0 or 1"),
    ("front set contrast 10", "cannot set 'contrast', only: rotation invert threshold"),
    ("front set label back", "cannot set 'label'"),
    ("front get colour", "cannot get 'colour', only: label controller"),
    ("front show /init", "not a PNG"),
    ("front console --font 3x3", "no font '3x3'"),
])
def test_refusals(pi, command, reason):
    refused(pi, f"glcdctl -p {command}", reason)


@pytest.mark.parametrize("command", ["show /dots.png", "set invert 1", "repair", "console"])
def test_forbidden(pi, command):
    refused(pi, f"su user -c 'glcdctl -p front {command}'", "use sudo")


def test_repair_sends_every_pixel_again(pi):
    pi.run("glcdctl -p front show --keep /dots.png")
    pi.settle()
    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front repair")
    assert pi.glass[FRONT].bytes - before > DOTS.size // 8
    assert (pi.glass[FRONT].pixels == DOTS).all()


def test_console_with_a_small_font_and_back(pi):
    assert "32 columns and 10 rows" in pi.run("glcdctl -p front console --font 4x6")
    font = (SOURCE / "fonts/4x6.psf").read_bytes()
    first, = struct.unpack_from("<I", font, 8)
    glyphs = np.unpackbits(np.frombuffer(font, np.uint8, 256 * 6, first)).reshape(256, 6, 8)
    text = b"Thirty-two columns of 4x6 pixels"
    wanted = np.zeros_like(DOTS)
    wanted[54:60] = np.hstack(glyphs[list(text), :, :4])
    pi.run(rf"printf '\033[2J\033[10H{text.decode()}' >/dev/tty1")
    assert wanted.any() and (glass(pi) == wanted).all()

    assert "on /dev/fb0" in pi.run("glcdctl console --back")
    before = glass(pi)
    pi.run("seq 100 >/dev/tty1")
    assert (glass(pi) == before).all()
