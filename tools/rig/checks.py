# SPDX-License-Identifier: GPL-2.0-only
"""The comparisons that the end-to-end tests share."""

import os
import re

import numpy as np

import picture
import reference
from guest import TOP
from machine import Machine, Pixels
from reference import Look


def shows(machine: Machine, image: Pixels, panel: int = 0, look: Look | None = None,
          wait: bool = False) -> None:
    """The glass has exactly this picture: now, or after the kernel's workers have run."""
    wanted = (look or Look.of(machine.panels[panel])).glass(image)
    for _ in range(50 * wait):
        if np.array_equal(machine.glass[panel].pixels, wanted):
            break
        machine.pause()
    glass = machine.glass[panel]
    assert glass.visible, "the display is off"
    assert glass.pixels.shape == wanted.shape, f"{glass.pixels.shape} is not {wanted.shape}"
    wrong = np.argwhere(glass.pixels != wanted)[:, ::-1]
    if len(wrong):
        name = re.sub(r"\W+", "-", os.environ.get("PYTEST_CURRENT_TEST", "rig"))
        picture.save(glass, path := TOP / "out/failed" / f"{name}.png")
        raise AssertionError(f"{len(wrong)} pixels wrong, {wrong.min(0)}-{wrong.max(0)}: {path}")


def healthy(machine: Machine) -> None:
    """No kernel warning and no broken rule of a chip since the last check."""
    faults = machine.warnings() + machine.broken_rules()
    assert not faults, "\n".join(faults)
    for glass in machine.glass:
        assert not glass.showed_noise, "the display was on before its RAM was written"
        assert not glass.dc_on_glass, "DC on the glass"


def console_panel(machine: Machine) -> int:
    return next(n for n in range(len(machine.panels)) if machine.number("fb", n) == 0)


def shows_text(machine: Machine, scroll: int = 0) -> None:
    """Print to the console: two lines, or enough to scroll that many times."""
    panel = console_panel(machine)
    model = machine.panels[panel].model
    turned = Look.of(machine.panels[panel]).rotation % 180
    width, height = (model[side] for side in ("width", "height")[::-1 if turned else 1])
    font = machine.run("paint 'font 1'")
    count = height // int(font.split()[1]) + scroll if scroll else 2
    lines = [f"{n}:{chr(65 + n % 26)}gj#{'Wy@&' * (n % 4)}"[:width // 8 - 1] for n in range(count)]
    machine.run("printf '\\033[H\\033[2J' >/dev/tty1")
    # The lines that scroll go one at a time, as typed, so that each is an update.
    batches = [lines[:count - scroll], *(["", line] for line in lines[count - scroll:])]
    for done, batch in enumerate(batches):
        machine.run("printf '{}' >/dev/tty1".format("\\n".join(batch)))
        shows(machine, reference.console(lines[:count - scroll + done], font, width, height),
              panel, wait=True)
