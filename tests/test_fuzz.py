# SPDX-License-Identifier: GPL-2.0-only
import os
import re
import struct

import pytest

from rig.host import ROOT, run

pytestmark = pytest.mark.extended

SOURCES = ROOT / "drivers/auxdisplay/segdisp"
PURE = ("characters", "fonts", "layout")
HEADERS = ("bitmap bitops bits bsearch ctype kernel ktime limits math64 "
           "minmax overflow slab sort string")
RUNS = 3_000_000 if os.environ.get("SEGDISP_SOAK") else 200_000


def test_parsers_under_sanitizers(tmp_path):
    (tmp_path / "linux").mkdir()
    for header in HEADERS.split():
        (tmp_path / f"linux/{header}.h").touch()
    (tmp_path / "corpus").mkdir()
    for i, seed in enumerate(["12:34 é℃👩‍🚀", "\033[1mЩиї\033]0;\aευ е\u0308 -1.5",
                              "1\033[38;5;1;5m2:█→.\033[m\r\n3", "0x3f 6", "0" * 32]):
        (tmp_path / f"corpus/{i}").write_text("\3\17\4\1" + seed)

    glyphs = [struct.pack("<IB3x12H", ord(c), 3, 1, 2, 5, *[0] * 9) for c in "1é"]
    (tmp_path / "corpus/font").write_bytes(
        b"\3\17\4\201SDOT" + struct.pack("<4BII", 1, 6, 5, 0, 2, 0) + b"".join(glyphs))

    run("clang", "-O1", "-g", "-funsigned-char", "-Wall", "-Werror",
        "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all",
        "-Wno-missing-braces", "-D_SEGDISP_COMPAT_H",
        "-DEXPORT_SYMBOL_IF_KUNIT(symbol)=",
        "-Dfuzz_one_input=LLVMFuzzerTestOneInput",
        "-include", ROOT / "tests/fuzz/kernel.h", "-I", tmp_path, "-I", SOURCES,
        ROOT / "tests/fuzz/parsers.c", "-o", tmp_path / "fuzz",
        *(file for folder in PURE for file in SOURCES.glob(f"{folder}/*.c")))
    log = run(tmp_path / "fuzz", "-seed=1", f"-runs={RUNS}", "-max_len=300",
              "corpus", cwd=tmp_path)
    seeded, reached = (int(re.search(rf"{stage}\s+cov: (\d+)", log)[1])
                       for stage in ("INITED", rf"#{RUNS}\s+DONE"))
    assert reached > seeded + 30
