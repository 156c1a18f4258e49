# SPDX-License-Identifier: GPL-2.0-only
"""Every static check. A check passes by saying nothing."""

import os
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable

from . import build, intree, kernels, layers, overlay, qemu
from .debian import STABLE
from .host import CACHE, JOBS, ROOT, RigError, locked, progress, run

SOURCES = build.project_files(".ci", "Documentation", "Kconfig", "Makefile",
                              "debian", "drivers", "dts", "packaging",
                              "scripts", "tests", "tools")


def complaints_of(check: Callable[[], str]) -> str:
    try:
        return check()
    except RigError as error:
        return f"{error}\n"


def relative(paths: list[Path]) -> list[Path]:
    return [path.relative_to(ROOT) for path in paths]


# Outside the kernel there are none of its macros and types, and libraries choose their own
# names. checkpatch also does not know which functions print messages, takes a program's
# arguments for constants, and takes a macro's name of a variable for an expression.
NOT_FOR_THE_COMMAND = (
    "--ignore=BIT_MACRO,PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO,CAMELCASE,"
    "LONG_LINE_STRING,EMBEDDED_FUNCTION_NAME,STATIC_CONST_CHAR_ARRAY,MACRO_ARG_REUSE")
BUILT_WITH_THE_COMMAND = ("command.c", "set-parameters.c")


def check_command(check: list[str], files: list[Path]) -> str:
    """checkpatch takes no declaration with __free() for one, so that becomes part of the name."""
    with tempfile.TemporaryDirectory() as directory:
        for file in files:
            copy = Path(directory, file)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(re.sub(r"(?<!#define) __free\((\w+)\)", r"___free_\1_",
                                   (ROOT / file).read_text()))
        return run(*check, NOT_FOR_THE_COMMAND, *files, cwd=Path(directory))


def checkpatch() -> str:
    files = relative([path for path in SOURCES if path.suffix in (".c", ".h")
                      or path.name in ("Kconfig", "Kbuild")])
    command = [path for path in files
               if path.parts[0] == "tools" or path.name in BUILT_WITH_THE_COMMAND]
    tests = [path for path in files if path.parts[0] == "tests" and path not in command]
    product = [ROOT / path for path in files if path not in tests + command]
    with intree.tree(STABLE, "checkpatch") as tree:
        # It looks the licences up in git.
        if not (tree / ".git").exists():
            run("git", "init", "-q", cwd=tree)
            run("git", "add", "-f", "LICENSES", cwd=tree)
            run("git", "-c", "user.name=lint", "-c", "user.email=lint@localhost",
                "commit", "-qm", "Licences", cwd=tree)
        check = [f"{tree}/scripts/checkpatch.pl", "--strict", "--terse", "--quiet",
                 "--no-summary", "--show-types", f"--root={tree}", "--file"]
        # The rig's own buses have no bindings.
        return "".join(map(complaints_of, [
            lambda: run(*check, *product, cwd=ROOT), lambda: check_command(check, command),
            lambda: run(*check, "--ignore=UNDOCUMENTED_DT_STRING", *tests, cwd=ROOT)]))


def compiler_and_sparse() -> str:
    """On the debug kernel, which has the KUnit suites built too."""
    kernel = kernels.debug()
    output = build.modules_log(kernel)
    make = ["make", "-s", JOBS, *kernel.make_flags, "W=1"]
    with locked(build.module_tree(kernel)) as tree:
        output += run(*make, "-C", tree, f"KDIR={kernel.build}", f"KSRC={kernel.source}",
                      "C=2", "modules")
    with tempfile.TemporaryDirectory() as directory:
        build.mirror(SOURCES, Path(directory))
        output += run(*make, "-C", kernel.build, f"M={directory}/tests/guest")
        output += run("make", "-sC", directory, "dtbs")
    # What sparse makes of the kernel's own headers is not ours to mend.
    return "".join(line for line in output.splitlines(keepends=True)
                   if not line.startswith(str(kernel.source))
                   and "note: in included file" not in line)


def command_sparse() -> str:
    with tempfile.TemporaryDirectory() as directory:
        return run("make", "-sC", ROOT / "tools/segdisp", f"O={directory}", "sparse")


def kernel_doc() -> str:
    headers = [path for path in SOURCES
               if path.suffix == ".h" and "drivers" in path.parts]
    return run(kernels.source_tree() / "scripts/kernel-doc", "-none", *headers)


def dt_schema() -> str:
    """The bindings, and every overlay against them."""
    with (intree.tree(STABLE, "bindings") as tree,
          tempfile.TemporaryDirectory() as directory):
        output, schema = intree.check_bindings(tree)
        merged = []
        for name in overlay.names():
            path = qemu.merge(qemu.base_tree(1, False), [overlay.Overlay(name)],
                              Path(directory))
            merged.append(path.rename(path.with_name(f"{name}.dtb")))
        return output + run(*intree.schema_tools(), "dt-validate", "-s", schema,
                            "-l", "auxdisplay", *merged)


def layering() -> str:
    return "".join(f"{fault}\n" for fault
                   in layers.faults(ROOT / "drivers/auxdisplay/segdisp"))


def shellcheck() -> str:
    def is_shell(path: Path) -> bool:
        start = path.read_bytes()[:200]
        return start.startswith(b"#!/bin/sh") or b"# shellcheck shell=" in start

    return run("shellcheck", *relative(list(filter(is_shell, SOURCES))),
               cwd=ROOT)


def flake8() -> str:
    return run("flake8", "tests", cwd=ROOT)


def mypy() -> str:
    return run("mypy", "--strict", "--no-error-summary",
               "--ignore-missing-imports", f"--cache-dir={CACHE}/mypy",
               "-p", "rig", "-p", "bench", cwd=ROOT / "tests")


CHECKS: list[Callable[[], str]] = [
    shellcheck, flake8, mypy, layering, checkpatch, kernel_doc,
    command_sparse, compiler_and_sparse, dt_schema]


def passes(check: Callable[[], str]) -> bool:
    progress(check.__name__.replace("_", " "))
    complaints = complaints_of(check)
    print(complaints, end="", flush=True)
    return not complaints


if __name__ == "__main__":
    chosen = [check for check in CHECKS
              if check.__name__ in sys.argv[1:] or not sys.argv[1:]]
    # Most checks use one CPU. The kernel is built first, as it uses them all.
    if compiler_and_sparse in chosen:
        kernels.debug()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failed = [check.__name__ for check, passed
                  in zip(chosen, pool.map(passes, chosen)) if not passed]
    sys.exit(f"lint failed: {' '.join(failed)}" if failed else 0)
