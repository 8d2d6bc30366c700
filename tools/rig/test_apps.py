# SPDX-License-Identifier: GPL-2.0-only
"""Unmodified Debian programs, with the command lines of docs/programs.md."""

import numpy as np
import pytest
from PIL import Image

from checks import healthy, shows
from machine import boot

PACKAGES = "fbi", "mpv", "weston", "fonts-dejavu-core"
PROGRAMS = """
    /usr/bin/fbi /usr/bin/mpv /usr/bin/weston /usr/libexec/weston-desktop-shell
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
    frames = b"".join(b"FRAME\n" + card(seed).tobytes() for seed in range(2, 8))
    header = f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F2:1 A1:1 Cmono XCOLORRANGE=FULL\n"
    (data / "film.y4m").write_bytes(header.encode() + frames)
    with boot("glcd-st7529", packages=PACKAGES, programs=PROGRAMS, files={"data": data}) as machine:
        machine.run("cd /data; panel=$(dirname /sys/class/drm/card?/device/glcd)")
        machine.run("CARD=$(ls $panel/drm); FB=$(ls $panel/graphics)")
        yield machine


@pytest.fixture
def start(booted):
    yield lambda command: booted.run(f"{command} </dev/tty1 >/tmp/log 2>&1 & true")
    print(booted.run("kill $!; wait; cat /tmp/log"))
    healthy(booted)


def test_fbi(booted, start):
    start("fbi -d /dev/$FB --noverbose -a fbi.png")
    shows(booted, card(0), wait=True)


def test_mpv(booted, start):
    start("mpv --vo=drm --drm-device=/dev/dri/$CARD --no-audio --keep-open film.y4m")
    for seed in 3, 5, 7:
        shows(booted, card(seed), wait=True)


def test_weston(booted, start):
    start("XDG_RUNTIME_DIR=/run weston --backend=drm-backend.so --use-pixman --drm-device=$CARD "
          "--tty=2 --config=/data/weston.ini")
    shows(booted, card(1), wait=True)
