# SPDX-License-Identifier: GPL-2.0-only
import pytest

from helpers import on, pin_events
from rig.trace import SECOND

GRIFO = ("knd44", "kad08", "knd08-spi", "kad08-spi")


@on(*GRIFO)
def test_resynchronises_each_second(display):
    display.show("12345678")
    display.board.resyncs.clear()
    display.machine.sleep(2300)
    times = display.board.resyncs
    assert len(times) >= 2
    assert times[1] - times[0] == pytest.approx(SECOND, rel=0.01)


@on("kad08", "knd44")
def test_interrupts_stay_on(display):
    display.show("12345678")
    events = pin_events(display, 50)
    assert len(events) > 1000 and not any(event.flags for event in events)


@on(*GRIFO)
@pytest.mark.parametrize("slip", ["lost", "extra"])
def test_recovers_from_a_slipped_clock(display, slip):
    board, text = display.board, "8.8.8.8.8.8.8.8."
    display.show(text)
    usual = {state.lit for state, _ in board.spans(*display.machine.sleep(20))}
    while board.taken is not None:
        display.machine.sleep(0.3)
    start = display.machine.now
    if slip == "lost":
        # On SPI, the first four clocks are padding.
        board.lost_clocks = 5 if board.lines["SD"] != 17 else 1
    else:
        board.clock_in(start, 1)

    display.machine.sleep(1050)
    garbled = {state.lit for state, _ in board.spans(start, start + SECOND // 50)}
    assert board.faults or garbled - usual
    board.faults.clear()
    assert display.look() == display.glyphs(text)


@on("kad08")
def test_indicators_and_text_leave_each_other_alone(display):
    display.machine.write(f"{display.path}::indicator-3/brightness", 1)
    lit = display.show("23.5°C")
    assert display.board.lit_lamps(lit) == {"indicator-3"}
    assert display.board.masks(lit) == display.board.masks(
        display.glyphs("23.5°C"))
    display["brightness"] = 0
    assert display.look() == 0
