# SPDX-License-Identifier: GPL-2.0-only
"""The time of an update on SPI, from the bus's clock.

The rig's SPI is bit-banged and ignores the clock rate, so its own time says nothing. What is worked
out here is a lower bound: a real Pi also takes time to start each message and each transfer.
"""

import re

from fdtree import cell
from guest import TOP
from machine import Machine
from wiring import SPI3, ST7529


def figure(file: str, pattern: str) -> int:
    """The number that follows this in a driver's source."""
    source = (TOP / "drivers/gpu/drm/tiny" / file).read_text()
    return int(re.findall(rf"(?s){pattern}\s+(\d+)", source)[0])


def select_ns(chip: str) -> int:
    """The select's setup and hold."""
    skew = figure("glcd/bus/protocol.h", "GLCD_SKEW_NS")
    return sum(figure(f"{chip}.c", rf"timing {chip}_serial = .*?{name} =") + skew
               for name in ("address_setup", "hold"))


def on_spi(pi: Machine) -> bool:
    return pi.panels[0].device.startswith("/sys/bus/spi/")


def read(pi: Machine, name: str) -> int:
    """A number from the panel's sysfs, while `paint` runs."""
    return int(pi.run(f"! cat {pi.panels[0].device}/{name}"))


def messages(pi: Machine) -> int:
    """How many messages the SPI core has sent to the panel."""
    return read(pi, "statistics/messages") if on_spi(pi) else 0


def time_ns(pi: Machine, sent: int, count: int) -> int:
    """The clock periods of `sent` bytes, and the waits of the `count` messages that hold them."""
    model, props = pi.panels[0].model, pi.panels[0].node.props
    plain = read(pi, "glcd/plain")
    bits = sent * (9 if model["bus"] == SPI3 else 8)
    hz = cell(props["spi-max-frequency"])
    if model["chip"] == ST7529:
        period = max(10**9 // hz, figure("st7529.c", r"timing st7529_serial = .*?cycle ="))
        pulses = sent if plain or "sitronix,burst" not in props else count
        # Between two pulses of one message the select is high for a period.
        return (bits + pulses - count) * period + pulses * select_ns("st7529")
    strict = plain or "sitronix,strict-timing" in props
    busy_ns = figure("st7920.c", "ST7920_SLOWEST_NS" if strict else "ST7920_EXECUTE_NS")
    hz = min(hz, figure("st7920.c", "ST7920_SPI_HZ"))
    return bits * 10**9 // hz + count * (select_ns("st7920") + busy_ns)
