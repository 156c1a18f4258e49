# SPDX-License-Identifier: GPL-2.0-only
"""Measurements on a running guest. One instruction is one nanosecond."""

from contextlib import contextmanager
from typing import Iterator, Sequence

from rig.display import Display
from rig.machine import RIG, Machine
from rig.trace import MS, Record

WINDOW_MS = 500


@contextmanager
def running(machine: Machine, command: str, count: int = 1) -> Iterator[list[str]]:
    pids = machine.run(f"{command} & echo $!\n" * count).split()
    machine.sleep(60)
    try:
        yield pids
    finally:
        machine.run("".join(f"kill {pid}\n" for pid in pids))
        machine.sleep(20)


def instructions(machine: Machine, hogs: Sequence[str] = (),
                 milliseconds: int = WINDOW_MS, quiet: bool = True) -> float:
    """A millisecond's worth, in every context, with the pin log switched off.

    The least of three runs leaves out the kernel's occasional housekeeping.
    """
    machine.set_rig(quiet=int(quiet))
    counts = [int(machine.run(f"meter {milliseconds} {' '.join(hogs)}"))
              for _ in range(3)]
    machine.set_rig(quiet=0)
    return min(counts) / milliseconds


def largest_font(font: bytes) -> bytes:
    """The same glyphs, and copies of the last under unused characters."""
    count = (len(font) - 16) // 32
    return (font[:8] + (8192).to_bytes(4, "little") + font[12:] + b"".join(
        (0x10000 + n).to_bytes(4, "little") + font[-28:] for n in range(8192 - count)))


def floor(machine: Machine, steps: int = 200) -> float:
    machine.set_rig(quiet=1, floor_ns=steps)
    machine.set_rig(quiet=0)
    return int(machine.read(f"{RIG}/floor_ns")) / steps


def step_starts(records: Sequence[Record]) -> list[int]:
    """A step is a burst of pin activity."""
    return [b.time for a, b in zip(records, records[1:])
            if b.time - a.time > MS // 2]


def lateness(machine: Machine) -> list[int]:
    """From each deadline, at 0.25 or 0.75 ms, to the step's first edge."""
    machine.records.clear()
    machine.sleep(4 * WINDOW_MS)
    return [(time - MS // 4) % (MS // 2) for time in step_starts(machine.records)]


def longest_interrupt(display: Display) -> int:
    display.machine.set_rig(quiet=1, longest_irq_ns=0)
    display.machine.sleep(300)
    longest = int(display.machine.read(f"{RIG}/longest_irq_ns"))
    display.machine.set_rig(quiet=0)
    return longest


def on_time_spread(display: Display) -> float:
    """How much longer the brightest LED is lit than the dimmest."""
    display.machine.sleep(300)
    frames = display.board.frames(*display.machine.sleep(3 * WINDOW_MS))
    duties = display.board.duties(frames[0][0], frames[-1][0]).values()
    return max(duties) / min(duties) - 1


def longest_frame(display: Display) -> int:
    times = [time for time, _ in display.board.frames(*display.machine.sleep(1100))]
    return max(b - a for a, b in zip(times, times[1:]))


def write_latency(display: Display) -> int:
    """The worst time from a write() to the first frame with the new text."""
    worst = 0
    for i in range(16):
        text = "LF"[i % 2] * display.board.cells
        written = display.machine.request(
            "W", f"{display.path}/message\0{text}".encode()).started
        display.machine.sleep(min(display.board.latency // MS, 90) + 0.37 * i)
        frames = display.board.frames(written - 20 * MS, display.machine.now)
        shown = next(time for time, lit in frames if lit == display.glyphs(text))
        worst = max(worst, shown - written)
    return worst


def slab_bytes(machine: Machine, script: str) -> tuple[int, int]:
    """What a script leaves allocated: by our modules, and in all."""
    trace = machine.run(f"""
        cd /sys/kernel/debug/tracing; echo 8192 >buffer_size_kb; echo >trace
        for event in kmalloc kfree kmem_cache_alloc kmem_cache_free; do
            echo 1 >events/kmem/$event/enable
        done
        {script}
        usleep 100000; echo 0 >events/enable; grep -o ': k.*' trace""")
    held: dict[str, tuple[int, bool]] = {}
    for line in trace.splitlines():
        fields = dict(word.split("=", 1) for word in line.split() if "=" in word)
        if "bytes_alloc" in fields:
            held[fields["ptr"]] = int(fields["bytes_alloc"]), "[segdisp" in line
        else:
            held.pop(fields["ptr"], None)
    return (sum(size for size, ours in held.values() if ours),
            sum(size for size, _ in held.values()))
