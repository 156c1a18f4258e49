# SPDX-License-Identifier: GPL-2.0-only
"""Shipped overlays, with parameters set as the Raspberry Pi's loader does."""

import re
import struct
from pathlib import Path
from typing import Optional, Union

from . import build, fdt, overrides
from .host import ROOT, RigError, run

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
        self.merge_own_fragments()

    @classmethod
    def compile(cls, source: Path) -> "Overlay":
        blob = source.with_suffix(".dtbo")
        run("dtc", "-@", "-i", ROOT / "dts", "-o", blob, source)
        return cls(blob)

    @property
    def parameters(self) -> dict[str, bytes]:
        return self.root.find("__overrides__").properties

    def own_node(self, phandle: int) -> Optional[fdt.Node]:
        return next((node for node in self.root.walk() if "phandle" in
                     node.properties and node.cells("phandle") == [phandle]), None)

    def override(self, parameter: str, given: str) -> None:
        if parameter not in self.parameters:
            raise RigError(f"unknown parameter {parameter}")
        for change in overrides.changes(self.parameters[parameter], given):
            node, name = self.own_node(change.phandle), change.name
            if node is None:
                self.switch_fragments(name, change.value)
            elif change.kind in ("?", "!"):
                on = bool(overrides.number(change.value))
                node.set(name, on == (change.kind == "?"))
            elif change.kind == ":":
                if change.source is not None:
                    self.copy_fixup(f"/__overrides__:{parameter}:{change.source}",
                                    f"{self.root.path(node)}:{name}:{change.offset}")
                self.set_cell(node, name, change.offset,
                              overrides.number(change.value))
            elif name == "name":
                self.rename(node, change.value)
            elif name == "status":
                node.set(name, overrides.status(change.value))
            else:
                node.set(name, change.value)

    def switch_fragments(self, switches: str, value: str) -> None:
        on = overrides.switches_on(value)
        for how, number in re.findall(r"([-+=!])(\d+)", switches):
            active = {"+": True, "-": False, "=": on, "!": not on}[how]
            body, = next(node.children for node in self.root.children
                         if re.fullmatch(f"fragment[@-]{number}", node.name))
            self.rename(body, "__overlay__" if active else "__dormant__")

    def merge_own_fragments(self) -> None:
        """The kernel cannot target a node that the same overlay adds."""
        for fragment in self.root.children:
            if "target" in fragment.properties:
                body, = fragment.children
                target = self.own_node(fragment.cells("target")[0])
                if target and body.name == "__overlay__":
                    target.merge(body)
                    self.rename(body, "__dormant__")

    def set_cell(self, node: fdt.Node, name: str, offset: int,
                 value: int) -> None:
        """A property grows to take the cell, but "reg" is never made."""
        if name != "reg" or name in node.properties:
            data = bytearray(node.properties.get(name, b"").ljust(offset + 4, b"\0"))
            struct.pack_into(">I", data, offset, value & 0xffffffff)
            node.set(name, bytes(data))
        if name == "reg" and "@" in node.name:
            self.rename(node, f"{node.name.split('@')[0]}@{value & 0xffffffff:x}")

    def copy_fixup(self, source: str, target: str) -> None:
        """A cell that is copied takes along the label that it stands for."""
        fixups = self.root.child("__fixups__")
        for label, paths in fixups.properties.items():
            uses = [use for use in paths.decode().split("\0")[:-1] if use != target]
            fixups.set(label, "\0".join(uses + [target] * (source in uses)))

    def rename(self, node: fdt.Node, name: str) -> None:
        """The fix-ups and symbols refer to nodes by their paths."""
        old = self.root.path(node)
        node.name = name
        new = self.root.path(node).encode()
        uses = re.compile(rb"(?<![^\0])%b(?=[:/\0])" % re.escape(old.encode()))
        for table in self.root.children:
            if table.name in ("__fixups__", "__symbols__"):
                for label, paths in table.properties.items():
                    table.set(label, uses.sub(lambda _: new, paths))
            elif table.name == "__local_fixups__":
                for twin in table.walk():
                    if table.path(twin) == old:
                        twin.name = name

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
