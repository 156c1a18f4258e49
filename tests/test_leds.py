# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's usual LED properties, on a display and on its indicators."""

import pytest

from helpers import each_kernel, light_after, mean_duty, on, repeats
from rig.models.board import LAMPS
from rig.overlay import Overlay


def with_lamp(name, **properties):
    overlay = Overlay(name)
    for key, value in properties.items():
        overlay.display.find("led-0").set(key.replace("_", "-"), value)
    return overlay


def warnings(display):
    return [line for line in display.machine.boot_log if line.startswith("segdisp")]


@each_kernel("6.1", "6.12", "newest")
def test_levels_hold_from_the_first_frame(boot, kernel):
    overlay = with_lamp("tm1637", default_state="on").set(
        default_brightness=2, max_brightness=5)
    display = boot("tm1637", overlay, kernel=kernel)
    assert (display["brightness"], display["max_brightness"]) == ("2", "5")
    assert display.machine.read(f"{display.path}::colon/brightness") == b"1\n"
    assert {(state.duty, state.lit >> LAMPS) for state in display.board.states
            if state.lit} == {(2 / 14, 1)}
    display["brightness"] = 255
    display.settle()
    assert display.board.control == 0x8c


def test_off_at_the_start(boot):
    display = boot("oho-dy1-x5", Overlay("oho-dy1-x5").set(default_state="off"))
    assert display["brightness"] == "0"
    assert display.board.ever_lit(0, display.machine.now) == 0
    display["brightness"] = 16
    assert mean_duty(display) > 0


def test_levels_out_of_range_cost_a_warning(boot):
    overlay = with_lamp("tm1637", max_brightness=255, default_brightness=1).set(
        default_brightness=20, max_brightness=9)
    display = boot("tm1637", overlay)
    assert [line.split(": ", 1)[1] for line in warnings(display)] == [
        "max-brightness: 255 is out of range (1 to 1); using 1",
        "max-brightness: 9 is out of range (1 to 8); using 8",
        "default-brightness: 20 is out of range (0 to 8); using 8"]
    assert display.machine.run(f"cat {display.path}*/max_brightness") == "8\n1\n"
    assert display.show("") == display.glyphs("", colon=True)


def test_a_default_trigger_and_a_colour(boot):
    overlay = with_lamp("tm1637", color=1)
    overlay.display.find("led-0").set("linux,default-trigger", "timer")
    overlay.display.find("led-0").set("led-pattern", [300, 200])
    display = boot("tm1637", overlay, arguments=["segdisp.boot_message="])
    assert display.machine.run(
        f"cat {display.path}:red:colon/delay_o[nf]*").split() == ["200", "300"]
    assert {lit for _, lit in display.film(1000)} == {0, display.glyphs("", colon=True)}


@pytest.mark.parametrize("name", [
    "tm1637", "oho-dy1", *repeats("max7219-spi", "klais16", "m5450")])
def test_the_last_text_is_kept_at_power_off(boot, name):
    display = boot(name, Overlay(name).set(retain_state_shutdown=True))
    assert display.show("LEF")
    bind = display.unbind()
    assert display.look() == 0
    display.machine.run(bind)
    display["brightness"] = 3
    assert display.show("LEF") == display.glyphs("LEF")
    assert light_after(display, f"echo OFF >{display.path}/message; poweroff -f"
                       ) == display.glyphs("OFF")


def test_one_indicator_is_kept_at_power_off(boot):
    display = boot("tm1637", with_lamp("tm1637", retain_state_shutdown=True,
                                       default_state="on"))
    assert display.show("1234") == display.glyphs("1234", colon=True)
    assert light_after(display, "poweroff -f") == display.glyphs("", colon=True)


def test_a_multiplexed_display_is_never_kept(boot):
    display = boot("alnum4", Overlay("alnum4").set(retain_state_shutdown=True))
    line, = warnings(display)
    assert "retain-state-shutdown: ignored" in line
    assert display.show("AREA")
    assert light_after(display, "poweroff -f") == 0


@on("tm1637", kernels=("6.12", "newest"))
def test_a_read_sees_the_write_before_it(display):
    assert display.machine.run(f"""cd {display.path}::colon
        in-order sh -c 'for level in 1 0; do
            echo $level >brightness
            read lit <lit; read pixels <{display.path}/pixels
            echo $lit $pixels
        done'""").split() == ["1", "0080".ljust(32, "0"), "0", "0" * 32]


@on("tm1637", kernels=("6.12", "6.1", "newest"))
def test_a_trigger_takes_the_colon_from_the_text_at_once(display):
    """This one sets no level until it is given a network device."""
    trigger = f"{display.path}::colon/trigger"
    assert display.show("12:34") == display.glyphs("1234", colon=True)
    display.machine.run(f"modprobe ledtrig-netdev; echo netdev >{trigger}")
    assert display.look() == display.glyphs("1234")
    display.machine.write(trigger, "none")
    assert display.look() == display.glyphs("1234", colon=True)
