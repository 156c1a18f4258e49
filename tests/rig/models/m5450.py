# SPDX-License-Identifier: GPL-2.0-only
"""Boards on the M5450, M5451 and M5480."""

from typing import Optional

from ..trace import CE0, MOSI, MS, SCLK
from .board import LAMPS, Board, gather, leds
from .clocked import ClockedInput, Limits


class Chip(Board):
    # For each position of the frame, whether it has a pin.
    PINS = "o" * 35

    def __init__(self, spi: bool = False,
                 enable: Optional[int] = None) -> None:
        data, clock = (MOSI, SCLK) if spi else (17, 27)
        self.enable = 0 if enable is None else 1 << enable
        super().__init__({"SD": data, "SC": clock}
                         | ({} if enable is None else {"ENABLE": enable}),
                         self.enable)
        self.input = ClockedInput(self, data, clock,
                                  Limits(950, 2000, 300, 300))
        self.taken: Optional[list[int]] = None
        self.started = self.zeros = self.lost_clocks = 0
        self.enabled_at = -MS
        self.resyncs: list[int] = []
        self.frame_times: list[int] = []

    def edge(self, time: int, rose: int, fell: int) -> None:
        bit = self.input.sample(time, rose, fell)
        if fell & self.enable:
            self.enabled_at = time
        if bit is None:
            return
        if self.enable:
            self.require(time, "enable to clock", self.enabled_at, 100)
        if self.lost_clocks:
            self.lost_clocks -= 1
        else:
            self.clock_in(time, 0 if self.wires & self.enable else bit)

    def clock_in(self, time: int, bit: int) -> None:
        if self.taken is None:
            self.zeros = 0 if bit else self.zeros + 1
            if self.zeros == 37:
                self.resyncs.append(time)
            if bit:
                self.taken, self.started = [], time
            return
        self.taken.append(bit)
        if len(self.taken) == 35:
            pins = [b for b, pin in zip(self.taken, self.PINS) if pin == "o"]
            self.taken = None
            self.frame_times.append((time - self.started) * 36 // 35)
            self.shine(time, sum(b << n for n, b in enumerate(pins, 1)))

    def shine(self, time: int, outputs: int) -> None:
        """Bit n is output n."""
        raise NotImplementedError


class Direct(Chip):
    PINS = "o" * 34 + "-"

    def __init__(self, spi: bool = False) -> None:
        super().__init__(spi, CE0 if spi else 22)

    def shine(self, time: int, outputs: int) -> None:
        self.light(time, leds(outputs >> 1 + 8 * n & 0xff for n in range(4)))


class Grifo(Chip):
    """Two groups of four digits, and LEDs that count as segments."""

    cells, rows = 8, 4
    WIDTH: int
    LED_OUTPUTS: tuple[int, ...]

    def __init__(self, spi: bool = False, from_right: bool = False) -> None:
        super().__init__(spi)
        self.from_right = from_right
        self.last_lit: dict[int, int] = {}
        self.last_row = 0

    def shine(self, time: int, outputs: int) -> None:
        width = self.WIDTH
        selects = gather(~outputs, range(2 * width + 1, 2 * width + 5))
        row = self.only_row(time, selects)
        if row is None:
            # Dark for long is no flicker.
            if not self.states[-1].lit:
                self.last_lit.clear()
            self.light(time, 0)
            return
        if time - self.states[-1].time > 10 * MS and not self.states[-1].lit:
            self.last_lit.clear()
        if time - self.last_lit.get(row, time) > 20 * MS:
            self.fault(time, "flicker: a frame took more than 20 ms")
        self.last_lit[row] = time
        # Nor is a row that the scan has passed over, which has nothing to show.
        for passed in range(self.last_row + 1, row or self.rows):
            self.last_lit.pop(passed, None)
        self.last_row = row

        left, right = (outputs >> first & (1 << width) - 1
                       for first in (1, width + 1))
        digit = 3 - row if self.from_right else row
        lit = leds([left], digit) | leds([right], digit + 4)
        for group, output in enumerate(self.LED_OUTPUTS):
            if 4 * group + row < len(self.lamps):
                lit |= (outputs >> output & 1) << LAMPS + 4 * group + row
        self.light(time, lit, row)


class Knd(Grifo):
    PINS = "-ooooooo---oooo----oooooo-o--ooooo-"
    WIDTH, LED_OUTPUTS = 8, (22, 23)
    lamps = [f"indicator-{n}" for n in range(1, 7)]


class Kad(Grifo):
    WIDTH, LED_OUTPUTS = 15, (35,)
    kind = "14-segment"
    lamps = [f"indicator-{n}" for n in range(1, 5)]
