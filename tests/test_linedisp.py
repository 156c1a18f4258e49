# SPDX-License-Identifier: GPL-2.0-only
"""The line-display device as line-display's own, and how long it may outlive a display."""

import pytest

from conftest import assert_clean, base_setup, finish
from helpers import each_kernel, intervals_ms, tier
from rig.display import Display

NATIVE = "segdisp.linedisp=native"
OWN = "device/linedisp.0/"


@pytest.fixture(scope="module")
def guests():
    booted = {}
    yield booted
    for display in booted.values():
        finish(display.machine)


@pytest.fixture
def native(request, guests):
    name, kernel = request.param
    if request.param not in guests:
        while guests:
            finish(guests.popitem()[1].machine)
        display = Display.boot(name, base_setup(kernel=kernel, arguments=[NATIVE]))
        display.greeting = display["message"]
        guests[request.param] = display
    display = guests[request.param]
    display.reset()
    yield display
    assert_clean(display.machine)


def natively(*names, kernels=("6.12", "newest")):
    return pytest.mark.parametrize("native", [
        pytest.param((name, kernel), id=f"{name}-{kernel}", marks=[
            pytest.mark.xdist_group(f"native-{name}-{kernel}"), *tier(kernel)])
        for kernel in kernels for name in names], indirect=True, scope="module")


def map_file(display):
    return OWN + ("map_seg7" if display.board.kind == "7-segment" else "map_seg14")


@natively("max7219", "ht16k33-14seg")
class TestNative:
    def test_the_greeting_is_ours(self, native):
        assert native.greeting == "Linux " + native.machine.run("uname -r").strip()

    def test_the_files_are_line_displays(self, native):
        maps = native.machine.run(f"cd {native.path}; ls {OWN}map_*")
        assert maps.split() == [map_file(native)]
        native[OWN + "scroll_step_ms"] = 120
        native[OWN + "message"] = "OWN"
        native["message"] = "LED"
        assert (native[OWN + "message"], native["scroll_step_ms"]) == ("OWN", "500")

    def test_its_map_draws_its_text(self, native):
        cells, size = native.board.cells, 1 if native.board.kind == "7-segment" else 2
        original = native.machine.read(f"{native.path}/{map_file(native)}")
        native[OWN + "message"] = "LF".ljust(cells)
        assert native.look() == native.glyphs("LF")

        changed = bytearray(original)
        # Both maps of 14 segments are big-endian.
        changed[ord("L") * size:ord("M") * size] = (0x41).to_bytes(size, "big")
        native[map_file(native)] = bytes(changed)
        native[OWN + "message"] = b"L\xff".ljust(cells)
        assert native.masks() == [0x41] + [0] * (cells - 1)
        assert native.show("L") == native.glyphs("L")
        native[map_file(native)] = original

    def test_it_scrolls_until_the_led_device_is_written(self, native):
        text, cells = "LEFUCAPULFEAP", native.board.cells
        native[OWN + "scroll_step_ms"] = 100
        native[OWN + "message"] = text
        views = [native.glyphs(text[i:i + cells]) for i in range(4)]
        pictures = [picture for picture in native.film(360) if picture[1] in views]
        assert [lit for _, lit in pictures] == views
        assert intervals_ms(pictures[1:]) == pytest.approx([100] * 2, abs=10)

        assert native.show("F") == native.glyphs("F")
        assert [lit for _, lit in native.film(300)] == [native.glyphs("F")]

    def test_it_takes_over_from_the_led_device(self, native):
        native["scroll_step_ms"] = 20
        native["message"] = "0123456789"
        native[OWN + "message"] = "F".ljust(native.board.cells)
        native.settle()
        assert [lit for _, lit in native.film(100)] == [native.glyphs("F")]
        assert native["scrolling"] == "0"

    def test_unbinding_while_it_scrolls_leaves_it_dark(self, native):
        native[OWN + "scroll_step_ms"] = 10
        native[OWN + "message"] = "0123456789"
        assert native.look()
        bind = native.unbind()
        assert native.look() == 0
        native.machine.run(bind)


@natively("max7219-fc16", kernels=["6.12"])
def test_dots_have_no_map_and_take_no_codes(native):
    native["spacing"] = "cell"
    assert "map_" not in native.machine.run(f"ls {native.path}/{OWN}")
    native[OWN + "message"] = b"L\033\xc3F"
    assert native.look() == native.glyphs("L  F")


def test_an_unknown_mode_costs_a_warning(boot):
    display = boot("max7219", arguments=["segdisp.linedisp=natve"])
    assert any("must be guarded or native" in line for line in display.machine.boot_log)
    display[OWN + "message"] = "1.2"
    assert display.look() == display.glyphs("1.2")


@each_kernel("debug")
@pytest.mark.parametrize("mode", ["guarded", "native"])
def test_the_device_may_be_released_long_after_the_display(boot, kernel, mode):
    """With late_release, the kernel holds each device back for up to four seconds."""
    display = boot("max7219", kernel=kernel,
                   arguments=["late_release=1", f"segdisp.linedisp={mode}"])
    machine = display.machine
    display.unbind()
    # The release is the core's code, so the device uses that module as the chip's driver does.
    assert machine.read("/sys/module/segdisp/refcnt") == b"2\n"
    machine.sleep(9000)
    assert machine.read("/sys/module/segdisp/refcnt") == b"1\n"
    machine.run("rmmod segdisp-max7219 segdisp")
    assert [line for line in machine.kernel_log() if "BUG" in line or "WARNING" in line] == []
