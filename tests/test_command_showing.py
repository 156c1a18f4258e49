# SPDX-License-Identifier: GPL-2.0-only
"""Readings, levels, cycles, and scripts that are read from the right."""

import pytest

from command_helpers import MATRIX, Files, Running, segdisp, shows
from helpers import intervals_ms, on
from key_helpers import hold
from rig import fonts, glyphs
from rig.models.board import leds
from rig.trace import MS

FOURTEEN = {"cell_type": "14-segment", "cell_bits": 15}


@on("tm1637-points")
@pytest.mark.parametrize("milli, decimals, text", [
    (21500, 1, "21.5°"), (1500, 1, "1.5°C"), (-12540, 1, "-12.5"), (21554, 2, "21.55"),
    (21500, 0, "22°C"), (-40, 1, "0.0°C")])
def test_decimals_cost_the_letter_and_then_the_sign(display, milli, decimals, text):
    display.machine.write("/tmp/t", milli)
    assert shows(display, f"segdisp temp --once --decimals {decimals} /tmp/t", text)
    assert text != "21.5°" or display.masks() == [0x5b, 0x86, 0x6d, 0x63]


@on("tm1637")
def test_a_tenth_without_points_takes_the_colon(display):
    assert shows(display, "echo 25600 >/tmp/t; segdisp temp --once --decimals 1 /tmp/t",
                 "256°", colon=True)


@on("tm1637-points")
@pytest.mark.parametrize("time, text", [
    ("00:05", "12.05"), ("11:59", "11.59"), ("12:00", "12.00."), ("21:43", " 9.43.")])
def test_a_dot_for_the_afternoon(display, time, text):
    assert shows(display, f"date -s {time}:00; segdisp clock --once --pm-dot", text)


@on("tm1637")
def test_a_board_without_points_says_that_it_has_no_dot(display):
    display.machine.run("date -s 21:43:00")
    assert "no point" in segdisp(display, "clock --once --pm-dot")
    assert display.look() == display.glyphs(" 943", colon=True)


@on("max7219-fc16")
def test_seconds_stand_on_four_blocks(display):
    display.machine.run("date -s 23:59:50")
    with Running(display.machine, "clock --seconds"):
        assert (display["message"].strip(), display["scrolling"]) == ("23:59:50", "0")
        assert intervals_ms(display.film(3000)[1:]) == pytest.approx([1000] * 2, abs=30)
    assert display["spacing"] == "proportional"


@on("tm1637")
def test_a_bar_on_segments(display):
    for percent, masks in (("0", []), ("12", [0x30]), ("62.5%", [0x36, 0x36, 0x30]),
                           ("100", [0x36] * 4)):
        display["align"] = "right"
        segdisp(display, f"bar {percent}")
        assert display.look() == leds(masks)


@on("max7219-fc16")
def test_a_bar_by_columns_for_each_line(display):
    display.machine.run("(echo 50; sleep 1; printf '3%%\\r\\n') | segdisp bar &")
    for columns in (16, 1):
        display.machine.sleep(600)
        assert display.columns() == [0xff] * columns + [0] * (32 - columns)


@pytest.mark.parametrize("words, reason", [
    (["bar", "101"], "from 0 to 100"), (["bar", "half"], "from 0 to 100"),
    (["bar", "1", "2"], "one percentage"), (["temp", "--decimals", "4"], "0 to 3"),
    (["cycle"], "needs items"), (["cycle", "--each", "0", "clock"], "from 0.1"),
    (["cycle", "clock", "clear"], "an item is"), (["cycle", "clock --once"], "no --once"),
    (["cycle", "show"], "either text or"), (["clock", "--pm-dot", "--format=%H"], "%p")])
def test_misuse_changes_nothing(tmp_path, words, reason):
    display = Files(tmp_path)
    done = display.run(*words)
    assert done.returncode == 2 and reason in done.stderr.decode()
    assert display["message"] == "old"


def test_a_bad_line_does_not_end_a_bar(tmp_path):
    display = Files(tmp_path, 2, FOURTEEN)
    done = display.run("bar", data=b"n/a\n75\n \n\n")
    assert done.returncode == 1 and b"n/a" in done.stderr
    assert display["message"] == "█▌"


@on("tm1637")
def test_a_cycle_keeps_its_readings_live(display):
    display.machine.run("echo 21000 >/tmp/t; date -s 09:41:58")
    items = "clock 'temp /tmp/t' 'temp /tmp/none' 'show OPEN'"
    start = display.machine.now
    with Running(display.machine, f"cycle --each 3 {items}"):
        display.machine.run("sleep 3.5; echo 22000 >/tmp/t; sleep 9")
        pictures = display.board.pictures(start - 20 * MS, display.machine.now)[1:]
    assert [lit for _, lit in pictures] == [
        display.glyphs(text, text.isdigit())
        for text in ("0941", "0942", "21°C", "22°C", "--°C", "OPEN", "0942")]
    assert intervals_ms(pictures[4:]) == pytest.approx([3000] * 2, abs=50)
    assert display.look() == 0


@on("tm1637")
def test_text_in_a_cycle_scrolls_to_its_end_and_stays_text(display):
    display["scroll_step_ms"] = 200
    with Running(display.machine, "cycle --each 0.3 'show $(:>/tmp/ran) ENdS' 'show 1'"):
        pictures = [lit for _, lit in display.film(6000)]
    assert pictures.index(display.glyphs("ENdS")) < pictures.index(display.glyphs("1"))
    display.machine.run("[ ! -e /tmp/ran ]")
    assert display["scroll_mode"] == "loop"


@on("tm1638")
def test_a_long_press(display):
    with Running(display.machine, "keys --releases") as keys:
        hold(display, display.board.keys[0])
        display.machine.sleep(1500)
        assert keys["out"] == "BTN_1 down\n"
        hold(display)
        display.machine.sleep(100)
        assert keys["out"] == "BTN_1 down\nBTN_1 up\n"


def block_font(codes):
    glyph = "STARTCHAR x\nENCODING {}\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n"
    return f"STARTFONT 2.1\n{''.join(map(glyph.format, codes))}ENDFONT".encode()


@pytest.mark.parametrize("typed, seen, direction", [
    ("שלום", "םולש", "right"), ("שָׁלוֹם", "םולש", "right"),
    ("חדר 214 (Lab) א", "א (Lab) 214 רדח", "right"), ("Go: שלום", "Go: םולש", "left"),
    ("חום -5°C", "-5°C םוח", "right"), ("-5 חום", "םוח -5", "right"),
    ("سلام", "\ufee1\ufefc\ufeb3", "right"),
    ("باب 12", "12 \ufe8f\ufe8e\ufe91", "right")])
def test_hebrew_and_arabic_are_put_as_they_are_seen(tmp_path, typed, seen, direction):
    display = Files(tmp_path, 4, MATRIX)
    display.message_after("font", "load", data=block_font(
        [*range(0x5d0, 0x5eb), *range(0xfe80, 0xfefd)]))
    assert (display.message_after("show", typed), display["scroll_direction"]) == (
        seen, direction)
    assert (display.message_after("show", "Hi"), display["scroll_direction"]) == (
        "Hi", "left")


@pytest.mark.parametrize("words", [["bar", "50"], ["raw", "ff"], ["clear"]])
def test_a_font_without_hebrew_is_named_and_the_direction_returns(tmp_path, words):
    display = Files(tmp_path, 4, MATRIX)
    assert b"lacks U+05E9" in display.run("show", "שלום").stderr
    display.message_after(*words)
    assert display["scroll_direction"] == "left"


def test_arabic_stays_unjoined_in_a_font_without_joined_forms(tmp_path):
    display = Files(tmp_path, 4, MATRIX)
    display.message_after("font", "load", data=block_font(range(0x621, 0x64b)))
    assert display.message_after("show", "سلام") == "سلام"[::-1]


@on("max7219-fc16")
def test_hebrew_starts_at_the_right_and_moves_to_the_right(display):
    display.machine.write("/tmp/font", (fonts.X_FONTS / "5x8.pcf.gz").read_bytes())
    display["scroll_step_ms"] = 800
    segdisp(display, "font load /tmp/font")
    first = display.board.columns(display.show("ש"))[:5]
    segdisp(display, "show שלום לכל העולם")
    views = [display.board.columns(lit) for _, lit in display.film(1500)][-3:]
    assert all(new[1:] == old[:-1] != new[:-1] for old, new in zip(views, views[1:]))

    display["scroll_step_ms"] = 0
    segdisp(display, "show שלום לכולם בעולם")
    assert bytes(display.columns()).rstrip(b"\0").endswith(bytes(first).strip(b"\0"))


@on("max7219-fc16")
def test_letters_from_one_font_and_icons_from_another(display):
    icons = "".join(f"STARTCHAR x\nENCODING {code}\nBBX 2 7 0 0\nBITMAP\n" + "C0\n" * 7
                    + "ENDCHAR\n" for code in (ord("L"), 0xe000))
    display.machine.write("/tmp/icons", f"STARTFONT 2.1\n{icons}")
    display.machine.run("segdisp font dump >/tmp/letters")
    segdisp(display, "font load /tmp/letters /tmp/icons")
    lit = [column for column in display.board.columns(display.show("L\ue000")) if column]
    assert lit == [*glyphs.line("L"), 0x7f, 0x7f]


def test_a_clock_takes_date_s_format_and_names_an_unknown_zone(tmp_path):
    display = Files(tmp_path)
    assert display.message_after("clock", "--once", "--format", "+%%").strip() == "%"
    done = display.run("clock", "--once", TZ="Europe/Pariss")
    assert done.returncode == 0 and b"Europe/Pariss" in done.stderr


def test_errors_name_the_cause_and_the_remedy(tmp_path):
    display = Files(tmp_path)
    assert b"segdisp show" in display.run("12:34").stderr
    assert b"write 0xff" in display.run("hex", "ff").stderr


@on("oho-dy1")
def test_what_may_not_be_read_says_so(display):
    reply = display.machine.attempt(f"""echo HI >/tmp/own; chmod 600 /tmp/own
        cd {display.path}; chmod a+w message; trap 'chmod go-w message' EXIT
        su nobody -c 'segdisp show --file /tmp/own'""")
    assert reply.status and "/tmp/own" in reply.text and "ermission" in reply.text


@on("oho-dy1")
def test_a_font_may_have_double_quotes_and_dp(display):
    display.machine.write("/tmp/font", 'segdisp-font 1 7-segment\n"A" a dp')
    segdisp(display, "font load /tmp/font")
    assert display.show("A") == 0x81
    segdisp(display, "font reset")


@on("oho-dy1")
@pytest.mark.parametrize("option", ["--wait", "--once"])
def test_two_passing_texts_at_the_same_moment(display, option):
    start = display.machine.now
    display.machine.run(f"""for text in LEF CAP; do segdisp scroll {option} --step 50 $text &
        done; wait; sleep 1.5""")
    assert {lit for _, lit in display.board.pictures(start, display.machine.now)} & {
        display.glyphs("EF"), display.glyphs("AP")}
    assert (display.look(), display["scroll_mode"], display["scroll_step_ms"]) == (
        0, "loop", "500")


@on("oho-dy1")
def test_brightness_in_the_dark_phase_is_the_level_that_was_set(display):
    assert segdisp(display, "brightness 5; segdisp blink 100 5000; sleep 0.5; "
                   "segdisp brightness") == "5\n"


@on("tm1638")
def test_a_closed_pipe_ends_it_quietly(display):
    display.machine.run("(segdisp keys 2>/tmp/err | head -1 >/tmp/key; : >/tmp/ended) &")
    display.machine.sleep(200)
    hold(display, display.board.keys[0])
    display.machine.sleep(200)
    hold(display)
    assert display.machine.run("rm /tmp/ended; cat /tmp/key /tmp/err") == "BTN_1\n"
    assert segdisp(display, "boards | :") == ""
