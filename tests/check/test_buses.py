# SPDX-License-Identifier: GPL-2.0-only
"""The SPI or I2C bus that a parameter chooses."""

import pytest

from scratch import FIRST, PI5

SERIAL, GREY = "glcd-st7920-spi", "glcd-st7529-spi"
ON_SPI, ON_I2C = "glcd-ks0108,mcp23s17", "glcd-st7920,mcp23017"


def configure(pi, *overlays):
    return pi.configure(*(f"dtoverlay={overlay}" for overlay in overlays))


def set_up_spi1(tree):
    """What the overlay spi1-1cs adds, as far as the panel's own does not."""
    tree.at("spi1").props["pinctrl-0"] = tree.at("/soc/gpio@7e200000/spi1_pins").props["phandle"]


@pytest.mark.parametrize("line", [f"{ON_I2C},i2c-bus=5", f"{GREY},spi4-0", f"{ON_SPI},spi6-1"])
def test_bus_that_the_model_lacks(pi, line):
    configure(pi, line).boot(model=PI5).check().only(f"line {FIRST}:", PI5, "cannot use")


@pytest.mark.parametrize("lines, words", [
    (("spi0-0cs", GREY), f"line {FIRST} leaves spi0 no select 0"),
    (("can", GREY), "can (/boot/firmware/config.txt"), (("can", SERIAL), "with the same select"),
    (("adc", SERIAL), "An ST7920 cannot share its bus"),
])
def test_bus_that_another_line_takes(pi, lines, words):
    configure(pi, *lines).check().only(words)
    pi.boot(*lines).check().only(words)


def test_bus_that_may_be_shared(pi):
    configure(pi, "adc", GREY).check().clean()


def test_bus_that_merges_and_is_of_no_use(pi):
    pi.start(f"{SERIAL},spi4-0", model=PI5).check().only(f"line {FIRST}:", "cannot use spi4")
    pi.configure().check().only(f"{SERIAL}@0:", "cannot use spi4")


def test_bus_without_the_mode_of_the_st7529(pi):
    configure(pi, "spi1-1cs", f"{GREY},spi1-0").boot().check().only("spi1", "mode 3")


@pytest.mark.parametrize("line, overlay", [
    (f"{SERIAL},spi1-0", "spi1-1cs"), (f"{SERIAL},spi1-0,no-cs", "spi1-1cs"),
    (f"{SERIAL},spi4-0", "spi4-1cs"), (f"{GREY},spi4-1", "spi4-2cs"),
    (f"{ON_SPI},spi1-2", "spi1-3cs"), (f"{ON_I2C},i2c-bus=0", "i2c0"),
])
def test_overlay_of_the_bus_is_missing_or_below(pi, line, overlay):
    configure(pi, line).boot().check().only(f"line {FIRST}:", f"dtoverlay={overlay} above")
    if overlay != "i2c0":
        configure(pi, line, overlay).check().only("above", "ove ")
    configure(pi, overlay, line).check().only("has not booted")


def test_overlay_of_the_bus_has_too_few_selects(pi):
    configure(pi, "spi4-1cs", f"{GREY},spi4-1").check().only("spi4-2cs")
    configure(pi, f"{ON_SPI},spi5-1").boot().check().only("dtoverlay=spi5-2cs above")


@pytest.mark.parametrize("line, overlay", [
    (f"{SERIAL},spi1-0", "spi1-1cs"), (f"{SERIAL},spi4-0", "spi4-1cs"),
    (f"{ON_I2C},i2c-bus=0", "i2c0"),
])
def test_booted_without_the_overlay_of_the_bus(pi, line, overlay):
    pi.start(line).check().only(f"dtoverlay={overlay} above")
    assert "is right now, reboot" in configure(pi, overlay, line).check().only(overlay).notes[0]
    pi.configure().check().only("needs its own overlay", overlay)


def test_bus_that_needs_no_line(pi):
    pi.boot(f"{SERIAL},spi1-0", edit=set_up_spi1).check().clean()
    pi.start(f"{SERIAL},spi4-0,cs-gpio=4").check().clean()
    pi.start(f"{ON_I2C},i2c-bus=4").check().clean()
    pi.configure("dtparam=i2c_vc=on", f"dtoverlay={ON_I2C},i2c-bus=0").boot()
    pi.check().only("has not booted")


def test_overlay_of_the_bus_may_free_a_pin(pi):
    configure(pi, f"{GREY},dc-gpio=9").check().only("GPIO 9 is used twice")
    configure(pi, "spi0-no-miso", f"{GREY},dc-gpio=9").check().clean()


@pytest.mark.parametrize("select", ["", ",cs-gpio=12"])
def test_dimmer_makes_way_for_a_select(pi, select):
    line = f"{SERIAL},spi5-0,no-reset{select},backlight-pwm"
    assert pi.start(line).check().only("GPIO 12").lines == [f"dtoverlay={line}=18"]
