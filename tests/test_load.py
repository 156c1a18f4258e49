# SPDX-License-Identifier: GPL-2.0-only
"""Chips that hold their picture are served by ordinary work, on a busy machine too."""

from random import Random
from statistics import median

import pytest

from bench.measure import running
from helpers import on
from key_helpers import BTN_1, Listener, tap, taps
from rig.trace import MS

TICK = 4 * MS


def real_time_threads(machine):
    """The names of the drivers' own."""
    tasks = [line.split() for line in machine.run("cat /proc/[0-9]*/stat 2>&- || :").splitlines()]
    return [task[1] for task in tasks if task[1].startswith("(segdisp") and task[40] != "0"]


def times_to_light(display, writes):
    machine, board, times = display.machine, display.board, []
    for i in range(writes):
        text = "LF"[i % 2] * board.cells
        written = machine.request("W", f"{display.path}/message\0{text}".encode()).started
        machine.sleep(30 + 0.37 * i)
        times.append(next(time for time, lit in board.frames(written, machine.now)
                          if lit == display.glyphs(text)) - written)
    return times


@on("max7219", "tm1638", "tm1650", "ht16k33-7seg", "tm1640", "kad08", "klais16", "tm1637")
def test_only_timing_of_ours_gets_a_real_time_thread(display, request):
    name, _ = request.node.callspec.params["display"]
    assert len(real_time_threads(display.machine)) == (name in ("kad08", "klais16", "tm1637"))


@on("max7219", "tm1638", "tm1650", "ht16k33-7seg", "tm1640", "klais16", "tm1637")
def test_hogs_do_not_hold_up_a_write(display):
    """Now and then, the scheduler lets a hog finish its tick first."""
    idle = max(times_to_light(display, 2))
    with running(display.machine, "hog", 4):
        busy = times_to_light(display, 8)
    assert median(busy) < 2 * idle and max(busy) < 2 * idle + TICK


@on("tm1638")
@pytest.mark.parametrize("text", ["1", "0123456789"])
def test_no_press_of_50_ms_is_lost_beside_hogs(display, text):
    display["scroll_step_ms"] = 47
    display["message"] = text
    random = Random(text)
    chosen = [random.randrange(8) for _ in range(8)]
    with Listener(display) as listener, running(display.machine, "hog", 4):
        for key in chosen:
            tap(display, display.board.keys[key])
            display.machine.sleep(random.uniform(0, 20))
        assert listener.events() == taps(BTN_1 + key for key in chosen)
