# SPDX-License-Identifier: GPL-2.0-only
"""The overlays as they were released, built from the project's history."""

import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
RELEASE = "f3fde8b"
NO_HISTORY = f"this copy has no git history with {RELEASE}"


def unpack(folder: Path) -> bool:
    """Unpack the release in a folder and build its overlays there, if the history has it."""
    try:
        files = subprocess.check_output(
            ["git", "-C", TOP, "archive", RELEASE, "docs", "mk/dt.mk", "overlays", "tools/dt"],
            stderr=subprocess.DEVNULL)
    except (FileNotFoundError, subprocess.CalledProcessError):
        return False
    subprocess.run(["tar", "-xC", folder], input=files, check=True)
    subprocess.run(["make", "-sC", folder, "-f", "mk/dt.mk", "overlays"], check=True,
                   stderr=subprocess.DEVNULL)
    return True
