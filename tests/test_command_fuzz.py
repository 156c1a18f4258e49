# SPDX-License-Identifier: GPL-2.0-only
"""What the command parses by itself, under libFuzzer."""

import os
import re

import pytest

from rig.host import ROOT, run
from test_command_font_files import SMALL, psf2

pytestmark = pytest.mark.extended

COMMAND = ROOT / "tools/segdisp"
READERS = ("common/buffer common/decode common/file common/report common/segments "
           "common/wait font/bdf font/charset font/convert font/glyphs font/gunzip "
           "font/pcf font/psf font/sdot font/segment-font setup/change setup/words "
           "show/bidi").split()
RUNS = 1_000_000 if os.environ.get("SEGDISP_SOAK") else 30_000
SEEDS = [b"\0" + SMALL.encode(), b"\0" + psf2([bytes(range(8))] * 2, b"A\xffB\xfe\xff"),
         b"\0\x36\x04\0\x01" + bytes(range(256)),
         b"\1segdisp-font 1 7-segment\n'7' a b dp # c\n0x41 g",
         b"\2" + "a \033[5mש1لا".encode(), b"\2" + "ש😀\r\n".encode("utf-16"),
         b"\3\0\0\0\1a:4{x=1,'y',z=\0\0\0\0\2}\0", b"\3dtoverlay=tm1637,a=1,b"]


def test_the_command_s_readers(tmp_path):
    (tmp_path / "corpus").mkdir()
    for number, seed in enumerate(SEEDS):
        (tmp_path / f"corpus/{number}").write_bytes(seed)

    run("clang", "-O1", "-g", "-funsigned-char", "-D_GNU_SOURCE", "-I", COMMAND,
        *run("pkg-config", "--cflags", "freetype2", "fribidi").split(),
        "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all",
        "-Dfuzz_one_input=LLVMFuzzerTestOneInput", "-o", tmp_path / "fuzz",
        ROOT / "tests/fuzz/command.c", *(COMMAND / f"{name}.c" for name in READERS))
    log = run(tmp_path / "fuzz", "-seed=1", f"-runs={RUNS}", "-max_len=400",
              "-close_fd_mask=2", "-timeout=20", "corpus", cwd=tmp_path)
    seeded, reached = (int(re.search(rf"{stage}\s+cov: (\d+)", log)[1])
                       for stage in ("INITED", rf"#{RUNS}\s+DONE"))
    assert reached > seeded + 30
