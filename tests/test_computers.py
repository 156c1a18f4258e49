# SPDX-License-Identifier: GPL-2.0-only
"""segdisp add on QEMU's models of three computers, behind their own GPIO drivers."""

import re

import pytest

from rig import computers
from rig.display import expected
from rig.models import tm16xx

pytestmark = pytest.mark.extended

FIRST_BOOT = """
segdisp add tm1637 {pins} clock_pin={console_pin} || echo refused
read -r before _ </proc/uptime
segdisp add tm1637 {pins}
read -r after _ </proc/uptime
echo 12:34 >/sys/class/leds/display/message
sleep 0.5
echo "from $before to $after"
echo "<$(cat /etc/segdisp/display.conf)>"
"""
SECOND_BOOT = """
segdisp add --saved
echo LEFT >/sys/class/leds/display/message
sleep 0.5
segdisp remove
"""


def watch(records):
    board = tm16xx.Tm1637(colon=True, transition=0)
    board.feed(records, records[-1].time)
    assert board.faults == []
    return board, [state.lit for state in board.states]


@pytest.mark.parametrize("name, series", [
    ("raspi3b", "newest"), *((name, "6.12") for name in computers.COMPUTERS)])
def test_add_lights_it_now_and_after_a_reboot(tmp_path, name, series):
    script = FIRST_BOOT.format(**computers.COMPUTERS[name]._asdict())
    said, records = computers.boot(name, series, {"script": script}, tmp_path / "first")
    assert "in use by the console" in said and "refused" in said, said
    board, states = watch(records)
    assert states[-1] == expected(board, "1234", colon=True)
    before, after = map(float, re.search(r"from (\S+) to (\S+)", said).groups())
    print(f"On {name}, with {series}, add took {after - before:.2f} s.")

    # The root is in memory, so the one file that add has saved is carried over.
    saved = re.search(r"<(# A board.*?)>", said, re.S)[1].replace("\r", "")
    _, records = computers.boot(
        name, series, {"script": SECOND_BOOT, "etc/segdisp/display.conf": saved},
        tmp_path / "second")
    board, states = watch(records)
    assert expected(board, "LEFT") in states and states[-1] == 0
