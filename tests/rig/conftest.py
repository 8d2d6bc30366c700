# SPDX-License-Identifier: GPL-2.0-only
"""The shared fixture, and one "ok NAME" or "not ok NAME" line for each test as the only output."""

import re
from typing import Any

import pytest

from checks import healthy

failures: list[str] = []
skips: list[str] = []


@pytest.fixture
def pi(booted):
    """The machine that a file's `booted` fixture keeps running, checked after each test."""
    yield booted
    healthy(booted)


def finish(name: str) -> None:
    name = "rig: " + re.sub(r"^.*?test_(\w+)\.py::test_", r"\1 ", name)
    print(f"not ok {name}" if failures else " # SKIP ".join([f"ok {name}", *skips]), flush=True)
    for line in "\n".join(failures).splitlines():
        print(f"#   {line}")
    failures.clear()
    skips.clear()


def pytest_report_teststatus(report: Any) -> tuple[str, str, str]:
    return report.outcome, "", ""


def pytest_collectreport(report: Any) -> None:
    if report.failed:
        failures.append(report.longreprtext)
        finish(report.nodeid)


def pytest_runtest_logreport(report: Any) -> None:
    if report.failed:
        failures.extend([report.longreprtext, report.capstdout, report.capstderr])
    if report.skipped:
        skips.append(report.longrepr[2])
    if report.when == "teardown":
        finish(report.nodeid)
