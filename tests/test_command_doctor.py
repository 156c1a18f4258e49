# SPDX-License-Identifier: GPL-2.0-only
"""segdisp doctor."""

import re

import pytest

from command_helpers import Files
from helpers import on
from rig.host import run
from rig.initramfs import armhf_tools
from rig.overlay import Overlay

AS_NOBODY = "su nobody -c 'segdisp doctor'"

SPI_CHIPS = ("titanmec,tm1618 titanmec,tm1620 titanmec,tm1628 titanmec,tm1638 "
             "fdhisi,fd620 fdhisi,fd628 wxicore,aip1618 wxicore,aip1628 "
             "princeton,pt6964").split()
I2C_CHIPS = ("titanmec,tm1650 fdhisi,fd650 fdhisi,fd655 fdhisi,fd6551 "
             "wxicore,aip650 winrise,hbs658").split()


def diagnosis(machine, command="segdisp doctor"):
    reply = machine.attempt(command)
    machine.kernel_log()
    assert reply.status == 1, reply.text
    return reply.text


def compiled(directory, nodes):
    source = directory / "own.dtso"
    source.write_text(f"/dts-v1/; /plugin/; / {{ display {{ }}; }}; {nodes}")
    blob = source.with_suffix(".dtbo")
    run("dtc", "-q", "-@", "-o", blob, source)
    return Overlay(blob)


def test_doctor_no_overlay(boot_machine):
    machine = boot_machine()
    assert "No overlay" in diagnosis(machine)
    assert machine.attempt("segdisp list").status == 3

    machine.run("mkdir -p /boot/overlays")
    machine.write("/boot/config.txt", "dtoverlay=segdisp-x,a=1")
    assert "no such overlay" in diagnosis(machine)
    machine.run("touch /boot/overlays/segdisp-x.dtbo")
    assert "Reboot." in diagnosis(machine)
    machine.run("touch -d '2001-01-01 00:00' /boot/config.txt")
    assert "eboot" not in diagnosis(machine)


@pytest.mark.extended
def test_doctor_overlays_at_run_time(boot_machine, tmp_path):
    machine = boot_machine(kernel="debug", overlays=[
        compiled(tmp_path, '&uart0 { status = "okay"; };')])
    with pytest.raises(OSError):
        machine.write("/proc/overlay", compiled(tmp_path, "&absent { a; };").blob())
    text = diagnosis(machine)
    assert "has refused one" in text and "sudo dtoverlay" not in text

    machine.write("/proc/overlay", Overlay("klais16").runtime_blob())
    assert "The boot loader must apply it" in diagnosis(machine)


def test_doctor_modules_and_permission(boot_machine):
    machine = boot_machine(overlays=[Overlay("kad08")],
                           arguments=["RIG_COLDPLUG=0"])
    assert "segdisp-m5450 is not loaded" in diagnosis(machine)
    machine.write("/dev/kmsg", "<6>segdisp_m5450: Unknown symbol segdisp_x (err -2)")
    text = diagnosis(machine)
    assert "has refused the module" in text and "modprobe" not in text
    machine.run("cd /lib/modules; mv * 6.0.0-old")
    assert "another kernel: 6.0.0-old" in diagnosis(machine)
    machine.run("""mkdir -p /var/lib/dkms/segdisp/1/build
        cd /var/lib/dkms/segdisp/1/build
        echo "DKMS make.log for kernel $(uname -r)" >make.log""")
    text = diagnosis(machine)
    assert "DKMS has failed" in text and "autoinstall" not in text
    machine.run("mv /lib/modules/6.0.0-old /tmp")
    assert "not installed" in diagnosis(machine)
    machine.run("mv /tmp/6.0.0-old /lib/modules/$(uname -r); coldplug")
    assert "in order" in machine.run("segdisp doctor")
    assert "no permission" in diagnosis(machine,
                                        "su nobody -c 'segdisp doctor'")
    machine.run("segdisp brightness 0")
    assert "brightness of display is 0" in diagnosis(machine)


def test_doctor_busy_line_and_wrong_overlay(boot_machine):
    machine = boot_machine(arguments=["RIG_COLDPLUG=0"], overlays=[
        Overlay("kad08"), Overlay("max7219", label="display-2"),
        Overlay("bare4", rotation=90)])
    machine.run("coldplug")
    text = diagnosis(machine)
    assert "A line is busy" in text and "-gpios: the line is in use" in text
    assert "refused the overlay" in text and "rotation: must be" in text


def test_doctor_console_on_the_uart(boot):
    display = boot("klais16", pl011=True, arguments=["console=ttyAMA0"])
    assert "held by the console ttyAMA0" in diagnosis(display.machine)


def test_doctor_knows_the_chips_of_other_bindings(tmp_path):
    served = {**dict.fromkeys(SPI_CHIPS, "segdisp-tm1628"),
              **dict.fromkeys(I2C_CHIPS, "segdisp-tm1650"),
              "vendor,box\0fdhisi,fd628\0titanmec,tm1628": "segdisp-tm1628",
              "adafruit,3108\0holtek,ht16k33": "segdisp-ht16k33",
              "adafruit,3130\0holtek,ht16k33": "segdisp-ht16k33"}
    nodes = [({"compatible": name}, module) for name, module in served.items()] + [
        ({"compatible": "ht16k33-display"}, "segdisp-ht16k33"),
        ({"compatible": "holtek,ht16k33"}, None),
        ({"compatible": "adafruit,yx240qv29"}, None),
        ({"compatible": "titanmec,tm1650", "status": "disabled"}, None)]
    for number, (properties, _) in enumerate(nodes, 10):
        node = tmp_path / f"sys/firmware/devicetree/base/bus/chip@{number}"
        node.mkdir(parents=True)
        for name, value in properties.items():
            (node / name).write_text(value + "\0")
        device = tmp_path / f"sys/bus/i2c/devices/{number}"
        device.mkdir(parents=True)
        (device / "of_node").symlink_to(node)
        (device / "driver").symlink_to(tmp_path)
    said = Files(tmp_path).run("doctor").stdout.decode()
    assert re.findall(r"bound to (\d+) in place of (.*)\.", said) == [
        (str(number), module) for number, (_, module) in enumerate(nodes, 10) if module]


def test_doctor_other_buses_and_bluetooth(boot_machine, tmp_path):
    machine = boot_machine(arguments=["RIG_COLDPLUG=0"], overlays=[
        Overlay("klais16"), compiled(tmp_path, """
        &i2c1 {
            status = "okay";
            chip@24 { compatible = "fdhisi,fd650"; reg = <0x24>; };
        };
        &spidev0 { compatible = "rohm,dh2228fv", "fdhisi,fd628"; };
        &uart0 {
            pinctrl-0 = <&pins>;
            bluetooth { compatible = "brcm,bcm43438-bt"; };
        };
        &{/soc} { pins: uart0_pins { brcm,pins = <32 33>; }; };""")])
    machine.run("modprobe i2c-gpio")

    uart = "/sys/firmware/devicetree/base/rig-uart"
    for hidden, named in (("pinctrl-0", True), ("bluetooth", True),
                          ("pinctrl-0 bluetooth", False)):
        # A copy, less some of its parts, stands in for the node.
        machine.run(f"""cp -r {uart} /tmp/uart; cd /tmp/uart; rm -r {hidden}
            mount -o bind /tmp/uart {uart}""")
        text = diagnosis(machine)
        assert ("dtoverlay=disable-bt" in text) == named
        machine.run(f"umount {uart}; rm -r /tmp/uart")

    assert "The module segdisp-tm1650 " in text
    # Here spidev stands in for tm16xx.
    assert "Another driver, spidev, is bound to spi0.0 in place of segdisp-tm16" in text


def plug(display, plugged):
    display.board.plugged = plugged
    display.board.power_up(display.machine.now)
    display.machine.set_rig(acknowledge=int(plugged))
    display["message"] = int(plugged)
    display.machine.sleep(5000)
    # It may have been plugged in during a command.
    display.board.faults.clear()


@on("tm1637")
def test_doctor_follows_an_outage(display):
    machine = display.machine
    machine.run(f"chmod o+w {display.path}/message")
    plug(display, False)
    assert "has stopped responding" in machine.attempt("segdisp doctor").text
    text = machine.attempt(AS_NOBODY).text
    assert "Could not check whether display responds" in text
    assert "in order" not in text

    plug(display, True)
    assert "in order" in machine.run("segdisp doctor")

    plug(display, False)
    bind = display.unbind()
    display.board.plugged = True
    machine.set_rig(acknowledge=1)
    assert "in order" in machine.run(f"{bind}; sleep 1; segdisp doctor")
    machine.kernel_log()
    display.board.faults.clear()


@on("tm1637")
def test_doctor_names_a_trigger_that_holds_the_display_dark(display):
    machine = display.machine
    machine.run("segdisp blink 0 500; sleep 0.1")
    assert 'The trigger "timer" holds display dark' in diagnosis(machine)
    assert "in order" in machine.run("segdisp blink 100 900; sleep 0.3; segdisp doctor")


@on("tm1637")
def test_doctor_says_whether_line_display_is_registered(display):
    machine = display.machine
    assert "is registered with line-display" in machine.run("segdisp doctor")
    text = machine.run("""mount -t tmpfs none /sys/class/leds; cd /sys/class/leds
        mkdir display; echo 4 >display/num_chars; touch display/message
        segdisp doctor; cd /; umount /sys/class/leds""")
    assert "is not registered with line-display" in text


@on("tm1637")
def test_doctor_under_sudo_checks_the_caller(display):
    machine, message = display.machine, f"{display.path}/message"
    sudo = "SUDO_USER=nobody segdisp doctor"
    machine.write("/etc/group", "segdisp:x:50:")
    assert "adduser nobody segdisp" in diagnosis(machine, sudo)

    machine.write("/etc/group", "segdisp:x:50:nobody")
    text = diagnosis(machine, sudo)
    assert "udev has not" in text and "adduser" not in text

    machine.run(f"chgrp segdisp {message}; chmod g+w {message}")
    assert "in order" in machine.run(sudo)

    text = diagnosis(machine, """echo segdisp:x:50: >/etc/group; chmod a+w /etc/group
        su nobody -c 'echo segdisp:x:50:nobody >/etc/group; segdisp doctor'""")
    assert "Log in again" in text and "adduser" not in text
    machine.run(f"chgrp 0 {message}; chmod g-w {message}; rm /etc/group")


def test_doctor_32_bit_system(boot_machine):
    machine = boot_machine(overlays=[Overlay("tm1637")], extra_root=armhf_tools(),
                           arguments=["RIG_COLDPLUG=0"])
    assert "is not loaded" in diagnosis(machine)
    machine.run("rm /lib/modules/*/segdisp*")
    text = diagnosis(machine)
    assert "32-bit system on a 64-bit kernel" in text and "arm_64bit=0" in text
    assert "make install" not in text and "headers" not in text
