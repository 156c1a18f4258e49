# SPDX-License-Identifier: GPL-2.0-only
"""Keys, from the chip's answer on the wire to the event device."""

from random import Random

import pytest

from command_helpers import Running
from conftest import assert_clean, base_setup, finish
from helpers import on, pin_events
from key_helpers import BTN_1, KEY_MACRO1, Listener, hold, keymap, tap, taps
from rig.display import Display
from rig.overlay import Overlay

ASLEEP = 1 << 31

# The corners of each chip's matrix, and a key inside it.
PLACES = {
    "tm1638": [(0, 0), (0, 7), (2, 0), (2, 7), (1, 3)],
    "tm1650": [(0, 0), (0, 6), (3, 0), (3, 6), (1, 3)],
    "ht16k33-7seg": [(0, 0), (0, 2), (12, 0), (12, 2), (8, 1)],
    "tm1637": [(0, 0), (0, 7), (1, 0), (1, 7), (1, 3)],
    "tm1637-chain": [(0, 0), (0, 7), (3, 0), (3, 7), (2, 3)],
}


@pytest.fixture(scope="module", params=[
    pytest.param(name, marks=pytest.mark.xdist_group(f"keys-{name}"))
    for name in PLACES])
def guest(request):
    places = PLACES[request.param]
    overlay = Overlay(request.param).set(**{"linux,keymap": keymap(places)})
    display = Display.boot(request.param, base_setup(overlays=[overlay]))
    display.board.keys = places
    yield display
    finish(display.machine)


@pytest.fixture
def keyed(guest):
    guest.reset()
    yield guest
    assert_clean(guest.machine)


def test_each_key_alone(keyed):
    with Listener(keyed) as listener:
        for place in keyed.board.keys:
            tap(keyed, place)
        assert listener.events() == taps(range(KEY_MACRO1, KEY_MACRO1 + 5))


def test_a_key_that_is_held_stays_down(keyed):
    keyed["scroll_step_ms"] = 10
    keyed["message"] = "0123456789"
    with Listener(keyed) as listener:
        tap(keyed, keyed.board.keys[0], milliseconds=400)
        assert listener.events() == taps([KEY_MACRO1])


@pytest.mark.parametrize("step", [10, 47])
def test_no_press_of_50_ms_is_lost_while_text_scrolls(keyed, step):
    keyed["scroll_step_ms"] = step
    keyed["message"] = "0123456789"
    random = Random(step)
    chosen = [random.randrange(5) for _ in range(20)]
    with Listener(keyed) as listener:
        start = keyed.machine.now
        for key in chosen:
            tap(keyed, keyed.board.keys[key])
            keyed.machine.sleep(random.uniform(0, 20))
        assert listener.events() == taps(KEY_MACRO1 + key for key in chosen)
        assert len(keyed.board.pictures(start, keyed.machine.now)) > 30


def test_keys_work_in_the_dark(keyed):
    lit = keyed.show("1234")
    keyed["brightness"] = 0
    with Listener(keyed) as listener:
        assert keyed.look() == 0
        tap(keyed, keyed.board.keys[1])
        assert listener.events() == taps([KEY_MACRO1 + 1])
    keyed["brightness"] = 1
    assert keyed.look() == lit


def test_nothing_is_polled_while_nobody_listens(keyed):
    def quiet():
        # One of two may hold the ten-second rewrite.
        return not (pin_events(keyed, 300) and pin_events(keyed, 300))

    tap(keyed, keyed.board.keys[0])
    assert quiet()
    with Listener(keyed) as listener:
        assert not quiet()
        assert listener.events() == []
    assert quiet()


@pytest.mark.parametrize("whole_bytes", [0, 5])
def test_a_backpack_that_is_unplugged_during_a_reading_presses_no_key(boot, whole_bytes):
    """On I2C, nothing acknowledges what is read: the rest just reads as ones."""
    display = boot("ht16k33-7seg", Overlay("ht16k33-7seg").set(
        **{"linux,keymap": keymap([(0, 0), (8, 2)])}))
    with Listener(display) as listener:
        display.machine.sleep(100)
        display.machine.set_rig(reply=(1 << 48) - (1 << 8 * whole_bytes))
        display.machine.sleep(100)
        assert listener.events() == []
        assert "does not respond" in display.machine.kernel_log()[0]


def test_unplugging_leaves_no_key_down_and_mends(keyed):
    machine, board = keyed.machine, keyed.board
    chips = getattr(board, "chips", [board])
    keyed.show("1234")
    with Listener(keyed) as listener:
        hold(keyed, board.keys[0])
        machine.sleep(100)
        machine.set_rig(acknowledge=0)
        for chip in chips:
            chip.plugged = False
            chip.power_up(machine.now)
        machine.sleep(100)
        assert listener.events() == taps([KEY_MACRO1])
        machine.sleep(4000)
        line, = machine.kernel_log()
        assert "does not respond (-ENXIO)" in line

        hold(keyed)
        machine.set_rig(acknowledge=1)
        for chip in chips:
            chip.plugged = True
        machine.sleep(1100)
        # It may have been plugged in during a command.
        board.faults.clear()
        assert keyed.look() == keyed.glyphs("1234")
        tap(keyed, board.keys[1])
        assert listener.events() == taps([KEY_MACRO1 + 1])
    machine.sleep(3000)
    assert "responds again" in machine.kernel_log()[-1]


def test_a_failing_bus_leaves_no_key_down(keyed):
    machine = keyed.machine
    with Listener(keyed) as listener:
        hold(keyed, keyed.board.keys[0])
        machine.sleep(100)
        machine.set_rig(error=5)
        keyed["message"] = "CAP"
        machine.sleep(300)
        assert listener.events() == taps([KEY_MACRO1])
        hold(keyed)
        machine.set_rig(error=0)
        machine.sleep(1100)
        keyed.board.faults.clear()
        assert keyed.look() == keyed.glyphs("CAP")
        assert listener.events() == []
    machine.sleep(3000)
    log = "\n".join(machine.kernel_log())
    assert (log.count("does not respond"), log.count("responds again")) == (1, 1)


def test_suspend_releases_the_keys_and_stops_polling(keyed):
    machine = keyed.machine
    with Listener(keyed) as listener:
        hold(keyed, keyed.board.keys[0])
        machine.sleep(100)
        machine.records.clear()
        machine.run("echo +2 >/sys/class/rtc/rtc0/wakealarm\n"
                    "echo freeze >/sys/power/state")
        assert len([r for r in machine.records if r.levels & ASLEEP]) == 1
        machine.sleep(150)
        assert listener.events() == taps([KEY_MACRO1]) + [(KEY_MACRO1, 1)]


def test_unbinding_with_a_key_down_and_the_device_open(keyed):
    with Listener(keyed) as listener:
        hold(keyed, keyed.board.keys[0])
        keyed.machine.sleep(100)
        bind = keyed.unbind()
        assert pin_events(keyed, 300) == []
        assert listener.events()[0] == (KEY_MACRO1, 1)
        assert keyed.machine.attempt(f"kill -0 {listener.pid}").status
    keyed.machine.run(bind)


@on("tm1638", kernels=("6.12", "6.1", "6.12-rt", "newest"))
def test_the_eight_keys_of_led_and_key(display):
    with Listener(display) as listener:
        for place in display.board.keys:
            tap(display, place)
        assert listener.events() == taps(range(BTN_1, BTN_1 + 8))
        tap(display, *display.board.keys[3:5])
        assert sorted(listener.events()) == [
            (BTN_1 + 3, 0), (BTN_1 + 3, 1), (BTN_1 + 4, 0), (BTN_1 + 4, 1)]


@on("tm1638", "tm1638-qyf")
def test_the_command_prints_each_press(display):
    prefix = "BTN_" if len(display.board.keys) == 8 else "KEY_MACRO"
    with Running(display.machine, "keys") as keys:
        for place in display.board.keys:
            tap(display, place)
        assert keys["out"].split() == [
            f"{prefix}{n + 1}" for n in range(len(display.board.keys))]
    # The console would keep a keyboard open for ever.
    assert not (pin_events(display, 300) and pin_events(display, 300))


@on("tm1638")
def test_text_goes_on_when_the_chip_cannot_be_heard(display):
    """As behind a level shifter that works one way."""
    display.machine.set_rig(acknowledge=0)
    with Listener(display) as listener:
        display.machine.sleep(2000)
        for text in ("1", "2", "3"):
            assert display.show(text) == display.glyphs(text)
        assert listener.events() == []
    display.machine.set_rig(acknowledge=1)
    display.machine.sleep(3100)
    assert "does not respond" in display.machine.kernel_log()[0]
