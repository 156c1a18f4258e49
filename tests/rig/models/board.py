# SPDX-License-Identifier: GPL-2.0-only
"""What all models share: the record of which LEDs were lit, and when.

Models are written from datasheets and manuals. They take no table from the
drivers or the overlays, and they object to whatever would upset real parts.
"""

from bisect import bisect_right
from collections import defaultdict
from typing import Iterable, Iterator, NamedTuple, Optional, Sequence

from ..trace import MS, PINS, UART_BYTE, Record

# A set of LEDs is a number: 64 bits for each cell, then the lamps.
CELL_BITS = 64
LAMPS = 128 * CELL_BITS


class State(NamedTuple):
    time: int
    lit: int
    row: Optional[int]
    duty: float


def leds(masks: Iterable[int], first: int = 0) -> int:
    return sum(mask << CELL_BITS * cell
               for cell, mask in enumerate(masks, first))


def gather(value: int, bits: Sequence[int]) -> int:
    """Bit n of the result is bit bits[n] of value."""
    return sum((value >> bit & 1) << n for n, bit in enumerate(bits))


def each_bit(value: int) -> Iterator[int]:
    while value:
        lowest = value & -value
        yield lowest.bit_length() - 1
        value ^= lowest


class Board:
    kind = "7-segment"
    cells = 4
    points = True
    dots = (0, 0)
    # Indicators by the names of their LED devices.
    lamps: Sequence[str] = ()
    # Rows that the host must scan, and whether it must dim them too.
    rows = 1
    dims_itself = False
    # The lowest level gives less than this share of the highest one's light.
    dimmest = 0.08
    # A state that is shorter than this is part of an update.
    transient = MS // 2
    # Time enough for any write to show.
    latency = 30 * MS

    def __init__(self, lines: dict[str, int], pulled_up: int = 0) -> None:
        self.lines = lines
        self.pulled_up = self.wires = pulled_up
        self.driven = 0
        self.states = [State(0, 0, None, 1.0)]
        self.faults: list[str] = []
        self.mask = sum(1 << line for line in lines.values())
        # For each timing rule, the shortest time seen and the least allowed.
        self.shortest: dict[str, tuple[int, int]] = {}
        # Lines that are shorted to the ground, and to the supply.
        self.stuck_low = self.stuck_high = 0

    def colons(self) -> dict[int, str]:
        """By the cell after each: the middle of each of as many like modules."""
        names = [lamp for lamp in self.lamps if lamp.startswith("colon")]
        return {(2 * n + 1) * self.cells // (2 * len(names)): name
                for n, name in enumerate(names)}

    def edge(self, time: int, rose: int, fell: int) -> None:
        """Some of the board's lines have moved; self.wires has them all."""

    def receive(self, record: Record) -> None:
        """A byte has begun on the UART."""

    def reach(self, time: int) -> None:
        """Nothing more happens before this time."""

    def feed(self, records: Iterable[Record], now: int) -> None:
        for record in records:
            if record.kind == PINS:
                self.driven = record.driven
                wires = (record.levels & record.driven
                         | self.pulled_up & ~record.driven
                         | self.stuck_high) & ~self.stuck_low
                moved = (wires ^ self.wires) & self.mask
                self.wires = wires
                if moved:
                    self.edge(record.time, moved & wires, moved & ~wires)
            elif record.kind == UART_BYTE:
                self.receive(record)
        self.reach(now)

    def fault(self, time: int, message: str) -> None:
        self.faults.append(f"{time / MS:.6f} ms: {message}")

    def require(self, time: int, name: str, since: int, least: int) -> None:
        taken = time - since
        if name not in self.shortest or taken < self.shortest[name][0]:
            self.shortest[name] = taken, least
        if taken < least:
            self.fault(time, f"{name} of {taken} ns is under the {least} ns needed")

    def light(self, time: int, lit: int, row: Optional[int] = None,
              duty: float = 1.0) -> None:
        if (lit, row, duty) != self.states[-1][1:]:
            self.states.append(State(time, lit, row, duty))

    def only_row(self, time: int, selected: int) -> Optional[int]:
        if selected & selected - 1:
            self.fault(time, f"several rows are on: {selected:b}")
        return selected.bit_length() - 1 if selected else None

    def forget(self) -> None:
        del self.states[:-1]

    def spans(self, start: int, end: int) -> Iterator[tuple[State, int]]:
        """The states between two times, each with how long it was in them."""
        first = bisect_right(self.states, start, key=lambda s: s.time)
        states = self.states[max(first - 1, 0):]
        for state, until in zip(states, [s.time for s in states[1:]] + [end]):
            if state.time < end:
                yield state, min(until, end) - max(state.time, start)

    def ever_lit(self, start: int, end: int) -> int:
        """Every LED that was on at all, however briefly."""
        lit = 0
        for state, _ in self.spans(start, end):
            lit |= state.lit
        return lit

    def duties(self, start: int, end: int) -> dict[int, float]:
        """For each LED that was lit, the share of the time that it was."""
        by_pattern: dict[int, float] = defaultdict(float)
        for state, length in self.spans(start, end):
            by_pattern[state.lit] += length * state.duty / (end - start)
        by_led: dict[int, float] = defaultdict(float)
        for lit, duty in by_pattern.items():
            for led in each_bit(lit):
                by_led[led] += duty
        return dict(by_led)

    def slots(self, states: Sequence[State]) -> list[int]:
        """Counts the rows' turns. Each scan begins with row 0, and may skip others."""
        slots, scan, row = [], 0, 0
        for before, state in zip([*states[:1], *states], states):
            if state.row == 0 and before.row != 0:
                scan += 1
            row = row if state.row is None else state.row
            slots.append(scan * self.rows + row)
        return slots

    def frames(self, start: int, end: int) -> list[tuple[int, int]]:
        """The start and the LEDs of each whole scan, or settled state."""
        if self.rows == 1:
            return [(state.time, state.lit)
                    for state, length in self.spans(start, end)
                    if length >= self.transient]
        frames: list[tuple[int, int]] = []
        states = [state for state, _ in self.spans(start, end)]
        for state, slot in zip(states, self.slots(states)):
            if slot // self.rows > len(frames):
                frames.append((state.time, 0))
            if frames:
                frames[-1] = frames[-1][0], frames[-1][1] | state.lit
        return frames[:-1]

    def pictures(self, start: int, end: int) -> list[tuple[int, int]]:
        """The frames that differ from the one before."""
        frames = self.frames(start, end)
        return [frame for i, frame in enumerate(frames)
                if not i or frame[1] != frames[i - 1][1]]

    def masks(self, lit: int) -> list[int]:
        return [lit >> CELL_BITS * cell & (1 << CELL_BITS) - 1
                for cell in range(self.cells)]

    def columns(self, lit: int) -> list[int]:
        """Of a dot matrix, from the left, with bit 0 at the top."""
        width, height = self.dots
        return [gather(mask, range(x, width * height, width))
                for mask in self.masks(lit) for x in range(width)]

    def from_columns(self, columns: Sequence[int]) -> int:
        width = self.dots[0]
        assert len(columns) <= width * self.cells, "that does not fit"
        return sum(1 << x // width * CELL_BITS + y * width + x % width
                   for x, column in enumerate(columns) for y in each_bit(column))

    def lit_lamps(self, lit: int) -> set[str]:
        return {self.lamps[lamp] for lamp in each_bit(lit >> LAMPS)}
