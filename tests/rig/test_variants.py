# SPDX-License-Identifier: GPL-2.0-only
"""The other buses, sizes and rotations by overlay parameter, up to two panels in a boot."""

import pytest

from canvas import NOISE, fbdev
from checks import shows, shows_noise, shows_text
from machine import boot

BOOTS = [
    "sed1335,6800,rw-gpio=6,width=100,height=50,rotate=90 "
    "st7529-spi,3wire,width=50,height=40,x-offset=7,y-offset=8,mirror-x=1,mirror-y=0,rotate=180",
    "sed1335,s1d13700,rd-gpio=6,no-cs,dual-scan,width=128,height=64,rotate=180 "
    "st7920-spi,no-cs,width=192,height=32,fbdev-bpp=16",
    "ra8803,6800,width=160,height=80,rotate=270,threshold=140 "
    "st7529-spi,spi0-1,cs-per-byte,width=64,height=32,com-order=0,invert",
    "ra8803,4bit,gray,width=96,height=48",
    "ra8803,6800,4bit,width=128,height=64,fbdev-bpp=16",
    "st7529,6800,lm160128afw,rotate=90",
    "st7920,4bit,width=256,height=32,invert",
    "ks0108,width=192,cs-low,rotate=270",
    "ks0108,cs-coded,no-reset",
]


@pytest.fixture(scope="module", params=BOOTS, ids=lambda text: text.replace(" ", "+"))
def booted(request):
    with boot(*(f"glcd-{line}" for line in request.param.split())) as machine:
        yield machine


def test_console(pi):
    shows_text(pi, scroll=1)


def test_fbdev(pi):
    """With two panels one is fb1, which has no console to switch it on."""
    pictures = []
    for n, panel in enumerate(pi.panels):
        with fbdev(pi, n) as screen:
            assert screen.fourcc == ("RG16" if "fbdev-bpp" in panel.node.props else "XR24")
            screen.draw(NOISE, n).do()
            shows(pi, screen.picture(), n, wait=True)
            pictures.append(screen.picture())
    shows(pi, pictures[0])


def test_kms(pi):
    for n in range(len(pi.panels)):
        shows_noise(pi, 5, n)
