# SPDX-License-Identifier: GPL-2.0-only
import pytest

from helpers import on, unplug_and_replug
from rig.models import tm16xx
from rig.overlay import Overlay
from rig.trace import SECOND, US


def sent(display):
    commands = [bytes(command).hex() for _, command in display.board.commands]
    display.board.commands.clear()
    return commands


@on("tm1637-points", "tm1640")
def test_a_change_sends_only_what_differs(display):
    display.show("1234")
    # Start just after a rewrite, so that none falls inside the test.
    sent(display)
    while not sent(display):
        display.machine.sleep(500)
    display.settle()
    sent(display)

    display.show("1284")
    assert sent(display) == ["40", "c27f"]
    display["brightness"] = 2
    display.settle()
    assert sent(display) == ["89"]
    display.show("1284")
    assert sent(display) == []


@on("tm1637", "tm1640")
def test_text_returns_after_a_power_cut(display):
    lit = display.show("1234")
    display.board.power_up(display.machine.now)
    assert display.board.states[-1].lit == 0
    sent(display)
    display.machine.sleep(20000)
    assert display.look() == lit
    rewrites = [time for time, command in display.board.commands
                if command == [0x40]]
    assert rewrites[1] - rewrites[0] == pytest.approx(10 * SECOND, rel=0.01)


@on("tm1637")
def test_unplugged_is_reported_once(display):
    display.show("1234")
    unplug_and_replug(display, 20)
    # It may have been plugged in during a command.
    display.board.faults.clear()
    display.machine.sleep(3000)
    assert "responds again" in display.machine.kernel_log()[-1]


@on("tm1637")
def test_edges_are_slept_between(display):
    def cpu_ns():
        return int(display.machine.run(
            "cat $(dirname $(grep -l segdisp/ /proc/[0-9]*/comm))/schedstat"
        ).split()[0])
    before = cpu_ns()
    sent(display)
    display.show("8888")
    taken = display.board.stopped - display.board.commands[0][0]
    assert 0 < cpu_ns() - before < taken / 10


def test_edges_are_adjustable(boot):
    display = boot("tm1637", Overlay("tm1637", delay_us=20),
                   board=tm16xx.Tm1637(colon=True, transition=20 * US))
    sent(display)
    assert display.show("12:34") == display.glyphs("1234", colon=True)
    first, second = display.board.commands[:2]
    assert second[0] - first[0] < 30 * 45 * US


@on("tm1637-chain")
def test_each_module_of_a_chain_has_its_colon(display):
    lit = display.show("12:3456:78")
    assert display.board.masks(lit) == display.board.masks(display.glyphs("12345678"))
    assert display.board.lit_lamps(lit) == {"colon", "colon-2"}
    assert display.board.lit_lamps(display.show("123456:78")) == {"colon-2"}
    assert not any(record.driven & 3 << 23 for record in display.machine.records)


def test_four_modules_take_no_longer_than_one(boot):
    board = tm16xx.Tm1637Chain((17, 22, 5, 24), colon=False)
    display = boot("tm1637-chain", Overlay("tm1637-chain", modules=4, points=1,
                                           data3_pin=5), board=board)
    text = "0.123456789AbCdEF."
    assert display.show(text) == display.glyphs(text)
    first = board.chips[0]
    assert first.stopped - first.commands[-2][0] < 7 * 9 * 3 * 2 * 100 * US
