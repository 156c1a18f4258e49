# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' parameters on the pins, and SPI overlays applied at run time."""

import pytest

from conftest import assert_clean, base_setup, finish, without_slowness
from rig import models, overlay
from rig.display import Display
from rig.machine import GuestStopped, Machine
from rig.models import hc595, m5450, max7219, parallel, tm16xx
from rig.models.board import leds
from rig.overlay import Overlay

pytestmark = [pytest.mark.extended, pytest.mark.xdist_group("variants")]

# An overlay, its parameters, and the board that they are for, given its bus.
VARIANTS = [
    ("hc595-4", "ascending", lambda spi: hc595.HobbyModule(4, spi, range(4))),
    ("hc595-4", "segments_high",
     lambda spi: hc595.HobbyModule(4, spi, segments_high=True)),
    ("hc595-4", "select_first,segments_high", hc595.Pico8Seg),
    ("hc595-8", "descending",
     lambda spi: hc595.HobbyModule(8, spi, range(7, -1, -1))),
    ("hc595-8", "six_digits",
     lambda spi: hc595.HobbyModule(6, spi, (4, 5, 6, 0, 1, 2))),
    ("hc595-8", "segments_high",
     lambda spi: hc595.HobbyModule(8, spi, segments_high=True)),
    ("alnum4", "common_cathode", lambda spi: hc595.Alnum4(spi, common_cathode=True)),
    ("matrix-sign", "six_rows", lambda spi: hc595.MatrixSign(spi, columns=7, rows=6)),
    ("max7219", "reversed",
     lambda spi: max7219.Digits(1, spi, first_digit_on_the_left=True)),
    ("max7219", "left_to_right,modules=2",
     lambda spi: max7219.Digits(2, spi, farthest_on_the_left=False)),
    ("max7219-fc16-spi", "modules=64", lambda spi: max7219.Fc16(64, spi)),
    ("knd08", "reversed", lambda spi: m5450.Knd(spi, from_right=True)),
    ("knd44", "reversed", lambda spi: m5450.Knd(spi, from_right=True)),
    ("kad08", "reversed", lambda spi: m5450.Kad(spi, from_right=True)),
    ("bare4", "common_anode=off", lambda spi: parallel.Bare()),
    ("bare4", "common=cathode", lambda spi: parallel.Bare()),
    ("bare4", "common=anode", lambda spi: parallel.Bare(common_anode=True)),
    ("bare4", "common=npn", lambda spi: parallel.Bare(transistors=True)),
    ("bare4", "common=pnp",
     lambda spi: parallel.Bare(common_anode=True, transistors=True)),
]


@pytest.fixture(scope="module")
def guest():
    machine = Machine(base_setup(kernel="debug"))
    machine.run("for chip in hc595 m5450 max7219 parallel; do "
                "modprobe segdisp-$chip; done")
    yield machine
    finish(machine)


@pytest.fixture
def apply(guest):
    """Does what "dtoverlay" does, and at the test's end "dtoverlay -r"."""
    def apply(shipped, board):
        guest.write("/proc/overlay", shipped.runtime_blob())
        # The lines' levels until now were left by another board's driver.
        guest.write("/sys/class/leds/display/message", "")
        guest.sleep(30)
        board.feed(guest.records, guest.now)
        guest.boards.append(board)
        assert [line for line in without_slowness(guest, guest.kernel_log(level=4))
                if "memory leak will occur" not in line] == []
        return Display(guest, board)

    yield apply
    guest.write("/proc/overlay", "")
    try:
        assert guest.run("ls /sys/class/leds") == ""
        assert_clean(guest)
    finally:
        guest.boards.clear()
        guest.records.clear()


def assert_every_led_is_in_its_place(display):
    """Across the frames, each LED blinks its own number in binary."""
    board, bits = display.board, int(display["geometry/cell_bits"])
    assert int(display["num_chars"]) == board.cells
    if board.kind == "dot-matrix":
        columns = int(display["geometry/cell_columns"])
        assert (columns, bits // columns) == board.dots
    elif not board.points:
        bits -= 1
    for place in range((board.cells * bits).bit_length()):
        masks = [sum((cell * bits + bit + 1 >> place & 1) << bit
                     for bit in range(bits)) for cell in range(board.cells)]
        display["segments"] = " ".join(f"{mask:x}" for mask in masks)
        assert display.look() == leds(masks)


@pytest.mark.parametrize("name, parameters, board", VARIANTS,
                         ids=[f"{name},{words}" for name, words, _ in VARIANTS])
def test_a_variant(apply, name, parameters, board):
    given = {key: value or "true" for key, _, value in
             (word.partition("=") for word in parameters.split(","))}
    shipped = Overlay(name, **given)
    if f"{name}-spi" in overlay.names():
        on_spi = Overlay(f"{name}-spi", **given).display.properties
        wiring = {key: value for key, value in shipped.display.properties.items()
                  if key != "phandle" and not key.endswith("-gpios")}
        assert wiring.items() <= on_spi.items()
    assert_every_led_is_in_its_place(apply(shipped, board(name.endswith("-spi"))))


@pytest.mark.parametrize("name", [name for name in overlay.names()
                                  if name.endswith("-spi")])
def test_spi_at_run_time(guest, apply, name):
    def chip_selects():
        return guest.run("cd /sys/bus/spi/devices; "
                         "cat spi0.0/of_node/name spi0.1/of_node/name")

    assert chip_selects() == "spidev\0spidev\0"
    display = apply(Overlay(name), models.board_for(name))
    assert chip_selects() == "display\0spidev\0"
    display["segments"] = "1 2 4"
    assert display.look() == leds([1, 2, 4])

    guest.write("/proc/overlay", "")
    assert display.look() == 0
    guest.boards.clear()
    apply(Overlay(name, cs=1), models.board_for(name))
    guest.boards.clear()
    assert chip_selects() == "spidev\0display\0"


def test_brightness_and_keep_on(boot_machine):
    boards = tm16xx.Tm1637(colon=True), max7219.Digits(1, spi=True)
    arguments = models.rig_arguments(boards[0])
    machine = boot_machine(*boards, arguments=arguments, overlays=[
        Overlay("tm1637", brightness=2, keep_on="on"),
        Overlay("max7219-spi", label="timer", brightness=9, keep_on="off")])
    kept, darkened = Display(machine, boards[0]), Display(machine, boards[1], "timer")
    for display, duty in ((kept, 2 / 14), (darkened, 17 / 31)):
        display.settle()
        assert display.show("OFF") == display.glyphs("OFF")
        assert display.board.states[-1].duty == duty
    with pytest.raises(GuestStopped):
        machine.run("poweroff -f")
    assert [board.states[-1].lit for board in boards] == [kept.glyphs("OFF"), 0]
