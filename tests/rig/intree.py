# SPDX-License-Identifier: GPL-2.0-only
"""The drivers and bindings as part of a kernel tree."""

import re
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from . import kernels
from .debian import NEWEST
from .host import JOBS, ROOT, cached, locked, progress, run

MODULES = ("HC595", "HT16K33", "IS31FL3730", "KLAIS", "LOADER", "M5450", "MAX7219",
           "PARALLEL", "TM1628", "TM1650", "TM16XX")
BINDINGS = ROOT / "Documentation/devicetree/bindings/auxdisplay"


@contextmanager
def tree(suite: str, purpose: str) -> Iterator[Path]:
    """Yields a kernel tree with the project copied in; it builds in ./out."""
    source = kernels.source_tree(suite)
    with locked(f"{purpose}-{source.name}") as path:
        if not (path / ".linked").exists():
            shutil.rmtree(path, ignore_errors=True)
            # copy-to-kernel replaces the files that it edits, so links are safe.
            with locked(source.name):
                run("cp", "-al", source, path)
            (path / ".linked").touch()
        run(ROOT / "scripts/copy-to-kernel", path)
        yield path


def drivers(state: str) -> str:
    """Settings for every driver built in (state "y") or a module ("m")."""
    return "".join(f"CONFIG_SEGDISP{suffix}={state}\n" for suffix in (
        "", *(f"_{name}" for name in MODULES))) + "CONFIG_SEGDISP_LINEDISP=y\n"


def compile_drivers(path: Path, state: str) -> str:
    progress(f"building {path.name} with CONFIG_SEGDISP={state}")
    kernels.configure(path, path / "out", kernels.settings("base") + drivers(state))
    return run("make", "-sC", path / "out", JOBS, *kernels.toolchain(),
               "drivers/auxdisplay/")


def link_drivers(out: Path, state: str) -> str:
    """Starts from the debug kernel's objects, which saves building another kernel."""
    debug, source = kernels.debug(), kernels.source_tree()
    with locked(source.name):
        run(ROOT / "scripts/copy-to-kernel", source)
    if not out.exists():
        run("cp", "-a", debug.build, out)
    return kernels.build_debug(out, drivers(state))


def schema_tools() -> list[str]:
    """A command prefix for a dt-schema as new as the kernel demands.

    That needs a newer Python too, which runs on its own C library.
    """
    def fill(root: Path) -> None:
        archive = kernels.archive(NEWEST)
        archive.unpack(root, *archive.closure("dt-schema"))
        loader = next((root / "usr/lib").glob("*-linux-gnu/ld-linux-*"))
        (root / "tools").mkdir()
        for tool in (root / "usr/bin").glob("dt-*"):
            wrapper = root / "tools" / tool.name
            wrapper.write_text(
                f"#!/bin/sh\nPYTHONHOME={root}/usr exec {loader} --library-path "
                f'{loader.parent} {root}/usr/bin/python3 {tool} "$@"\n')
            wrapper.chmod(0o755)

    return ["env", f"PATH={cached('dt-schema-tools', fill)}/tools:/usr/bin:/bin"]


def prune_bindings(bindings: Path) -> None:
    """Leaves ours, and those that they refer to.

    Debian's dt-schema crashes on some of the thousands of others.
    """
    wanted = {bindings / "vendor-prefixes.yaml"}
    queue = [bindings / "auxdisplay" / file.name for file in BINDINGS.iterdir()]
    # It gives the types of spi-3wire and the like.
    queue.append(bindings / "spi/spi-controller.yaml")
    while queue:
        file = queue.pop().resolve()
        if file.exists() and file not in wanted:
            wanted.add(file)
            queue += [(bindings if absolute else file.parent) / name
                      for absolute, name in re.findall(
                          r"\$ref: (/schemas/)?(\S+\.yaml)", file.read_text())]
    for file in set(bindings.rglob("*.yaml")) - wanted:
        file.unlink()


def check_bindings(path: Path) -> tuple[str, Path]:
    """Returns the complaints of dt_binding_check, and the compiled schemas."""
    prune_bindings(path.resolve() / "Documentation/devicetree/bindings")
    out = path / "out"
    bindings = out / "Documentation/devicetree/bindings"
    # Or make would take last time's failures as done.
    shutil.rmtree(bindings / "auxdisplay", ignore_errors=True)
    for stamp in bindings.glob(".*.checked"):
        stamp.unlink()
    names = ":".join(f"auxdisplay/{file.name}" for file in BINDINGS.iterdir())
    output = run(*schema_tools(), "make", "-sC", path, f"O={out}",
                 *kernels.toolchain(), f"DT_SCHEMA_FILES={names}",
                 "dt_binding_check")
    return output, bindings / "processed-schema.json"
