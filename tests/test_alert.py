# SPDX-License-Identifier: GPL-2.0-only

import pytest

from helpers import intervals_ms, on
from rig.models.board import leds


def film_alert(display, text, milliseconds):
    display["alert"] = text
    display.machine.sleep(1)
    return display.film(milliseconds)


@on("oho-dy1")
def test_it_stands_for_alert_ms_and_reads_back(display):
    display.show("123")
    pictures = film_alert(display, "Err", 3100)
    assert [lit for _, lit in pictures] == list(map(display.glyphs, ("Err", "123")))
    assert intervals_ms(pictures) == pytest.approx([3000], abs=3)
    assert display["alert"] == ""

    display["align"] = "right"
    display["alert"] = "%s"
    assert (display["alert"], display["message"]) == ("%s", "123")
    assert display.look() == display.glyphs(" %s")


@on("oho-dy1")
@pytest.mark.parametrize("mode", ["loop", "once"])
@pytest.mark.parametrize("step, pause, holds", [
    (100, 0, [100] * 3), (0, 0, [500] * 3), (100, 300, [400, 100, 400])])
def test_it_scrolls_to_its_end_over_raw_segments(display, mode, step, pause, holds):
    for file, value in (("scroll_mode", mode), ("scroll_step_ms", step),
                        ("scroll_pause_ms", pause), ("segments", "1 2 4")):
        display[file] = value
    pictures = film_alert(display, "ALErt", 2000)
    assert [lit for _, lit in pictures] == [
        *map(display.glyphs, ("ALE", "LEr", "Ert")), leds([1, 2, 4])]
    assert intervals_ms(pictures) == pytest.approx(holds, abs=3)


@on("oho-dy1")
def test_a_newer_one_replaces_it_and_an_empty_line_ends_it(display):
    display.show("123")
    display["alert"] = "A"
    display.machine.sleep(2000)
    assert len(film_alert(display, "A", 2900)) == 1
    display["alert"] = "b"
    assert display.look() == display.glyphs("b")
    display["alert"] = ""
    assert display.look() == display.glyphs("123")


@on("oho-dy1")
def test_the_message_waits_so_that_none_of_it_is_lost(display):
    display["scroll_step_ms"] = 100
    display["alert_ms"] = 1000
    display["message"] = "0123456"
    display.machine.sleep(250)
    assert [lit for _, lit in film_alert(display, "A", 1250)] == list(
        map(display.glyphs, ("A", "234", "345", "456")))

    display["scroll_mode"] = "once"
    display["alert"] = "A"
    display["message"] = "7"
    display.settle()
    assert [lit for _, lit in display.film(1500)] == list(
        map(display.glyphs, ("A", "  7", " 7", "7", "")))


@on("tm1637")
def test_the_colon_is_the_alerts(display):
    display.show("12:34")
    display["alert"] = "bELL"
    assert display.look() == display.glyphs("bELL")
    display["message"] = "1235"
    display["alert"] = "0:10"
    assert display.look() == display.glyphs(" 010", colon=True)
    display.machine.sleep(3000)
    assert display.look() == display.glyphs("1235")


@on("oho-dy1")
@pytest.mark.parametrize("brightness", [0, 16])
@pytest.mark.parametrize("text, ms", [("A", 3000), ("ALErt", 1500)])
def test_poll_wakes_at_its_end(display, brightness, text, ms):
    display["brightness"] = brightness
    display["alert"] = text
    reply = display.machine.attempt(f"await {display.path}/alert 5000")
    assert (reply.status, reply.text) == (0, f"{text}\n\n")
    assert reply.ended - reply.started == pytest.approx(ms * 1e6, rel=0.01)
