# SPDX-License-Identifier: GPL-2.0-only
"""Boot the Debian system that `root` makes, and act in it as its user would."""

import base64
import contextlib
import functools
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import guest
from machine import Machine, launch

HERE = Path(__file__).resolve().parent
PATIENCE = 900  # seconds of the host's time for one command
# As on a Pi, the screen is the console. Timers stay off because an idle guest's clock races.
CMDLINE = ("console=tty1 quiet boot=rig root=/dev/loop0 rw systemd.wants=rig.service "
           "systemd.mask=serial-getty@ttyAMA0.service systemd.mask=timers.target")


@functools.cache
def image(kind: str) -> Path:
    done = subprocess.run([HERE / "root", kind], stdout=subprocess.PIPE, text=True, check=True)
    return Path(done.stdout.strip())


@contextlib.contextmanager
def power_on(kind: str, *lines: str, initramfs: str = "initrd.img-*",
             state: bytes = b"") -> Iterator[Machine]:
    """Boot with these overlay lines as far as the end of the initramfs, before the root is there.

    `state` is what reboot() returned.
    """
    boot = image(kind) / "boot"
    linux = guest.tool("kernel", "6.12")
    with tempfile.TemporaryDirectory(prefix="glcd-system-") as name:
        work = Path(name)
        files = work / "files"
        shutil.copytree(HERE / "guest", files / "rig")
        guest.install(HERE / "guest/mountroot", files / "scripts/rig")
        guest.install(image(kind) / "root.squashfs", files / "rig/root.squashfs")
        (files / "rig/state.tar").write_bytes(state)
        guest.pack(files, work / "initrd")
        with (work / "initrd").open("ab") as initrd:
            initrd.write(next(boot.glob(initramfs)).read_bytes())
        tree = guest.device_tree(linux, boot / "firmware/overlays", lines, work / "base.dtb")
        with launch(linux, tree, work / "initrd", work, CMDLINE, patience=PATIENCE) as machine:
            yield machine


def finish_boot(machine: Machine) -> None:
    """Load the other card, leave the initramfs, and wait for systemd and the panels."""
    machine.run("modprobe vkms")
    machine.run("exit")
    for panel in machine.panels:
        machine.run(f"await grep -qx on {panel.device}/glcd/state")
    machine.run("udevadm settle")


def reboot(machine: Machine) -> bytes:
    """Shut down, and return the files that the next boot should find."""
    said = machine.run("systemctl -q reboot; exec sleep infinity")
    return base64.b64decode("".join(re.findall(r"^state (\S+)", said, re.M)), validate=True)


@contextlib.contextmanager
def service(machine: Machine, command: str, options: str = "") -> Iterator[str]:
    """Run a command as the user pi, and yield its process ID."""
    machine.run("systemd-run -q --collect --unit=job$((jobs += 1)) --uid=pi "
                f"{options} {command}")
    unit, pid = machine.run("echo job$jobs $(systemctl show -P MainPID job$jobs)").split()
    try:
        yield pid
    finally:
        print(machine.run(f"systemctl stop {unit}; await test ! -e /proc/{pid}; "
                          f"journalctl -o cat -n 40 _PID={pid}"))


@contextlib.contextmanager
def login(machine: Machine, command: str) -> Iterator[str]:
    """Run a command in a logind session on tty7, as a display manager does."""
    machine.run("chvt 7")
    with service(machine, command, "-p PAMName=login -p TTYPath=/dev/tty7 -p StandardInput=tty "
                 "-p StandardOutput=journal") as pid:
        yield pid
    machine.run("chvt 1")


def card(machine: Machine, device: str) -> str:
    """The name, such as card0, of the card of this device in sysfs."""
    return machine.run(f"ls {device}/drm | grep ^card")


def open_cards(machine: Machine, pid: str) -> set[str]:
    return set(re.findall(r"/dev/dri/(card\d+)", machine.run(f"ls -l /proc/{pid}/fd")))


def check_health(machine: Machine) -> None:
    """A whole system logs warnings of its own, so only those about us count."""
    faults = [line for line in machine.warnings() if re.search("glcd|WARNING|BUG", line)]
    udev = machine.run("journalctl -q -p warning -u systemd-udevd")
    faults += [line for line in udev.splitlines() if "glcd" in line]
    faults += machine.broken_rules()
    assert not faults, "\n".join(faults)
