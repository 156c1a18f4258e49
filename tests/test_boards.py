# SPDX-License-Identifier: GPL-2.0-only
"""What every board must do, judged by its model."""

import re
from random import Random

import pytest

from helpers import (EACH_DRIVER, guests, intervals_ms, mean_duty, pin_events,
                     refused)
from rig import overlay
from rig.models import klais
from rig.models.answering import Scanner
from rig.models.board import leds
from rig.trace import MS

# These differ from another board in their wiring alone. "make test" checks just that.
REWIRED = ("crowpi", "freenove-kit", "grove-alnum2", "grove-alnum4", "ht16k33-16x8",
           "ht16k33-7seg-large", "ht16k33-8x8", "qwiic-alnum", "rainbow-hat", "zeroseg")
OF_WIRING = ("test_probe_is_silent", "test_text_fills_the_cells_in_order",
             "test_raw_segments", "test_each_indicator_alone")
# These differ from another board in their pacing, which of the kernels only PREEMPT_RT changes.
OF_PACING = ("alnum4-spi", "oho-dy1", "kad08", "klais16-tm1640", "max7219-fc16-spi")


def pytest_generate_tests(metafunc):
    boards = guests(name for name in overlay.names() if name not in REWIRED)
    marks = () if metafunc.function.__name__ in OF_WIRING else [pytest.mark.extended]
    boards += [pytest.param(*guest.values, id=guest.id, marks=[*guest.marks, *marks])
               for guest in guests(REWIRED)]
    boards += guests(EACH_DRIVER, "6.12-rt")
    for kernel in ("6.1", "newest"):
        boards += guests([name for name in EACH_DRIVER if name not in OF_PACING], kernel)
    metafunc.parametrize("display", boards, indirect=True)


# Letters that every board has, no two neighbours alike.
LETTERS = "LEFTCAPULFEATPICUAEL"


@pytest.fixture(autouse=True)
def a_cell_a_character(display):
    """Proportional text has tests of its own."""
    if display.spacing():
        display["spacing"] = "cell"


@pytest.fixture(autouse=True)
def alone(display, request):
    """The CrowPi's second display has tests of its own."""
    if request.node.callspec.params["display"][0] == "crowpi":
        display.machine.run("[ ! -d /sys/module/segdisp_max7219 ] || rmmod segdisp_max7219")


def fitted(board, masks):
    """Without the points that only some of a board's cells have."""
    if not isinstance(board, Scanner):
        return masks
    return [mask % (1 << len(digit)) for mask, digit in zip(masks, board.digits)]


def fitting(display):
    return LETTERS[:display.board.cells]


def timer_interrupts(machine):
    counts = machine.read("/proc/interrupts")
    return int(re.search(rb"(\d+) +GIC.*arch_timer", counts)[1])


def test_probe_is_silent(display):
    assert [line for line in display.machine.boot_log
            if "segdisp" in line and "command line" not in line] == []
    assert int(display["num_chars"]) == display.board.cells


def test_text_fills_the_cells_in_order(display):
    assert display.show(fitting(display)) == display.glyphs(fitting(display))
    assert display["message"] == fitting(display)
    assert display["scrolling"] == "0"


def test_short_text_is_not_repeated(display):
    display.show(fitting(display))
    assert display.show("F") == display.glyphs("F")
    assert display.show("") == 0


def test_scrolls_a_cell_a_step(display):
    board, step = display.board, 240
    text = LETTERS[:board.cells + 3]
    display["scroll_step_ms"] = step
    display["message"] = text
    pictures = display.film(3.6 * step)

    views = [display.glyphs(text[i:i + board.cells]) for i in range(4)]
    whole = [picture for picture in pictures if picture[1] in views]
    assert [lit for _, lit in whole] == views
    assert intervals_ms(whole[1:]) == pytest.approx([step] * 2, abs=20)
    between = pictures[pictures.index(whole[1]):pictures.index(whole[2])]
    assert len(between) == (board.dots[0] if board.kind == "dot-matrix" else 1)


def test_an_alert_passes_in_front(display):
    display["alert_ms"] = 2 * display.board.latency // MS + 100
    display["scroll_step_ms"] = 0
    display.show("F")
    display["alert"] = "L"
    display["message"] = fitting(display)
    assert display.look() == display.glyphs("L")
    display["brightness"] = 0
    assert display.machine.run(f"await {display.path}/alert 9000") == "L\n\n"
    display["brightness"] = display["max_brightness"]
    assert display.look() == display.glyphs(fitting(display))


def test_raw_segments(display):
    board = display.board
    if isinstance(board, klais.Chain):
        display.show("LEFT")
        with refused(display, "EOPNOTSUPP", "takes only text"):
            display["segments"] = "1"
        return

    bits = {"7-segment": 7 + board.points, "14-segment": 14 + board.points,
            "16-segment": 18, "coded": 5,
            "dot-matrix": board.dots[0] * board.dots[1]}[board.kind]
    # Each segment's own pattern across these frames is its number in binary.
    count = board.cells * bits
    frames = [[sum((cell * bits + bit + 1 >> place & 1) << bit
                   for bit in range(bits)) for cell in range(board.cells)]
              for place in range(count.bit_length())]
    frames.append([Random(bits).getrandbits(bits) for _ in range(board.cells)])
    for masks in frames:
        display["segments"] = " ".join(f"{mask:x}" for mask in masks)
        masks = fitted(board, masks)
        assert display.look() == leds(masks)
        assert [int(word, 16) for word in display["segments"].split()] == masks


def test_each_indicator_alone(display):
    names = display.machine.run("ls /sys/class/leds").split()
    assert names == ["display"] + [f"display::{lamp}"
                                   for lamp in display.board.lamps]
    for lamp in display.board.lamps:
        display.machine.write(f"{display.path}::{lamp}/brightness", 1)
        lit = display.look()
        assert display.board.lit_lamps(lit) == {lamp}
        assert not any(display.board.masks(lit))
        display.machine.write(f"{display.path}::{lamp}/brightness", 0)


def test_light_follows_brightness(display):
    board, top = display.board, int(display["max_brightness"])
    display["message"] = fitting(display)
    full = mean_duty(display)
    assert full == pytest.approx(1 / board.rows, rel=0.04)

    duties = []
    for level in (0, 1, 2, top // 2, top - 1):
        display["brightness"] = level
        display.machine.sleep(200)
        duties.append(mean_duty(display) / full)
    assert duties[0] == 0 and duties[1] < board.dimmest
    assert all(a < b for a, b in zip(duties, duties[1:] + [1]))
    assert display.look() == display.glyphs(fitting(display))


def test_no_frame_mixes_old_and_new(display):
    texts = [letter * display.board.cells for letter in "LF"]
    display.show(texts[0])
    start = display.machine.now
    for i in range(30):
        display["message"] = texts[i % 2]
        display.machine.sleep(3.3)
    display.settle()
    frames = display.board.frames(start, display.machine.now)
    assert {lit for _, lit in frames} <= set(map(display.glyphs, texts))
    assert frames[-1][1] == display.glyphs(texts[1])


def test_no_flicker(display):
    display["brightness"] = 3
    display.show(fitting(display))
    start, end = display.machine.sleep(100)
    first = display.glyphs(LETTERS[0])
    gap = 0
    for state, length in display.board.spans(start, end):
        gap = 0 if state.lit & first else gap + length
        assert gap < 20 * MS


def test_nothing_runs_while_dark(display):
    display["message"] = LETTERS
    display["brightness"] = 0
    assert display.look() == 0
    before = timer_interrupts(display.machine)
    events = pin_events(display, 3000)
    # A timer that ran every jiffy would make 750.
    assert timer_interrupts(display.machine) - before < 150 + len(events)
    if events:
        # The ten-second rewrite, of chips that get one.
        assert display.board.dims_itself
        assert events[-1].time - events[0].time < 40 * MS
    timers = display.machine.run("cat /proc/timer_list")
    assert "tick_" in timers
    assert "runner_timer" not in timers and "display_timer" not in timers


def test_line_display_shows_the_same(display):
    found = display.machine.attempt(f"ls -d {display.path}/device/linedisp.*")
    assert bool(found.status) == (display.machine.setup.kernel == "6.1")
    if not found.status:
        display.machine.write(f"{found.text.strip()}/message", "F")
        assert display.look() == display.glyphs("F")
        assert display["message"] == "F"


def test_unbinding_while_scrolling_leaves_it_dark(display):
    display["scroll_step_ms"] = 50
    assert display.show(LETTERS * 9)
    bind = display.unbind()
    assert display.look() == 0
    assert pin_events(display, 11000) == []
    display.machine.run(bind)
    display.settle()
    assert display.show("F") == display.glyphs("F")


def test_unloading_while_scrolling_leaves_it_dark(display):
    display["scroll_step_ms"] = 50
    assert display.show(LETTERS * 9)
    display.machine.run(f"""
        rmmod $(basename $(readlink -f {display.path}/device/driver/module))
        rmmod segdisp""")
    assert display.look() == 0
    display.machine.run("coldplug")
    display.settle()
    assert display["message"] == "Linux " + display.machine.run(
        "uname -r").strip()
