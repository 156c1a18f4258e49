# SPDX-License-Identifier: GPL-2.0-only
"""Every chip's timing, on computers that are far faster than the rig.

With -s, the tests print the shortest times seen, each beside its limit.
"""

import pytest

from key_helpers import Listener, tap
from rig import overlay
from rig.models import tm1628
from rig.models.answering import Answering
from wire_helpers import BUS, Turns, compiled, with_keys

pytestmark = pytest.mark.xdist_group("timing")

# A GPIO write then takes about 10 ns, the rig's log included.
GIGAHERTZ = 32
# A perfect clock, roughly that of a Raspberry Pi 3, and that of a Zero.
CLOCKS = {"1GHz": 1000_000_000, "20MHz": 20_000_000, "1MHz": 1000_000}
ONE_OF_EACH = ("alnum4", "oho-dy1-spi", "m5450", "max7219", "coded-sign-4017", "tm1638",
               "klais16-tm1640")

TM1638 = """display@0 { compatible = "titanmec,tm1638"; reg = <0>; spi-3wire; %s
    spi-max-frequency = <10000000>; cell-type = "7-segment";
    segment-outputs = <0 1 2 3 4 5 6 7>; linux,keymap = <0x02000101>;
    digit-origins = <0 0>, <1 0>, <2 0>, <3 0>; };"""
ON_SPI = {
    "mode0": f"&spi0 {{ {BUS} {TM1638 % ''} }};",
    "mode3": f"&spi0 {{ {BUS} {TM1638 % 'spi-cpol; spi-cpha;'} }};",
    "spi-gpio": f"""&{{/}} {{ panel {{ compatible = "spi-gpio"; num-chipselects = <1>;
        mosi-gpios = <&gpio 17 0>; sck-gpios = <&gpio 27 0>; cs-gpios = <&gpio 22 1>;
        {BUS} {TM1638 % 'spi-lsb-first;'} }}; }};"""}


@pytest.fixture(scope="module")
def guest():
    """Boots one guest for each clock."""
    booted = {}

    def guest(clock):
        if clock not in booted:
            names = overlay.names() if clock == "1GHz" else ONE_OF_EACH
            trees = {name: with_keys(name) for name in names}
            trees |= {name: compiled(text) for name, text in ON_SPI.items()}
            booted[clock] = Turns(trees, GIGAHERTZ, CLOCKS[clock])
        return booted[clock]

    yield guest
    for machine in booted.values():
        machine.close()


def exercise(display, name):
    board = display.board
    text = "LEFT"[:board.cells]
    display["brightness"] = 3
    assert display.show(text) == display.glyphs(text)
    if isinstance(board, Answering) and "input" in display.machine.run(
            f"ls {display.path}/device/"):
        with Listener(display) as listener:
            tap(display, board.keys[0] if board.keys else (0, 0), milliseconds=80)
            assert [value for _, value in listener.events()] == [1, 0]
    print(f"\n{name}:", ", ".join(f"{rule} {seen} ({least})"
                                  for rule, (seen, least) in board.shortest.items()))


@pytest.mark.parametrize("clock, name", [
    pytest.param(clock, name, marks=() if clock == "1GHz" and name in ONE_OF_EACH
                 else pytest.mark.extended)
    for clock in CLOCKS for name in (overlay.names() if clock == "1GHz" else ONE_OF_EACH)])
def test_on_lines_that_cost_nothing(guest, clock, name):
    with guest(clock).turn(name) as display:
        exercise(display, f"{name}, {clock}")


@pytest.mark.parametrize("mode", ["mode0", "mode3"])
def test_a_tm1638_on_a_controller_that_is_set_too_fast(guest, mode):
    with guest("1GHz").turn(mode, tm1628.LedAndKey(spi=True)) as display:
        exercise(display, f"tm1638, {mode}")


def test_a_tm1638_on_spi_gpio_gets_its_waits_and_a_warning(guest):
    with guest("1GHz").turn("spi-gpio", tm1628.LedAndKey(paced=False),
                            warning="spi-gpio may outrun") as display:
        exercise(display, "tm1638, spi-gpio")
