# SPDX-License-Identifier: GPL-2.0-only
"""Lines that are shorted to the ground or to the supply, slow, or shared."""

from contextlib import nullcontext

import pytest

from key_helpers import Listener
from rig.machine import RIG
from rig.models import board_for
from rig.models.answering import Answering
from rig.overlay import Overlay
from rig.trace import IN_TIMER, MS, US
from wire_helpers import BUS, KEYMAP, Turns, compiled, with_keys

pytestmark = pytest.mark.xdist_group("stuck-lines")

BUSES = ("tm1650", "tm1638", "tm1637", "klais16-tm1640", "max7219", "m5450", "oho-dy1",
         "hc595-4", "coded-sign-4017", "ht16k33-14seg")
MANGLING = f"""&{{/}} {{ panel {{ compatible = "test,rig-i2c"; {BUS}
    display@24 {{ compatible = "winrise,hbs658"; reg = <0x24>; }}; }}; }};"""


@pytest.fixture(scope="module")
def guest():
    trees = {name: with_keys(name) for name in (*BUSES, "alnum4", "bare4")}
    with Turns(trees | {"mangling": compiled(MANGLING)}) as machine:
        yield machine


def stick(display, low=0, high=0):
    display.machine.set_rig(stuck_low=low, stuck_high=high)
    display.board.stuck_low, display.board.stuck_high = low, high


def busy_ms(display, text, milliseconds):
    """The CPU's time, from just before a write."""
    return int(display.machine.run(
        f"(usleep 5000; echo {text} >{display.path}/message) & meter {milliseconds}")) / MS


def endure(display, **stuck):
    """In 2 s, a hundredth of the CPU is also the 20 ms that a job may be delayed."""
    board, machine = display.board, display.machine
    answers = isinstance(board, Answering)
    window = 2000 if answers else 40
    with Listener(display) if answers else nullcontext() as listener:
        usual = busy_ms(display, "FLU"[:board.cells], window / 4) * 4
        stick(display, **stuck)
        try:
            extra = busy_ms(display, "CAP"[:board.cells], window) - usual
        finally:
            stick(display)
        assert extra < window / 100
        assert not answers or listener.events() == []

    # A chip that holds its picture may have taken anything, until the next rewrite.
    machine.sleep(10000 if board.dims_itself else 1100 if board.rows == 1 else 0)
    text = "LEF"[:board.cells]
    assert display.show(text) == display.glyphs(text)
    assert all("does not respond" in line for line in machine.kernel_log(level=4))
    board.faults.clear()


@pytest.mark.parametrize("level", ["low", "high"])
@pytest.mark.parametrize("name, line", [
    pytest.param(name, line, id=f"{name}-{signal}",
                 marks=() if (name, signal) == ("tm1650", "CLK") else pytest.mark.extended)
    for name in BUSES for signal, line in board_for(name).lines.items()
    # That bus is the computer's own, and waits for its clock. See below.
    if (name, signal) != ("ht16k33-14seg", "CLK")])
def test_costs_little_presses_no_key_and_mends(guest, name, line, level):
    with guest.turn(name) as display:
        endure(display, **{level: 1 << line})


@pytest.mark.extended
@pytest.mark.parametrize("name", ["tm1650", "ht16k33-14seg"])
def test_a_bus_that_waits_for_its_clock_is_tried_rarely(boot, name):
    """As in stored trees and TV boxes. A slow CPU makes the waits cheap to emulate."""
    tree = Overlay(name).set(**KEYMAP)
    for node in tree.root.walk():
        node.set("i2c-gpio,scl-output-only", None)
    display = boot(name, tree, icount="shift=5,sleep=off")
    with Listener(display):
        stick(display, low=1 << display.board.lines["CLK"])
        display["message"] = "CAP"
        display.machine.sleep(5000)
        assert 32 * busy_ms(display, "FLU", 700_000) < 7000
    stick(display)
    display.machine.sleep(700_000)
    assert display.look() == display.glyphs("FLU")
    assert "does not respond" in display.machine.kernel_log(level=4)[0]
    display.board.faults.clear()


@pytest.mark.parametrize("name, write_us, in_timer", [
    ("alnum4", 0, True), ("alnum4", 2, False), ("hc595-4", 0, True), ("bare4", 1, True),
    ("bare4", 10, False), ("coded-sign-4017", 0, True), ("coded-sign-4017", 5, False)])
def test_no_interrupt_takes_over_25_us(guest, name, write_us, in_timer):
    guest.set_rig(write_us=write_us)
    try:
        with guest.turn(name) as display:
            guest.set_rig(longest_irq_ns=0)
            guest.records.clear()
            for brightness in (16, 1):
                display["brightness"] = brightness
                assert display.show("LEFT") == display.glyphs("LEFT")
            longest = int(guest.read(f"{RIG}/longest_irq_ns"))
            print(f"\n{name}, writes {write_us} us slower: {longest} ns")
            assert longest <= 25 * US
            assert any(event.flags & IN_TIMER for event in guest.records) == in_timer
    finally:
        guest.set_rig(write_us=0)


def test_a_tm1650_shares_none_of_its_addresses(guest):
    with guest.turn("tm1650") as display:
        bus = guest.run(f"readlink -f {display.path}/device/..").strip()
        taken = guest.run(f"cd {bus}; echo *-00*").split()
        assert [name[-2:] for name in taken] == "24 25 26 27 34 35 36 37".split()

        bind = display.unbind()
        guest.write(f"{bus}/new_device", "other 0x36")
        assert guest.attempt(bind).status
        assert any("also answers at 0x36" in line for line in guest.kernel_log())
        assert len(guest.run(f"cd {bus}; echo *-00*").split()) == 2


def test_an_hbs658_refuses_a_controller_that_only_claims_to_mangle(guest):
    with guest.bound("mangling"):
        assert any("use i2c-gpio" in line for line in guest.kernel_log())
