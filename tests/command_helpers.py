# SPDX-License-Identifier: GPL-2.0-only
"""For running the command: in a guest, or on the host with plain files for sysfs."""

import re
import shutil
import subprocess

from rig import build
from rig.host import environment
from rig.trace import MS

SEVEN = {"cell_type": "7-segment", "cell_bits": 8}
MATRIX = {"cell_type": "dot-matrix", "cell_bits": 64, "cell_columns": 8}


class Files:
    """A display of plain files, and the command under its sanitizers."""

    def __init__(self, root, cells=4, geometry=SEVEN, **files):
        self.root, self.path = root, root / "sys/class/leds/display"
        shutil.rmtree(self.path, ignore_errors=True)
        (self.path / "geometry").mkdir(parents=True)
        usual = {"num_chars": cells, "message": "old", "alert": "", "alert_ms": 3000,
                 "align": "left", "brightness": 8, "max_brightness": 8, "segments": "0",
                 "scroll_mode": "loop", "scroll_step_ms": 500, "scroll_pause_ms": 0,
                 "scroll_direction": "left", "scrolling": 0, "trigger": "[none] timer"}
        for name, value in ({"points": "", "colons": ""} | geometry).items():
            self[f"geometry/{name}"] = value
        if geometry["cell_type"] == "dot-matrix":
            usual |= {"font": b"old", "spacing": "proportional"}
        for name, value in (usual | files).items():
            self[name] = value

    def __getitem__(self, file):
        return (self.path / file).read_text().removesuffix("\n")

    def __setitem__(self, file, value):
        (self.path / file).write_bytes(
            value if isinstance(value, bytes) else f"{value}\n".encode())

    def run(self, *words, data=b"", **variables):
        done = subprocess.run([build.host_command(), *words], cwd=self.root, input=data,
                              capture_output=True, env=environment() | variables,
                              timeout=60)
        assert not re.search(b"Sanitizer|runtime error", done.stderr), done.stderr.decode()
        return done

    def message_after(self, *words, **more):
        done = self.run(*words, **more)
        assert (done.returncode, done.stderr) == (0, b"")
        return self["message"]


def segdisp(display, arguments):
    return display.machine.run(f"segdisp {arguments}")


def shows(display, script, text, colon=False):
    display.machine.run(script)
    return display.look() == display.glyphs(text, colon)


def seen(display, start):
    """The pictures since a time, less the one that was there."""
    display.settle()
    return [lit for _, lit in
            display.board.pictures(start - 20 * MS, display.machine.now)[1:]]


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
