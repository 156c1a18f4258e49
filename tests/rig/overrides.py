# SPDX-License-Identifier: GPL-2.0-only
"""The language of an overlay's __overrides__, as the Raspberry Pi reads it."""

import re
from typing import Iterator, NamedTuple, Optional

from .host import RigError

WORDS = (dict.fromkeys(("", "n", "no", "off", "false"), 0)
         | dict.fromkeys(("y", "yes", "on", "true", "down"), 1) | {"up": 2})

TARGET = re.compile(rb"([\w,-]+)(?:(:)(\d+)|([?!]))?([={\0])")
# A value is text, or the end of the string and then a cell.
ENTRY = re.compile(rb"([^=,}\0]*)(?:=(?:\0(....)|([^,}\0]*)))?,?", re.S)


class Change(NamedTuple):
    """With phandle 0, the name is a list of fragments to switch."""
    phandle: int
    name: str
    value: str
    kind: str = ""
    offset: int = 0
    # Where in the parameter the value is, if it is a cell.
    source: Optional[int] = None


def number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    if not re.fullmatch(r"-?(0x[0-9a-fA-F]+|0[0-7]*|[1-9]\d*)", value):
        raise RigError(f"invalid value '{value}'")
    return int(value, 8 if re.match(r"-?0\d", value) else 0)


def switches_on(value: str) -> bool:
    """For a fragment, any word that is not known counts as yes."""
    try:
        return bool(number(value))
    except RigError:
        return True


def status(value: str) -> str:
    if value in ("y", "yes", "on", "true", "enable", "1"):
        return "okay"
    return "disabled" if value in ("n", "no", "off", "false", "0") else value


def look_up(data: bytes, at: int, key: str) -> tuple[str, Optional[int], int]:
    """Returns the value, its source, and the end of the table."""
    table: dict[str, tuple[str, Optional[int]]] = {}
    while data[at:at + 1] != b"}":
        entry = ENTRY.match(data, at)
        assert entry and entry.end() > at
        if entry[2]:
            value = str(int.from_bytes(entry[2], "big")), entry.start(2)
            table.setdefault(entry[1].decode(), value)
        else:
            text = key if entry[3] is None else entry[3].decode()
            table.setdefault(entry[1].decode(), (text, None))
        at = entry.end()
    if key not in table and "" not in table:
        raise RigError(f"no match for '{key}'")
    return *table[key if key in table else ""], at + 2


def changes(data: bytes, given: str) -> Iterator[Change]:
    """A literal is assigned whatever was given, "off" included."""
    at = 0
    while at < len(data):
        phandle = int.from_bytes(data[at:at + 4], "big")
        start, at = at + 4, data.index(0, at + 4) + 1
        if not phandle:
            yield Change(0, data[start:at - 1].decode(), given)
            continue
        form = TARGET.match(data, start)
        if not form or data[form.end() - 1:at] == b"=\0":
            raise RigError(f"the rig cannot follow {data[start:at]!r}")
        value, source = given, None
        if form[5] == b"=":
            value = data[form.end():at - 1].decode()
        elif form[5] == b"{":
            value, source, at = look_up(data, form.end(), given)
        yield Change(phandle, form[1].decode(), value,
                     (form[2] or form[4] or b"").decode(), int(form[3] or 0), source)
