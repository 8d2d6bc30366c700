# SPDX-License-Identifier: GPL-2.0-only
"""The NEON blitters and the arm64 clock, which KUnit cannot run on an x86 host."""

from bench import blitbench, boot_with_blitbench
from canvas import DOTS, INVERT, kms
from checks import healthy
from machine import boot


def test_runs_and_gives_the_portable_bytes():
    with boot_with_blitbench() as pi:
        counts = {name: int(count) for name, count in blitbench(pi, "rounds=1000")}
        assert counts["different"] == 0
        for function in "rows", "turn", "mono", "gray32":
            assert counts[f"glcd_neon_{function}"] > 100
        healthy(pi)


def test_system_counter_keeps_waits_long_enough():
    pulse_ns = 15000
    with boot(f"glcd-sed1335,width=64,height=32,pulse-ns={pulse_ns}") as pi, kms(pi) as card:
        canvas = card.canvas()
        canvas.draw(DOTS, 1).do("show")
        before = pi.glass[0].bytes
        guest_ns = canvas.draw(INVERT).dirty()
        assert guest_ns > (pi.glass[0].bytes - before) * pulse_ns > 0
