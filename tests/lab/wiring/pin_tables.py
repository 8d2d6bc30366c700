# SPDX-License-Identifier: GPL-2.0-only
"""A circuit as Markdown tables."""

from collections.abc import Iterable, Sequence

from netlist import BSS138, OPEN, Circuit, Divided, Pin, Port, PotEnd, Tie, Wiper, Wire, header_pin

Row = tuple[str, ...]


def table(titles: Row, rows: Sequence[Row]) -> str:
    """A table without its empty columns."""
    used = [n for n in range(len(titles)) if any(row[n] for row in rows)]
    lines = ["| " + " | ".join(row[n] for n in used) + " |" for row in (titles, *rows)]
    return "\n".join([lines[0], "|---" * len(used) + "|", *lines[1:]]) + "\n" if rows else ""


def paragraphs(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def pi_pin(gpio: int) -> str:
    return f"Pi pin {header_pin(gpio)} (GPIO {gpio})"


def pin_list(numbers: Iterable[int]) -> str:
    listed = [str(number) for number in sorted(numbers)]
    return ("pins " if len(listed) > 1 else "pin ") + ", ".join(listed)


def connections(circuit: Circuit, pin: Pin) -> tuple[str, str]:
    """What a module's pin is wired to, and the second connection that completes its path."""
    match pin.use:
        case Wire(gpio=gpio) as wire if entry := circuit.shifter_pin(wire, shifted=False):
            return circuit.shifter_pin(wire, shifted=True), f"{entry} to {pi_pin(gpio)}"
        case Wire(gpio=gpio):
            return pi_pin(gpio), ""
        case Divided(gpio=gpio):
            return f"2.2 kΩ to {pi_pin(gpio)}", f"3.3 kΩ from Pi pin {header_pin(gpio)} to ground"
        case Tie(rail=rail, resistor=resistor):
            return f"{resistor} to {rail}" if resistor else rail, ""
        case Wiper(far_end=far_end):
            goal = "stays open" if far_end == OPEN else f"to {far_end}"
            return "the potentiometer's wiper", f"the potentiometer's far end {goal}"
        case PotEnd():
            return "the potentiometer's near end", ""
        case Port(leads_to=leads_to):
            return leads_to, ""
    return str(pin.use), ""


def pin_rows(circuit: Circuit) -> list[Row]:
    def parameter(pin: Pin) -> str:
        name = pin.use.parameter if isinstance(pin.use, Wire | Divided | Port) else ""
        return name and f"`{name}`"

    return [(pin.number, pin.name, *connections(circuit, pin), parameter(pin))
            for pin in circuit.pins]


def other_rows(circuit: Circuit) -> list[Row]:
    """The connections that lead to no pin of the module."""
    rails = (f"{rail} from Pi pin {header_pin(rail)}" for rail in circuit.rails())
    rows: list[Row] = [("The rails", "; ".join(rails))]
    for shifter in circuit.shifters:
        name, used = f"{shifter.label} ({shifter.part.name})", len(shifter.wires)
        rows.append((name, "; ".join(
            f"{pin_list(numbers)} ({pin}) to {circuit.target(goal)}"
            if (numbers := shifter.part.others[pin]) else f"pin {pin} to {circuit.target(goal)}"
            for pin, goal in shifter.others.items())))
        if shifter.part != BSS138 and shifter.pi_pins[used:]:
            rows.append((f"{name}: unused",
                         f"{pin_list(shifter.pi_pins[used:])} (inputs) to ground; "
                         f"{pin_list(shifter.module_pins[used:])} (outputs): {OPEN}"))
    resistor = f"Pull resistor, {circuit.pull_resistor}"
    return rows + [(resistor, f"{pi_pin(pin.use.gpio)} to {pin.use.pull}")
                   for pin in circuit.pins if isinstance(pin.use, Wire) and pin.use.pull]


def tables(pins: Sequence[Row], others: Sequence[Row]) -> str:
    titles = "Pin", "Name", "Wire this pin to", "A second, separate wire", "Parameter"
    return paragraphs(table(titles, pins), table(("Part", "Connection"), others))


def whole(circuit: Circuit) -> str:
    return tables(pin_rows(circuit), other_rows(circuit))


def changes(base: Circuit, circuit: Circuit) -> str:
    """What to do to get from one circuit to another. Its module may have other pin numbers."""
    old_pins, old, new = pin_rows(base), other_rows(base), other_rows(circuit)
    pins = [row for row in pin_rows(circuit) if row not in old_pins]
    # A row that names a shifter's pins replaces its namesake, but a resistor has to be taken out.
    gone: list[Row] = [("Remove this resistor", row[1]) for row in old
                       if row not in new and row[0].startswith("Pull")]
    return tables(pins, gone + [row for row in new if row not in old])


def side_by_side(circuits: Sequence[Circuit]) -> str:
    """The pins of modules that share their shifters' wiring, and their overlays."""
    def cell(circuit: Circuit, pin: Pin) -> str:
        first, second = connections(circuit, pin)
        return f"{pin.name}: {first}" + (f"; {second}" if isinstance(pin.use, Wiper) else "")

    rows: list[Row] = [(pins[0].number, *map(cell, circuits, pins))
                       for pins in zip(*(circuit.pins for circuit in circuits), strict=True)]
    rows.append(("Line", *(f"`dtoverlay={circuit.overlay}`" for circuit in circuits)))
    return table(("Pin", *(circuit.module for circuit in circuits)), rows)


def start(circuit: Circuit) -> str:
    trial = f"Try it with `sudo dtoverlay {circuit.overlay.replace(',', ' ')}`. "
    # An SED1335 must not sit powered until somebody types that.
    return (f"{trial * ('sed1335' not in circuit.overlay)}"
            f"Its line for `config.txt` is:\n\n```\ndtoverlay={circuit.overlay}\n```\n")
