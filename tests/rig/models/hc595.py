# SPDX-License-Identifier: GPL-2.0-only
"""Boards on 74HC595 shift registers."""

import math
from typing import Optional, Sequence

from ..trace import CE0, MOSI, MS, SCLK
from .board import LAMPS, Board, gather, leds
from .clocked import ClockedInput, Limits


class Chain(Board):
    """In self.word, the bit that was sent first is the highest."""

    def __init__(self, bits: int, spi: bool, latch: Optional[int] = None,
                 others: Optional[dict[str, int]] = None,
                 pulled_up: int = 0, data: int = 17, clock: int = 27) -> None:
        if spi:
            data, clock = MOSI, SCLK
        if latch is None:
            latch = CE0 if spi else 22
        super().__init__({"SER": data, "SRCLK": clock, "RCLK": latch}
                         | (others or {}), pulled_up | 1 << CE0)
        self.input = ClockedInput(self, data, clock, Limits(40, 100, 25, 5))
        self.bits, self.latch = bits, 1 << latch
        self.shifted = self.clocks = 0
        self.latch_moved = -MS
        self.word: Optional[int] = None
        self.words: list[int] = []

    def edge(self, time: int, rose: int, fell: int) -> None:
        bit = self.input.sample(time, rose, fell)
        if bit is not None:
            self.shifted = (self.shifted << 1 | bit) & (1 << self.bits) - 1
            self.clocks += 1
        if (rose | fell) & self.latch:
            self.require(time, "RCLK pulse", self.latch_moved, 40)
            self.latch_moved = time
        if rose & self.latch:
            self.require(time, "SRCLK to RCLK", self.input.rose, 40)
            self.latched(time)
        if (rose | fell) & ~(self.input.data | self.input.clock):
            self.shine(time)

    def latched(self, time: int) -> None:
        if self.clocks % self.bits:
            self.fault(time, f"latched after {self.clocks} clocks")
        if self.clocks:
            self.word = self.shifted
            self.words.append(self.word)
        self.clocks = 0

    def shine(self, time: int) -> None:
        raise NotImplementedError


class OhoDy1(Chain):
    SENT = "edgac.bf"

    def __init__(self, modules: int = 1, spi: bool = False, latch: int = 22,
                 enable: Optional[int] = None, data: int = 17,
                 clock: int = 27) -> None:
        """With enable, /OE has been cut from RCLK and given that line."""
        self.cells = 3 * modules
        self.blanking = 1 << (latch if enable is None else enable)
        super().__init__(8 * self.cells, spi, latch,
                         None if enable is None else {"OE": enable},
                         data=data, clock=clock)

    def shine(self, time: int) -> None:
        if self.word is None or self.wires & self.blanking:
            self.light(time, 0)
            return
        order = [7 - self.SENT.index(segment) for segment in "abcdefg."]
        self.light(time, leds(gather(~byte, order) for byte in
                              self.word.to_bytes(self.cells, "big")))


class Alnum4(Chain):
    kind, points, lamps, rows = "14-segment", False, ("colon",), 5
    COMMONS = (5, 6, 13, 19, 26)
    # From bit 15 down, and the kernel's names in the order of its masks.
    WIRED = "a b c d e f g1 g2 h i l k".split()
    MASK = "a b c d e f g1 g2 h i j k l m".split()

    def __init__(self, spi: bool = False, common_cathode: bool = False) -> None:
        """Either way a low line switches a common on: by a PNP, or directly."""
        self.lit_level = int(common_cathode)
        super().__init__(16, spi, None, {f"DIG{n}": line for n, line in
                                         enumerate(self.COMMONS, 1)},
                         sum(1 << line for line in self.COMMONS))
        self.shown: dict[int, int] = {}

    def latched(self, time: int) -> None:
        if gather(~self.wires, self.COMMONS) and self.word != self.shifted:
            self.fault(time, "ghost: the segments changed under a lit common")
        super().latched(time)

    def shine(self, time: int) -> None:
        row = self.only_row(time, gather(~self.wires, self.COMMONS))
        if row is None or self.word is None:
            self.light(time, 0)
            return
        # The manual's words go out bit 0 first.
        word = self.shown[row] = gather(self.word, range(15, -1, -1))
        on = [word >> bit & 1 == self.lit_level for bit in range(15, 3, -1)]
        if row < 4:
            lit = leds([sum(1 << self.MASK.index(name) for name, low
                            in zip(self.WIRED, on) if low)], row)
        else:
            lit = leds(on[n] << self.MASK.index("j")
                       | on[4 + n] << self.MASK.index("m") for n in range(4))
            lit |= on[8] << LAMPS
            if on[8] != on[9]:
                self.fault(time, "half a colon")
        self.light(time, lit, row)


class HobbyModule(Chain):
    def __init__(self, cells: int, spi: bool = False,
                 selects: Sequence[int] = (), segments_high: bool = False) -> None:
        """The select bits are listed from the leftmost digit."""
        self.cells = self.rows = cells
        self.selects = selects or {4: (3, 2, 1, 0),
                                   8: (4, 5, 6, 7, 0, 1, 2, 3)}[cells]
        self.dark = 0 if segments_high else 0xff
        super().__init__(16, spi)

    def segments_and_select(self, word: int) -> tuple[int, int]:
        return divmod(word, 256)

    def shine(self, time: int) -> None:
        if self.word is None:
            return
        segments, select = self.segments_and_select(self.word)
        row = self.only_row(time, gather(select, self.selects))
        self.light(time, 0 if row is None else leds([segments ^ self.dark], row),
                   row)


class Pico8Seg(HobbyModule):
    """Waveshare's: the select byte comes first, and a low bit selects."""

    def __init__(self, spi: bool = False) -> None:
        super().__init__(4, spi, (0, 1, 2, 3), segments_high=True)

    def segments_and_select(self, word: int) -> tuple[int, int]:
        return word & 0xff, ~word >> 8


class MatrixSign(Chain):
    """The last byte has the rows; the bits before it are the columns."""

    kind, cells, points = "dot-matrix", 7, False

    def __init__(self, spi: bool = False, columns: int = 6, rows: int = 7) -> None:
        self.dots, self.rows = (columns, rows), rows
        super().__init__(8 + 8 * math.ceil(self.cells * columns / 8), spi)

    def shine(self, time: int) -> None:
        columns, select = divmod(self.word or 0, 256)
        row = self.only_row(time, select)
        width = self.dots[0]
        self.light(time, 0 if row is None else
                   leds((columns >> width * cell) % (1 << width) << width * row
                        for cell in range(self.cells)), row)
