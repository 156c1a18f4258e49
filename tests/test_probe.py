# SPDX-License-Identifier: GPL-2.0-only
"""Overlays at run time, right and wrong, on the kernel with the sanitizers."""

from random import Random

import pytest

from conftest import assert_clean, base_setup, finish, without_slowness
from rig import fdt, models
from rig.display import Display
from rig.machine import Machine
from rig.overlay import Overlay

pytestmark = [pytest.mark.extended, pytest.mark.xdist_group("probe")]


@pytest.fixture(scope="module")
def guest():
    machine = Machine(base_setup(kernel="debug"))
    machine.run("for chip in hc595 klais m5450 max7219 parallel tm16xx; do "
                "modprobe segdisp-$chip; done")
    machine.set_rig(acknowledge=1)
    yield machine
    finish(machine)


@pytest.fixture
def machine(guest):
    guest.kernel_log()
    yield guest
    guest.write("/proc/overlay", "")
    guest.boards.clear()
    guest.records.clear()


def apply(machine, overlay):
    """Returns what the drivers logged."""
    machine.write("/proc/overlay", overlay.runtime_blob())
    # A serial port's devices are probed a moment later.
    machine.sleep(20)
    log = without_slowness(machine, machine.kernel_log())
    assert not any("BUG" in line or "Call trace" in line for line in log), log
    return [line for line in log if line.startswith("segdisp")
            and "failed with error" not in line]


def bound(machine):
    return bool(machine.run("ls /sys/class/leds"))


@pytest.mark.parametrize("name", ["alnum4", "oho-dy1", "kad08", "max7219",
                                  "tm1637", "coded-sign"])
def test_apply_and_remove_while_scrolling(machine, name):
    display = Display(machine, models.board_for(name))
    machine.boards.append(display.board)
    assert apply(machine, Overlay(name)) == []
    display.settle()
    assert display.show("LEF") == display.glyphs("LEF")
    display["scroll_step_ms"] = 10
    assert display.show("LEFT" * 9)

    machine.write("/proc/overlay", "")
    assert display.look() == 0
    assert not bound(machine)
    assert_clean(machine)


def lamp(name, **properties):
    overlay = Overlay(name)
    for key, value in properties.items():
        overlay.display.find("led-0").set(key.replace("_", "-"), value)
    return overlay


def edit(name, **properties):
    return lambda: Overlay(name).set(**properties)


def rewire(name, *arguments):
    return lambda: Overlay(name).set_lines(*arguments)


WRONG = [
    (rewire("alnum4", "data-gpios"), "data-gpios: missing"),
    (rewire("oho-dy1", "latch-gpios"), "latch-gpios: missing"),
    (rewire("max7219", "load-gpios"), "load-gpios: missing"),
    (rewire("kad08", "clock-gpios", 17), "data-gpios: the line is in use"),
    (rewire("alnum4", "digit-gpios", 5, 5), "digit-gpios: the line is in use"),
    (rewire("bare4", "segment-gpios"), "segment-gpios: missing"),
    (rewire("coded-sign-4017", "counter-reset-gpios"), "counter-reset-gpios"),
    (edit("coded-sign-4017", counter_steps=None), "counter-steps: missing"),
    (edit("coded-sign", counter_steps=7), "counter-steps: the rows are"),
    (edit("oho-dy1", segment_outputs=[0, 1, 99]),
     "segment-outputs: output 115 is out of range (0 to 23)"),
    (edit("knd08", select_outputs=[0, 18, 19, 20]),
     "select-outputs: output 0 is out of range (1 to 23)"),
    (edit("oho-dy1", segment_outputs=[0, 1, 1]), "17 of row 0 is used twice"),
    (edit("knd08", digit_origins=[0, 10]), "output 17 of row 0 is used twice"),
    (edit("alnum4", segment_map=[0, 10, 0, 0]), "segment-map: output 0 of"),
    (edit("alnum4", segment_map=[4, 10, 4, 0]), "segment-map: there is no"),
    (edit("alnum4", digit_origins=[9, 0], segment_map=None), "row 9 is out"),
    (edit("oho-dy1", digit_origins=[0, -2]), "is out of range"),
    (edit("oho-dy1", digit_origins=None), "digit-origins: missing"),
    (edit("oho-dy1", digit_origins=[0]), "digit-origins: must be a list"),
    (edit("oho-dy1", digit_origins=[0] * 258), "digit-origins: too many"),
    (edit("hc595-8", chain_length=17), "chain-length: too many"),
    (edit("max7219", chain_length=65), "chain-length: 65 is out of range"),
    (edit("oho-dy1", chain_length=0), "chain-length: 0 is out of range"),
    (edit("oho-dy1", chain_length="three"), "chain-length: must be one"),
    (edit("oho-dy1", registers_number=None), "registers-number: missing"),
    (edit("oho-dy1", segment_outputs=None), "segment-outputs: no segment"),
    (edit("oho-dy1", segment_outputs=range(9)), "has only 8 segments"),
    (edit("oho-dy1", cell_type="9-segment"), "cell-type: must be"),
    (edit("oho-dy1", rotation=90), "rotation: must be 0 or 180"),
    (edit("oho-dy1", cell_rotation=90), "cell-rotation: these cells cannot"),
    (edit("oho-dy1", cell_rotation=[0, 0]), "cell-rotation: needs one angle"),
    (edit("oho-dy1", row_period_us=1), "row-period-us: 1 is out of range"),
    (edit("oho-dy1", label=""), "label: must be"),
    (edit("kad08", clock_frequency=500001), "clock-frequency: 500001 is out"),
    (edit("alnum4", select_outputs=15), "select-outputs: the rows are"),
    (edit("matrix-sign", select_outputs=range(33)), "33 rows are too many"),
    (edit("matrix-sign", dot_columns=[0, 0]), "dot-columns: needs at least"),
    (edit("matrix-sign", dot_rows=[0] * 22), "dot-rows: needs at least"),
    (edit("coded-sign", glyph_codes=[1]), "glyph-codes: needs one code"),
    (edit("coded-sign", glyph_codes=[32] * 17), "glyph-codes: 0x20 is wider"),
    (edit("coded-sign", glyph_characters="A" * 17), "glyph-characters: must"),
    (edit("coded-sign", segment_outputs=None), "segment-outputs: a code"),
    (edit("tm1637", transition_delay_us=0), "transition-delay-us: 0 is out"),
    (edit("klais16", current_speed=1234), "current-speed: the modules have"),
    (edit("klais16", rotation=180), "rotation: this chip shows only"),
    (edit("klais16", upside_down_digit=2, current_speed=9600),
     "upside-down-digit: this chip"),
    (edit("oho-dy1", upside_down_digit=4), "upside-down-digit: 4 is out of range"),
    (edit("oho-dy1", default_brightness=True), "default-brightness: must be one"),
    (lambda: lamp("alnum4", led_outputs=None), "led-outputs: missing"),
    (lambda: lamp("alnum4", led_outputs=[0, 0]), "led-outputs: output 0 of"),
    (lambda: lamp("alnum4", colon_position=5), "colon-position: must be"),
]


@pytest.mark.parametrize("make, message", WRONG, ids=[m for _, m in WRONG])
def test_a_wrong_overlay_gets_one_message(machine, make, message):
    line, = apply(machine, make())
    assert message in line
    assert not bound(machine)


def mutate(overlay, random):
    node = random.choice([n for n in overlay.display.walk() if n.properties])
    name = random.choice([
        name for name in node.properties
        if not name.endswith(("gpios", "phandle", "compatible"))])
    data = node.properties[name]
    cells = node.cells(name) if data and len(data) % 4 == 0 else [0]
    cells[random.randrange(len(cells))] = random.choice(
        [0, 1, 2, 7, 8, 33, 128, 1024, 2**31, -1, random.getrandbits(32)])
    node.set(name, random.choice([None, True, cells, cells, cells, cells[:-1],
                                  cells * 3, random.randbytes(5)]))


def test_seeded_malformed_overlays(machine):
    random, refusals = Random(7), 0
    for _ in range(150):
        overlay = Overlay(random.choice(["alnum4", "oho-dy1-x5", "knd08",
                                         "matrix-sign", "max7219-fc16",
                                         "coded-sign-4017", "klais16-tm1640"]))
        mutate(overlay, random)
        lines = apply(machine, overlay)
        if bound(machine):
            machine.run("""cd /sys/class/leds/*/geometry/..
                echo 8.8:8.8 >message; cat segments geometry/*""")
        else:
            assert len(lines) == 1, (lines, overlay.display)
            refusals += 1
        machine.write("/proc/overlay", "")
        machine.records.clear()
    assert 50 < refusals < 140


def test_a_supply_is_on_while_the_display_is(machine):
    overlay = Overlay("max7219")
    overlay.root.find("__overlay__").children.insert(0, fdt.Node("regulator"))
    supply = overlay.root.find("regulator")
    for name, value in (("compatible", "regulator-fixed"), ("phandle", 9),
                        ("regulator-name", "display-5v")):
        supply.set(name, value)
    fixups = overlay.root.find("__local_fixups__")
    fixups.children.append(fdt.Node("fragment@0", {}, [fdt.Node(
        "__overlay__", {}, [fdt.Node(overlay.display.name,
                                     {"vcc-supply": bytes(4)})])]))

    assert apply(machine, overlay.set(vcc_supply=9)) == []
    users = "cat /sys/devices/platform/regulator/regulator/*/num_users"
    while_bound = int(machine.run(users))
    machine.run("echo display-max7219 "
                ">/sys/bus/platform/drivers/segdisp-max7219/unbind")
    assert int(machine.run(users)) == while_bound - 1
