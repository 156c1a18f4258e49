# SPDX-License-Identifier: GPL-2.0-only
"""Like boards at several addresses of one I2C bus, seen as one."""

from typing import Collection, Mapping

from .answering import Place
from .board import CELL_BITS, LAMPS
from .i2c import I2cScanner


class SideBySide(I2cScanner):
    def __init__(self, boards: Mapping[int, I2cScanner]) -> None:
        """By address, from the left."""
        self.boards = boards
        self.first = first = next(iter(boards.values()))
        self.limits, self.dots = first.limits, first.dots
        # They are written in turn.
        self.transient = len(boards) * first.transient
        super().__init__([digit for board in boards.values() for digit in board.digits],
                         {}, first.lines["SDA"], first.lines["CLK"])
        self.kind = first.kind
        names = [lamp.partition("-")[0] for lamp in first.lamps] * len(boards)
        self.lamps = [name + f"-{n}" * (n > 1) for n, name in enumerate(names, 1)]
        for board in boards.values():
            board.faults = self.faults

    def power_up(self, time: int) -> None:
        for board in self.boards.values():
            board.power_up(time)
        super().power_up(time)

    def key_data(self, down: Collection[Place]) -> bytes:
        return self.first.key_data(down)

    def responder(self) -> dict[str, int]:
        return self.first.responder()

    def obey(self, time: int, message: list[int]) -> None:
        board = self.boards.get(message[0] >> 1)
        if board is None:
            self.fault(time, f"a message for {message[0] >> 1:#x}")
        elif board.plugged:
            board.obey(time, message)
            board.shine(time)

    def shine(self, time: int) -> None:
        states = [board.states[-1] for board in self.boards.values()]
        lit = 0
        for n, state in enumerate(states):
            lamps, cells = divmod(state.lit, 1 << LAMPS)
            lit |= cells << n * self.first.cells * CELL_BITS
            lit |= lamps << LAMPS + n * len(self.first.lamps)
        duties = [state.duty for state in states if state.lit] or [1.0]
        self.light(time, lit, duty=sum(duties) / len(duties))
