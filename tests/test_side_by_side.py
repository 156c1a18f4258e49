# SPDX-License-Identifier: GPL-2.0-only
"""One display over several I2C addresses."""

import pytest

from conftest import assert_clean, base_setup, finish
from helpers import intervals_ms, light_after, on
from rig.display import Display
from rig.models import backpacks, ht16k33
from rig.models.board import leds
from rig.models.side_by_side import SideBySide
from rig.overlay import Overlay

pytestmark = pytest.mark.xdist_group("side-by-side")

DIGITS = "01234567" * 4


def backpacks_at(*addresses):
    return SideBySide({address: ht16k33.SevenSegments(address) for address in addresses})


@pytest.fixture(scope="module")
def guest():
    setup = base_setup(overlays=[Overlay("ht16k33-7seg", modules=8)])
    display = Display.boot("ht16k33-7seg", setup, backpacks_at(*range(0x70, 0x78)))
    yield display
    finish(display.machine)


@pytest.fixture
def eight(guest):
    guest.reset()
    guest.settle()
    yield guest
    assert_clean(guest.machine)


def unplug(display, address):
    display.board.boards[address].plugged = False
    display.board.boards[address].power_up(display.machine.now)
    display.board.shine(display.machine.now)
    display.machine.set_rig(absent=address)


def replug(display, address):
    display.board.boards[address].plugged = True
    display.machine.set_rig(absent=0)


def addressed(display):
    """Since the last call, with a repeat for each message."""
    addresses = [message[0] >> 1 for _, message in display.board.commands]
    display.board.commands.clear()
    return addresses


def test_text_runs_from_the_lowest_address(eight):
    assert eight.show(DIGITS[1:] + "9") == eight.glyphs(DIGITS[1:] + "9")
    addressed(eight)
    eight.show(DIGITS[1:] + "8")
    assert addressed(eight) == [0x77]


def test_each_colon_works(eight):
    for module, colon in enumerate(eight.board.lamps):
        assert eight.board.lit_lamps(eight.show("0" * 4 * module + "12:34")) == {colon}
    eight["message"] = ""
    eight.machine.write(f"{eight.path}::colon-8/brightness", 1)
    assert eight.board.lit_lamps(eight.look()) == {"colon-8"}


@pytest.mark.parametrize("address", [0x70, 0x73])
def test_one_that_is_unplugged_slows_no_other_and_heals(eight, address):
    text, gap = DIGITS * 2, 4 * (address - 0x70)
    unplug(eight, address)
    eight["scroll_step_ms"] = 100
    eight["message"] = text
    eight.settle()
    addressed(eight)
    pictures = eight.film(1300)[1:13]
    views = [text[step:step + 32] for step in range(1, 13)]
    assert [lit for _, lit in pictures] == [
        eight.glyphs(view[:gap] + "    " + view[gap + 4:]) for view in views]
    assert intervals_ms(pictures) == pytest.approx([100] * 11, abs=10)
    # One try, in which the adapter sends the address four times.
    assert addressed(eight).count(address) == 4
    line, = eight.machine.kernel_log()
    assert "does not respond" in line and f"{address:#x}" in line

    eight.show(DIGITS)
    replug(eight, address)
    eight.machine.sleep(1100)
    assert eight.look() == eight.glyphs(DIGITS)
    eight.machine.sleep(3000)
    assert "responds again" in eight.machine.kernel_log()[-1]


def test_the_others_go_dark_without_it(eight):
    unplug(eight, 0x71)
    assert eight.show(DIGITS)
    bind = eight.unbind()
    assert eight.look() == 0
    assert eight.machine.run("ls /sys/bus/i2c/devices | grep -- -007").count("\n") == 1
    replug(eight, 0x71)
    eight.machine.run(bind)
    eight.settle()
    assert eight.show(DIGITS) == eight.glyphs(DIGITS)
    assert "0x71" in eight.machine.kernel_log()[0]


def test_any_addresses_in_any_order(boot):
    board = SideBySide({address: backpacks.matrix_8x8(address)
                        for address in (0x75, 0x70, 0x72)})
    display = boot("ht16k33-8x8", Overlay("ht16k33-8x8", keep_on=1).set(
        reg=[0x75, 0x70, 0x72]), board=board)
    assert display["spacing"] == "proportional"
    lit = display.glyphs("WIDE")
    assert all(board.masks(lit)) and display.show("WIDE") == lit
    assert light_after(display, "poweroff -f") == lit


@pytest.mark.extended
@pytest.mark.parametrize("shipped, cause", [
    (lambda: Overlay("ht16k33-7seg", modules=9), "chain-length: 9 is out of range"),
    (lambda: Overlay("grove-alnum4", modules=8), "chip 8 would be at 0x78"),
    (lambda: Overlay("qwiic-alnum").set(reg=[0x70, 0x70]), "cannot have the address 0x70"),
    (lambda: Overlay("micro-dot-phat").set(reg=range(0x60, 0x65)), "at most 4 addresses"),
    (lambda: Overlay("micro-dot-phat").set(led_max_microamp=4999), "led-max-microamp")])
def test_what_cannot_be_is_refused(boot_machine, shipped, cause):
    machine = boot_machine(overlays=[shipped()])
    assert any(cause in line for line in machine.boot_log)
    assert machine.run("ls /sys/class/leds") == ""


@on("micro-dot-phat")
def test_a_point_lights_the_led_before_the_next_cell(display):
    for text, cells, points in (("21.5C", "215C", {"point-3"}), (".5", "5", {"point"}),
                                ("12:34:56", "123456", {"point-3", "point-5"}),
                                ("AL.E", "ALE", {"point-3"})):
        plain = display.show(cells)
        lit = display.show(text)
        assert leds(display.board.masks(lit)) == plain, text
        assert display.board.lit_lamps(lit) == points, text
    assert not display.board.lit_lamps(display.show("A:L"))


@on("micro-dot-phat")
def test_a_chip_that_lost_its_power_comes_back_within_its_current(display):
    unplug(display, 0x62)
    assert display.show("CAPFUL") == display.glyphs("CA  UL")
    assert "0x62" in display.machine.kernel_log()[0]
    replug(display, 0x62)
    display.machine.sleep(4100)
    assert display.look() == display.glyphs("CAPFUL")
    assert display.board.states[-1].duty == 1
