# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the rig builds against and boots."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Optional

from .debian import STABLE, Archive, host_architecture
from .host import JOBS, ROOT, RigError, cached, digest, progress, run

# Debian's architecture: the kernel's, the toolchain, the kernel flavour.
ARCHITECTURES = {
    "arm64": ("arm64", "aarch64-linux-gnu-", "arm64"),
    "armhf": ("arm", "arm-linux-gnueabihf-", "armmp"),
    "amd64": ("x86_64", "x86_64-linux-gnu-", "amd64"),
}

# What stands between "linux-headers-" and the flavour in a meta-package.
SERIES = {"6.1": "", "6.12": "6.12-", "6.12-rt": "6.12-rt-"}

# A third of a build's time goes into debug information, and into the history of
# each macro for the compiler's messages. Neither changes the code.
FAST_BUILD = "KCFLAGS=-g0 -ftrack-macro-expansion=0"

# Slow passes that gain little under emulation. The kernel does not build with -O1.
LESS_TUNING = ("-fno-schedule-insns -fno-schedule-insns2 -fno-gcse -fno-tree-pre "
               "-fno-code-hoisting -fno-expensive-optimizations")


@dataclass(frozen=True)
class Kernel:
    name: str
    build: Path
    architecture: str = "arm64"
    image: Optional[Path] = None
    source: Optional[Path] = None

    @property
    def make_flags(self) -> list[str]:
        return toolchain(self.architecture)


def toolchain(architecture: str = "arm64") -> list[str]:
    arch, prefix, _ = ARCHITECTURES[architecture]
    return [f"ARCH={arch}", f"CROSS_COMPILE={prefix}", f"CC={prefix}gcc",
            "CONFIG_DEBUG_INFO_BTF_MODULES=", FAST_BUILD]


@cache
def archive(suite: str = STABLE) -> Archive:
    return Archive(suite)


def headers_package(series: str, architecture: str) -> str:
    flavour = ARCHITECTURES[architecture][2]
    meta = f"linux-headers-{SERIES[series]}{flavour}:{architecture}"
    return archive().depends(meta, "linux-headers-")[0]


@cache
def headers(series: str, architecture: str = "arm64") -> Kernel:
    """Debian's stock headers, with no kernel source."""
    package = headers_package(series, architecture)

    def fetch(root: Path) -> None:
        qualified = f"{package}:{architecture}"
        common, = archive().depends(qualified, "linux-headers-")
        kbuild, = archive().depends(qualified, "linux-kbuild-")
        archive().unpack(root, qualified, common,
                         f"{kbuild}:{host_architecture()}")
        makefile = root / "usr/src" / package / "Makefile"
        makefile.write_text(
            makefile.read_text().replace(" /usr/src", f" {root}/usr/src"))

    root = cached(package, fetch)
    return Kernel(package.removeprefix("linux-headers-"),
                  root / "usr/src" / package, architecture)


@cache
def stock(series: str = "6.12") -> Kernel:
    """Debian's stock arm64 kernel, with its source where it has linedisp."""
    kernel = headers(series)
    package = f"linux-image-{kernel.name}"
    root = cached(package,
                  lambda root: archive().unpack(root, f"{package}:arm64"))
    return Kernel(kernel.name, kernel.build,
                  image=root / f"boot/vmlinuz-{kernel.name}",
                  source=None if series == "6.1" else tarball())


def stock_module(kernel: Kernel, name: str) -> Path:
    assert kernel.image
    return next(kernel.image.parents[1].rglob(f"{name}.ko*"))


@cache
def tarball(suite: str = STABLE) -> Path:
    """The source of 6.12, or of the newest kernel that Debian has."""
    package = ("linux-source-6.12" if suite == STABLE else
               archive(suite).depends("linux-source", "linux-source-")[0])
    version = archive(suite).field(package, "Version")
    root = cached(f"tarball-{version}",
                  lambda root: archive(suite).unpack(root, package))
    return root / f"usr/src/{package}.tar.xz"


def extract(source: Path, into: Path) -> None:
    progress(f"unpacking {source.name}")
    run("tar", "-x", "-I", "xz -T0", "-f", source, "-C", into,
        "--strip-components=1", "--exclude=*/drivers/gpu/drm/amd/include")


@cache
def source_tree(suite: str = STABLE) -> Path:
    source = tarball(suite)
    name = source.parents[2].name.replace("tarball", "source")
    return cached(name.replace("~", "-"), lambda root: extract(source, root))


def configure(source: Path, build: Path, settings: str) -> None:
    """tinyconfig plus settings, every one of which must take effect."""
    make = ["make", "-C", str(source), f"O={build}", *toolchain()]
    run(*make, JOBS, "tinyconfig")
    with open(build / ".config", "a") as config:
        config.write(settings)
    run(*make, "olddefconfig")
    result = (build / ".config").read_text().splitlines()
    lost = set(re.findall(r"^CONFIG_.*", settings, re.M)) - set(result)
    if lost:
        raise RigError(f"{source.name} refuses {' '.join(sorted(lost))}")


def settings(*fragments: str) -> str:
    return "".join((ROOT / "tests/kernel" / f"{name}.config").read_text()
                   for name in fragments)


@cache
def debug() -> Kernel:
    """6.12 with KUnit, run-time overlays, line-display and the sanitizers."""
    source = source_tree()
    config = settings("base", "debug")

    def build(root: Path) -> None:
        progress("building the debug kernel (once; some minutes)")
        configure(source, root, config)
        run("make", "-sC", root, JOBS, *toolchain(), f"{FAST_BUILD} {LESS_TUNING}",
            "Image", "modules")

    name = f"debug-{digest(source.name, config)}"
    root = cached(name, build)
    return Kernel(name, root, image=root / "arch/arm64/boot/Image",
                  source=source)


@cache
def busybox() -> Path:
    root = cached("busybox",
                  lambda root: archive().unpack(root, "busybox-static:arm64"))
    return root / "bin/busybox"
