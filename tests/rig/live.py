# SPDX-License-Identifier: GPL-2.0-only
"""The demo's screen: the display at the top, the guest's shell below it."""

import os
import select
import shutil
import subprocess
import sys
import tempfile
import termios
import time
import tty
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from . import qemu, terminal, trace
from .host import environment
from .models.board import Board
from .shapes import View, view_at

# The guest counts instructions, so that a busy host cannot make it flicker.
PACED = "shift=2,sleep=on"
FRAME = 0.04
KEPT_RECORDS = 500_000

HINT = """\
This is a real kernel; the picture comes from its pins. Try:
  echo "23.5°C" > message       echo 4 > brightness       segdisp --help
Ctrl-D leaves.
"""


def put(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


@contextmanager
def raw_keys() -> Iterator[None]:
    saved = termios.tcgetattr(0)
    tty.setraw(0)
    try:
        yield
    finally:
        termios.tcsetattr(0, termios.TCSADRAIN, saved)
        put(f"\033[?6l\033[r\033[{shutil.get_terminal_size().lines}H\n")


class Screen:
    def __init__(self, name: str, board: Board) -> None:
        self.name, self.board = name, board
        self.size = os.terminal_size((0, 0))
        self.drawn = ""

    def draw(self, view: View) -> None:
        size = shutil.get_terminal_size()
        lines = terminal.draw(self.board, view, size.columns, colour=True)
        lines.append(f"\033[2m── {self.name} ".ljust(size.columns + 3, "─")
                     + "\033[0m")
        if size != self.size:
            self.size, self.drawn = size, ""
            # Origin mode keeps even the guest's "clear" below the display.
            put(f"\033[2J\033[{len(lines) + 1};{size.lines}r\033[?6h"
                + HINT.replace("\n", "\r\n"))
        picture = "".join(f"\033[{row}H{line}\033[K"
                          for row, line in enumerate(lines, 1))
        if picture != self.drawn:
            put(f"\0337\033[?6l{picture}\033[?6h\0338")
            self.drawn = picture


def relay(guest: "subprocess.Popen[bytes]", screen: Screen) -> bool:
    """Carries keys and text for one frame; returns False once QEMU is gone."""
    assert guest.stdin and guest.stdout
    deadline = time.monotonic() + FRAME
    while (left := deadline - time.monotonic()) > 0:
        for source in select.select([0, guest.stdout.fileno()], [], [],
                                    left)[0]:
            data = os.read(source, 4096)
            if not data:
                return False
            os.write(1 if source else guest.stdin.fileno(), data)
            if source and b"\033[" in data:
                screen.drawn = ""
                # A picture must not land inside an escape sequence.
                deadline = max(deadline, time.monotonic() + 0.01)
    return True


def run(name: str, board: Board,
        setup: qemu.Setup) -> tuple[View, list[trace.Record]]:
    """Returns the last thing that was lit, and the end of the pin log."""
    setup.icount = PACED
    setup.arguments = [*setup.arguments, "RIG_SHELL=1"]
    screen, kept = Screen(name, board), list[trace.Record]()
    last = view_at(board, 0)

    with tempfile.TemporaryDirectory(prefix="segdisp-") as directory:
        log = trace.Log(Path(directory, "pins"))
        command = qemu.command(setup, Path(directory), "stdio")
        with subprocess.Popen(command, cwd=directory, env=environment(),
                              stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as guest, raw_keys():
            try:
                screen.draw(last)
                heard = time.monotonic()
                while relay(guest, screen):
                    records = log.read()
                    kept += records
                    if len(kept) > 2 * KEPT_RECORDS:
                        del kept[:-KEPT_RECORDS]
                    now = kept[-1].time if kept else 0
                    if records:
                        heard = time.monotonic()
                    # Still pins hold their levels, as the guest's time goes on.
                    if not records and time.monotonic() - heard > 3 * FRAME:
                        now += 100 * trace.MS
                    elif board.dims_itself or board.rows == 1:
                        now += trace.MS
                    board.feed(records, now)
                    del board.states[:-500]
                    view = view_at(board, now)
                    screen.draw(view)
                    last = view if any(view.masks) else last
            finally:
                guest.kill()
    return last, kept
