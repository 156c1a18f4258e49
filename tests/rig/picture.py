# SPDX-License-Identifier: GPL-2.0-only
"""Draws a board as a PNG, or a run of views as a GIF."""

import math
from pathlib import Path
from typing import Iterator, Sequence

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from .models.board import Board
from .shapes import View, has_point, indicators, lone_points, strokes

Outline = list[tuple[float, float]]

# In pixels of the finished picture, which is drawn larger and then reduced.
WIDTH, HEIGHT, PITCH, DOT, MARGIN, SLANT = 40, 72, 66, 11, 24, 0.08
OVERSAMPLE = 3
PANEL, UNLIT, LIT = (14, 12, 12), (40, 28, 27), (255, 74, 42)


def disc(x: float, y: float, radius: float) -> Outline:
    return [(x + radius * math.cos(step * math.tau / 20),
             y + radius * math.sin(step * math.tau / 20))
            for step in range(20)]


def bar(x0: float, y0: float, x1: float, y1: float, half: float) -> Outline:
    """A stroke with pointed ends, short of its joints."""
    length = math.hypot(x1 - x0, y1 - y0)
    dx, dy = (x1 - x0) / length, (y1 - y0) / length
    gap = 7.5 if dx and dy else 1.2
    ends = [(gap, 0.0), (gap + half, half), (length - gap - half, half),
            (length - gap, 0.0), (length - gap - half, -half),
            (gap + half, -half)]
    return [(x0 + along * dx - aside * dy, y0 + along * dy + aside * dx)
            for along, aside in ends]


def cell_outlines(board: Board, cell: int) -> list[Outline]:
    across, down = board.dots
    if across:
        return [disc(DOT * (x + 0.5), DOT * (y + 0.5), 0.4 * DOT)
                for y in range(down) for x in range(across)]

    half = 4.0 if board.kind == "7-segment" else 2.8
    outlines = [bar(x0 * WIDTH / 2, y0 * HEIGHT / 2, x1 * WIDTH / 2,
                    y1 * HEIGHT / 2, half)
                for x0, y0, x1, y1 in strokes(board)]
    if has_point(board, cell):
        outlines.append(disc(WIDTH + 12, HEIGHT, half + 0.5))
    if board.kind == "16-segment":
        outlines.append(bar(0, HEIGHT + 12, WIDTH, HEIGHT + 12, half))
    return [[(x + SLANT * (HEIGHT - y), y) for x, y in outline]
            for outline in outlines]


def board_outlines(board: Board, view: View) -> Iterator[tuple[Outline, bool]]:
    left = 0.0
    for index, mask in enumerate(view.masks):
        if colon := board.colons().get(index):
            for y in (0.3 * HEIGHT, 0.7 * HEIGHT):
                yield (disc(left - 2 + SLANT * (HEIGHT - y), y, 4.2),
                       colon in view.lamps)
            left += 22
        if points := lone_points(board):
            yield (disc(left + DOT, DOT * (board.dots[1] - 0.5), 0.4 * DOT),
                   points[index] in view.lamps)
            left += 2.5 * DOT
        for bit, outline in enumerate(cell_outlines(board, index)):
            yield [(x + left, y) for x, y in outline], bool(mask >> bit & 1)
        left += DOT * board.dots[0] or PITCH
    for index, lamp in enumerate(board.lamps):
        if lamp in indicators(board):
            yield disc(8 + 26 * index, HEIGHT + 24, 4.5), lamp in view.lamps


def render(board: Board, view: View) -> Image.Image:
    outlines = list(board_outlines(board, view))
    size = tuple(round(max(point[axis] for outline, _ in outlines
                           for point in outline)) + 2 * MARGIN
                 for axis in (0, 1))
    large = size[0] * OVERSAMPLE, size[1] * OVERSAMPLE
    panel, light = Image.new("RGB", large, PANEL), Image.new("RGB", large)
    colour = tuple(round(part * view.lightness) for part in LIT)
    for outline, lit in outlines:
        points = [((x + MARGIN) * OVERSAMPLE, (y + MARGIN) * OVERSAMPLE)
                  for x, y in outline]
        ImageDraw.Draw(light if lit else panel).polygon(
            points, colour if lit else UNLIT)
    panel, light = panel.reduce(OVERSAMPLE), light.reduce(OVERSAMPLE)
    glow = light.filter(ImageFilter.GaussianBlur(5)).point(lambda v: v * 0.7)
    return ImageChops.screen(ImageChops.screen(panel, glow), light)


def compact(image: Image.Image) -> Image.Image:
    return image.quantize(64, dither=Image.Dither.NONE)


def save(path: Path, board: Board, film: Sequence[tuple[View, int]]) -> None:
    """Each view comes with its length in milliseconds; a PNG takes the first."""
    if path.suffix == ".png":
        compact(render(board, film[0][0])).save(path, optimize=True)
        return
    first, *rest = (compact(render(board, view)) for view, _ in film)
    first.save(path, save_all=True, append_images=rest, loop=0,
               duration=[length for _, length in film] if rest else 1000)
