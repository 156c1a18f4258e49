# SPDX-License-Identifier: GPL-2.0-only
"""The commands for looking at a board: peek, test and wire."""

import re
import shutil
from fnmatch import fnmatch

import pytest

from add_helpers import complaints, on_the_rig
from command_helpers import Running, segdisp
from helpers import on
from rig import kernels, models
from rig.display import Display
from rig.host import ROOT, cached
from rig.models import hc595, kits, m5450
from rig.models.board import each_bit, gather, leds
from rig.overlay import Overlay


@on("tm1637")
def test_peek_seven_segments(display):
    display.show("12:34")
    assert segdisp(display, "peek").splitlines() == [
        "     _     _",
        "  |  _| o  _| |_|",
        "  | |_  o  _|   |",
        "lit: colon"]


@on("klais16-tm1640", "kad08", "max7219-fc16")
def test_peek_other_cells(display):
    display.show("R")
    assert [line[:8].rstrip() for line in segdisp(
        display, "peek").splitlines()][:5] == {
        "14-segment": [" ---", "|   |", " - -", "|  \\", ""],
        "16-segment": [" - -", "|   |", " - -", "|  \\", ""],
        "dot-matrix": ["####....", "#...#...", "#...#...", "####....",
                       "#..#...."]}[display.board.kind]


@on("micro-dot-phat")
def test_peek_tells_a_point_from_a_colon(display):
    display.show("21.5")
    lines = segdisp(display, "peek").splitlines()
    assert [line.find("o") for line in lines[:7]] == [-1] * 6 + [10]
    assert lines[7:] == ["lit: point-3"]


@on("knd08")
def test_test_lights_everything_in_turn(display):
    display.show("BEFORE")
    reply = display.machine.attempt("segdisp test --delay 0.05")
    lit = [lit for _, lit in display.board.pictures(reply.started, reply.ended)
           if lit]
    lamps = [1 << models.board.LAMPS + n for n in range(6)]
    assert [each for each in lit if each != display.glyphs("BEFORE")] == (
        [leds([0xff] * 8)] + [leds([1 << n] * 8) for n in range(8)]
        + [leds([0xff], n) for n in range(8)] + lamps)
    assert reply.text.splitlines()[::4] == [
        "all segments", "segment d", "segment point", "digit 4", "digit 8",
        "LED indicator-4"]
    assert display.look() == display.glyphs("BEFORE")


@on("klais16", "coded-sign", "matrix-sign")
def test_test_on_other_cells(display):
    reply = display.machine.attempt("segdisp test --delay 0.05")
    pictures = {lit for _, lit in display.board.pictures(reply.started,
                                                         reply.ended) if lit}
    assert reply.status == 0
    assert len(pictures) == len(reply.text.splitlines()) > display.board.cells
    assert all("only text" in line for line in display.machine.kernel_log())


@on("tm1637")
def test_test_gives_the_display_back_when_stopped(display):
    colon = f"{display.path}::colon"
    display.machine.run(f"cd {colon}; echo timer >trigger; echo 123 >delay_on")
    display["message"] = "old"
    with Running(display.machine, "test --delay 100"):
        assert display.masks()[0] == 0x7f
    assert display.masks() == display.board.masks(display.glyphs("old"))
    assert display.machine.read(f"{colon}/delay_on") == b"123\n"


class ShuffledKnd(m5450.Knd):
    """Its segments, its digits and its LEDs are not where they are assumed."""

    def light(self, time, lit, row=None, duty=1.0):
        masks = [gather(mask, (3, 0, 6, 1, 7, 2, 5, 4))
                 for mask in self.masks(lit)]
        masks = [masks[n] for n in (7, 6, 5, 4, 2, 3, 0, 1)]
        masks[2] = gather(masks[2], (1, 0, 2, 3, 4, 5, 6, 7))
        lamps = gather(lit >> models.board.LAMPS, (5, 4, 3, 2, 1, 0))
        super().light(time, leds(masks) | lamps << models.board.LAMPS, row)


def owner_answers(display):
    """Plays the owner, who looks at the board and types what is lit."""
    board, machine = display.board, display.machine
    names = {"7-segment": "a b c d e f g point".split(),
             "14-segment": hc595.Alnum4.MASK,
             "dot-matrix": [f"{x},{y}" for y in range(1, 9)
                            for x in range(1, 9)]}[board.kind]
    machine.run("""cd /tmp; mkfifo keys
        (exec 3<>keys; segdisp wire <&3 >wiring 2>prompts; touch done) &""")

    def prompts():
        return machine.read("/tmp/prompts").count(b", output ")

    machine.sleep(500)
    machine.write("/tmp/keys", "1 nonsense")
    machine.sleep(100)
    asked = 1
    while prompts() > asked:
        asked += 1
        led = next(each_bit(display.look()), None)
        if led is None:
            answer = ""
        elif led < models.board.LAMPS:
            answer = f"{led // 64 + 1} {names[led % 64].upper()}"
        elif board.lamps == ("colon",):
            answer = "colon 2"
        else:
            answer = f"led {led - models.board.LAMPS + 1}"
        machine.write("/tmp/keys", answer)
        machine.sleep(40)
        for _ in range(20):
            if prompts() > asked or machine.read("/tmp/wiring"):
                break
            machine.sleep(40)
    machine.run("sleep 0.5; test -e /tmp/done")
    return machine.read("/tmp/wiring").decode()


class LooseColon(hc595.Alnum4):
    def fault(self, time, message):
        """Tracing lights the colon's two dots one at a time."""
        if message != "half a colon":
            super().fault(time, message)

    def light(self, time, lit, row=None, duty=1.0):
        lower_dot = row == 4 and not self.shown[4] & 0x40
        super().light(time, lit | lower_dot << models.board.LAMPS, row)


class MirroredMatrix(models.max7219.Fc16):
    def wire(self, digits):
        return [sum(gather(digits[x], (3, 2, 1, 0, 7, 6, 5, 4)) >> y & 1
                    and 1 << 8 * y + x for x in range(8) for y in range(8))]


@pytest.mark.parametrize("name, include, board, text", [
    ("knd08", "knd", ShuffledKnd, "0.1.2.3.4.5.6.7."),
    ("alnum4", "alnum4", LooseColon, "KXMR"),
    ("max7219-fc16", "max7219-fc16", MirroredMatrix, "LEFT")])
def test_wire_recovers_a_board(boot, tmp_path, name, include, board, text):
    display = boot(name, board=board())
    if name != "alnum4":
        assert display.show(text) != display.glyphs(text)
    wiring = owner_answers(display)

    shipped = (ROOT / f"dts/include/{include}.dtsi").read_text()
    source = tmp_path / "traced.dtso"
    source.write_text((ROOT / f"dts/segdisp-{name}.dtso").read_text().replace(
        f'/include/ "include/{include}.dtsi"',
        shipped[:shipped.index("cell-type")] + wiring))
    mended = boot(name, Overlay.compile(source), board=board())
    assert mended.show(text) == mended.glyphs(text)
    for lamp in mended.board.lamps:
        mended.machine.write(f"{mended.path}::{lamp}/brightness", 1)
        assert mended.board.lit_lamps(mended.look()) == {lamp}
        mended.machine.write(f"{mended.path}::{lamp}/brightness", 0)
    assert wiring.count("<") < 40


class ShuffledKit(kits.FourDigits):
    def light(self, time, lit, row=None, duty=1.0):
        super().light(time, leds(gather(mask, (3, 0, 6, 1, 7, 2, 5, 4))
                                 for mask in self.masks(lit)), row)


def with_dtc():
    def fill(into):
        kernels.archive().unpack(into / "root", *(f"{name}:arm64" for name in (
            "device-tree-compiler", "libc6", "libyaml-0-2", "libfdt1")))
        shutil.rmtree(into / "root/usr/share")
        (into / "root/bin").mkdir()
        (into / "root/bin/dtc").symlink_to("/usr/bin/dtc")

    return cached("with-dtc", fill) / "root"


def page_blocks(language):
    page = (ROOT / "Documentation/adding-a-board.md").read_text()
    return re.findall(rf"```{language}\n(.*?)```", page, re.S)


@pytest.fixture
def kit(boot_machine):
    machine = boot_machine(ShuffledKit(on_while_high=True), extra_root=with_dtc(), reuse=False)
    return Display(machine, machine.boards[0])


def last_prompt(machine):
    return machine.read("/tmp/prompts").decode().splitlines()[-1]


def assert_tracing_mends(display, text):
    """Traces the wiring, and runs the command that wire ends with."""
    machine = display.machine
    owner_answers(display)
    machine.run(last_prompt(machine).removeprefix("sudo "))
    assert display.show(text) == display.glyphs(text)
    assert complaints(machine) == []


def test_adding_a_board_as_its_page_has_it(kit):
    source, = page_blocks("dts")
    first, trace, keep = (block.replace("sudo ", "") for block in page_blocks("sh"))
    display, machine = kit, kit.machine
    machine.write("/tmp/mine.dtso", source)
    machine.run(f"cd /tmp; {first}")
    assert 0 != display.look() != display.glyphs("1234")

    assert trace == "segdisp wire\n"
    owner_answers(display)
    assert fnmatch(last_prompt(machine), f"sudo {keep.strip()}")
    machine.run(f"{keep} [ -f /etc/segdisp/display.dtbo ]")
    assert display.show("1.234") == display.glyphs("1.234")
    assert complaints(machine) == []


def test_wire_offers_a_file_for_a_shipped_board(kit):
    machine = kit.machine
    machine.run("mkdir -p /share/segdisp/dts/include")
    for file in [ROOT / "dts/segdisp-sunfounder-kit.dtso", *ROOT.glob("dts/include/*")]:
        machine.write(f"/share/segdisp/{file.relative_to(ROOT)}", file.read_bytes())
    machine.run(f"segdisp add --try {on_the_rig('sunfounder-kit')}")
    assert kit.show("1.234") != kit.glyphs("1.234")

    assert_tracing_mends(kit, "1.234")


def test_wire_offers_a_file_for_any_source_that_add_took(kit):
    """This one is in UTF-16, has capitals, includes its neighbour, and lies elsewhere."""
    source, = page_blocks("dts")
    cell_type = 'cell-type = "7-segment";'
    machine = kit.machine
    machine.run("mkdir /tmp/own")
    machine.write("/tmp/own/cells.dtsi", cell_type)
    machine.write("/tmp/own/MINE.DTS", source.replace(
        cell_type, '/include/\t"cells.dtsi"').encode("utf-16"))
    machine.run("cd /tmp/own; segdisp add --try MINE.DTS")

    assert_tracing_mends(kit, "1.234")


def test_a_second_tracing_replaces_the_first(kit):
    machine = kit.machine
    machine.write("/tmp/mine.dtso", page_blocks("dts")[0])
    machine.run("segdisp add --try /tmp/mine.dtso")
    slipped = wire(kit, [f"1 {segment}" for segment in "abcdefg."] + ["2 b", "2 b"])
    assert "segment-map" in wiring(slipped)
    machine.run(re.search(r"sudo (.*)", slipped.text)[1])

    assert_tracing_mends(kit, "1.2.3.4.")


def test_wire_says_why_it_offers_no_file(kit):
    source, = page_blocks("dts")
    kit.machine.write("/tmp/mine.dtso", source.replace("display: ", ""))
    kit.machine.run("segdisp add --try /tmp/mine.dtso")
    reply = wire(kit, ["1 a"])
    assert wiring(reply) and 'write "display:" before' in reply.text
    assert "segdisp-traced" not in reply.text

    kit.machine.write("/tmp/mine.dtso", source)
    kit.machine.run("segdisp add --try /tmp/mine.dtso; rm /tmp/mine.dtso")
    reply = wire(kit, ["1 a"])
    assert wiring(reply) and "cannot read /tmp/mine.dtso" in reply.text
    assert "segdisp-traced" not in reply.text
    assert complaints(kit.machine) == []


def wire(display, answers, options=""):
    display.machine.write("/tmp/answers", "\n".join(answers))
    return display.machine.attempt(f"segdisp wire {options} </tmp/answers")


def wiring(reply):
    assert reply.status == 0, reply.text
    return re.search(r"cell-type.*;", reply.text, re.S)[0]


@on("tm1637")
def test_wire_asks_again(display):
    reply = wire(display, [
        "1 a", "1 z", " 1  B ", "1c", "1 g", "back", "1 d", "1 e", "1 f", "1 g",
        "1 DP", "2 c", "2 b", "22 c", "2 c", "back 2", "2 a", "2 c",
        "2 d", "2 e", "2 f", "2 g", "2 ."])
    for complaint in ("Answer like", 'you had answered "1 g"', "no digit 22",
                      '"2 c" was your answer at row 1, output 0', "one: back 2"):
        assert complaint in reply.text
    assert wiring(reply) == ('cell-type = "7-segment";\n'
                             "segment-outputs = <0 1 2 3 4 5 6 7>;\n"
                             "digit-origins = <0 0>, <1 0>;")


@on("tm1637")
def test_wire_believes_an_answer_that_is_repeated(display):
    assert "segment-map = <0 0 0 0>, <0 0 0 1>;" in wiring(
        wire(display, ["1 a", "1 a", "1 a"]))


@on("tm1637")
def test_wire_loses_no_answer(display):
    reply = wire(display, ["1 a", "3 b", "3 c"])
    assert reply.status == 1 and "no segment of digit 2" in reply.text
    resume = re.search(r"--resume \S+", reply.text)[0]
    assert "<0 0>, <0 1>, <0 2>;" in wiring(
        wire(display, ["back 2", "2 b"], resume))

    display.machine.run("mkfifo /tmp/typing")
    with Running(display.machine, "wire <>/tmp/typing") as tracing:
        display.machine.write("/tmp/typing", "1 a")
        display.machine.sleep(100)
    file = tracing["err"].split("--resume ")[1].strip()
    assert display.machine.read(file) == b"0 0 1 a\n"
