# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the rig builds against and boots."""

import re
import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Optional

from .debian import NEWEST, STABLE, Archive, host_architecture
from .host import JOBS, ROOT, RigError, cached, digest, progress, run

# Debian's architecture: the kernel's, the toolchain, the kernel flavour.
ARCHITECTURES = {
    "arm64": ("arm64", "aarch64-linux-gnu-", "arm64"),
    "armhf": ("arm", "arm-linux-gnueabihf-", "armmp"),
    "amd64": ("x86_64", "x86_64-linux-gnu-", "amd64"),
}

# Each one's suite, and what stands before the flavour in its meta-packages' names.
SERIES = {"6.1": (STABLE, ""), "6.12": (STABLE, "6.12-"),
          "6.12-rt": (STABLE, "6.12-rt-"), "newest": (NEWEST, "")}

# These need pahole, and a compiler as new as the one that built Debian's kernel.
WITHOUT = ("CONFIG_DEBUG_INFO_BTF_MODULES=", "CONFIG_CC_HAS_MIN_FUNCTION_ALIGNMENT=")

# A third of a build's time goes into debug information, and into the history of
# each macro for the compiler's messages. Neither changes the code.
FAST_BUILD = "KCFLAGS=-g0 -ftrack-macro-expansion=0"

# Slow passes that gain little under emulation. The kernel does not build with -O1.
LESS_TUNING = ("-fno-schedule-insns -fno-schedule-insns2 -fno-gcse -fno-tree-pre "
               "-fno-code-hoisting -fno-expensive-optimizations")

# The sanitizers double the time of a build and of a boot. The kernel itself has KASAN only
# where it handles the drivers' memory. Modules are built with every sanitizer.
HANDLERS = ("drivers/auxdisplay% drivers/base% drivers/gpio drivers/i2c% drivers/input% "
            "drivers/leds% drivers/of drivers/spi drivers/tty/serdev fs/kernfs fs/sysfs "
            "kernel kernel/locking kernel/time lib")
SANITIZED = (f"KASAN_SANITIZE=$(if $(filter {HANDLERS},$(obj)),,n)",
             "UBSAN_SANITIZE=$(if $(filter drivers/auxdisplay%,$(obj)),,n)")

LATE_RELEASE = ROOT / "tests/kernel/late-release.h"


@dataclass(frozen=True)
class Kernel:
    name: str
    build: Path
    architecture: str = "arm64"
    image: Optional[Path] = None
    source: Optional[Path] = None
    # Where a stock kernel's packages are unpacked.
    root: Optional[Path] = None

    @property
    def make_flags(self) -> list[str]:
        return toolchain(self.architecture)


def toolchain(architecture: str = "arm64") -> list[str]:
    arch, prefix, _ = ARCHITECTURES[architecture]
    return [f"ARCH={arch}", f"CROSS_COMPILE={prefix}", f"CC={prefix}gcc",
            *WITHOUT, FAST_BUILD]


@cache
def archive(suite: str = STABLE) -> Archive:
    return Archive(suite)


def headers_package(series: str, architecture: str) -> str:
    suite, infix = SERIES[series]
    meta = f"linux-headers-{infix}{ARCHITECTURES[architecture][2]}:{architecture}"
    return archive(suite).depends(meta, "linux-headers-")[0]


def borrow_tools(root: Path, suite: str, kbuild: str, architecture: str) -> None:
    """Makes modpost and fixdep those of an architecture, on their own C library."""
    own = root / architecture
    archive(suite).unpack(own, f"{kbuild}:{architecture}", f"libc6:{architecture}")
    loader = next(own.glob("**/*-linux-gnu*/ld-linux*.so.?"))
    emulator = "" if architecture == host_architecture() else "qemu-arm"
    scripts = own / "usr/lib" / kbuild / "scripts"
    for tool in [*scripts.glob("mod/modpost*"), *scripts.glob("basic/fixdep")]:
        if tool.name == "fixdep" and emulator:
            continue
        wrapper = root / tool.relative_to(own)
        wrapper.write_text(f"#!/bin/sh\nexec {emulator} {loader} --library-path "
                           f'{loader.parent} --argv0 "$0" {tool} "$@"\n')


@cache
def headers(series: str, architecture: str = "arm64") -> Kernel:
    """Debian's stock headers, with no kernel source."""
    suite, package = SERIES[series][0], headers_package(series, architecture)

    def fetch(root: Path) -> None:
        qualified = f"{package}:{architecture}"
        common, = archive(suite).depends(qualified, "linux-headers-")
        kbuild, = archive(suite).depends(qualified, "linux-kbuild-")
        archive(suite).unpack(root, qualified, common,
                              f"{kbuild}:{host_architecture()}")
        makefile = root / "usr/src" / package / "Makefile"
        makefile.write_text(makefile.read_text().replace("/usr/src", f"{root}/usr/src"))
        if suite != STABLE:
            borrow_tools(root, suite, kbuild, host_architecture())
        # A 64-bit modpost misreads 32-bit device tables.
        if architecture == "armhf":
            borrow_tools(root, suite, kbuild, architecture)

    root = cached(package + "-linking" * (architecture == "armhf"), fetch)
    return Kernel(package.removeprefix("linux-headers-"),
                  root / "usr/src" / package, architecture)


@cache
def stock(series: str = "6.12", architecture: str = "arm64") -> Kernel:
    """One of Debian's prebuilt kernels, with its source where it has linedisp."""
    suite, kernel = SERIES[series][0], headers(series, architecture)
    package = f"linux-image-{kernel.name}"

    def fetch(root: Path) -> None:
        parts = archive(suite).depends(f"{package}:{architecture}",
                                       r"linux-(?:base|binary|modules)-\d")
        archive(suite).unpack(root, *(f"{name}:{architecture}"
                                      for name in [package, *parts]))

    root = cached(package, fetch)
    image = next(filter(Path.exists, [root / f"boot/vmlinuz-{kernel.name}",
                                      root / f"usr/lib/modules/{kernel.name}/vmlinuz"]))
    return Kernel(kernel.name, kernel.build, architecture, image,
                  None if series == "6.1" else tarball(suite), root)


def stock_module(kernel: Kernel, name: str) -> Path:
    assert kernel.root
    return next(kernel.root.rglob(f"{name}.ko*"))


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


def build_debug(out: Path, more: str = "") -> str:
    configure(source_tree(), out, settings("base", "debug") + more)
    # With a new date, so that every build compiles it, whenever the checkout was made.
    shutil.copy(LATE_RELEASE, out)
    return run("make", "-sC", out, JOBS, *toolchain(), f"{FAST_BUILD} {LESS_TUNING}",
               f"CFLAGS_kobject.o=-include {LATE_RELEASE.name} -I.", *SANITIZED,
               "Image", "modules")


@cache
def debug() -> Kernel:
    """6.12 with KUnit, run-time overlays, line-display and the sanitizers."""
    source = source_tree()
    config = settings("base", "debug")

    def build(root: Path) -> None:
        progress("building the debug kernel (once; some minutes)")
        build_debug(root)

    name = f"debug-{digest(source.name, config, LATE_RELEASE, *SANITIZED)}"
    root = cached(name, build)
    return Kernel(name, root, image=root / "arch/arm64/boot/Image",
                  source=source)


@cache
def busybox(architecture: str = "arm64") -> Path:
    root = cached(f"busybox-{architecture}",
                  lambda root: archive().unpack(root, f"busybox-static:{architecture}"))
    return root / "bin/busybox"
