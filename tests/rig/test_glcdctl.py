# SPDX-License-Identifier: GPL-2.0-only
"""Every glcdctl command, and the udev rules, on two panels beside a main screen."""

import base64
import io
import json
import struct

import numpy as np
import pytest
from PIL import Image

from fdtree import Node
from guest import TOP
from machine import boot

pytestmark = pytest.mark.slow
FRONT, SIDE = 0, 1
BACKLIGHT = 18
DOTS = np.random.default_rng(1).integers(0, 2, (64, 128), np.uint8)
FRAMES = [DOTS, 1 - DOTS, DOTS[::-1]]
GREYS = np.random.default_rng(2).integers(0, 32, (48, 96), np.uint8)


def add_main_screen(tree):
    """An fb0 that is no panel, in the memory that the Pi keeps for its GPU."""
    cells = {"reg": (0x3d000000, 640 * 480), "width": (320,), "height": (240,), "stride": (640,)}
    tree.children.append(Node("framebuffer@3d000000", {
        "compatible": b"simple-framebuffer\0", "format": b"r5g6b5\0",
        **{name: struct.pack(f">{len(values)}I", *values) for name, values in cells.items()}}))


@pytest.fixture(scope="module")
def pi(tmp_path_factory):
    home = tmp_path_factory.mktemp("glcdctl")
    Image.fromarray(DOTS * 255).save(home / "dots.png")
    Image.fromarray((GREYS * (255 / 31)).round().astype(np.uint8)).save(home / "greys.bmp")
    Image.new("L", (500, 500), 64).save(home / "dim.jpg")
    first, *rest = (Image.fromarray(frame * 255) for frame in FRAMES)
    first.save(home / "slow.gif", save_all=True, append_images=rest, duration=[1000, 3000, 1000],
               loop=0)
    first, *rest = (Image.fromarray(np.roll(GREYS * 8, n)) for n in range(10))
    first.save(home / "fast.gif", save_all=True, append_images=rest, duration=20)
    (home / "passwd").write_text("user:x:1000:1000::/:/bin/sh\nviewer:x:1001:44::/:/bin/sh\n")
    (home / "group").write_text("video:x:44:\n")
    files = {"etc/passwd": home / "passwd", "etc/group": home / "group",
             "etc/udev/rules.d/60-glcd.rules": TOP / "tools/install/60-glcd.rules",
             **{name: home / name for name in
                ("dots.png", "greys.bmp", "dim.jpg", "slow.gif", "fast.gif")}}
    with boot(f"glcd-ks0108,label=front,backlight-gpio={BACKLIGHT}",
              "glcd-st7529-spi,label=side,width=96,height=48,fbdev-bpp=16,backlight-pwm",
              files=files, glcdctl=True, packages=["udev"], programs=["bin/udevadm"],
              start=False, edit=add_main_screen) as machine:
        refused(machine, "glcdctl list", "no panel found")
        machine.run("ln -s udevadm /bin/udevd && udevd --daemon --resolve-names=never")
        machine.start_panels()
        machine.stop_repairs()
        yield machine
        assert [glass.rule for glass in machine.glass if glass.errors] == []


def refused(pi, command, reason):
    status, output = pi.attempt(command)
    assert status == 1 and reason in output and "\n" not in output, output


def glass(pi, panel=FRONT):
    pi.settle()
    return pi.glass[panel].pixels


def start(pi, command, word):
    """Run it in the background until it has printed the word."""
    pi.run(f"glcdctl {command} >/tmp/said 2>&1 & await grep -q {word} /tmp/said")


def lettering(*lines):
    """The front panel with these lines in the font 4x6."""
    font = (TOP / "tools/glcdctl/fonts/4x6.psf").read_bytes()
    first, = struct.unpack_from("<I", font, 8)
    glyphs = np.unpackbits(np.frombuffer(font, np.uint8, 256 * 6, first)).reshape(256, 6, 8)
    pixels = np.zeros_like(DOTS)
    for row, line in enumerate(lines):
        text = list(line.ljust(32).encode())
        pixels[6 * row:6 * row + 6] = np.hstack(glyphs[text, :, :4])
    assert pixels.any()
    return pixels


def fetch_png(pi, command):
    return np.array(Image.open(io.BytesIO(base64.b64decode(pi.run(f"{command} | base64")))))


def test_list(pi):
    listed = {block.split()[0]: dict(line.split(None, 1) for line in block.splitlines()[1:])
              for block in pi.run("su user -c 'glcdctl list'").split("\n\n")}
    assert set(listed) == {"front", "side"}
    assert listed["side"].items() >= {
        "card": f"/dev/dri/card{pi.number('card', SIDE)}", "fb": f"/dev/fb{pi.number('fb', SIDE)}",
        "device": "spi0.0", "size": "96x48", "controller": "st7529", "bus": "spi",
        "levels": "32", "state": "on", "bytes_sent": str(pi.glass[SIDE].bytes)}.items()
    assert listed["front"]["size"] == "128x64" and "contrast" not in listed["front"]


def test_json(pi):
    listed = {panel["label"]: panel for panel in json.loads(pi.run("glcdctl list --json"))}
    settings = json.loads(pi.run("glcdctl -p side get --json"))
    assert settings.items() >= {"levels": 32, "state": "on", "contrast_range": [100, 335],
                                "plain": 0, "failure": ""}.items()
    assert listed["side"] == settings | {
        "card": f"/dev/dri/card{pi.number('card', SIDE)}", "fb": f"/dev/fb{pi.number('fb', SIDE)}",
        "device": "spi0.0", "size": "96x48", "width": 96, "height": 48}
    assert json.loads(pi.run("glcdctl -p front get -j rotate")) == {"rotation": 0}


def test_udev_names(pi):
    pi.run("udevadm settle")
    for panel, label, path in (FRONT, "front", "glcd-ks0108"), (SIDE, "side", "spi-cs-0"):
        for kind, folder in ("card", "/dev/dri"), ("fb", "/dev"):
            nodes = pi.run(f"cd /dev/glcd; realpath {label}-{kind} by-path/platform-{path}-{kind}")
            assert nodes.split() == [f"{folder}/{kind}{pi.number(kind, panel)}"] * 2
    assert pi.run("find /dev/glcd -type l | wc -l") == "8"


def test_choosing_a_panel(pi):
    refused(pi, "glcdctl get", "there are 2 panels")
    refused(pi, "glcdctl -p fb0 get", "no panel is called 'fb0'")
    for name in (f"card{pi.number('card', SIDE)}", f"fb{pi.number('fb', SIDE)}", "spi0.0",
                 "/dev/glcd/side-fb"):
        assert pi.run(f"glcdctl -p {name} get label") == "side"


def test_show_holds_the_panel_until_a_signal(pi):
    before = glass(pi)
    start(pi, "-p front show /dots.png", "signal")
    assert (glass(pi) == DOTS).all()
    refused(pi, "glcdctl -p front show --keep /dim.jpg", "front is busy")
    for command in "console", "text hello", "clear", "off":
        refused(pi, f"glcdctl -p front {command}", "front is busy")
    pi.run("kill $! && wait $!")
    assert (glass(pi) == before).all()


def test_show_ends_after_its_time(pi):
    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front show --time 0.5 - </dots.png")
    assert pi.glass[FRONT].bytes - before >= DOTS.size // 8


def test_show_keeps_every_grey(pi):
    pi.run("glcdctl -p side show --keep /greys.bmp")
    assert (glass(pi, SIDE) == GREYS).all()


def test_show_scales_and_diffuses(pi):
    pi.run("glcdctl -p front show --keep --background white /dim.jpg")
    pixels = glass(pi)
    assert pixels[:, :32].all() and pixels[:, 96:].all()
    assert pixels[:, 32:96].mean() == pytest.approx(0.25, abs=0.01)


def test_show_plays_an_animation_at_its_own_pace(pi):
    """One command, since the guest's clock races between two."""
    pi.run("rm -f /tmp/said; glcdctl -p front show /slow.gif >/tmp/said & "
           "await grep -q signal /tmp/said; n=0; for pause in 0.3 1 2 1 1; do sleep $pause; "
           "glcdctl -p front screenshot /tmp/$((n++)).png; done; kill $! && wait $!")
    for n, frame in enumerate([0, 1, 1, 2, 0]):
        assert (fetch_png(pi, f"cat /tmp/{n}.png") == FRAMES[frame] * 255).all(), n
    pi.run("glcdctl -p front show --keep /slow.gif")
    assert (glass(pi) == FRAMES[0]).all()


def test_show_skips_frames_that_the_bus_has_no_time_for(pi):
    before = pi.glass[SIDE].bytes
    start(pi, "-p side show --no-dither /fast.gif", "signal")
    last = (np.roll(GREYS * 8, 9) * (31 / 255)).round()
    assert (glass(pi, SIDE) == last).all()
    assert pi.glass[SIDE].bytes - before < 9 * GREYS.size
    pi.run("kill $! && wait $!")


def test_text_stays_unless_it_has_a_time(pi):
    pi.run("glcdctl -p front text -f 4x6 'It is' -5 -- --degrees")
    assert (glass(pi) == lettering("It is", "-5", "--degrees")).all()
    warning = pi.run("yes | glcdctl -p front text -f 4x6 -b white")
    assert "does not fit in 128x64 pixels" in warning
    cut = lettering(*"y" * 10)
    cut[58, 4:10:2] = 1
    assert (glass(pi) == 1 - cut).all()
    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front text --time 0.5 passing")
    assert (glass(pi) == 1 - cut).all() and pi.glass[FRONT].bytes > before
    refused(pi, r"printf '\377\376a\0' | glcdctl -p front text", "UTF-16")
    pi.run("glcdctl -p front clear")
    assert not glass(pi).any()


def test_text_follows_a_pipe(pi):
    pi.run("mkfifo /tmp/pipe; glcdctl -p front text -f 4x6 --follow </tmp/pipe & exec 5>/tmp/pipe")
    pi.run(r"printf 'one\ntw' >&5")
    assert (glass(pi) == lettering("one", "tw")).all()
    pi.run("seq 3000 >&5")
    assert (glass(pi) == lettering(*map(str, range(2991, 3001)))).all()
    pi.run("echo end >&5; exec 5>&-; wait $!")
    assert (glass(pi) == lettering(*map(str, range(2992, 3001)), "end")).all()


def test_calls_that_meet_wait_and_keep_to_their_areas(pi):
    pi.run("glcdctl -p front clear; mkfifo /tmp/log; "
           "glcdctl -p front text -f 4x6 -F --area 128x6+0+6 </tmp/log & exec 5>/tmp/log")
    loops = [f"for n in $(seq 9); do glcdctl -p front text -f 4x6 --area 64x6+{x}+0 $n; "
             "echo line $n >&5; done" for x in (0, 64)]
    assert not pi.run(f"({loops[0]} & {loops[1]}; wait) 2>&1")
    wanted = lettering(f"{9:<16}9", "line 9")
    assert (glass(pi) == wanted).all()

    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front text -f 4x6 --area 64x6+0+0 9; echo line 9 >&5; exec 5>&-; wait")
    assert (glass(pi) == wanted).all() and pi.glass[FRONT].bytes == before, "it has flickered"


def test_a_call_waits_for_one_that_has_a_time(pi):
    pi.run("glcdctl -p front text --time 2 first & sleep 1; glcdctl -p front text -f 4x6 second")
    assert (glass(pi) == lettering("second")).all()


def test_an_area_gets_back_what_it_had(pi):
    pi.run("glcdctl -p side show --keep /greys.bmp")
    start(pi, "-p side show --area 9x5+87+3 -b white /dim.jpg", "signal")
    pi.run("glcdctl -p side clear --area 3x2+1+46")
    wanted = GREYS.copy()
    wanted[46:, 1:4] = 0
    pixels = glass(pi, SIDE).copy()
    assert (pixels[3:8, 87:89] == 31).all() and (abs(pixels[3:8, 89:94] - 7.5) < 1).all()
    pixels[3:8, 87:] = GREYS[3:8, 87:]
    assert (pixels == wanted).all()
    pi.run("kill $! && wait $!")
    assert (glass(pi, SIDE) == wanted).all()


def test_show_follows_a_file(pi):
    start(pi, "-p front show --follow /tmp/live", "No.such")
    for change, wanted in [("cat /dots.png >/tmp/live", DOTS),
                           ("head -c 99 /dots.png >/tmp/live; await grep -q short /tmp/said", DOTS),
                           ("echo P1 1 1 0 >/tmp/new; mv /tmp/new /tmp/live", None)]:
        pi.run(change)
        assert glass(pi)[:, 32:96].all() if wanted is None else (glass(pi) == wanted).all()
    pi.run("kill $! && wait $!")


def test_screenshot_under_a_kms_program(pi):
    pi.run("glcdctl -p side clear")
    start(pi, "-p side show /greys.bmp", "signal")
    shot = fetch_png(pi, "su viewer -c 'glcdctl -p side screenshot -'")
    assert (shot == (GREYS * (255 / 31)).round()).all()
    pi.run("kill $! && wait $!")
    refused(pi, "glcdctl -p side screenshot /dev/full", "No space left")


def is_lit(pi):
    return pi.glass[FRONT].gpio >> BACKLIGHT & 1


def test_off_and_on(pi):
    pi.run("glcdctl -p front show --keep /dots.png && glcdctl -p front off")
    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front off && glcdctl list && sleep 1")
    assert not pi.glass[FRONT].visible and not is_lit(pi) and pi.glass[FRONT].bytes == before
    assert pi.glass[SIDE].visible
    pi.run("glcdctl -p front on")
    assert pi.glass[FRONT].visible and is_lit(pi) and (pi.glass[FRONT].pixels == DOTS).all()


def test_backlight(pi):
    for level, lit in ("off", 0), ("1%", 1), ("0", 0), ("on", 1):
        said = pi.run(f"glcdctl -p front backlight {level} && glcdctl -p front repair && "
                      "glcdctl -p front backlight")
        assert (is_lit(pi), said) == (lit, f"{100 * lit}%")

    assert pi.run("glcdctl -p side backlight 40% && glcdctl -p side backlight") == "40%"
    assert pi.glass[SIDE].pwm == 40 and is_lit(pi)


def test_the_group_video_may_dim(pi):
    assert pi.run("udevadm settle; su viewer -c 'glcdctl -p side backlight 70; "
                  "glcdctl -p side backlight'") == "70%"


def test_patterns(pi):
    y, x = np.indices(DOTS.shape)
    start(pi, "-p front test --time 20", "frame:")
    pixels = glass(pi)
    assert pixels[[0, -1]].all() and pixels[:, [0, -1]].all() and not pixels[1:-1, 64:-1].any()
    assert pixels[12:44:8, 12:44:8].sum(axis=1).tolist() == [4, 1, 3, 1]  # the F
    pi.run("await grep -q diagonals: /tmp/said")
    assert (glass(pi) == (x % 16 == y % 16)).all()
    pi.run("kill $! && wait $!")

    # The groups stay with their chips when the picture is turned.
    pi.run("glcdctl -p front set rotation 180")
    assert "chip selects are swapped" in pi.run("glcdctl -p front test --keep chips")
    assert (glass(pi) == np.isin(x, [2, 3, 4, 66, 67, 68, 72, 73, 74])).all()
    pi.run("glcdctl -p front set rotation 0")

    pi.run("glcdctl -p side test --keep grays")
    assert (glass(pi, SIDE) == np.arange(96) * 32 // 96).all()


def test_get_and_set(pi):
    pi.run("glcdctl -p front show --keep /dots.png && glcdctl -p front set invert 1")
    assert (glass(pi) == 1 - DOTS).all()
    assert pi.run("glcdctl -p front get invert && glcdctl -p front set invert 0") == "1"
    pi.run("glcdctl -p side set contrast 222")
    assert pi.glass[SIDE].contrast == 222


def test_set_takes_what_people_type(pi):
    for typed, name, wanted in [
            ("side set contrast 50%", "contrast", "218"), ("front set invert ON", "invert", "1"),
            ("front set invert no", "invert", "0"), ("front set threshold 0x20", "threshold", "32"),
            ("front set threshold 096", "threshold", "96"),
            ("front set threshold off", "threshold", "0"), ("front set plain on", "plain", "1"),
            ("front set plain off", "plain", "0"), ("front set rotate 180", "rotation", "180"),
            ("front set rotate 0", "rotation", "0"),
            ("front set repair-ms 86400000", "repair_interval_ms", "86400000"),
            ("front set repair-ms off", "repair_interval_ms", "0")]:
        assert pi.run(f"glcdctl -p {typed} && glcdctl -p {typed.split()[0]} get {name}") == wanted


@pytest.mark.parametrize("command, reason", [
    ("side set contrast 101%", "contrast takes 100 to 335, not '101%'"),
    ("front set threshold on", "threshold takes 0 to 255, but only 0 with four greys, not 'on'"),
    ("front set invert 4294967297", "invert takes 0 or 1"),
    ("side set contrast 336", "contrast takes 100 to 335, not '336'"),
    ("front set threshold dark", "threshold takes 0 to 255"),
    ("front set rotation 90", "rotation takes 0 or 180"),
    ("front set invert ''", "invert takes 0 or 1"),
    ("front set contrast 10", "cannot set 'contrast', only: rotation invert threshold"),
    ("front set label back", "cannot set 'label'"),
    ("front get colour", "cannot get 'colour', only: label controller"),
    ("front show /init", "not a PNG"),
    ("front clear --area 64x64+65+0", "64x64+65+0 does not fit on front, which has 128x64"),
    ("front console --font 3x3", "no font '3x3'"),
])
def test_refusals(pi, command, reason):
    refused(pi, f"glcdctl -p {command}", reason)


@pytest.mark.parametrize("command", [
    "show /dots.png", "set invert 1", "repair", "console", "console --off", "text hello", "off",
    "backlight off", "screenshot /tmp/shot.png"])
def test_forbidden(pi, command):
    refused(pi, f"su user -c 'glcdctl -p front {command}'", "use sudo")


def test_repair_sends_every_pixel_again(pi):
    pi.run("glcdctl -p front show --keep /dots.png")
    pi.settle()
    before = pi.glass[FRONT].bytes
    pi.run("glcdctl -p front repair")
    assert pi.glass[FRONT].bytes - before > DOTS.size // 8
    assert (pi.glass[FRONT].pixels == DOTS).all()


def test_console_with_a_small_font_and_back(pi):
    assert "32 columns and 10 rows" in pi.run("glcdctl -p front console --font 4x6")
    text = "Thirty-two columns of 4x6 pixels"
    pi.run(rf"printf '\033[2J\033[10H{text}' >/dev/tty1")
    assert (glass(pi) == lettering(*[""] * 9, text)).all()

    assert "on /dev/fb0" in pi.run("glcdctl console --back")
    before = glass(pi)
    pi.run("seq 100 >/dev/tty1")
    assert (glass(pi) == before).all()


def test_every_pair_of_colours_can_be_read_in_a_font_of_512_glyphs(pi):
    """The console then has one bit less for its colours. Ж is among the upper 256."""
    pi.run("glcdctl -p front console --font 4x6; glcdctl -p front text -f 4x6 Ж")
    letter = glass(pi)[:5, :3]
    pi.run(r"glcdctl -p front console; printf '\033[H\033[2J' >/dev/tty1; "
           r"for bg in $(seq 0 7); do for bold in 22 1; do for fg in $(seq 0 7); do printf "
           r"'\033[%d;3%d;4%dm\320\226' $bold $fg $bg; done; done; "
           r"printf '\033[m\n'; done >/dev/tty1")
    pixels = glass(pi)
    for bg, fg in np.ndindex(8, 16):
        cell = pixels[6 * bg:6 * bg + 5, 4 * fg:4 * fg + 3]
        assert fg == bg or (cell == letter).all() or (cell != letter).all(), (fg, bg)
    pi.run("glcdctl console --back")


def console_draws(pi):
    """Whether its cursor blinks on the front panel."""
    pi.run(r"printf '\033[?25h' >/dev/tty1; sleep 1")
    before = pi.glass[FRONT].bytes
    pi.run("sleep 1")
    return pi.glass[FRONT].bytes > before


@pytest.mark.parametrize("main_screen", [True, False], ids=["to the main screen", "to no screen"])
def test_console_off(pi, main_screen):
    """This comes last, as it takes the main screen away."""
    pi.run("glcdctl -p front console && echo hello >/dev/tty1")
    if not main_screen:
        pi.run("echo 3d000000.framebuffer >/sys/bus/platform/drivers/simple-framebuffer/unbind")
        pi.run("glcdctl -p side console --off && glcdctl -p front console")
    assert console_draws(pi)
    assert ("on /dev/fb0" if main_screen else "no screen") in pi.run("glcdctl -p front console -O")
    assert not glass(pi).any()

    pi.run("glcdctl -p front show --keep /dots.png && seq 30 >/dev/tty1")
    assert "No console is on front" in pi.run("glcdctl -p front console --off")
    assert not console_draws(pi) and (glass(pi) == DOTS).all()
    pi.run("glcdctl -p front console")
    assert console_draws(pi) and (pi.glass[FRONT].pixels != DOTS).any()
