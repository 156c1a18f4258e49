# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's models of real computers, with Debian's kernels and their unchanged trees.

The pins are read from what the kernel's own GPIO drivers write to the registers.
"""

import re
import shutil
import subprocess
import time
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

from . import build, kernels, qemu, raspberry
from .host import RigError, environment
from .initramfs import install_modules, pack
from .trace import Record

INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
modprobe -q gpio-mxc
sh -e /script
echo "The script has ended with $?."
read -r _
"""
ENDED = re.compile(r"The script has ended with (\d+)\.")

# The lines that the models of boards expect.
DATA, CLOCK = 17, 27


def writes(trace: str) -> Iterator[tuple[int, int]]:
    for address, value in re.findall(r"addr 0x(\w+) value 0x(\w+)", trace):
        yield int(address, 16), int(value, 16)


class Line(NamedTuple):
    """The address and the bit of its level, and those that make it an output."""
    level: tuple[int, int]
    output: tuple[int, int]


def follow(data: Line, clock: Line) -> Callable[[str], list[Record]]:
    def records(trace: str) -> list[Record]:
        found: list[Record] = []
        registers: dict[int, int] = {}

        def bits(of_data: tuple[int, int], of_clock: tuple[int, int]) -> int:
            return sum((registers.get(address, 0) >> bit & 1) << line
                       for (address, bit), line in ((of_data, DATA), (of_clock, CLOCK)))

        for address, value in writes(trace):
            if address in (place[0] for place in (*data, *clock)):
                registers[address] = value
                found.append(Record((len(found) + 1) * raspberry.WRITE_TIME,
                                    bits(data.level, clock.level),
                                    bits(data.output, clock.output)))
        return found
    return records


def allwinner(bank: str, pin: int) -> Line:
    """QEMU's registers read as 0 there, so no two lines may share a bank."""
    base = 0x01c20800 + 0x24 * (ord(bank) - ord("A"))
    return Line((base + 0x10, pin), (base + pin // 8 * 4, pin % 8 * 4))


def imx6(bank: int, pin: int) -> Line:
    base = 0x0209c000 + 0x4000 * (bank - 1)
    return Line((base, pin), (base + 4, pin))


class Computer(NamedTuple):
    architecture: str
    tree: str
    arguments: str
    # Which of its serial ports is the console.
    port: int
    # The parameters for the two lines, and a pin of the console.
    pins: str
    console_pin: str
    records: Callable[[str], list[Record]]


COMPUTERS = {
    "raspi3b": Computer("arm64", "bcm2837-rpi-3-b", "console=ttyS1", 1, "", "GPIO14",
                        lambda trace: raspberry.Recording(trace).records),
    "sabrelite": Computer("armhf", "imx6q-sabrelite", "console=ttymxc1 maxcpus=1", 1,
                          "data_pin=GPIO5_IO26 clock_pin=GPIO5_IO27", "GPIO3_IO26",
                          follow(imx6(5, 26), imx6(5, 27))),
    "orangepi-pc": Computer("armhf", "sun8i-h3-orangepi-pc", "console=ttyS0 maxcpus=1", 0,
                            "data_pin=PA12 clock_pin=PC4", "PA4",
                            follow(allwinner("A", 12), allwinner("C", 4))),
}


def fill_root(root: Path, kernel: kernels.Kernel, files: dict[str, str]) -> None:
    assert kernel.root
    for name in ("bin", "dev", "etc/segdisp", "proc", "sys", "tmp"):
        (root / name).mkdir(parents=True)
    for program in (kernels.busybox(kernel.architecture), build.command(kernel.architecture)):
        shutil.copy(program, root / "bin")
    for name, text in (files | {"init": INIT}).items():
        (root / name).write_text(text)
    (root / "init").chmod(0o755)
    install_modules(root, kernel.name,
                    [*build.driver_modules(kernel), *kernel.root.rglob("gpio-mxc.ko*")])


def boot(name: str, series: str, files: dict[str, str],
         directory: Path) -> tuple[str, list[Record]]:
    """Runs the file "script". Returns what the console showed, and the pins."""
    computer = COMPUTERS[name]
    kernel = kernels.stock(series, computer.architecture)
    assert kernel.root
    fill_root(directory / "root", kernel, files)
    console = directory / "console"
    console.touch()

    process = subprocess.Popen([
        "qemu-system-aarch64", "-M", name, "-no-reboot", "-display", "none",
        "-monitor", "none", *["-serial", "null"] * computer.port, "-serial", "file:console",
        "-icount", qemu.EXACT, "-trace", "memory_region_ops_write", "-D", "trace",
        "-kernel", str(kernel.image), "-dtb", next(kernel.root.rglob(f"{computer.tree}.dtb")),
        "-initrd", pack(directory / "root", directory / "initramfs"), "-append",
        f"{computer.arguments} quiet panic=-1 oops=panic cryptomgr.notests {qemu.SKIPPED}"],
        cwd=directory, env=environment(), stderr=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 300
        while (not ENDED.search(console.read_text(errors="replace"))
               and process.poll() is None and time.monotonic() < deadline):
            time.sleep(0.1)
    finally:
        process.terminate()
        process.wait()

    said = console.read_text(errors="replace")
    if ENDED.findall(said) != ["0"]:
        raise RigError(f"the script failed on {name}:\n{said[-6000:]}")
    return said, computer.records((directory / "trace").read_text())
