# SPDX-License-Identifier: GPL-2.0-only
"""Boards with a line for each segment or code bit."""

from typing import Optional, Sequence

from .board import Board, gather, leds

# The diode matrix, as the report prints it.
CODES = {glyph: int(code, 2) for glyph, code in (word.split("=") for word in """
    W=01101 E=00001 L=10010 C=00010 O=00110 M=01011 T=01000 D=01001 P=10100
    A=01010 R=00100 F=10001 I=11000 /=00111 U=10110 N=00101 G=01100
""".split())}
GLYPHS = {code: glyph for glyph, code in CODES.items()} | {0: " "}


class Multiplexed(Board):
    def __init__(self, data: Sequence[int], selects: Sequence[int],
                 active_low: Sequence[int] = ()) -> None:
        """The data lines are listed from bit 0 of a mask."""
        self.data, self.selects = data, selects
        super().__init__({f"D{n}": line for n, line in enumerate(data)}
                         | {f"S{n}": line for n, line in enumerate(selects)},
                         sum(1 << line for line in active_low))

    def selected(self, time: int, rose: int) -> Optional[int]:
        return self.only_row(time, gather(self.wires ^ self.pulled_up,
                                          self.selects))

    def edge(self, time: int, rose: int, fell: int) -> None:
        row = self.selected(time, rose)
        mask = gather(self.wires ^ self.pulled_up, self.data)
        before = self.states[-1]
        lit = 0 if row is None else leds([mask], row)
        if before.lit and lit and lit != before.lit:
            self.fault(time, "ghost: a row changed without going dark")
        self.light(time, lit, row)


class Bare(Multiplexed):
    rows = 4

    def __init__(self, common_anode: bool = False,
                 transistors: bool = False) -> None:
        """A transistor between a line and a common inverts it."""
        segments, digits = (5, 6, 13, 19, 26, 12, 16, 20), (21, 23, 24, 25)
        super().__init__(segments, digits,
                         (segments if common_anode else ())
                         + (digits if common_anode == transistors else ()))


class CodedSign(Multiplexed):
    kind, cells, points, dots, rows = "coded", 7, False, (6, 7), 7

    def __init__(self, selects: Sequence[int] = (12, 16, 20, 21, 23, 24, 25)
                 ) -> None:
        super().__init__((26, 19, 13, 6, 5), selects)

    def text(self, lit: int) -> str:
        return "".join(GLYPHS.get(code, "#") for code in self.masks(lit))


class CountedSign(CodedSign):
    """A 4017 steps through ten outputs, of which seven are positions."""

    CLOCK, RESET = 12, 16

    def __init__(self) -> None:
        super().__init__((self.CLOCK, self.RESET))
        self.count = 4
        self.pulsed = 0

    def selected(self, time: int, rose: int) -> Optional[int]:
        pulses = 1 << self.CLOCK | 1 << self.RESET
        if rose & pulses:
            self.pulsed = time
        else:
            self.require(time, "a step of the 4017", self.pulsed, 700)
        if self.wires >> self.RESET & 1:
            self.count = 0
        elif rose >> self.CLOCK & 1:
            self.count = (self.count + 1) % 10
        return self.count if self.count < self.cells else None
