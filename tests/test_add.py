# SPDX-License-Identifier: GPL-2.0-only
"""Adding displays to a running guest: on Debian's 6.12, and on a kernel with overlays."""

import os
import struct

import pytest

from add_helpers import TM1637, complaints, everything, on_the_rig, plug_in, shows
from conftest import base_setup, finish
from helpers import tier
from rig import build, overlay
from rig.machine import Machine
from rig.models import tm16xx
from rig.overlay import Overlay

LOADER = "/dev/segdisp-loader"
UNDO, APPLY_OVERLAY, ADD_PLATFORM, ADD_I2C, ADD_SPI = range(1, 6)

I2C_ON = '/dts-v1/; /plugin/; &i2c1 { status = "okay"; };'
I2C_OFF = '/dts-v1/; /plugin/; &{/aliases} { i2c0 = "/rig-i2c"; };'
OWN = """/dts-v1/; /plugin/;
&{/} { display { compatible = "titanmec,tm1637"; cell-type = "7-segment";
    data-gpios = <&gpio 17 22>; clock-gpios = <&gpio 27 22>;
    segment-outputs = <0 1 2 3 4 5 6>; digit-origins = <0 0>, <1 0>, <2 0>, <3 0>; }; };
"""


def compiled(directory, source):
    (directory / "own.dtso").write_text(source)
    return Overlay.compile(directory / "own.dtso")


@pytest.fixture(scope="module", params=[
    pytest.param(kernel, marks=[pytest.mark.xdist_group(f"add-{kernel}"), *tier(kernel)])
    for kernel in ("6.12", "newest")])
def guest(request, tmp_path_factory):
    """Only a kernel with overlays can switch its I2C bus on."""
    bus = [compiled(tmp_path_factory.mktemp("bus"),
                    I2C_ON if request.param == "6.12" else I2C_OFF)]
    machine = Machine(base_setup(kernel=request.param, overlays=bus))
    machine.run(f"""modprobe gpio_keys
        segdisp add --try {on_the_rig('ht16k33-7seg')}; segdisp remove""")
    machine.kernel_log()
    yield machine
    finish(machine, judge=False)


@pytest.fixture
def machine(guest):
    """Removal must leave it as it was."""
    before = everything(guest)
    yield guest
    guest.boards.clear()
    guest.run("""for label in $(segdisp list 2>/dev/null | cut -f1); do
                     segdisp remove $label || :; done; rm -rf /etc/segdisp""")
    assert complaints(guest) == []
    assert everything(guest) == before


def put(machine, path, data):
    machine.run(f"mkdir -p {path.rpartition('/')[0]}; : >{path}")
    machine.write(path, data)


def refusal(machine, line, status):
    before = everything(machine)
    reply = machine.attempt(line)
    assert reply.status == status, reply.text
    assert everything(machine) == before
    return reply.text


@pytest.mark.parametrize("name", ["tm1637", "tm1637-chain", "tm1638", "tm1650", "bare4",
                                  "max7219-fc16-spi", "ht16k33-7seg"])
def test_lights_at_once_and_goes_dark(machine, name):
    display = plug_in(machine, name)
    said = machine.run(f"segdisp add {on_the_rig(name)}")
    assert "/sys/class/leds/display/message" in said and "not answer" not in said
    assert shows(display)
    assert machine.run("segdisp remove") == ""
    assert display.look() == 0


def test_every_board_is_taken(machine):
    machine.boards.clear()
    for name in overlay.names():
        if name != "klais16":
            said = machine.run(f"segdisp add --try {on_the_rig(name)} brightness=0; "
                               "cat /sys/class/leds/display/num_chars; segdisp remove")
            assert "Added display" in said and int(said.split()[-1]) > 0, name
    machine.kernel_log()


def test_a_backpack_on_an_adapter_without_a_tree(machine):
    """The usual bus has the adapter's lines, and the tree is hidden, as on a PC."""
    driver = "/sys/bus/platform/drivers/i2c-gpio"
    machine.run(f"echo rig-i2c >{driver}/unbind; modprobe segdisp-test-adapter; "
                "mount -t tmpfs none /sys/firmware")
    try:
        display = plug_in(machine, "ht16k33-7seg")
        assert "i2c=7" in refusal(machine, "segdisp add ht16k33-7seg", 2)
        assert "only boards on I2C" in refusal(machine, f"segdisp add {TM1637}", 1)
        assert "i2c=i2c-gpio7 will" in machine.run("segdisp add ht16k33-7seg i2c=7")
        machine.run("segdisp add ht16k33-7seg i2c=i2c-gpio7")
        assert shows(display)
        assert display.show("12:34") == display.glyphs("1234", colon=True)
        assert "in order" in machine.run("segdisp doctor")
        machine.run("rmmod segdisp-test-adapter; segdisp remove")
    finally:
        machine.run("umount /sys/firmware; rmmod segdisp-test-adapter || :; "
                    f"echo rig-i2c >{driver}/bind")


def test_the_same_label_replaces_or_brings_the_old_one_back(machine):
    display = plug_in(machine, "tm1637")
    machine.run(f"segdisp add {TM1637} rotation=180; segdisp add segdisp-{TM1637}")
    assert shows(display)
    said = refusal(machine, f"segdisp add {TM1637} rotation=90", 2)
    assert "rotation: " in said and "back as it was" in said
    machine.sleep(200)
    assert display.look() == display.glyphs("LEFT")
    machine.kernel_log()


@pytest.mark.parametrize("words, status, reason", [
    ("tm1637 label=b", 2, "data_pin=PIN clock_pin=PIN"),
    ("tm1637 label=b data_pin=5 clock_pin=6", 2, "only on a Raspberry Pi"),
    ("tm1637 label=b data_pin=rug:5 clock_pin=rig:6", 2, "nearest is rig:5"),
    ("tm1637 label=b data_pin=rig:5 clock_pin=rig:5", 2, "used twice"),
    ("tm1637 label=b data_pin=rig:5,clock_pin=rig:27", 1, 'the display "display"'),
    ("tm1637 label=b data_pin=rig:2 clock_pin=rig:6", 1, 'in use by "sda"'),
    ("tm1637 label=display::colon data_pin=rig:5 clock_pin=rig:6", 1, "taken by an LED"),
    ("tm1637 label=../passwd data_pin=rig:5 clock_pin=rig:6", 2, "cannot be a label"),
    ("ht16k33-7seg label=b i2c=9", 2, "i2c=0"),
    ("ht16k33-7seg label=b i2c=0 addr=70", 2, "from 0x70 to 0x77"),
    ("tm1637 dio=rig:5", 2, "data_pin, "), ("tm1637 data_pin = rig:5", 2, "no blank"),
    ("max7219-spi label=b", 2, "spi=0"),
    ("klais16 modules=4", 1, "--output display.dtbo klais16 modules=4 uart=")])
def test_bad_input_changes_nothing(machine, words, status, reason):
    plug_in(machine, "tm1637")
    machine.run(f"segdisp add {TM1637}")
    assert reason in refusal(machine, f"segdisp add {words}", status)


def test_an_address_has_one_display(machine):
    machine.run("segdisp add max7219-spi spi=0; segdisp add max7219-spi spi=0 cs=1 label=b")
    assert 'in use by the display "display"' in refusal(
        machine, "segdisp add max7219-spi spi=0 label=c", 1)
    assert "b, display" in refusal(machine, "segdisp remove", 2)
    assert "nearest is display" in refusal(machine, "segdisp remove dispaly", 3)
    assert machine.run("segdisp remove display; segdisp list").startswith("b\t")


def test_an_edit_that_would_fail_at_boot_is_found(machine):
    plug_in(machine, "tm1637")
    machine.run(f"segdisp add {TM1637}; echo label=hall >>/etc/segdisp/display.conf")
    assert "must be hall.conf" in refusal(machine, "segdisp add --saved", 1)
    machine.run("echo brightnes=2 >>/etc/segdisp/display.conf")
    assert "will fail at boot" in refusal(machine, "segdisp doctor", 1)


def test_only_root_may(machine):
    for line in (f"segdisp add {TM1637}", "segdisp remove"):
        assert "sudo" in refusal(machine, f"su nobody -c '{line}'", 4)
    machine.run(f"chmod 666 {LOADER}")
    assert "not permitted" in refusal(machine, f"su nobody -c 'echo >{LOADER}'", 1)


def test_a_silent_chip_stays_and_its_wires_are_named(machine):
    display = plug_in(machine, "tm1637")
    machine.set_rig(acknowledge=0)
    said = machine.run(f"segdisp add {TM1637}")
    assert "DIO goes to rig:17" in said and "CLK goes to rig:27" in said
    assert "stopped responding" in machine.attempt("segdisp doctor").text
    machine.set_rig(acknowledge=1)
    machine.sleep(1100)
    display.board.faults.clear()
    assert shows(display)
    machine.kernel_log()


def test_only_what_is_saved_comes_back(machine):
    machine.run(f"segdisp add --try {TM1637}; [ ! -e /etc/segdisp/display.conf ]")
    machine.run(f"segdisp add {TM1637},keep_on")
    assert machine.run("grep -v '^#' /etc/segdisp/display.conf").split() == [
        *TM1637.split(), "keep_on"]
    machine.run("mount -o bind /etc /etc; mount -o remount,bind,ro /etc")
    try:
        assert "--try" in refusal(machine, "segdisp add max7219-spi spi=0 label=b", 1)
    finally:
        machine.run("umount /etc")
    machine.kernel_log()


def test_saved_files_may_be_edited_and_a_bad_one_harms_no_other(machine):
    display = plug_in(machine, "tm1637", tm16xx.Tm1637(colon=True, data=5, clock=6), "hall")
    files = {"hall": "tm1637 # Mine.\r\n data_pin = rig:5, clock_pin='rig:6'".encode("utf-16"),
             "a": b"tm1637 data_pin=rig:98 clock_pin=rig:99", "b": b"$(touch /tmp/ran)",
             "c": b"max7219-spi spi=0 label=other", "d": b"\0\1\2"}
    for label, data in files.items():
        put(machine, f"/etc/segdisp/{label}.conf", data)
    reply = machine.attempt("mkfifo /etc/segdisp/e.conf; segdisp add --saved")
    assert reply.status == 1 and "must be other.conf" in reply.text
    assert [label for label in "abcde" if f"{label}.conf is not" not in reply.text] == []
    assert reply.text.count("no such pin") == 1
    assert machine.run("[ ! -e /tmp/ran ]; segdisp list | cut -f1") == "hall\n"
    assert shows(display)
    machine.run("for label in a b c d e; do segdisp remove $label; done; segdisp add --saved")
    assert display.look() == display.glyphs("LEFT")


def test_an_overlay_of_ones_own_is_copied(machine, tmp_path):
    display = plug_in(machine, "tm1637")
    put(machine, "/tmp/own.dtbo", compiled(tmp_path, OWN).blob())
    machine.run("""cd /tmp; segdisp add own.dtbo; rm own.dtbo; cp -r /etc/segdisp kept
        segdisp remove; mv kept/* /etc/segdisp; rmdir kept; segdisp add --saved""")
    assert shows(display)


def request(operation, tree=b"", references=(), count=None, name=b"raw"):
    return (struct.pack("<6I64s32s64s", operation, count or len(references), 0, 0x70, 0, 0,
                        name, b"", b"")
            + b"".join(struct.pack("<I252s", *each) for each in references) + tree)


def test_the_module_refuses_malformed_requests(machine):
    tree = (build.overlays() / "segdisp-tm1637.dtbo").read_bytes()
    short = tree[:36] + struct.pack(">I", 200) + tree[40:]
    for data in (b"x", request(9, tree), request(UNDO), request(ADD_PLATFORM, tree, count=2**30),
                 request(ADD_PLATFORM, tree, name=b"x" * 64),
                 request(ADD_PLATFORM, tree, [(len(tree), b"/")]),
                 request(ADD_PLATFORM, tree, [(0, b"/")]),
                 request(ADD_PLATFORM, tree, [(64, b"/nowhere")]),
                 *(request(operation, damaged)
                   for operation in (APPLY_OVERLAY, ADD_PLATFORM, ADD_I2C, ADD_SPI)
                   for damaged in (b"", tree[:-4], short, bytes(len(tree))))):
        with pytest.raises(OSError):
            machine.write(LOADER, data)


@pytest.mark.extended
def test_lockdown_is_respected(boot):
    """Here the firmware's display stays out of reach too."""
    machine = boot("max7219-spi").machine
    assert "config.txt" in refusal(machine, "segdisp remove display", 1)
    assert "taken by another display" in refusal(machine, f"segdisp add {TM1637}", 1)
    machine.run("""modprobe segdisp-loader; mount -t securityfs none /sys/kernel/security
        echo integrity >/sys/kernel/security/lockdown""")
    assert "locked down" in refusal(machine, f"segdisp add {TM1637} label=b", 4)


@pytest.mark.extended
def test_removal_frees_everything(boot_machine, tmp_path):
    """With overlays and without, while files are held open: 200 cycles in "make soak"."""
    rounds = 25 if os.environ.get("SEGDISP_SOAK") else 1
    buses = compiled(tmp_path, I2C_ON + '&spidev0 { status = "disabled"; };')
    machine = boot_machine(kernel="debug", overlays=[buses], cpus=2, icount=None)
    machine.timeout = 1200
    machine.set_rig(quiet=1)
    boards = [on_the_rig(name) for name in ("tm1638", "tm1650", "max7219-spi", "ht16k33-7seg")]
    assert "" == machine.run("""cycles() {
            for round in $(seq %d); do for words; do
                segdisp add --try $words >/tmp/said 2>&1 || cat /tmp/said
                exec 3</sys/class/leds/display/message 4>/sys/class/leds/display/brightness
                for event in /sys/class/leds/display/device/input/*/event*; do
                    [ ! -e $event ] || exec 5</dev/input/${event##*/}
                done
                segdisp remove
                if read -r line <&3 || echo 1 >&4; then echo still there; fi 2>/dev/null
            done; done
            exec 3<&- 4>&- 5<&-
            rmmod segdisp-loader
        }
        set -- '%s'
        cycles "$@"; modprobe segdisp-loader overlays=0; cycles "$@"
    """ % (rounds, "' '".join(boards)))
    leaks = "/sys/kernel/debug/kmemleak"
    assert machine.run(f"sleep 5; echo scan >{leaks}; echo scan >{leaks}; cat {leaks}") == ""
    assert [line for line in complaints(machine) if "not respond" not in line] == []
