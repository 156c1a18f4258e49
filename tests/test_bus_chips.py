# SPDX-License-Identifier: GPL-2.0-only
"""The shipped boards of the TM1638, the TM1650 and the HT16K33."""

import pytest

from helpers import light_after, on, unplug_and_replug
from rig.models import ht16k33, tm1628, tm1650
from rig.models.answering import plain_digits
from rig.overlay import Overlay

ONE_OF_EACH = ("tm1638", "tm1650", "ht16k33-14seg")


def sent(display):
    commands = [bytes(command).hex() for _, command in display.board.commands]
    display.board.commands.clear()
    return commands


def await_rewrite(display):
    sent(display)
    while not display.board.commands:
        display.machine.sleep(500)
    display.settle()
    return sent(display)


BYTES = {
    "tm1638": (["40", "c006005b004f0066000000000000000000", "8f"],
               ["40", "c47f00"], ["89"]),
    "tm1650": (["6806", "6a5b", "6c4f", "6e66", "4801", "6806", "6a5b", "6c4f", "6e66"],
               ["6c7f"], ["4821"]),
    "ht16k33-7seg": (["e021", "e0a0", "e00006005b0000004f006600000000000000",
                      "e0ef", "e081"], ["e0067f00"], ["e0e1", "e081"]),
}


@on(*BYTES)
def test_a_rewrite_sends_all_and_a_change_what_differs(display, request):
    rewrite, change, dimming = BYTES[request.node.callspec.params["display"][0]]
    display.show("1234")
    assert await_rewrite(display) == rewrite
    display.show("1284")
    assert sent(display) == change
    display["brightness"] = 2
    display.settle()
    assert sent(display) == dimming
    display.show("1284")
    assert sent(display) == []


@on(*ONE_OF_EACH)
def test_text_returns_after_a_power_cut(display):
    lit = display.show("1234")
    display.board.power_up(display.machine.now)
    assert display.board.states[-1].lit == 0
    display.machine.sleep(10000)
    assert display.look() == lit


@on("tm1650", "ht16k33-14seg")
def test_unplugged_is_reported_once(display):
    unplug_and_replug(display, 10)
    display.machine.sleep(3000)
    assert "responds again" in display.machine.kernel_log()[-1]


@on("ht16k33-7seg")
def test_a_time_lights_the_colon(display):
    assert display.show("9:05") == display.glyphs(" 905", colon=True)


@on(*ONE_OF_EACH)
def test_doctor_finds_nothing_wrong(display):
    assert "is in order" in display.machine.run("segdisp doctor")


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_dark_after_power_off(boot, name):
    display = boot(name)
    assert display.show("LEFT" * 9)
    assert light_after(display, "poweroff -f") == 0


@pytest.mark.parametrize("name", ["tm1650", "ht16k33-14seg"])
def test_a_panic_does_not_wait_for_the_bus(boot, name):
    display = boot(name)
    assert display.show("LEFT" * 9)
    light_after(display, "echo c >/proc/sysrq-trigger")
    console = display.machine.console()
    assert b"Kernel panic" in console and b"BUG" not in console
    assert b"WARNING" not in console


def test_another_address_and_keep_on(boot):
    display = boot("ht16k33-14seg", Overlay("ht16k33-14seg", addr=0x73, keep_on=1),
                   board=ht16k33.FourteenSegments(0x73))
    assert display.show("K.W") == display.glyphs("K.W")
    assert light_after(display, "poweroff -f") == display.glyphs("K.W")


def test_qyf_with_its_halves_swapped(boot):
    display = boot("tm1638-qyf", Overlay("tm1638-qyf", swapped=1),
                   board=tm1628.Qyf((3, 2, 1, 0, 7, 6, 5, 4)))
    assert display.show("1234.5678") == display.glyphs("1234.5678")


def test_tm1650_with_a_colon(boot):
    board = tm1650.Tm1650(plain_digits(range(4), 7), {"colon": (1, 7)})
    display = boot("tm1650", Overlay("tm1650", colon=1), board=board)
    assert display.show("12:34") == display.glyphs("1234", colon=True)
