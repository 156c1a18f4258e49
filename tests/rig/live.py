# SPDX-License-Identifier: GPL-2.0-only
"""The demo's screen: the display at the top, the guest's shell below it."""

import os
import re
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
from .eye import Eye
from .finger import Finger
from .host import environment
from .models.board import Board
from .shapes import View

# The guest counts instructions, so that a busy host cannot make it flicker.
PACED = "shift=2,sleep=on"
FRAME = 0.04
KEPT_RECORDS = 500_000
KEPT_TEXT = 16384
# The guest sends this each time that it has flushed its pin log.
BEAT = b"\026"
# A terminal answers this, so it must not be sent twice.
CURSOR_QUERY = b"\033[6n"

HINT = """\
This is a real kernel; the picture comes from its pins. Try:
  echo 12:34 > message       echo 4 > brightness       segdisp --help
{keys}Ctrl-D leaves.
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
    def __init__(self, name: str, board: Board, keys: str) -> None:
        self.name, self.board = name, board
        self.size = os.terminal_size((0, 0))
        self.drawn = ""
        # What the shell's part of the screen holds, for drawing it again.
        self.text = HINT.format(keys=keys).replace("\n", "\r\n").encode()

    def print(self, data: bytes) -> None:
        os.write(1, data)
        self.text = (self.text + data).replace(CURSOR_QUERY, b"")
        if len(self.text) > 2 * KEPT_TEXT:
            self.text = re.sub(rb"^.*\n", b"", self.text[-KEPT_TEXT:])
        if b"\033[" in data:
            self.drawn = ""

    def draw(self, view: View) -> None:
        size = shutil.get_terminal_size()
        lines = terminal.draw(self.board, view, size.columns, colour=True)
        lines.append(f"\033[2m── {self.name} ".ljust(size.columns + 3, "─")
                     + "\033[0m")
        # A low terminal loses some of the picture, and keeps the shell.
        del lines[max(size.lines - 3, 0):]
        if size != self.size:
            self.size, self.drawn = size, ""
            # Origin mode keeps even the guest's "clear" below the display.
            put(f"\033[2J\033[{len(lines) + 1};{size.lines}r\033[?6h")
            os.write(1, self.text)
        picture = "".join(f"\033[{row}H{line}\033[K"
                          for row, line in enumerate(lines, 1))
        if picture != self.drawn:
            put(f"\0337\033[?6l{picture}\033[?6h\0338")
            self.drawn = picture


def relay(guest: "subprocess.Popen[bytes]", screen: Screen, eye: Eye,
          finger: Finger) -> bool:
    """Carries keys and text for one frame; returns False once QEMU is gone."""
    assert guest.stdin and guest.stdout
    deadline = time.monotonic() + FRAME
    while (left := deadline - time.monotonic()) > 0:
        for source in select.select([0, guest.stdout.fileno()], [], [],
                                    left)[0]:
            data = os.read(source, 4096)
            if not data:
                return False
            if not source:
                os.write(guest.stdin.fileno(), finger.take(data))
                continue
            eye.beats += data.count(BEAT)
            finger.wait(data.count(BEAT))
            screen.print(data.replace(BEAT, b""))
            if b"\033[" in data:
                # A picture must not land inside an escape sequence.
                deadline = max(deadline, time.monotonic() + 0.01)
    return True


def run(name: str, board: Board,
        setup: qemu.Setup) -> tuple[View, list[trace.Record]]:
    """Returns the last thing that was lit, and the end of the pin log."""
    setup.icount = PACED
    setup.arguments = [*setup.arguments, "RIG_SHELL=1",
                       "segdisp_test_rig.reply_from_host=1"]
    kept = list[trace.Record]()
    eye = Eye(board)
    last = eye.see([])

    with tempfile.TemporaryDirectory(prefix="segdisp-") as directory:
        finger = Finger(board, Path(directory))
        screen = Screen(name, board, finger.hint())
        log = trace.Log(Path(directory, "pins"))
        command = qemu.command(setup, Path(directory), "stdio")
        with subprocess.Popen(command, cwd=directory, env=environment(),
                              stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as guest, raw_keys():
            try:
                screen.draw(last)
                while relay(guest, screen, eye, finger):
                    records = log.read()
                    kept += records
                    if len(kept) > 2 * KEPT_RECORDS:
                        del kept[:-KEPT_RECORDS]
                    view = eye.see(records)
                    screen.draw(view)
                    last = view if any(view.masks) else last
            finally:
                guest.kill()
    return last, kept
