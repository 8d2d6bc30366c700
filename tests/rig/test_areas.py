# SPDX-License-Identifier: GPL-2.0-only
"""How calls of glcdctl share a panel: with each other, with the console, and with their files."""

import struct

import numpy as np
import pytest
from PIL import Image

from fdtree import Node
from machine import boot

pytestmark = pytest.mark.slow
KEY_SHIFT, KEY_VOLUME = 42, 115
DOTS = np.random.default_rng(1).integers(0, 2, (64, 128), np.uint8)
TITLE = "'A title that is too long for its area'"


def add_keys(tree):
    gpio = tree.at("/soc/gpio@7e200000").props["phandle"]
    keys = Node("keys", {"compatible": b"gpio-keys\0"})
    for pin, code in (2, KEY_SHIFT), (3, KEY_VOLUME):
        keys.children.append(Node(f"key{code}", {"gpios": gpio + struct.pack(">II", pin, 0),
                                                 "linux,code": struct.pack(">I", code)}))
    tree.children.append(keys)


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    home = tmp_path_factory.mktemp("areas")
    first, second = Image.fromarray(DOTS * 255), Image.fromarray(255 - DOTS * 255)
    first.save(home / "dots.png")
    second.save(home / "other.png")
    for kind in "gif", "webp":
        first.save(home / f"film.{kind}", save_all=True, append_images=[second], duration=500,
                   loop=0, lossless=True)
    for code in KEY_SHIFT, KEY_VOLUME:
        events = [(1, code, 1), (0, 0, 0), (1, code, 0), (0, 0, 0)]
        (home / f"key{code}").write_bytes(b"".join(struct.pack("16xHHi", *e) for e in events))
    (home / "etc").mkdir()
    (home / "etc/passwd").write_text("one:x:1000:44::/:/bin/sh\ntwo:x:1001:44::/:/bin/sh\n")
    (home / "etc/group").write_text("video:x:44:\n")
    with boot("glcd-st7920", files={"/": home}, glcdctl=True, quiet=True, edit=add_keys,
              modules=["gpio_keys", "evdev"]) as machine:
        machine.run("chmod 755 /; chgrp video /dev/fb0 /dev/dri/*; chmod g+rw /dev/fb0 /dev/dri/*; "
                    "modprobe evdev; chmod 1777 /tmp")
        yield machine
        assert not machine.broken_rules() + machine.warnings()


@pytest.fixture
def pi(booted):
    booted.run("killall -9 glcdctl; wait; rm -rf /tmp/*; glcdctl clear")
    return booted


def glass(pi):
    pi.settle()
    return pi.glass[0].pixels.copy()


def alone(pi, *calls):
    """What these calls leave, one after the other, on a clear panel. It is then clear again."""
    pi.run("; ".join(f"glcdctl {call}" for call in ("clear", *calls)))
    pixels = glass(pi)
    pi.run("glcdctl clear")
    return pixels


def start(pi, name, call, user="root"):
    """Run a call in the background. The shell's variable `name` is its process."""
    run = f"glcdctl {call}" if user == "root" else f'su {user} -c "exec glcdctl {call}"'
    pi.run(f"{run} >/dev/null 2>/tmp/said & {name}=$!; sleep 1")


def stop(pi, name, signal="TERM"):
    pi.run(f"kill -{signal} ${name}; wait ${name} || [ {signal} = KILL ]")


@pytest.mark.parametrize("percentage, length", [("0", 0), ("0.1%", 1), ("40%", 24), ("99.9", 59),
                                                ("100", 60)])
def test_bar(pi, percentage, length):
    wanted = np.zeros_like(DOTS)
    wanted[5:13, 3:67] = 1
    wanted[6:12, 4:66] = 0
    wanted[7:11, 5:5 + length] = 1
    assert (alone(pi, f"bar {percentage} --area 64x8+3+5") == wanted).all()


@pytest.mark.parametrize("first_to_end", ["lower", "upper"])
def test_timed_areas_give_way_to_the_newest_content(pi, first_to_end):
    """Three users' calls, of which one is killed."""
    calls = {"lower": "text -b white --area 60x20+0+0 lower", "upper": "bar 50 --area 60x20+30+10"}
    news = "text --area 128x30+0+5 'the newest text, which is long enough'"
    last, = set(calls) - {first_to_end}
    wanted = [alone(pi, news, *calls.values()), alone(pi, news, calls[last]), alone(pi, news)]
    pi.run("glcdctl text --area 128x30+0+5 old")
    start(pi, "lower", calls["lower"] + " --time 999", "one")
    start(pi, "upper", calls["upper"] + " --time 999", "two")
    pi.run(f"glcdctl {news}")
    assert (glass(pi) == wanted[0]).all()
    stop(pi, first_to_end)
    assert (glass(pi) == wanted[1]).all()
    stop(pi, last, "KILL")
    pi.run("glcdctl clear --area 1x1+127+63")
    assert (glass(pi) == wanted[2]).all() and not pi.run("ls /dev/shm")


@pytest.mark.parametrize("area", ["--area 128x10+0+0", ""], ids=["in an area", "whole"])
def test_a_message_stays_over_followed_text(pi, area):
    message = "text -b white --area 60x10+10+0 message"
    wanted = [alone(pi, f"text {area} new", message), alone(pi, f"text {area} new")]
    pi.run("mkfifo /tmp/pipe; exec 5<>/tmp/pipe")
    start(pi, "follower", f"text --follow {area} </tmp/pipe 5>&-")
    start(pi, "message", f"{message} --time 999 5>&-")
    pi.run("echo new >&5")
    assert (glass(pi) == wanted[0]).all()
    stop(pi, "message")
    assert (glass(pi) == wanted[1]).all()
    pi.run("exec 5>&-; wait $follower")
    assert (glass(pi) == wanted[1]).all()


def test_a_line_scrolls_after_a_pause_and_below_a_message(pi):
    """One command, since the guest's clock races between two."""
    message = "text -b white --area 30x10+70+0 up"
    line = alone(pi, "text 'A title that is too l'")[:10]
    cover = alone(pi, message)[:10, 70:100]
    pi.run(f"glcdctl {message} -t 9 & usleep 100000; "
           f"glcdctl text --scroll --area 128x10+0+0 {TITLE} &"
           " n=0; for pause in 1.2 0.82 0.5; do sleep $pause; "
           "cp /sys/class/drm/card0/device/glcd/picture /tmp/$((n++)); done; killall glcdctl; wait")
    assert not glass(pi).any()
    for n, moved in enumerate([0, 10, 20]):
        shot = np.array(pi.run(f"tail -c 8192 /tmp/{n} | od -vAn -tu1").split(), int)
        shot = shot.reshape(DOTS.shape)
        assert any((shot[:10, :70] == line[:, at:at + 70]).all()
                   for at in range(max(moved - 1, 0), moved + 2 if moved else 1)), n
        assert (shot[:10, 70:100] == cover).all()


def test_a_line_that_is_left_behind_is_marked(pi):
    wanted = alone(pi, f"text --area 64x10+0+0 {TITLE}")
    pi.run(f"printf '%s\\n' old {TITLE} | glcdctl text --scroll --follow --area 64x10+0+0")
    assert (glass(pi) == wanted).all()


def test_a_call_names_the_stopped_one_that_it_waits_for(pi):
    start(pi, "holder", "text --time 999 held")
    holder = pi.run("kill -STOP $holder; echo $holder")
    said = pi.run("(sleep 3; kill $holder; kill -CONT $holder) & glcdctl clear 2>&1")
    assert f"waiting for process {holder} (glcdctl), which is stopped" in said and "\n" not in said


@pytest.mark.parametrize("before, change", [
    ("mkdir d; ln -s /dots.png d/live", "ln -sfn /other.png d/live"),
    ("mkdir d e; cp /dots.png d/live; cp /other.png e/live", "mv d gone; mv e d"),
    ("mkdir d; cp /dots.png d/live", "rm -r d; sleep 1; mkdir d; cp /other.png d/live"),
    ("mkdir d", "ln /other.png d/live"),
    ("mkdir d; mkfifo d/live", "cat /dots.png >d/live; sleep 1; cat /other.png >d/live"),
    ("mkdir d; mkfifo d/live", "rm d/live; cp /other.png d/live"),
], ids=["a link", "a folder", "a folder that goes", "ln", "a FIFO", "a FIFO that goes"])
def test_show_follows_whatever_the_path_comes_to_mean(pi, before, change):
    pi.run(f"cd /tmp; {before}")
    start(pi, "follower", "show --follow /tmp/d/live")
    pi.run(f"{change}; sleep 1")
    assert (glass(pi) == 1 - DOTS).all()
    stop(pi, "follower")


def test_a_stalled_read_does_not_keep_show_alive(pi):
    pi.run("mkfifo /tmp/live; glcdctl show --follow --time 1 /tmp/live")
    start(pi, "follower", "show --follow /tmp/live")
    pi.run("cat /dots.png >/tmp/live; sleep 1")
    stop(pi, "follower")
    assert not pi.run("sleep 1; pidof glcdctl; true") and not glass(pi).any()


@pytest.mark.parametrize("kind", ["gif", "webp"])
def test_an_animation_outlives_its_file_and_its_output(pi, kind):
    pi.run(f"cp /film.{kind} /tmp/film; (sleep 0.2; glcdctl show --area 128x64+0+0 /tmp/film; "
           "echo $? >/tmp/status) | true & sleep 0.5; : >/tmp/film; sleep 3; pidof glcdctl")
    pi.run("killall glcdctl; wait")
    assert pi.run("cat /tmp/status") == "0" and not glass(pi).any()


def press(pi, code):
    pi.run(f"cat /key{code} >/dev/input/event0")


def console(pi, text):
    pi.run(f"printf '\\033[?25l\\033[H\\033[2J{text}' >/dev/tty1")
    return glass(pi)


@pytest.mark.parametrize("release", [f"cat /key{KEY_SHIFT} >/dev/input/event0", "glcdctl console"],
                         ids=["a key", "the command"])
def test_the_console_leaves_a_picture_alone_until(pi, release):
    pi.run("glcdctl console")
    wanted = console(pi, "later")
    assert wanted.any()
    console(pi, "first")
    pi.run(r"printf '\033[?25h' >/dev/tty1; su one -c 'glcdctl show --keep /dots.png'")
    before = pi.glass[0].bytes if (glass(pi) == DOTS).all() else None
    pi.run("seq 30 >/dev/tty1; sleep 2")
    press(pi, KEY_VOLUME)
    assert (console(pi, "later") == DOTS).all() and pi.glass[0].bytes == before
    pi.run(release)
    assert (glass(pi) == wanted).all()


def test_the_console_comes_back_after_a_timed_area(pi):
    pi.run("glcdctl console")
    wanted = console(pi, "later")
    console(pi, "first")
    start(pi, "message", "bar 100 --area 64x8+0+0 --time 999")
    assert console(pi, "later")[2:6, 2:62].all()
    stop(pi, "message")
    assert (glass(pi) == wanted).all()


def test_another_program_still_shares_the_screen_with_the_console(pi):
    pi.run("glcdctl console")
    text = console(pi, "text")
    pi.run(r"tr '\0' '\377' </dev/zero | head -c 32768 >/dev/fb0; printf '\033[Htext' >/dev/tty1")
    pixels = glass(pi)
    assert (pixels[:8, :32] == text[:8, :32]).all() and pixels[16:].all()
