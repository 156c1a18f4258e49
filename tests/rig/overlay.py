# SPDX-License-Identifier: GPL-2.0-only
"""Shipped overlays, with parameters set as the Raspberry Pi's loader does."""

import re
import struct
from pathlib import Path
from typing import Iterator, Union

from . import build, fdt
from .host import ROOT, RigError, run


def names() -> list[str]:
    return sorted(path.stem.removeprefix("segdisp-")
                  for path in (ROOT / "dts").glob("*.dtso"))


class Overlay:
    def __init__(self, source: Union[str, Path],
                 **parameters: Union[int, str]) -> None:
        """Takes a shipped overlay's name, or a compiled file."""
        if isinstance(source, str):
            source = build.overlays() / f"segdisp-{source}.dtbo"
        self.root = fdt.parse(source.read_bytes())
        self.display = self.root.find("display")
        for name, value in parameters.items():
            self.override(name, str(value))

    @classmethod
    def compile(cls, source: Path) -> "Overlay":
        blob = source.with_suffix(".dtbo")
        run("dtc", "-@", "-i", ROOT / "dts", "-o", blob, source)
        return cls(blob)

    @property
    def parameters(self) -> dict[str, bytes]:
        return self.root.find("__overrides__").properties

    def targets(self, parameter: str) -> Iterator[tuple[fdt.Node, str]]:
        data = self.parameters[parameter]
        while data:
            phandle, end = data[:4], data.index(0, 4)
            yield (next(node for node in self.root.walk()
                        if node.properties.get("phandle") == phandle),
                   data[4:end].decode())
            data = data[end + 1:]

    def override(self, parameter: str, given: str) -> None:
        for node, target in self.targets(parameter):
            form = re.fullmatch(r"([\w,-]+)(?::(\d+)|(\?))?(?:=(\d+))?",
                                target)
            if not form:
                raise RigError(f"{parameter}: unknown target {target}")
            name, offset, boolean, literal = form.groups()
            value = literal or given
            if boolean:
                node.set(name, value in ("1", "on", "true", "yes"))
            elif offset:
                self.set_cell(node, name, int(offset), int(value, 0))
            elif name == "name":
                self.rename(node, value)
            else:
                node.set(name, value)

    def set_cell(self, node: fdt.Node, name: str, offset: int,
                 value: int) -> None:
        data = bytearray(node.properties[name])
        struct.pack_into(">I", data, offset, value)
        node.set(name, bytes(data))
        if name == "reg":
            self.rename(node, f"{node.name.split('@')[0]}@{value:x}")

    def rename(self, node: fdt.Node, name: str) -> None:
        """The fix-ups and symbols refer to nodes by their paths."""
        old = re.compile(rb"/%b(?=[:/\0])" % re.escape(node.name.encode()))
        node.name = name
        for table in self.root.children:
            if table.name in ("__fixups__", "__symbols__"):
                for label, paths in table.properties.items():
                    table.set(label, old.sub(b"/" + name.encode(), paths))

    def set(self, **properties: fdt.Value) -> "Overlay":
        """Edits the display's node; an underscore stands for a hyphen."""
        for name, value in properties.items():
            self.display.set(name.replace("_", "-"), value)
        return self

    def set_lines(self, name: str, *lines: int, flags: int = 0) -> "Overlay":
        """Puts a -gpios property on these lines; with none, removes it."""
        fixups = self.root.find("__fixups__")
        fragment = next(f for f in self.root.children
                        if any(n is self.display for n in f.walk()))
        path = f"/{fragment.name}/__overlay__/{self.display.name}:{name}:"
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
