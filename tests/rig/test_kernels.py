# SPDX-License-Identifier: GPL-2.0-only
"""Other kernels. GLCD_KERNELS names them, as tools/rig/kernel takes them.

With GLCD_ROOT, boot the modules and overlays that are installed there.
"""

import os
from pathlib import Path

import pytest

from canvas import NOISE, fbdev, kms
from checks import healthy, shows, shows_text
from guest import module_files, tool
from machine import boot

KERNELS = os.environ.get("GLCD_KERNELS", "6.1 armhf").split()
ROOT = Path(os.environ["GLCD_ROOT"]) if "GLCD_ROOT" in os.environ else None
CHIPS = "sed1335", "ra8803", "st7529", "st7920", "ks0108"


@pytest.mark.parametrize("kernel", KERNELS)
def test_builds_without_warnings(kernel):
    built = module_files(tool("build", "modules", kernel))
    assert set(built) == {"glcd", *(f"glcd_{chip}" for chip in CHIPS)}


@pytest.mark.parametrize("kernel", [kernel for kernel in KERNELS if kernel != "armhf"])
def test_shows_pictures(kernel):
    with boot("glcd-sed1335,width=160,height=80", "glcd-st7920-spi", kernel=kernel,
              root=ROOT) as pi:
        shows_text(pi, scroll=1)
        for panel in 0, 1:
            with fbdev(pi, panel) as screen:
                screen.draw(NOISE, 1).do()
                shows(pi, screen.picture(), panel, wait=True)
            with kms(pi, panel) as card:
                front, back = card.canvas(), card.canvas("RG16")
                front.draw(NOISE, 2).do("show")
                front.draw(NOISE, 3, (5, 7, 30, 9)).dirty((5, 7, 30, 9))
                shows(pi, front.picture(), panel)
                back.draw(NOISE, 4).do("show")
                back.draw(NOISE, 5, (5, 7, 30, 9)).do("flip")
                shows(pi, back.picture(), panel)
        pi.run("echo 0 | tee /sys/class/vtconsole/vtcon1/bind; rmmod glcd_sed1335 glcd_st7920 glcd")
        assert not any(glass.visible for glass in pi.glass)
        healthy(pi)
