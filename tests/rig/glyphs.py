# SPDX-License-Identifier: GPL-2.0-only
"""What characters should look like: the kernel's maps, and a few dot shapes."""

import re
from functools import cache

from . import kernels
from .host import ROOT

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


SEVEN = "a b c d e f g".split()
FOURTEEN = "a b c d e f g1 g2 h i j k l m".split()

BARS = {"█": "b c e f", "▌": "e f", "▐": "b c", "▁": "d", "▔": "a"}

# The usual shapes that replace the kernel's: another character's, or segments.
SEVEN_AS = {"B": "b", "D": "d", "N": "n", "Q": "q", "R": "r", "Y": "y",
            "I": "|", "&": "+"}
SEVEN_OWN = {"G": "a c d e f", "g": "a c d e f", "K": "a c e f g", "k": "a c e f g",
             "?": "a b e g", "!": "b d", "*": "a d g", "°": "a b f g"} | BARS
FOURTEEN_AS = {"g": "G", "p": "P", "x": "X", "z": "Z", "[": "(", "]": ")"}
FOURTEEN_OWN = {"j": "b c d e", "q": "a b f g1 g2 m", "s": "a h g2 c d", ":": "a d",
                "!": "i d", "°": "a b f g1 g2", "←": "j m g2", "↑": "k l m",
                "→": "h k g1", "↓": "h i j"} | BARS


def named(names: list[str], segments: str) -> int:
    return sum(1 << names.index(segment) for segment in segments.split())


def seven(character: str) -> int:
    if character in SEVEN_OWN:
        return named(SEVEN, SEVEN_OWN[character])
    return kernel_map(7)[SEVEN_AS.get(character, character)]


def fourteen(character: str) -> int:
    if character in FOURTEEN_OWN:
        return named(FOURTEEN, FOURTEEN_OWN[character])
    return kernel_map(14)[FOURTEEN_AS.get(character, character)]


def sixteen(character: str) -> int:
    if character in "[]":
        return named("a1 a2 b c d2 d1 e f h i j g2 m l k g1".split(),
                     "a2 i l d2" if character == "[" else "a1 i l d1")
    strokes = "a a b c d d e f h i j g2 m l k g1".split()
    return sum((fourteen(character) >> FOURTEEN.index(name) & 1) << bit
               for bit, name in enumerate(strokes))


def dots(character: str, columns: int) -> int:
    if character == " ":
        return 0
    shapes = [shape for block in DOT_ART.strip().split("\n\n")
              for shape in zip(*(row.split() for row in block.split("\n")))]
    return sum(1 << y * columns + x + (columns - 5) // 2
               for y, row in enumerate(shapes[DOT_NAMES.index(character)])
               for x, dot in enumerate(row) if dot == "#")


@cache
def pictures(rows: int = 8) -> dict[str, list[int]]:
    """The built-in font, read from its source as a person would: as columns."""
    source = (ROOT / "drivers/auxdisplay/segdisp/fonts/dot-glyphs.c").read_text()
    if rows > 7:
        source = source[:source.index("segdisp_short_sheets[]")]
    font = {}
    for names, art in re.findall(r'\{ "(.+)", \{\n([^}]+)\}', source):
        shapes = zip(*(row.split() for row in re.findall(r'"(.*)"', art)))
        for name, shape in zip(re.sub(r"\\(.)", r"\1", names), shapes, strict=True):
            font[name] = [sum((dot == "#") << y for y, dot in enumerate(column))
                          for column in zip(*shape)]
    return font | {" ": [0, 0]}


def line(text: str, rows: int = 8) -> list[int]:
    """Proportional text, with one column between its glyphs."""
    return [column for character in text
            for column in [0, *pictures(rows)[character]]][1:]
