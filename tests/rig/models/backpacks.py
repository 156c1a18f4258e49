# SPDX-License-Identifier: GPL-2.0-only
"""More boards on the HT16K33, as their makers' libraries address them."""

from typing import Callable, Mapping

from .answering import Place, plain_digits
from .ht16k33 import Ht16k33

# In the order of a mask's bits.
FOURTEEN = ("top upper-right lower-right bottom lower-left upper-left middle-left "
            "middle-right north-west north north-east south-west south south-east").split()


def in_order(places: Mapping[str, Place]) -> list[Place]:
    return [places[segment] for segment in FOURTEEN]


class LargeDigits(Ht16k33):
    """Adafruit's 1.2": the colon and three single dots share the middle grid."""

    def __init__(self) -> None:
        super().__init__(plain_digits((0, 1, 3, 4), 7), {
            "colon": (2, 1), "indicator-1": (2, 2), "indicator-2": (2, 3),
            "indicator-3": (2, 4)})


class Dots(Ht16k33):
    dots = (8, 8)

    def __init__(self, blocks: int, place: Callable[[int, int], Place],
                 address: int = 0x70) -> None:
        """The place is that of the dot at x and y, from the board's top left."""
        super().__init__([[place(8 * block + x, y) for y in range(8) for x in range(8)]
                          for block in range(blocks)], {}, address)
        self.kind = "dot-matrix"


def matrix_8x8(address: int = 0x70) -> Dots:
    return Dots(1, lambda x, y: (y, (x - 1) % 8), address)


def matrix_16x8() -> Dots:
    return Dots(2, lambda x, y: (y, x))


def matrix_featherwing() -> Dots:
    return Dots(2, lambda x, y: (x % 8, x // 8 * 8 + 7 - y))


class Qwiic(Ht16k33):
    """SparkFun's: each grid has two segments of every character."""

    BY_GRID = (("top", "middle-right"), ("upper-right", "north-west"),
               ("lower-right", "north"), ("bottom", "north-east"),
               ("lower-left", "south-east"), ("upper-left", "south"),
               ("middle-left", "south-west"))

    def __init__(self) -> None:
        digits = [in_order({segment: (grid, 4 * half + digit)
                            for grid, pair in enumerate(self.BY_GRID)
                            for half, segment in enumerate(pair)}) for digit in range(4)]
        digits[2].append((1, 8))
        super().__init__(digits, {"colon": (0, 8)})


class GroveQuad(Ht16k33):
    """The right-hand diagonals and the two dots are wired as a fifth character."""

    BY_OUTPUT = ("- - - lower-left top lower-right upper-right north-west middle-right "
                 "middle-left bottom south south-west north upper-left").split()
    DIAGONALS = (("top", "lower-left"), ("upper-right", "upper-left"),
                 ("lower-right", "middle-left"), ("bottom", "middle-right"))

    def __init__(self) -> None:
        output = self.BY_OUTPUT.index
        digits = [in_order({segment: (grid, output(segment)) for segment in self.BY_OUTPUT}
                           | {"north-east": (5, output(upper)),
                              "south-east": (5, output(lower))})
                  for grid, (upper, lower) in enumerate(self.DIAGONALS, 1)]
        super().__init__(digits, {"colon": (5, output("north-west"))}, 0x71)

    def ended(self, time: int, message: list[int]) -> None:
        super().ended(time, message)
        if self.on and self.is_lit(5, 7) != self.is_lit(5, 13):
            self.fault(time, "half a colon")


class GroveDual(Ht16k33):
    BY_OUTPUT = ("lower-left south-west south south-east middle-right bottom point "
                 "lower-right upper-right middle-left top north-east north north-west "
                 "upper-left").split()

    def __init__(self) -> None:
        super().__init__([[(grid, self.BY_OUTPUT.index(segment))
                           for segment in (*FOURTEEN, "point")] for grid in (2, 1)], {})
