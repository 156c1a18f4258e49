# SPDX-License-Identifier: GPL-2.0-only
"""Runs the recipes of Documentation/cookbook.md as they are printed."""

import re
import shutil

import pytest

from helpers import WITH_DASH, intervals_ms, on
from rig import kernels
from rig.host import ROOT, cached
from rig.models.board import leds


def recipes():
    text = (ROOT / "Documentation/cookbook.md").read_text()
    return dict(re.findall(r"^## ([^\n]+)\n.*?```sh\n(.*?)```", text,
                           re.M | re.S))


def cook(display, title, milliseconds):
    """Returns the pictures, leaving out those from before it took effect."""
    machine = display.machine
    machine.write("/tmp/recipe", recipes()[title])
    shell = machine.run(f"cd {display.path}; sh -e /tmp/recipe & echo $!")
    machine.sleep(100)
    pictures = display.film(milliseconds)
    machine.attempt(f"kill {shell}")
    return pictures


def test_no_recipe_is_untested():
    assert len(recipes()) == 12


@on("kad08")
def test_ticker(display):
    assert [lit for _, lit in cook(display, "A ticker", 550)] == [
        display.glyphs(text) for text in ("NEXT TRA", "EXT TRAI", "XT TRAIN")]


@on("tm1637")
def test_clock(display):
    display.machine.run("date -s 09:41:58")
    pictures = cook(display, "A clock", 3000)
    assert [lit for _, lit in pictures] == [
        display.glyphs(text, colon=True) for text in ("0941", "0942")]


@on("oho-dy1")
def test_spinner(display):
    steps = [lit for _, lit in cook(display, "A spinner", 1300)]
    first = steps.index(leds([1]))
    assert steps[first:first + 7] == [leds([1 << n % 6]) for n in range(7)]


@on("oho-dy1")
def test_alert(display):
    display.show("old")
    pictures = cook(display, "An alert", 2500)
    assert [lit for _, lit in pictures] == list(map(display.glyphs, ("Err", "old")))


@on("oho-dy1")
def test_right_aligned_number(display):
    assert cook(display, "A right-aligned number", 100)[-1][1] == display.glyphs(" 42")


@on("oho-dy1", kernels=[WITH_DASH])
def test_lines_from_a_log(display):
    machine = display.machine
    machine.write("/tmp/backup.log", "1\n2")
    assert cook(display, "Lines from a log", 300)[-1][1] == display.glyphs("2")
    machine.run("echo 3 >>/tmp/backup.log; sleep 1.2; kill $(pidof tail)")
    assert display.look() == display.glyphs("3")


def broker_and_zones():
    """Debian's MQTT programs and time zones, without what installs them."""
    def fill(into):
        archive, root = kernels.archive(), into / "root"
        needed = {*archive.closure("mosquitto:arm64"),
                  *archive.closure("mosquitto-clients:arm64")}
        archive.unpack(root, "tzdata", *sorted(
            name for name in needed if name.startswith(("lib", "zlib", "mosquitto"))))
        for name in ("doc", "man", "locale", "zoneinfo/right", "zoneinfo/posix"):
            shutil.rmtree(root / "usr/share" / name, ignore_errors=True)

    return cached("broker-and-zones", fill) / "root"


def test_mqtt_and_the_service_s_file(boot):
    display = boot("tm1637", extra_root=broker_and_zones())
    machine = display.machine
    machine.run("""ln -s /usr/bin/mosquitto_* /bin; ip link set lo up
        echo 127.0.0.1 localhost >/etc/hosts; /usr/sbin/mosquitto -d; sleep 0.5""")
    cook(display, "Lines from MQTT", 500)
    machine.run("mosquitto_pub -t garden/temperature -m 21°C; sleep 0.2")
    assert display.look() == display.glyphs("21°C")

    # This guest has no systemd, so the unit's two lines are carried out here.
    unit = (ROOT / "packaging/segdisp@.service").read_text().replace("%i", "clock")
    file, command = (re.search(rf"^{key}(.*)", unit, re.M)[1]
                     for key in ("EnvironmentFile=-", "ExecStart=/usr"))
    machine.write("/bin/systemctl", f"""#!/bin/sh
        [ "$*" != "restart segdisp@clock" ] || {{ set -a; . {file}; {command} & }}""")
    machine.run("mkdir -p /etc/default; date -s '2026-07-01 01:05:00'; segdisp clear")
    assert {lit for _, lit in cook(display, "A clock as a service", 2500)} - {0} == {
        display.glyphs(" 905", colon) for colon in (True, False)}


@on("oho-dy1")
def test_blinking(display):
    """As a user, to whom the new files open late and one by one, as under udev."""
    display.machine.run(f"""cd {display.path}; chmod a+w message trigger
        (sleep 0.3; chmod a+w delay_on; sleep 0.3; chmod a+w delay_off) &""")
    display.machine.write("/tmp/recipe", recipes()["Blinking"])
    display.machine.run(f"""cd {display.path}; su nobody -c 'sh -e /tmp/recipe'
        chmod go-w message trigger""")
    pictures = display.film(2300)
    assert {lit for _, lit in pictures} == {0, display.glyphs("Err")}
    assert sorted(intervals_ms(pictures[1:4])) == pytest.approx([200, 800],
                                                                rel=0.1)


@on("kad08")
def test_network_led(display):
    display.machine.run("modprobe dummy; ip link set dummy0 name eth0\n"
                        "ip link set eth0 up")
    cook(display, "A network LED", 100)
    assert display.board.lit_lamps(display.look()) == {"indicator-1"}
    display.machine.run("ip link set eth0 down")
    assert display.look() == 0


@on("oho-dy1")
def test_network_led_on_a_board_without_one(display):
    display.machine.write("/tmp/recipe", recipes()["A network LED"])
    assert display.machine.attempt(f"cd {display.path}; sh /tmp/recipe").status
    assert "[none]" in display["trigger"]


@on("tm1637")
def test_readings_in_turn(display):
    display.machine.run("date -s 21:41:00")
    assert [lit for _, lit in cook(display, "Readings in turn", 7000)] == [
        display.glyphs(" 941", colon=True), display.glyphs("--°C"), display.glyphs("OPEN")]
    display.machine.run("kill $(pidof segdisp) || :")


@on("oho-dy1")
def test_a_level(display):
    display.machine.run("""mount -t tmpfs -o size=1m none /tmp
        head -c 500000 /dev/zero >/tmp/half""")
    assert cook(display, "A level", 100)[-1][1] == display.glyphs("█▌")
    display.machine.run("umount -l /tmp")
