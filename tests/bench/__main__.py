# SPDX-License-Identifier: GPL-2.0-only
"""Prints the tables of Documentation/performance.md."""

import sys
from concurrent.futures import ProcessPoolExecutor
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
from .command import rows as command_rows

HOGS = 4
# The console would keep a keyboard's key open all the time.
BTN_1 = 0x101
# Boards that cost what another in the table does.
ALIKE = ("knd44", "tm1637-points", "crowpi", "freenove-kit", "grove-alnum2", "grove-alnum4",
         "ht16k33-7seg-large", "ht16k33-8x8", "qwiic-alnum", "rainbow-hat", "zeroseg")
LED = "/sys/class/leds/display"
Jitter = dict[str, list[int]]


def table(heads: str, rows: Iterable[Iterable[str]]) -> None:
    print(f"\n| {heads} |\n|" + " --- |" * (heads.count("|") + 1))
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def contest(bus: str, jitter: Jitter) -> list[list[str]]:
    """Driver and user space in one guest, less what the guest does anyway."""
    # On SPI both are on the bus: the driver on the second chip select.
    overlay = Overlay("alnum4") if bus == "gpio" else Overlay("alnum4-spi", cs=1)
    figures = {}
    with Machine(Setup([overlay])) as machine:
        def costs(label: str, timed: bool = False) -> None:
            progress(label)
            idle = measure.instructions(machine)
            with measure.running(machine, "hog", HOGS) as hogs:
                figures[label] = idle, measure.instructions(machine, hogs)
                if timed:
                    jitter[label] = measure.lateness(machine)

        def loop(label: str, arguments: str, timed: bool = False) -> None:
            with measure.running(machine, f"baseline {arguments}"):
                costs(label, timed)

        machine.write(f"{LED}/message", "AREA")
        costs(f"segdisp, {bus.upper()}", timed=True)
        if bus == "gpio":
            machine.write(f"{LED}/message", "A")
            costs("segdisp, one digit lit")
            machine.write(f"{LED}/message", "AREA")
            # The driver times its writes at probe, and the log slows them.
            machine.set_rig(quiet=1)
            machine.run("rmmod segdisp-hc595; modprobe segdisp-hc595")
            machine.write(f"{LED}/message", "AREA")
            costs("segdisp, fast writes")
        machine.run("rmmod segdisp-hc595")
        loop(f"system calls, {bus.upper()}", bus, timed=True)
        if bus == "gpio":
            loop("mapped registers", "mapped")
            loop("mapped registers, one digit lit", "mapped one")
        costs("nothing")
        rest = figures.pop("nothing")
        if bus == "gpio":
            floor = measure.floor(machine)
            figures["the GPIO writes alone"] = floor + rest[0], floor + rest[1]
            machine.set_rig(empty_timer=1)
            costs("an empty timer")
    return [[label, f"{idle - rest[0]:,.0f}", f"{loaded - rest[1]:,.0f}",
             f"{max(jitter[label]) / US:.2f}" if label in jitter else ""]
            for label, (idle, loaded) in figures.items()]


def against_user_space() -> None:
    jitter: Jitter = {}
    table("alnum4, a row each ms | instructions a step, idle machine | "
          "beside hogs | worst lateness, µs",
          contest("gpio", jitter) + contest("spi", jitter))
    print(f"\n{plot.as_text(jitter)}")
    (ROOT / "build").mkdir(exist_ok=True)
    plot.save(ROOT / "build/jitter.png", jitter)
    print("\nThe plot is in build/jitter.png.")


def coarse_clock() -> list[str]:
    progress("a clock that ticks once a microsecond")
    display = Display.boot("alnum4", Setup(arguments=["segdisp_test_rig.quiet=1"],
                                           clock_hz=1000_000))
    with display.machine:
        display["message"] = "AREA"
        longest = measure.longest_interrupt(display)
    return ["Longest interrupt of `alnum4`, with fast writes and a clock that ticks "
            "once a microsecond", f"{longest / US:.0f} µs"]


def matrix_scroll() -> list[list[str]]:
    progress("matrices")
    figures = []
    for blocks in (4, 64):
        setup = Setup([Overlay("max7219-fc16", modules=blocks)])
        display = Display.boot("max7219-fc16", setup, models.max7219.Fc16(blocks))
        with display.machine as machine:
            display["scroll_step_ms"] = 160
            display["message"] = ""
            rest = measure.instructions(machine)

            def step(size: int) -> float:
                display["message"] = ("Scrolling text " * size)[:size]
                return (measure.instructions(machine) - rest) * 20

            if blocks == 64:
                figures.append(["64 blocks on GPIO, scrolling 50 columns a second",
                                f"{step(400) / 20 / MS:.1%} of the CPU"])
                continue
            costs = [step(40), step(4000)]
            font = measure.largest_font(machine.read(f"{LED}/font"))
            machine.write("/tmp/font", font)
            machine.run(f"cat /tmp/font >{LED}/font")
            costs.append(step(4000))
            figures.append(["Instructions to move four blocks by a column: 40 bytes / "
                            "4000 bytes / 4000 bytes and 8192 glyphs",
                            " / ".join(f"{cost:,.0f}" for cost in costs)])
    return figures


def key_polling(name: str) -> list[str]:
    progress(f"the keys of {name}")
    display = Display.boot(name, Setup([Overlay(name).set(**{"linux,keymap": BTN_1})]))
    with display.machine as machine:
        display.show("")
        rest = measure.instructions(machine, quiet=False)
        event = machine.run(f"cd {LED}/device/input/input*; ls -d event*").strip()
        with measure.running(machine, f"cat /dev/input/{event}"):
            share = (measure.instructions(machine, quiet=False) - rest) / MS
    return [f"Polling the keys of `{name}`", f"{share:.2%} of the CPU"]


def cpu_shares(display: Display) -> list[str]:
    """Standing at full and at half brightness, and scrolling."""
    machine, cells = display.machine, display.board.cells

    def share(text: str, brightness: int, milliseconds: int) -> float:
        display["brightness"] = brightness
        display["message"] = text
        display.settle()
        return measure.instructions(machine, (), milliseconds, quiet) / MS

    # Chips that answer do so only while the pins are logged.
    quiet = not models.rig_arguments(display.board)
    top, full = int(display["max_brightness"]), ("LEFTCAPU" * cells)[:cells]
    rest = share("", 0, 200)
    return [f"{max(share(*case) - rest, 0):.2%}" for case in (
        (full, top, 200), (full, top // 2, 200), (full * 3 + "AE", top, 500))]


def steadiness(name: str) -> list[str]:
    progress(name)
    display = Display.boot(name)
    board = display.board
    with display.machine as machine:
        display.settle()
        display.show("")
        shares = cpu_shares(display)
        display.reset()
        if display.spacing():
            display["spacing"] = "cell"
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
    return [name, " / ".join(shares), " / ".join(spreads),
            f"{max(frames) / MS:.2f}" if frames else "",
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


def boards() -> None:
    names = [name for name in models.BOARDS if name not in ALIKE]
    with ProcessPoolExecutor() as pool:
        table("board | CPU: full / dimmed / scrolling | "
              "on-time spread, full / lowest | longest frame, ms | "
              "longest interrupt, µs | write to light, ms",
              pool.map(steadiness, (*names, "alnum4-spi", "kad08-spi")))


def others() -> None:
    table("other | figure", [coarse_clock(), m5450_frame(), *matrix_scroll(),
                             *map(key_polling, ("tm1638", "tm1650", "ht16k33-7seg",
                                                "tm1637")),
                             *scaling(),
                             *map(memory, ("hc595-8", "max7219", "knd08"))])


def command() -> None:
    table("the command | figure", command_rows())


if __name__ == "__main__":
    for part in (against_user_space, boards, others, command):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
