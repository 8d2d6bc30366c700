# SPDX-License-Identifier: GPL-2.0-only
"""Draw in the guest through paint.c, and keep a copy on the host of what was drawn."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

import numpy as np
import numpy.typing as npt

from machine import Machine, Pixels
from reference import BITS, colours

Rectangle = tuple[int, int, int, int]

# Each byte is set, inverted or random, or each 32-bit pixel is black or white at random.
# SPECKS inverts so many in 256 of those pixels.
FILL, INVERT, NOISE, DOTS, SPECKS = range(5)


def noise(places: npt.NDArray[np.int64], seed: int) -> Pixels:
    mixed = (places.astype(np.uint32) + np.uint32(seed * 0x1000003 % 2**32)) * np.uint32(0x9e3779b1)
    result: Pixels = ((mixed ^ mixed >> 15) * np.uint32(0x85ebca6b) >> 24).astype(np.uint8)
    return result


class Canvas:
    """One framebuffer in a running `paint`."""

    def __init__(self, machine: Machine, slot: int, fourcc: str, width: int, height: int,
                 pitch: int) -> None:
        self.machine, self.slot, self.fourcc = machine, slot, fourcc
        self.width, self.height, self.pitch = width, height, pitch
        self.rows = np.zeros((height, pitch), np.uint8)
        self.pending: list[str] = []

    def draw(self, ink: int, value: int = 0, area: Rectangle | None = None) -> Canvas:
        """Takes effect in the guest with the next command."""
        x, y, width, height = area or (0, 0, self.width, self.height)
        left, right = x * BITS[self.fourcc] // 8, -(-(x + width) * BITS[self.fourcc] // 8)
        part = self.rows[y:y + height, left:right]
        places = np.add.outer(np.arange(y, y + height) * self.pitch, np.arange(left, right))
        if ink == NOISE:
            part[:] = noise(places, value)
        elif ink == SPECKS:
            part[noise(places // 4, 0) < value] ^= 255
        elif ink == DOTS:
            part[:] = (noise(places // 4, value) >> 7) * 255
        else:
            part[:] = value if ink == FILL else ~part
        self.pending.append(f"draw {left} {y} {right - left} {height} {ink} {value}")
        return self

    def shift(self, left: int, up: int) -> Canvas:
        count = up * self.pitch + left * BITS[self.fourcc] // 8
        flat = self.rows.reshape(-1)
        flat[:-count] = flat[count:].copy()
        self.pending.append(f"shift {count}")
        return self

    def do(self, command: str = "") -> str:
        line, self.pending = ";".join([f"use {self.slot}", *self.pending, command]), []
        return self.machine.run(line)

    def dirty(self, area: Rectangle | None = None) -> int:
        """Report damage, and return the guest's nanoseconds in the ioctl."""
        return int(self.do("dirty " + " ".join(map(str, area or ()))))

    def picture(self) -> Pixels:
        return colours(self.rows, self.fourcc, self.width)


class Card:
    """A panel's KMS device."""

    def __init__(self, machine: Machine, number: int) -> None:
        self.machine, self.slots = machine, 0
        self.width, self.height, self.refresh, *self.size_mm = \
            map(int, machine.run(f"card {number}").split())

    def canvas(self, fourcc: str = "XR24", extra: tuple[int, int] = (0, 0), padding: int = 0,
               offset: int = 0) -> Canvas:
        width, height = self.width + extra[0], self.height + extra[1]
        pitch = -(-width * BITS[fourcc] // 8) + padding
        self.slots += 1
        canvas = Canvas(self.machine, self.slots, fourcc, width, height, pitch)
        code = int.from_bytes(fourcc.ljust(4).encode(), "little")
        canvas.do(f"buffer {code} {width} {height} {pitch} {offset}")
        return canvas


@contextlib.contextmanager
def paint(machine: Machine) -> Iterator[None]:
    """Inside, commands go to `paint`, which passes those that start with "!" to a shell."""
    machine.run("paint")
    try:
        yield
    finally:
        machine.run("quit")


@contextlib.contextmanager
def kms(machine: Machine, panel: int = 0) -> Iterator[Card]:
    number = machine.number("card", panel)
    with paint(machine):
        yield Card(machine, number)


@contextlib.contextmanager
def fbdev(machine: Machine, panel: int = 0) -> Iterator[Canvas]:
    """The mapped fbdev, with all its pages. The host's copy starts black, whatever they hold."""
    number = machine.number("fb", panel)
    with paint(machine):
        width, height, bits, pitch = map(int, machine.run(f"fbdev {number}").split())
        yield Canvas(machine, 0, {16: "RG16", 32: "XR24"}[bits], width, height, pitch)


def workloads(canvas: Canvas) -> Iterator[tuple[str, Rectangle | None]]:
    """Make the standard changes to a picture in turn, and give each one's name and damage."""
    width, height = canvas.width, canvas.height
    canvas.draw(INVERT)
    yield "frame", None
    canvas.draw(INVERT, area=(48, 24, 8, 8))
    yield "cell", (48, 24, 8, 8)
    yield "unchanged", None
    canvas.draw(INVERT, area=(0, 0, 1, 1)).draw(INVERT, area=(width - 1, height - 1, 1, 1))
    yield "corners", None
    canvas.shift(0, 8).draw(DOTS, 77, (0, height - 8, width, 8))
    yield "scroll", None
