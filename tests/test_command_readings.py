# SPDX-License-Identifier: GPL-2.0-only
"""The clock, the countdown, temp and ip, and how they share the display."""

from contextlib import contextmanager

import pytest

from command_helpers import Running, processes_started, seen, segdisp, shows
from helpers import intervals_ms, on
from rig.trace import MS

W1_SLAVE = "{0} : crc=57 {1}\n{0} t={2}"


@pytest.mark.parametrize("display, text, colon", [
    pytest.param((name, "6.12"), text, colon, id=name,
                 marks=pytest.mark.xdist_group(f"{name}-6.12"))
    for name, text, colon in [
        ("tm1637", "2359", True), ("alnum4", "2359", True),
        ("tm1637-points", "23.59", False), ("tm1637-6", "23.59.30", False),
        ("max7219", "23-59-30", False), ("kad08", "23-59-30", False)]],
    indirect=["display"])
def test_clock_fits_the_display(display, text, colon):
    assert shows(display, "date -s 23:59:30; segdisp clock --once", text,
                 colon)


@on("tm1637")
def test_clock_turns_on_the_minute_and_follows_a_step(display):
    machine = display.machine
    set_at = machine.attempt("date -s 13:59:50").ended
    machine.sleep(630)
    with Running(machine, "clock --12"):
        (_, before), (time, after) = display.film(12000)
        assert (before, after) == (display.glyphs(" 159", colon=True),
                                   display.glyphs(" 200", colon=True))
        assert (time - set_at) / MS == pytest.approx(10050, abs=60)
        for step in ("09:05", "03:04"):
            assert shows(display, f"date -s {step}:10; sleep 4.5",
                         " " + step[1:].replace(":", ""), colon=True)


@on("tm1637")
@pytest.mark.parametrize("options", ["", "--blink"])
def test_clock_starts_few_processes(display, options):
    with Running(display.machine, f"clock {options}"):
        before = processes_started(display.machine)
        display.machine.sleep(60_000)
        started = processes_started(display.machine) - before
    print(f"clock {options}: {started} processes a minute")
    assert started <= 100


@on("tm1637")
def test_clock_options(display):
    def at_five_past_nine(options):
        return f"date -s '2026-03-07 21:05:30'; segdisp clock --once {options}"

    assert shows(display, at_five_past_nine("--12"), " 905", colon=True)
    assert shows(display, at_five_past_nine("--seconds"), "0530", colon=True)
    assert shows(display, at_five_past_nine("--format %d%m"), "0703")
    assert shows(display, "export TZ=XXX-2;" + "segdisp clock --once", "2305",
                 colon=True)
    with Running(display.machine, "clock --format=%S"):
        assert intervals_ms(display.film(3500)[1:4]) == pytest.approx(
            [1000] * 2, abs=40)


@on("tm1637", "tm1637-6")
def test_clock_blinks_its_separator(display):
    display.machine.run("date -s 09:05:00")
    with Running(display.machine, "clock --12 --blink --no-seconds"):
        pictures = display.film(3500)
    lit, dark = ([display.glyphs(" 905", colon=True), display.glyphs(" 905")]
                 if display.board.cells == 4 else
                 [display.glyphs("  9-05"), display.glyphs("  9 05")])
    assert [lit for _, lit in pictures] == [lit, dark, lit, dark]
    assert intervals_ms(pictures[1:]) == pytest.approx([1000] * 2, abs=40)


@on("tm1637")
def test_a_blink_is_no_new_reading(display):
    display.machine.run("date -s 09:05:54")
    with Running(display.machine, "clock --blink"):
        assert shows(display, "segdisp show HI; sleep 4", "HI")
        assert shows(display, "sleep 2.2", "0906", colon=True)


@on("coded-sign")
def test_a_display_without_digits_refuses_readings(display):
    for arguments in ("clock", "clock --format %H", "temp", "ip", "countdown 5",
                      "hex 5"):
        reply = display.machine.attempt(f"timeout 1 segdisp {arguments}")
        assert reply.status == 1 and "cannot draw digits" in reply.text
    display.machine.run("date -s '2026-03-09 12:00'")
    assert shows(display, "segdisp clock --once --format %a", "MON")


READINGS = pytest.mark.parametrize("arguments, text, colon", [
    ("clock", "1234", True), ("temp /tmp/sensor", "21°C", False),
    ("ip lo", None, False)])


def start_reading(display, arguments):
    display.machine.run("date -s 12:34:00; echo 21000 >/tmp/sensor")
    display["scroll_step_ms"] = 0
    return Running(display.machine, arguments)


@on("tm1637")
@READINGS
def test_a_stopped_reading_blanks_only_its_own_text(display, arguments, text, colon):
    for signal, number in (("TERM", 15), ("HUP", 1)):
        with start_reading(display, arguments) as reading:
            assert display.look() == display.glyphs(text or "no I", colon)
            reading.stop(signal)
        assert display.look() == 0 and reading.status == 128 + number

    with start_reading(display, arguments):
        assert shows(display, "segdisp show HI; sleep 6", "HI")
    assert display.look() == display.glyphs("HI")


@on("tm1637")
@READINGS
def test_a_reading_makes_way_and_comes_back(display, arguments, text, colon):
    with start_reading(display, arguments) as reading:
        own, start = display.look(), display.machine.now
        display.machine.run("timeout 9 segdisp scroll --wait HI; sleep 0.4")
        assert [lit for lit in seen(display, start) if lit] == [
            *map(display.glyphs, ("   H", "  HI", " HI", "HI", "I")), own]

        start = display.machine.now
        segdisp(display, "alert --wait Err")
        assert seen(display, start) == [display.glyphs("Err"), own]

        # As if a scroll had been killed before it could put the mode back.
        display["scroll_step_ms"], display["scroll_mode"] = 20, "once"
        display.machine.sleep(4000)
        assert display["scroll_mode"] == "loop" and display["message"]
        assert reading.status is None


@on("tm1637")
def test_clock_under_an_unbind(display):
    with start_reading(display, "clock") as clock:
        display.machine.run(display.unbind() + "; sleep 2.5")
        assert display.look() == display.glyphs("1234", colon=True)

        bind = display.unbind()
        display.machine.sleep(2500)
        display.machine.run(bind)
        assert clock.status == 3 and "no such display" in clock["err"]


@on("tm1637")
def test_countdown(display):
    reply = display.machine.attempt("segdisp countdown 0:03")
    display.settle()
    pictures = display.board.pictures(reply.started, display.machine.now)[-4:]
    assert [lit for _, lit in pictures] == [
        display.glyphs(f"000{n}", colon=True) for n in (3, 2, 1, 0)]
    assert intervals_ms(pictures) == pytest.approx([1000] * 3, abs=60)
    for time, text, colon in (("90", "0130", True), ("5400", "1h30", False),
                              ("12:00:00", " 12h", False)):
        with Running(display.machine, f"countdown {time}"):
            assert display.look() == display.glyphs(text, colon)
        assert display.look() == 0


@on("tm1637", "tm1637-6")
def test_temp(display):
    for millidegrees, option, four, six in (
            (23460, "", "23°C", " 23.5°C"), (-12500, "", "-13°", "-12.5°C"),
            (40000, "--fahrenheit", "104°", "104.0°F"), (-40, "", " 0°C", "  0.0°C")):
        display.machine.write("/tmp/sensor", millidegrees)
        assert shows(display, f"segdisp temp --once {option} /tmp/sensor",
                     four if display.board.cells == 4 else six)


@on("tm1637")
def test_temp_outlives_its_sensor(display):
    machine = display.machine
    machine.run("rm -f /tmp/sensor")
    with Running(machine, "temp /tmp/sensor") as temp:
        for content, text in ((None, "--°C"), (21000, "21°C"), (b"", "--°C"),
                              (22000, "22°C")):
            if content is not None:
                machine.write("/tmp/sensor", content)
            machine.sleep(2100)
            assert display.look() == display.glyphs(text)
        assert len(temp["err"].splitlines()) == 2

    assert shows(display, """segdisp temp --once /tmp/sensor; : >/tmp/sensor
        ! segdisp temp --once /tmp/sensor""", "--°C")


@contextmanager
def covered(machine, directory):
    machine.run(f"mount -t tmpfs none {directory}")
    try:
        yield
    finally:
        machine.run(f"umount {directory}")


@on("tm1637")
def test_temp_finds_a_sensor_by_its_hwmon_name(display):
    with covered(display.machine, "/sys/class/hwmon"):
        display.machine.run("""cd /sys/class/hwmon; mkdir hwmon0 hwmon1
            echo cpu_thermal >hwmon0/name; echo 55000 >hwmon0/temp1_input
            echo lm75 >hwmon1/name; echo 19000 >hwmon1/temp1_input""")
        assert shows(display, "segdisp temp --once lm75", "19°C")
        assert shows(display, "segdisp temp --once", "55°C")


@on("tm1637")
def test_temp_reads_a_ds18b20(display):
    directory = "/sys/bus/w1/devices/28-0000075a1b2c"
    with covered(display.machine, "/sys/bus"):
        display.machine.run(f"mkdir -p {directory}")
        for registers, verdict, value, text in (
                ("72 01 4b 46 7f ff 0e 10 57", "YES", 23125, "23°C"),
                ("72 01 4b 46 7f ff 0e 10 58", "NO", 23125, "--°C"),
                ("5e ff 4b 46 7f ff 02 10 57", "YES", -10125, "-10°"),
                ("50 05 4b 46 7f ff 0c 10 1c", "YES", 85000, "--°C"),
                ("50 05 4b 46 7f ff 10 10 57", "YES", 85000, "85°C"),
                ("00 00 00 00 00 00 00 00 00", "YES", 0, "--°C")):
            display.machine.write(f"{directory}/w1_slave",
                                  W1_SLAVE.format(registers, verdict, value))
            for name in ("ds18b20", "28-0000075a1b2c", directory):
                display["message"] = "1°"
                assert shows(display, f"segdisp temp --once {name} || :", text)


@on("oho-dy1-x5")
def test_ip(display):
    assert shows(display, "segdisp ip --once", "no IP")
    assert shows(display, """modprobe dummy; ip addr add 192.0.2.17/24 dev dummy0
        segdisp ip --once; rmmod dummy""", "192.0.2.17")


@on("oho-dy1-x5")
def test_ip_waits_for_the_network(display):
    with Running(display.machine, "ip dummy0"):
        assert display.look() == display.glyphs("no IP")
        assert shows(display, """modprobe dummy
            ip addr add 192.0.2.17/24 dev dummy0; sleep 5.2""", "192.0.2.17")
        assert shows(display, "rmmod dummy; sleep 5.2", "no IP")
