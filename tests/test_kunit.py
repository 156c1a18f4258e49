# SPDX-License-Identifier: GPL-2.0-only
import re

import pytest

from rig.host import ROOT


@pytest.mark.quick
def test_every_kunit_suite_passes(boot_machine):
    machine = boot_machine(kernel="debug", icount=None)
    machine.run("modprobe segdisp-test")
    log = "\n".join(machine.kernel_log())
    sources = (ROOT / "drivers/auxdisplay/segdisp/tests").glob("*-test.c")
    suites = [re.search(r'\.name = "(segdisp-\w+)"', source.read_text())[1]
              for source in sources]

    assert "not ok" not in log and "BUG" not in log, log
    assert sorted(re.findall(r"^ok \d+ (\S+)$", log, re.M)) == sorted(suites)
    assert len(suites) >= 8
