# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi's device trees, and QEMU's model of the 3 B.

There the pins are not the rig's: they are read from what the kernel's own
BCM2835 driver writes to the chip's registers.
"""

import re
from pathlib import Path
from typing import Sequence

from . import build, kernels, qemu
from .host import cached, digest, run
from .initramfs import initramfs, pack
from .overlay import Overlay
from .trace import US, Record

# What the vendor's trees add to mainline's, as far as overlays meet it.
VENDOR = """
spi0: &spi {
    spidev0: spidev@0 { compatible = "spidev"; reg = <0>; };
    spidev1: spidev@1 { compatible = "spidev"; reg = <1>; };
};
"""
# As dtoverlay=disable-bt does.
NO_BLUETOOTH = "&uart0 { /delete-node/ bluetooth; };\n"

GPIO, UART0_DATA, CONSOLE_DATA = 0x3f200000, 0x3f201000, 0x3f215040
FSEL, SET, CLEAR, PULL, PULL_CLOCK = 0x00, 0x1c, 0x28, 0x94, 0x98
OUTPUT, PULL_UP = 1, 2

# The trace has no guest time, so every write is taken to last this long.
WRITE_TIME = 2 * US

INIT = r"""#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mark() { printf '\a'; sleep 0.01; }
insmod /watchdog.ko
coldplug
(set -e; . /script) && echo "The script has succeeded."
reboot -f
"""


def tree(model: str, extra: str = "") -> Path:
    source = kernels.source_tree()

    def fill(into: Path) -> None:
        text = run("cpp", "-nostdinc", "-undef", "-P", "-x", "assembler-with-cpp",
                   "-I", source / "scripts/dtc/include-prefixes",
                   source / f"arch/arm64/boot/dts/broadcom/{model}.dts")
        run("dtc", "-q", "-@", "-I", "dts", "-o", into / "base.dtb", "-",
            stdin=text + VENDOR + extra)

    key = digest(source.name, model, VENDOR, extra)
    return cached(f"tree-{key}", fill) / "base.dtb"


class Recording:
    """What one boot wrote to the GPIO block, to UART0 and to the console."""

    def __init__(self, trace: str) -> None:
        self.records: list[Record] = []
        self.marks: list[int] = []
        self.uart = bytearray()
        self.console = ""
        self.now = self.levels = self.outputs = self.pull = self.pulled_up = 0
        for address, value in re.findall(r"addr 0x(3f2[01]\w+) value 0x(\w+)", trace):
            self.write(int(address, 16), int(value, 16))

    def write(self, address: int, value: int) -> None:
        if address == UART0_DATA:
            self.uart.append(value & 0xff)
        elif address == CONSOLE_DATA:
            self.console += chr(value & 0xff)
            self.marks += [self.now + 1] * (value == ord("\a"))
        elif GPIO <= address <= GPIO + PULL_CLOCK:
            self.write_gpio(address - GPIO, value)
            self.now += WRITE_TIME
            self.records.append(Record(self.now, self.levels, self.outputs))

    def write_gpio(self, register: int, value: int) -> None:
        if register == SET:
            self.levels |= value
        elif register == CLEAR:
            self.levels &= ~value
        elif register == PULL:
            self.pull = value
        elif register == PULL_CLOCK:
            self.pulled_up &= ~value
            self.pulled_up |= value * (self.pull == PULL_UP)
        elif register < FSEL + 12:
            # Ten lines to a register, and three bits to a line.
            for place in range(10):
                line = 1 << register // 4 * 10 + place
                self.outputs &= ~line
                self.outputs |= line * (value >> 3 * place & 7 == OUTPUT)


def boot(overlays: Sequence[Overlay], script: str, directory: Path) -> Recording:
    """Runs a script, in which "mark" notes a moment, and then shuts down."""
    kernel, root = kernels.stock(), directory / "root"
    root.mkdir()
    (root / "script").write_text(script)
    (root / "init").write_text(INIT)
    (root / "init").chmod(0o755)
    run("sh", "-c", 'xz -dc "$0" >"$1"', kernels.stock_module(kernel, "bcm2835_wdt"),
        root / "watchdog.ko")
    (directory / "initramfs").write_bytes(
        initramfs(kernel, build.modules(kernel)).read_bytes()
        + pack(root, directory / "extra").read_bytes())
    merged = qemu.merge(tree("bcm2837-rpi-3-b", NO_BLUETOOTH), overlays, directory)
    run("timeout", "300", "qemu-system-aarch64", "-M", "raspi3b", "-no-reboot",
        "-display", "none", "-monitor", "none", "-serial", "null", "-serial", "null",
        "-icount", qemu.EXACT, "-trace", "memory_region_ops_write", "-D", "trace",
        "-kernel", str(kernel.image), "-dtb", merged, "-initrd", "initramfs",
        "-append", "console=ttyS1 quiet panic=-1 oops=panic cryptomgr.notests",
        cwd=directory)
    return Recording((directory / "trace").read_text())
