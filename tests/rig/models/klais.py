# SPDX-License-Identifier: GPL-2.0-only
"""A chain of Klais-16 modules, each with the habits of firmware 0.6."""

from typing import Callable, Optional

from .. import glyphs
from ..trace import MS, SECOND, TXD, US, Record
from . import klais_panel
from .board import Board, leds

DC1, DC2, DC3 = 0x11, 0x12, 0x13
PAYLOAD = {DC1: 3, DC2: 16, DC3: 1}
SIXTEENTHS = {0x81: 0, 0x88: 1, 0x89: 2, 0x8a: 4, 0x8b: 10, 0x8c: 11,
              0x8d: 12, 0x8e: 13, 0x8f: 14}

# A module redraws after REDRAW of silence. Gaps between CLOSE and APART may
# meet it while it is deaf, and a command needs LONG around its first byte.
CLOSE, REDRAW, APART, LONG = 800 * US, MS, 5 * MS, 10 * MS
LONGEST_BURST = 63
# What a module needs to receive a byte and to pass one on.
FORWARDING = 22 * US


class Module:
    """Holds one packet, and passes it on when the next begins."""

    def __init__(self, fault: Callable[[str], None], byte_time: int,
                 forwards: bool) -> None:
        """With forwards, it has a firmware that does as the manual says."""
        self.fault, self.byte_time, self.forwards = fault, byte_time, forwards
        self.first = ord(" ")
        # All commands keep their payload in this one buffer.
        self.payload = bytearray(16)
        self.missing = 0
        self.passed = self.shown = b" "
        self.stored_at = 0
        self.redraw_at: Optional[int] = None
        self.sixteenths = 14

    def held(self) -> bytes:
        return bytes([self.first]) + self.payload[:PAYLOAD.get(self.first, 0)]

    def take(self, time: int, byte: int) -> list[tuple[int, int]]:
        """Returns the bytes that it forwards, with their times."""
        self.reach(time)
        if time < self.stored_at:
            self.fault("a byte arrives while a command is being forwarded")
        self.redraw_at = time + REDRAW
        if self.missing:
            self.payload[PAYLOAD[self.first] - self.missing] = byte
            self.missing -= 1
            return []

        self.passed = self.held()
        self.first, self.missing = byte, PAYLOAD.get(byte, 0)
        if self.forwards:
            return [(time, byte) for byte in self.passed]
        self.stored_at = time + (len(self.passed) - 1) * self.byte_time
        return [(time + n * self.byte_time, byte)
                for n, byte in enumerate(self.passed)]

    def reach(self, time: int) -> None:
        if self.redraw_at is None or time < self.redraw_at:
            return
        # The new byte is stored only once the old packet has left.
        packet = self.passed if self.redraw_at < self.stored_at else self.held()
        self.redraw_at = None
        if self.missing and self.forwards:
            return
        if packet[0] != DC3:
            self.shown = packet
        elif packet[1] in SIXTEENTHS:
            self.sixteenths = SIXTEENTHS[packet[1]]
        elif packet[1]:
            self.fault(f"the TM1640 is sent the command {packet[1]:#x}")

    def strokes(self) -> int:
        if not self.sixteenths:
            return 0
        if self.shown[0] == DC1:
            return int.from_bytes(self.shown[1:], "little")
        if self.shown[0] == DC2:
            return klais_panel.strokes_in(self.shown[1:])
        # The firmware's font is not at hand; the kernel's stands in for it.
        character = chr(self.shown[0])
        if character in ".,":
            return 1 << 16
        return glyphs.sixteen(character) if " " <= character <= "~" else 0xffff


class Chain(Board):
    kind, points, dims_itself, transient = "16-segment", False, True, 15 * MS

    def __init__(self, cells: int = 8, baud: int = 115200,
                 forwards: bool = False) -> None:
        super().__init__({"TX": TXD}, 1 << TXD)
        self.cells, self.baud = cells, baud
        self.byte_time = 10 * SECOND // baud
        self.latency = (17 * cells + 40) * (2 * self.byte_time + 15 * MS)
        self.modules = [Module(self.complain, self.byte_time, forwards)
                        for _ in range(cells)]
        self.heard = -SECOND
        self.burst = 0
        self.needs_pause = False
        self.redraw_at: Optional[int] = None
        self.received = bytearray()

    def complain(self, message: str) -> None:
        self.fault(self.heard, message)

    def check_gap(self, gap: int) -> None:
        if self.needs_pause and gap < LONG:
            self.complain("a command is not set off by pauses")
        if CLOSE < gap < APART:
            self.complain(f"a gap of {gap / MS:.2f} ms meets a deaf module")
        self.burst = self.burst + 1 if gap <= CLOSE else 1
        if self.burst > LONGEST_BURST:
            self.complain("the burst is too long for unequal clocks")

    def receive(self, record: Record) -> None:
        arrival = record.time + self.byte_time
        self.reach(arrival)
        gap, self.heard = arrival - self.heard, arrival
        self.redraw_at = arrival + REDRAW
        self.received.append(record.byte)
        if record.rate != self.baud:
            self.complain(f"{record.rate} baud instead of {self.baud}")
        self.check_gap(gap)

        first = self.modules[0]
        starts = not first.missing
        if starts and self.cells > 1:
            self.require(arrival, "time to forward a byte", arrival - gap, FORWARDING)
        if starts and record.byte not in PAYLOAD:
            if not 32 <= record.byte <= 126:
                self.complain(f"{record.byte:#x} is outside the font")
        self.shift(arrival, record.byte)
        self.needs_pause = (record.byte in PAYLOAD if starts
                            else not first.missing)

    def shift(self, time: int, byte: int) -> None:
        """Each hop delays all bytes alike, so that is left out."""
        data = [(time, byte)]
        for module in self.modules:
            if (len(data) > 2 and CLOSE < self.byte_time < APART
                    and not module.forwards):
                self.complain("a forwarded command meets a deaf module")
            data = [passed for when, byte in data
                    for passed in module.take(when, byte)]
            if data:
                self.redraw_at = max(self.redraw_at or 0, data[-1][0] + REDRAW)

    def reach(self, time: int) -> None:
        if self.redraw_at is None or time < self.redraw_at:
            return
        for module in self.modules:
            module.reach(time)
        self.light(self.redraw_at, leds(m.strokes() for m in self.modules),
                   duty=max(m.sixteenths for m in self.modules) / 14)
        self.redraw_at = None

    def text(self) -> str:
        return "".join(chr(module.shown[0]) for module in self.modules)
