# SPDX-License-Identifier: GPL-2.0-only
"""The TM1628's family, on three wires."""

from typing import Collection, Mapping, NamedTuple, Optional, Sequence

from ..trace import CE0, MOSI, MS, SCLK, US
from .answering import THREE_WIRE, Place, Scanner, plain_digits
from .clocked import ClockedInput, Limits
from .tm16xx import SIXTEENTHS


class Datasheet(NamedTuple):
    grids: int
    # The pin for each bit of a grid's two bytes. "/5" is also GRID5.
    memory: str
    # The K line for each bit of a byte of key data; the first is of an odd KS.
    key_byte: str = ""
    key_bytes: int = 0
    has_modes: bool = True


# The binding counts the TM1628's missing SEG11 as a segment.
CHIPS = {
    "tm1618": Datasheet(7, "1 2 3 4 5 x x x x x x 12/7 13/6 14/5 x x", "-1--1---", 3),
    "tm1620": Datasheet(6, "1 2 3 4 5 6 7 8 x x x x 13/6 14/5 x x"),
    "tm1628": Datasheet(7, "1 2 3 4 5 6 7 8 9 10 none 12/7 13/6 14/5 x x",
                        "12-12---", 5),
    "tm1638": Datasheet(8, "1 2 3 4 5 6 7 8 9 10 x x x x x x", "321-321-", 4, False),
    "fd620": Datasheet(5, "1 2 3 4 5 6 7 x x x x x x 8/5 x x", "1--1----", 4),
}


class ThreeWire(Scanner):
    bus = THREE_WIRE

    def __init__(self, chip: str, digits: Sequence[Sequence[Place]],
                 icons: Mapping[str, Place], spi: bool = False,
                 paced: bool = True) -> None:
        """Unless paced, the clock's speed is not judged: spi-gpio has no delays."""
        self.chip = CHIPS[chip]
        self.size = 2 * self.chip.grids
        self.pins = [(bit, name) for bit, name in enumerate(self.chip.memory.split())
                     if name != "x"]
        data, clock, strobe = (MOSI, SCLK, CE0) if spi else (17, 27, 22)
        self.DIO, self.CLK, self.STB = 1 << data, 1 << clock, 1 << strobe
        self.strobe_rose = -MS
        super().__init__({"DIO": data, "CLK": clock, "STB": strobe},
                         self.DIO | self.CLK | self.STB, digits, icons)
        limits = Limits(400, 1000, 100, 100) if paced else Limits(0, 0, 0, 0)
        self.input = ClockedInput(self, data, clock, limits)

    def power_up(self, time: int) -> None:
        self.bits: Optional[list[int]] = None
        self.grids, self.address, self.data_mode = self.chip.grids, 0, 0x44
        super().power_up(time)

    def key_data(self, down: Collection[Place]) -> bytes:
        data = bytearray(self.chip.key_bytes)
        for k, ks in down:
            bits = [bit for bit, line in enumerate(self.chip.key_byte)
                    if line == str(k + 1)]
            data[ks // 2] |= 1 << bits[ks % 2]
        return bytes(data)

    def is_lit(self, grid: int, segment: int) -> int:
        bit, name = self.pins[segment]
        is_a_grid = "/" in name and int(name[-1]) <= self.grids
        if grid >= self.grids or is_a_grid or name == "none":
            return 0
        return self.memory[2 * grid + bit // 8] >> bit % 8 & 1

    def edge(self, time: int, rose: int, fell: int) -> None:
        if not self.plugged:
            return
        if fell & self.STB:
            self.require(time, "STB high", self.strobe_rose, US)
            self.bits = []
            self.commands.append((time, []))
        elif self.bits is None:
            return
        elif rose & self.STB:
            self.require(time, "wait from CLK to STB", self.input.rose, US)
            # Bits short of a byte are dropped, but more than one is no accident.
            if len(self.bits) > (not self.commands[-1][1]):
                self.fault(time, "STB rises inside a byte")
            self.bits, self.strobe_rose = None, time
        else:
            command = self.commands[-1][1]
            if fell & self.CLK and command == [0x42] and not self.bits:
                self.require(time, "wait for key data", self.input.rose, 2 * US)
            if self.input.sample(time, rose, fell) is not None:
                self.clock_in(time, self.bits, command)

    def clock_in(self, time: int, bits: list[int], command: list[int]) -> None:
        if command[:1] == [0x42] and self.driven & self.DIO:
            self.fault(time, "DIO is driven while the chip answers")
        bits.append(1 if self.wires & self.DIO else 0)
        if len(bits) == 8:
            command.append(sum(bit << n for n, bit in enumerate(bits)))
            bits.clear()
            self.obey(time, command)
            self.shine(time)

    def obey(self, time: int, command: list[int]) -> None:
        first, alone = command[0], len(command) == 1
        if first == 0x42 and len(command) <= 1 + self.chip.key_bytes:
            self.data_mode = first
        elif first in (0x40, 0x44) and alone:
            self.data_mode = first
        elif first + 4 <= self.chip.grids and alone and self.chip.has_modes:
            self.on &= self.grids == first + 4
            self.grids = first + 4
        elif first & 0xf0 == 0x80 and alone:
            self.duty = SIXTEENTHS[first & 7] / 14
            self.switch(time, bool(first & 8))
        elif first & 0xf0 == 0xc0 and alone:
            self.address = first & 0xf
        elif (first & 0xf0 == 0xc0 and self.address < self.size
              and self.data_mode != 0x42):
            self.store(self.address, command[-1])
            self.address += self.data_mode == 0x40
        else:
            self.fault(time, f"no such command: {bytes(command).hex()}")


class LedAndKey(ThreeWire):
    """Each grid has a digit, and an LED on SEG9. All keys are on K3."""

    keys = [(2, ks - 1) for ks in (1, 3, 5, 7, 2, 4, 6, 8)]

    def __init__(self, spi: bool = False, paced: bool = True) -> None:
        super().__init__("tm1638", plain_digits(range(8)),
                         {f"indicator-{grid + 1}": (grid, 8) for grid in range(8)},
                         spi, paced)


class Qyf(ThreeWire):
    """Common anodes: a grid is a segment, and SEG8 is the leftmost digit."""

    keys = [(k, ks) for k in (0, 1) for ks in range(8)]

    def __init__(self, order: Sequence[int] = range(7, -1, -1)) -> None:
        super().__init__("tm1638", [[(grid, segment) for grid in range(8)]
                                    for segment in order], {})
