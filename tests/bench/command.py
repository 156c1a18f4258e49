# SPDX-License-Identifier: GPL-2.0-only
"""What the segdisp command costs, beside a shell and the script that it has replaced."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from rig import build, kernels, release
from rig.display import Display
from rig.host import progress, run
from rig.initramfs import debian_tools
from rig.machine import Machine
from rig.qemu import Setup
from rig.trace import MS

LED = "/sys/class/leds/display"
REPEATS = 20


def guest(name: str, directory: Path) -> Display:
    """Debian's shell and echo, and the command as it is installed: not static."""
    run("cp", "-a", f"{debian_tools()}/.", f"{release.shell_command()}/.", directory)
    run("cp", build.command(static=False), directory / "bin")
    kernels.archive().unpack(directory, "libfdt1:arm64")
    return Display.boot(name, Setup(extra_root=directory))


def milliseconds(machine: Machine, script: str) -> float:
    def taken(script: str) -> int:
        machine.write("/tmp/script", script)
        reply = machine.attempt("dash -e /tmp/script >/dev/null")
        assert reply.status == 0, reply.text
        return reply.ended - reply.started

    return (min(taken(script), taken(script)) - taken(":")) / MS


def clock(machine: Machine) -> list[list[str]]:
    def counts() -> list[int]:
        text = (machine.read(f"/proc/{pid}/status") + machine.read("/proc/stat")).decode()
        return [int(re.findall(rf"^{key}\s+(\d+)", text, re.M)[0])
                for key in ("voluntary_ctxt_switches:", "processes", "VmRSS:")]

    pid = machine.run("segdisp clock --no-seconds & echo $!; sleep 1").strip()
    before = counts()
    machine.sleep(600_000)
    wakes, processes, _ = (new - old for old, new in zip(before, counts()))
    machine.run(f"kill {pid}")
    return [["A clock, in ten minutes: wake-ups / processes started", f"{wakes} / {processes}"],
            ["Its resident memory", f"{before[2]} KiB"]]


def rows() -> list[list[str]]:
    progress("the command")
    with TemporaryDirectory() as root, guest("max7219-fc16", Path(root)).machine as machine:
        machine.set_rig(quiet=1)
        machine.write("/tmp/font", "STARTFONT 2.1\n" + "".join(
            f"STARTCHAR x\nENCODING {code}\nBBX 8 8 0 0\nBITMAP\n" + "5A\n" * 8 + "ENDCHAR\n"
            for code in range(8192)) + "ENDFONT")
        old, new = (milliseconds(machine, f"{program} font load /tmp/font")
                    for program in ("/old/segdisp", "segdisp"))

    with TemporaryDirectory() as root, guest("oho-dy1-x5", Path(root)).machine as machine:
        machine.set_rig(quiet=1)
        echo = milliseconds(machine, f"/bin/echo 12 >{LED}/message\n" * REPEATS)
        found = [[f"`segdisp {words}`, against an `echo` process",
                  "%.2f times" % (milliseconds(machine, f"segdisp {words}\n" * REPEATS) / echo)]
                 for words in ("show 12", "hex 12", "list", "clock --once")]
        follow, loop = (milliseconds(machine, f"seq 2000 | {reader}") for reader in (
            "segdisp follow", f"while read -r line; do echo $line >{LED}/message; done"))
        return [*found, *clock(machine),
                ["2000 lines: `segdisp follow` / a shell's `read` and `echo`",
                 f"{follow:.0f} / {loop:.0f} ms"],
                ["Loading 8192 glyphs: the command / version 0.2's script",
                 f"{new:.0f} / {old:.0f} ms"]]
