# SPDX-License-Identifier: GPL-2.0-only
"""Boards on QEMU's Raspberry Pi 3, behind the kernel's own BCM2835 drivers.

This shows levels, order and direction. Timing is judged on the rig's lines.
"""

import pytest

from rig import raspberry
from rig.display import expected
from rig.models import hc595, m5450, max7219, parallel, tm16xx
from rig.overlay import Overlay

pytestmark = pytest.mark.extended

SCRIPT = """
for message in /sys/class/leds/*/message; do echo LEFT >$message; done
sleep 2
mark
sleep 0.05
mark
"""


def shows_text_and_goes_dark(boards, overlays, directory):
    recording = raspberry.boot(overlays, SCRIPT, directory)
    assert "succeeded" in recording.console and "segdisp" not in recording.console
    start, end = recording.marks
    for board in boards:
        board.feed(recording.records, recording.now)
        assert board.faults == []
        assert board.ever_lit(start, end + 1) == expected(board, "LEFT")
        assert board.states[-1].lit == 0
    return recording


def test_five_boards_at_once(tmp_path):
    recording = shows_text_and_goes_dark(
        [tm16xx.Tm1637(colon=True, transition=0, data=9, clock=10),
         hc595.OhoDy1(2, data=2, clock=3, latch=4), max7219.Digits(), parallel.Bare()],
        [Overlay("tm1637", label="timer", data_pin=9, clock_pin=10),
         Overlay("oho-dy1", label="leds", modules=2, data_pin=2, clock_pin=3,
                 latch_pin=4),
         Overlay("max7219", label="soc"), Overlay("bare4", label="memory"),
         Overlay("klais16", modules=4)], tmp_path)
    assert recording.pulled_up >> 9 & 3 == 3
    assert b"TFEL" in recording.uart


def test_a_grifo_board_beside_a_tm1640(tmp_path):
    shows_text_and_goes_dark(
        [m5450.Kad(), tm16xx.Tm1640(data=2, clock=3)],
        [Overlay("kad08"), Overlay("tm1640", label="second", data_pin=2, clock_pin=3)],
        tmp_path)
