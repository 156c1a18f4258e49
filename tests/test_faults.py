# SPDX-License-Identifier: GPL-2.0-only
"""Buses that fail, and machines that stop."""

import pytest

from helpers import EACH_DRIVER, intervals_ms, light_after, on, pin_events, repeats
from rig.overlay import Overlay
from rig.trace import MS

ASLEEP = 1 << 31
DRIVERS = "/sys/bus/platform/drivers"


@on(*EACH_DRIVER)
def test_dark_in_suspend_and_back_on_resume(display):
    text = "LEF"[:display.board.cells]
    display.show(text)
    display.machine.run("echo +2 >/sys/class/rtc/rtc0/wakealarm\n"
                        "echo freeze >/sys/power/state")
    asleep = [r.time for r in display.machine.records if r.levels & ASLEEP]
    assert len(asleep) == 1
    assert display.board.ever_lit(asleep[0], asleep[0] + 1) == 0
    assert display.look() == display.glyphs(text)


@on("alnum4", "kad08-spi", "max7219-fc16", "tm1637")
def test_refreshing_and_scrolling_allocate_nothing(display):
    def allocations(script):
        return display.machine.run(f"""cd /sys/kernel/debug/tracing; echo >trace
            echo 1 >events/kmem/kmalloc/enable; {script}
            echo 0 >events/enable; grep -E 'segdisp|spi|gpio' trace || :""")

    display["scroll_step_ms"] = 40
    assert "[segdisp]" in allocations(f"echo LONG ENOUGH TEXT >{display.path}/message")
    # The SPI core makes a list of pages for each transfer by DMA.
    assert [line for line in allocations("usleep 300000").splitlines()
            if "call_site=sg_kmalloc" not in line] == []


def stop_with(display, script):
    assert display.show("LEFT" * 9)
    return light_after(display, script)


@pytest.mark.parametrize("name", [
    "kad08", "klais16", "tm1637", *repeats("alnum4-spi", "oho-dy1", "max7219-spi")])
def test_dark_after_power_off(boot, name):
    display = boot(name)
    assert stop_with(display, "poweroff -f") == 0


@pytest.mark.parametrize("name", [
    "alnum4-spi", "kad08", "tm1637",
    *repeats("alnum4", "oho-dy1-spi", "hc595-8", "tm1638", "max7219", "coded-sign-4017")])
def test_dark_after_a_panic(boot, name):
    display = boot(name)
    assert stop_with(display, "echo c >/proc/sysrq-trigger") == 0
    assert b"Kernel panic" in display.machine.console()


@pytest.mark.parametrize("name", ["kad08-spi", "klais16"])
def test_a_panic_does_not_wait_for_a_bus_that_sleeps(boot, name):
    display = boot(name)
    stop_with(display, "echo c >/proc/sysrq-trigger")
    assert b"BUG" not in display.machine.console()


@on("alnum4", "alnum4-spi", "kad08", "knd08-spi", "max7219", "max7219-spi",
    "tm1637", "tm1638", "bare4")
def test_an_outage_is_logged_once_and_mends(display):
    display.show("LEFT")
    display.machine.set_rig(error=5)
    display["message"] = "CAP"
    display.machine.sleep(8000)
    # gpiolib has its own say on open-drain lines.
    line, = [line for line in display.machine.kernel_log() if "open drain" not in line]
    assert "does not respond (-EIO)" in line

    display.machine.set_rig(error=0)
    display.machine.sleep(1100)
    assert all("open drain" in line for line in display.machine.kernel_log())
    # The outage may have cut a frame short, and it certainly delayed one.
    display.board.faults.clear()
    assert display.look() == display.glyphs("CAP")
    display["brightness"] = 0
    display.machine.sleep(3000)
    line, = display.machine.kernel_log()
    assert "responds again" in line


@on("hc595-8-spi", "kad08-spi")
def test_no_row_stays_lit_through_an_error(display):
    display.show("88888888")
    display.machine.set_rig(spi_failures=1)
    spans = list(display.board.spans(*display.machine.sleep(100)))
    assert max(length for state, length in spans if state.lit) < 3 * MS
    assert max(length for state, length in spans if not state.lit) > 15 * MS
    assert len(display.machine.kernel_log()) == 1
    assert display.look() == display.glyphs("88888888")
    display["brightness"] = 0
    display.machine.sleep(3000)


@pytest.mark.extended
@pytest.mark.parametrize("name, controller", [
    ("alnum4", "rig-gpio"), ("oho-dy1-spi", "rig-gpio"),
    ("kad08-spi", "rig-spi"), ("klais16", "rig-uart")])
def test_a_controller_that_goes_and_comes_late(boot, name, controller):
    display = boot(name, kernel="debug")
    assert display.show("LEFT" * 9)
    display.machine.write(f"{DRIVERS}/{controller}/unbind", controller)
    # A serial port is dead before its devices hear of it.
    assert display.look() == 0 or controller == "rig-uart"
    assert all(controller == "rig-uart" and "cannot switch the display off" in line
               for line in display.machine.kernel_log(level=4))
    assert display.machine.run("ls /sys/class/leds") == ""

    # The driver is there first this time.
    display.machine.run(f"""
        module=$(cut -d' ' -f1 /proc/modules | grep ^segdisp_ | grep -v test)
        rmmod $module; modprobe $module
        test -z "$(ls /sys/class/leds)"
        echo {controller} >{DRIVERS}/{controller}/bind""")
    display.settle()
    assert display.show("CAP") == display.glyphs("CAP")


@pytest.mark.parametrize("sleeps, write_us", [(1, 200), (0, 30)])
def test_a_slow_bus_lowers_the_rate(boot, sleeps, write_us):
    display = boot("alnum4", arguments=[
        f"segdisp_test_rig.can_sleep={sleeps}"])
    display.show("AREA")
    display.machine.set_rig(write_us=write_us)
    display.machine.sleep(2500 if sleeps else 500)
    line, = display.machine.kernel_log()
    assert "too slow" in line

    times = [event.time for event in pin_events(display, 300)]
    busy = sum(min(b - a, 1500 * write_us) for a, b in zip(times, times[1:]))
    assert busy < 0.55 * (times[-1] - times[0])
    assert display.board.ever_lit(times[0], times[-1]) == display.glyphs(
        "AREA")

    display.machine.set_rig(write_us=0)
    display.machine.sleep(1000)
    frames = display.board.frames(*display.machine.sleep(30))
    assert intervals_ms(frames[:3]) == pytest.approx([5, 5], rel=0.01)


GREEDY = {
    "a slow clock": ("max7219", {"clock_frequency": 10000}),
    "a clock too fast to sleep on": ("max7219-fc16", {"clock_frequency": 30000}),
    "the longest chain": ("max7219-fc16", {"chain_length": 64}),
    "slow SPI": ("max7219-fc16-spi", {"spi_max_frequency": 20000}),
    "edges too short to sleep on": ("tm1640", {"transition_delay_us": 10}),
    "a static display": ("oho-dy1-x5", {"clock_frequency": 30000}),
    "short rows": ("hc595-8", {"row_period_us": 100, "clock_frequency": 2000000}),
    "short, slow rows": ("kad08", {"row_period_us": 100}),
}


@pytest.mark.parametrize("name, properties", GREEDY.values(), ids=GREEDY)
def test_no_display_takes_half_of_a_cpu(boot_machine, name, properties):
    machine = boot_machine(overlays=[Overlay(name).set(**properties)])
    # The rig's SPI takes its time only while it logs.
    machine.set_rig(quiet=int("spi" not in name))
    share = int(machine.run(f"""cd /sys/class/leds/display
        echo {16 if "oho" in name else 7} >brightness; echo 10 >scroll_step_ms
        seq -s '' 200 >message; usleep 50000; meter 300""")) / (300 * MS)
    assert 0.005 < share < 0.5
    assert all("too slow" in line for line in machine.kernel_log())


@pytest.mark.extended
@pytest.mark.parametrize("name, lines", [
    ("alnum4", ("digit-gpios", 5, 6, 13, 19, 26)),
    ("bare4", ("digit-gpios", 21, 23, 24, 25))])
def test_open_drain_lines_are_not_switched_from_an_interrupt(boot, name, lines):
    display = boot(name, Overlay(name).set_lines(*lines, flags=7), kernel="debug")
    display.machine.records.clear()
    assert display.show("LEFT") == display.glyphs("LEFT")
    assert not any(event.flags for event in display.machine.records)
