# SPDX-License-Identifier: GPL-2.0-only
"""The circuits of starter kits' lessons."""

from ..trace import CE0
from . import hc595, max7219
from .board import gather, leds

CE1 = 7


class FourDigits(hc595.Chain):
    """Common anodes, and one 74HC595 that sinks their segments."""

    rows = 4
    DIGITS = (17, 27, 22, 10)

    def __init__(self, on_while_high: bool) -> None:
        # A transistor whose base is let go is off.
        self.idle = 0 if on_while_high else sum(1 << line for line in self.DIGITS)
        super().__init__(8, False, 23, {f"DIG{n}": line for n, line in
                                        enumerate(self.DIGITS, 1)},
                         self.idle, data=24, clock=18)

    def selected(self) -> int:
        return gather(self.wires ^ self.idle, self.DIGITS)

    def latched(self, time: int) -> None:
        if self.selected() and self.word != self.shifted:
            self.fault(time, "ghost: the segments changed under a lit digit")
        super().latched(time)

    def shine(self, time: int) -> None:
        row = self.only_row(time, self.selected())
        if row is None or self.word is None:
            self.light(time, 0)
        else:
            self.light(time, leds([self.word ^ 0xff], row), row)


class CrowPiMatrix(max7219.Fc16):
    def __init__(self) -> None:
        super().__init__(1, spi=True)
        self.lines["LOAD"], self.load = CE1, 1 << CE1
        self.mask ^= 1 << CE0 | 1 << CE1
        self.pulled_up = self.wires = 1 << CE1
