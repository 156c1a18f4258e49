# SPDX-License-Identifier: GPL-2.0-only
"""The guest's pin log. Times are the guest's, in nanoseconds."""

import struct
from pathlib import Path
from typing import Iterable, Iterator, NamedTuple

US, MS, SECOND = 1000, 1000_000, 1000_000_000

# The Raspberry Pi's lines for the rig's SPI controller and UART.
CE0, MOSI, SCLK, TXD = 8, 10, 11, 14

PINS, SPI_BYTE, UART_BYTE = range(3)
IRQS_OFF, IN_TIMER = 1, 2

FORMAT = struct.Struct("<QIIIHBB")


class Record(NamedTuple):
    time: int
    levels: int
    driven: int
    rate: int = 0
    byte: int = 0
    kind: int = PINS
    flags: int = 0


def spi_edges(record: Record) -> Iterator[Record]:
    """Mode 0, the top bit first."""
    period = SECOND // record.rate
    driven = record.driven | 1 << MOSI | 1 << SCLK
    for i in range(8):
        levels = record.levels | (record.byte >> 7 - i & 1) << MOSI
        start = record.time + i * period
        yield Record(start, levels, driven)
        yield Record(start + period // 2, levels | 1 << SCLK, driven)
    yield Record(record.time + 8 * period, levels, driven)


def uart_edges(record: Record) -> Iterator[Record]:
    for i in range(10):
        bit = (0x200 | record.byte << 1) >> i & 1
        yield Record(record.time + i * SECOND // record.rate, bit << TXD,
                     1 << TXD)


class Log:
    """Reads a log that is still growing."""

    def __init__(self, path: Path) -> None:
        path.touch()
        self.file = open(path, "r+b", buffering=0)
        self.rest = b""

    def clear(self) -> None:
        """For a new writer. Some QEMUs start at the top when asked to append."""
        self.file.seek(0)
        self.file.truncate()
        self.rest = b""

    def read(self) -> list[Record]:
        data = self.rest + self.file.read()
        whole = len(data) - len(data) % FORMAT.size
        self.rest = data[whole:]
        records: list[Record] = []
        for record in map(Record._make, FORMAT.iter_unpack(data[:whole])):
            if record.kind == SPI_BYTE:
                records.extend(spi_edges(record))
            else:
                records.append(record)
        return records


def write_vcd(path: Path, records: Iterable[Record], lines: dict[str, int],
              pulled_up: int = 0) -> None:
    """For PulseView and sigrok-cli; one tick is 10 ns."""
    edges = [edge for record in records
             for edge in (uart_edges(record) if record.kind == UART_BYTE
                          else [record])]
    codes = {line: chr(ord("!") + line) for line in lines.values()}
    text = ["$timescale 10 ns $end", "$scope module display $end"]
    text += [f"$var wire 1 {codes[line]} {name} $end"
             for name, line in lines.items()]
    text += ["$upscope $end", "$enddefinitions $end"]

    origin = edges[0].time - US if edges else 0
    tick = -1
    known: dict[int, int] = {}
    for edge in [Record(origin, 0, 0), *edges]:
        wires = edge.levels & edge.driven | pulled_up & ~edge.driven
        for line, code in codes.items():
            if known.get(line) != wires >> line & 1:
                if tick != (edge.time - origin) // 10:
                    tick = (edge.time - origin) // 10
                    text.append(f"#{tick}")
                known[line] = wires >> line & 1
                text.append(f"{known[line]}{code}")
    path.write_text("\n".join(text) + f"\n#{tick + 100}\n")
