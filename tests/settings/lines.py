# SPDX-License-Identifier: GPL-2.0-only
"""Overlay lines from the edges and odd values of every parameter.

No limit is written here. `glcdctl check` is given a value that is far out, and the numbers in its
answer are the edges. So they follow from the rest of the line, as a TC/R does from the width.
"""

import functools
import random
import re

from dtapply import OVERLAYS
from fdtree import load
from overlay import targets

FAR_OUT = 4000000000
HEADER_GPIOS, NO_SUCH_GPIO = 28, 99
RAMP = bytes(range(0, 32, 2)).hex()
TABLES = [RAMP, "1f" * 16, RAMP[2:], "20" * 16]
# The parameters whose values have no number that the driver judges. The first ones are good.
VALUES = {
    "label": ["a", "Z_9-" * 7 + "abc", "a" * 32, "a/b", "", "a\\q"],
    "gray-odd": TABLES,
    "gray-even": TABLES,
    "addr": ["0x20", "0x27"],
    "id": ["0", "3", "4"],
    "i2c-bus": ["1", "3", "7"],
    "backlight-pwm": ["12", "13", "18", "19"],
    "backlight-pwm-chan": ["0", "1"],
    "backlight-low": ["0", "1"],
}
SIDES = "width", "height"


class Lines:
    def __init__(self, overlay, check):
        """`check` takes a line, and gives the problems that `glcdctl check` finds in it."""
        self.overlay, self.check = overlay, check
        self.table = load(OVERLAYS / f"{overlay}.dtbo").table("__overrides__")
        # A name in capitals is the same parameter again.
        self.parameters = [name for name in self.table if name == name.lower()]

    def is_number(self, name):
        """Whether the value is written to a property as it is."""
        return any(target.phandle and re.fullmatch(r"[^={]+:\d+", target.text)
                   for target in targets(self.table[name], "1"))

    def limits(self, line, name, value):
        """The numbers with which `check` says what the parameter must be, if it refuses a value."""
        said = " ".join(self.check(f"{line},{name}={value}"))
        allowed = re.search(rf"\b{name}: must be (.*), not \d+", said)
        return {int(n) for n in re.findall(r"\b\d+\b", allowed[1])} if allowed else set()

    def numbers(self, line, name, dice):
        """The values inside the limits, and those just outside."""
        edges = self.limits(line, name, FAR_OUT) or self.limits(line, name, 0) or {0, 1}
        # A second rule may narrow the first.
        edges |= self.limits(line, name, min(edges))
        low, high = min(edges), max(edges)
        # Small ones are as likely as large ones.
        odd = {min(low + int((high - low) ** dice.random()) | 1, high) for _ in range(2)}
        return sorted(edges | odd), [n for n in (low - 1, high + 1) if 0 <= n < 1 << 32]

    def settings(self, line, name, dice):
        """The ways to add a parameter to a line: the likely ones, and all."""
        if name in VALUES:
            inside, outside = VALUES[name][:2], VALUES[name][2:]
        elif name.endswith("-gpio"):
            inside, outside = dice.sample(range(HEADER_GPIOS), 2), [NO_SUCH_GPIO]
        elif self.is_number(name):
            inside, outside = self.numbers(line, name, dice)
        else:
            return [name], [name]
        return [f"{name}={n}" for n in inside], [f"{name}={n}" for n in inside + outside]

    def with_one_more(self, line, name, dice):
        likely, every = self.settings(line, name, dice)
        return f"{line},{dice.choice(likely if dice.random() < 0.85 else every)}"

    def partners(self, line, name):
        """The other parameters that a refusal asks for, as read-back does for rw-gpio."""
        reason = " ".join(problem.rpartition("' (")[2] for problem in self.check(line))
        return [word for word in re.findall(r"[\w-]+", reason.replace("-gpios", "-gpio"))
                if word != name and word in self.table]

    def alone(self, name, dice):
        """Each value of a parameter. If even the first is refused, also with what it lacks."""
        lines = [f"{self.overlay},{setting}"
                 for setting in self.settings(self.overlay, name, dice)[1]]
        for partner in self.partners(lines[0], name)[:1]:
            start = self.with_one_more(self.overlay, partner, dice)
            lines += [f"{start},{setting}" for setting in self.settings(start, name, dice)[1]]
        return lines

    def pair(self, dice):
        """Two parameters. Half the pairs have another size too, since most faults need one."""
        sides = [side for side in SIDES if dice.random() < 0.3]
        # The many parameters for pins and buses would crowd the others out.
        kinds = {}
        for name in self.parameters:
            kind = re.sub(r"^d\d-gpio$|^spi\d-\d$|^lm\w+$", lambda found: found[0][0], name)
            kinds.setdefault(kind, []).append(name)
        two = [dice.choice(names) for names in dice.sample(list(kinds.values()), 2)]
        return functools.reduce(lambda line, name: self.with_one_more(line, name, dice),
                                dict.fromkeys(sides + two), self.overlay)

    def short(self, seed):
        """Each side at its edges, and a sample of the rest."""
        dice = random.Random(f"{self.overlay} {seed}")
        return [*(line for side in SIDES for line in self.alone(side, dice)),
                *(dice.choice(self.alone(name, dice)) for name in dice.sample(self.parameters, 5)),
                *(self.pair(dice) for _ in range(5))]

    def long(self, seeds, pairs):
        """Every value alone, and that many pairs for each seed."""
        dice = [random.Random(f"{self.overlay} {seed}") for seed in seeds]
        return [*(line for name in self.parameters for line in self.alone(name, dice[0])),
                *(self.pair(each) for each in dice for _ in range(pairs))]
