# SPDX-License-Identifier: GPL-2.0-only
"""Flattened device trees as objects, for tests that inspect or alter one."""

import struct
from dataclasses import dataclass, field
from typing import Iterator, Sequence, Union

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9

Value = Union[None, bool, int, str, bytes, Sequence[int]]


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


@dataclass
class Node:
    name: str = ""
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def find(self, prefix: str) -> "Node":
        return next(n for n in self.walk() if n.name.startswith(prefix))

    def child(self, name: str) -> "Node":
        return next(n for n in self.children if n.name == name)

    def paths(self, own: str = "") -> Iterator[tuple[str, "Node"]]:
        yield own or "/", self
        for child in self.children:
            yield from child.paths(f"{own}/{child.name}")

    def path(self, node: "Node") -> str:
        return next(path for path, n in self.paths() if n is node)

    def merge(self, other: "Node") -> None:
        self.properties |= {name: value for name, value in other.properties.items()
                            if name != "phandle"}
        for child in other.children:
            if all(own.name != child.name for own in self.children):
                self.children.append(Node(child.name))
            self.child(child.name).merge(child)

    def cells(self, name: str) -> list[int]:
        data = self.properties[name]
        return list(struct.unpack(f">{len(data) // 4}I", data))

    def set(self, name: str, value: Value) -> None:
        """None and False remove a property; True makes an empty one."""
        if value is None or value is False:
            self.properties.pop(name, None)
        elif value is True:
            self.properties[name] = b""
        elif isinstance(value, bytes):
            self.properties[name] = value
        elif isinstance(value, str):
            self.properties[name] = value.encode() + b"\0"
        else:
            cells = [value] if isinstance(value, int) else value
            self.properties[name] = b"".join(
                struct.pack(">I", cell & 0xffffffff) for cell in cells)


def parse(blob: bytes) -> Node:
    magic, _, at, strings = struct.unpack_from(">4I", blob)
    assert magic == MAGIC
    path = [Node()]
    while True:
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == BEGIN_NODE:
            name = blob[at:blob.index(0, at)]
            at += len(padded(name + b"\0"))
            path[-1].children.append(Node(name.decode()))
            path.append(path[-1].children[-1])
        elif token == PROPERTY:
            size, offset = struct.unpack_from(">2I", blob, at)
            name = blob[strings + offset:blob.index(0, strings + offset)]
            value = blob[at + 8:at + 8 + size]
            path[-1].properties[name.decode()] = value
            at += 8 + len(padded(value))
        elif token == END_NODE:
            path.pop()
        elif token == END:
            return path[0].children[0]


def flatten(root: Node) -> bytes:
    strings = bytearray()

    def node_bytes(node: Node) -> bytes:
        data = struct.pack(">I", BEGIN_NODE)
        data += padded(node.name.encode() + b"\0")
        for name, value in node.properties.items():
            data += struct.pack(">3I", PROPERTY, len(value), len(strings))
            data += padded(value)
            strings.extend(name.encode() + b"\0")
        data += b"".join(node_bytes(child) for child in node.children)
        return data + struct.pack(">I", END_NODE)

    nodes = node_bytes(root) + struct.pack(">I", END)
    start = 40 + 16
    end = start + len(nodes)
    header = struct.pack(">10I", MAGIC, end + len(strings), start, end, 40,
                         17, 16, 0, len(strings), len(nodes))
    return header + bytes(16) + nodes + bytes(strings)
