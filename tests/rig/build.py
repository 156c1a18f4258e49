# SPDX-License-Identifier: GPL-2.0-only
"""Builds the product and the guest's programs, in copies under the cache."""

import re
import shutil
from functools import cache
from pathlib import Path

from . import kernels
from .host import JOBS, ROOT, RigError, cached, digest, locked, progress, run
from .kernels import Kernel

GUEST_PROGRAMS = ("agent", "await", "hammer", "baseline", "hog", "in-order",
                  "meter")

# With this, compat.h exports what the KUnit suites call, although Debian's kernels
# have no KUnit. rig/kunit.py brings that.
EXPORT_FOR_TESTS = "CFLAGS_MODULE=-USEGDISP_HAVE_KUNIT_VISIBILITY_H"


def project_files(*tops: str) -> list[Path]:
    """Sources under these paths, without any build output."""
    output = {".o", ".ko", ".mod", ".cmd", ".d", ".dtbo", ".order",
              ".symvers", ".pyc"}
    found = [path for top in tops
             for path in [ROOT / top, *(ROOT / top).rglob("*")]]
    return sorted(path for path in found
                  if path.is_file() and path.suffix not in output
                  and not path.name.endswith(".mod.c")
                  and "line-display" not in path.name.removeprefix("get-line"))


def mirror(files: list[Path], into: Path) -> None:
    """Copies what differs, so that make rebuilds only that."""
    for source in files:
        copy = into / source.relative_to(ROOT)
        if not copy.exists() or copy.read_bytes() != source.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, copy)


def compile_drivers(tree: Path, *arguments: str) -> None:
    """Keeps what the build says, so that no test has to build again to see it."""
    log = tree / "log"
    # make would not repeat a warning about a file that is up to date.
    if log.exists() and re.search(r"(?i)warning: (?!the compiler|pahole)", log.read_text()):
        run("make", "-sC", tree, "clean")
    try:
        log.write_text(run("make", "-skC", tree, JOBS, "W=1", *arguments, "modules"))
    except RigError as error:
        log.write_text(str(error))
        raise


def module_tree(kernel: Kernel, *flags: str) -> str:
    return f"modules-{kernel.name}-{digest(str(ROOT), *flags)}"


@cache
def modules(kernel: Kernel, *flags: str) -> tuple[Path, ...]:
    """The drivers, by the project's own Makefile, and the rig's modules."""
    files = project_files("Makefile", "drivers", "scripts/build/check-headers",
                          "scripts/build/get-line-display", "tests/guest")
    source = f"KSRC={kernel.source or ''}"
    with locked(module_tree(kernel, *flags)) as tree:
        stamp = tree / "stamp"
        key = digest(source, Path(__file__), *files)
        if not stamp.exists() or stamp.read_text() != key:
            progress(f"building the modules for {kernel.name}")
            mirror(files, tree)
            compile_drivers(tree, f"KDIR={kernel.build}", source, "SEGDISP_KUNIT=m",
                            *kernel.make_flags, *flags,
                            *[EXPORT_FOR_TESTS] * bool(kernel.root))
            if kernel.architecture == "arm64":
                run("make", "-sC", kernel.build, JOBS, f"M={tree}/tests/guest",
                    *kernel.make_flags, "modules")
            stamp.write_text(key)
        return tuple(sorted(tree.rglob("*.ko")))


def modules_log(kernel: Kernel) -> str:
    """What the build of the drivers said."""
    modules(kernel)
    with locked(module_tree(kernel)) as tree:
        return (tree / "log").read_text()


def driver_modules(kernel: Kernel) -> list[Path]:
    return [path for path in modules(kernel) if "test" not in path.name]


def rig_modules(kernel: Kernel) -> list[Path]:
    """For a guest whose drivers were built elsewhere."""
    return [path for path in modules(kernel) if "test" in path.name]


@cache
def overlays() -> Path:
    files = project_files("Makefile", "dts")

    def fill(tree: Path) -> None:
        mirror(files, tree)
        run("make", "-sC", tree, JOBS, "dtbs")

    return cached(f"overlays-{digest(*files)}", fill) / "dts"


@cache
def sysroot(architecture: str) -> Path:
    """What scripts/build/sysroot fetches, but from the rig's own sources."""
    script = (ROOT / "scripts/build/sysroot").read_text()
    packages = script.split('packages="')[1].split('"')[0].split()
    return cached(f"sysroot-{architecture}-{digest(*packages)}",
                  lambda into: kernels.archive().unpack(
                      into, *(f"{name}:{architecture}" for name in packages)))


def command_sources() -> list[Path]:
    return project_files("Makefile", "debian/changelog", "dts", "scripts/build", "tools")


def make_command(*settings: str) -> Path:
    """The segdisp command. A change compiles only what it touches."""
    files = command_sources()

    def fill(into: Path) -> None:
        with locked(f"command-tree-{digest(str(ROOT), *settings)}") as tree:
            progress("building the command")
            for old in [*tree.glob("tools/**/*.[ch]"), *tree.glob("dts/*.dtso")]:
                if ROOT / old.relative_to(tree) not in files:
                    old.unlink()
            mirror(files, tree)
            run("make", "-sC", tree / "tools/segdisp", JOBS, *settings)
            shutil.copy(tree / "build/command/segdisp", into)

    return cached(f"command-{digest(*settings, *files)}", fill) / "segdisp"


@cache
def command(architecture: str = "arm64", static: bool = True) -> Path:
    """For a guest."""
    return make_command(f"CROSS_COMPILE={kernels.ARCHITECTURES[architecture][1]}",
                        f"SYSROOT={sysroot(architecture)}", *["STATIC=1"] * static)


@cache
def host_command() -> Path:
    """Under ASan and UBSan. Its /sys and /dev are ./sys and ./dev."""
    return make_command("CFLAGS=-g1 -fsanitize=address,undefined -fno-sanitize-recover=all",
                        r'CPPFLAGS=-DSYSFS=\"sys\" -DDEV=\"dev\"')


@cache
def programs() -> Path:
    guest = ROOT / "tests/guest"
    sources = [guest / f"{name}.c" for name in GUEST_PROGRAMS]

    def fill(tree: Path) -> None:
        for source in sources:
            run("aarch64-linux-gnu-gcc", "-O2", "-Wall", "-Wextra", "-Werror",
                "-static", "-s", "-o", tree / source.stem, source)

    key = digest(*sources, *sorted(guest.glob("*.h")))
    return cached(f"programs-{key}", fill)
