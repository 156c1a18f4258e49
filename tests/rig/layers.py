# SPDX-License-Identifier: GPL-2.0-only
"""Checks that the drivers' dependencies run one way."""

import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Iterator

# From the top: each may use only what comes after it. compat.h is below all.
LAYERS = ("loader", "chips", "bus", "display", "refresh", "board", "layout", "fonts",
          "characters")
CHIPS_HEADER = Path("chips/segdisp.h")

INCLUDE = re.compile(r'^#include "(.+)"', re.M)
DECLARED = re.compile(r"^(?!static|typedef)\w[^=(;{]*?\b(\w*segdisp_\w+)(?:\(|\[\]|;)", re.M)


def depth(file: Path) -> int:
    return LAYERS.index(file.parts[0]) if file.parent.name else len(LAYERS)


def includes(root: Path, file: Path) -> list[Path]:
    """Those that are ours, and not the kernel's."""
    found = [(root / file.parent / name).resolve()
             for name in INCLUDE.findall((root / file).read_text())]
    return [path.relative_to(root) for path in found if path.is_relative_to(root)]


def file_faults(root: Path, file: Path) -> Iterator[str]:
    for header in includes(root, file):
        if depth(header) < depth(file):
            yield f"{file} includes {header}, of a layer above it"
        if (file.parts[0] == "chips" and file != CHIPS_HEADER
                and header.parts[0] != "chips"):
            yield f"{file} includes {header}, and not just {CHIPS_HEADER}"

    # A header that spoke for another file would hide a dependency.
    if file.suffix == ".h":
        twin = root / file.with_suffix(".c")
        defined = DECLARED.findall(twin.read_text().replace(" = {", ";")
                                   if twin.exists() else "")
        text = re.sub(r"^struct \w+;", "", (root / file).read_text(), flags=re.M)
        text = re.sub(r"^static.*\n.*", "", text, flags=re.M)
        for name in set(DECLARED.findall(text)):
            if name not in defined:
                yield f"{file} declares {name}, which {twin.name} does not define"


def faults(root: Path) -> Iterator[str]:
    root = root.resolve()
    files = [path.relative_to(root) for path in sorted(root.rglob("*.[ch]"))
             if path.parent.name != "tests" and not path.name.endswith(".mod.c")]
    uses: dict[Path, set[Path]] = {}
    for file in files:
        if file.parts[0] not in (*LAYERS, "compat.h"):
            yield f"{file} is in no layer"
            continue
        yield from file_faults(root, file)
        # A source file and its header are one.
        unit = file.with_suffix("")
        uses.setdefault(unit, set()).update(
            {header.with_suffix("") for header in includes(root, file)} - {unit})
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        yield f"a circle: {' <- '.join(map(str, error.args[1]))}"
