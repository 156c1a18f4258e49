# SPDX-License-Identifier: GPL-2.0-only
"""Boards whose chip talks back. The guest's rig-answer.c speaks for them."""

from random import Random
from typing import Collection, Mapping, Sequence

from .board import LAMPS, Board, leds

TWO_WIRE, I2C, THREE_WIRE = range(3)

# A key's row and column, or an LED's grid and segment, each from 0.
Place = tuple[int, int]


class Answering(Board):
    dims_itself = True
    plugged = True
    bus = TWO_WIRE
    # The keys that are fitted, from S1 on.
    keys: Sequence[Place] = ()

    def key_data(self, down: Collection[Place]) -> bytes:
        """What a reading gives while these keys are held."""
        return b""

    def reply(self, down: Collection[Place]) -> dict[str, int]:
        """The rig's parameters for that."""
        return {"reply": int.from_bytes(self.key_data(down), "little")}

    def responder(self) -> dict[str, int]:
        """The rig's parameters for this board, with no key down."""
        data = [line for name, line in self.lines.items() if name not in ("CLK", "STB")]
        return {"acknowledge": 1, "bus": self.bus, "clock_line": self.lines["CLK"],
                "strobe_line": self.lines.get("STB", 0),
                "data_lines": sum(1 << line for line in data), "latches": 0,
                "reply_lines": 2**32 - 1, "reply_size": len(self.key_data(())),
                **self.reply(())}


class Scanner(Answering):
    """A chip that scans grids from its memory, and the LEDs on them."""

    # The size of the memory, in bytes.
    size = 0

    def __init__(self, lines: dict[str, int], pulled_up: int,
                 digits: Sequence[Sequence[Place]], icons: Mapping[str, Place]) -> None:
        super().__init__(lines, pulled_up)
        self.digits, self.icons = digits, icons
        self.cells, self.lamps = len(digits), tuple(icons)
        self.points = any(len(digit) in (8, 15) for digit in digits)
        if any(len(digit) > 8 for digit in digits):
            self.kind = "14-segment"
        # Each with the time of its start, and the bytes that the host sent.
        self.commands: list[tuple[int, list[int]]] = []
        self.power_up(0)

    def power_up(self, time: int) -> None:
        self.memory = list(Random(time).randbytes(self.size))
        self.unwritten = set(range(self.size))
        self.on, self.duty = False, 1.0
        self.shine(time)

    def store(self, address: int, byte: int) -> None:
        self.memory[address] = byte
        self.unwritten.discard(address)

    def switch(self, time: int, on: bool) -> None:
        self.on = on
        if on and self.unwritten:
            self.fault(time, "switched on with its memory still random")

    def is_lit(self, grid: int, segment: int) -> int:
        raise NotImplementedError

    def shine(self, time: int) -> None:
        def mask(places: Collection[Place]) -> int:
            return sum(self.is_lit(*place) << n for n, place in enumerate(places))

        lit = (leds(map(mask, self.digits)) | mask(self.icons.values()) << LAMPS
               if self.on else 0)
        self.light(time, lit, duty=self.duty)


def plain_digits(grids: Sequence[int], segments: int = 8) -> list[list[Place]]:
    """Segment a on the first output, and so on."""
    return [[(grid, segment) for segment in range(segments)] for grid in grids]
