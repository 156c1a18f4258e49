# SPDX-License-Identifier: GPL-2.0-only
"""Where a board's LEDs are, for drawing them."""

from typing import NamedTuple

from . import glyphs
from .models.answering import Scanner
from .models.board import LAMPS, Board
from .models.parallel import GLYPHS
from .trace import MS

# Each stroke joins two points of a 3x3 grid, written as x y x y.
STROKES = {
    "7-segment": "0020 2021 2122 0222 0102 0001 0121",
    "14-segment": "0020 2021 2122 0222 0102 0001 0111 1121 "
                  "0011 1011 2011 0211 1112 2211",
    "16-segment": "0010 1020 2021 2122 1222 0212 0102 0001 "
                  "0011 1011 2011 1121 2211 1112 0211 0111",
}


class View(NamedTuple):
    masks: list[int]
    lamps: set[str]
    # As the eye rates it, from 0 to 1.
    lightness: float


def strokes(board: Board) -> list[tuple[int, ...]]:
    """By mask bit. The point is the next bit, and an underline the one after."""
    return [tuple(map(int, stroke)) for stroke in STROKES[board.kind].split()]


def has_point(board: Board, cell: int) -> bool:
    if isinstance(board, Scanner):
        return len(board.digits[cell]) in (8, 15)
    return board.points or board.kind == "16-segment"


def lone_points(board: Board) -> list[str]:
    """The lamps at the lower left of a matrix's cells, which then stand apart."""
    return [lamp for lamp in board.lamps if lamp.startswith("point")]


def indicators(board: Board) -> list[str]:
    return [lamp for lamp in board.lamps if not lamp.startswith(("colon", "point"))]


def view_of(board: Board, lit: int, lightness: float = 1.0) -> View:
    masks = board.masks(lit)
    if board.kind == "coded":
        masks = [glyphs.dots(GLYPHS.get(code, " "), board.dots[0])
                 for code in masks]
    return View(masks, board.lit_lamps(lit) if lit >> LAMPS else set(),
                lightness)


def view_at(board: Board, now: int) -> View:
    """What the eye makes of the moments before now."""
    start = now - 40 * MS
    frames = board.frames(start, now) if board.rows > 1 else []
    lit = frames[-1][1] if frames else board.ever_lit(now - 5 * MS, now)
    duty = max(board.duties(start, now).values(), default=0) * board.rows
    return view_of(board, lit, min(duty, 1) ** (1 / 3))
