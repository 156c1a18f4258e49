# SPDX-License-Identifier: GPL-2.0-only
"""Today's command beside the shell script that it has replaced."""

import gzip
import shlex
import subprocess
from random import Random

import pytest

from command_helpers import MATRIX, Files
from rig import fonts, release
from rig.host import environment

SETTINGS = "message scroll_mode scroll_step_ms scroll_pause_ms align brightness segments"
WORDS = ["HI", "12:34", "3.14", "-5", "21°C", "a b", "", "%s", "*", "été", "A LONGER TEXT"]


def command_line(random):
    def some(*options):
        return [word for option in options if random.random() < 0.4
                for word in option.split()]

    def text():
        return random.sample(WORDS, random.randint(1, 2))

    number = str(random.choice([0, 1, 7, 16, 171, 4095, 70000]))
    return random.choice([
        ["show", *text()], ["show", "--file", "/tmp/text"], ["clear"], ["list"], ["peek"],
        ["scroll", *some("--bounce", f"--step {number}", f"--pause {number}"), *text()],
        ["scroll", "--rewind", *text()], ["hex", number], ["hex", f"0x{number}"],
        ["brightness"], ["brightness", number + random.choice(["", "%"])],
        ["raw", *random.sample(["0", "3f", "0x06", "zz", "100"], 2)],
        ["clock", "--once", *some("--12", random.choice(["--seconds", "--no-seconds"]))],
        ["clock", "--once", "--format", random.choice(["%H.%M", "%a %d", "%j"])],
        ["temp", "--once", *some("--fahrenheit"), "/tmp/sensor"], ["ip", "--once", "lo"],
        ["countdown", "0"], ["countdown", "1:75"], ["font", "reset"], ["clear", "now"],
        ["-d", random.choice(["display", "other"]), "show", *text()]])


@pytest.mark.parametrize("name", [
    "tm1637", *(pytest.param(name, marks=pytest.mark.extended)
                for name in ("kad08", "oho-dy1", "matrix-sign", "klais16"))])
def test_seeded_command_lines(boot, name):
    display = boot(name, extra_root=release.shell_command())
    machine, random = display.machine, Random(name)
    machine.set_rig(quiet=int(name != "tm1637"))
    machine.boards.clear()
    machine.write("/tmp/text", "two\r\nlines".encode("utf-16"))
    machine.run("ip link set lo up")
    for _ in range(40):
        line = shlex.join(command_line(random))
        time = f"{random.randrange(24)}:{random.randrange(60)}:{random.randrange(60)}"
        machine.write("/tmp/sensor", random.randint(-30000, 110000))
        script = f"""cd {display.path}; echo loop >scroll_mode
            echo 3 >brightness; echo 0 >scroll_step_ms; echo 0 >scroll_pause_ms
            echo 12 >message; date -s {time} >/dev/null; set +e
            $program {line} 2>/dev/null; echo $?
            cat {SETTINGS} 2>&1; :"""
        old, new = (machine.run(f"program={program}; {script}")
                    for program in ("/old/segdisp", "segdisp"))
        assert new == old, line
    machine.kernel_log()


FONTS = {
    **{name: lambda name=name: fonts.x_font(name)
       for name in ("4x6", "5x8", "5x7-KOI8-R", "micro")},
    **{name: lambda name=name: fonts.console_font(name).read_bytes()
       for name in ("Lat15-VGA8", "Uni2-VGA8", "CyrKoi-VGA8")},
    "packed": lambda: gzip.compress(fonts.x_font("5x7-ISO8859-1")),
    "utf-16": lambda: fonts.x_font("4x6-ISO8859-1").decode().encode("utf-16"),
}


@pytest.mark.parametrize("name", FONTS)
def test_a_font_gives_the_same_bytes(tmp_path, name):
    display, data = Files(tmp_path, 4, MATRIX), FONTS[name]()
    subprocess.run(
        ["dash", "-uc", 'for part in "$LIB"/*.sh; do . "$part"; done; command_font load'],
        input=data, check=True, env=environment() | {
            "LIB": release.tree(release.SECOND) / "scripts/lib", "LED": display.path,
            "LC_ALL": "C"})
    stored = (display.path / "font").read_bytes()
    assert stored.startswith(b"SDOT\1")
    for given in (data, stored):
        display["font"] = b"old"
        display.message_after("font", "load", data=given)
        assert (display.path / "font").read_bytes() == stored
