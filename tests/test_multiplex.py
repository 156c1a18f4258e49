# SPDX-License-Identifier: GPL-2.0-only
"""Boards that the host scans, with some of their rows dark."""

from statistics import median

import pytest

from helpers import intervals_ms, on, pin_events
from rig.models.board import leds
from rig.trace import MS

BOARDS = ("alnum4", "alnum4-spi", "bare4", "hc595-8", "hc595-4-spi", "kad08",
          "matrix-sign")


def light(display, cells):
    """The top segment or dot of each. Returns the length of a frame, and the duties."""
    masks = [int(cell in cells) for cell in range(display.board.cells)]
    display["segments"] = " ".join(map(str, masks))
    display.machine.sleep(300)
    frames = display.board.frames(*display.machine.sleep(120))
    assert {lit for _, lit in frames} == {leds(masks)}
    each = [display.board.duties(a, b) for (a, _), (b, _) in zip(frames, frames[1:])]
    return (median(intervals_ms(frames)),
            [median(frame[led] for frame in each) for led in each[0]])


@on(*BOARDS)
@pytest.mark.parametrize("brightness, spread", [(1, 0.01), (16, 0.003)])
def test_dark_rows_change_neither_light_nor_rate(display, brightness, spread):
    display["brightness"] = brightness
    frame_ms, (duty, *_) = light(display, range(display.board.cells))
    for cells in ([0], [2], [3], [0, 2], [0, 1, 3]):
        assert light(display, cells) == (pytest.approx(frame_ms, rel=0.001),
                                         pytest.approx([duty] * len(cells), rel=spread))


@on("alnum4", "bare4", "hc595-8", "matrix-sign")
def test_one_lit_row_takes_two_steps_a_frame(display):
    frame_ms, _ = light(display, [0])
    times = [event.time for event in pin_events(display, 20 * frame_ms)]
    assert sum(b - a > MS // 2 for a, b in zip(times, times[1:])) in (39, 40)


def test_on_slow_lines_a_row_ends_by_showing_the_next(boot):
    """There, the darkness between two rows is long enough to count."""
    display = boot("alnum4", arguments=["segdisp_test_rig.can_sleep=1"])
    display.show("A")
    display.board.shown.clear()
    display.machine.sleep(20)
    assert display.board.shown == {0: 0x10ff, 1: 0xffff}


@on("kad08")
@pytest.mark.parametrize("delay_ms", [0, 0.17, 0.34])
def test_rows_keep_clear_of_the_tick_right_after_a_dark_frame(display, delay_ms):
    display.machine.sleep(delay_ms)
    display["brightness"] = 1
    display["message"] = "88888888"
    display.machine.sleep(300)
    times = [event.time for event in pin_events(display, 20)]
    phases = [b % (MS // 2) / MS for a, b in zip(times, times[1:]) if b - a > MS]
    assert median(phases) == pytest.approx(0.26, abs=0.015)
