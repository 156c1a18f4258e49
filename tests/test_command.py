# SPDX-License-Identifier: GPL-2.0-only
"""scripts/segdisp, in the guest: under busybox, and under Debian's tools."""

import re
import shlex
from functools import partial

import pytest

import helpers
from helpers import WITH_DASH, intervals_ms
from rig import models
from rig.display import Display
from rig.host import ROOT, run
from rig.models import hc595, m5450
from rig.models.board import each_bit, gather, leds
from rig.overlay import Overlay

COMMANDS = ("list show scroll follow clear brightness blink raw hex clock "
            "temp ip countdown peek font test wire doctor").split()

SHELLS = ("6.12", WITH_DASH)
on = partial(helpers.on, kernels=SHELLS)


def segdisp(display, arguments):
    return display.machine.run(f"segdisp {arguments}")


def shows(display, script, text, colon=False):
    display.machine.run(script)
    return display.look() == display.glyphs(text, colon)


def test_help_manual_and_completion_know_every_command():
    usage = run(ROOT / "scripts/segdisp", "--help")
    manual = run("man", "--warnings", "-l", ROOT / "Documentation/segdisp.1")
    offered = run("bash", "-c", """. packaging/segdisp.bash
        COMP_WORDS=(segdisp ""); COMP_CWORD=1; _segdisp
        echo "${COMPREPLY[@]}" """, cwd=ROOT).split()
    assert "warning" not in manual
    for command in COMMANDS:
        assert re.search(rf"^  {command}\b", usage, re.M)
        assert re.search(rf"^ +{command}\b", manual, re.M)
        assert command in offered


@on("kad08")
def test_list_show_clear(display):
    assert segdisp(display, "list") == (
        "display\t8\t14-segment\tsegdisp-m5450\n")
    assert shows(display, "segdisp show 23.5°C OK", "23.5°C OK")
    assert shows(display, "echo PIPE | segdisp -d display show", "PIPE")
    assert shows(display, "segdisp clear", "")


@on("oho-dy1-x5")
@pytest.mark.parametrize("text", ["-n", "%s%n", "$(reboot)", "`reboot`", "*",
                                  "a\\nb\\", "-d", " a  b", "--once", "\\0101"])
def test_text_stays_text(display, text):
    quoted = shlex.quote(text)
    for script in (f"segdisp show {quoted}",
                   f"printf '%s\\n' {quoted} | segdisp show",
                   f"printf '%s\\n' {quoted} | segdisp follow",
                   f"segdisp scroll -- {quoted}"):
        display["message"] = ""
        assert shows(display, "cd /; " + script, text)
        assert display["message"] == text


@on("oho-dy1-x5")
@pytest.mark.parametrize("encoding", [
    "utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be",
    "utf-32"])
def test_files_in_any_encoding(display, encoding):
    display.machine.write("/tmp/text", "café \t\r\n21°C –\r\n".encode(encoding))
    assert shows(display, "segdisp show --file /tmp/text", "cafe 21°C -")
    if encoding != "cp1252":
        display.machine.write("/tmp/text", "a😀b".encode(encoding))
        assert shows(display, "segdisp show </tmp/text", "a?b")


@on("oho-dy1")
def test_long_text_is_one_write(display):
    display.machine.write("/tmp/text", b"0123456789\n" * 363)
    segdisp(display, "show --file /tmp/text")
    assert len(display["message"]) == 11 * 363 - 1


@on("oho-dy1")
@pytest.mark.parametrize("script, status, message", [
    ("segdisp", 2, "Usage"),
    ("segdisp dance", 2, "unknown command"),
    ("segdisp -d nothing show A", 3, "no display is called"),
    ("su nobody -c 'segdisp show A'", 4, "group segdisp"),
    ("segdisp show --file /nothing", 1, "cannot read"),
    ("segdisp show </bin/busybox", 1, "too long"),
    ("head -c 64 /bin/busybox | segdisp show", 1, "not text"),
    ("seq 2000 | segdisp show", 1, "more than the display takes"),
    ("segdisp raw zz", 1, "3 hex masks of 8 bits"),
    ("segdisp hex 4096", 1, "3 digits"),
    ("segdisp hex 1.5", 2, "not a whole number"),
    ("segdisp brightness 17", 2, "highest level is 16"),
    ("segdisp brightness 101%", 2, "100%"),
    ("segdisp countdown 1:x", 2, "not a whole number"),
    ("segdisp temp --once /etc/passwd", 1, "no temperature"),
    ("segdisp ip eth9", 1, "no network interface"),
    ("echo \"'A' a z\" | segdisp font load", 1, "line 1 of the font: no seg"),
    ("echo segdisp-font 2 | segdisp font load", 1, "newer segdisp"),
])
def test_errors(display, script, status, message):
    display.show("Abc")
    reply = display.machine.attempt(script)
    assert reply.status == status and message in reply.text, reply.text
    assert display.look() == display.glyphs("Abc")
    display.machine.kernel_log()


@on("oho-dy1")
def test_scroll_once_and_wait(display):
    reply = display.machine.attempt("segdisp scroll --once --wait --step 99 Jo")
    assert reply.status == 0
    display.settle()
    assert [lit for _, lit in display.board.pictures(
        reply.started, reply.ended + 10**6)] == [
        display.glyphs(text) for text in ("", "  J", " Jo", "Jo", "o", "")]
    assert shows(display, "segdisp show Jo; sleep 1", "Jo")
    segdisp(display, "scroll --bounce 1234")
    assert {lit for _, lit in display.film(500)} == {
        display.glyphs("123"), display.glyphs("234")}


@on("oho-dy1")
def test_follow_shows_each_line_as_it_comes(display):
    reply = display.machine.attempt(
        "(echo 1; sleep 1; echo 2; sleep 1; printf 3) | segdisp follow")
    display.settle()
    pictures = display.board.pictures(reply.started, display.machine.now)[1:]
    assert [lit for _, lit in pictures] == list(map(display.glyphs, "123"))
    assert intervals_ms(pictures) == pytest.approx([1000] * 2, abs=30)


@on("tm1637")
def test_brightness_and_blink(display):
    display.show("8")
    for level, control in (("1%", 0x88), ("50%", 0x8b), ("0", 0x80),
                           ("07", 0x8e)):
        segdisp(display, f"brightness {level}")
        display.settle()
        assert display.board.control == control
    assert segdisp(display, "brightness") == "7\n"

    segdisp(display, "blink 300 100")
    assert sorted(intervals_ms(display.film(1300)[1:4])) == pytest.approx(
        [100, 300], rel=0.15)
    display.settle()
    segdisp(display, "blink off")
    display.settle()
    assert [lit for _, lit in display.film(1000)] == [display.glyphs("8")]
    assert display.board.control == 0x8e


@on("oho-dy1")
def test_raw_and_hex(display):
    segdisp(display, "raw 80 0x01")
    assert display.look() == leds([0x80, 1])
    assert shows(display, "segdisp hex 0171", " AB")
    assert shows(display, "segdisp hex 0x00c0f", "C0F")


@pytest.mark.parametrize("display, text, colon", [
    pytest.param((name, "6.12"), text, colon, id=name,
                 marks=pytest.mark.xdist_group(f"{name}-6.12"))
    for name, text, colon in [
        ("tm1637", "2359", True), ("alnum4", "2359", True),
        ("tm1637-points", "23.59", False), ("tm1637-6", "23.59.30", False),
        ("max7219", "23-59-30", False), ("kad08", "23:59:30", False)]],
    indirect=["display"])
def test_clock_fits_the_display(display, text, colon):
    assert shows(display, "date -s 23:59:30; segdisp clock --once", text,
                 colon)


@on("tm1637")
def test_clock_keeps_running(display):
    assert shows(display, "date -s 13:59:58; timeout 3 segdisp clock --12 || :",
                 "0200", colon=True)


@on("tm1637")
def test_countdown(display):
    reply = display.machine.attempt("segdisp countdown 0:03")
    display.settle()
    pictures = display.board.pictures(reply.started, display.machine.now)[1:]
    assert [lit for _, lit in pictures] == [
        display.glyphs(f"000{n}", colon=True) for n in (3, 2, 1, 0)]
    assert intervals_ms(pictures) == pytest.approx([1000] * 3, abs=60)
    assert shows(display, "timeout 1 segdisp countdown 1:30:30 || :", "0130",
                 colon=True)


@on("tm1637", "tm1637-6")
def test_temp(display):
    for millidegrees, option, four, six in (
            (23460, "", "23°C", " 23.5°C"), (-12500, "", "-13°", "-12.5°C"),
            (40000, "--fahrenheit", "104°", "104.0°F")):
        display.machine.write("/tmp/sensor", millidegrees)
        assert shows(display, f"segdisp temp --once {option} /tmp/sensor",
                     four if display.board.cells == 4 else six)


@on("oho-dy1-x5")
def test_ip(display):
    assert shows(display, "segdisp ip --once", "no IP")
    assert shows(display, """modprobe dummy; ip addr add 192.0.2.17/24 dev dummy0
        segdisp ip --once; rmmod dummy""", "192.0.2.17")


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
        "dot-matrix": [".####...", ".#...#..", ".#...#..", ".####...",
                       ".#..#..."]}[display.board.kind]


@on("oho-dy1", "kad08")
def test_font_dump_and_load(display):
    file = "map_seg7" if display.board.cells == 3 else "map_seg14"
    original = display.machine.read(f"{display.path}/{file}")
    dump = segdisp(display, "font dump")
    assert "\n'L' d e f\n" in dump and dump.startswith("segdisp-font 1 ")

    edited = dump.replace("'L' d e f", "'L' A point # ours")
    display.machine.write(
        "/tmp/font", edited.replace("\n", "\r\n").encode("utf-16"))
    segdisp(display, "font load /tmp/font")
    assert display.show("L") == display.glyphs(" .") | 1

    display.machine.write("/tmp/font", dump)
    segdisp(display, "font load </tmp/font")
    assert display.machine.read(f"{display.path}/{file}") == original


@on("knd08")
def test_test_lights_everything_in_turn(display):
    display.show("BEFORE")
    reply = display.machine.attempt("segdisp test --delay 0.05")
    lit = [lit for _, lit in display.board.pictures(reply.started, reply.ended)
           if lit]
    lamps = [1 << models.board.LAMPS + n for n in range(6)]
    assert lit[1:24] == ([leds([0xff] * 8)]
                         + [leds([1 << n] * 8) for n in range(8)]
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
    machine.run("test -e /tmp/done")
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
@pytest.mark.parametrize("kernel", SHELLS)
def test_wire_recovers_a_board(boot, tmp_path, kernel, name, include, board, text):
    display = boot(name, board=board(), kernel=kernel)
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


def diagnosis(machine, command="segdisp doctor"):
    reply = machine.attempt(command)
    machine.kernel_log()
    assert reply.status == 1, reply.text
    return reply.text


def test_doctor_no_overlay(boot_machine):
    machine = boot_machine()
    assert "No overlay" in diagnosis(machine)
    assert machine.attempt("segdisp list").status == 3


@pytest.mark.parametrize("kernel", SHELLS)
def test_doctor_modules_and_permission(boot_machine, kernel):
    machine = boot_machine(overlays=[Overlay("kad08")], kernel=kernel,
                           arguments=["RIG_COLDPLUG=0"])
    assert "segdisp-m5450 is not loaded" in diagnosis(machine)
    machine.run("cd /lib/modules; mv * 6.0.0-old")
    assert "another kernel: 6.0.0-old" in diagnosis(machine)
    machine.run("mv /lib/modules/6.0.0-old /tmp")
    assert "not installed" in diagnosis(machine)
    machine.run("mv /tmp/6.0.0-old /lib/modules/$(uname -r); coldplug")
    assert "in order" in machine.run("segdisp doctor")
    assert "no permission" in diagnosis(machine,
                                        "su nobody -c 'segdisp doctor'")
    machine.run("segdisp brightness 0")
    assert "brightness of display is 0" in diagnosis(machine)


def test_doctor_busy_line_and_wrong_overlay(boot_machine):
    machine = boot_machine(arguments=["RIG_COLDPLUG=0"], overlays=[
        Overlay("kad08"), Overlay("max7219", label="display-2"),
        Overlay("bare4", rotation=90)])
    machine.run("coldplug")
    text = diagnosis(machine)
    assert "A line is busy" in text and "-gpios: the line is in use" in text
    assert "refused the overlay" in text and "rotation: must be" in text


def test_doctor_console_on_the_uart(boot):
    display = boot("klais16", pl011=True, arguments=["console=ttyAMA0"])
    assert "held by the console ttyAMA0" in diagnosis(display.machine)


def test_two_displays_side_by_side(boot_machine):
    pins = {"data_pin": 2, "clock_pin": 3, "latch_pin": 4}
    boards = hc595.OhoDy1(3), hc595.OhoDy1(1, data=2, clock=3, latch=4)
    machine = boot_machine(*boards, overlays=[
        Overlay("oho-dy1", modules=3),
        Overlay("oho-dy1", label="display-2", **pins)])
    assert machine.attempt("segdisp show 1").status == 3
    machine.run("segdisp -d display show 123456789; "
                "segdisp -d display-2 show Abc")
    for board, text in zip(boards, ("123456789", "Abc")):
        display = Display(machine, board)
        assert display.look() == display.glyphs(text)


@pytest.mark.parametrize("layout", [
    "cp -r $0/scripts copy; ln -s copy/segdisp run",
    "ln -s $0/scripts/segdisp link; ln -s link run",
    "mkdir -p 'a b/bin' 'a b/share/segdisp'; cp $0/scripts/segdisp 'a b/bin'; "
    "cp -r $0/scripts/lib 'a b/share/segdisp'; ln -s 'a b/bin/segdisp' run"])
def test_finds_its_parts(tmp_path, layout):
    run("sh", "-ec", layout, ROOT, cwd=tmp_path)
    assert "Usage" in run("./run", "--help", cwd=tmp_path)
    assert "Usage" in run("sh", "run", "--help", cwd=tmp_path)
