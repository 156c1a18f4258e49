# SPDX-License-Identifier: GPL-2.0-only
"""Computers of other speeds, and one guest in which boards take turns."""

import tempfile
from contextlib import contextmanager
from pathlib import Path

from conftest import assert_clean, base_setup
from rig import models
from rig.display import Display
from rig.machine import Machine
from rig.models.answering import Answering
from rig.overlay import Overlay

PLATFORM = "/sys/bus/platform"
# For chips whose overlay has no keys: BTN_1, in the first row and column.
KEYMAP = {"linux,keymap": 0x101}
BUS = "#address-cells = <1>; #size-cells = <0>;"
# A controller for one board alone, which takes over the labels of the rig's.
CONTROLLERS = {
    "spi0": f"""compatible = "test,rig-spi"; {BUS}
        spidev0: spidev@0 {{ reg = <0>; status = "disabled"; }};
        spidev1: spidev@1 {{ reg = <1>; status = "disabled"; }};""",
    "i2c1": f"""compatible = "i2c-gpio"; {BUS}
        sda-gpios = <&gpio 2 6>; scl-gpios = <&gpio 3 6>;"""}


def compiled(text):
    with tempfile.TemporaryDirectory() as directory:
        source = Path(directory) / "tree.dtso"
        source.write_text(f"/dts-v1/; /plugin/; {text}")
        return Overlay.compile(source)


def with_keys(name):
    shipped = Overlay(name)
    if name in ("tm1637", "tm1650", "ht16k33-14seg"):
        shipped.set(**KEYMAP)
    return shipped


class Turns(Machine):
    """Has many trees. No display is bound yet, as they share their pins."""

    def __init__(self, trees, gigahertz=1, clock_hz=62_500_000):
        """QEMU runs at most an instruction a nanosecond. For a faster computer, the
        system's clock runs slower than the tree says."""
        overlays = [compiled(f"&{{/timer}} {{ clock-frequency = <{clock_hz}>; }};")]
        self.devices = {}
        for name, tree in trees.items():
            labels = [label for node in tree.root.children if node.name == "__fixups__"
                      for label in node.properties]
            fragment = tree.root.children[0].child("__overlay__")
            self.devices[name] = ("rig-uart" if "uart0" in labels else
                                  next((node.name for node in fragment.children), None))
            for label, body in CONTROLLERS.items():
                if label in labels:
                    self.devices[name] = node = f"{label}-{name}"
                    overlays.append(compiled(f"&{{/}} {{ {label}: {node} {{ {body} }}; }};"))
            overlays.append(tree)

        super().__init__(base_setup(overlays=overlays, clock_hz=clock_hz // gigahertz,
                                    arguments=["RIG_COLDPLUG=0", "segdisp.boot_message="]))
        self.run(f"""cd {PLATFORM}; echo 0 >drivers_autoprobe
            for bound in drivers/rig-spi/*spi* drivers/rig-uart/rig-* drivers/rig-i2c*/panel; do
                test ! -e $bound || echo ${{bound##*/}} >${{bound%/*}}/unbind
            done
            cd /lib/modules/*
            modprobe -a evdev i2c-gpio spi-gpio $(ls segdisp-*.ko | grep -v test | cut -d. -f1)
            """)
        self.kernel_log()

    @contextmanager
    def bound(self, name):
        self.write(f"{PLATFORM}/drivers_probe", self.devices[name])
        try:
            yield
        finally:
            self.write(f"{PLATFORM}/devices/{self.devices[name]}/driver/unbind",
                       self.devices[name])
            self.kernel_log()

    @contextmanager
    def turn(self, name, board=None, warning=None):
        board = board or models.board_for(name)
        self.boards[:] = [board]
        self.records.clear()
        self.set_rig(**board.responder() if isinstance(board, Answering)
                     else {"acknowledge": 0})
        with self.bound(name):
            display = Display(self, board)
            display.settle()
            ours = [line for line in self.kernel_log(level=4) if "segdisp" in line]
            assert len(ours) == bool(warning) and all(warning in line for line in ours), ours
            yield display
            assert_clean(self)
