# SPDX-License-Identifier: GPL-2.0-only
"""Boards on the TM1637 and TM1640."""

from random import Random
from typing import Optional, Sequence

from ..trace import MS, US
from . import klais_panel
from .board import LAMPS, Board, leds
from .clocked import ClockedInput, Limits

SIXTEENTHS = (1, 2, 4, 10, 11, 12, 13, 14)


class Tm1640(Board):
    cells, dims_itself = 16, True
    ADDRESSES, CLOCKS_A_BYTE = 16, 8

    def __init__(self, data: int = 17, clock: int = 27) -> None:
        super().__init__({"DIN": data, "CLK": clock}, 1 << data | 1 << clock)
        self.input = ClockedInput(self, data, clock,
                                  Limits(400, 1000, 100, 100))
        self.plugged = True
        self.stopped = -MS
        self.command: list[int] = []
        self.commands: list[tuple[int, list[int]]] = []
        self.power_up(0)

    def power_up(self, time: int) -> None:
        self.memory = list(Random(time).randbytes(self.ADDRESSES))
        self.unwritten = set(range(self.ADDRESSES))
        self.control, self.increments, self.address = 0, False, 0
        self.bits: Optional[list[int]] = None
        self.shine(time)

    def edge(self, time: int, rose: int, fell: int) -> None:
        data, clock = self.input.data, self.input.clock
        bit = self.input.sample(time, rose, fell)
        if not self.plugged:
            return
        if bit is not None and self.bits is not None:
            self.clock_in(time, self.bits, bit)
        elif fell & data and self.wires & clock:
            if self.bits is not None:
                self.fault(time, "a start inside a command")
            self.input.require(time, "gap between commands", self.stopped, US)
            self.bits = []
            self.command = []
            self.commands.append((time, self.command))
        elif rose & data and self.wires & clock and self.bits is not None:
            # The stop takes a clock of its own.
            if len(self.bits) > 1:
                self.fault(time, "a stop inside a byte")
            self.bits, self.stopped = None, time

    def clock_in(self, time: int, bits: list[int], bit: int) -> None:
        bits.append(bit)
        if len(bits) == self.CLOCKS_A_BYTE:
            self.command.append(sum(b << n for n, b in enumerate(bits[:8])))
            bits.clear()
            self.obey(time, self.command)
            self.shine(time)

    def obey(self, time: int, command: list[int]) -> None:
        first = command[0]
        if first & 0xf0 == 0xc0 and len(command) == 1:
            self.address = first & 0xf
        elif first & 0xf0 == 0xc0 and self.address < self.ADDRESSES:
            self.memory[self.address] = command[-1]
            self.unwritten.discard(self.address)
            self.address += self.increments
        elif command in ([0x40], [0x44]):
            self.increments = first == 0x40
        elif first & 0xf0 == 0x80 and len(command) == 1:
            self.control = first
            if first & 8 and self.unwritten:
                self.fault(time, "switched on with its memory still random")
        else:
            self.fault(time, f"no such command: {bytes(command).hex()}")

    def shine(self, time: int) -> None:
        self.light(time, self.wire() if self.control & 8 else 0,
                   duty=SIXTEENTHS[self.control & 7] / 14)

    def wire(self) -> int:
        return leds(self.memory)


class KlaisPanel(Tm1640):
    kind, cells = "16-segment", 1

    def wire(self) -> int:
        return klais_panel.strokes_in(bytes(self.memory))


class Tm1637(Tm1640):
    ADDRESSES, CLOCKS_A_BYTE = 6, 9
    transient, latency = 10 * MS, 80 * MS

    def __init__(self, order: Sequence[int] = range(4), colon: bool = False,
                 transition: int = 100 * US, data: int = 17,
                 clock: int = 27) -> None:
        self.order, self.cells, self.points = order, len(order), not colon
        self.lamps = ("colon",) if colon else ()
        self.transition, self.moved = transition, -MS
        super().__init__(data, clock)

    def edge(self, time: int, rose: int, fell: int) -> None:
        self.input.require(time, "transition", self.moved, self.transition)
        self.moved = time
        if self.driven & self.wires & self.mask:
            self.fault(time, "an open-drain line is driven high")
        super().edge(time, rose, fell)

    def clock_in(self, time: int, bits: list[int], bit: int) -> None:
        if len(bits) == 8 and not bit:
            self.fault(time, "DIO is not released for the acknowledge")
        super().clock_in(time, bits, bit)

    def wire(self) -> int:
        digits = [self.memory[address] for address in self.order]
        if self.points:
            return leds(digits)
        return leds(d & 0x7f for d in digits) | digits[1] >> 7 << LAMPS
