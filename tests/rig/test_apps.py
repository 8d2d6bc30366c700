# SPDX-License-Identifier: GPL-2.0-only
"""Unmodified Debian programs, with the command lines of docs/programs.md."""

import numpy as np
import pytest
from PIL import Image

from checks import healthy, shows
from machine import boot

PACKAGES = "fbi", "mpv", "weston", "fonts-dejavu-core"
PROGRAMS = """
    /usr/bin/fbi /usr/bin/mpv /usr/bin/weston /usr/lib/aarch64-linux-gnu/weston-desktop-shell
    /usr/lib/aarch64-linux-gnu/libweston-10/drm-backend.so
    /usr/lib/aarch64-linux-gnu/weston/desktop-shell.so
    /usr/share/weston /usr/share/X11/xkb /etc/fonts /usr/share/fonts/truetype/dejavu
""".split()
WESTON_INI = """\
[core]
require-input=false
[shell]
background-image=/data/weston.png
background-type=tile
panel-position=none
startup-animation=none
[input-method]
path=
"""
WIDTH, HEIGHT = 240, 160
FRAMES = range(2, 8)


def card(seed):
    """A different picture for each seed. Its greys lie in the middle of the panel's levels."""
    blocks = np.random.default_rng(seed).integers(32, size=(HEIGHT // 5, WIDTH // 5))
    return (blocks.repeat(5, 0).repeat(5, 1) * 8 + 4).astype(np.uint8)


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    data = tmp_path_factory.mktemp("data")
    for seed, name in enumerate(["fbi", "weston"]):
        Image.fromarray(card(seed)).convert("RGB").save(data / f"{name}.png")
    (data / "weston.ini").write_text(WESTON_INI)
    frames = b"".join(b"FRAME\n" + card(seed).tobytes() for seed in FRAMES)
    header = f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F2:1 A1:1 Cmono XCOLORRANGE=FULL\n"
    (data / "film.y4m").write_bytes(header.encode() + frames)
    with boot("glcd-st7529", packages=PACKAGES, programs=PROGRAMS, files={"data": data}) as machine:
        # The names that the udev rules give, which test_glcdctl.py checks.
        machine.run("cd /data && mkdir /dev/glcd && ln -s /dev/fb0 /dev/glcd/st7529-fb && "
                    "ln -s /dev/dri/card0 /dev/glcd/st7529-card")
        yield machine


def draws(machine, command, image):
    machine.run(f"{command} </dev/tty1 >/tmp/log 2>&1 & true")
    try:
        shows(machine, image, wait=True)
    finally:
        print(machine.run("kill $!; wait; cat /tmp/log"))
    healthy(machine)


def test_fbi(booted):
    draws(booted, "fbi -d /dev/glcd/st7529-fb --noverbose -a fbi.png", card(0))


def test_mpv(booted):
    """The guest's clock runs on between snapshots, so only the last frame can be compared."""
    before = booted.glass[0].bytes
    draws(booted, "mpv --vo=drm --drm-device=/dev/glcd/st7529-card --no-audio --keep-open film.y4m",
          card(FRAMES[-1]))
    # Two bytes hold three pixels. The console's return makes up for the pixels that stay the same.
    assert booted.glass[0].bytes - before > len(FRAMES) * WIDTH * HEIGHT * 2 // 3


def test_weston(booted):
    draws(booted, "XDG_RUNTIME_DIR=/run weston --backend=drm-backend.so --use-pixman --tty=2 "
          "--drm-device=$(basename $(realpath /dev/glcd/st7529-card)) --config=/data/weston.ini",
          card(1))
