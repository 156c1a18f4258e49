# SPDX-License-Identifier: GPL-2.0-only
import os
import sys
from collections import Counter
from pathlib import Path

import pytest

from helpers import QUICK, WITH_DASH, tier
from rig import coverage, reuse
from rig.display import Display
from rig.initramfs import debian_tools
from rig.machine import Machine
from rig.qemu import Setup

# Parts of test names, for what keeps the run silent for a minute or more.
LONG_STEPS = {
    "test_install.py": "installing into clean Debian roots, and booting systemd",
    "test_compiles": "compiling for other kernels and architectures",
    "test_a_kernel_takes": "building the drivers into a kernel",
    "test_bindings": "checking the bindings",
    "test_stress.py": "racing writers under the sanitizers",
    "test_boards.py": "driving the boards",
}
announced = set()
seconds_by_file = Counter()
running = None


def base_setup(**options):
    """Running "make coverage" moves every boot onto the instrumented kernel."""
    if tier(options.get("kernel", "6.12")):
        assert running.get_closest_marker("extended"), "mark this test as extended"
    if options.get("kernel") == WITH_DASH:
        options |= {"kernel": "6.12", "extra_root": debian_tools()}
    if os.environ.get("SEGDISP_COVERAGE"):
        options |= {"kernel": "debug", "make_flags": ["GCOV_PROFILE=y"]}
    if options.get("kernel") == "debug" and options.get("cpus", 1) == 1:
        # It doubles the time of a boot, and only the stress tests ask it.
        options["arguments"] = [*options.get("arguments", ()), "kmemleak=off"]
    setup = Setup(**options)
    setup.reuse = options.get("reuse", reuse.is_possible(setup))
    return setup


def without_slowness(machine, lines):
    """The sanitizers make a line's write take microseconds, and it shows."""
    return [line for line in lines if machine.setup.kernel != "debug"
            or not ("too slow" in line or "interrupt took" in line)]


def assert_clean(machine):
    """No model has objected, and the kernel has had nothing to complain of."""
    faults = [fault for board in machine.boards for fault in board.faults]
    for board in machine.boards:
        board.faults.clear()
    assert faults[:5] == []
    if machine.process.poll() is None:
        assert without_slowness(machine, machine.kernel_log(level=4)) == []


def finish(machine, judge=True):
    with machine:
        try:
            if judge:
                assert_clean(machine)
        finally:
            if os.environ.get("SEGDISP_COVERAGE"):
                coverage.collect(machine)


@pytest.fixture
def boot(request):
    """Boots a display of the test's own."""
    def boot(name, *overlays, board=None, **options):
        setup = base_setup(overlays=overlays, **options)
        display = Display.boot(name, setup, board)
        request.addfinalizer(lambda: finish(display.machine))
        display.settle()
        return display
    return boot


@pytest.fixture
def boot_machine(request):
    def boot_machine(*boards, **options):
        machine = Machine(base_setup(**options), *boards)
        request.addfinalizer(lambda: finish(machine))
        return machine
    return boot_machine


@pytest.fixture(scope="session")
def kept():
    """The one guest that is kept from test to test, by what it runs."""
    guests = {}
    yield guests
    for display in guests.values():
        finish(display.machine)


@pytest.fixture
def display(request, kept):
    """A blank display, for tests that are marked by helpers.on()."""
    name, kernel = key = request.param
    if key not in kept or kept[key].machine.process.poll() is not None:
        while kept:
            finish(kept.popitem()[1].machine)
        kept[key] = Display.boot(name, base_setup(kernel=kernel))
    kept[key].reset()
    failures = request.session.testsfailed
    yield kept[key]
    if request.session.testsfailed > failures:
        # Its state is unknown, and must not fail the next test too.
        finish(kept.pop(key).machine, judge=False)
    else:
        assert_clean(kept[key].machine)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests of one board run in a row, on one worker, in one guest."""
    def guest(item):
        params = getattr(item, "callspec", None)
        return params.params.get("display", ()) if params else ()
    items.sort(key=guest)

    for item in items:
        if item.path.name == "test_boards.py" and guest(item) in [
                (name, "6.12") for name in QUICK]:
            item.add_marker("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    global running
    running = item


def pytest_runtest_logreport(report):
    seconds_by_file[report.nodeid.partition("::")[0]] += report.duration


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"The slowest files, of {seconds_by_file.total():.0f} s:")
    for file, seconds in seconds_by_file.most_common(5):
        terminalreporter.write_line(f"{seconds:6.0f} s  {file}")


def pytest_runtest_logstart(nodeid):
    """Only the first process has the terminal."""
    if not os.environ.get("PYTEST_XDIST_WORKER"):
        for name, doing in LONG_STEPS.items():
            if name in nodeid and name not in announced:
                announced.add(name)
                print(f"\n  {doing}", file=sys.__stderr__, flush=True)


def pytest_unconfigure(config):
    reuse.close_idle()
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        def ids(*outcomes):
            return {report.nodeid for outcome in outcomes
                    for report in reporter.stats.get(outcome, [])}
        failed = ids("failed", "error", "skipped")
        totals = f"{len(ids('passed') - failed)} passed, {len(failed)} failed"
        print(totals)
        if path := os.environ.get("SEGDISP_TOTALS"):
            Path(path).write_text(totals + "\n")
