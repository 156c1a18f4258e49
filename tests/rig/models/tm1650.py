# SPDX-License-Identifier: GPL-2.0-only
"""The TM1650's family, whose commands take the place of an I2C address."""

from typing import Collection, Mapping, Sequence

from .answering import TWO_WIRE, Place, plain_digits
from .clocked import Limits
from .i2c import I2cScanner
from .tm16xx import SIXTEENTHS, key_code


class Tm1650(I2cScanner):
    dimmest = 0.13
    size, first_address = 4, 0x68
    # For each setting that the chip allows, less its bit for "on".
    duties_by_setting: Mapping[int, float] = {
        level % 8 << 4: level / 8 for level in range(1, 9)}
    has_keys, loads_while_off = True, True

    def __init__(self, digits: Sequence[Sequence[Place]] = plain_digits(range(4)),
                 icons: Mapping[str, Place] = {}) -> None:
        super().__init__(digits, icons, 17, 27)

    def key_data(self, down: Collection[Place]) -> bytes:
        """Keys are scanned only while the display is on."""
        if not down or not self.on:
            return b"\x2e"
        for dig in range(4):
            if (dig, 0) in down and (dig, 1) in down:
                return bytes([0x7c + dig])
        return bytes([min(0x44 + 8 * ki + dig for dig, ki in down)])

    def is_lit(self, grid: int, segment: int) -> int:
        return self.memory[grid] >> segment & 1

    def obey(self, time: int, message: list[int]) -> None:
        if len(message) == 1:
            return
        command, data = message[0], message[-1]
        grid, odd = divmod(command - self.first_address, 2)
        if len(message) > 2:
            self.fault(time, f"too long: {bytes(message).hex()}")
        elif command == 0x48 and data & ~1 in self.duties_by_setting:
            self.duty = self.duties_by_setting[data & ~1]
            self.switch(time, bool(data & 1))
        elif 0 <= grid < self.size and not odd:
            heard = self.on or self.loads_while_off
            self.store(grid, data if heard else self.memory[grid])
        elif not (command & 0xf9 == 0x49 and data == 0xff and self.has_keys):
            self.fault(time, f"no such command: {bytes(message).hex()}")


class Fd655(Tm1650):
    """Its datasheet lists no commands. These are OpenVFD's."""

    size, first_address = 5, 0x66
    duties_by_setting = {0x20: 0.25, 0x40: 0.5, 0x00: 1.0}
    loads_while_off = False


class Fd6551(Tm1650):
    limits = Limits(400, 1000, 100, 100)
    size, first_address = 5, 0x66
    duties_by_setting = {code << 1: width / 14
                         for code, width in enumerate(SIXTEENTHS[::-1])}
    has_keys = False


class Hbs658(Tm1650):
    """From the datasheet of the HBS-588."""

    bus, top_bit_first = TWO_WIRE, False
    limits = Limits(400, 1000, 100, 100)
    size, writes = 5, False

    def key_data(self, down: Collection[Place]) -> bytes:
        return bytes([key_code(down)])

    def obey(self, time: int, message: list[int]) -> None:
        first = message[0]
        if message in ([0x40], [0x44], [0x42], [0x42, 0xff]):
            self.writes = first != 0x42
        elif first & 0xf0 == 0x80 and len(message) == 1:
            self.duty = SIXTEENTHS[first & 7] / 14
            self.switch(time, bool(first & 8))
        elif not (0xc0 <= first < 0xc0 + self.size and self.writes
                  and len(message) <= 2):
            self.fault(time, f"no such command: {bytes(message).hex()}")
        elif len(message) == 2:
            self.store(first - 0xc0, message[1])
