# SPDX-License-Identifier: GPL-2.0-only
"""A booted guest, with board models on its pins.

Under -icount the guest's time stands still between two requests.
"""

import os
import re
from typing import Optional, Union

from . import qemu, reuse, trace
from .guest import Guest, GuestStopped, Reply
from .host import RigError
from .models.board import Board

__all__ = ["RIG", "GuestStopped", "Machine", "Reply"]

RIG = "/sys/module/segdisp_test_rig/parameters"

# What loading any module from outside the kernel's tree logs.
TAINT = re.compile(r"taint(s|ing) kernel")


class Machine:
    def __init__(self, setup: qemu.Setup, *boards: Board) -> None:
        self.setup = setup
        self.boards = list(boards)
        self.records: list[trace.Record] = []
        self.now = 0
        self.timeout = 300.0
        self.guest = reuse.take(setup) if setup.reuse else Guest(setup)
        self.process, self.directory = self.guest.process, self.guest.directory
        try:
            self.boot_log = self.kernel_log()
        except BaseException:
            self.guest.close()
            raise

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        if self.setup.reuse:
            reuse.give_back(self.guest)
        else:
            self.guest.close()

    def console(self) -> bytes:
        return self.guest.console()

    def _feed(self) -> None:
        records = self.guest.log.read()
        self.records += records
        if records:
            self.now = max(self.now, records[-1].time)
        for board in self.boards:
            board.feed(records, self.now)

    def request(self, operation: str, data: bytes = b"") -> Reply:
        try:
            reply = self.guest.request(operation, data, self.timeout)
            self.now = reply.ended
        finally:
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
