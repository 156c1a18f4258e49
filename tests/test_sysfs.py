# SPDX-License-Identifier: GPL-2.0-only
import re
from random import Random

import pytest

from helpers import intervals_ms, on, refused
from rig.host import ROOT
from rig.models.board import leds
from rig.overlay import Overlay


def views(display, milliseconds, texts):
    wanted = [display.glyphs(text) for text in texts]
    return [lit for _, lit in display.film(milliseconds)] == wanted


def test_defaults(boot):
    display = boot("oho-dy1-x5")
    greeting = "Linux " + display.machine.run("uname -r").strip()
    too_long = len(greeting.replace(".", "")) > display.board.cells
    assert [display[file] for file in (
        "message", "scroll_step_ms", "scroll_mode", "scrolling", "align",
        "brightness", "max_brightness", "scroll_pause_ms", "alert", "alert_ms")] == [
        greeting, "500", "loop", str(int(too_long)), "left", "16", "16", "0", "", "3000"]
    assert display.board.masks(display.look())[:5] == display.board.masks(
        display.glyphs("Linux"))[:5]


@pytest.mark.parametrize("text", ["HI", ""])
def test_boot_message(boot, text):
    display = boot("oho-dy1", arguments=[f"segdisp.boot_message={text}"])
    assert display.board.ever_lit(0, display.machine.now) == display.glyphs(
        text)


def test_named_by_its_node_without_a_label(boot):
    display = boot("alnum4", Overlay("alnum4").set(label=None))
    assert display.machine.run("ls /sys/class/leds").split() == [
        "display-alnum4", "display-alnum4::colon"]


@on("oho-dy1")
def test_message_reads_back_as_written(display):
    for written, read in ((b"a", b"a\n"), (b"a\r\n", b"a\n"), (b"\n", b"\n"),
                          (b"\xb0%s \n\n", b"\xb0%s \n\n"),
                          (b"x" * 4000 + b"\n", b"x" * 4000 + b"\n")):
        display["message"] = written
        assert display.machine.read(f"{display.path}/message") == read


@on("oho-dy1")
@pytest.mark.parametrize("file, value, code, cause", [
    ("message", b"x" * 4001, "EMSGSIZE", "4000 bytes"),
    ("message", b"x" * 9000, "EMSGSIZE", "4000 bytes"),
    ("message", "HI".encode("utf-16"), "EILSEQ", "UTF-16"),
    ("segments", "1 2 3 4", "E2BIG", "more cells"),
    ("segments", "1 100", "ERANGE", "out of range"),
    ("segments", "1 zz", "EINVAL", "hex masks"),
    ("segments", b"1" + b" " * 5000, "EMSGSIZE", "4000 bytes"),
    ("pixels", "ff", "EINVAL", "32 hex digits"),
    ("pixels", "f" * 32, "ERANGE", "out of range"),
    ("scroll_step_ms", "-1", "EINVAL", "milliseconds"),
    ("scroll_step_ms", 2**32, "ERANGE", "out of range"),
    ("scroll_mode", "twice", "EINVAL", "loop, bounce, once or rewind"),
    ("scroll_pause_ms", "soon", "EINVAL", "milliseconds"),
    ("alert", b"x" * 4001, "EMSGSIZE", "4000 bytes"),
    ("alert", "HI".encode("utf-16"), "EILSEQ", "UTF-16"),
    ("alert_ms", "-1", "EINVAL", "milliseconds"),
    ("align", "middle", "EINVAL", "left, right or center"),
    ("map_seg7", bytes(127), "EINVAL", "128 glyphs"),
], ids=lambda value: str(value)[:14])
def test_refusals(display, file, value, code, cause):
    display["message"] = "1.23"
    with refused(display, code, cause):
        display[file] = value


def test_random_bytes_are_refused_or_taken_whole(boot):
    display = boot("oho-dy1")
    random, refusals = Random(3), 0
    files = "message segments pixels scroll_step_ms scroll_mode align map_seg7".split()
    display["scroll_step_ms"] = 0

    def state():
        return [display.machine.read(f"{display.path}/{file}") for file in files]

    for _ in range(300):
        display["message"] = "1.23"
        before, file = state(), random.choice(files)
        junk = random.randbytes(random.choice([9, 33, 127, 1000, 4096]))
        try:
            display[file] = junk
        except OSError:
            refusals += 1
            assert state() == before
        else:
            assert file == "message" and state()[0].startswith(junk.rstrip(b"\r\n"))
    assert refusals > 250
    assert display.machine.kernel_log()


@on("knd44")
def test_pixels_cannot_switch_rows(display):
    assert display["geometry/free_outputs"] == "1-16,21-23"
    with refused(display, "ERANGE", "out of range"):
        display["pixels"] = "000001".ljust(32, "0")
    display["pixels"] = "000000000200".ljust(32, "0")
    assert display.look() == leds([2], 5)


@on("oho-dy1")
def test_refusals_are_rate_limited(display):
    display.machine.attempt(
        f"for i in $(seq 50); do echo x >{display.path}/align || :; done")
    assert 1 <= len(display.machine.kernel_log()) <= 10
    display.machine.sleep(5100)
    display.machine.attempt(f"echo x >{display.path}/align")
    assert "suppressed" in display.machine.kernel_log()[0]
    display.machine.sleep(5000)


@on("oho-dy1")
def test_segments_stop_the_text(display):
    display["scroll_step_ms"] = 20
    display["message"] = "LONG TEXT"
    display["segments"] = "0X3f\t6"
    assert display.look() == leds([0x3f, 6])
    assert [display[file] for file in ("segments", "scrolling", "message")
            ] == ["3f 06 00", "0", ""]


@on("oho-dy1-x5")
def test_align(display):
    display["message"] = "1.23"
    for align, margin in (("right", 12), ("center", 6), ("left", 0)):
        display["align"] = align
        assert display.look() == display.glyphs(" " * margin + "1.23")


@on("oho-dy1")
def test_bounce(display):
    display["scroll_mode"] = "bounce"
    display["scroll_step_ms"] = 20
    display["message"] = "12345"
    assert views(display, 110, ["123", "234", "345", "234", "123", "234"])


@on("oho-dy1")
def test_once_enters_from_the_right_and_ends_blank(display):
    display["scroll_mode"] = "once"
    display["scroll_step_ms"] = 20
    for _ in range(2):
        display["message"] = "Jo"
        assert display["scrolling"] == "1"
        assert views(display, 300, ["  J", " Jo", "Jo", "o", ""])
        assert (display["scrolling"], display["message"]) == ("0", "Jo")


@on("oho-dy1")
@pytest.mark.parametrize("brightness", [0, 16])
def test_poll_wakes_when_the_scroll_ends(display, brightness):
    display["brightness"] = brightness
    display["scroll_mode"] = "once"
    display["scroll_step_ms"] = 100
    display["message"] = "Jo"
    reply = display.machine.attempt(f"await {display.path}/scrolling 5000")
    assert (reply.status, reply.text) == (0, "1\n0\n")
    assert reply.ended - reply.started == pytest.approx(400e6, rel=0.02)


@on("oho-dy1")
def test_poll_wakes_when_it_starts_and_not_otherwise(display):
    def woken_by(text):
        return not display.machine.attempt(f"""cd {display.path}
            (usleep 100000; echo {text} >message) & await scrolling 300"""
                                           ).status
    assert not woken_by("123")
    assert woken_by("12345")
    assert not woken_by("54321")


@on("oho-dy1")
def test_the_same_text_does_not_restart(display):
    display["scroll_step_ms"] = 100
    start = display.machine.now
    for _ in range(10):
        display["message"] = "123456"
        display.machine.sleep(35)
    assert [lit for _, lit in display.board.pictures(start + 10**6, start
            + 350 * 10**6)] == [display.glyphs(text) for text in
                                ("123", "234", "345", "456")]


@on("tm1637")
def test_a_ticker_reaches_its_changing_number(display):
    start = display.machine.now
    for load in (9, 11, 8, 12, 13):
        display["message"] = f"CPU LOAd {load}"
        display.machine.sleep(1000)
    shown = [lit for _, lit in display.board.pictures(start, display.machine.now)]
    wanted = [display.glyphs(text) for text in (
        "CPU ", "PU L", "U LO", " LOA", "LOAd", "OAd ", "Ad 1", "d 12", " 13", "13")]
    assert [lit for lit in shown if lit in wanted] == wanted

    display["message"] = "GPU LOAd 13"
    assert display.look() == display.glyphs("GPU ")


@on("tm1637")
@pytest.mark.parametrize("mode, texts, pauses", [
    ("rewind", "HELP ELP- LP-0 P-01 -012 0123 HELP ELP-", "0 0 0 0 1 1"),
    ("bounce", "HELP ELP- LP-0 P-01 -012 0123 -012 P-01", "0 0 0 0 1 0"),
    ("loop", "HELP ELP- LP-0 P-01 -012 0123 123 23", "0 0 0 0 1 0")])
def test_pauses_at_the_ends(display, mode, texts, pauses):
    display["scroll_mode"] = mode
    display["scroll_step_ms"] = 200
    display["scroll_pause_ms"] = 1000
    display["message"] = "HELP-0123"
    start = display.machine.now
    display.settle()
    pictures = display.film(4600)[:8]
    assert [lit for _, lit in pictures] == list(map(display.glyphs, texts.split()))
    assert (pictures[1][0] - start) / 1e6 == pytest.approx(1200, abs=40)
    assert intervals_ms(pictures[1:]) == pytest.approx(
        [200 + 1000 * int(pause) for pause in pauses.split()], abs=20)


@on("oho-dy1")
def test_step_limits(display):
    display["scroll_step_ms"] = 1
    display["message"] = "0123456789"
    assert intervals_ms(display.film(85)[1:]) == pytest.approx(
        [10] * 7, abs=0.1)
    display["scroll_step_ms"] = 0
    assert display["scrolling"] == "0"
    assert len(display.film(2000)) == 1
    display["scroll_mode"] = "once"
    assert display.look() == display.glyphs("012")
    assert display.show("Jo") == display.glyphs("Jo")


@on("oho-dy1")
def test_a_scroll_keeps_time_while_dark(display):
    display["scroll_step_ms"] = 1000
    display["message"] = "0123456789"
    display["brightness"] = 0
    display.machine.sleep(4200)
    display["brightness"] = 16
    assert display.look() == display.glyphs("456")


@on("alnum4")
def test_colon_is_lit_by_its_led_or_the_text(display):
    colon = f"{display.path}::colon"
    assert display.show("12:34") == display.glyphs("1234", colon=True)
    assert display.machine.run(
        f"cd {colon}; cat brightness lit position").split() == ["0", "1", "2"]
    display.machine.write(f"{colon}/brightness", 1)
    assert display.show("1234") == display.glyphs("1234", colon=True)
    assert display.machine.read(f"{colon}/brightness") == b"1\n"


@on("oho-dy1", "alnum4", "klais16-tm1640")
@pytest.mark.parametrize("where", ["", "device/linedisp.0/"])
def test_a_font_takes_effect_at_once(display, where):
    size = 1 if display.board.kind == "7-segment" else 2
    file = "map_seg7" if size == 1 else "map_seg14"
    original = display.machine.read(f"{display.path}/{file}")
    assert len(original) == 128 * size
    changed = bytearray(original)
    at, to = ord("A") * size, ord("L") * size
    changed[at:at + size] = original[to:to + size]

    display.show("A")
    display[where + file] = bytes(changed)
    try:
        assert display.look() == display.glyphs("L")
        assert display.machine.read(f"{display.path}/{file}") == changed
        display[where + file] = ""
        assert display.look() == display.glyphs("A")
    finally:
        display[file] = original


@on("oho-dy1")
def test_line_display_shares_text_and_speed(display):
    child = "device/linedisp.0/"
    assert display[child + "num_chars"] == "3"
    for text in ("HI", "1.23", "21°", ""):
        display[child + "message"] = text
        assert display.look() == display.glyphs(text)
        assert display[child + "message"] == text
    display[child + "scroll_step_ms"] = 40
    display["message"] = "12345"
    assert display[child + "message"] == "12345"
    assert intervals_ms(display.film(100)[1:]) == pytest.approx([40], abs=1)


@on("tm1637")
def test_a_script_for_mainline_works_unchanged(display):
    display.machine.run("""
        led=/sys/class/leds/display
        printf "%0$(cat $led/num_chars)d" 945 >$led/message
        echo $(($(cat $led/max_brightness) / 2)) >$led/brightness
        echo timer >$led::colon/trigger""")
    display.settle()
    pictures = display.film(2200)
    assert {lit for _, lit in pictures} == {
        display.glyphs("0945"), display.glyphs("0945", colon=True)}
    assert intervals_ms(pictures[1:4]) == pytest.approx([500] * 2, rel=0.1)
    assert display.board.control == 0x8b


@on("alnum4", "hc595-4", "max7219-fc16", "coded-sign")
def test_every_file_is_documented(display):
    files = display.machine.run(f"""
        find {display.path}*/ -maxdepth 2 -type f ! -path '*/power/*'""")
    ours = {path.split("/", 5)[5] for path in files.split()} - {
        "brightness", "max_brightness", "trigger", "uevent"}
    abi = ROOT / "Documentation/ABI/testing/sysfs-class-led-driver-segdisp"
    documented = re.findall(r"^What:\s+/sys/class/leds/[^/]+/(\S+)",
                            abi.read_text(), re.M)
    assert len(ours) > 15 and ours <= set(documented)


@on("oho-dy1")
def test_reading_changes_nothing(display):
    """A dark text that is to scroll once has a timer for its end. A change would set it anew."""
    def timers_set(script):
        return display.machine.run(f"""cd /sys/kernel/debug/tracing
            echo >trace; echo 1 >events/timer/hrtimer_start/enable
            {script}
            echo 0 >events/enable; grep -c display_timer trace || :""").strip()

    display["scroll_mode"] = "once"
    display["scroll_step_ms"] = 1000
    display["message"] = "0123456789"
    display["brightness"] = 0
    before = display["segments"]
    display.machine.sleep(3000)
    assert timers_set(f"cat {display.path}/[a-s]* >/dev/null 2>&1 || :") == "0"
    assert display["segments"] != before
    assert timers_set(f"echo right >{display.path}/align") == "1"
