# SPDX-License-Identifier: GPL-2.0-only
"""What each release offered still works, and what was stored for it too.

The lists of what it offered are read from that release's own files. The second
release's command has test_command_released.py.
"""

import re
import string

import pytest

from conftest import assert_clean, base_setup, finish
from rig import models, release
from rig.display import Display
from rig.host import ROOT
from rig.machine import Machine
from rig.models import hc595, m5450, max7219, tm16xx, tm1628
from rig.models.board import leds
from rig.overlay import Overlay

pytestmark = pytest.mark.xdist_group("promises")

PULL_UP = 16

# A line of the command, and what the TM1637 clock module shows after it.
COMMAND_LINES = [
    ("show LEFT", "LEFT"), ("clear", ""), ("show --file /tmp/text", "FULL"),
    ("scroll --bounce --step 300 LEAP", "LEAP"), ("follow </tmp/text", "FULL"),
    ("scroll --once --wait --step 20 LEFT", ""), ("raw 38 71", "LF"),
    ("hex 255", "  FF"), ("clock --once", "21:43"), ("countdown 1", "00:00"),
    ("temp --once /tmp/sensor", "23°C"), ("ip --once lo", None),
    ("temp --once --fahrenheit /tmp/sensor", "73°F"), ("clock --once --12", None),
    ("show CAPE", "CAPE"), ("brightness 0", ""), ("brightness 100%", "CAPE"),
    ("blink 300 100", None), ("blink off", "CAPE"), ("test --delay 0.01", "CAPE"),
    ("list", "CAPE"), ("peek", "CAPE"), ("font dump", "CAPE"), ("doctor", "CAPE"),
    ("wire --help", "CAPE"), ("help", "CAPE"), ("-h", "CAPE")]


def released(path, commit=release.FIRST):
    return (release.tree(commit) / path).read_text()


def stored(name, commit=release.FIRST, **parameters):
    return Overlay(release.tree(commit) / f"dts/segdisp-{name}.dtbo", **parameters)


def wiring(overlay):
    """The display's nodes, less the ways of saying the same, and two additions."""
    display = overlay.display
    display.set("phandle", None)
    display.set("cells-touch", None)
    inverted = "segment-gpios" in display.properties and (
        display.properties.pop("outputs-active-low", None) is not None)
    for key in [key for key in display.properties if key.endswith("-gpios")]:
        cells = display.cells(key)
        cells[2::3] = [flags & ~PULL_UP ^ (inverted and key == "segment-gpios")
                       for flags in cells[2::3]]
        display.set(key, cells)
    return display.properties, display.children


def test_overlays_keep_their_names_pins_and_parameters():
    names = stored_names(release.FIRST)
    assert len(names) == 33
    for name in names:
        for given in [{}, *({key: 1} for key in stored(name).parameters)]:
            assert wiring(Overlay(name, **given)) == wiring(stored(name, **given)), (
                name, given)


def stored_names(commit):
    return sorted(path.stem.removeprefix("segdisp-")
                  for path in release.tree(commit).glob("dts/*.dtso"))


def test_the_second_release_s_overlays_keep_their_pins_and_parameters():
    def lines(overlay):
        return sorted(overlay.lines().values())

    names = stored_names(release.SECOND)
    assert len(names) == 39
    for name in names:
        parameters = stored(name, release.SECOND).parameters
        assert set(parameters) <= set(Overlay(name).parameters), name
        pins = [key for key in parameters if key.endswith("_pin")]
        for given in [{}, *({key: 40} for key in pins)]:
            assert lines(Overlay(name, **given)) == lines(
                stored(name, release.SECOND, **given)), (name, given)


@pytest.mark.parametrize("name", ["tm1638", "tm1650", "ht16k33-7seg", "tm1637-chain",
                                  "kad08-spi", "max7219-fc16", "klais16", "bare4"])
def test_the_second_release_s_overlays_light_their_boards(boot, name):
    # Then it was on spi-gpio, which cannot be paced.
    board = tm1628.LedAndKey(paced=False) if name == "tm1638" else None
    display = boot(name, stored(name, release.SECOND), board=board)
    assert display.show("LEFT") == display.glyphs("LEFT")
    abi = released("Documentation/ABI/testing/sysfs-class-led-driver-segdisp", release.SECOND)
    files = set(re.findall(r"^What:\s+/sys/class/leds/<display>/([\w/]+)$", abi, re.M))
    if name == "max7219-fc16":
        found = display.machine.run(f"cd {display.path}; ls -d * geometry/*").split()
        assert files - set(found) == {"map_seg7", "map_seg14", "geometry/characters"}


def test_an_added_display_s_settings_of_format_1(boot_machine):
    board = tm16xx.Tm1637(colon=True)
    machine = boot_machine(board, arguments=models.rig_arguments(board))
    machine.run("mkdir /etc/segdisp")
    machine.write("/etc/segdisp/hall.conf", """\
# A board and its parameters, as "segdisp add" takes them.
tm1637
data_pin=rig:17
clock_pin=rig:27
label=hall
brightness=2""")
    machine.run("segdisp add --saved")
    display = Display(machine, board, "hall")
    assert (display.show("LEFT"), display["brightness"]) == (display.glyphs("LEFT"), "2")
    machine.run("segdisp remove; rmdir /etc/segdisp")
    machine.kernel_log()


@pytest.mark.parametrize("commit", [release.FIRST, release.SECOND], ids=["first", "second"])
def test_properties_and_compatibles_are_still_admitted_and_read(commit):
    def text(root, pattern):
        return "".join(path.read_text() for path in root.rglob(pattern)
                       if "tests" not in path.relative_to(root).parts)

    tree = release.tree(commit)
    then, now = (set(re.findall(r'"([a-z][\w,-]+)"', text(root / "drivers", "*.[ch]")))
                 for root in (tree, ROOT))
    for binding in tree.glob("Documentation/devicetree/**/*.yaml"):
        old, new = (set(re.findall(r"(?:^ +|- |const: )([a-z]+[,-][\w,-]+)(?::|$)",
                                   (root / binding.relative_to(tree)).read_text(), re.M))
                    for root in (tree, ROOT))
        assert old & then and old <= new and old & then <= now, binding.name


@pytest.fixture(scope="module")
def guest():
    """Stored overlays on today's modules, with the stored command beside today's."""
    boards = {"clock": tm16xx.Tm1637(colon=True), "letters": m5450.Kad(spi=True)}
    machine = Machine(base_setup(
        overlays=[stored("tm1637", label="display-clock"),
                  stored("kad08-spi", label="display-letters")],
        arguments=[*models.rig_arguments(boards["clock"]),
                   "segdisp.boot_message=PULL"]), *boards.values())
    machine.write("/bin/released", released("scripts/segdisp").encode())
    displays = [Display(machine, board, f"display-{name}")
                for name, board in boards.items()]
    for display in displays:
        assert display.look() == display.glyphs("PULL")
    displays[1]["message"] = ""
    yield displays
    finish(machine)


def test_sysfs_files_take_what_they_gave(guest):
    clock, letters = guest
    abi = released("Documentation/ABI/testing/sysfs-class-led-driver-segdisp")
    files = re.findall(r"^What:\s+/sys/class/leds/<display>(\S+)", abi, re.M)
    assert len(files) == 21
    for file in files:
        path = (letters if "14" in file else clock).path + file
        value = clock.machine.read(path.replace("<indicator>", "colon"))
        assert value
        if file[1:] in ("message", "scroll_step_ms", "scroll_mode", "align", "segments",
                        "pixels", "map_seg7", "map_seg14"):
            clock.machine.write(path, value)
            assert clock.machine.read(path) == value
    for file, words in (("align", "right center left"),
                        ("scroll_mode", "bounce once loop")):
        for word in words.split():
            clock[file] = word
            assert word in clock[file]
    assert_clean(clock.machine)


@pytest.mark.parametrize("command", ["released", "segdisp"])
def test_commands_and_flags(guest, command):
    clock, _ = guest
    machine = clock.machine
    tried = " ".join(line for line, _ in COMMAND_LINES).split()
    assert set(re.findall(r"^command_(\w+)", released("scripts/segdisp"), re.M)
               + re.findall(r"^\t+(--\w+)[ )]", released("scripts/segdisp"), re.M)
               ) <= set(tried)

    machine.write("/tmp/text", "FULL")
    machine.write("/tmp/sensor", 23000)
    for line, text in COMMAND_LINES:
        machine.run(f"date -s 21:43:00; {command} --display display-clock {line}")
        if text is not None:
            expected = clock.glyphs(text.replace(":", ""), colon=":" in text)
            assert clock.look() == expected, line
    assert_clean(machine)


def test_stored_font_files(guest):
    for display in guest:
        machine, name = display.machine, display.path.split("/")[-1]
        dump = machine.run(f"released -d {name} font dump")
        for font, mask in ((dump.replace("'L' d e f", "'L' a # ours"), 1),
                           (dump, display.glyphs("L"))):
            machine.write("/tmp/font", font)
            machine.run(f"segdisp -d {name} font load /tmp/font")
            assert display.show("L") == mask
        display["message"] = ""


@pytest.mark.parametrize("name, board", [("max7219-fc16", max7219.Fc16),
                                         ("matrix-sign-spi",
                                          lambda: hc595.MatrixSign(spi=True))])
def test_stored_matrices_keep_a_character_to_a_cell(boot, name, board):
    table = re.findall(r"^\t\{ (0x.*) \}",
                       released("drivers/auxdisplay/segdisp/font-dots.c"), re.M)
    display = boot(name, stored(name), board=board())
    columns, cells = display.board.dots[0], display.board.cells

    def mask(character):
        return sum(int(row, 16) << y * columns + (columns - 5) // 2
                   for y, row in enumerate(table[ord(character) - 32].split(",")))

    text = string.digits + string.ascii_uppercase + "1:2. -"
    for start in range(0, len(text), cells):
        part = text[start:start + cells]
        assert display.show(part) == leds(map(mask, part)), part
