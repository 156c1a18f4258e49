# SPDX-License-Identifier: GPL-2.0-only
"""A guest that is Debian, with systemd as its first process, and udev.

Its programs are unpacked from the arm64 packages. Its /etc, its users and the
product come from an installation that was made in a root of the host's own
architecture, where the packages' scripts and the compiler run at full speed.
Only the command is exchanged, for one that is built for arm64.
"""

import shutil
from pathlib import Path

from . import build, debian, kernels, overlay
from .host import cached, digest, progress, run
from .initramfs import kernel_modules
from .qemu import Setup

PACKAGES = ("systemd udev kmod sudo bash dash coreutils util-linux mount login "
            "libpam-modules findutils grep sed mawk iproute2 libc-bin tzdata "
            "libfdt1 libfreetype6 libfribidi0 zlib1g")

# The root must fit into the guest's memory.
UNUSED = ("etc dev usr/share/[a-y]* usr/lib/udev/hwdb.d usr/bin/perl* "
          "usr/lib/*/*perl* usr/lib/*/gconv var/cache var/lib")

INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/bin
mount -t proc proc /proc
modprobe segdisp-test-rig
umount /proc
mkdir /next
mount -t tmpfs -o mode=755 tmpfs /next
cp -a /debian/. /next
cp /bin/agent /next/usr/sbin
exec switch_root /next /lib/systemd/systemd
"""

AGENT = """[Unit]
After=multi-user.target
[Service]
ExecStart=/usr/sbin/agent
"""

# They only cost time.
MASKED = ("getty.target", "timers.target", "ldconfig.service",
          "systemd-journal-catalog-update.service", "systemd-hwdb-update.service")


def programs() -> Path:
    def fill(into: Path) -> None:
        progress("fetching Debian's systemd and udev")
        root = into / "root"
        run("mmdebstrap", "--variant=extract", "--architectures=arm64",
            f"--include={PACKAGES}", *debian.MMDEBSTRAP_OPTIONS,
            '--setup-hook=for d in bin sbin lib; do mkdir -p "$1/usr/$d"; '
            'ln -s usr/$d "$1/$d"; done',
            debian.STABLE, root, *debian.sources(debian.STABLE))
        run("sh", "-c", f"rm -r {UNUSED}", cwd=root)
        for name in ("dev", "proc", "sys", "run", "root", "tmp", "var/tmp"):
            (root / name).mkdir(exist_ok=True)
            (root / name).chmod(0o1777 if "tmp" in name else 0o755)
        (root / "usr/bin/awk").symlink_to("mawk")

    return cached(f"system-{digest(PACKAGES, UNUSED, debian.STABLE)}", fill) / "root"


def setup(installation: Path, directory: Path) -> Setup:
    """Boots a tarball of an installation, with the overlays of its config.txt."""
    kernel, root = kernels.stock(), directory / "debian"
    shutil.copytree(programs(), root, symlinks=True)
    run("tar", "-xf", installation, "--keep-directory-symlink", "-C", root)
    installed, = root.glob("usr/**/bin/segdisp")
    shutil.copy(build.command(static=False), installed)
    for module in kernel_modules(kernel):
        shutil.copy(module, root / "lib/modules" / kernel.name)
    run("depmod", "-b", root, kernel.name)

    units = root / "etc/systemd/system"
    (units / "agent.service").write_text(AGENT)
    (units / "multi-user.target.wants/agent.service").symlink_to("../agent.service")
    for unit in MASKED:
        (units / unit).symlink_to("/dev/null")
    (directory / "start").write_text(INIT)
    (directory / "start").chmod(0o755)

    firmware = root / "boot/firmware"
    return Setup(overlay.configured((firmware / "config.txt").read_text(),
                                    firmware / "overlays"),
                 modules=tuple(build.rig_modules(kernel)), extra_root=directory,
                 arguments=["rdinit=/start"])
