# SPDX-License-Identifier: GPL-2.0-only
"""Fetches Debian packages through a private apt state.

The sources and the keys are the rig's own, so the host may be Ubuntu. Of the
host's apt, only its way to the network is used.
"""

import os
import re
import shutil
import tempfile
from functools import cache
from pathlib import Path

from .host import CACHE, ROOT, RigError, cached, digest, locked, progress, run

KEYRING = ROOT / "tests/kernel/debian-keys.asc"
# Debian and Ubuntu both ship this list of Debian's archives.
TEMPLATES = Path("/usr/share/python-apt/templates/Debian.info")

# It carries both 6.1 and 6.12, and its build tools run on later releases.
STABLE = "bookworm"
NEWEST = "trixie-backports"

MMDEBSTRAP_OPTIONS = ("--aptopt=Acquire::Check-Valid-Until false",
                      "--aptopt=Acquire::Retries 3", f"--keyring={KEYRING}")


def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


@cache
def mirror() -> str:
    if chosen := os.environ.get("SEGDISP_MIRROR"):
        return chosen.rstrip("/")
    known = TEMPLATES.read_text() if TEMPLATES.exists() else ""
    found = re.search(r"^BaseURI: https?(://\S+/debian)/$", known, re.M)
    if not found:
        raise RigError("set SEGDISP_MIRROR to the address of a Debian mirror")
    # Packages are signed, and a new root has no certificates.
    return f"http{found[1]}"


def sources(suite: str) -> list[str]:
    second = (f"{mirror()}-security {suite}-security" if suite == STABLE else
              f"{mirror()} {suite.removesuffix('-backports')}")
    return [f"deb {place} main" for place in (f"{mirror()} {suite}", second)]


class Archive:
    """One suite, for the host's architecture and those that we build for."""

    def __init__(self, suite: str = STABLE) -> None:
        self.suite = suite
        self.state = CACHE / f"apt-{suite}-{digest(mirror(), KEYRING)}"
        self.options = ["-c", f"{self.state}/apt.conf"]
        cached(self.state.name, self._create)

    def _create(self, state: Path) -> None:
        architectures = {host_architecture(), "amd64", "arm64", "armhf"}
        settings = {
            "Dir::State::Lists": f"{state}/lists",
            "Dir::State::status": f"{state}/status",
            "Dir::Cache": state,
            "Dir::Cache::pkgcache": f"{state}/pkgcache.bin",
            "Dir::Etc::SourceList": f"{state}/sources.list",
            "Dir::Etc::SourceParts": "/dev/null",
            "Dir::Etc::Preferences": "/dev/null",
            "Dir::Etc::PreferencesParts": "/dev/null",
            "Dir::Etc::Trusted": f"{state}/keys.asc",
            "Dir::Etc::TrustedParts": "/dev/null",
            "APT::Sandbox::User": "root",
            "APT::Default-Release": "" if self.suite == STABLE else self.suite,
            "APT::Architectures": ",".join(sorted(architectures)),
            "Acquire::Languages": "none",
            "Acquire::Retries": 3}
        # The host's hooks and extra indexes are for its own distribution.
        cleared = ("APT::Update", "APT::Architectures", "AptCli::Hooks", "Binary",
                   "Acquire::IndexTargets::deb::CNF")
        (state / "apt.conf").write_text(
            "".join(f"#clear {name};\n" for name in cleared)
            + "".join(f'{name} "{value}";\n' for name, value in settings.items()))
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        (state / "sources.list").write_text("\n".join(sources(self.suite)) + "\n")
        shutil.copy(KEYRING, state / "keys.asc")
        self._update()

    def _update(self) -> None:
        progress(f"reading the package lists of Debian {self.suite}")
        run("apt-get", *self.options, "update", "--error-on=any")
        for record in self.state.glob("record-*"):
            record.unlink()

    def refresh(self) -> None:
        """Old versions leave the mirror, so do this before a download."""
        with locked(self.state.name):
            self._update()

    def field(self, package: str, name: str) -> str:
        # apt-cache takes a second to start, and every process asks the same.
        kept = self.state / f"record-{package}"
        with locked(self.state.name):
            if not kept.exists():
                kept.write_text(run("apt-cache", *self.options, "show",
                                    "--no-all-versions", package))
            record = kept.read_text()
        found = re.search(rf"^{name}: (.*)$", record, re.M)
        return found[1] if found else ""

    def depends(self, package: str, prefix: str) -> list[str]:
        return re.findall(rf"(?:^|[,|] )({prefix}[^ ,:]*)",
                          self.field(package, "Depends"))

    def closure(self, package: str) -> list[str]:
        """The package, and all that it needs on an empty system."""
        plan = run("apt-get", *self.options, "install", "--simulate",
                   "--no-install-recommends", package)
        return re.findall(r"^Inst (\S+)", plan, re.M)

    def unpack(self, into: Path, *packages: str) -> None:
        progress(f"fetching {packages[0]}" + " and more" * (len(packages) > 1))
        downloads = Path(tempfile.mkdtemp(dir=CACHE))
        try:
            try:
                run("apt-get", *self.options, "download", *packages,
                    cwd=downloads)
            except RigError:
                self.refresh()
                run("apt-get", *self.options, "download", *packages,
                    cwd=downloads)
            for package in downloads.glob("*.deb"):
                run("dpkg-deb", "-x", package, into)
        finally:
            shutil.rmtree(downloads)
