# SPDX-License-Identifier: GPL-2.0-only
from random import Random

import pytest

from helpers import on, refused
from rig.models import klais, klais_panel
from rig.models.board import leds
from rig.overlay import Overlay
from rig.trace import MS

BAUDS = (110, 300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200,
         128000, 230400, 256000, 460800, 1000000)


@pytest.fixture
def chain(boot):
    def chain(modules=8, baud=115200, forwards=False, **properties):
        overlay = Overlay("klais16", modules=modules, baud=baud,
                          forwards_packets=int(forwards)).set(**properties)
        display = boot("klais16", overlay,
                       board=klais.Chain(modules, baud, forwards))
        display.settle()
        return display
    return chain


@pytest.mark.parametrize("baud", BAUDS)
def test_every_baud_rate(chain, baud):
    display = chain(4, baud)
    display["brightness"] = 3
    display.show("Ab1~")
    display.show("Baud")
    assert display.board.text() == "Baud"
    assert {module.sixteenths for module in display.board.modules} == {4}


def test_longest_chain(chain):
    display = chain(128)
    text = "".join(Random(1).choices("ABCDEFGH.,:012", k=128))
    display.show(text)
    assert display.board.text() == text
    with pytest.raises(OSError):
        display["pixels"]


@on("klais16")
def test_text_goes_reversed_and_a_point_takes_a_cell(display):
    display.board.received.clear()
    display.show("1.5°C")
    assert display.board.received == b"   C'5.1"


@on("klais16")
def test_nine_brightness_levels_keep_the_text(display):
    display.show("BRIGHT")
    for level, sixteenths in enumerate((0, 1, 2, 4, 10, 11, 12, 13, 14)):
        display["brightness"] = level
        display.settle()
        assert {m.sixteenths for m in display.board.modules} == {sixteenths}
        assert display.board.text() == "BRIGHT  "


@on("klais16")
def test_no_byte_of_text_is_a_command(display):
    display.board.received.clear()
    for first in range(1, 256, 4):
        display["message"] = bytes(range(first, min(first + 4, 256)))
        display.machine.sleep(30)
    assert len(display.board.received) > 300
    assert all(32 <= byte <= 126 for byte in display.board.received)


def test_writers_do_not_wait_and_the_newest_wins(chain):
    display = chain(8, 300)
    display.show("")
    display.board.received.clear()
    start = display.machine.now
    for number in range(200):
        display["message"] = number
    assert display.machine.now - start < 100 * MS
    display.settle()
    assert display.board.text() == "199     "
    assert len(display.board.received) == 2 * 8


def test_probe_recovers_from_junk(boot):
    board = klais.Chain()
    for module in board.modules:
        module.partial = bytes([klais.DC2])
        module.forwards = True
    display = boot("klais16", board=board)
    assert board.received.startswith(b" " * 17 * 8)
    assert all(module.partial == b"" for module in board.modules)
    # Until the junk is gone, the model takes our spaces for its payload.
    board.faults.clear()
    display.show("MENDED")
    assert board.text() == "MENDED  "


@pytest.mark.parametrize("modules, baud", [(1, 115200), (1, 9600), (3, 57600)])
def test_raw_segments_and_pixels(chain, modules, baud):
    display = chain(modules, baud, forwards=modules > 1)
    masks = [0x21113, 0x00011, 0x1edec][:modules]
    display["segments"] = " ".join(f"{mask:x}" for mask in masks)
    assert display.look() == leds(masks)

    words = [Random(n).randbytes(16) for n in range(modules)]
    display["pixels"] = " ".join(word.hex() for word in words)
    display.settle()
    display.settle()
    assert [m.shown for m in display.board.modules] == [
        b"\x12" + word for word in words]
    assert display["pixels"].split() == [word.hex() for word in words]

    display.show("ABC"[:modules])
    assert display.board.text() == "ABC"[:modules]


@on("klais16")
def test_pixels_are_refused_on_a_plain_chain(display):
    with refused(display, "EOPNOTSUPP", "takes only text"):
        display["pixels"] = "0" * 32


def test_a_module_that_is_upside_down(chain):
    display = chain(3, forwards=True, cell_rotation=[0, 180, 0])
    display.show("LLL")
    # The top bar and the right side.
    assert [m.shown for m in display.board.modules] == [
        b"L", b"\x11\x0f\0\0", b"L"]


def test_bytes_leave_a_real_pl011(boot):
    display = boot("klais16", pl011=True)
    display["message"] = "PL011"
    display.settle()
    assert display.machine.console().endswith(b"   110LP")


@on("klais16-tm1640")
def test_panel_strokes_and_pixels(display):
    for stroke in range(18):
        display["segments"] = f"{1 << stroke:x}"
        display.settle()
        assert bytes(display.board.memory) == klais_panel.pixels_of(
            1 << stroke)
    display["pixels"] = "01" + "00" * 14 + "80"
    display.settle()
    assert display.board.memory == [1] + [0] * 14 + [0x80]
    assert display["segments"] == "20001"
    assert display.show("K.") == display.glyphs("K.")
