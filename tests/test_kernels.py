# SPDX-License-Identifier: GPL-2.0-only
"""Other kernels, other architectures, and life inside a kernel tree."""

import subprocess
from pathlib import Path

import pytest

from rig import build, intree, kernels, qemu
from rig.debian import NEWEST
from rig.host import JOBS, ROOT, RigError, digest, environment, run

pytestmark = pytest.mark.extended

MODULES = ["segdisp"] + [f"segdisp-{name.lower()}" for name in intree.MODULES]
TOO_OLD = "segdisp: building without line-display: Linux 6.1 is older than 6.9"


@pytest.fixture
def checkout(tmp_path):
    build.mirror(build.project_files("Makefile", "drivers", "dts", "scripts"),
                 tmp_path)
    return tmp_path


def make(checkout, kernel, *arguments):
    return run("make", "-sC", checkout, JOBS, f"KDIR={kernel.build}",
               *kernel.make_flags, *arguments)


def built(directory):
    return sorted(path.stem for path in directory.rglob("*.ko"))


def warnings(output):
    return [line for line in output.splitlines()
            if "differs from the one used to build the kernel" not in line
            and not line.startswith(("  The kernel was", "  You are using"))]


@pytest.mark.parametrize("name", ["6.1", "6.12", "6.12-rt", "newest"])
def test_compiles_for_arm64(name):
    """These are the rig's own builds."""
    kernel = qemu.bootable(name)
    assert warnings(build.modules_log(kernel)) == [TOO_OLD] * (name == "6.1")
    drivers = {path.stem: path for path in build.driver_modules(kernel)}
    assert sorted(drivers) == sorted(MODULES + ["line-display"] * (name != "6.1"))
    needed = run("aarch64-linux-gnu-nm", "-u", drivers["segdisp"])
    assert ("linedisp_register" in needed) == (name != "6.1")


def test_compiles_for_32_bit_arm():
    """This is the build of test_computers.py."""
    kernel = kernels.stock("6.12", "armhf")
    assert warnings(build.modules_log(kernel)) == []
    assert sorted(path.stem for path in build.driver_modules(kernel)) == sorted(
        MODULES + ["line-display"])


def test_compiles_for_32_bit_arm_on_the_oldest_kernel(checkout):
    """For amd64, test_install.py has DKMS build against it."""
    kernel = kernels.headers("6.1", "armhf")
    output = make(checkout, kernel, "W=1", f"KSRC={kernels.source_tree()}", "modules")
    assert warnings(output) == [TOO_OLD]
    assert built(checkout) == sorted(MODULES)


def test_compiles_for_amd64_with_stock_headers_alone(checkout):
    """test_install.py runs such modules, which lack line-display."""
    said, = warnings(make(checkout, kernels.headers("6.12", "amd64"), "W=1", "modules", "dtbs"))
    assert "building without line-display: no kernel source" in said
    assert built(checkout) == sorted(MODULES)
    assert (checkout / "dts/segdisp-oho-dy1.dtbo").exists()

    run("make", "-sC", checkout, "clean")
    assert {path.suffix for path in checkout.rglob("*")} <= {
        "", ".c", ".h", ".compat", ".dtso", ".dtsi"}


def test_missing_headers_name_the_package(checkout):
    done = subprocess.run(["make", "-sC", checkout, "KVER=6.6.6+rpt-rpi-v8"],
                          capture_output=True, text=True, env=environment())
    assert done.returncode
    assert "apt install linux-headers-6.6.6+rpt-rpi-v8" in done.stderr


def test_a_wrong_ksrc_is_an_error(checkout):
    with pytest.raises(RigError, match="is it kernel source"):
        make(checkout, kernels.headers("6.12"), f"KSRC={ROOT}/dts")


def test_compiles_as_modules_inside_the_newest_kernel():
    with intree.tree(NEWEST, "in-tree") as tree:
        assert intree.compile_drivers(tree, "m") == ""
        listed = (tree / "out/drivers/auxdisplay/modules.order").read_text().split()
        assert sorted(Path(name).stem for name in listed) == sorted(MODULES + ["line-display"])


def test_bindings_pass_in_the_newest_kernel():
    with intree.tree(NEWEST, "bindings") as tree:
        complaints, schemas = intree.check_bindings(tree)
        assert complaints == "" and "klais-16" in schemas.read_text()


def test_a_kernel_takes_them_built_in(tmp_path, boot):
    out = tmp_path / "out"
    assert intree.link_drivers(out, "y") == ""
    kernel = kernels.Kernel(f"built-in-{digest(out / 'System.map')}", out,
                            image=out / "arch/arm64/boot/Image")
    rig = [path for path in build.rig_modules(kernels.debug()) if "guest" in path.parts]
    display = boot("alnum4", kernel=kernel, modules=tuple(rig),
                   arguments=["kmemleak=off"])
    assert "segdisp_hc595" not in display.machine.run("cat /proc/modules")
    assert display.show("AREA") == display.glyphs("AREA")
    display["device/linedisp.0/message"] = "12:34"
    assert display.look() == display.glyphs("1234", colon=True)
    assert all("too slow" in line or "interrupt took" in line
               for line in display.machine.kernel_log(level=4))
