# SPDX-License-Identifier: GPL-2.0-only
"""Draws a board in half-block characters, which make square pixels."""

from .models.board import Board
from .shapes import View, has_point, indicators, lone_points, strokes

# Whether each pixel that belongs to an LED is lit.
Pixels = dict[tuple[int, int], bool]

BLOCKS = " ▀▄█"
UNLIT = 234
REDS = (52, 88, 124, 160, 196)


def stroke_pixels(stroke: tuple[int, ...], width: int,
                  height: int) -> list[tuple[int, int]]:
    """Without its two ends, which leaves gaps at the joints."""
    x0, x1 = (x * (width - 1) // 2 for x in stroke[0::2])
    y0, y1 = (y * (height - 1) // 2 for y in stroke[1::2])
    steps = max(abs(x1 - x0), abs(y1 - y0))
    if x0 == x1 or y0 == y1:
        return [(x0 + (x1 - x0) * i // steps, y0 + (y1 - y0) * i // steps)
                for i in range(1, steps)]
    # A diagonal keeps clear of the uprights on both sides.
    inward = 1 if x1 > x0 else -1
    across = abs(x1 - x0) - 1
    return [(x0 + inward * (1 + (i - 1) * across // (steps - 1)),
             y0 + (y1 - y0) * i // steps) for i in range(1, steps)]


def cell_size(board: Board, columns: int) -> tuple[int, int, int]:
    """Width, height and pitch: the largest that fits, or else the smallest."""
    across, down = board.dots
    if across:
        pitch = across + 3 * bool(lone_points(board))
        sizes = [(2 * across, 2 * down, 2 * pitch), (across, down, pitch)]
    elif board.kind == "7-segment":
        sizes = [(6, 11, 9), (4, 7, 5)]
    else:
        sizes = [(9, 13, 12), (7, 11, 9)]
    return next((size for size in sizes
                 if size[2] * board.cells + 3 <= columns), sizes[-1])


def cell_pixels(board: Board, cell: int, mask: int, width: int, height: int,
                pitch: int) -> Pixels:
    if across := board.dots[0]:
        scale = width // across
        return {(x, y): bool(mask >> y // scale * across + x // scale & 1)
                for x in range(width) for y in range(height)}

    leds = [stroke_pixels(stroke, width, height) for stroke in strokes(board)]
    leds.append([((width + pitch - 1) // 2, height - 1)] * has_point(board, cell))
    if board.kind == "16-segment":
        leds.append([(x, height + 1) for x in range(width)])
    pixels = {pixel: bool(mask >> bit & 1)
              for bit, led in enumerate(leds) for pixel in led}
    if board.kind != "7-segment":
        # The hub joins the strokes that meet in it.
        hub = width // 2, height // 2
        pixels[hub] = any(mask >> bit & 1 for bit, stroke
                          in enumerate(strokes(board))
                          if (1, 1) in (stroke[:2], stroke[2:]))
    return pixels


def board_pixels(board: Board, view: View, columns: int) -> Pixels:
    width, height, pitch = cell_size(board, columns)
    pixels: Pixels = {}
    left = top = 0
    for cell, mask in enumerate(view.masks):
        if colon := board.colons().get(cell):
            for y in (height // 3, height - 1 - height // 3):
                pixels[left, top + y] = colon in view.lamps
            left += 4
        if left + pitch > columns:
            left, top = 0, top + (height + 4) // 2 * 2
        indent = 0
        if points := lone_points(board):
            pixels[left, top + height - 1] = points[cell] in view.lamps
            indent = 2
        for (x, y), lit in cell_pixels(board, cell, mask, width, height,
                                       pitch).items():
            pixels[left + indent + x, top + y] = lit
        left += pitch
    return pixels


def draw(board: Board, view: View, columns: int, colour: bool) -> list[str]:
    pixels = board_pixels(board, view, columns)
    red = REDS[round(view.lightness * (len(REDS) - 1))]
    shades = {None: 16, False: UNLIT, True: red}

    def block(x: int, y: int) -> str:
        upper, lower = pixels.get((x, y)), pixels.get((x, y + 1))
        if not colour:
            return BLOCKS[bool(upper) + 2 * bool(lower)]
        return f"\033[38;5;{shades[upper]};48;5;{shades[lower]}m▀"

    right = max(x for x, _ in pixels) + 1
    bottom = max(y for _, y in pixels) + 1
    margin = int(colour and right + 2 <= columns)
    lines = ["".join(block(x, y) for x in range(-margin, right + margin))
             .rstrip() + "\033[0m" * colour
             for y in range(-margin, bottom + margin, 2)]
    if indicators(board):
        on = f"\033[38;5;{red}m●\033[0m" if colour else "●"
        lines.append(" " + "  ".join(
            f"{on if lamp in view.lamps else '○'} {lamp.split('-')[1]}"
            for lamp in indicators(board)))
    return lines
