# SPDX-License-Identifier: GPL-2.0-only
import re

import pytest

from rig import build, kernels, kunit
from rig.host import ROOT


def assert_every_suite_passes(machine):
    machine.run("modprobe segdisp-test")
    log = "\n".join(machine.kernel_log())
    sources = (ROOT / "drivers/auxdisplay/segdisp/tests").glob("*-test.c")
    suites = [re.search(r'\.name = "(segdisp-\w+)"', source.read_text())[1]
              for source in sources]

    assert "not ok" not in log and "BUG" not in log, log
    assert sorted(re.findall(r"^ok \d+ (\S+)$", log, re.M)) == sorted(suites)
    assert len(suites) >= 8


@pytest.mark.quick
def test_every_kunit_suite_passes(boot_machine):
    modules = (*build.modules(kernels.stock()), kunit.module())
    assert_every_suite_passes(boot_machine(modules=modules, icount=None))


@pytest.mark.extended
def test_every_kunit_suite_passes_under_the_sanitizers(boot_machine):
    assert_every_suite_passes(boot_machine(kernel="debug", icount=None))
