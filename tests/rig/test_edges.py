# SPDX-License-Identifier: GPL-2.0-only
"""Odd sizes. At some, the kernel's console would draw outside the fbdev's buffer."""

import pytest

from canvas import NOISE, fbdev, kms
from checks import healthy, shows, shows_everything
from host import kernels
from machine import boot

pytestmark = [pytest.mark.slow, pytest.mark.apart]
each_kernel = pytest.mark.parametrize("kernel", kernels(quick=None))


@each_kernel
def test_an_odd_width_at_16_bits(kernel):
    with boot("glcd-st7529,width=255,height=24,fbdev-bpp=16", kernel=kernel) as pi:
        shows_everything(pi)
        healthy(pi)


def test_an_st7920_whose_rows_end_inside_a_word():
    with boot("glcd-st7920,width=130,e2-gpio=19,no-reset", "glcd-st7920-spi,width=122") as pi:
        shows_everything(pi)
        healthy(pi)


@each_kernel
@pytest.mark.parametrize("size", ["height=7", "width=7,height=40"])
def test_a_screen_that_is_smaller_than_the_font(kernel, size):
    with boot(f"glcd-st7529,{size}", kernel=kernel) as pi:
        for turn in 0, 1, 2, 3, 0:
            pi.run(f"echo {turn} >/sys/class/graphics/fbcon/rotate; seq 99 >/dev/tty1")
        with fbdev(pi) as screen:
            screen.draw(NOISE, 1).do()
            shows(pi, screen.picture(), wait=True)
        with kms(pi) as card:
            canvas = card.canvas()
            canvas.draw(NOISE, 2).do("show")
            shows(pi, canvas.picture())
        healthy(pi)
