# SPDX-License-Identifier: GPL-2.0-only
"""Panels behind a modelled MCP23017 and MCP23S17, with the kernel's own driver for those."""

import numpy as np
import pytest
from PIL import Image

from bench_expanders import costs
from canvas import DOTS, INVERT, kms
from checks import attribute, healthy, reaches, shows, shows_text
from machine import boot

pytestmark = pytest.mark.slow
LINES = "ks0108,mcp23017", "st7920,mcp23017,addr=0x27", "ks0108,mcp23s17"
LAST_FRAME = Image.frombytes("L", (128, 64), b"\0\xff" * 64 * 64)
PSB = 32 + 2  # the expander's pin that selects an ST7920's parallel bus


@pytest.fixture(scope="module", params=LINES)
def booted(request):
    with boot(f"glcd-{request.param}", quiet=True) as machine:
        yield machine


def test_console(pi):
    assert attribute(pi, "pins") == "gpiolib-array"
    shows_text(pi, scroll=1)


def test_three_transfers_a_byte(pi):
    """An update ends with a read, to check the expander, and a KS0108 is deselected before it."""
    ending = 2 if attribute(pi, "controller") == "ks0108" else 1
    for name, cost in costs(pi).items():
        assert 2 * cost.bytes <= cost.transfers <= 3 * cost.bytes + ending, f"{name}: {cost}"


def test_idle_bus_is_silent(pi):
    pi.settle()
    before = pi.glass[0].transfers
    pi.run("sleep 10")
    assert pi.glass[0].transfers == before > 0


@pytest.mark.parametrize("faults", ["expander-silent", "expander-reset",
                                    "expander-silent expander-reset unpowered"])
def test_fails_and_recovers(pi, faults):
    """The last case is a module that is unplugged and plugged in again."""
    errors = int(attribute(pi, "errors"))
    with kms(pi) as card:
        canvas = card.canvas()
        canvas.draw(DOTS, 1, (0, 0, 40, 20)).do("show")
        for fault in faults.split():
            pi.run(f"!fault {fault}")
        canvas.draw(INVERT, area=(8, 8, 8, 8)).dirty((8, 8, 8, 8))
        assert attribute(pi, "state") == "failed"
        if "silent" in faults:
            pi.run("!sleep 1")
            assert attribute(pi, "state") == "failed"
            pi.run("!fault none")
        reaches(pi, "on")
        pi.run("!fault none")
        shows(pi, canvas.picture())
    assert int(attribute(pi, "errors")) > errors
    assert len(pi.warnings()) == 1
    if attribute(pi, "controller") == "st7920":
        assert pi.glass[0].gpio >> PSB & 1, "the chip is left on its serial bus"


def test_glcdctl_outlives_a_bus_error(tmp_path):
    frames = [Image.new("L", (128, 64), 255 * (n % 2)) for n in range(7)] + [LAST_FRAME]
    frames[0].save(tmp_path / "film.gif", save_all=True, append_images=frames[1:], duration=1500)
    error = "sleep 3; fault expander-silent; sleep 3; fault none; sleep 20"
    with boot("glcd-ks0108,mcp23017", glcdctl=True, files={"film": tmp_path / "film.gif"}) as pi:
        pi.run(f"glcdctl clear; glcdctl show /film & {error}")
        shows(pi, np.array(LAST_FRAME))
        pi.run("kill $! && wait $!; glcdctl text 1 2 3 4 5 6")
        wanted = pi.glass[0].pixels * 255
        for area in "", "--area 64x64+0+0":
            errors = int(attribute(pi, "errors"))
            pi.run("glcdctl clear; for n in 0 1 2 3 4 5 6; do echo $n; sleep 2; done | "
                   f"glcdctl text --follow {area} & {error}; wait $!")
            shows(pi, wanted)
            assert int(attribute(pi, "errors")) > errors


def test_absent_at_boot():
    """The expander's own driver gives up, so the panel waits for its pins for good."""
    with boot("glcd-ks0108,mcp23017", start=False) as pi:
        pi.run("fault expander-silent; coldplug; sleep 2")
        assert any("mcp230xx" in line for line in pi.warnings())
        assert pi.run("ls /sys/class/graphics") == "fbcon"
        pi.run("fault none; cd /sys/bus/i2c/devices; echo *-0020 >../drivers_probe")
        pi.start_panels()
        shows_text(pi)
        healthy(pi)
