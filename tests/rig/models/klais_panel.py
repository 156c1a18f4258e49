# SPDX-License-Identifier: GPL-2.0-only
"""Which of a Klais-16 panel's 128 LEDs make up each stroke."""

# By the bit of the segment command; LEDs count from 1.
STROKE_LEDS = [
    "1-4 9-12",  # top, left half
    "5-8 13-16",  # top, right half
    "23 24 32 39 40 47 48",  # right, upper
    "71 72 79 80 88 95 96",  # right, lower
    "103 109-111 117-119",  # bottom, right half
    "105-108 113-116",  # bottom, left half
    "65 66 73 81 82 89 90 97 98",  # left, lower
    "17 18 25 33 34 41 42",  # left, upper
    "19 26-28 35 43 51",  # diagonal, upper left
    "20 21 29 36 44 45",  # centre, upper
    "22 30 31 37 38 46 54",  # diagonal, upper right
    "53 55 56 61 63 64",  # middle, right half
    "62 70 77 78 86 87 94 102",  # diagonal, lower right
    "68 69 76 85 92 93 100 101",  # centre, lower
    "59 67 74 75 83 84 91 99",  # diagonal, lower left
    "49 50 52 57 58 60",  # middle, left half
    "104 112 120",  # point
    "121-128",  # underline
]


def numbers(ranges: str) -> list[int]:
    ends = [[int(end) for end in word.split("-")] for word in ranges.split()]
    return [n for end in ends for n in range(end[0], end[-1] + 1)]


# For each LED in turn, its stroke.
STROKES = [stroke for _, stroke in sorted(
    (led, stroke) for stroke, ranges in enumerate(STROKE_LEDS)
    for led in numbers(ranges))]
assert len(STROKES) == 128


def strokes_in(pixels: bytes) -> int:
    """The strokes that have any LED lit."""
    lit = int.from_bytes(pixels, "little")
    return sum({1 << stroke for led, stroke in enumerate(STROKES)
                if lit >> led & 1})


def pixels_of(strokes: int) -> bytes:
    return sum((strokes >> stroke & 1) << led for led, stroke
               in enumerate(STROKES)).to_bytes(16, "little")
