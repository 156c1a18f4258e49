# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of an I2C bus, as a chip on it sees that."""

from typing import Mapping, Optional, Sequence

from ..trace import MS
from .answering import I2C, Place, Scanner
from .clocked import ClockedInput, Limits


class I2cScanner(Scanner):
    bus = I2C
    transient = 3 * MS
    limits = Limits(100, 250, 30, 10)
    top_bit_first = True

    def __init__(self, digits: Sequence[Sequence[Place]], icons: Mapping[str, Place],
                 data: int, clock: int) -> None:
        super().__init__({"SDA": data, "CLK": clock}, 1 << data | 1 << clock,
                         digits, icons)
        self.input = ClockedInput(self, data, clock, self.limits)
        self.started = self.stopped = -MS

    def power_up(self, time: int) -> None:
        self.bits: Optional[list[int]] = None
        super().power_up(time)

    def obey(self, time: int, message: list[int]) -> None:
        """A byte has been added. One that the chip sends counts as 0xff."""

    def ended(self, time: int, message: list[int]) -> None:
        """There has been a stop, or another start."""

    def time_start_and_stop(self, time: int, rose: int, fell: int) -> None:
        data, clock, pulse = self.input.data, self.input.clock, self.limits.pulse
        if fell & clock:
            self.require(time, "hold of a start", self.started, pulse)
        elif fell & data and self.wires & clock:
            self.require(time, "set-up of a start", self.input.rose, pulse)
            self.require(time, "bus free", self.stopped, self.limits.low or pulse)
            self.started = time
        elif rose & data and self.wires & clock:
            self.require(time, "set-up of a stop", self.input.rose, pulse)
            self.stopped = time

    def edge(self, time: int, rose: int, fell: int) -> None:
        self.time_start_and_stop(time, rose, fell)
        bit = self.input.sample(time, rose, fell)
        if self.driven & self.wires & self.mask:
            self.fault(time, "an open-drain line is driven high")
        if not self.plugged:
            return
        if bit is not None and self.bits is not None:
            self.clock_in(time, self.bits, bit)
        elif (rose | fell) & self.input.data and self.wires & self.input.clock:
            if self.bits is not None:
                # A stop takes a clock of its own.
                if len(self.bits) > 1:
                    self.fault(time, "a message ends inside a byte")
                self.ended(time, self.commands[-1][1])
            self.bits = [] if fell else None
            if fell:
                self.commands.append((time, []))

    def clock_in(self, time: int, bits: list[int], bit: int) -> None:
        if len(bits) < 8:
            bits.append(bit)
            return
        message = self.commands[-1][1]
        order = reversed(bits) if self.top_bit_first else bits
        message.append(sum(b << n for n, b in enumerate(order)))
        bits.clear()
        self.obey(time, message)
        self.shine(time)
