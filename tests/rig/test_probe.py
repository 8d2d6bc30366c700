# SPDX-License-Identifier: GPL-2.0-only
"""Loading: trees that no overlay of ours makes, and a start-up that takes its time."""

import struct

from checks import healthy, shows_text
from fdtree import Node
from machine import boot


def cells(*values):
    return struct.pack(f">{len(values)}I", *values)


def test_st7529_starts_in_the_background():
    with boot("glcd-st7529,width=48,height=24", start=False) as pi:
        # The times are the guest's, which counts instructions: the host's load plays no part.
        state, start, end = pi.run(
            "modprobe glcd; read start _ </proc/uptime; modprobe glcd-st7529; "
            f"read end _ </proc/uptime; cat {pi.panels[0].device}/glcd/state; echo $start $end"
        ).split()
        assert state != "on" and float(end) - float(start) < 0.4
        pi.start_panels()
        shows_text(pi)
        healthy(pi)


def add_mainline_st7920(tree):
    """The properties of the example in mainline's binding, and no overlay."""
    gpio = tree.at("/soc/gpio@7e200000").props["phandle"]
    spi = tree.at("spi0")
    spi.props |= {"status": b"okay\0", "cs-gpios": gpio + cells(8, 0)}
    spi.children = [Node("display@0", {
        "compatible": b"sitronix,st7920\0", "reg": cells(0), "spi-cs-high": b"",
        "spi-max-frequency": cells(600000), "reset-gpios": gpio + cells(25, 1)})]


def test_node_for_mainline_st7920_binding():
    with boot(edit=add_mainline_st7920) as pi:
        shows_text(pi)
        healthy(pi)


def test_bad_tree_gives_one_message():
    def spoil(tree):
        node = tree.at("/glcd-sed1335")
        node.props["data-gpios"] = node.props["data-gpios"][:7 * 12]

    with boot("glcd-sed1335", edit=spoil, start=False) as pi:
        pi.run("coldplug; sleep 2")
        # The driver core adds a line of its own to any failed probe.
        ours = [line for line in pi.warnings() if "failed with error" not in line]
        assert len(ours) == 1 and "data-gpios" in ours[0], ours
        assert pi.run("ls /sys/class/graphics") == "fbcon"
        assert not pi.glass[0].visible and not pi.glass[0].bytes
