# SPDX-License-Identifier: GPL-2.0-only
import re

import pytest

from helpers import on
from rig import trace
from rig.host import run
from rig.models import max7219
from rig.overlay import Overlay


@on("max7219", "max7219-fc16-spi")
@pytest.mark.parametrize("brightness", [0, 9])
def test_text_returns_after_a_glitch(display, brightness):
    display["brightness"] = brightness
    lit, duty = display.show("LEFT"), display.board.states[-1].duty
    display.board.scramble(display.machine.now, seed=5)
    assert display.board.states[-1].lit != lit
    display.machine.sleep(10000)
    assert display.look() == lit
    assert not brightness or display.board.states[-1].duty == duty


def test_a_change_sends_only_what_differs(boot):
    display = boot("max7219", Overlay("max7219", modules=2),
                   board=max7219.Digits(2))

    def writes(file, value):
        display.board.writes.clear()
        display[file] = value
        display.settle()
        return [write[1:] for write in display.board.writes]

    display.show("0123456789")
    assert writes("message", "0123456781") == [(1, 7, 0x30)]
    assert writes("brightness", 4) == [(0, 10, 3), (1, 10, 3)]
    assert writes("brightness", 0) == [(0, 12, 0), (1, 12, 0)]
    assert writes("brightness", 0) == []


@pytest.mark.parametrize("name", ["max7219", "max7219-spi"])
def test_sixteen_max7221(boot, name):
    overlay = Overlay(name, modules=16).set(compatible="maxim,max7221")
    display = boot(name, overlay, board=max7219.Digits(16, "spi" in name))
    text = "".join(f"{n:03}-" for n in range(32))
    assert display.show(text) == display.glyphs(text)


@pytest.mark.parametrize("quarters", [1, 2, 3])
def test_blocks_in_any_orientation(boot, quarters):
    display = boot("max7219-fc16", Overlay(
        "max7219-fc16", block_rotation=90 * quarters, left_to_right=1))

    def turn(mask):
        return sum((mask >> 8 * y + x & 1) << 8 * x + 7 - y
                   for x in range(8) for y in range(8))

    masks = display.board.masks(display.glyphs("LEFT"))
    upright = list(masks)
    for _ in range(quarters):
        masks = [turn(mask) for mask in masks]
    display["message"] = "LEFT"
    assert display.masks() == masks[::-1]
    assert [int(word, 16) for word in display["segments"].split()] == upright


@on("max7219-fc16", "matrix-sign")
def test_dots_move_a_column_at_a_time(display):
    board = display.board
    width = board.dots[0]
    display["scroll_step_ms"] = 480
    display["message"] = "LEFT CAP FLUTE"
    pictures = [board.columns(lit) for _, lit in display.film(1000) if lit]
    assert len(pictures) == pytest.approx(2 * width + 1, abs=1)
    for before, after in zip(pictures, pictures[1:]):
        assert after[:-1] == before[1:]


def test_sigrok_agrees(boot, tmp_path):
    display = boot("max7219")
    display["brightness"] = 5
    display.show("12.345678")
    trace.write_vcd(tmp_path / "pins.vcd", display.machine.records,
                    display.board.lines)
    decoded = run("sigrok-cli", "-i", tmp_path / "pins.vcd", "-P",
                  "spi:clk=CLK:mosi=DIN:cs=LOAD,max7219", "-A", "max7219")
    digits = [(int(digit), int(value, 16)) for digit, value
              in re.findall(r"Digit (\d): (\w+)", decoded)]
    assert len(digits) >= 15
    assert digits == [(address, value) for _, _, address, value
                      in display.board.writes if address <= 8]
    assert re.findall(r"Intensity: (\w+)", decoded)[-1] == "4"
    assert re.findall(r"Shutdown: (\w+)", decoded)[-1] == "off"
