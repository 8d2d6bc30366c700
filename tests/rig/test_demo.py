# SPDX-License-Identifier: GPL-2.0-only
"""The demo on a terminal: what is typed reaches the panel's shell, and the panel the terminal."""

import os
import pty
import re
import select
import subprocess
import sys
import termios

from demo import QUIT
from machine import PATIENCE


def frames(terminal):
    """For each picture that the demo draws in Braille, which of its lines have dots."""
    pending = b""
    while select.select([terminal], [], [], PATIENCE * 4)[0]:
        *whole, pending = (pending + os.read(terminal, 65536)).split(b"\033[J")
        for frame in whole:
            lines = frame.rpartition(b"\033[H")[2].decode().splitlines()
            yield {n for n, line in enumerate(lines) if re.search("[\u2801-\u28ff]", line)}


def test_live():
    terminal, its_end = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    demo = subprocess.Popen([sys.executable, "-m", "demo", "glcd-ks0108"], stdin=its_end,
                            stdout=its_end, env=os.environ | {"COLUMNS": "80", "LINES": "24"})
    os.close(its_end)
    try:
        pictures = frames(terminal)
        assert any(pictures)
        # The last of eight rows of text is Braille lines 14 and 15.
        os.write(terminal, b"printf '\\033[2J\\033[8H\\033[?25lHg'; sleep 999\r")
        assert {14, 15} in pictures
        os.write(terminal, QUIT)
        assert demo.wait(PATIENCE) == 0
    finally:
        demo.kill()
