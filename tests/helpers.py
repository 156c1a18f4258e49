# SPDX-License-Identifier: GPL-2.0-only
import errno
from contextlib import contextmanager

import pytest

from rig.machine import GuestStopped
from rig.models.board import each_bit
from rig.trace import MS

# One board for each driver on each of its buses, in each kind of pacing.
EACH_DRIVER = ("alnum4", "alnum4-spi", "oho-dy1", "kad08", "knd08-spi",
               "klais16", "tm1637", "klais16-tm1640", "max7219",
               "max7219-fc16-spi", "coded-sign-4017", "tm1638", "tm1650",
               "ht16k33-14seg")

# One board for each driver, and each cheap to emulate.
QUICK = ("oho-dy1", "m5450", "klais16", "tm1637", "max7219-fc16-spi", "bare4",
         "tm1638", "tm1650", "ht16k33-7seg")

# In place of a kernel: 6.12, with dash, mawk and coreutils instead of busybox.
WITH_DASH = "dash"


def tier(kernel):
    """The marks of a test that boots this kernel."""
    return [] if kernel in ("6.12", WITH_DASH) else [pytest.mark.extended]


def each_kernel(*kernels):
    return pytest.mark.parametrize(
        "kernel", [pytest.param(kernel, marks=tier(kernel)) for kernel in kernels])


def repeats(*names):
    """Boards that test once more what another does: "make test" leaves them to "test-all"."""
    return [pytest.param(name, marks=pytest.mark.extended) for name in names]


def guests(names, kernel="6.12"):
    return [pytest.param((name, kernel), id=f"{name}-{kernel}", marks=[
        pytest.mark.xdist_group(f"{name}-{kernel}"), *tier(kernel)]) for name in names]


def on(*names, kernels=("6.12",)):
    """Runs a test with the "display" fixture on each of these boards."""
    return pytest.mark.parametrize(
        "display", [guest for kernel in kernels for guest in guests(names, kernel)],
        indirect=True)


@contextmanager
def refused(display, code, cause):
    """The write fails, changes nothing and logs one line with its cause."""
    before = display.look(), display["message"]
    with pytest.raises(OSError) as error:
        yield
    assert error.value.errno == getattr(errno, code)
    line, = display.machine.kernel_log()
    assert cause in line
    assert (display.look(), display["message"]) == before
    # Outwait the log's rate limit, dark so that it is quick.
    display["brightness"] = 0
    display.machine.sleep(5000)
    display["brightness"] = display["max_brightness"]


def mean_duty(display, milliseconds=280):
    lit = display.look()
    duties = display.board.duties(*display.machine.sleep(milliseconds))
    assert sorted(duties) == list(each_bit(lit))
    return sum(duties.values()) / max(len(duties), 1)


def intervals_ms(pictures):
    times = [time for time, _ in pictures]
    return [(b - a) / MS for a, b in zip(times, times[1:])]


def pin_events(display, milliseconds):
    display.machine.records.clear()
    display.machine.sleep(milliseconds)
    return list(display.machine.records)


def light_after(display, script):
    """What stays lit when the script has stopped the machine."""
    with pytest.raises(GuestStopped):
        display.machine.run(script)
    # Klais modules redraw by themselves, after the host has gone.
    display.board.reach(display.machine.now + 5 * MS)
    return display.board.states[-1].lit


def unplug_and_replug(display, writes):
    """The outage is logged once, and the last of the writes shows after it."""
    display.board.plugged = False
    display.board.power_up(display.machine.now)
    display.machine.set_rig(acknowledge=0)
    for number in range(writes):
        display["message"] = number
        display.machine.sleep(700)
    line, = display.machine.kernel_log()
    assert "does not respond (-ENXIO)" in line

    display.board.plugged = True
    display.machine.set_rig(acknowledge=1)
    display.machine.sleep(1100)
    assert display.look() == display.glyphs(str(writes - 1))
