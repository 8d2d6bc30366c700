# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay's picture on the other models of Pi. GLCD_BOARDS names them."""

import os

import pytest

from checks import healthy, shows_everything
from machine import boot

# What `uname -m` says, and the driver of SPI0
FACTS = {
    "pi0": ("armv6l", "spi-bcm2835"),
    "pi2": ("armv7l", "spi_gpio"),
    "pi3-spi": ("aarch64", "spi-bcm2835"),
    "pi4": ("aarch64", "spi-bcm2835"),
}
BOARDS = os.environ.get("GLCD_BOARDS", " ".join(FACTS)).split()
BOOTS = [
    "sed1335 st7920-spi",
    "ra8803 st7529-spi",
    "st7529 st7920-gpio,sclk-gpio=6,sid-gpio=13,cs-gpio=19,no-reset",
    "st7920 st7529-spi,3wire,width=60,height=40",
    "ks0108,rw-gpio=19,read-back",
]


def cases():
    """The board pi3-spi differs from the usual one only in its SPI."""
    return [pytest.param(board, lines, id=f"{board}:{lines.replace(' ', '+')}")
            for board in BOARDS for lines in BOOTS if board != "pi3-spi" or "-spi" in lines]


@pytest.mark.parametrize("board, lines", cases())
def test_shows_pictures(board, lines):
    architecture, spi_driver = FACTS[board]
    with boot(*(f"glcd-{line}" for line in lines.split()), board=board) as pi:
        assert pi.run("uname -m") == architecture
        if "-spi" in lines:
            assert pi.run("readlink /sys/class/spi_master/spi0/device/driver").endswith(spi_driver)
        shows_everything(pi)
        pi.run("echo 0 >/sys/class/vtconsole/vtcon1/bind; rmmod $(lsmod | grep -o '^glcd_[^ ]*')")
        assert not any(glass.visible for glass in pi.glass)
        healthy(pi)
