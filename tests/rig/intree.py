# SPDX-License-Identifier: GPL-2.0-only
"""The drivers and bindings as part of a kernel tree."""

import re
import shutil
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Iterator

from . import kernels
from .debian import NEWEST
from .host import JOBS, ROOT, cached, digest, locked, progress, run

CHIPS = ("HC595", "HT16K33", "KLAIS", "M5450", "MAX7219", "PARALLEL", "TM1628",
         "TM1650", "TM16XX")
BINDINGS = ROOT / "Documentation/devicetree/bindings/auxdisplay"


@contextmanager
def tree(suite: str, purpose: str) -> Iterator[Path]:
    """Yields a kernel tree with the project copied in; it builds in ./out."""
    source = kernels.source_tree(suite)
    key = digest(kernels.settings("base"))
    with locked(f"{purpose}-{source.name}-{key}") as path:
        if not (path / ".linked").exists():
            shutil.rmtree(path, ignore_errors=True)
            # copy-to-kernel replaces the files that it edits, so links are safe.
            run("cp", "-al", source, path)
            (path / ".linked").touch()
        run(ROOT / "scripts/copy-to-kernel", path)
        yield path


def build(path: Path, state: str, *targets: str) -> str:
    """With every driver built in (state "y") or a module ("m")."""
    progress(f"building {path.name} with CONFIG_SEGDISP={state}")
    settings = "".join(f"CONFIG_SEGDISP{suffix}={state}\n"
                       for suffix in ("", *(f"_{chip}" for chip in CHIPS)))
    kernels.configure(path, path / "out", kernels.settings("base") + settings
                      + "CONFIG_SEGDISP_LINEDISP=y\n")
    return run("make", "-sC", path / "out", JOBS, *kernels.toolchain(),
               *targets)


@cache
def newest() -> kernels.Kernel:
    """Debian's newest source, with its line-display and without our drivers."""
    config = kernels.settings("base") + "CONFIG_SEG_LED_GPIO=m\n"
    source = kernels.source_tree(NEWEST)
    with tree(NEWEST, "in-tree") as path:
        # The builds with our drivers start from this one's objects.
        def fill(root: Path) -> None:
            progress(f"building {source.name} (once; some minutes)")
            kernels.configure(path, path / "out", config)
            run("make", "-sC", path / "out", JOBS, *kernels.toolchain(),
                "Image", "modules")
            run("cp", "-aT", path / "out", root)
            makefile = root / "Makefile"
            makefile.write_text(makefile.read_text().replace(f"{path}/out", str(root)))

        root = cached(f"newest-{digest(path.name, config)}", fill)
    return kernels.Kernel(root.name, root, source=source,
                          image=root / "arch/arm64/boot/Image")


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
