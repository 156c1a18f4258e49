# SPDX-License-Identifier: GPL-2.0-only
"""Runs tests on instrumented modules, and counts the lines that they reach."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections import defaultdict
from pathlib import Path

from .host import ROOT, run
from .layers import LAYERS
from .machine import Machine

FILES = ("kunit boards sysfs text alert matrix leds keys probe faults tm16xx max7219 "
         "klais parallel hc595 bus_chips other_bindings")

# Those that only repeat lines, or whose guest dies with its counters.
LEFT_OUT = ("-rt] -6.1] -newest] knd44 knd08-6 oho-dy1-x5 hc595-4 hc595-8 "
            "matrix-sign-spi m5450-spi kad08-spi tm1637-6-6 tm1640-6 every_baud "
            "under_load panic power_off sentence sigrok follows_brightness "
            "goes_and_comes")


def collect(machine: Machine) -> None:
    """Adds a guest's counters to the directory that $SEGDISP_COVERAGE names."""
    if machine.process.poll() is not None:
        return
    # debugfs reports no sizes, so tar cannot read the files in place.
    machine.run("""cd /sys/kernel/debug/gcov; mkdir -p /tmp/gcov
        for file in $(find . -path '*/segdisp/*' -name '*.gcda' ! -name '*.mod.*'); do
            mkdir -p /tmp/gcov/${file%/*}; cat $file >/tmp/gcov/$file
        done
        tar -cf /tmp/gcov.tar -C /tmp/gcov .""")
    into = Path(tempfile.mkdtemp(dir=os.environ["SEGDISP_COVERAGE"]))
    with tarfile.open(fileobj=io.BytesIO(machine.read("/tmp/gcov.tar"))) as tar:
        for member in tar:
            if data := tar.extractfile(member):
                counters = into / Path(member.name).name
                counters.write_bytes(data.read())
                counters.with_suffix(".gcno").symlink_to(
                    Path("/", member.name).with_suffix(".gcno"))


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
    tests.append("tests/test_stress.py::test_each_allocation_of_probe_fails_in_turn")
    with tempfile.TemporaryDirectory() as directory:
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "-q", "-n", "auto", "--dist", "loadgroup",
             *sys.argv[1:], "-k", f"not ({' or '.join(LEFT_OUT.split())})", *tests],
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
