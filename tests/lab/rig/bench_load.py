# SPDX-License-Identifier: GPL-2.0-only
"""What an animation, an unblank and the periodic repair cost the system, which has one CPU."""

from collections.abc import Iterator

from canvas import DOTS, INVERT, NOISE, fbdev, kms
from catalog import CHIPS
from checks import attribute, healthy, reaches, store
from machine import Machine, boot

RATE, SECONDS = 30, 2
FB = "/sys/class/graphics/fb0"


def animation(pi: Machine) -> dict[str, str]:
    """A program stores whole frames of noise into its mapping, while another one naps."""
    ink = DOTS if pi.glass[0].top == 1 else NOISE
    with fbdev(pi) as screen:
        before = pi.glass[0].bytes
        screen.draw(ink, 0).do()
        pi.settle()
    frame, before = pi.glass[0].bytes - before, pi.glass[0].bytes
    for seed in range(1, RATE * SECONDS + 1):
        screen.draw(ink, seed)
    script = f";tick {RATE};".join(["fbdev 0", *screen.pending, ""])
    # It is all one line, because the guest's clock runs on while it waits for the next.
    start, start_idle, late, end, end_idle = map(float, pi.run(
        f"paint '{script}' >/dev/null & "
        f"cat /proc/uptime; paint 'naps {SECONDS * 500}'; wait; cat /proc/uptime").split())
    return {"Frames a second": f"{(pi.glass[0].bytes - before) / frame / SECONDS:.0f}",
            "CPU": f"{1 - (end_idle - start_idle) / (end - start):.0%}",
            "Worst delay to a task, ms": f"{late / 1e6:.1f}"}


def unblank(pi: Machine) -> dict[str, str]:
    """How long the unblank takes, for all of which it holds the lock of the consoles."""
    pi.run(f"echo 4 >{FB}/blank")
    start, end = pi.run(f"cat /proc/uptime; echo 0 >{FB}/blank; cat /proc/uptime").split()[::2]
    reaches(pi, "on")
    return {"Unblank, s": f"{float(end) - float(start):.2f}"}


def rows() -> Iterator[dict[str, str]]:
    for name in CHIPS:
        with boot(f"glcd-{name}", quiet=True) as pi:
            row = {"Overlay": f"glcd-{name}"} | animation(pi) | unblank(pi)
            healthy(pi)
        yield row


def repair(line: str) -> dict[str, str]:
    """A second between repairs makes them easy to see. Their share is scaled to the default."""
    with boot(line) as pi:
        interval = int(attribute(pi, "repair_interval_ms")) / 1000
        folder = f"{pi.panels[0].device}/glcd"
        busy = "cat /proc/[0-9]*/schedstat | awk '{ ns += $1 } END { printf \"%.0f\\n\", ns }'"
        costs = []
        for setting in 0, 1000:
            start, sent, end, total = map(int, pi.run(
                f"echo {setting} >{folder}/repair_interval_ms; {busy}; cat {folder}/bytes_sent; "
                f"sleep 1.9; {busy}; cat {folder}/bytes_sent").split())
            costs.append((end - start, total - sent))
        ns, count = costs[1][0] - costs[0][0], costs[1][1]
        # A slice that spins keeps the only CPU, so a program waits before it can ask for an update.
        late = int(pi.run("paint 'naps 2500'"))

        with kms(pi) as card:
            canvas = card.canvas()
            canvas.do("show")
            store(pi, 0, "repair_interval_ms", 1000)
            for _ in range(150):
                canvas.draw(INVERT, area=(0, 0, 8, 1)).pending += ["dirty 0 0 8 1", "sleep 17"]
            times = sorted(map(int, canvas.do().split()))
        healthy(pi)
    return {"Overlay": line, "Interval, s": f"{interval:.1f}", "Bytes": f"{count:,}",
            "CPU": f"{ns / 1e9 / interval:.2%}",
            "Worst delay to a task, ms": f"{late / 1e6:.1f}",
            "Longest wait of an update, ms": f"{(times[-1] - times[0]) / 1e6:.1f}"}
