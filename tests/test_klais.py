# SPDX-License-Identifier: GPL-2.0-only
from random import Random

import pytest

from helpers import on, refused
from rig.display import Display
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
    warnings = [line for line in display.machine.boot_log if "current-speed" in line]
    verdict = {110: "cannot work", 300: "is doubtful", 600: "is doubtful",
               460800: "no time to spare", 1000000: "cannot work"}.get(baud)
    assert len(warnings) == bool(verdict) and all(verdict in line for line in warnings)
    display.show("Ab1~")
    display["brightness"] = 3
    display.settle()
    assert display.board.text() == "Ab1~"
    assert {module.sixteenths for module in display.board.modules} == {4}
    display.show("Baud")
    assert display.board.text() == "Baud"


@pytest.mark.parametrize("baud", [9600, 115200])
def test_one_module_after_raw_packets(chain, baud):
    display = chain(1, baud)
    display["pixels"] = "f" * 32
    display.settle()
    assert display.show("A") == display.glyphs("A")

    display["segments"] = "44"
    display.settle()
    display["brightness"] = 2
    assert display.look() == leds([0x44])

    display["pixels"] = "f" * 32
    assert display.look()
    display.unbind()
    assert display.look() == 0


@pytest.mark.parametrize("modules, baud, turned", [
    (1, 1200, 0), (1, 460800, 0), (8, 4800, 0), (8, 19200, 0), (5, 38400, 3),
    (5, 115200, 5)])
def test_seeded_writes_end_in_the_last_state(chain, modules, baud, turned):
    display, random = chain(modules, baud, upside_down_digit=turned), Random(baud)
    for _ in range(8):
        for _ in range(4):
            file, value = random.choice([
                ("brightness", random.randrange(9)),
                ("message", "".join(random.choices("ABCD", k=modules))),
                *[("segments", "44"), ("pixels", random.randbytes(16).hex())]
                * (modules == 1)])
            display[file] = value
            display.machine.sleep(random.choice([1, 15, 60]))
        display["brightness"] = 8
        # These look the same either way up.
        text = "".join(random.choices("HNXOZ", k=modules))
        display["message"] = text
        display.settle()
        assert display.look() == display.glyphs(text)


@pytest.mark.parametrize("after_ms", [100, 23500])
def test_unbinding_does_not_wait_for_a_long_transfer(boot_machine, after_ms):
    board = klais.Chain(128)
    display = Display(boot_machine(board, overlays=[Overlay("klais16", modules=128)]),
                      board)
    start = display.machine.sleep(after_ms)[1]
    display.unbind()
    assert display.machine.now - start < 2000 * MS
    assert display.look() == 0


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
        module.first, module.missing = klais.DC2, 16
        module.forwards = True
    display = boot("klais16", board=board)
    assert board.received.startswith(b" " * 17 * 8)
    assert not any(module.missing for module in board.modules)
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


def test_an_upside_down_module_makes_a_colon(chain):
    display = chain(4, forwards=True, upside_down_digit=3)
    assert display.show("1H:XL") == display.glyphs("1HXL") | leds([0, 1 << 16, 1 << 16])
    assert display["scrolling"] == "0"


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
