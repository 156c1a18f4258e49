# SPDX-License-Identifier: GPL-2.0-only
"""For running scripts/segdisp under busybox, and under Debian's tools."""

import re
from functools import partial

import helpers

SHELLS = ("6.12", helpers.WITH_DASH)
on = partial(helpers.on, kernels=SHELLS)


def segdisp(display, arguments):
    return display.machine.run(f"segdisp {arguments}")


def shows(display, script, text, colon=False):
    display.machine.run(script)
    return display.look() == display.glyphs(text, colon)


def seen(display, start):
    """The pictures since a time, less the one that was there."""
    display.settle()
    return [lit for _, lit in
            display.board.pictures(start, display.machine.now)[1:]]


def processes_started(machine):
    return int(re.search(rb"processes (\d+)", machine.read("/proc/stat"))[1])


class Running:
    """The command, in the background for the length of a with block."""

    def __init__(self, machine, arguments):
        self.machine = machine
        self.files = files = machine.run("mktemp -d").strip()
        machine.run(f"""cd {files}; : >status
            (set +e; segdisp {arguments} >out 2>err & echo $! >pid
             wait $!; echo $? >status) 2>/dev/null &""")
        machine.sleep(200)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        if self.status is None:
            self.stop()

    def __getitem__(self, file):
        return self.machine.read(f"{self.files}/{file}").decode()

    @property
    def status(self):
        return int(self["status"]) if self["status"] else None

    def stop(self, signal="TERM"):
        self.machine.run(f"kill -s {signal} {self['pid']}")
        self.machine.sleep(100)
        assert self.status is not None
