# SPDX-License-Identifier: GPL-2.0-only
"""segdisp keys, on the input device of QEMU's own power button."""

import re
import shutil
import struct
from contextlib import contextmanager
from pathlib import Path

import pytest

from command_helpers import Files, Running
from helpers import on
from rig import build

EV_KEY, KEY_POWER = 1, 116


@contextmanager
def power_button(machine):
    """A stand-in for a display, whose device is that of the button."""
    machine.run("""modprobe -a evdev gpio_keys; mount -t tmpfs none /sys/class/leds
        mkdir /sys/class/leds/display; cd /sys/class/leds/display
        echo 4 >num_chars; ln -s /sys/devices/platform/gpio-keys device""")
    try:
        yield
    finally:
        machine.run("umount -l /sys/class/leds; rmmod gpio_keys")


def press(machine, times):
    """What is written to an input device comes out of it as events."""
    events = [(EV_KEY, KEY_POWER, 1), (EV_KEY, KEY_POWER, 2), (EV_KEY, KEY_POWER, 0)]
    machine.write("/dev/input/event0", times * b"".join(
        struct.pack("<16xHHi24x", *event) for event in events))
    machine.sleep(200)


def check_keys(machine):
    with power_button(machine):
        assert machine.attempt("su nobody -c 'segdisp keys'").status == 4
        with Running(machine, "keys") as keys, Running(machine, "keys --once") as once:
            press(machine, 1)
            assert (keys["out"], once["out"], once.status) == (
                "KEY_POWER\n", "KEY_POWER\n", 0)
            press(machine, 7)
            assert keys["out"] == "KEY_POWER\n" * 8
        assert "event0" not in machine.run("ls -l /proc/[0-9]*/fd/ 2>&1 || :")

        with Running(machine, "keys") as keys:
            machine.run("rmmod gpio_keys; sleep 0.2; modprobe gpio_keys")
            assert keys.status == 3


@on("oho-dy1")
def test_keys(display):
    check_keys(display.machine)


@pytest.mark.extended
def test_keys_with_32_bit_records(boot_machine, tmp_path):
    (tmp_path / "root/bin").mkdir(parents=True)
    shutil.copy(build.command("armhf"), tmp_path / "root/bin")
    machine = boot_machine(extra_root=tmp_path / "root")
    assert machine.run("od -An -j4 -N1 -tu1 /bin/segdisp").strip() == "1"
    check_keys(machine)


def test_key_names_are_the_kernel_s(tmp_path):
    header = Path("/usr/include/linux/input-event-codes.h").read_text()
    codes = {name: int(code, 0) for name, code in
             re.findall(r"#define (\w+)\s+(\d\w*)", header)}
    display = Files(tmp_path)
    (display.path / "device/input/input3/event5").mkdir(parents=True)
    (tmp_path / "dev/input").mkdir(parents=True)
    (tmp_path / "dev/input/event5").write_bytes(b"".join(
        struct.pack("llHHi", 0, 0, EV_KEY, code, 1) for code in range(768)))
    names = display.run("keys").stdout.decode().split()
    assert [codes.get(name) or int(name) for name in names] == list(range(768))
    assert {"KEY_1", "KEY_F1", "KEY_UP", "BTN_7"} < set(names)
