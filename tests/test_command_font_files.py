# SPDX-License-Identifier: GPL-2.0-only
"""Reading BDF and PSF, on the host: plain files stand in for the display's."""

import gzip
import struct

import pytest

from command_helpers import MATRIX, Files
from rig import fonts

SMALL = """STARTFONT 2.1
COMMENT ENDFONT
FONTBOUNDINGBOX 3 4 0 -1
CHARS 2
STARTCHAR B
ENCODING 66
DWIDTH 4 0
BBX 2 2 1 -1
BITMAP
80
C0
ENDCHAR
STARTCHAR A
ENCODING 65
DWIDTH 3 0
BBX 3 1 0 2
BITMAP
A0
ENDCHAR
ENDFONT
"""
SMALL_DOTS = {"A": {(0, 0), (2, 0)}, "B": {(1, 2), (1, 3), (2, 3)}}


class Matrix(Files):
    def __init__(self, directory):
        super().__init__(directory, 4, MATRIX)
        self.font = self.path / "font"

    def command(self, word, data=b""):
        return self.run("font", word, data=data)

    def load(self, data):
        done = self.command("load", data)
        assert done.returncode == 0, done.stderr
        return fonts.kernel_dots(self.font.read_bytes())


@pytest.fixture
def matrix(tmp_path):
    return Matrix(tmp_path)


def psf2(glyphs, table, width=8, height=8):
    return struct.pack("<4s7I", b"\x72\xb5\x4a\x86", 0, 32, bool(table), len(glyphs),
                       len(glyphs[0]), height, width) + b"".join(glyphs) + table


def many(count):
    glyph = "STARTCHAR x\nENCODING {}\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"
    return f"STARTFONT 2.1\n{''.join(map(glyph.format, range(count)))}ENDFONT".encode()


def edited(old, new):
    assert old in SMALL
    return SMALL.replace(old, new).encode()


@pytest.mark.parametrize("data", [
    SMALL.encode(), gzip.compress(SMALL.encode()), SMALL.encode("utf-8-sig"),
    SMALL.encode("utf-16"), edited("\n", "\r\n"), edited("\n", "\r"),
    edited("\n", " \n\n"), edited("A0", "a1"), edited("C0", "C000"),
    edited("CHARS 2", "STARTCHAR x\nENCODING -1 9\nBBX 0 0 0 0\nBITMAP\nENDCHAR")],
    ids=range(10))
def test_bdf_however_it_was_saved(matrix, data):
    assert matrix.load(data) == SMALL_DOTS
    assert matrix.font.read_bytes()[:24] == struct.pack(
        "<4s4BIIII", b"SDOT", 1, 4, 3, 0, 2, 0, 65, 3)


def test_blank_rows_do_not_count(matrix):
    assert matrix.load(edited("3 4 0 -1", "3 12 0 -9")) == SMALL_DOTS


@pytest.mark.parametrize("charset", ["KOI8-R", "ISO8859-7", "ISO8859-2"])
def test_bdf_in_another_character_set(matrix, charset):
    whole = matrix.load(fonts.x_font("5x7"))
    part = matrix.load(fonts.x_font(f"5x7-{charset}"))
    letters = bytes(range(0xe1, 0xfa)).decode(charset)
    assert [part[c] for c in letters] == [whole[c] for c in letters]


def test_an_unknown_character_set_is_not_guessed(matrix):
    done = matrix.command("load", edited(
        "CHARS 2", 'CHARSET_REGISTRY "Own"\nCHARS 2').replace(b"G 66", b"G 200"))
    assert b"1 glyphs are left out" in done.stderr
    assert list(fonts.kernel_dots(matrix.font.read_bytes())) == ["A"]


def test_psf_2_with_wide_glyphs_and_sequences(matrix):
    table = "€é".encode() + b"\xfe" + "e\u0301".encode() + b"\xff" + "😀".encode()
    assert matrix.load(psf2([b"\x80\x40\0\0", b"\0\0\x01\x80"], table + b"\xff",
                            width=10, height=2)) == {
        "€": {(0, 0), (9, 0)}, "é": {(0, 0), (9, 0)}, "😀": {(7, 1), (8, 1)}}


def test_psf_without_a_table_gives_ascii(matrix):
    glyphs = matrix.load(b"\x36\x04\0\x01" + bytes(range(256)))
    assert len(glyphs) == 95 and glyphs["A"] == {(1, 0), (7, 0)}


def test_a_dump_loads_again_and_freetype_reads_it(matrix, tmp_path):
    glyphs = matrix.load(fonts.x_font("5x8-ISO8859-1"))
    loaded, dump = matrix.font.read_bytes(), matrix.command("dump").stdout
    (tmp_path / "dump.bdf").write_bytes(dump)
    assert fonts.bdf_dots(tmp_path / "dump.bdf", 8) == glyphs
    for data in (dump, loaded):
        matrix.load(data)
        assert matrix.font.read_bytes() == loaded


REFUSALS = {
    "13 rows tall, and the display has 8": lambda: fonts.x_font("6x13"),
    "16 rows tall, and the display has 8":
        lambda: fonts.console_font("Lat15-VGA16").read_bytes(),
    "8193 glyphs, and the limit is 8192": lambda: many(8193),
    "U+0041 is 17 columns wide, and the limit is 16":
        lambda: edited("3 1 0 2\nBITMAP\nA0", "17 1 0 2\nBITMAP\n800080").replace(
            b"ENCODING 66", b"ENCODING -1"),
    "no ENDFONT": lambda: SMALL[:150].encode(),
    "line 10 of the font: a row of a bitmap must be in hex": lambda: edited("80", "8G"),
    "1 rows, and its BBX says 2": lambda: edited("80\n", ""),
    "BBX needs 4 whole numbers": lambda: edited("2 2 1 -1", "2 2"),
    "no glyphs": lambda: b"STARTFONT 2.1\nENDFONT\n",
    "is empty": lambda: b"",
    "not a BDF, PCF or PSF": lambda: bytes(range(256)),
    "for a segment display": lambda: b"segdisp-font 1 7-segment\n",
    "PCF font is cut short": lambda: gzip.decompress(
        (fonts.X_FONTS / "5x7.pcf.gz").read_bytes())[:300],
    "gzip file is damaged": lambda: gzip.compress(SMALL.encode())[:-9],
    "file is cut short": lambda: psf2([bytes(8)] * 2, b"A\xffB"),
    "table of characters is damaged": lambda: psf2([bytes(8)], b"\xc3\xff"),
    "header is damaged": lambda: psf2([bytes(4)], b"A\xff"),
    "cut short, or damaged": lambda: b"SDOT\x01\x08\x07\0\x01" + bytes(20),
    "needs a newer segdisp": lambda: b"SDOT\x02" + bytes(43),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(matrix, message):
    done = matrix.command("load", REFUSALS[message]())
    assert done.returncode == 1 and message in done.stderr.decode()
    assert len(done.stderr.splitlines()) == 1
    assert matrix.font.read_bytes() == b"old"


def test_a_font_without_its_end_mark(matrix):
    assert matrix.load(SMALL.removesuffix("ENDFONT\n").encode()) == SMALL_DOTS


def test_glyphs_that_are_too_tall_are_named_and_left_out(matrix):
    tall = "STARTCHAR x\nENCODING 197\nBBX 1 10 0 0\nBITMAP\n" + "80\n" * 10 + "ENDCHAR"
    done = matrix.command("load", edited("CHARS 2", tall))
    assert done.returncode == 0 and "U+00C5" in done.stderr.decode()
    assert fonts.kernel_dots(matrix.font.read_bytes()) == SMALL_DOTS


@pytest.mark.parametrize("name", ["4x6", "5x8", "5x7-KOI8-R"])
def test_pcf_gives_what_its_bdf_does(matrix, name):
    assert matrix.load((fonts.X_FONTS / f"{name}.pcf.gz").read_bytes()) == matrix.load(
        fonts.x_font(name))


def test_one_bad_font_among_several_loads_none(matrix, tmp_path):
    (tmp_path / "good").write_text(SMALL)
    (tmp_path / "bad").write_text("STARTFONT 2.1\nENDFONT\n")
    done = matrix.run("font", "load", "good", "bad")
    assert done.returncode == 1 and b"that was bad" in done.stderr
    assert matrix.font.read_bytes() == b"old"


def test_a_small_file_that_unpacks_without_end(matrix):
    done = matrix.command("load", gzip.compress(bytes(1 << 20)) * 2000)
    assert done.returncode == 1 and b"more than 33554432 bytes" in done.stderr


def test_the_largest_font(matrix):
    assert len(matrix.load(many(8192))) == 8192
