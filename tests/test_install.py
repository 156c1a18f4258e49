# SPDX-License-Identifier: GPL-2.0-only
"""Installs into clean Debian roots, and boots what came out in the rig.

The roots have the host's architecture, with the rig's arm64 headers and a cross
compiler beside them, so DKMS builds for arm64 without an emulator.
"""

import shutil

import pytest

from rig import build, debian, kernels
from rig.host import ROOT, cached, run
from rig.overlay import Overlay

UDEV = ("udev libacl1 libblkid1 libc6 libcap2 libgcc-s1 libkmod2 liblzma5 "
        "libpcre2-8-0 libselinux1 libssl3 libzstd1").split()


def give_source(given):
    repository = given / "repository"
    build.mirror(build.project_files(
        "Makefile", "README.md", "Documentation", "debian", "drivers", "dts",
        "packaging", "scripts"), repository)
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Snapshot"]):
        run("git", "-c", "user.name=test", "-c", "user.email=test@localhost",
            *command, cwd=repository)


def install(way, tmp_path):
    given, kernel = tmp_path / "given", kernels.stock()
    given.mkdir()
    shutil.copy(ROOT / "tests/install-check", given)
    packages = ["systemd", "libelf1", "libssl3"]
    if debian.host_architecture() != "arm64":
        packages.append("gcc-aarch64-linux-gnu")
    if way == "deb":
        run("scripts/build/deb", given, cwd=ROOT)
    else:
        give_source(given)
        packages += ["git", "make", "gcc", "kmod", "device-tree-compiler"]

    headers = kernel.build.parents[2]
    release = f"/lib/modules/{kernel.name}"
    hooks = [
        f"copy-in {given} /",
        f"sync-in {headers}/usr /usr",
        f'sed -i "s|{headers}||" "$1/usr/src/{kernel.build.name}/Makefile"',
        f'mkdir -p "$1{release}"',
        f'ln -sfn /usr/src/{kernel.build.name} "$1{release}/build"',
        # A tree of just these two files stands in for linux-source.
        'mkdir -p "$1/usr/src/linux-source-6.12/drivers/auxdisplay"',
        *(f"copy-in {kernels.source_tree()}/drivers/auxdisplay/line-display.{end} "
          "/usr/src/linux-source-6.12/drivers/auxdisplay" for end in "ch"),
        'chroot "$1" chown -R 0:0 /given',
        f'chroot "$1" /given/install-check {way} {kernel.name}',
        f"copy-out /result {tmp_path}"]
    run("mmdebstrap", "--variant=apt", f"--include={','.join(packages)}",
        "--hook-dir=/usr/share/mmdebstrap/hooks/merged-usr",
        "--aptopt=Acquire::Check-Valid-Until false", "--aptopt=Acquire::Retries 3",
        "--dpkgopt=force-unsafe-io", "--format=null",
        *(f"--customize-hook={hook}" for hook in hooks),
        debian.STABLE, "/dev/null", *debian.sources(debian.STABLE))
    return tmp_path / "result"


def udev_root():
    return cached("udev", lambda root: kernels.archive().unpack(
        root, *(f"{package}:arm64" for package in UDEV)))


def guest_with_udev(installed, tmp_path):
    """Debian's udev, with the installed rule, group and command."""
    root = tmp_path / f"root-{installed.name}"
    shutil.copytree(udev_root(), root, symlinks=True,
                    ignore=shutil.ignore_patterns("share", "gconv", "hwdb.d"))
    shutil.copy(installed / "60-segdisp.rules", root / "lib/udev/rules.d")
    shutil.copy(installed / "segdisp", root / "bin")
    (root / "usr/bin").mkdir(exist_ok=True)
    (root / "usr/bin/find").symlink_to("/bin/busybox")
    groups = (installed / "group").read_text().splitlines()
    (root / "etc/group").write_text("".join(
        f"{line}{'member' * line.startswith('segdisp:')}\n" for line in groups))
    (root / "etc/passwd").write_text("".join(
        f"{name}:x:{uid}:{uid}::/tmp:/bin/sh\n"
        for name, uid in (("root", 0), ("member", 1000), ("stranger", 1001))))
    return root


def check_in_the_rig(boot, installed, tmp_path):
    rig = build.rig_modules(kernels.stock())
    display = boot("alnum4", Overlay(installed / "segdisp-alnum4.dtbo"),
                   modules=(*installed.glob("*.ko*"), *rig),
                   extra_root=guest_with_udev(installed, tmp_path),
                   arguments=["RIG_COLDPLUG=0"])
    machine = display.machine
    assert display.look() == 0
    machine.run("""mkdir -p /run; /lib/systemd/systemd-udevd --daemon
        udevadm trigger --action=add --subsystem-match=platform
        udevadm settle""")

    def may(user, command):
        return not machine.attempt(f"su {user} -c '{command}'").status

    assert may("member", "segdisp show AREA")
    assert may("member", f"echo 1 >{display.path}::colon/brightness")
    assert not may("stranger", f"echo NO >{display.path}/message")
    assert machine.run(f"ls {display.path}/device/linedisp.0/message")
    assert not may("member", f"echo NO >{display.path}/device/linedisp.0/message")
    assert display.look() == display.glyphs("AREA", colon=True)
    assert may("member", "segdisp blink 50 70")
    assert display["delay_off"] == "70"
    machine.kernel_log()


@pytest.mark.parametrize("way, kinds", [("deb", ["dkms"]),
                                        ("clone", ["plain", "dkms"])])
def test_install_use_upgrade_remove(boot, tmp_path, way, kinds):
    result = install(way, tmp_path)
    for kind in kinds:
        assert len(list((result / kind).glob("*.ko*"))) == 8
        assert (result / kind / "unit").read_text() == ""
        check_in_the_rig(boot, result / kind, tmp_path)
    assert len((result / "second-kernel").read_text().split()) == 7
    assert "segdisp-own.dtbo" in (result / "before").read_text()
    assert sorted((result / "after").read_text().split()) == sorted(
        (result / "before").read_text().split())
