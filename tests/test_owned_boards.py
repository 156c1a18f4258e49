# SPDX-License-Identifier: GPL-2.0-only
"""What HATs, kits and backpacks have besides what every board has."""

import pytest

from command_helpers import Running
from helpers import on
from rig.display import Display
from rig.models import backpacks, kits
from rig.overlay import Overlay

KEYS = {"rainbow-hat": (21, 20, 16), "zeroseg": (17, 26), "crowpi": (26, 13, 25, 19)}


def check_keys(machine, lines, words="keys"):
    machine.run("modprobe -a evdev gpio_keys")
    with Running(machine, words) as keys:
        for line in lines:
            for low in (1 << line, 0):
                machine.set_rig(stuck_low=low, interrupt=line)
                machine.sleep(50)
        assert keys["out"].split() == [f"BTN_{n + 1}" for n in range(len(lines))]
    machine.run("rmmod gpio_keys")


@on(*KEYS)
def test_the_command_finds_the_keys(display, request):
    name, _ = request.node.callspec.params["display"]
    check_keys(display.machine, KEYS[name], "-d display keys")


def test_each_display_has_its_own_keys(boot):
    machine = boot("rainbow-hat", Overlay("rainbow-hat"),
                   Overlay("zeroseg", label="zero", left_pin=4, right_pin=5)).machine
    check_keys(machine, (4, 5), "-d zero keys")
    check_keys(machine, KEYS["rainbow-hat"], "-d display keys")


@on("rainbow-hat")
def test_the_rainbow_hat_s_leds(display):
    machine, lines = display.machine, {"red": 6, "green": 19, "blue": 26}
    machine.run("modprobe leds-gpio")
    for colour in lines:
        machine.write(f"/sys/class/leds/{colour}:indicator/brightness", 1)
        display.settle()
        assert [name for name, line in lines.items()
                if display.board.wires >> line & 1] == [colour]
        machine.write(f"/sys/class/leds/{colour}:indicator/brightness", 0)
    machine.run("rmmod leds-gpio")


def test_the_crowpi_s_two_displays_without_its_keys(boot):
    digits = boot("crowpi", Overlay("crowpi", matrix_label="dots", keys="off"))
    machine, dots = digits.machine, Display(digits.machine, kits.CrowPiMatrix(), "dots")
    dots.board.feed(machine.records, machine.now)
    machine.boards.append(dots.board)
    assert dots.show("F") == dots.glyphs("F")
    assert digits.show("12:34") == digits.glyphs("1234", colon=True)
    assert machine.run("cd /sys/bus/spi/devices; cat spi0.?/of_node/name") == (
        "spidev\0display\0")
    assert "segdisp-keys" not in machine.run("ls /sys/bus/platform/devices")


@on("qwiic-alnum")
def test_the_qwiic_s_colon_and_its_one_point(display):
    assert display.show("12:3.4") == display.glyphs("123.4", colon=True)


@on("ht16k33-16x8")
def test_a_matrix_has_proportional_text_and_takes_a_font(display):
    assert display["spacing"] == "proportional"
    assert display.show("Hi!") == display.glyphs("Hi!")
    display.machine.write("/tmp/x.bdf", """STARTFONT 2.1
FONT x
SIZE 8 75 75
FONTBOUNDINGBOX 3 8 0 0
CHARS 1
STARTCHAR x
ENCODING 120
DWIDTH 3 0
BBX 3 8 0 0
BITMAP
""" + "A0\n" * 8 + "ENDCHAR\nENDFONT")
    display.machine.run("segdisp font load /tmp/x.bdf")
    assert display.board.columns(display.show("x"))[:4] == [0xff, 0, 0xff, 0]


@pytest.mark.extended
@pytest.mark.parametrize("name, parameters, board", [
    ("sunfounder-kit", {"digits_on": "low"}, lambda: kits.FourDigits(False)),
    ("freenove-kit", {"digits_on": "high"}, lambda: kits.FourDigits(True)),
    ("ht16k33-16x8", {"featherwing": 1}, backpacks.matrix_featherwing)])
def test_a_variant(boot, name, parameters, board):
    display = boot(name, Overlay(name, **parameters), board=board())
    assert display.show("F1") == display.glyphs("F1")
