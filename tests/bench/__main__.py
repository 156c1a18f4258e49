# SPDX-License-Identifier: GPL-2.0-only
"""Prints the tables of Documentation/performance.md."""

from typing import Iterable

from rig import models
from rig.display import Display
from rig.host import ROOT, progress
from rig.machine import Machine
from rig.models.m5450 import Chip
from rig.overlay import Overlay
from rig.qemu import Setup
from rig.trace import MS, US

from . import measure, plot

HOGS = 4
Jitter = dict[str, list[int]]


def table(heads: str, rows: Iterable[Iterable[str]]) -> None:
    print(f"\n| {heads} |\n|" + " --- |" * (heads.count("|") + 1))
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def contest(bus: str, jitter: Jitter) -> list[list[str]]:
    """Driver and user space in one guest, less what the guest does anyway."""
    name = "alnum4" if bus == "gpio" else "alnum4-spi"
    # Both are on the bus: the driver on the second chip select.
    overlay = Overlay(name, cs=1) if bus == "spi" else Overlay(name)
    rows = []
    with Machine(Setup([overlay])) as machine:
        def costs(name: str) -> tuple[float, float]:
            progress(f"{bus}: {name or 'nothing'}")
            idle = measure.instructions(machine)
            with measure.running(machine, "hog", HOGS) as hogs:
                loaded = measure.instructions(machine, hogs)
                if name:
                    jitter[f"{name}, {bus.upper()}"] = measure.lateness(machine)
            return idle, loaded

        machine.write("/sys/class/leds/display/message", "AREA")
        figures = {"segdisp": costs("segdisp")}
        machine.run("rmmod segdisp-hc595")
        with measure.running(machine, f"baseline {bus}"):
            figures["user space"] = costs("user space")
        rest = costs("")
        for contender, (idle, loaded) in figures.items():
            label = f"{contender}, {bus.upper()}"
            rows.append([label, f"{idle - rest[0]:,.0f}", f"{loaded - rest[1]:,.0f}",
                         f"{max(jitter[label]) / US:.2f}"])
        if bus == "gpio":
            rows.append(["floor", *[f"{measure.floor(machine):,.0f}"] * 2, ""])
            machine.set_rig(empty_timer=1)
            rows.append(["an empty hrtimer", *(f"{cost - base:,.0f}" for cost, base
                                               in zip(costs(""), rest)), ""])
    return rows


def steadiness(name: str) -> list[str]:
    progress(name)
    display = Display.boot(name)
    board = display.board
    with display.machine as machine:
        display.settle()
        display.show("")
        latency = measure.write_latency(display)
        # Rows that differ as much as they can.
        display.show(("E L" * board.cells)[:board.cells])
        spreads, interrupts, frames = [], [], []
        with measure.running(machine, "hog", HOGS):
            for brightness in (display["max_brightness"], "1"):
                display["brightness"] = brightness
                if board.rows > 1:
                    spreads.append(f"{measure.on_time_spread(display):.2%}")
                    frames.append(measure.longest_frame(display))
                interrupts.append(measure.longest_interrupt(display))
    return [name, " / ".join(spreads), f"{max(frames) / MS:.2f}" if frames else "",
            f"{max(interrupts) / US:.1f}", f"{latency / MS:.2f}"]


def m5450_frame() -> list[str]:
    display = Display.boot("kad08")
    with display.machine:
        display.show("8.8.8.8.X.X.X.X.")
        display.machine.sleep(500)
    assert isinstance(display.board, Chip)
    times = sorted(display.board.frame_times)
    return ["M54xx frame on GPIO, median / longest",
            f"{times[len(times) // 2] / US:.1f} / {times[-1] / US:.1f} µs"]


def scaling() -> list[list[str]]:
    """Three lines each leave room for ten displays."""
    progress("ten displays")
    overlays = [Overlay("hc595-8", label=f"display-{n}", data_pin=3 * n,
                        clock_pin=3 * n + 1, latch_pin=3 * n + 2) for n in range(10)]
    leds = "/sys/class/leds/display"
    setup = Setup(overlays, arguments=["segdisp.boot_message="])
    with Machine(setup) as machine:
        rest = measure.instructions(machine)

        def cost(script: str) -> float:
            machine.run(script)
            return measure.instructions(machine) - rest

        one = cost(f"echo 88888888 >{leds}-0/message")
        machine.write(f"{leds}-0/scroll_step_ms", 10)
        short, long = (cost(f"printf %0{size}d 1 | tr 0 8 >{leds}-0/message")
                       for size in (40, 4000))
        ten = cost(f"for led in {leds}-?; do echo 88888888 >$led/message; done")
    return [["Scrolling each 10 ms, 40 / 4000 bytes",
             f"{short:,.0f} / {long:,.0f} instructions a millisecond"],
            ["Ten `hc595-8` against one", f"{ten / one:.2f} times the CPU"]]


def memory(name: str) -> list[str]:
    display = Display.boot(name)
    with display.machine as machine:
        ours, whole = measure.slab_bytes(machine, display.unbind())
        whole -= measure.slab_bytes(machine, ":")[1]
    return [f"Memory for `{name}`, the drivers' own / all slab",
            f"{ours / 1024:.1f} / {whole / 1024:.1f} KiB"]


def main() -> None:
    jitter: Jitter = {}
    table("alnum4, a row each ms | instructions a step, idle | beside hogs | "
          "worst lateness, µs", contest("gpio", jitter) + contest("spi", jitter))
    print(f"\n{plot.as_text(jitter)}")
    (ROOT / "build").mkdir(exist_ok=True)
    plot.save(ROOT / "build/jitter.png", jitter)

    names = [name for name in models.BOARDS if name not in ("knd44", "tm1637-points")]
    table("board | on-time spread, full / lowest | longest frame, ms | "
          "longest interrupt, µs | write to light, ms",
          [steadiness(name) for name in (*names, "alnum4-spi", "kad08-spi")])
    table("other | figure", [m5450_frame(), *scaling(),
                             *map(memory, ("hc595-8", "max7219", "knd08"))])
    print("\nThe plot is in build/jitter.png.")


if __name__ == "__main__":
    main()
