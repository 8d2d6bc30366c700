# SPDX-License-Identifier: GPL-2.0-only
"""Put together what the emulated Pi boots from: its device tree and its root file system."""

import functools
import lzma
import re
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from itertools import chain
from pathlib import Path
from unittest import SkipTest

import dtapply
import fdtree
from boards import BOARDS, Board

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[2]
BASE_PACKAGES = ("busybox-static", "libdrm-tests", "libdrm-dev")
STOCK_MODULES = ("spi-gpio", "gpio_backlight", "fixed", "bcm2835_wdt", "pinctrl-rp1")
# Modules that are built without a list of the kernel's symbols do not say that they need these.
DRM_MODULES = ("drm_shmem_helper", "drm_client_lib")
EXPANDER_MODULES = ("i2c-bcm2835", "regmap-i2c", "regmap-spi", "pinctrl-mcp23s08_i2c",
                    "pinctrl-mcp23s08_spi")
PWM_MODULES = ("pwm-bcm2835", "pwm_bl")
WITHDRAWN = 77  # as in cache.sh


class RigError(Exception):
    """Something that stops the rig, in words for the user."""


class Withdrawn(RigError, SkipTest):
    """Debian no longer has something. A test that needs it is skipped."""


@functools.cache
def tool(name: str, *args: str) -> Path:
    """Run one of the scripts that print a directory."""
    done = subprocess.run([HERE / name, *args], stdout=subprocess.PIPE, text=True)
    if done.returncode == WITHDRAWN:
        raise Withdrawn(f"Debian has withdrawn the packages for '{name} {' '.join(args)}'")
    if done.returncode:
        raise RigError(f"tests/lab/rig/{name} {' '.join(args)} failed")
    return Path(done.stdout.strip())


def base_tree(kernel: Path, out: Path, board: Board) -> fdtree.Node:
    if board.rp1:
        subprocess.run(["dtc", "-q", "-@", "-o", out, HERE / "pi5.dts"], check=True)
        return fdtree.load(out)
    usual = (kernel / "board.dtb").resolve()
    subprocess.run([TOP / "tests/lab/dt/base-tree", usual.with_name(board.tree or usual.name), out],
                   check=True)
    tree = fdtree.load(out)
    # With this child the UART belongs to Bluetooth, and there is no console.
    uart = tree.at("/soc/serial@7e201000")
    uart.children = [child for child in uart.children if child.name != "bluetooth"]
    for path in board.missing:
        tree.at(path).props["status"] = b"disabled\0"
    return tree


def device_tree(kernel: Path, overlays: Path, lines: Iterable[str], out: Path,
                board: Board = BOARDS["pi3"]) -> fdtree.Node:
    tree = base_tree(kernel, out, board)
    for line in lines:
        dtapply.apply(tree, line, overlays)
    return tree


def install(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, symlinks=True, dirs_exist_ok=True)
    else:
        shutil.copy(source, target)


def add_program(root: Path, program: Path, target: str, userland: Path) -> None:
    """Copy a program and, from a userland, the libraries that it is linked with."""
    install(program, root / target.lstrip("/"))
    with program.open("rb") as file:
        if file.read(4) != b"\x7fELF":
            return
    dynamic = subprocess.run(["readelf", "-d", program], capture_output=True, text=True).stdout
    for name in re.findall(r"NEEDED.*\[(.*)\]", dynamic):
        if not (root / "usr/lib" / name).exists():
            places = chain([userland / "usr/lib" / name],
                           userland.glob(f"usr/lib/*-gnu*/**/{name}"))
            library = next(filter(Path.exists, places), None)
            if not library:
                raise RigError(f"{program.name} needs {name}, which the guest's packages lack")
            add_program(root, library, f"usr/lib/{name}", userland)


def module_files(folder: Path) -> dict[str, Path]:
    return {path.name.split(".")[0].replace("-", "_"): path
            for path in folder.rglob("*.ko*") if re.fullmatch(r"[\w-]+\.ko(\.xz)?", path.name)}


def release(kernel: Path) -> str:
    return (kernel / "build/include/generated/utsrelease.h").read_text().split('"')[1]


def product(root: Path | None, kernel: str, extras: bool = True) -> tuple[Path, dict[str, Path]]:
    """The overlays and modules under test: the checkout's, or those installed in a root."""
    if not root:
        subprocess.run(["make", "-sC", TOP, "overlays"], check=True)
        built = tool("build", "modules" if extras else "no-extras", kernel)
        return TOP / "overlays", module_files(built)
    folder = root / "lib/modules" / release(tool("kernel", kernel))
    own = {name: path for name, path in module_files(folder).items() if name.startswith("glcd")}
    overlay = next(root.glob("boot/**/overlays/glcd-*.dtbo"), None)
    if not own or not overlay:
        raise RigError(f"no glcd modules in {folder}, or no overlays under {root}/boot")
    return overlay.parent, own


def add_modules(root: Path, kernel: Path, own: dict[str, Path], stock: Iterable[str]) -> None:
    """Install our modules, some of the kernel's unless they are built in, and what all need."""
    folder = root / "usr/lib/modules" / release(kernel)
    folder.mkdir(parents=True)
    known = module_files(kernel / "modules") | own
    wanted = [*own, *stock, *DRM_MODULES]
    while wanted:
        name = wanted.pop().replace("-", "_")
        if path := known.pop(name, None):
            data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
            (folder / path.name.removesuffix(".xz")).write_bytes(data)
            wanted += re.findall(rb"\0depends=([\w,-]*)", data)[0].decode().split(",")
    for name in "order", "builtin", "builtin.modinfo":
        (folder / f"modules.{name}").touch()
    subprocess.run(["/sbin/depmod", "-b", root, folder.name], check=True)


def add_base(root: Path, userland: Path, files: Mapping[str, Path], arch: str = "arm64") -> None:
    for name in "bin", "sbin", "lib":
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")
    install(HERE / "init", root / "init")
    programs = {"bin/busybox": userland / "bin/busybox",
                "bin/modetest": userland / "bin/modetest",
                "bin/paint": tool("build", "paint", arch) / "paint",
                "bin/fault": HERE / "fault"}
    for target, source in {**programs, **files}.items():
        if source.is_dir():
            install(source, root / target.lstrip("/"))
        else:
            add_program(root, source, target, userland)


def add_glcdctl(root: Path, arch: str) -> None:
    """With its plug-ins, its fonts, the program that loads those, and a UTF-8 locale."""
    built = tool("build", "glcdctl", arch)
    userland = built / "userland"
    add_program(root, built / "glcdctl", "usr/bin/glcdctl", userland)
    add_program(root, userland / "bin/setfont", "usr/bin/setfont", userland)
    for plugin in built.glob("plugins/*.so"):
        add_program(root, plugin, f"usr/lib/glcd/plugins/{plugin.name}", userland)
    install(userland / "usr/share/libthai", root / "usr/share/libthai")
    install(built / "fonts", root / "usr/share/glcd/fonts")
    install(userland / "etc/fonts/fonts.conf", root / "etc/fonts/fonts.conf")
    install(userland / "usr/lib/locale/C.utf8", root / "usr/lib/locale/C.utf8")


def pack(root: Path, out: Path) -> None:
    subprocess.run(["sh", "-c", 'find . | cpio --quiet -o -H newc -R 0:0 >"$0"', out],
                   cwd=root, check=True)
