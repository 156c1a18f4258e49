# SPDX-License-Identifier: GPL-2.0-only
"""What characters should look like: the kernel's maps, and a few dot shapes."""

import re
from functools import cache

from . import kernels

# Capitals and the slash: all that the coded sign has, in a 5x7 hand.
DOT_NAMES = "ACDEFGILMNOPRTUW/"
DOT_ART = """
.###. .#### ####. ##### ##### .#### ##### #.... #...# #...# .###. ####. ####.
#...# #.... #...# #.... #.... #.... ..#.. #.... ##.## ##..# #...# #...# #...#
#...# #.... #...# #.... #.... #.... ..#.. #.... #.#.# ##..# #...# #...# #...#
##### #.... #...# ####. ####. #..## ..#.. #.... #...# #.#.# #...# ####. ####.
#...# #.... #...# #.... #.... #...# ..#.. #.... #...# #..## #...# #.... #..#.
#...# #.... #...# #.... #.... #...# ..#.. #.... #...# #..## #...# #.... #...#
#...# .#### ####. ##### #.... .#### ##### ##### #...# #...# .###. #.... #...#

##### #...# #...# ....#
..#.. #...# #...# ...#.
..#.. #...# #...# ...#.
..#.. #...# #...# ..#..
..#.. #...# #.#.# .#...
..#.. #...# ##.## .#...
..#.. .###. #...# #....
"""


@cache
def kernel_map(segments: int) -> dict[str, int]:
    root = kernels.headers("6.12").build.parent
    header = next(root.glob(
        f"*/include/uapi/linux/map_to_{segments}segment.h")).read_text()
    # The entries run from "!" to "~"; their own labels are not all right.
    entries = re.findall(r"_SEG\d+\('\\?.',([01, ]+)\)", header)
    assert len(entries) == 94
    return {" ": 0} | {
        chr(code): sum(int(on) << n for n, on in enumerate(bits.split(",")))
        for code, bits in enumerate(entries, ord("!"))}


def seven(character: str) -> int:
    if character == "°":
        return 0b1100011
    return kernel_map(7)[{"B": "b", "D": "d"}.get(character, character)]


def fourteen(character: str) -> int:
    return 0b11100011 if character == "°" else kernel_map(14)[character]


def sixteen(character: str) -> int:
    names = "a b c d e f g1 g2 h i j k l m".split()
    strokes = "a a b c d d e f h i j g2 m l k g1".split()
    return sum((fourteen(character) >> names.index(name) & 1) << bit
               for bit, name in enumerate(strokes))


def dots(character: str, columns: int) -> int:
    if character == " ":
        return 0
    shapes = [shape for block in DOT_ART.strip().split("\n\n")
              for shape in zip(*(row.split() for row in block.split("\n")))]
    return sum(1 << y * columns + x + (columns - 5) // 2
               for y, row in enumerate(shapes[DOT_NAMES.index(character)])
               for x, dot in enumerate(row) if dot == "#")
