# SPDX-License-Identifier: GPL-2.0-only
"""The NEON blitters, which KUnit cannot run on an x86 host."""

from bench import blitbench, boot_with_blitbench
from checks import healthy


def test_runs_and_gives_the_portable_bytes():
    with boot_with_blitbench() as pi:
        [words] = blitbench(pi, "rounds=1000")
        counts = dict(zip(words[::2], map(int, words[1::2])))
        assert counts["different"] == 0
        assert counts["neon-mono"] > 1000 and counts["neon-gray"] > 1000
        healthy(pi)
