# SPDX-License-Identifier: GPL-2.0-only
import pytest

from helpers import intervals_ms, on
from rig.models import parallel
from rig.overlay import Overlay

SENTENCE = "WELCOME TO DEPARTMENT OF ELECTRICAL/COMPUTER ENGINEERING"
SIGNS = ("coded-sign", "coded-sign-4017")


@on(*SIGNS)
def test_the_whole_sentence_at_2_hz(display):
    display["message"] = SENTENCE
    pictures = [picture for picture in display.film(50 * 500 - 100)
                if picture[1]]
    assert len(SENTENCE) == 56
    assert [display.board.text(lit) for _, lit in pictures] == [
        SENTENCE[i:i + 7] for i in range(50)]
    assert intervals_ms(pictures) == pytest.approx([500] * 49, abs=8)


@on(*SIGNS)
def test_a_position_each_millisecond(display):
    display.show("WELCOME")
    frames = display.board.frames(*display.machine.sleep(50))
    assert intervals_ms(frames[:5]) == pytest.approx([7] * 4, abs=0.02)


@on(*SIGNS)
def test_case_folds_and_the_unknown_is_blank(display):
    assert display.board.text(display.show("we?B/u")) == "WE  /U "
    assert display["segments"] == "0d 01 00 00 07 16 00"


def test_another_blank_code(boot):
    display = boot("coded-sign", Overlay("coded-sign").set(blank_code=31))
    display["message"] = "W?"
    assert display.masks() == [0x0d] + [31] * 6
    display["segments"] = "0 1"
    assert display.masks() == [0, 1] + [31] * 5
    assert display["segments"] == "00 01 1f 1f 1f 1f 1f"


def test_common_anode(boot):
    display = boot("bare4", Overlay("bare4", common_anode=1),
                   board=parallel.Bare(common_anode=True))
    assert display.show("1.234") == display.glyphs("1.234")
