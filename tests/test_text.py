# SPDX-License-Identifier: GPL-2.0-only
"""Text as people write it, and what goes wrong with other drivers."""

import re
import unicodedata
from collections import defaultdict

import pytest

from helpers import on, refused
from rig import glyphs
from rig.host import ROOT
from rig.models import klais, max7219, tm16xx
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
    for text in ("2.965", "12:345"):
        display.show(text)
        start, end = display.machine.sleep(1000)
        assert not display.board.lit_lamps(display.board.ever_lit(start, end))
    display["align"] = "right"
    assert display.show("1:23") == display.glyphs(" 123", colon=True)


@on("tm1637", "alnum4")
def test_a_point_that_would_make_it_scroll_is_the_colon(display):
    for text in ("25.6°", "25,6°"):
        assert display.show(text) == display.glyphs("256°", colon=True)
        assert (display["message"], display["scrolling"]) == (text, "0")
    assert not display.board.lit_lamps(display.show("25.6"))


@on("tm1637-points")
def test_a_reading_with_its_tenth(display):
    assert display.show("21.5°") == leds([0x5b, 0x86, 0x6d, 0x63])


@on("tm1637-chain")
def test_a_reading_on_each_module(display):
    manual = (ROOT / "Documentation/text.md").read_text()
    times = re.search(r"`(\S+)` puts a time on each", manual)[1]
    for text, cells in ((times, "12341805"), ("25.6°18.5°", "256°185°")):
        lit = display.show(text)
        assert display.board.masks(lit) == [*map(glyphs.seven, cells)]
        assert display.board.lit_lamps(lit) == {"colon", "colon-2"}


@on("tm1637", "kad08", "klais16-tm1640")
def test_bars(display):
    for text in ("██▌", "▐▁▔") if display.board.cells > 1 else "█▌▐▁▔":
        assert display.show(text) == display.glyphs(text)
    if display.board.kind == "7-segment":
        display["message"] = "██▌"
        assert display["segments"] == "36 36 30 00"


@on("tm1637", "kad08", "klais16-tm1640")
def test_arrows(display):
    if display.board.kind == "7-segment":
        assert display.show("→↑") == display.glyphs("->^")
    else:
        for text in ["←↑→↓"] if display.board.cells > 1 else "←↑→↓":
            assert display.show(text) == display.glyphs(text)


@on("klais16")
def test_a_chain_that_takes_only_text_has_them_in_ascii(display):
    display.show("→█")
    assert display.board.text() == "->?".ljust(8)


def test_a_module_with_its_own_font_is_sent_their_segments(boot):
    display = boot("klais16", Overlay("klais16", modules=1), board=klais.Chain(1))
    for sign in "→█":
        assert display.show(sign) == display.glyphs(sign)


@on("tm1637")
@pytest.mark.parametrize("file, mode, views", [
    ("message", "loop", ["3456", "2345", "1234", " 123", "  12", "   1", "6"]),
    ("message", "once", ["6", "56", "456", "3456", "2345", "1234", " 123"]),
    ("alert", "loop", ["3456", "2345", "1234", ""])])
def test_scrolling_to_the_right(display, file, mode, views):
    assert display["scroll_direction"] == "left"
    display["scroll_direction"] = "right"
    display["scroll_mode"] = mode
    display["scroll_step_ms"] = 200
    display[file] = "123456"
    display.settle()
    assert [lit for _, lit in display.film(1250)] == [*map(display.glyphs, views)]


@on("tm1637")
def test_a_new_direction_starts_over_and_leaves_short_text_alone(display):
    display.show("123456")
    display.machine.sleep(500)
    display["scroll_direction"] = "right"
    assert display.look() == display.glyphs("3456")
    assert display.show("12") == display.glyphs("12")
    with refused(display, "EINVAL", "left or right"):
        display["scroll_direction"] = "center"


@on("tm1637", "alnum4")
@pytest.mark.parametrize("align", ["left", "right", "center"])
def test_text_moves_to_meet_the_colon(display, align):
    display["align"] = align
    for text, cells in (("9:05", " 905"), ("12:3", "123"), ("1:2", " 12")):
        assert display.show(text) == display.glyphs(cells, colon=True)


@on("max7219", "kad08")
def test_a_colon_between_digits_is_a_point(display):
    assert display.show("12:34:56") == display.glyphs("12.34.56")
    assert display.show("A:1 2: 3") == display.glyphs("A:1 2: 3")
    display["scroll_step_ms"] = 0
    assert display.show("12:34:56 2026") == display.glyphs("12.34.56 2")


@on("tm1637", kernels=("6.12", "6.1", "newest"))
def test_a_trigger_alone_decides_the_colon(display):
    trigger = f"{display.path}::colon/trigger"
    display.show("12:34")
    display.machine.write(trigger, "timer")
    display.settle()
    assert {lit for _, lit in display.film(1200)} == {
        display.glyphs("1234"), display.glyphs("1234", colon=True)}
    display.machine.write(trigger, "none")
    display.settle()
    assert [lit for _, lit in display.film(1200)] == [
        display.glyphs("1234", colon=True)]


@on("max7219")
def test_words_on_seven_segments(display):
    r, n, y, capital_g, question = 0x50, 0x54, 0x6e, 0x3d, 0x53
    assert display.show("ERROR") == leds([0x79, r, r, 0x3f, r])
    assert display.show("GYM N?") == leds([capital_g, y, 0x37, 0, n, question])
    assert display.show("Привет") == display.glyphs("Privet")


ALPHABETS = {
    "Съешь ещё этих булок": "Sesh eshche etikh bulok",
    "ЩУКА Щука Я": "SHCHUKA Shchuka Ya",
    "Ґанок, їжак, Європа, Гриць": "Ganok, yizhak, Yevropa, Hryts",
    "Магілёў": "Mahilew",
    "България": "Balgariya",
    "Ђорђе, Љубав, Њива, џеп, ћуп": "Djordje, Ljubav, Njiva, dzep, cup",
    "Καλημέρα, ΑΘΗΝΑ, Ψυχή": "Kalimera, ATHINA, Psychi",
    "ουρανός αύριο ευχή άγγελος προϋπ": "ouranos avrio efchi angelos proyp",
    "Ἑλλάς ᾠδή": "Ellas odi",
    "Việt Nam, Đà Nẵng, Hương": "Viet Nam, Da Nang, Huong",
    "Țară, Ştefan, învăța": "Tara, Stefan, invata",
}


def test_other_alphabets(boot):
    display = boot("max7219", Overlay("max7219", modules=5), board=max7219.Digits(5))
    for written, plain in ALPHABETS.items():
        for form in ("NFC", "NFD"):
            assert display.show(unicodedata.normalize(form, written)) == display.glyphs(
                plain.replace(",", ".")), written

    letters = [chr(code) for code in [*range(0x386, 0x3cf), *range(0x400, 0x460)]]
    letters = "".join(filter(str.isalpha, letters))
    for i in range(0, len(letters), 10):
        display["message"] = letters[i:i + 10]
        assert glyphs.seven("?") not in display.masks()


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
    """Fourteen segments tell nearly all characters apart."""
    def reads_as(written, plain):
        display["message"] = plain
        wanted = display["segments"], display["scrolling"]
        display["message"] = written
        return (display["segments"], display["scrolling"]) == wanted
    display["scroll_step_ms"] = 0
    return reads_as


@on("kad08")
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
    ("↔5 ▼3", "<->5 v3"),
    ("➡️5 ⬇️3", "→5 ↓3"),
    (b"one\r\ntwo\r\n", "one two"),
    ("\u202b\u200fa\ufe0e\u200db\u2066c\u2069\u202c", "abc"),
    ("a\u00adb\u200bc", "abc"),
    ("☀️+9", "?+9"),
    ("👩🏽‍🚀 א", "? ?"),
    ("a\u0306日", "a?"),
    ("\033[32mOK\033[0m", "OK"),
    ("\033]0;title\a\033[2J\033[1;1HA\033(B\033[m", "A"),
    ("café".encode("cp1252") + " °C".encode(), "cafe °C"),
    ("21°".encode()[:-1], "21"),
    ("Привет", "Privet"),
    ("и\u0306ЖУК", "yZHUK"),
    ("Київ", "Kyiv"),
    ("Ωμέγα", "Omega"),
    ("%s%n$(", "%s%n$("),
])
def test_reads_as(reads_as, display, written, plain):
    assert reads_as(written, plain)
    assert not reads_as(written, "x" + plain)
    assert display.look() == leds(
        int(word, 16) for word in display["segments"].split())


@on("kad08")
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


@on("max7219", "kad08", "klais16-tm1640")
def test_the_whole_font_and_what_looks_alike_in_it(display):
    """The manual names the groups, leaving out the two cases of one letter."""
    printable = [chr(c) for c in range(33, 127) if chr(c) not in ".,"]
    if display.board.kind != "7-segment":
        printable += "←↑→↓"
    cells, looks = display.board.cells, defaultdict(list)
    for i in range(0, len(printable), cells):
        text = "".join(printable[i:i + cells])
        lit = display.show(text)
        assert lit == display.glyphs(text)
        for character, mask in zip(text, display.board.masks(lit)):
            looks[mask].append(character)

    alike = {"".join(group) for group in looks.values()
             if len({character.upper() for character in group}) > 1}
    row = re.search(rf"^\| {display.board.kind} \|([^|]*(?:\\\|[^|]*)?)\|$",
                    (ROOT / "Documentation/text.md").read_text(), re.M)[1]
    assert alike == set(re.findall(r"`(\S+)`", row.replace("\\|", "|")))


@on("kad08")
def test_awkward_letters_on_fourteen_segments(display):
    for letter, mask in zip("gjpqsxz[", display.board.masks(display.show("gjpqsxz["))):
        assert mask != glyphs.kernel_map(14)[letter]
