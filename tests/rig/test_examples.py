# SPDX-License-Identifier: GPL-2.0-only
"""The examples and the first script, as their pages give them. The glass is saved in out/."""

import base64
import re

import numpy as np
import pytest

import picture
from checks import scan
from guest import tool
from host import TOP
from machine import boot

pytestmark = pytest.mark.slow
PAGE = (TOP / "examples/README.md").read_text()
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
PROGRAMS = f"""
    /usr/bin/qrencode /usr/bin/mawk {UNIFONT} {UNIFONT.replace(".otf", "_upper.otf")}
    /usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf
    /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
    /usr/share/fonts/truetype/noto/NotoSansThai-Regular.ttf
    /usr/share/fonts/truetype/noto/NotoSansDevanagari-Regular.ttf
    /usr/bin/python3 /usr/lib/python3.11 /usr/lib/python3/dist-packages/PIL
""".split() + [f"/usr/lib/python3/dist-packages/PIL/{name}.cpython-311-aarch64-linux-gnu.so"
               for name in ("_imaging", "_imagingft")]


def command(page, word):
    """The line of a page's shell blocks that has this word."""
    blocks = "".join(re.findall("(?s)```sh\n(.*?)```", page)).replace("|\n", "|")
    return next(line for line in blocks.splitlines() if word in line)


@pytest.fixture(scope="module")
def booted():
    packages = [name for word in ("qrencode", "python3-pil", "fonts-noto-core")
                for name in command(PAGE, word).split()[3:]]
    files = {"examples": TOP / "examples", "examples/bounce": tool("build", "bounce") / "bounce"}
    with boot("glcd-st7920-spi", glcdctl=True, packages=[*packages, "mawk"], programs=PROGRAMS,
              files=files) as machine:
        machine.run("cd /examples; mkdir /dev/glcd; ln -s /dev/fb0 /dev/glcd/st7920-fb; "
                    "ln -s /dev/dri/card0 /dev/glcd/st7920-card; hostname pi; "
                    "ip address add 192.168.1.20/24 dev lo; "
                    r"printf '\033[?25h' >/dev/tty1")
        yield machine


def glass(pi, name):
    pi.settle()
    picture.save(pi.glass[0], TOP / f"out/{name}.png")
    return pi.glass[0].pixels


def run_for_a_while(pi, script):
    """It must still be running then, and have printed nothing."""
    assert not pi.run(f"date -s 09:41 >/dev/null; ({script}) 2>&1 & sleep 9; kill $! && sleep 1")


def test_the_first_script_of_the_walk_through(pi):
    """The guest has no network for `hostname -I` to report."""
    page = (TOP / "docs/start.md").read_text()
    for word in "test --keep", "text Hello":
        pi.run(command(page, word))
    script = base64.b64encode(re.search("(?s)#!/bin/sh.*?done\n", page)[0].encode()).decode()
    pi.run(f"echo {script} | base64 -d >/tmp/screen.sh")
    run_for_a_while(pi, "hostname() { echo 192.168.100.200 fd00::1; }; . /tmp/screen.sh")
    pixels = glass(pi, "start")
    assert scan(pi.glass[0]) == "http://192.168.100.200/"
    assert pixels[24:40, 16:32].any() and pixels[24:40, 32:48].any(), "two wide characters"


def test_status(pi):
    run_for_a_while(pi, f"exec {command(PAGE, './status.sh')}")
    pixels = glass(pi, "status")
    assert scan(pi.glass[0]) == "http://192.168.1.20/"
    assert np.flatnonzero(pixels[7, 32:48]).size > 12, "the one stroke of 一"
    assert pixels[43:47, 26].all() and not pixels[43:47, 69].any(), "the bar"
    pi.run("glcdctl clear; glcdctl text -A bottom 192.168.1.20")
    assert (glass(pi, "address")[54:] == pixels[54:]).all()


TITLES = {
    "russian": "Кино — Звезда по имени Солнце", "chinese": "邓丽君 — 月亮代表我的心",
    "arabic": "فيروز - كيفك إنت (حفلة بيروت ١٩٩١)", "hindi": "मोहम्मद रफ़ी — क्या हुआ तेरा वादा",
    "thai": "พี่ชอบหนูที่สุดเลย น้ำตาฟ้าคืนนี้", "vietnamese": "Nỗi nhớ ở biển, mùa đông ấy",
    "emoji": "Happy 😀 birthday 🎵 to you",
}


@pytest.mark.parametrize("name", TITLES)
def test_player(pi, name):
    """It is stopped for each look, since the guest's clock races between two commands."""
    def look(events, seconds, view):
        pi.run(f"killall -CONT glcdctl; printf '{events}' >&5; sleep {seconds}; "
               "killall -STOP glcdctl")
        return glass(pi, f"player-{name}-{view}").copy()

    pi.run("date -s 09:41 >/dev/null; rm -f /tmp/events; mkfifo /tmp/events; "
           "./player.sh </tmp/events >/tmp/said 2>&1 & exec 5>/tmp/events; sleep 1")
    first = look(f"title {TITLES[name]}\\nposition 40%%\\n", 1.4, "start")
    assert first[58:62, 2:52].all() and not first[58:62, 52:126].any() and first[:20].any()
    covered = look("volume 75%%\\nposition 50%%\\n", 1.5, "volume")
    assert covered[28:32, 16:112].all() and covered[57:60, 16:112].all()
    later = look("", 2, "later")
    assert later[58:62, 2:64].all() and not later[58:62, 64:126].any()
    assert later[26:52].any() and (later[26:52] != first[26:52]).any()
    assert not pi.run("killall -CONT glcdctl; exec 5>&-; wait; cat /tmp/said")


def test_instrument(pi):
    """Debian's awk is mawk. That of BusyBox has no sine."""
    pi.run("glcdctl clear")
    assert not pi.run("m" + command(PAGE, "./instrument.py"))
    pixels = glass(pi, "instrument")
    n = np.arange(200 - 126, 200)
    volts = 2.5 + 2.4 * np.sin(n / 7) * np.exp(-n / 250)
    plot = pixels[25:63, 1:127]
    assert plot[37 - np.round(volts / 5 * 37).astype(int), np.arange(126)].all()
    assert plot.sum() < 3 * 126 and pixels[:24].any()


def test_bounce(pi):
    """The square leaves no trail, so its damage was enough."""
    pi.run(f"{command(PAGE, './bounce')} & sleep 4; kill -STOP $!")
    pixels = glass(pi, "bounce")
    pi.run("kill -KILL $!")
    assert pixels[[0, -1]].all() and pixels[:, [0, -1]].all()
    rows, columns = np.nonzero(pixels[1:-1, 1:-1])
    assert (len(rows), np.ptp(rows), np.ptp(columns)) == (64, 7, 7)
    assert rows[0] < columns[0], "it has bounced"
