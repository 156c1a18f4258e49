# SPDX-License-Identifier: GPL-2.0-only
"""Boards on the MAX7219."""

from random import Random

from ..trace import CE0, MOSI, MS, SCLK
from .board import Board, gather, leds
from .clocked import ClockedInput, Limits

DECODE, INTENSITY, SCAN_LIMIT, RUN, TEST = 9, 10, 11, 12, 15


class Chain(Board):
    """Chips are listed from the farthest."""

    dims_itself, transient = True, 3 * MS
    farthest_on_the_left = True

    def __init__(self, chips: int, spi: bool) -> None:
        data, clock, load = (MOSI, SCLK, CE0) if spi else (17, 27, 22)
        super().__init__({"DIN": data, "CLK": clock, "LOAD": load}, 1 << CE0)
        self.input = ClockedInput(self, data, clock, Limits(50, 100, 25, 0))
        self.load = 1 << load
        self.shifted = self.clocks = 0
        self.load_rose = self.load_fell = -MS
        self.registers = [[0] * 16 for _ in range(chips)]
        self.unwritten = [set(range(1, 12)) for _ in range(chips)]
        self.writes: list[tuple[int, int, int, int]] = []
        self.scramble(0, 1)
        for registers in self.registers:
            registers[RUN] = registers[TEST] = 0
        self.states[1:] = []

    def scramble(self, time: int, seed: int) -> None:
        random = Random(seed)
        self.registers = [list(random.randbytes(16)) for _ in self.registers]
        self.shine(time)

    def edge(self, time: int, rose: int, fell: int) -> None:
        chips = len(self.registers)
        bit = self.input.sample(time, rose, fell)
        if bit is not None:
            self.shifted = (self.shifted << 1 | bit) % (1 << 16 * chips)
            self.clocks += 1
            self.require(time, "LOAD to clock", self.load_rose, 50)
            self.require(time, "select to clock", self.load_fell, 25)
        if fell & self.load:
            self.require(time, "LOAD high", self.load_rose, 50)
            self.load_fell = time
        if rose & self.load:
            self.load_rose = time
        if not rose & self.load or not self.clocks:
            return
        if self.clocks % (16 * chips):
            self.fault(time, f"loaded after {self.clocks} clocks")
        self.clocks = 0
        words = self.shifted.to_bytes(2 * chips, "big")
        for chip in range(chips):
            self.store(time, chip, words[2 * chip] & 0xf, words[2 * chip + 1])
        self.shine(time)

    def store(self, time: int, chip: int, address: int, value: int) -> None:
        if not address:
            return
        self.writes.append((time, chip, address, value))
        self.registers[chip][address] = value
        self.unwritten[chip].discard(address)
        if address == RUN and value & 1 and self.unwritten[chip]:
            self.fault(time, "switched on with registers "
                       f"{self.unwritten[chip]} still random")
        if address == SCAN_LIMIT and value & 7 < 3:
            self.fault(time, "scanning so few digits overloads the drivers")

    @staticmethod
    def digits(registers: list[int]) -> list[int]:
        if registers[TEST] & 1:
            return [0xff] * 8
        # Any other pattern will do for what the decoder draws.
        return [registers[1 + n] ^ (registers[DECODE] >> n & 1) * 0x55
                if registers[RUN] & 1 and n <= registers[SCAN_LIMIT] & 7 else 0
                for n in range(8)]

    def shine(self, time: int) -> None:
        chips = self.registers[::1 if self.farthest_on_the_left else -1]
        masks = [mask for registers in chips
                 for mask in self.wire(self.digits(registers))]
        level = min(registers[INTENSITY] & 0xf for registers in self.registers)
        self.light(time, leds(masks), duty=(2 * level + 1) / 31)

    def wire(self, digits: list[int]) -> list[int]:
        raise NotImplementedError


class Digits(Chain):
    def __init__(self, modules: int = 1, spi: bool = False,
                 first_digit_on_the_left: bool = False,
                 farthest_on_the_left: bool = True) -> None:
        self.cells = 8 * modules
        self.direction = 1 if first_digit_on_the_left else -1
        self.farthest_on_the_left = farthest_on_the_left
        super().__init__(modules, spi)

    def wire(self, digits: list[int]) -> list[int]:
        order = ["gfedcba.".index(segment) for segment in "abcdefg."]
        return [gather(digit, order) for digit in digits[::self.direction]]


class Fc16(Chain):
    kind, points, dots = "dot-matrix", False, (8, 8)

    def __init__(self, modules: int = 4, spi: bool = False) -> None:
        self.cells = modules
        super().__init__(modules, spi)

    def wire(self, digits: list[int]) -> list[int]:
        return [sum(gather(digit, range(7, -1, -1)) << 8 * row
                    for row, digit in enumerate(digits))]
