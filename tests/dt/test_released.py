#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The released config.txt lines give the same trees with today's overlays as with their own."""

import random
import runpy
import sys
import tempfile
from pathlib import Path

import dtapply
import released
from facts import differences, facts
from fdtree import load
from testlib import examples, failures, make_board, report

MIXTURES = 25


def mixtures(name, cases):
    """Random lines, made of the parameters and values that the release was tested with."""
    rng = random.Random(name)
    parameters = sorted({parameter for line in cases for parameter in line.split(",")})
    buses = [p for p in parameters if p.startswith("spi")]
    for _ in range(MIXTURES):
        chosen = rng.sample([p for p in parameters if p not in buses], 12)
        chosen.insert(rng.randrange(12), rng.choice(buses or [""]))
        # One select cannot serve three chips. The driver refuses that with either overlay.
        if not ("cs-single" in chosen and {"width=192", "cs-coded"} & set(chosen)):
            yield ",".join([name, *chosen])


def compare(line):
    new, old = load(BOARD), load(BOARD)
    dtapply.apply(new, line)
    dtapply.apply(old, line, OLD / "overlays")
    return differences(line, facts(new), facts(old))


with tempfile.TemporaryDirectory() as folder:
    OLD = Path(folder)
    if not released.unpack(OLD):
        print(f"ok dt: released lines keep their meaning # SKIP {released.NO_HISTORY}")
        sys.exit()
    BOARD = make_board(OLD)
    for name, cases in runpy.run_path(str(OLD / "tools/dt/expected.py"))["CASES"].items():
        lines = [name, *(f"{name},{line}" for line in cases), *mixtures(name, cases)]
        report(f"{name}: released lines keep their meaning",
               [problem for line in lines for problem in compare(line)])
    lines = [line for page in sorted(OLD.glob("docs/*.md")) for line in examples(page)]
    report("the released pages' examples keep their meaning",
           [problem for line in lines for problem in compare(line)] if lines else ["none found"])
sys.exit(bool(failures))
