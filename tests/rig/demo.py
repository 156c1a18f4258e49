# SPDX-License-Identifier: GPL-2.0-only
"""Boots Debian's kernel with one board attached, and shows the board."""

import argparse
import os
import shutil
import sys
from pathlib import Path

from . import live, models, overlay, picture, qemu, terminal, trace
from .display import Display
from .host import RigError, progress
from .shapes import View, view_at, view_of

LONGEST_FILM_MS = 20_000


def film_scroll(display: Display) -> list[tuple[View, int]]:
    """The views until the first comes round again, with their lengths."""
    start = display.machine.now
    pictures: list[tuple[int, int]] = []
    while display.machine.now - start < LONGEST_FILM_MS * trace.MS:
        display.machine.sleep(1000)
        pictures = display.board.pictures(start, display.machine.now)
        repeats = [i for i, (_, lit) in enumerate(pictures)
                   if i and lit == pictures[0][1]]
        if repeats:
            del pictures[repeats[0] + 1:]
            break
    return [(view_of(display.board, lit), (end - max(begin, start)) // trace.MS)
            for (begin, lit), (end, _) in zip(pictures, pictures[1:])]


def show(display: Display, text: bytes,
         animate: bool) -> list[tuple[View, int]]:
    step = display["scroll_step_ms"]
    display["scroll_step_ms"] = 0
    display.settle()
    try:
        display["message"] = text + b"\n"
    except OSError:
        raise RigError("".join(display.machine.kernel_log())) from None
    display.settle()
    film = [(view_at(display.board, display.machine.sleep(50)[1]), 1000)]

    display["scroll_step_ms"] = step
    if animate and display["scrolling"] == "1":
        film = film_scroll(display) or film
    return film


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("board")
    parser.add_argument("--picture", type=Path)
    parser.add_argument("--vcd", type=Path)
    arguments = parser.parse_args()
    arguments.board = arguments.board.removeprefix("segdisp-")
    if arguments.board not in overlay.names():
        raise RigError(f"there is no board {arguments.board}; BOARD is one "
                       f"of:\n{' '.join(overlay.names())}")
    if arguments.picture and arguments.picture.suffix not in (".png", ".gif"):
        raise RigError("PICTURE must end in .png or .gif")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    name, text = arguments.board, os.environb.get(b"SEGDISP_TEXT")
    board = models.board_for(name)
    progress(f"booting with {name} attached")

    if text is None and sys.stdin.isatty() and sys.stdout.isatty():
        view, records = live.run(name, board, qemu.Setup(
            [overlay.Overlay(name)], arguments=models.rig_arguments(board)))
        film = [(view, 1000)]
    else:
        display = Display.boot(name, board=board)
        with display.machine:
            film = show(display,
                        display["message"].encode() if text is None else text,
                        str(arguments.picture).endswith(".gif"))
            print("\n".join(terminal.draw(
                board, film[0][0], shutil.get_terminal_size().columns,
                colour=sys.stdout.isatty())))
            if display["scrolling"] == "1":
                progress("that is the start; the text is longer, and scrolls")
        records = display.machine.records

    if arguments.picture:
        picture.save(arguments.picture, board, film)
    if arguments.vcd:
        trace.write_vcd(arguments.vcd, records, board.lines, board.pulled_up)


if __name__ == "__main__":
    try:
        main()
    except (RigError, OSError) as error:
        sys.exit(f"segdisp: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
