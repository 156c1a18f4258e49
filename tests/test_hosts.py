# SPDX-License-Identifier: GPL-2.0-only
"""The rig on a computer that is not Debian."""

import shutil
import subprocess
import sys

import pytest

from rig.host import ROOT, environment, run


def test_without_apt_the_missing_tools_are_named_at_once(tmp_path):
    for tool in ("make", "cpio"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    done = subprocess.run(["make", "-sC", ROOT, "demo"], env={"PATH": str(tmp_path)},
                          capture_output=True, text=True, timeout=20)
    assert done.returncode and "Please install" in done.stderr
    named = [line.split()[0] for line in done.stderr.splitlines() if line[0] == " "]
    assert {"qemu-system-aarch64", "dtc", "aarch64-linux-gnu-gcc"} <= set(named)
    assert not {"make", "cpio"} & set(named)


@pytest.mark.extended
def test_kernels_come_without_the_host_s_sources_and_keys(tmp_path):
    places = ["Etc::SourceList", "Etc::SourceParts", "Etc::Trusted", "Etc::TrustedParts",
              "State::Lists"]
    (tmp_path / "apt.conf").write_text(
        "".join(f'Dir::{place} "{tmp_path}/none";\n' for place in places)
        + 'APT::Default-Release "noble"; APT::Update::Pre-Invoke { "false"; };')
    (tmp_path / "none").mkdir()
    hidden = ["env", f"APT_CONFIG={tmp_path}/apt.conf"]
    assert subprocess.run([*hidden, "apt-cache", "show", "busybox-static:arm64"],
                          env=environment(), capture_output=True).returncode

    found = run(*hidden, f"SEGDISP_CACHE={tmp_path}/cache", f"PYTHONPATH={ROOT}/tests",
                sys.executable, "-Bc", "from rig import kernels; print(kernels.busybox())")
    assert "AArch64" in run("aarch64-linux-gnu-readelf", "-h", found.split()[-1])
