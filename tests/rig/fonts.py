# SPDX-License-Identifier: GPL-2.0-only
"""Debian's bitmap fonts, and what FreeType and kbd make of them."""

import gzip
import re
import struct
from functools import cache
from pathlib import Path

from PIL import ImageFont

from . import kernels
from .host import cached, run

X_FONTS = Path("/usr/share/fonts/X11/misc")

# The dots of a glyph, as (x, y) from the top left of its box.
Dots = frozenset[tuple[int, int]]


@cache
def root() -> Path:
    return cached("console-fonts", lambda into: kernels.archive().unpack(
        into, "console-setup-linux", "kbd"))


def console_font(name: str) -> Path:
    return root() / f"usr/share/consolefonts/{name}.psf.gz"


def x_font(name: str) -> bytes:
    """As BDF."""
    return run("pcf2bdf", X_FONTS / f"{name}.pcf.gz").encode()


def bdf_dots(path: Path, height: int) -> dict[str, Dots]:
    """Each glyph as FreeType draws it."""
    font = ImageFont.truetype(str(path), height,
                              layout_engine=ImageFont.Layout.BASIC)
    glyphs = {}
    for code in re.findall(r"^ENCODING (\d+)", path.read_text(), re.M):
        mask, (left, top) = font.getmask2(chr(int(code)), mode="1")
        glyphs[chr(int(code))] = frozenset(
            (left + x, top + y) for x in range(mask.size[0])
            for y in range(mask.size[1]) if mask.getpixel((x, y)))
    return glyphs


def psf_dots(path: Path, directory: Path) -> dict[str, Dots]:
    """Each glyph of a font of 8 by 8, as psfxtable takes the file apart."""
    font, table, bare = (directory / name for name in ("font", "table", "bare"))
    font.write_bytes(gzip.decompress(path.read_bytes()))
    run(root() / "usr/bin/psfxtable", "-i", font, "-ot", table, "-nt", "-o", bare)
    entries = re.findall(r"^0x(\w+)\t(.*)", table.read_text(), re.M)
    bitmaps = bare.read_bytes()[-8 * len(entries):]
    glyphs: dict[str, Dots] = {}
    for index, codes in entries:
        rows = struct.unpack_from("8B", bitmaps, 8 * int(index, 16))
        for code in re.findall(r"(?<!, )U\+(\w+)\b(?!,)", codes):
            glyphs.setdefault(chr(int(code, 16)), frozenset(
                (x, y) for y in range(8) for x in range(8) if rows[y] << x & 0x80))
    return glyphs


def kernel_dots(font: bytes) -> dict[str, Dots]:
    """Each glyph of a font in the kernel's format."""
    return {chr(code): frozenset((x, y) for y, row in enumerate(rows)
                                 for x in range(16) if row >> x & 1)
            for code, _, *rows in struct.iter_unpack("<II12H", font[16:])}
