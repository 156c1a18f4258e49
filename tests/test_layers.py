# SPDX-License-Identifier: GPL-2.0-only
"""The lint's check of the layers can fail."""

import shutil

import pytest

from rig import layers
from rig.host import ROOT


@pytest.mark.parametrize("file, line, fault", [
    ("fonts/shape.c", '#include "../board/board.h"', "of a layer above it"),
    ("fonts/shape.c", '#include "font.h"', "a circle"),
    ("chips/m5450.c", '#include "../display/display.h"', "not just chips/segdisp.h"),
    ("fonts/shape.h", "void segdisp_sync(void);", "shape.c does not define"),
    ("stray.c", "", "in no layer")])
def test_a_breach_is_named(tmp_path, file, line, fault):
    root = shutil.copytree(ROOT / "drivers/auxdisplay/segdisp", tmp_path / "segdisp")
    with open(root / file, "a") as source:
        source.write(line + "\n")
    assert any(fault in found for found in layers.faults(root))
