# SPDX-License-Identifier: GPL-2.0-only
"""Runs tests on instrumented modules, and counts the lines that they reach."""

import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from .host import ROOT, run
from .layers import LAYERS
from .machine import Machine

FILES = ("boards sysfs text blink alert matrix leds keys probe faults tm16xx max7219 m5450 "
         "klais parallel hc595 bus_chips owned_boards linedisp other_bindings")
SINGLES = ("kunit.py::test_every_kunit_suite_passes_under_the_sanitizers",
           "stress.py::test_each_allocation_of_probe_fails_in_turn",
           "add.py::test_removal_frees_everything")

# Those that only repeat lines, or whose guest dies with its counters.
REPEATS = ("-rt] -6.1] -newest] knd44 knd08-6 oho-dy1-x5 hc595-4 hc595-8 crowpi-6 freenove "
           "grove-alnum rainbow-hat 7seg-large ht16k33-8x8 qwiic-alnum zeroseg-6 "
           "matrix-sign-spi m5450-spi kad08-spi tm1637-6-6 tm1640-6 every_baud "
           "panic power_off sentence sigrok goes_and_comes")
# Those that judge how long the code takes, which the sanitizers multiply. The drivers answer
# that as they would slow lines: with a thread, longer rests, and rarer retries.
OF_SPEED = ("under_load follows_brightness longer_chains slow_bus_lowers half_of_a_cpu "
            "writers_do_not_wait failing_bus_leaves unplugging_leaves edges_are_ sixteen_max7221 "
            "writes_that_speed_up scrolls_until each_millisecond need_no_shift no_frame_mixes "
            "eight_columns a_column_at_a_time a_cell_a_step leaves_it_dark[micro-dot")
# Those that load a module which only Debian's kernels have.
OF_DEBIAN = "has_its_own_keys trigger_takes_the_colon"


def collect(machine: Machine) -> None:
    """Adds a guest's counters to the directory that $SEGDISP_COVERAGE names."""
    if machine.process.poll() is not None:
        return
    top = "/sys/kernel/debug/gcov"
    into = Path(tempfile.mkdtemp(dir=os.environ["SEGDISP_COVERAGE"]))
    files = machine.run(f"find {top} -path '*/segdisp/*' -name '*.gcda' ! -name '*.mod.*'")
    for number, file in enumerate(files.splitlines()):
        # Files in different folders may have the same name.
        counters = into / f"{number}.gcda"
        counters.write_bytes(machine.read(file))
        counters.with_suffix(".gcno").symlink_to(
            Path(file.removeprefix(top)).with_suffix(".gcno"))


def count(directory: Path) -> dict[str, dict[int, int]]:
    hits: dict[str, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for guest in directory.iterdir():
        if not (counters := list(guest.glob("*.gcda"))):
            continue
        output = run("aarch64-linux-gnu-gcov", "--json-format", "--stdout",
                     *counters)
        for report in output.splitlines():
            for file in json.loads(report)["files"] if report[0] == "{" else ():
                path = Path(os.path.normpath(file["file"]))
                if path.parent.name in LAYERS and path.parts[-3] == "segdisp":
                    name = "/".join(path.parts[-2:])
                    for line in file["lines"]:
                        hits[name][line["line_number"]] += line["count"]
    return hits


def main() -> None:
    tests = [f"tests/test_{name}.py" for name in FILES.split()]
    tests += [f"tests/test_{name}" for name in SINGLES]
    left_out = " or ".join(f"{REPEATS} {OF_SPEED} {OF_DEBIAN}".split())
    with tempfile.TemporaryDirectory() as directory:
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "-q", "-n", "auto", "--dist", "loadgroup",
             *sys.argv[1:], "-k", f"not ({left_out})", *tests],
            cwd=ROOT, env=os.environ | {"SEGDISP_COVERAGE": directory})
        hits = count(Path(directory))

    for name, lines in sorted(hits.items()):
        missed = sorted(number for number, times in lines.items() if not times)
        print(f"{name:24} {len(lines) - len(missed):4} of {len(lines):4}  ",
              *missed)
    every = [times for lines in hits.values() for times in lines.values()]
    run_lines = sum(map(bool, every))
    print(f"{run_lines} of {len(every)} lines, {run_lines / len(every):.1%}")
    sys.exit(done.returncode)


if __name__ == "__main__":
    main()
