# SPDX-License-Identifier: GPL-2.0-only
"""Text as people write it, and what goes wrong with other drivers."""

import unicodedata

import pytest

from helpers import on
from rig import glyphs
from rig.models import tm16xx
from rig.models.board import leds
from rig.overlay import Overlay

POINT = 0x80


@on("tm1637-points", "hc595-4")
def test_points_take_no_cell(display):
    assert display.show("1.234") == display.glyphs("1.234")
    assert display["scrolling"] == "0"
    assert display.show("0...9") == leds(
        [glyphs.seven("0") | POINT, POINT, POINT, glyphs.seven("9")])
    assert display.show("21°C") == display.glyphs("21°C")
    display.show("COOL")
    assert display.show("1") == display.glyphs("1")


@on("hc595-4")
def test_points_scroll_with_their_digits(display):
    display["scroll_step_ms"] = 30
    display["message"] = "192.168.1.10"
    views = ["192.1", "92.16", "2.168.", "168.1.", "68.1.1", "8.1.10", "1.10",
             "10", "0   ", "   1", "  19", " 192.", "192.1"]
    assert [lit for _, lit in display.film(13 * 30)][:13] == [
        display.glyphs(view) for view in views]


@on("tm1637")
def test_clock_module(display):
    assert display.show("12:34") == display.glyphs("1234", colon=True)
    display["scroll_step_ms"] = 100
    for text in ("29.65", "12:345"):
        display.show(text)
        start, end = display.machine.sleep(1000)
        assert not display.board.lit_lamps(display.board.ever_lit(start, end))
    display["align"] = "right"
    assert display.show("1:23") == display.glyphs(" 123", colon=True)


@on("tm1637-6")
def test_six_digits_are_in_order(display):
    assert display.show("123456") == display.glyphs("123456")


def test_upside_down(boot):
    display = boot("tm1637", Overlay("tm1637", rotation=180))
    # Seen from the board's side: 4, 3, 2 and 1, each on its head.
    assert display.show("12:34") == leds(
        [0x74, 0x79, 0x5b, 0x30]) | display.glyphs("", colon=True)
    assert display["segments"] == "06 5b 4f 66"


def test_upside_down_points(boot):
    display = boot("tm1637-points", Overlay("tm1637-points", rotation=180))
    assert display.show("1.234") == leds([0x74, 0x79, 0x5b | POINT, 0x30])
    assert display["geometry/points"] == "0-2"


def test_rows_and_segments_swapped(boot):
    class Swapped(tm16xx.Tm1640):
        cells = 4

        def wire(self):
            return leds(sum((self.memory[segment] >> digit & 1) << segment
                            for segment in range(8)) for digit in range(4))

    overlay = Overlay("tm1640").set(
        segment_outputs=None, segment_rows=range(8),
        digit_origins=[0, 0, 0, 1, 0, 2, 0, 3])
    display = boot("tm1640", overlay, board=Swapped())
    assert display.show("1.234") == display.glyphs("1.234")


@pytest.fixture
def reads_as(display):
    """On dots, no two characters look alike."""
    def reads_as(written, plain):
        display["message"] = plain
        wanted = display["segments"], display["scrolling"]
        display["message"] = written
        return (display["segments"], display["scrolling"]) == wanted
    display["scroll_step_ms"] = 0
    return reads_as


@on("matrix-sign")
@pytest.mark.parametrize("written, plain", [
    (b"\xef\xbb\xbfHI\r\n", "HI"),
    (b"a\tb\x1bc\nd\n", "a b c d"),
    ("21 °C".encode("cp1252"), "21 °C"),
    ("“é” –".encode("cp1252"), '"e" -'),
    ("9€…".encode("cp1252"), "9EUR..."),
    ("21°C é".encode()[:-1], "21°C "),
    ("é 21°C".encode()[1:], " 21°C"),
    ("Größe", "Grosse"),
    ("Łódź", "Lodz"),
    ("Iași", "Iasi"),
    ("Hà Nội", "Ha Noi"),
    ("œuf æ", "oeuf ae"),
    ("−3\u202f℃", "-3 °C"),
    ("5\u00a0º˚℉", "5 °°°F"),
    ("9∶05\u2009am", "9:05 am"),
    ("it’s «a", "it's \"a"),
    ("ﬁn ½", "fin 1/2"),
    ("µg/m³", "ug/m3"),
    ("㎞ 2㎏", "km 2kg"),
    ("１２：３４", "12:34"),
    ("٢٣:٠٥", "23:05"),
    ("4kΩ", "4kOhm"),
    ("→5 ↓3", "->5 v3"),
    ("a\u00adb\u200bc", "abc"),
    ("☀️+9", "?+9"),
    ("👩🏽‍🚀 й", "? ?"),
    ("и\u0306日", "??"),
    ("%s%n$(", "%s%n$("),
])
def test_reads_as(reads_as, display, written, plain):
    assert reads_as(written, plain)
    assert not reads_as(written, "x" + plain)
    assert display.look() == leds(
        int(word, 16) for word in display["segments"].split())


@on("matrix-sign")
def test_every_latin_letter_in_both_forms(reads_as, display):
    letters = [chr(code) for code in [*range(0xc0, 0x250),
                                      *range(0x1e00, 0x1f00)]]
    accented = [letter for letter in letters
                if unicodedata.normalize("NFD", letter)[0].isascii()]
    assert len(accented) > 450
    for i in range(0, len(accented), 7):
        forms = [unicodedata.normalize("NFD", c) for c in accented[i:i + 7]]
        plain = "".join(form[0] for form in forms)
        assert reads_as("".join(accented[i:i + 7]), plain)
        assert reads_as("".join(forms), plain)
    for code in range(0xa0, 0x180):
        assert code == ord("¿") or not reads_as(chr(code), "?"), hex(code)


@on("hc595-8")
def test_the_whole_seven_segment_font(display):
    printable = [chr(c) for c in range(33, 127) if chr(c) not in ".,"]
    for i in range(0, len(printable), 8):
        text = "".join(printable[i:i + 8])
        assert display.show(text) == display.glyphs(text)
