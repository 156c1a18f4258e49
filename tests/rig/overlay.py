# SPDX-License-Identifier: GPL-2.0-only
"""Shipped overlays, with their parameters set by the segdisp command's code."""

import subprocess
from functools import cache
from pathlib import Path
from typing import Union

from . import build, fdt
from .host import ROOT, RigError, cached, digest, run

# The firmware ignores the rest of a line of config.txt.
CONFIG_COLUMNS = 98


def names() -> list[str]:
    return sorted(path.stem.removeprefix("segdisp-")
                  for path in (ROOT / "dts").glob("*.dtso"))


def configured(config: str, directory: Path) -> list["Overlay"]:
    """What the firmware loads for a config.txt, from its overlays' directory."""
    wanted: list[tuple[str, dict[str, str]]] = []
    for line in config.splitlines():
        key, _, value = line[:CONFIG_COLUMNS].strip().partition("=")
        words = value.split(",")
        if key == "dtoverlay":
            wanted.append((words.pop(0), {}))
        if key in ("dtoverlay", "dtparam") and wanted:
            for word in words:
                name, assigned, given = word.partition("=")
                wanted[-1][1][name] = given if assigned else "true"
    return [Overlay(directory / f"{name}.dtbo", **parameters)
            for name, parameters in wanted]


@cache
def setter() -> Path:
    """The command's code for parameters, without that which reaches a kernel."""
    command = ROOT / "tools/segdisp"
    shared = [command / name for name in ("common/buffer.c", "common/report.c",
              "setup/change.c", "setup/overlay.c", "setup/parameter.c")]
    main = Path(__file__).with_name("set-parameters.c")
    key = digest(main, *shared, *(source.with_suffix(".h") for source in shared))

    def fill(into: Path) -> None:
        run("gcc", "-O1", "-Wall", "-Werror", "-funsigned-char", "-D_GNU_SOURCE",
            "-I", command, "-o", into / main.stem, main, *shared, "-lfdt")

    return cached(f"{main.stem}-{key}", fill) / main.stem


def applied(blob: bytes, parameters: dict[str, Union[int, str]]) -> bytes:
    words = [f"{name}={value}" for name, value in parameters.items()]
    done = subprocess.run([setter(), *words], input=blob, capture_output=True)
    if done.returncode:
        raise RigError(done.stderr.decode())
    return done.stdout


def is_lines(name: str) -> bool:
    return name == "gpios" or name.endswith("-gpios")


class Overlay:
    def __init__(self, source: Union[str, Path],
                 **parameters: Union[int, str]) -> None:
        """Takes a shipped overlay's name, or a compiled file."""
        if isinstance(source, str):
            source = build.overlays() / f"segdisp-{source}.dtbo"
        self.root = fdt.parse(source.read_bytes())
        self.parameters = [name for node in self.root.children
                           if node.name == "__overrides__" for name in node.properties]
        if parameters:
            self.root = fdt.parse(applied(source.read_bytes(), parameters))
        self.display = next((node for node in self.nodes() if node.name.startswith("display")
                             or "cell-type" in node.properties), fdt.Node())

    @classmethod
    def compile(cls, source: Path) -> "Overlay":
        blob = source.with_suffix(".dtbo")
        run("dtc", "-@", "-i", ROOT / "dts", "-o", blob, source)
        return cls(blob)

    def nodes(self) -> list[fdt.Node]:
        """Those that go into the computer's tree."""
        return [node for fragment in self.root.children for body in fragment.children
                if body.name == "__overlay__" and fragment.name.startswith("fragment")
                for node in body.walk()]

    def lines(self) -> dict[tuple[int, str, int], int]:
        """Each GPIO line: by its node's number, its property and its place there."""
        owners = [node for node in self.nodes() if any(map(is_lines, node.properties))]
        return {(number, key, place): line for number, node in enumerate(owners)
                for key in filter(is_lines, node.properties)
                for place, line in enumerate(node.cells(key)[1::3])}

    def set(self, **properties: fdt.Value) -> "Overlay":
        """Edits the display's node; an underscore stands for a hyphen."""
        for name, value in properties.items():
            self.display.set(name.replace("_", "-"), value)
        return self

    def set_lines(self, name: str, *lines: int, flags: int = 0) -> "Overlay":
        """Puts a -gpios property on these lines; with none, removes it."""
        fixups = self.root.find("__fixups__")
        path = f"{self.root.path(self.display)}:{name}:"
        uses = [use for use in fixups.properties.get("gpio", b"").decode()
                .split("\0") if use and not use.startswith(path)]
        uses += [f"{path}{12 * i}" for i in range(len(lines))]
        fixups.set("gpio", "\0".join(uses) or None)
        self.display.set(name, [cell for line in lines
                                for cell in (-1, line, flags)] or None)
        return self

    def blob(self) -> bytes:
        return fdt.flatten(self.root)

    def runtime_blob(self) -> bytes:
        """Without symbols, which dtoverlay also keeps from the kernel."""
        kept = [node for node in self.root.children
                if node.name != "__symbols__"]
        return fdt.flatten(fdt.Node("", self.root.properties, kept))
