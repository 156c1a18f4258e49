# SPDX-License-Identifier: GPL-2.0-only
"""A booted guest, with board models on its pins.

Under -icount the guest's time stands still between two requests.
"""

import os
import re
import select
import shutil
import struct
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple, Optional, Union

from . import qemu, trace
from .host import RigError, environment
from .models.board import Board

REPLY = struct.Struct("<QQiI")
RIG = "/sys/module/segdisp_test_rig/parameters"

# What loading any module from outside the kernel's tree logs.
TAINT = re.compile(r"taint(s|ing) kernel")


class Reply(NamedTuple):
    started: int
    ended: int
    status: int
    data: bytes

    @property
    def text(self) -> str:
        return self.data.decode(errors="replace")


class GuestStopped(RigError):
    """QEMU has exited: by power-off, by panic, or for a reason of its own."""


class Machine:
    def __init__(self, setup: qemu.Setup, *boards: Board) -> None:
        self.setup = setup
        self.boards = list(boards)
        self.records: list[trace.Record] = []
        self.now = 0
        self.timeout = 300.0
        self.directory = Path(tempfile.mkdtemp(prefix="segdisp-"))
        try:
            command = qemu.command(setup, self.directory, "file:console")
        except BaseException:
            shutil.rmtree(self.directory)
            raise
        self.log = trace.Log(self.directory / "pins")
        self.requests, self.replies = (self._pipe(name)
                                       for name in ("requests", "replies"))
        with open(self.directory / "qemu.log", "w") as errors:
            self.process = subprocess.Popen(
                command, cwd=self.directory, env=environment(),
                stdin=subprocess.DEVNULL, stdout=errors, stderr=errors)
        try:
            self.boot_log = self.kernel_log()
        except BaseException:
            self.close()
            raise

    def _pipe(self, name: str) -> int:
        os.mkfifo(self.directory / name)
        return os.open(self.directory / name, os.O_RDWR)

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.log.file.close()
        os.close(self.requests)
        os.close(self.replies)
        shutil.rmtree(self.directory)

    def console(self) -> bytes:
        path = self.directory / "console"
        return path.read_bytes() if path.exists() else b""

    def _last_words(self) -> str:
        return ((self.directory / "qemu.log").read_text()
                + self.console().decode(errors="replace")[-6000:])

    def _receive(self, size: int) -> bytes:
        data = b""
        deadline = time.monotonic() + self.timeout
        while len(data) < size:
            if select.select([self.replies], [], [], 0.1)[0]:
                data += os.read(self.replies, size - len(data))
            elif self.process.poll() is not None:
                self._feed()
                raise GuestStopped(f"the guest stopped:\n{self._last_words()}")
            elif time.monotonic() > deadline:
                self.process.kill()
                raise RigError(f"the guest hangs:\n{self._last_words()}")
        return data

    def _feed(self) -> None:
        records = self.log.read()
        self.records += records
        if records:
            self.now = max(self.now, records[-1].time)
        for board in self.boards:
            board.feed(records, self.now)

    def request(self, operation: str, data: bytes = b"") -> Reply:
        os.write(self.requests,
                 struct.pack("<II", ord(operation), len(data)) + data)
        started, self.now, status, size = REPLY.unpack(
            self._receive(REPLY.size))
        reply = Reply(started, self.now, status, self._receive(size))
        self._feed()
        return reply

    def attempt(self, script: str) -> Reply:
        return self.request("X", script.encode())

    def run(self, script: str) -> str:
        """Runs a script under "sh -e", and returns both its output streams."""
        reply = self.attempt(script)
        if reply.status:
            raise RigError(f"{script!r} exited with {reply.status}:\n"
                           f"{reply.text}")
        return reply.text

    def write(self, path: str, value: Union[bytes, str, int]) -> None:
        """One write(): bytes as they are, the rest as echo would send it."""
        data = value if isinstance(value, bytes) else f"{value}\n".encode()
        status = self.request("W", path.encode() + b"\0" + data).status
        if status:
            raise OSError(status, os.strerror(status), path)

    def read(self, path: str) -> bytes:
        reply = self.request("R", path.encode())
        if reply.status:
            raise OSError(reply.status, os.strerror(reply.status), path)
        return reply.data

    def sleep(self, milliseconds: float) -> tuple[int, int]:
        """Returns the span of guest time that it took."""
        reply = self.request("S", b"%d" % (milliseconds * 1000))
        return reply.started, reply.ended

    def set_rig(self, **parameters: int) -> None:
        for name, value in parameters.items():
            self.write(f"{RIG}/{name}", value)

    def kernel_log(self, level: Optional[int] = None) -> list[str]:
        """New lines, without their time; with level, that or more severe."""
        lines = re.findall(r"^<(\d+)>(?:\[[ \d.]+\] )?(.*)$",
                           self.request("K").text, re.M)
        return [line for severity, line in lines if not TAINT.search(line)
                and (level is None or int(severity) <= level)]
