# SPDX-License-Identifier: GPL-2.0-only
"""Runs the recipes of Documentation/cookbook.md as they are printed."""

import re

import pytest

from helpers import intervals_ms, on
from rig.host import ROOT
from rig.models.board import leds


def recipes():
    text = (ROOT / "Documentation/cookbook.md").read_text()
    return dict(re.findall(r"^## ([^\n]+)\n.*?```sh\n(.*?)```", text,
                           re.M | re.S))


def cook(display, title, milliseconds):
    """Returns the pictures, leaving out those from before it took effect."""
    machine = display.machine
    machine.write("/tmp/recipe", recipes()[title])
    shell = machine.run(f"cd {display.path}; sh -e /tmp/recipe & echo $!")
    machine.sleep(100)
    pictures = display.film(milliseconds)
    machine.attempt(f"kill {shell}")
    return pictures


def test_no_recipe_is_untested():
    assert len(recipes()) == 5


@on("kad08")
def test_ticker(display):
    assert [lit for _, lit in cook(display, "A ticker", 550)] == [
        display.glyphs(text) for text in ("NEXT TRA", "EXT TRAI", "XT TRAIN")]


@on("tm1637")
def test_clock(display):
    display.machine.run("date -s 09:41:58")
    pictures = cook(display, "A clock", 3000)
    assert [lit for _, lit in pictures] == [
        display.glyphs(text, colon=True) for text in ("0941", "0942")]


@on("oho-dy1")
def test_spinner(display):
    steps = [lit for _, lit in cook(display, "A spinner", 1300)]
    first = steps.index(leds([1]))
    assert steps[first:first + 7] == [leds([1 << n % 6]) for n in range(7)]


@on("oho-dy1")
def test_blinking(display):
    pictures = cook(display, "Blinking", 2300)
    assert {lit for _, lit in pictures} == {0, display.glyphs("Err")}
    assert sorted(intervals_ms(pictures[1:4])) == pytest.approx([200, 800],
                                                                rel=0.1)


@on("kad08")
def test_network_led(display):
    display.machine.run("modprobe dummy; ip link set dummy0 name eth0\n"
                        "ip link set eth0 up")
    cook(display, "A network LED", 100)
    assert display.board.lit_lamps(display.look()) == {"indicator-1"}
    display.machine.run("ip link set eth0 down")
    assert display.look() == 0
