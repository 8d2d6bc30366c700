#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Apply overlays and their parameters to a device tree, as the Raspberry Pi's firmware does.

It knows the forms of parameter that this project's overlays use. A fault that the firmware
would skip, such as an unknown parameter, is an error here.
"""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from fdtree import Node, TreeError, cell, load, save, strings

OVERLAYS = Path(__file__).resolve().parents[2] / "overlays"
WORDS = {"": 0, "n": 0, "no": 0, "off": 0, "false": 0, "y": 1, "yes": 1, "on": 1, "true": 1}
# A property, then a type (cell at an offset, flag or bytes), then a fixed value or a table.
TARGET = re.compile(r"([^:?\[={]+)(?::(\d+)|([?\[]))?(?:=(.+)|\{(.+)\})?")


def number(text: str) -> int:
    if text in WORDS:
        return WORDS[text]
    for pattern, base in ("0[xX][0-9a-fA-F]+", 16), ("0[0-7]*", 8), ("[1-9][0-9]*", 10):
        if re.fullmatch(pattern, text) and int(text, base) < 1 << 32:
            return int(text, base)
    raise ValueError("not a 32-bit number, 'on' or 'off'")


def link(base: Node, overlay: Node) -> None:
    """Move the overlay's phandles above the base's, and fill in its references to the base."""
    def shift(node: Node, prop: str, offset: int) -> None:
        node.patch(prop, offset, (cell(node.props[prop], offset) + delta).to_bytes(4, "big"))

    def shift_references(node: Node, fixups: Node) -> None:
        for prop, offsets in fixups.props.items():
            for index in range(0, len(offsets), 4):
                shift(node, prop, cell(offsets, index))
        for child in fixups.children:
            shift_references(node.at("/" + child.name), child)

    delta = max(base.phandles(), default=0)
    for node in overlay.phandles().values():
        shift(node, "phandle", 0)
    shift_references(overlay, overlay.child("__local_fixups__") or Node(""))
    symbols = base.table("__symbols__")
    for label, uses in overlay.table("__fixups__").items():
        if label not in symbols:
            raise TreeError(f"the base tree has no label '{label}' (see tools/dt/base-tree)")
        phandle = base.at(strings(symbols[label])[0]).props["phandle"]
        for use in strings(uses):
            path, prop, offset = use.split(":")
            overlay.at(path).patch(prop, int(offset), phandle)


def targets(data: bytes) -> Iterator[tuple[int, str]]:
    while data:
        end = data.index(0, 4)
        yield cell(data), data[4:end].decode()
        data = data[end + 1:]


def switch_fragments(overlay: Node, switches: str, value: str) -> None:
    for kind, index in re.findall(r"([-+=!])(\d+)", switches):
        on = kind == "+" if kind in "+-" else (kind == "=") == bool(number(value))
        overlay.at(f"/fragment@{index}").children[0].name = "__overlay__" if on else "__dormant__"


def set_target(node: Node, target: str, value: str) -> None:
    match = TARGET.fullmatch(target)
    if not match:
        raise ValueError(f"the form '{target}' is not supported")
    prop, offset, kind, fixed, table = match.groups()
    value = fixed or value
    if table:
        choices = dict(entry.split("=") for entry in table.split(","))
        if value not in choices and "" not in choices:
            raise ValueError(f"not one of {', '.join(choices)}")
        value = choices[value if value in choices else ""]
    if offset:
        node.patch(prop, int(offset), number(value).to_bytes(4, "big"))
        if prop == "reg":
            node.name = f"{node.name.partition('@')[0]}@{number(value):x}"
    elif kind == "?":
        node.props[prop] = b""
        if not number(value):
            del node.props[prop]
    elif kind == "[":
        node.props[prop] = bytes.fromhex(value.replace(":", " "))
    elif prop == "name":
        node.name = value
    else:
        node.props[prop] = value.encode() + b"\0"


def set_parameter(overlay: Node, parameter: str) -> None:
    name, equals, value = parameter.partition("=")
    known, nodes = overlay.table("__overrides__"), overlay.phandles()
    if name not in known:
        raise ValueError("unknown parameter (see overlays/README)")
    for phandle, target in targets(known[name]):
        if phandle:
            set_target(nodes[phandle], target, value if equals else "true")
        else:
            switch_fragments(overlay, target, value if equals else "true")


def merge(target: Node, source: Node) -> None:
    target.props.update(source.props)
    for child in source.children:
        if not target.child(child.name):
            target.children.insert(0, Node(child.name))
        merge(target.at("/" + child.name), child)


def merge_fragments(base: Node, overlay: Node) -> None:
    """Merge the fragments that aim at the overlay itself, and then those for the base."""
    own, outer = overlay.phandles(), []
    for fragment in overlay.children:
        if content := fragment.child("__overlay__"):
            content.props.pop("phandle", None)
            if target := own.get(cell(fragment.props.get("target", b""))):
                merge(target, content)
            else:
                outer.append((fragment.props, content))
    for props, content in outer:
        if "target-path" in props:
            merge(base.at(strings(props["target-path"])[0]), content)
        else:
            merge(base.phandles()[cell(props["target"])], content)


def apply(base: Node, line: str, folder: Path = OVERLAYS) -> None:
    """Apply one line of config.txt, with or without its 'dtoverlay='."""
    name, *parameters = line.strip().removeprefix("dtoverlay=").split(",")
    path = folder / f"{name}.dtbo"
    if not path.is_file():
        known = ", ".join(sorted(p.stem for p in folder.glob("*.dtbo")))
        raise TreeError(f"unknown overlay {name!r}: {folder} has "
                        f"{known or 'none (run: make overlays)'}")
    overlay = load(path)
    link(base, overlay)
    for parameter in filter(None, parameters):
        try:
            set_parameter(overlay, parameter)
        except ValueError as error:
            raise TreeError(f"{name}: {parameter!r}: {error}") from error
    merge_fragments(base, overlay)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--overlays", type=Path, default=OVERLAYS, metavar="DIR",
                        help="the folder with the .dtbo files")
    parser.add_argument("base", type=Path, metavar="BASE.dtb")
    parser.add_argument("out", type=Path, metavar="OUT.dtb")
    parser.add_argument("lines", nargs="+", metavar="OVERLAY[,PARAMETER[=VALUE]]...")
    args = parser.parse_args()
    try:
        tree = load(args.base)
        for line in args.lines:
            apply(tree, line, args.overlays)
        save(tree, args.out, memory_from=args.base)
    except (TreeError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
