# SPDX-License-Identifier: GPL-2.0-only
"""The compiled overlays of the release show the right picture on today's modules."""

import runpy

import pytest

import dtapply
from checks import healthy, shows_noise, shows_text
from guest import TOP
from machine import boot

RELEASED = runpy.run_path(str(TOP / "tests/dt/released.py"))


@pytest.fixture(scope="module")
def overlays(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    if not RELEASED["unpack"](folder):
        pytest.skip(RELEASED["NO_HISTORY"])
    return folder / "overlays"


@pytest.mark.parametrize("line", [
    "glcd-ks0108,width=192,cs-low,backlight-gpio=18",
    "glcd-ra8803,4bit,width=240,height=128",
    "glcd-sed1335,ra8835,6800,rotate=90,vdd-gpio=18",
    "glcd-st7529,mirror-x",
    "glcd-st7529-spi,spi0-1,3wire",
    "glcd-st7920,4bit,invert",
    "glcd-st7920-spi,cs-gpio=25",
])
def test_picture(overlays, line):
    with boot(edit=lambda tree: dtapply.apply(tree, line, overlays)) as pi:
        shows_text(pi, scroll=1)
        shows_noise(pi, 1)
        healthy(pi)
