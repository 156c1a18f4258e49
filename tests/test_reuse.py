# SPDX-License-Identifier: GPL-2.0-only
"""A guest that is used again must pass for one that has just booted."""

from conftest import base_setup
from rig.machine import Machine
from rig.overlay import Overlay

STATE = """cd /sys/firmware/devicetree/base
    find . -type f ! -path './chosen/*' ! -path './__symbols__/*' ! -path './aliases/*' |
        sort | xargs md5sum
    cd /sys; ls bus/*/devices/ class/leds/; ls -l bus/spi/devices/*/ | grep -o '[^ ]* ->.*'
    grep -o '^segdisp[^ ]*' /proc/modules | grep -v _tree | sort
    cat module/segdisp_test_rig/parameters/write_us; ls /tmp; pidof sleep || :"""


def test_nothing_is_left_of_the_last_test(boot):
    overlays = Overlay("max7219-spi"), Overlay("tm1650", label="other")
    booted = boot("max7219-spi", *overlays, reuse=False)

    with Machine(base_setup(overlays=[Overlay("tm1637")])) as earlier:
        earlier.set_rig(write_us=1)
        earlier.run("touch /tmp/litter; sleep 999 >/dev/null &")

    again = boot("max7219-spi", *overlays)
    assert again.machine.guest is earlier.guest
    assert again.machine.run(STATE) == booted.machine.run(STATE)
    assert again.show("12") == booted.show("12") != 0


def test_a_guest_whose_files_were_changed_is_not_used_again(boot_machine):
    with Machine(base_setup()) as earlier:
        earlier.run("echo more >>/etc/passwd")
    assert "more" not in boot_machine().run("cat /etc/passwd")
