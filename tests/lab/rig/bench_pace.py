# SPDX-License-Identifier: GPL-2.0-only
"""How well the driver knows its bus's time: the mode's rate, and the planner's worst case."""

from canvas import DOTS, INVERT, NOISE, SPECKS, Canvas, kms
from checks import healthy, shows
from machine import boot

FLIPS = 12
SHARES = 1, 2, 3, 5, 8, 12, 20, 40  # of the pixels that change, in 256ths


def update_ms(canvas: Canvas) -> float:
    pi = canvas.machine
    canvas.do("sleep 300")
    stalled = pi.glass[0].stalled_ns
    time = canvas.dirty()
    shows(pi, canvas.picture())
    return (time + pi.glass[0].stalled_ns - stalled) / 1e6


def row(board: str, line: str) -> dict[str, str]:
    with boot(line, board=board, quiet=True) as pi:
        with kms(pi) as card:
            ink = DOTS if pi.glass[0].top == 1 else NOISE
            canvas, other = card.canvas(), card.canvas()
            other.draw(ink, 2).do()
            canvas.draw(ink, 1).do("show")
            frame = update_ms(canvas.draw(INVERT))
            worst = max(update_ms(canvas.draw(SPECKS, share)) for share in SHARES)
            times = pi.run(";".join(f"use {1 + n % 2};flip" for n in range(1, FLIPS + 2))).split()
        healthy(pi)
    flips = FLIPS * 1e9 / (int(times[-1]) - int(times[0]))
    return {"Board": board, "Overlay": line, "Frame, ms": f"{frame:.1f}",
            "Scattered changes at worst, ms": f"{worst:.1f}", "Hz": str(card.refresh),
            "Flips a second": f"{flips:.0f}"}
