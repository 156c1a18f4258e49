# SPDX-License-Identifier: GPL-2.0-only
"""For guests to which displays are added as they run."""

import re

from rig import models
from rig.display import Display
from rig.models.answering import Answering
from rig.overlay import Overlay

TM1637 = "tm1637 data_pin=rig:17 clock_pin=rig:27"


def on_the_rig(name):
    """The words that put a board where its overlay has it on a Raspberry Pi."""
    shipped = Overlay(name)
    labels = shipped.root.child("__fixups__").properties
    words = [name] + ["i2c=0"] * ("i2c1" in labels) + ["spi=0"] * ("spi0" in labels)
    for parameter in shipped.parameters:
        if parameter.endswith("_pin"):
            (_, line), = shipped.lines().items() - Overlay(
                name, **{parameter: 99}).lines().items()
            words.append(f"{parameter}=rig:{line}")
    return " ".join(words)


def plug_in(machine, name, board=None, label="display"):
    """Wires a board to the running guest, in place of any other."""
    board = board or models.board_for(name)
    machine.set_rig(**board.responder() if isinstance(board, Answering) else
                    {"acknowledge": 0, "data_lines": 0})
    board.feed(machine.records[-1:], machine.now)
    board.faults.clear()
    machine.boards[:] = [board]
    return Display(machine, board, label)


def shows(display, text="LEFT"):
    display.machine.sleep(50)
    return display.show(text) == display.glyphs(text) and not display.board.faults


def complaints(machine):
    """Less what the kernel says of nodes outside its tree, and of a bus that is slow."""
    return [line for line in machine.kernel_log(level=4) if not re.search(
        "of_node link|Slow GPIO pins|too slow|interrupt took|property: .*/status|"
        "can't read SCL|Bus may be unreliable", line)]


def everything(machine):
    """All that adding a display changes."""
    return machine.run("""cd /sys; ls class/leds bus/platform/devices bus/spi/devices \
            bus/i2c/devices bus/spi/drivers/spidev firmware/devicetree/base 2>&1 || :
        segdisp pins 2>/dev/null
        find /etc/segdisp /run/segdisp -type f ! -name lock 2>/dev/null | sort |
            xargs -r md5sum""")
