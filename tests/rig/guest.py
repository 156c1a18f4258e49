# SPDX-License-Identifier: GPL-2.0-only
"""A running QEMU, and the pipes to the agent inside it."""

import os
import select
import shutil
import struct
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from . import qemu, trace
from .host import RigError, environment

REPLY = struct.Struct("<QQiI")
AGENT_BUFFER = 1 << 20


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


class Guest:
    def __init__(self, setup: qemu.Setup) -> None:
        self.setup = setup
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

    def _pipe(self, name: str) -> int:
        os.mkfifo(self.directory / name)
        return os.open(self.directory / name, os.O_RDWR | os.O_NONBLOCK)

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

    def _wait(self, readable: list[int], writable: list[int], deadline: float) -> None:
        """We hold both ends of each pipe, so only the process tells that the guest is gone."""
        while not any(select.select(readable, writable, [], 0.1)):
            if self.process.poll() is not None:
                raise GuestStopped(f"the guest stopped:\n{self._last_words()}")
            if time.monotonic() > deadline:
                self.process.kill()
                raise RigError(f"the guest hangs:\n{self._last_words()}")

    def _send(self, data: bytes, timeout: float) -> None:
        deadline = time.monotonic() + timeout
        while data:
            self._wait([], [self.requests], deadline)
            data = data[os.write(self.requests, data):]

    def _receive(self, size: int, timeout: float) -> bytes:
        data = b""
        deadline = time.monotonic() + timeout
        while len(data) < size:
            self._wait([self.replies], [], deadline)
            data += os.read(self.replies, size - len(data))
        return data

    def request(self, operation: str, data: bytes = b"", timeout: float = 300) -> Reply:
        if len(data) >= AGENT_BUFFER:
            raise RigError(f"{len(data)} bytes are too many for the agent; use extra_root")
        self._send(struct.pack("<II", ord(operation), len(data)) + data, timeout)
        started, ended, status, size = REPLY.unpack(self._receive(REPLY.size, timeout))
        return Reply(started, ended, status, self._receive(size, timeout))
