# SPDX-License-Identifier: GPL-2.0-only
"""The emulated machine: its device tree and its command line."""

import re
import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Optional, Sequence, Union

from . import build, kernels
from .host import ROOT, cached, digest, run
from .initramfs import initramfs, pack
from .overlay import Overlay

# One instruction is one nanosecond, and idle time passes at once.
EXACT = "shift=0,sleep=off"

BUSES = ROOT / "tests/kernel/rig.dtsi"

# A third of a boot goes into these, and no test needs them.
SKIPPED = ("initcall_blacklist=jent_mod_init,crypto_kdf108_init,init_blk_tracer,"
           "bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init")


@dataclass
class Setup:
    overlays: Sequence[Overlay] = ()
    kernel: Union[str, kernels.Kernel] = "6.12"
    icount: Optional[str] = EXACT
    cpus: int = 1
    arguments: Sequence[str] = ()
    # &uart0 is QEMU's PL011, whose bytes go to the console's file.
    pl011: bool = False
    modules: Optional[tuple[Path, ...]] = None
    make_flags: Sequence[str] = ()
    # The rate of the system's clock, if not QEMU's 62.5 MHz.
    clock_hz: Optional[int] = None
    # A directory to lay over the guest's root file system.
    extra_root: Optional[Path] = None
    # An idle guest will do, instead of a boot. Such guests boot with a bare tree.
    reuse: bool = False
    bare: bool = False


def bootable(name: str) -> kernels.Kernel:
    return kernels.debug() if name == "debug" else kernels.stock(name)


def hardware(cpus: int, clock_hz: Optional[int] = None) -> list[str]:
    cpu = f"cortex-a53,cntfrq={clock_hz}" if clock_hz else "cortex-a53"
    return ["qemu-system-aarch64", "-M", "virt", "-cpu", cpu,
            "-smp", str(cpus), "-m", "512", "-nodefaults", "-nic", "none",
            "-display", "none", "-no-reboot", "-rtc", "clock=vm"]


@cache
def base_tree(cpus: int, pl011: bool) -> Path:
    uart = "{/pl011@9000000}" if pl011 else "rig_uart"

    def fill(into: Path) -> None:
        run(*hardware(cpus), "-M", f"dumpdtb={into}/virt.dtb")
        source = run("dtc", "-q", "-O", "dts", into / "virt.dtb")
        source += f"{BUSES.read_text()}\nuart0: &{uart} {{ }};\n"
        if pl011:
            source += "&{/chosen} { /delete-property/ stdout-path; };\n"
        run("dtc", "-q", "-@", "-o", into / "base.dtb", "-I", "dts", "-",
            stdin=source)

    key = digest(BUSES, uart, *hardware(cpus),
                 run("qemu-system-aarch64", "--version"))
    return cached(f"tree-{key}", fill) / "base.dtb"


@cache
def bare_tree() -> Path:
    """Without the rig's nodes."""
    def fill(into: Path) -> None:
        shutil.copy(base, into)
        names = re.findall(r"^\t(?:\w+: )?([\w-]+) \{", BUSES.read_text(), re.M)
        run("fdtput", "-r", into / base.name,
            *(f"/{name}" for name in [*names, "__symbols__"] if name != "aliases"))
        # The alias keeps its bus number from others only while it leads somewhere.
        run("fdtput", "-ts", into / base.name, "/aliases", "spi0", "/aliases")

    base = base_tree(1, False)
    return cached(f"bare-{base.parent.name}", fill) / base.name


def merge(base: Path, overlays: Sequence[Overlay], directory: Path) -> Path:
    tree = directory / "machine.dtb"
    tree.write_bytes(base.read_bytes())
    for overlay in overlays:
        (directory / "overlay.dtbo").write_bytes(overlay.blob())
        run("fdtoverlay", "-i", tree, "-o", tree, directory / "overlay.dtbo")
    return tree


def command(setup: Setup, directory: Path, serial: str) -> list[str]:
    """To be run in directory, where the guest's files appear."""
    kernel = setup.kernel
    if isinstance(kernel, str):
        kernel = bootable(kernel)
    modules = setup.modules or build.modules(kernel, *setup.make_flags)
    tree = merge(bare_tree() if setup.bare else base_tree(setup.cpus, setup.pl011),
                 setup.overlays, directory)
    if not kernel.root:
        # QEMU's power button would wait for a GPIO driver that only Debian's kernels have.
        run("fdtput", "-r", tree, "/gpio-keys")
    root = initramfs(kernel, modules)
    if setup.extra_root:
        extra = pack(setup.extra_root, directory / "extra")
        both = root.read_bytes() + extra.read_bytes()
        root = directory / "initramfs"
        root.write_bytes(both)
    arguments = ["console=null" if setup.pl011 else "console=ttyAMA0",
                 "quiet", "panic=-1", "nokaslr", "cryptomgr.notests",
                 "oops=panic", "log_buf_len=1M", SKIPPED, *setup.arguments]
    return [*hardware(setup.cpus, setup.clock_hz),
            *(["-icount", setup.icount] if setup.icount else []),
            "-semihosting-config", "enable=on,target=native,userspace=on",
            "-serial", serial, "-dtb", str(tree),
            "-kernel", str(kernel.image),
            "-initrd", str(root),
            "-append", " ".join(arguments)]
