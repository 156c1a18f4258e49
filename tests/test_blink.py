# SPDX-License-Identifier: GPL-2.0-only
"""Blinking a part of a text, by the codes of terminals."""

import pytest

from helpers import intervals_ms, on
from rig import glyphs
from rig.trace import MS


def blink(text):
    return f"\033[5m{text}\033[25m"


def film(display, text, milliseconds, file="message"):
    display[file] = text
    display.settle()
    return display.film(milliseconds)


def lights(pictures):
    return [lit for _, lit in pictures]


@on("tm1637", "kad08", "klais16", "coded-sign", "matrix-sign", "max7219-fc16")
def test_half_a_second_on_and_half_off(display):
    display["message"] = "A" + blink("L")
    # A Klais chain is allowed longer than a blink, but takes only a moment for two letters.
    display.machine.sleep(min(display.board.latency / MS, 100))
    pictures = display.film(1100)
    assert lights(pictures) == [*map(display.glyphs, ("AL", "A", "AL"))]
    assert intervals_ms(pictures[1:]) == pytest.approx([500], abs=20)
    assert display["message"] == "A" + blink("L")


@on("tm1637")
@pytest.mark.parametrize("text, dark, colon", [
    ("12:" + blink("34"), "12", True),
    ("12" + blink(":") + "34", "1234", False),
    (blink("12.") + "34", "  34", False)], ids=["minutes", "colon", "point"])
def test_setting_a_clock(display, text, dark, colon):
    assert lights(film(display, text, 700)) == [
        display.glyphs("1234", colon=True), display.glyphs(dark, colon)]


@on("tm1637-points")
def test_a_point_and_its_digit_blink_apart(display):
    assert lights(film(display, blink("1") + ".2" + blink(".") + "3", 700)) == [
        display.glyphs("1.2.3"), display.glyphs(" .23")]


@on("max7219-fc16")
def test_on_a_canvas_the_rest_stays_in_its_place(display):
    assert lights(film(display, blink("12") + ":34", 700)) == [
        display.glyphs("12:34"),
        display.board.from_columns([0] * 12 + glyphs.line(":34"))]


@on("tm1637")
def test_rewriting_keeps_the_phase(display):
    seen = []
    for minute in range(4):
        display["message"] = "12" + blink(f"0{minute}")
        seen.append(display["segments"])
        display.machine.sleep(350)
    assert seen == ["06 5b 3f 3f", "06 5b 3f 06", "06 5b 00 00", "06 5b 3f 4f"]


@on("tm1637")
@pytest.mark.parametrize("file", ["message", "alert"])
def test_while_it_scrolls(display, file):
    display["scroll_step_ms"] = 400
    assert lights(film(display, "123" + blink("4") + "5678", 1300, file)) == [
        *map(display.glyphs, ("1234", "2345", "23 5", "3 56", "3456", "4567"))]


@on("tm1637")
def test_in_an_alert_that_stands(display):
    display.show("0")
    display["alert_ms"] = 1300
    assert lights(film(display, "E" + blink("1"), 2200, "alert")) == [
        *map(display.glyphs, ("E1", "E", "E1", "0"))]


@on("tm1637")
def test_the_timer_runs_only_for_blinking_that_can_be_seen(display):
    def has_timer(text, brightness):
        display["brightness"] = brightness
        display.show(text)
        return "display_timer" in display.machine.run("cat /proc/timer_list")

    assert has_timer(blink("12"), 1)
    assert not has_timer(blink("12"), 0)
    assert not has_timer("\033[38;5;5m12" + blink(""), 1)
