# SPDX-License-Identifier: GPL-2.0-only
"""Presses the keys of the demo's board, for keys typed on the terminal."""

import re
from collections import deque
from pathlib import Path
from typing import Collection

from .models.answering import Answering, Place
from .models.board import Board

# With Alt, these stand for S1 and on.
LETTERS = "12345678abcdefgh"
FUNCTION_KEYS = "OP OQ OR OS [15~ [17~ [18~ [19~".split()
STROKES = {f"\033{stroke}".encode(): number for strokes in (LETTERS, FUNCTION_KEYS)
           for number, stroke in enumerate(strokes)}

# Of the guest's heartbeats, so that a busy host cannot shorten a press.
BEATS_A_MOVE = 3


class Finger:
    def __init__(self, board: Board, directory: Path) -> None:
        self.board = board if isinstance(board, Answering) and board.keys else None
        self.file = directory / "reply"
        self.moves = deque[Collection[Place]]()
        self.beats = 0

    def hint(self) -> str:
        if not self.board:
            return ""
        more = "; Alt-a to h the rest" if len(self.board.keys) > 8 else ""
        return f"  segdisp keys   (F1 to F8, or Alt-1 to 8, press S1 to S8{more})\n"

    def take(self, typed: bytes) -> bytes:
        """Returns what is left for the guest's shell."""
        keys = self.board.keys if self.board else ()

        def press(stroke: "re.Match[bytes]") -> bytes:
            if STROKES[stroke[0]] >= len(keys):
                return stroke[0]
            self.moves += [[keys[STROKES[stroke[0]]]], []]
            return b""

        return re.sub(b"|".join(map(re.escape, STROKES)), press, typed)

    def wait(self, beats: int) -> None:
        self.beats += beats
        if self.board and self.moves and self.beats >= BEATS_A_MOVE:
            self.beats = 0
            draft = self.file.with_suffix(".new")
            draft.write_bytes(self.board.key_data(self.moves.popleft()))
            draft.replace(self.file)
