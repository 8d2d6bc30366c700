# SPDX-License-Identifier: GPL-2.0-only
"""glcdctl check against a real kernel. tests/check has the findings that files alone can cause."""

import struct

import pytest

from checks import reaches
from fdtree import Node
from guest import TOP
from machine import boot

pytestmark = pytest.mark.slow
GOOD = "glcd-ks0108,label=alice,backlight-gpio=18"
BAD_VALUE = "glcd-st7920-spi,rotate=45"
BAD_PIN = "glcd-st7920-gpio,sclk-gpio=2,sid-gpio=3,no-cs,reset-gpio=19"


def start(folder, *lines, **options):
    """Boot with a boot partition that has these lines, and with a user called alice."""
    texts = {"boot/firmware/config.txt": "".join(f"dtoverlay={line}\n" for line in lines),
             "etc/passwd": "alice:x:1000:1000::/:/bin/sh\n", "etc/group": "video:x:44:\n"}
    files = {"boot/firmware/overlays": TOP / "overlays"}
    for number, (path, text) in enumerate(texts.items()):
        files[path] = folder / str(number)
        files[path].write_text(text)
    return boot(*lines, glcdctl=True, files=files, start=False, **options)


def add_led(tree):
    """Another driver that has GPIO 19."""
    gpio = tree.at("/soc/gpio@7e200000").props["phandle"]
    tree.children.append(Node("lamp", {"compatible": b"gpio-leds\0"},
                              [Node("lamp-red", {"gpios": gpio + struct.pack(">2I", 19, 0)})]))


@pytest.fixture(scope="module")
def pi(tmp_path_factory):
    """The tests that use it run in order: each mends what the last one found."""
    with start(tmp_path_factory.mktemp("files"), GOOD, BAD_VALUE, BAD_PIN, edit=add_led,
               modules=["leds-gpio"]) as machine:
        machine.run("mount -t debugfs none /sys/kernel/debug; modprobe leds-gpio")
        yield machine


def problems(pi, about, user=None):
    command = f"su {user} -c 'glcdctl check'" if user else "glcdctl check"
    status, output = pi.attempt(command)
    print(output)
    found = [line for line in output.splitlines() if line.startswith("Problem: ")]
    assert status == bool(found) and "Found " in output
    return [line for line in found if about in line]


def finds(pi, about, *words, user=None):
    found = problems(pi, about, user)
    assert len(found) == 1 and all(word in found[0] for word in words)
    return found[0]


def test_module_is_not_loaded(pi):
    finds(pi, "glcd-ks0108", "installed, but not loaded")


def test_module_is_missing(pi):
    """The guest has no depmod that writes this index, so it loses all modules at once."""
    pi.run("cd /lib/modules/*; mv modules.dep.bin /tmp")
    finds(pi, "glcd-ks0108", pi.run("uname -r"), "has no module")
    pi.run("mv /tmp/modules.dep.bin .; cd /")


@pytest.mark.parametrize("user", [None, "alice"])
def test_probe_is_deferred(pi, user):
    pi.run("modprobe glcd-ks0108")
    finds(pi, "glcd-ks0108", "waits for its backlight", "gpio-backlight", user=user)


def test_a_program_holds_a_pin(pi):
    pi.run("base=$(cat /sys/bus/platform/devices/3f200000.gpio/gpio/gpiochip*/base)")
    pi.run("echo $((base + 17)) >/sys/class/gpio/export; modprobe gpio_backlight; usleep 500000")
    finds(pi, "line 1:", "GPIO 17, which is dc-gpio, is held by 'sysfs'")
    finds(pi, "glcd-ks0108", "Run the check with sudo", user="alice")


def test_the_pin_is_free_again(pi):
    pi.run("echo $((base + 17)) >/sys/class/gpio/unexport")
    advice = finds(pi, "glcd-ks0108", "Something had that pin at the time")
    pi.run(advice.split("'")[-2].replace("sudo ", ""))
    pi.run("await grep -qx on /sys/bus/platform/devices/glcd-ks0108/glcd/state")
    assert not problems(pi, "glcd-ks0108") and not problems(pi, "line 1:")


def test_another_driver_has_the_panel(pi):
    pi.run("modprobe spi-gpio; cd /sys/bus/spi; echo spidev >devices/spi0.0/driver_override")
    pi.run("echo spi0.0 >drivers_probe")
    finds(pi, "spi0.0", "the driver spidev has taken the panel")
    pi.run("echo spi0.0 >drivers/spidev/unbind; echo >devices/spi0.0/driver_override; cd /")


def test_probe_failed(pi):
    pi.run("modprobe glcd-st7920; usleep 500000")
    assert "rotation: must be 0, 90, 180 or 270, not 45" in pi.run("dmesg | grep spi0.0")
    finds(pi, "line 2:", "refuses 'rotate=45'", "rotate: must be 0, 90, 180 or 270, not 45")
    assert not problems(pi, "spi0.0")


@pytest.mark.parametrize("user", [None, "alice"])
def test_another_driver_holds_a_pin(pi, user):
    finds(pi, "GPIO 19 is used twice", "line 3:", "reset-gpio", "lamp-red", user=user)
    assert not problems(pi, "glcd-st7920-serial", user)


def test_missing_rights(pi):
    finds(pi, "/dev/dri/card0", "only root may use", user="alice")
    pi.run("chgrp video /dev/dri/* /dev/fb*; chmod 660 /dev/dri/* /dev/fb*")
    finds(pi, "/dev/dri/card0", "usermod -aG video", user="alice")
    assert "without sudo you may not" in pi.attempt("SUDO_UID=1000 glcdctl check")[1]
    pi.run("echo video:x:44:alice >/etc/group")
    assert not problems(pi, "/dev/", "alice")


@pytest.mark.parametrize("name, words", [("glcdctl", "Stop it"), ("labwc", "the desktop")])
def test_a_program_holds_the_card(pi, name, words):
    pi.run(f"cp /bin/glcdctl /tmp/{name}; /tmp/{name} test -t 1000 frame >/tmp/{name}.out & "
           f"await grep -q frame: /tmp/{name}.out")
    finds(pi, "holds /dev/dri/card0", f"{name} (process", words)
    finds(pi, "holds /dev/dri/card0", "another program", "sudo", user="alice")
    pi.run("kill $! && wait $!")
    assert not problems(pi, "card0")


def test_panel_is_blanked_and_the_check_leaves_it_so(pi):
    pi.run("echo 4 >/sys/class/graphics/fb0/blank")
    finds(pi, "glcd-ks0108", "switched off")
    assert not pi.glass[[p.node.name for p in pi.panels].index("glcd-ks0108")].visible
    pi.run("echo 0 >/sys/class/graphics/fb0/blank")
    pi.run("await grep -qx on /sys/class/graphics/fb0/device/glcd/state")


def test_report(pi):
    pi.run("hostname alice-pi; echo 'glcd: alice was here' >/dev/kmsg")
    status, report = pi.attempt("glcdctl check --report")
    print(report)
    assert status == 1 and "alice" not in report
    for fact in (pi.run("uname -r"), "Raspberry Pi 3 Model B", f"dtoverlay={BAD_VALUE}",
                 "controller ks0108", "state on", "error -EINVAL: rotation: must be"):
        assert fact in " ".join(report.split())


def test_self_test(tmp_path):
    with start(tmp_path, "glcd-ks0108,read-back,rw-gpio=18") as pi:
        pi.run("fault absent; coldplug")
        reaches(pi, "failed")
        finds(pi, "", "cannot start the panel", "does not answer")
        pi.run("fault none")
        reaches(pi, "on")
        assert "the self-test passed" in pi.run("glcdctl check")
        assert "only root can run the self-test" in pi.attempt("su alice -c 'glcdctl check'")[1]
        pi.run("fault shortcuts")
        finds(pi, "", "self-test failed", "Add the parameter plain=1")
        pi.run("fault none; fault stuck-low 1")
        finds(pi, "", "D1")
