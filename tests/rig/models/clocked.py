# SPDX-License-Identifier: GPL-2.0-only
"""A data line that is sampled as a clock rises, with a datasheet's limits."""

from typing import NamedTuple, Optional

from .board import Board


class Limits(NamedTuple):
    pulse: int
    period: int
    setup: int
    hold: int
    # Where the clock must be low for longer than it must be high.
    low: int = 0


class ClockedInput:
    def __init__(self, board: Board, data: int, clock: int,
                 limits: Limits) -> None:
        self.board, self.limits = board, limits
        self.data, self.clock = 1 << data, 1 << clock
        self.rose = self.fell = self.changed = -10**9

    def sample(self, time: int, rose: int, fell: int) -> Optional[int]:
        """Returns the bit, if the clock has risen."""
        limits, require = self.limits, self.board.require
        if (rose | fell) & self.data:
            require(time, "hold", self.rose, limits.hold)
            self.changed = time
        if fell & self.clock:
            require(time, "clock high", self.rose, limits.pulse)
            self.fell = time
        if not rose & self.clock:
            return None
        require(time, "clock low", self.fell, limits.low or limits.pulse)
        require(time, "clock period", self.rose, limits.period)
        require(time, "set-up", self.changed, limits.setup)
        self.rose = time
        return 1 if self.board.wires & self.data else 0
