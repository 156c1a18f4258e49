# SPDX-License-Identifier: GPL-2.0-only
"""Boards on the TM1637 and TM1640."""

from random import Random
from typing import Collection, Optional, Sequence

from ..trace import MS, US
from . import klais_panel
from .answering import Answering, Place
from .board import CELL_BITS, LAMPS, Board, leds
from .clocked import ClockedInput, Limits

SIXTEENTHS = (1, 2, 4, 10, 11, 12, 13, 14)


def key_code(down: Collection[Place]) -> int:
    """Of one key. The table is the datasheet's, in the order of sending."""
    if not down:
        return 0xff
    k, sg = min(down)
    bits = "111 011 101 001 110 010 100 000".split()[sg] + ("01111", "10111")[k]
    return int(bits[::-1], 2)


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
        self.control, self.data_mode, self.address = 0, 0x44, 0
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
            self.require(time, "gap between commands", self.stopped, US)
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
        elif (first & 0xf0 == 0xc0 and self.address < self.ADDRESSES
              and self.data_mode != 0x42):
            self.memory[self.address] = command[-1]
            self.unwritten.discard(self.address)
            self.address += self.data_mode == 0x40
        elif command in ([0x40], [0x44]):
            self.data_mode = first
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


class Tm1637(Tm1640, Answering):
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
        self.require(time, "transition", self.moved, self.transition)
        self.moved = time
        if self.driven & self.wires & self.mask:
            self.fault(time, "an open-drain line is driven high")
        super().edge(time, rose, fell)

    def clock_in(self, time: int, bits: list[int], bit: int) -> None:
        if len(bits) == 8 and not bit:
            self.fault(time, "DIO is not released for the acknowledge")
        super().clock_in(time, bits, bit)

    def obey(self, time: int, command: list[int]) -> None:
        if command in ([0x42], [0x42, 0xff]):
            self.data_mode = 0x42
        else:
            super().obey(time, command)

    def key_data(self, down: Collection[Place]) -> bytes:
        return bytes([key_code(down if self.control & 8 else ())])

    def wire(self) -> int:
        digits = [self.memory[address] for address in self.order]
        if self.points:
            return leds(digits)
        return leds(d & 0x7f for d in digits) | digits[1] >> 7 << LAMPS


class Tm1637Chain(Answering):
    """Four-digit modules from the left, each with its own DIO."""

    transient, latency = Tm1637.transient, Tm1637.latency

    def __init__(self, data: Sequence[int] = (17, 22), colon: bool = True) -> None:
        self.chips = [Tm1637(colon=colon, data=line) for line in data]
        self.cells, self.points = 4 * len(data), not colon
        if colon:
            self.lamps = ["colon"] + [f"colon-{n + 1}" for n in range(1, len(data))]
        lines = {f"DIO{n}": line for n, line in enumerate(data, 1)} | {"CLK": 27}
        super().__init__(lines, sum(1 << line for line in lines.values()))
        for chip in self.chips:
            chip.faults, chip.shortest = self.faults, self.shortest

    def key_data(self, down: Collection[Place]) -> bytes:
        return bytes([key_code([(row % 2, column) for row, column in down])])

    def reply(self, down: Collection[Place]) -> dict[str, int]:
        """Each module has two rows of keys."""
        lines = {self.chips[row // 2].input.data for row, _ in down}
        return super().reply(down) | {"reply_lines": sum(lines)}

    def edge(self, time: int, rose: int, fell: int) -> None:
        lit = 0
        for n, chip in enumerate(self.chips):
            chip.wires, chip.driven = self.wires, self.driven
            if (rose | fell) & chip.mask:
                chip.edge(time, rose & chip.mask, fell & chip.mask)
            own = chip.states[-1].lit
            lit |= own % (1 << LAMPS) << 4 * n * CELL_BITS | own >> LAMPS << LAMPS + n
        self.light(time, lit, duty=self.chips[0].states[-1].duty)
