# SPDX-License-Identifier: GPL-2.0-only
"""What the demo makes of a pin log that is still growing.

A busy host holds the guest up at any point of a scan, and the guest's clock
then jumps. So the picture is that of the last whole scan, however long it
took, and only the guest itself can tell that its pins stand still.
"""

from itertools import groupby
from statistics import median
from typing import Sequence

from .models.board import Board, State
from .shapes import View, view_at, view_of
from .trace import MS, Record

KEPT_STATES = 500
# Enough to outvote the late ones, and few enough to follow a change at once.
JUDGED_SCANS = 24
# They are 30 ms apart, and the first may have come with the last records.
BEATS_OF_STILLNESS = 3
STILL_TIME = 50 * MS
LONGEST_PULSE = 100 * MS
# A smaller change of lightness is jitter, and must not flip a shade.
LEAST_CHANGE = 0.1


def lightness(states: Sequence[State], steps: Sequence[int]) -> float:
    """By the usual step; steps has the number of each state's, and may skip some."""
    spans = [(step, after.time - state.time, state.duty * bool(state.lit))
             for step, state, after in zip(steps, states, states[1:])]
    lengths, lit_times = [], []
    groups = [list(group) for _, group in groupby(spans, key=lambda span: span[0])]
    for parts, following in zip(groups, groups[1:]):
        if lit_time := sum(length * duty for _, length, duty in parts):
            lengths.append(sum(length for _, length, _ in parts)
                           / max(following[0][0] - parts[0][0], 1))
            lit_times.append(lit_time)
    if not lengths:
        return 0.0
    return float(min(median(lit_times) / median(lengths), 1) ** (1 / 3))


class Eye:
    def __init__(self, board: Board) -> None:
        self.board = board
        # The guest's signs of life since its pins last moved.
        self.beats = 0
        self.now = 0
        self.view = view_at(board, 0)

    def see(self, records: Sequence[Record]) -> View:
        board = self.board
        if records:
            self.beats, self.now = 0, records[-1].time
            board.feed(records, self.now)
            del board.states[:-KEPT_STATES]
            if board.rows > 1:
                self.see_scan()
            elif self.is_pulsed():
                self.see_pulses()
            else:
                board.feed([], self.now + MS)
                self.view = view_at(board, self.now + MS)
        elif self.beats >= BEATS_OF_STILLNESS:
            board.feed([], self.now + STILL_TIME)
            self.view = view_at(board, self.now + STILL_TIME)
        return self.view

    def see_scan(self) -> None:
        states = self.board.states
        if frames := self.board.frames(states[0].time, self.now):
            since, _ = frames[-JUDGED_SCANS:][0]
            recent = [state for state in states if state.time >= since]
            self.show(frames[-1][1], lightness(recent, self.board.slots(recent)))

    def is_pulsed(self) -> bool:
        times = [state.time for state in self.board.states[-10:]]
        return not self.board.dims_itself and len(times) == 10 and median(
            b - a for a, b in zip(times, times[2:])) < LONGEST_PULSE

    def see_pulses(self) -> None:
        states = self.board.states[-200:]
        pulses = [0]
        for state in states:
            pulses.append(pulses[-1] + bool(state.lit))
        self.show(states[-1].lit or states[-2].lit, lightness(states, pulses[1:]))

    def show(self, lit: int, measured: float) -> None:
        steady = abs(measured - self.view.lightness) < LEAST_CHANGE
        self.view = view_of(self.board, lit,
                            self.view.lightness if steady else measured)
