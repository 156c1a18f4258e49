# SPDX-License-Identifier: GPL-2.0-only
"""Adafruit's backpacks on the HT16K33, on a Raspberry Pi's I2C lines."""

from typing import Collection, Mapping, Sequence

from .answering import Place, plain_digits
from .clocked import Limits
from .i2c import I2cScanner


class Ht16k33(I2cScanner):
    limits = Limits(600, 2500, 100, 0, low=1300)
    size = 16

    def __init__(self, digits: Sequence[Sequence[Place]], icons: Mapping[str, Place],
                 address: int = 0x70) -> None:
        self.address = address
        super().__init__(digits, icons, 2, 3)

    def power_up(self, time: int) -> None:
        self.running, self.enabled, self.pointer = False, False, 0
        super().power_up(time)

    def key_data(self, down: Collection[Place]) -> bytes:
        """Nothing is scanned in standby."""
        data = sum(1 << 16 * ks + k for k, ks in down) if self.running else 0
        return data.to_bytes(6, "little")

    def responder(self) -> dict[str, int]:
        return super().responder() | {"latches": 1}

    def is_lit(self, grid: int, segment: int) -> int:
        return self.memory[2 * grid + segment // 8] >> segment % 8 & 1

    def ended(self, time: int, message: list[int]) -> None:
        is_a_read = message[:1] == [self.address << 1 | 1]
        if is_a_read and (self.pointer, len(message)) != (0x40, 7):
            self.fault(time, "key data must be read whole, from 0x40")

    def obey(self, time: int, message: list[int]) -> None:
        if message[0] >> 1 != self.address:
            self.fault(time, f"a message for {message[0] >> 1:#x}")
        elif len(message) == 2 and not message[0] & 1:
            self.command(time, message[1])
        elif len(message) > 2 and not message[0] & 1:
            if message[1] >= self.size:
                self.fault(time, f"data after a command: {bytes(message).hex()}")
            self.store(self.pointer % self.size, message[-1])
            self.pointer += 1

    def command(self, time: int, byte: int) -> None:
        if byte < self.size or byte == 0x40:
            self.pointer = byte
        elif byte in (0x20, 0x21):
            self.running = bool(byte & 1)
        elif byte in (0x80, 0x81):
            self.enabled = bool(byte & 1)
        elif byte & 0xf0 == 0xe0:
            self.duty = (byte % 16 + 1) / 16
        elif byte != 0xa0:
            self.fault(time, f"no such command, or one that blinks: {byte:02x}")
        self.switch(time, self.running and self.enabled)


class SevenSegments(Ht16k33):
    """The colon has a grid to itself, between the digits."""

    def __init__(self, address: int = 0x70) -> None:
        super().__init__(plain_digits((0, 1, 3, 4)), {"colon": (2, 1)}, address)


class FourteenSegments(Ht16k33):
    def __init__(self, address: int = 0x70) -> None:
        super().__init__(plain_digits(range(4), 15), {}, address)
