# SPDX-License-Identifier: GPL-2.0-only
"""What glcdctl's commands cost the guest's one CPU.

A command is run again and again with the same picture, so the bus has nothing to do.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image  # type: ignore

from checks import healthy
from guest import TOP
from machine import Machine, boot

SIZE = 320, 240
FRAMES, FRAME_MS = 20, 100
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
HINDI = "/usr/share/fonts/truetype/noto/NotoSansDevanagari-Regular.ttf"
AREA = "--area 128x24+0+0"
LONG = "'Miles Davis: So What, from Kind of Blue'"

# A name, a command, how often it is run, and its floor or peer.
CALLS = [
    ("`list`", "glcdctl list", 100, "busybox true"),
    ("`get`", "glcdctl get state", 100, "busybox true"),
    ("`check`", "{ glcdctl check; true; }", 10, ""),
    ("`clear`", "glcdctl clear", 100, "dd if=/dev/zero of=/dev/fb0 bs=300k count=1"),
    ("`text --area`", f"glcdctl text {AREA} 12:34", 100, ""),
    ("`bar`", f"glcdctl bar {AREA} 40%", 100, ""),
    ("`text` in Hebrew", f"glcdctl text {AREA} שלום", 20, ""),
    ("`text` in Chinese", f"glcdctl text {AREA} 你好", 20, ""),
    ("`text` in Hindi", f"glcdctl text {AREA} नमस्ते", 20, ""),
    ("`text --follow` of 1 MB", "glcdctl text --follow </log", 2, "wc -w </log"),
    ("`show` of a small PNG in an area", "glcdctl show -k --area 54x54+0+0 /icon.png", 100, ""),
    ("`show` of a 1-bit PNG, 320x240", "glcdctl show -k /mono.png", 50, ""),
    ("`show` of a grey PNG, 320x240", "glcdctl show -k /grey.png", 20, ""),
    ("`show` of a JPEG, 12 megapixels", "glcdctl show -k /photo.jpg", 2,
     "djpeg -scale 1/8 -grayscale /photo.jpg"),
]


def photo(width: int, height: int) -> Image.Image:
    """Soft shapes under a camera's noise."""
    random = np.random.default_rng(1)
    shapes = Image.fromarray(random.integers(0, 256, (9, 12, 3), np.uint8))
    pixels = np.array(shapes.resize((width, height), Image.Resampling.BICUBIC), np.int16)
    pixels += random.integers(-8, 9, (height, width, 1), np.int16)
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def make_files(home: Path) -> None:
    grey = photo(*SIZE).convert("L")
    grey.save(home / "grey.png")
    grey.convert("1").save(home / "mono.png")
    grey.resize((27, 27)).convert("1").save(home / "icon.png")
    photo(4000, 3000).save(home / "photo.jpg", quality=85)
    frames = [grey.copy() for _ in range(FRAMES)]
    for n, frame in enumerate(frames):
        frame.paste(255, (20 + 4 * n, 100, 36 + 4 * n, 116))
    frames[0].save(home / "ball.gif", save_all=True, append_images=frames[1:], duration=FRAME_MS,
                   loop=0)
    text = (TOP / "LICENSE").read_bytes()
    (home / "log").write_bytes((text * 99)[:1000000])


def busy_ms(pi: Machine, before: str, command: str, after: str = ":") -> float:
    """It is all one line, because the guest's clock runs on while it waits for the next."""
    start, start_idle, end, end_idle = map(float, pi.run(
        f"{{ {before}; }} >/dev/null 2>&1; cat /proc/uptime; {{ {command}; }} >/dev/null 2>&1 && "
        f"cat /proc/uptime; {after}").split())
    return 1000 * (end - start - (end_idle - start_idle))


def call_ms(pi: Machine, command: str, count: int) -> str:
    loop = f"for n in $(seq {count}); do {command} || break; done; [ $n = {count} ]"
    return f"{busy_ms(pi, f'{command}; sleep 1', loop) / count:.1f}"


def running(pi: Machine, command: str, seconds: int) -> tuple[float, int]:
    """The milliseconds and the bus's bytes of a command that goes on, once it is under way."""
    sent = f"cat {pi.panels[0].device}/glcd/bytes_sent >>/tmp/sent"
    ms = busy_ms(pi, f"rm -f /tmp/sent; {command} & sleep 6; {sent}", f"sleep {seconds}",
                 f"{sent}; kill $!; wait")
    first, last = map(int, pi.run("cat /tmp/sent").split())
    return ms, last - first


def rows() -> Iterator[dict[str, str]]:
    def row(name: str, ms: str, beside: str = "") -> dict[str, str]:
        return {"Work": name, "Milliseconds": ms, "Beside it": beside}

    with tempfile.TemporaryDirectory() as folder:
        make_files(Path(folder))
        with boot("glcd-sed1335", glcdctl=True, quiet=True,
                  files={"/": Path(folder), "status.sh": TOP / "examples/status.sh"},
                  packages=["qrencode", "libjpeg-turbo-progs", "fonts-unifont", "fonts-noto-core"],
                  programs=["/usr/bin/qrencode", "/usr/bin/djpeg", UNIFONT, HINDI]) as pi:
            # Until the random generator is seeded, each start of a program takes 3.5 ms more.
            pi.run("head -c 1 /dev/random >/dev/null; glcdctl clear")
            for name, command, count, peer in CALLS:
                yield row(name, call_ms(pi, command, count),
                          peer and f"`{' '.join(peer.split()[:3])}`: {call_ms(pi, peer, count)}")

            ms, sent = running(pi, "glcdctl show /ball.gif", 20)
            frames = 20 * 1000 / FRAME_MS
            yield row("A frame of a GIF of a ball on a photo", f"{ms / frames:.1f}",
                      f"{sent / frames:.0f} bytes on the bus")
            ms, sent = running(pi, f"glcdctl text --scroll {AREA} {LONG}", 20)
            yield row("A second of `text --scroll`", f"{ms / 20:.1f}",
                      f"{sent / 20:,.0f} bytes on the bus, whose time is included")
            ms, sent = running(pi, "glcdctl show --follow /mono.png", 100)
            yield row("An idle second of `show --follow`", f"{ms / 100:.1f}")
            ms, sent = running(pi, "/status.sh pi", 200)
            yield row("A refresh of `examples/status.sh`", f"{ms / 40:.1f}")
            healthy(pi)
