# SPDX-License-Identifier: GPL-2.0-only
"""glcdctl for the emulated Pi: boot(..., packages=PACKAGES, files=files(folder))."""

import subprocess

from guest import BASE_PACKAGES, TOP, tool

SOURCE = TOP / "tools/glcdctl"
PACKAGES = ("libgraphicsmagick1-dev", "libfdt-dev", "kbd", "udev")
FONTS = ("4x6", "5x7", "5x8", "6x10")


def files(folder):
    """Build the program into the folder, and map the guest's paths to it and to what it needs."""
    tools = tool("kernel", "6.12") / "tools"
    usr = tool("userland", *BASE_PACKAGES, *PACKAGES) / "usr"
    magick = usr / "lib/libGraphicsMagick-Q16.so.3"
    subprocess.run(
        [tools / "usr/bin/aarch64-linux-gnu-gcc-12", f"--sysroot={tools}", "-O1", "-D_GNU_SOURCE",
         '-DVERSION="test"', f"-I{SOURCE}", f"-I{usr}/include/libdrm",
         f"-I{usr}/include/GraphicsMagick", "-idirafter", usr / "include", "-o", folder / "glcdctl",
         *SOURCE.glob("**/*.c"), usr / "lib/aarch64-linux-gnu/libdrm.so.2", magick,
         usr / "lib/aarch64-linux-gnu/libfdt.so.1",
         f"-Wl,-rpath-link={usr}/lib/aarch64-linux-gnu"], check=True)
    subprocess.run(["make", "-sC", TOP, *(f"tools/glcdctl/fonts/{name}.psf" for name in FONTS)],
                   check=True)
    return {"bin/glcdctl": folder / "glcdctl", f"lib/{magick.name}": magick,
            **{f"usr/share/glcd/fonts/{name}.psf": SOURCE / f"fonts/{name}.psf" for name in FONTS}}
