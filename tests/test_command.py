# SPDX-License-Identifier: GPL-2.0-only
"""The command line, and the commands that show what they are given."""

import re
import shlex

import pytest

from command_helpers import Running, seen, segdisp, shows
from helpers import intervals_ms, on
from rig import build
from rig.display import Display
from rig.host import ROOT, run
from rig.models import hc595
from rig.models.board import leds
from rig.overlay import Overlay

COMMANDS = ("list show alert scroll follow clear brightness blink raw hex clock "
            "temp ip keys countdown peek font test wire doctor bar cycle boards pins add "
            "remove").split()


def completions(*words):
    return run("bash", "-c", """. packaging/segdisp.bash; PATH=$0:$PATH
        COMP_WORDS=(segdisp "$@"); COMP_CWORD=$#; _segdisp
        echo "${COMPREPLY[@]}" """, build.host_command().parent, *words, cwd=ROOT).split()


@pytest.mark.parametrize("command", COMMANDS)
def test_help_manual_and_completion_know_every_command(command):
    usage = run(build.host_command(), "--help")
    manual = run("man", "--warnings", "-l", ROOT / "Documentation/segdisp.1")
    assert "warning" not in manual
    assert re.search(rf"^ +{command}\b", manual, re.M)
    assert command in completions("")

    table = (ROOT / "tools/segdisp/main.c").read_text()
    row = re.search(rf'{{ "{command}",[^}}]*', table)[0]
    options = {"--" + option for option in re.findall(r'"([\w-]+)=?"', row)[1:]}
    line = "".join(re.findall(rf"^  {command}\b.*", usage, re.M))
    assert set(completions("-d", "x", command, "--")) == options
    assert all(option in manual for option in options)
    assert all(option in line for option in options - {"--file"})


def test_version_is_the_package_s():
    version = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    for words in (["--version"], ["show", "--version"]):
        assert run(build.host_command(), *words) == f"segdisp {version}\n"


def test_the_launcher_builds_the_command_when_it_must(tmp_path):
    checkout = tmp_path / "a b"
    build.mirror([*build.command_sources(), ROOT / "scripts/segdisp"], checkout)
    (tmp_path / "link").symlink_to(checkout / "scripts/segdisp")

    def launch():
        return run("env", "CFLAGS=-O0", "./link", "--help", cwd=tmp_path)

    first = launch()
    assert first.startswith("segdisp: building") and "Usage" in first
    assert launch().startswith("Usage")
    main = checkout / "tools/segdisp/main.c"
    main.write_text(main.read_text().replace("Usage", "Changed"))
    assert "Changed" in launch()


@on("kad08")
def test_list_show_clear(display):
    assert segdisp(display, "list") == (
        "display\t8\t14-segment\tsegdisp-m5450\n")
    assert shows(display, "segdisp show 23.5°C OK", "23.5°C OK")
    assert shows(display, "echo PIPE | segdisp -d display show", "PIPE")
    assert shows(display, "segdisp clear", "")


@on("oho-dy1-x5")
@pytest.mark.parametrize("text", ["-n", "%s%n", "$(reboot)", "`reboot`", "*",
                                  "a\\nb\\", "-d", " a  b", "--once", "\\0101",
                                  "-5", "--", "-f", "a -- b", "--x=1", "-d x"])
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
def test_options_parse_as_in_other_tools(display):
    assert "no option --setp" in segdisp(display, "scroll --setp 100 HI")
    assert display["message"] == "--setp 100 HI"
    assert segdisp(display, "show -- --setp") == segdisp(display, "show -5") == ""

    display.machine.write("/tmp/x", "FILE")
    for arguments, text in (
            ("show --file=/tmp/x", "FILE"), ("show -f /tmp/x", "FILE"),
            ("show a -d display b", "a b"), ("show ls -d x", "ls -d x"),
            ("-ddisplay show c --display=display", "c"),
            ("show -- --file=x", "--file=x"), ("show a -- --help", "a --help"),
            ("scroll --step=100 hello", "hello")):
        segdisp(display, arguments)
        assert display["message"] == text
    assert display["scroll_step_ms"] == "100"

    start = display.machine.now
    segdisp(display, "scroll HI --wait")
    assert display.glyphs("HI") in seen(display, start)
    assert display.look() == 0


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
    ("segdisp show $(printf %05000d 1)", 1, "4000 bytes"),
    ("seq 2000 | segdisp show", 1, "more than the display takes"),
    (r"printf '\377\376A\0\n\0' | segdisp follow", 1, "is UTF-16"),
    ("segdisp raw zz", 1, "3 hex masks of 8 bits"),
    ("segdisp hex 4096", 1, "3 digits"),
    ("segdisp hex 1.5", 2, "not a whole number"),
    ("segdisp brightness 17", 2, "highest level is 16"),
    ("segdisp brightness 101%", 2, "100%"),
    ("segdisp countdown 1:x", 2, "not a time such as"),
    ("segdisp countdown 1:75", 2, "go up to 59"),
    ("segdisp blink 0", 2, "cannot take no time"),
    ("segdisp blink on", 2, "times in milliseconds"),
    ("segdisp raw 1 2 3 4", 1, "display's 3 cells"),
    ("echo STARTFONT 2.1 | segdisp font load", 1, "for dot matrices"),
    ("echo \"'°' a\" | segdisp font load", 1, "degree sign is fixed"),
    ("segdisp temp --once /etc/passwd", 1, "no temperature"),
    ("segdisp temp --once nothing", 1, "nothing found; see /sys/class/hwmon"),
    ("segdisp clock --fast", 2, "unknown option: --fast"),
    ("segdisp clock --12=1", 2, "takes no value"),
    ("segdisp clock --blink --format=%H", 2, "--format goes with none"),
    ("segdisp scroll A --step", 2, "--step needs a value"),
    ("segdisp scroll --step=fast A", 2, "not a whole number"),
    ("segdisp show A --file /etc/passwd", 2, "both a file and text"),
    ("segdisp keys", 1, "has no keys"),
    ("segdisp ip --once eth9", 1, "no network interface"),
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
def test_follow_shows_each_line_as_it_comes(display):
    reply = display.machine.attempt(
        "(echo 1; sleep 1; echo 2; sleep 1; printf 3) | segdisp follow")
    display.settle()
    pictures = display.board.pictures(reply.started, display.machine.now)[1:]
    assert [lit for _, lit in pictures] == list(map(display.glyphs, "123"))
    assert intervals_ms(pictures) == pytest.approx([1000] * 2, abs=30)


@on("oho-dy1")
@pytest.mark.parametrize("pieces, texts", [
    ([r"10\r", r"20\r"], ["10", "20"]),
    ([r"\r10", r"\r20"], ["10", "20"]),
    ([r"1\r", r"\n", r"\r\n", r"2", r"3\n"], ["1", "1", "", "", "23"]),
    ([r"ab    \n", r"1\n2\n", r"\n"], ["ab", "2", ""]),
    ([r"0+0 records in\n", r"1\n"], [None, "1"])])
def test_follow_takes_any_line_end(display, pieces, texts):
    script = "".join(f"printf '{piece}'; sleep 0.4; " for piece in pieces)
    display.machine.run(f"({script}) | segdisp follow &")
    for text in texts:
        display.machine.sleep(200)
        assert text is None or display.look() == display.glyphs(text)
        display.machine.sleep(150)
    display.machine.sleep(400)


@on("oho-dy1")
def test_follow_outlives_a_line_that_is_too_long(display):
    reply = display.machine.attempt(
        "(seq 3000 | tr -d '\\n'; echo; echo 1) | segdisp follow")
    assert reply.status == 1 and "more than the display takes" in reply.text
    assert display.look() == display.glyphs("1")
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
    segdisp(display, "scroll --bounce --step 99 1234")
    assert {lit for _, lit in display.film(500)} == {
        display.glyphs("123"), display.glyphs("234")}


@on("oho-dy1")
@pytest.mark.parametrize("script", [
    "segdisp scroll --wait --step 20 HI",
    "segdisp scroll --once --step 20 HI; sleep 0.5",
    "segdisp scroll --once --step 900 HI",
    "segdisp scroll --once --step 900 A; segdisp scroll --once --step 800 B",
    "timeout 1 segdisp scroll --wait --step 900 HI || :"])
def test_scroll_leaves_no_mode_behind(display, script):
    display["scroll_mode"] = "bounce"
    display.machine.run(f"{script}; echo 42 >{display.path}/message; sleep 0.2")
    assert {lit for _, lit in display.film(6000)} == {display.glyphs("42")}
    assert (display["scroll_mode"], display["scroll_step_ms"]) == ("bounce", "500")


@on("oho-dy1")
def test_scroll_rewinds_and_pauses(display):
    segdisp(display, "scroll --rewind --step 100 --pause 400 12345")
    pictures = display.film(1400)
    assert [lit for _, lit in pictures[:4]] == [
        display.glyphs(text) for text in ("123", "234", "345", "123")]
    assert intervals_ms(pictures[1:4]) == pytest.approx([100, 500], abs=20)


@on("oho-dy1")
def test_alert(display):
    display.show("old")
    reply = display.machine.attempt("segdisp alert Err --wait")
    assert reply.ended - reply.started == pytest.approx(3.1e9, abs=0.15e9)
    assert seen(display, reply.started) == [display.glyphs("Err"),
                                            display.glyphs("old")]
    with Running(display.machine, "alert --wait one") as first:
        assert shows(display, "segdisp alert 2; segdisp show 3; sleep 0.2", "2")
        assert first.status == 0
    assert shows(display, "segdisp alert ''", "3")
    assert shows(display, "segdisp alert 4; segdisp clear", "")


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


@on("tm1637")
def test_the_dark_phase_of_a_blink_keeps_the_level(display):
    dark = "segdisp brightness 2; segdisp blink 100 5000; sleep 0.5"
    display.machine.run(f"{dark}; segdisp blink off")
    assert display.show("8") and display.board.control == 0x89

    display.machine.run(f"{dark}; segdisp test --delay 0")
    assert "[timer]" in display["trigger"]
    assert (display["delay_on"], display["delay_off"]) == ("100", "5000")
    segdisp(display, "blink off")
    assert display.show("8") and display.board.control == 0x89

    assert shows(display, f"""segdisp blink; echo none >{display.path}/trigger
        segdisp blink off""", "8")


@on("oho-dy1")
def test_raw_and_hex(display):
    segdisp(display, "raw 80 0x01")
    assert display.look() == leds([0x80, 1])
    assert shows(display, "segdisp hex 0171", " AB")
    assert shows(display, "segdisp hex 0x00c0f", "C0F")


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
