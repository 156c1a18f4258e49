# SPDX-License-Identifier: GPL-2.0-only
"""The Micro Dot pHAT, on three IS31FL3730s."""

from .clocked import Limits
from .i2c import I2cScanner
from .side_by_side import SideBySide

CONFIG, MATRIX_1, UPDATE, LIGHTING, MATRIX_2, PWM = 0x00, 0x01, 0x0c, 0x0d, 0x0e, 0x19
MILLIAMPS = (*range(40, 80, 5), *range(5, 40, 5))


class Pair(I2cScanner):
    """One chip and two LTP-305s. A place is a register and a bit."""

    limits = Limits(700, 2500, 100, 0, low=1300)
    size = PWM + 1
    dots = (5, 7)
    # What Pimoroni's library gives these LEDs.
    most_milliamps = 35

    def __init__(self) -> None:
        dots = [(x, y) for y in range(7) for x in range(5)]
        super().__init__([[(MATRIX_2 + x, y) for x, y in dots],
                          [(MATRIX_1 + y, x) for x, y in dots]],
                         {"point": (MATRIX_2 + 7, 6), "point-2": (MATRIX_1 + 6, 7)}, 2, 3)
        self.kind = "dot-matrix"

    def power_up(self, time: int) -> None:
        """It is on, and blank. Its data registers show from the next update."""
        self.shown = [0] * self.size
        super().power_up(time)
        self.memory = [0] * PWM + [0x80]
        self.on = True

    def is_lit(self, grid: int, segment: int) -> int:
        mode = self.memory[CONFIG] >> 3 & 3
        is_scanned = mode in ((0, 3) if grid < MATRIX_2 else (1, 3))
        return self.shown[grid] >> segment & is_scanned

    def obey(self, time: int, message: list[int]) -> None:
        if message[0] & 1:
            self.fault(time, "the chip cannot be read")
        elif len(message) > 2:
            self.write(time, message[1] + len(message) - 3, message[-1])

    def write(self, time: int, register: int, byte: int) -> None:
        if register >= self.size:
            self.fault(time, f"no such register: {register:#x}")
            return
        if (register == CONFIG and byte & 0x67) or (register == LIGHTING and byte > 14):
            self.fault(time, f"not for this board: {byte:#x} in register {register:#x}")
            return
        self.memory[register] = byte
        if register == UPDATE:
            self.shown = list(self.memory)
        self.on = not self.memory[CONFIG] & 0x80
        self.duty = min(self.memory[PWM], 128) / 127
        milliamps = MILLIAMPS[self.memory[LIGHTING]]
        if self.on and any(self.shown[MATRIX_1:UPDATE] + self.shown[MATRIX_2:PWM]):
            if milliamps > self.most_milliamps:
                self.fault(time, f"lit with {milliamps} mA")
            self.duty *= milliamps / self.most_milliamps


def micro_dot_phat() -> SideBySide:
    return SideBySide({address: Pair() for address in (0x63, 0x62, 0x61)})
