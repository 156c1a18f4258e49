# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root file system."""

import lzma
import shutil
from functools import cache
from pathlib import Path
from typing import Iterable

from . import build, kernels
from .host import ROOT, cached, digest, run
from .kernels import Kernel

# Modules of the stock kernels that the tests use.
STOCK_MODULES = ("ledtrig-timer", "ledtrig-netdev", "dummy", "evdev",
                 "gpio_keys", "leds-gpio", "i2c-algo-bit", "i2c-gpio",
                 "spi-bitbang", "spi-gpio")


def release(kernel: Kernel) -> str:
    header = kernel.build / "include/generated/utsrelease.h"
    return header.read_text().split('"')[1]


def kernel_modules(kernel: Kernel) -> list[Path]:
    """A kernel of our own lists the few modules that it has."""
    if (order := kernel.build / "modules.order").exists():
        return [(kernel.build / name).with_suffix(".ko")
                for name in order.read_text().split()]
    return [kernels.stock_module(kernel, name) for name in STOCK_MODULES]


def install_modules(root: Path, version: str, modules: Iterable[Path]) -> None:
    directory = root / "lib/modules" / version
    directory.mkdir(parents=True)
    for module in modules:
        copy = directory / module.name.removesuffix(".xz")
        data = module.read_bytes()
        copy.write_bytes(lzma.decompress(data) if module.suffix == ".xz"
                         else data)
        if b"~Module signature appended~" not in copy.read_bytes():
            run("aarch64-linux-gnu-strip", "--strip-debug", copy)
    for index in ("order", "builtin", "builtin.modinfo"):
        (directory / f"modules.{index}").touch()
    run("depmod", "-b", root, version)


@cache
def debian_tools() -> Path:
    """A root in which Debian's shell, awk and utilities replace busybox's."""
    def fill(into: Path) -> None:
        root = into / "root"
        kernels.archive().unpack(root, *(f"{package}:arm64" for package in (
            "dash mawk coreutils grep sed libacl1 libattr1 libc6 libgmp10 "
            "libpcre2-8-0 libselinux1").split()))
        shutil.rmtree(root / "usr/share")
        for tool in (root / "usr/bin").iterdir():
            tool.rename(root / "bin" / tool.name)
        (root / "bin/awk").symlink_to("mawk")

    return cached("debian-tools", fill) / "root"


def armhf_tools() -> Path:
    """A root whose busybox is for 32 bits."""
    def fill(into: Path) -> None:
        (into / "root/bin").mkdir(parents=True)
        shutil.copy(kernels.busybox("armhf"), into / "root/bin")

    return cached("armhf-tools", fill) / "root"


def pack(root: Path, archive: Path) -> Path:
    run("sh", "-c", 'find . | cpio -o -H newc -R 0:0 >"$0"', archive, cwd=root)
    return archive


@cache
def initramfs(kernel: Kernel, modules: tuple[Path, ...]) -> Path:
    guest = ROOT / "tests/guest"
    commands = [kernels.busybox(), guest / "coldplug", build.command(),
                *(build.programs() / name for name in build.GUEST_PROGRAMS)]

    def fill(into: Path) -> None:
        root = into / "root"
        for name in ("bin", "dev", "etc", "proc", "sys", "tmp"):
            (root / name).mkdir(parents=True)
        for command in commands:
            shutil.copy(command, root / "bin")
        shutil.copy(guest / "init", root)
        (root / "etc/passwd").write_text(
            "root:x:0:0::/tmp:/bin/sh\nnobody:x:65534:65534::/tmp:/bin/sh\n")
        install_modules(root, release(kernel),
                        [*modules, *kernel_modules(kernel)])
        pack(root, into / "initramfs")
        shutil.rmtree(root)

    key = digest(kernel.name, Path(__file__), guest / "init", *commands, *modules)
    return cached(f"initramfs-{key}", fill) / "initramfs"
