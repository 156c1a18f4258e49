# SPDX-License-Identifier: GPL-2.0-only
"""Trees for the TM16xx and holtek,ht16k33 bindings, in each shape that is known."""

import re
from typing import NamedTuple

import pytest

from conftest import assert_clean, base_setup, finish, without_slowness
from key_helpers import KEY_MACRO1, Listener, hold, keymap, tap, taps
from rig.display import Display
from rig.machine import Machine
from rig.models import ht16k33, tm1628, tm1650
from rig.models.answering import plain_digits
from rig.overlay import Overlay

pytestmark = [pytest.mark.extended, pytest.mark.xdist_group("other-bindings")]

SPI = """compatible = "spi-gpio"; num-chipselects = <1>; mosi-gpios = <&gpio 17 0>;
    sck-gpios = <&gpio 27 0>; cs-gpios = <&gpio 22 1>;"""
THREE_WIRE = "spi-3wire; spi-max-frequency = <500000>;"
I2C = 'compatible = "i2c-gpio"; sda-gpios = <&gpio 17 6>; scl-gpios = <&gpio 27 6>;'
I2C1 = I2C.replace("17", "2").replace("27", "3")
# What the buses, the input core and the driver core have to say.
NOT_OURS = re.compile(r"using lines|Not I2C compliant|Bus may be|^input: |with error")
UNPACED = "spi-gpio may outrun"
ON_I2C = {"tm1650": tm1650.Tm1650, "fd655": tm1650.Fd655, "fd6551": tm1650.Fd6551,
          "hbs658": tm1650.Hbs658}


@pytest.fixture(scope="module")
def guest():
    machine = Machine(base_setup(kernel="debug"))
    machine.run("modprobe -a segdisp-tm1628 segdisp-tm1650 segdisp-ht16k33")
    yield machine
    finish(machine)


@pytest.fixture
def apply(guest, tmp_path):
    """Returns what the drivers logged."""
    def apply(bus, address, body, board=None):
        source = tmp_path / "tree.dtso"
        source.write_text(f"""/dts-v1/; /plugin/; &{{/}} {{ panel {{
            {bus} #address-cells = <1>; #size-cells = <0>;
            display@{address:x} {{ reg = <{address}>; {body} }}; }}; }};""")
        if board:
            guest.boards.append(board)
            guest.set_rig(**board.responder())
        guest.write("/proc/overlay", Overlay.compile(source).runtime_blob())
        guest.sleep(50)
        log = without_slowness(guest, guest.kernel_log())
        assert sum(UNPACED in line for line in log) == (bus == SPI)
        return [line for line in log if not NOT_OURS.search(line) and UNPACED not in line]

    yield apply
    try:
        guest.write("/proc/overlay", "")
        assert [board.states[-1].lit for board in guest.boards] in ([], [0])
        assert_clean(guest)
    finally:
        guest.boards.clear()
        guest.records.clear()


def cells(*values):
    return f"<{' '.join(map(str, values))}>"


def nodes(digits, icons):
    """The digits come last first: their order is that of their addresses."""
    text = "digits { #address-cells = <1>; #size-cells = <0>;"
    for n, digit in reversed(list(enumerate(digits))):
        text += f"digit@{n} {{ reg = <{n}>; segments = {cells(*sum(digit, ()))}; }};"
    text += "}; leds { #address-cells = <2>; #size-cells = <0>;"
    for name, (grid, segment) in icons.items():
        function = "" if name.startswith("led") else f'function = "{name}";'
        text += f"led@{grid},{segment} {{ reg = <{grid} {segment}>; {function} }};"
    return text + "};"


def shuffled(grids, order=(3, 1, 2, 6, 4, 5, 0)):
    return [[(grid, segment) for segment in order] for grid in grids]


def across(segments):
    return [[(grid, segment) for grid in range(7)] for segment in segments]


def icons_on(grid):
    names = "alarm usb play pause colon lan wlan".split()
    return {name: (grid, segment) for segment, name in enumerate(names)}


class Tree(NamedTuple):
    compatible: str
    digits: list
    icons: dict
    keys: list = []
    # From a place on the chip to what the tree calls it, where they differ.
    slip: object = None
    bus: str = ""
    bit_order: str = "spi-lsb-first;"


FD628 = '"fdhisi,fd628", "titanmec,tm1628"'
FD650 = '"fdhisi,fd650", "titanmec,tm1650"'
CLOCK = shuffled(range(4)), {"colon": (3, 7)}
BOX = shuffled((4, 3, 2, 1)), icons_on(0)

TREES = {
    "tm1628 five grids": Tree(FD628, *BOX, [(0, 0), (1, 9), (1, 4)]),
    "tm1628 common anodes": Tree('"princeton,pt6964", "titanmec,tm1628"',
                                 across((7, 6, 5, 4)), {"colon": (4, 3), "sd": (6, 9)}),
    "tm1628 shared pins": Tree(FD628, shuffled(range(4), range(7)),
                               {"colon": (0, 11), "usb": (3, 13)}),
    "tm1628 top bit first": Tree(FD628, *BOX, [(0, 1), (1, 8)], bit_order=""),
    "tm1618": Tree('"wxicore,aip1618", "titanmec,tm1618"', shuffled((4, 3, 1, 0)),
                   {"colon": (2, 2)}, [(0, 0), (0, 3), (0, 4)]),
    "tm1620": Tree('"titanmec,tm1620"', CLOCK[0], {"colon": (0, 8), "usb": (1, 9)}),
    "fd620 five grids": Tree('"fdhisi,fd620"', *BOX, [(0, 0), (0, 5), (0, 6)]),
    "fd620 eight segments": Tree('"fdhisi,fd620"', *CLOCK),
    "tm1650": Tree(FD650, *CLOCK, [(0, 0), (3, 6)]),
    "tm1650 from grid 1": Tree(FD650, *CLOCK, slip=lambda g, s: (g + 1, s)),
    "tm1650 wrong fallback": Tree('"fdhisi,fd650", "titanmec,tm1628"', *CLOCK),
    "tm1650 turned": Tree(FD650, *CLOCK, slip=lambda g, s: (s, 6 - g)),
    "fd655": Tree('"fdhisi,fd655"', *BOX, [(1, 2), (3, 6)]),
    "fd6551": Tree('"fdhisi,fd6551"', *BOX),
    "fd6551 turned": Tree('"fdhisi,fd6551"', *BOX, slip=lambda g, s: (s, 7 - g)),
    "fd6551 output only": Tree('"fdhisi,fd6551"', *BOX, bus="""i2c-gpio,delay-us = <2>;
        i2c-gpio,sda-output-only; i2c-gpio,scl-output-only;"""),
    "hbs658": Tree('"winrise,hbs658"', shuffled(range(4)), icons_on(4),
                   [(0, 0), (0, 6), (0, 7)]),
}


def load(apply, name, tree, extra=""):
    chip = name.split()[0]
    slip = tree.slip or (lambda *place: place)
    body = f"compatible = {tree.compatible}; {extra}"
    if tree.keys:
        body += f"poll-interval = <20>; linux,keymap = {cells(*keymap(tree.keys))};"
    children = nodes([[slip(*place) for place in digit] for digit in tree.digits],
                     {name: slip(*place) for name, place in tree.icons.items()})
    if chip in ON_I2C:
        board = ON_I2C[chip](tree.digits, tree.icons)
        return board, apply(I2C + tree.bus, 0x24, body + children, board)
    board = tm1628.ThreeWire(chip, tree.digits, tree.icons, paced=False)
    return board, apply(SPI, 0, body + THREE_WIRE + tree.bit_order + children, board)


@pytest.mark.parametrize("name", TREES)
def test_a_tm16xx_tree_shows_text_and_icons_and_has_keys(guest, apply, name):
    tree = TREES[name]
    board, log = load(apply, name, tree)
    assert ["as OpenVFD does" in line for line in log] == [True] * bool(tree.slip)
    display = Display(guest, board)
    assert display.show("1234") == display.glyphs("1234")
    assert board.lit_lamps(display.show("12:34")) == {"colon"}

    display["message"] = ""
    for icon in tree.icons:
        guest.write(f"{display.path}::{icon}/brightness", 1)
        lit = display.look()
        assert board.lit_lamps(lit) == {icon} and not any(board.masks(lit))
        guest.write(f"{display.path}::{icon}/brightness", 0)

    display["message"] = "8"
    duties = []
    for level in range(int(display["max_brightness"]) + 1):
        display["brightness"] = level
        duties.append(board.duty if display.look() else 0)
    assert duties == sorted(set(duties)) and (duties[0], duties[-1]) == (0, 1)

    if tree.keys:
        with Listener(display) as listener:
            for place in tree.keys:
                tap(display, place)
            assert listener.events() == taps(
                range(KEY_MACRO1, KEY_MACRO1 + len(tree.keys)))


def test_labels_levels_repeats_and_nameless_icons(guest, apply):
    icons = {"led": (0, 7), "led_1": (1, 7), "led_2": (2, 7)}
    tree = Tree('"titanmec,tm1638"', plain_digits(range(8), 7), icons, [(2, 0)])
    board, log = load(apply, "tm1638", tree, """label = "panel"; autorepeat;
        default-brightness = <2>; max-brightness = <4>;""")
    display = Display(guest, board, "panel")
    assert log == []
    assert (display["brightness"], display["max_brightness"]) == ("2", "4")
    for icon in icons:
        guest.write(f"{display.path}:{icon}/brightness", 1)
    assert board.lit_lamps(display.look()) == set(icons)
    with Listener(display) as listener:
        tap(display, (2, 0), milliseconds=400)
        assert (KEY_MACRO1, 2) in listener.events()


def test_icons_and_keys_without_digits(guest, apply):
    board, _ = load(apply, "tm1650", Tree(FD650, [], {"usb": (1, 2)}, [(2, 0), (2, 1)]))
    display = Display(guest, board)
    assert display.show("8") == 0
    guest.write(f"{display.path}::usb/brightness", 1)
    assert board.lit_lamps(display.look()) == {"usb"}
    with Listener(display) as listener:
        hold(display, (2, 0), (2, 1))
        guest.sleep(50)
        assert listener.events() == [(KEY_MACRO1, 1), (KEY_MACRO1 + 1, 1)]


def test_an_icon_may_share_a_segment_s_led(guest, apply):
    board, log = load(apply, "tm1650", Tree(FD650, CLOCK[0], {"usb": (0, 0)}))
    guest.write("/sys/class/leds/display::usb/brightness", 1)
    assert log == [] and board.masks(Display(guest, board).show("")) == [0x40, 0, 0, 0]


def test_our_properties_add_points(guest, apply):
    board = tm1650.Tm1650()
    children = nodes([board.digits[0], *plain_digits((1, 2, 3), 7)], {})
    assert apply(I2C, 0x24, f"compatible = {FD650}; segment-map = <1 7 1 7>;"
                 + children, board) == []
    display = Display(guest, board)
    assert display.show("1.2.34") == display.glyphs("1.2.34")


def test_our_properties_add_segments(guest, apply):
    digits = [[(grid + n // 8, n % 8) for n in range(15)] for grid in (0, 2)]
    board, log = load(apply, "tm1628", Tree(FD628, digits, {}),
                      'cell-type = "14-segment";')
    display = Display(guest, board)
    assert log == [] and display.show("K.W") == display.glyphs("K.W")


WRONG = [
    (nodes(shuffled([7]), {}), "segments: row 7 is out of range (0 to 6)"),
    (nodes(shuffled([0, 0]), {}), "segments: output 3 of row 0 is used twice"),
    (nodes(plain_digits([0], 9), {}), "segments: digit 0 needs 1 to 8 pairs"),
    (nodes(shuffled([0]), {}).replace("reg = <0>", "reg = <1>"), "digits: each needs"),
    (nodes(shuffled([0]), {"usb": (0, 14)}), "leds: output 14 is out of range"),
    (nodes(shuffled([4]), {"usb": (0, 13)}), "the chip has no pin for output 13"),
    (nodes(shuffled([0]), {"usb": (0, 10)}), "no pin for output 10"),
    ('cell-type = "7-segment";', "digit-origins: missing"),
    ("linux,keymap = <0x02000001>;", "linux,keymap: row 2, column 0 is outside"),
    ("linux,keymap = <0x0000ffff>;", "linux,keymap: there is no key code 65535"),
    ("linux,keymap = <1>; poll-interval = <0>;", "poll-interval: 0 is out of range"),
]


@pytest.mark.parametrize("body, message", WRONG, ids=[m for _, m in WRONG])
def test_a_wrong_tree_gets_one_message(guest, apply, body, message):
    line, = apply(SPI, 0, f"compatible = {FD628}; {THREE_WIRE} {body}")
    assert message in line and guest.run("ls /sys/class/leds") == ""


def test_a_holtek_tree_with_seven_segments(guest, apply):
    board = ht16k33.SevenSegments()
    assert apply(I2C1, 0x70, 'compatible = "adafruit,3108", "holtek,ht16k33";',
                 board) == []
    display = Display(guest, board)
    assert display.show("1.2:34.") == display.glyphs("1.234.", colon=True)
    guest.run("echo 5678 | tee /sys/bus/i2c/devices/*-0070/linedisp.*/message")
    assert display.look() == display.glyphs("5678")
    assert guest.run("ls /sys/class/leds").split() == ["display", "display::colon"]


@pytest.mark.parametrize("repeats", [True, False])
def test_a_holtek_tree_with_an_led_and_keys(guest, apply, repeats):
    board = ht16k33.FourteenSegments(0x71)
    apply(I2C1, 0x71, f"""compatible = "adafruit,3130", "holtek,ht16k33";
        default-brightness-level = <5>; debounce-delay-ms = <50>;
        linux,keymap = {cells(*keymap([(6, 1)]))};
        {"" if repeats else "linux,no-autorepeat;"}
        led {{ color = <1>; function = "backlight"; }};""", board)
    display = Display(guest, board, "auxdisplay:red:backlight")
    assert display.show("K.WXZ") == display.glyphs("K.WXZ")
    assert (display["brightness"], board.duty) == ("5", 5 / 16)
    with Listener(display) as listener:
        tap(display, (6, 1), milliseconds=400)
        guest.sleep(60)
        events = listener.events()
        assert [event for event in events if event[1] != 2] == taps([KEY_MACRO1])
        assert ((KEY_MACRO1, 2) in events) == repeats


def test_a_frame_buffer_is_left_alone(guest, apply):
    board = ht16k33.SevenSegments()
    assert apply(I2C1, 0x70, 'compatible = "holtek,ht16k33"; refresh-rate-hz = <20>;',
                 board) == []
    assert "driver" not in guest.run("ls /sys/bus/i2c/devices/*-0070/").split()
    assert board.commands == []
    assert "holtek" not in guest.run("cat /lib/modules/*/modules.alias")
