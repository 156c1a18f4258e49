# SPDX-License-Identifier: GPL-2.0-only
import re
from statistics import median

import pytest

from helpers import mean_duty, on, pin_events
from rig import models, trace
from rig.host import run
from rig.models import hc595
from rig.models.board import leds
from rig.overlay import Overlay

# The alnum4 manual's reference table: a word, and the segments that it lights.
REFERENCE = """
    03FF a b c d e f | 9FFF b c | 24FF a b d e g1 g2 | 0CFF a b c d g1 g2
    98FF b c f g1 g2 | 48FF a c d f g1 g2 | 40FF a c d e f g1 g2 | 1FFF a b c
    00FF a b c d e f g1 g2 | 08FF a b c d f g1 g2 | 10FF a b c e f g1 g2
    0E9F a b c d g2 i l | 63FF a d e f | 0F9F a b c d i l | 60FF a d e f g1 g2
    70FF a e f g1 g2 | 42FF a c d e f g2 | 90FF b c e f g1 g2 | 6F9F a d i l
    8FFF b c d | FF9F i l | E3FF d e f | 937F b c e f h | 30FF a b e f g1 g2
    7F9F a i l | 83FF b c d e f | F3EF e f k | FF6F h k | 93EF b c e f k
    FF5F h l | 6FEF a d k
"""
DIAGONALS = [(0, "j", 0x7fff), (1, "j", 0xbfff), (2, "j", 0xdfff),
             (3, "j", 0xefff), (0, "m", 0xf7ff), (1, "m", 0xfbff)]


def mask(names):
    return sum(1 << hc595.Alnum4.MASK.index(name) for name in names)


def words(display):
    """A row that is never switched on is as dark as one that gets FFFF."""
    display.board.shown.clear()
    display.machine.sleep(10)
    return [display.board.shown.get(row, 0xffff) for row in range(5)]


@on("alnum4", "alnum4-spi")
def test_alnum4_reference_table(display):
    for row in re.split(r"[|\n]", REFERENCE.strip()):
        word, *names = row.split()
        display["segments"] = f"{mask(names):x} " * 4
        assert display.look() == leds([mask(names)] * 4)
        assert words(display) == [int(word, 16)] * 4 + [0xffff]
    for digit, name, word in DIAGONALS:
        display["segments"] = "0 " * digit + f"{mask([name]):x}"
        display.look()
        assert words(display) == [0xffff] * 4 + [word]


@on("alnum4", "alnum4-spi")
def test_alnum4_area_and_time(display):
    assert display.show("AREA") == display.glyphs("AREA")
    # The kernel's E has half a middle bar; the manual's, 60FF, has all of it.
    assert words(display) == [0x10ff, 0x30ff, 0x61ff, 0x10ff, 0xfbff]
    assert display.show("12:34") == display.glyphs("1234", colon=True)


@on("alnum4")
def test_alnum4_steps_each_millisecond_in_the_timer(display):
    display.show("AREA")
    events = pin_events(display, 100)
    assert all(event.flags & trace.IN_TIMER for event in events)
    frames = display.board.frames(events[0].time, events[-1].time)
    period = (frames[-1][0] - frames[0][0]) / (len(frames) - 1)
    assert period == pytest.approx(5 * trace.MS, rel=0.001)


@on("oho-dy1", "oho-dy1-spi")
def test_oho_points_and_hex_digits(display):
    for text in ("1.23", "A.b.C.", "dEF"):
        assert display.show(text) == display.glyphs(text)
        assert display["scrolling"] == "0"
    # 1 is b and c: the fifth and seventh bits sent.
    display.show("1")
    assert display.board.word == 0b11110101_11111111_11111111


@on("oho-dy1", "oho-dy1-x5-spi")
def test_oho_levels_are_even_to_the_eye(display):
    display["message"] = "8"
    lightness = []
    for level in range(1, 17):
        display["brightness"] = level
        lightness.append(116 * mean_duty(display, 400) ** (1 / 3) - 16)
    steps = [b - a for a, b in zip(lightness, lightness[1:])]
    assert steps == pytest.approx([5.33] * 15, abs=0.6)


@on("oho-dy1-x5", "oho-dy1-x5-spi")
def test_oho_dimming_never_latches_half_a_frame(display):
    texts = ["0123456789AbCdE", "FEdCbA987654321"]
    display["brightness"] = 5
    display.show(texts[1])
    start = display.machine.now
    for i in range(60):
        display["message"] = texts[i % 2]
        display.machine.sleep(1.7)
    states = display.board.spans(start, display.machine.now)
    assert {state.lit for state, _ in states} == {
        0, *map(display.glyphs, texts)}


@on("oho-dy1", "m5450")
def test_static_and_undimmed_is_silent(display):
    assert display.show("1.23")
    switches = "grep ctxt $(grep -l segdisp/ /proc/[0-9]*/status)"
    before = display.machine.run(switches)
    assert pin_events(display, 30000) == []
    assert display.machine.run(switches) == before


def test_separate_output_enable(boot):
    overlay = Overlay("oho-dy1").set(latch_blanks=None)
    display = boot("oho-dy1", overlay.set_lines("enable-gpios", 23, flags=1),
                   board=hc595.OhoDy1(enable=23))
    display["brightness"] = 8
    assert display.show("1.23") == display.glyphs("1.23")
    assert mean_duty(display) == pytest.approx(0.25, abs=0.01)
    # Dimming moves /OE alone.
    events = pin_events(display, 20)
    assert {a.levels ^ b.levels for a, b in zip(events, events[1:])} == {
        1 << 23}


@pytest.mark.extended
@pytest.mark.parametrize("name", ["alnum4", "coded-sign", "max7219"])
def test_lines_that_sleep_are_driven_from_a_thread(boot, name):
    display = boot(name, arguments=["segdisp_test_rig.can_sleep=1"],
                   kernel="debug")
    display.machine.records.clear()
    assert display.show("LEFT") == display.glyphs("LEFT")
    assert not any(event.flags for event in display.machine.records)


@on("hc595-4", "hc595-8", "hc595-4-spi", "alnum4", "bare4", "knd08")
@pytest.mark.parametrize("brightness", [1, 16])
def test_no_ghost_and_no_brighter_digit_under_load(display, brightness):
    text = "8 8 8 88"[-display.board.cells:]
    display["brightness"] = brightness
    assert display.show(text) == display.glyphs(text)
    hogs = display.machine.run("for i in 1 2 3 4; do hog & echo $!; done")
    try:
        display.machine.sleep(100)
        frames = display.board.frames(*display.machine.sleep(400))
    finally:
        display.machine.run("kill " + " ".join(hogs.split()))
    assert {lit for _, lit in frames} == {display.glyphs(text)}
    # The median, as the kernel may hold a thread up once; the benchmark has the mean.
    each = [display.board.duties(a, b) for (a, _), (b, _) in zip(frames, frames[1:])]
    duties = [median(frame[led] for frame in each) for led in each[0]]
    assert max(duties) / min(duties) < 1.01


def test_sigrok_reads_the_same_bytes(boot, tmp_path):
    display = boot("alnum4")
    display.show("AREA")
    trace.write_vcd(tmp_path / "pins.vcd", display.machine.records,
                    display.board.lines, display.board.pulled_up)
    decoded = run("sigrok-cli", "-i", tmp_path / "pins.vcd", "-P",
                  "spi:clk=SRCLK:mosi=SER", "-A", "spi=mosi-data")
    assert len(display.board.words) > 50
    assert bytes.fromhex(decoded.replace("spi-1:", "")) == b"".join(
        word.to_bytes(2, "big") for word in display.board.words)


@on("alnum4")
def test_dark_rows_need_no_shift(display):
    def shifts(text):
        display.show(text)
        display.board.words.clear()
        display.machine.sleep(100)
        return len(display.board.words)

    # The fifth row has the colon. The first is sent even if it is dark.
    assert [shifts(text) for text in ("12:34", "A", "A A", "  A")] == pytest.approx(
        [100, 20, 40, 40], abs=2)


def test_lines_that_are_active_low(boot):
    class Inverted(hc595.Alnum4):
        def feed(self, records, now):
            lines = 1 << 17 | 1 << 27 | 1 << 22
            super().feed([record._replace(levels=record.levels ^ lines)
                          for record in records], now)

    overlay = Overlay("alnum4")
    for name, line in (("data", 17), ("clock", 27), ("latch", 22)):
        overlay.set_lines(f"{name}-gpios", line, flags=1)
    display = boot("alnum4", overlay, board=Inverted())
    assert display.show("AREA") == display.glyphs("AREA")


@pytest.mark.parametrize("name", ["alnum4", "oho-dy1"])
def test_writes_that_speed_up_are_slowed_before_the_latch(boot, name):
    overlay = Overlay(name).set(clock_frequency=1000_000)
    board = models.board_for(name)
    board.input.limits = board.input.limits._replace(period=1000)
    display = boot(name, overlay, board=board,
                   arguments=["segdisp_test_rig.write_us=1"])
    assert display.show("ArE") == display.glyphs("ArE") and not board.faults

    display.machine.set_rig(write_us=0)
    assert display.show("FLU") == display.glyphs("FLU")
    # One transfer is too fast, and the next, at once, is not.
    times = [float(fault.split()[0]) for fault in board.faults]
    assert times and times[-1] - times[0] < 0.02
    board.faults.clear()
