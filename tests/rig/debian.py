# SPDX-License-Identifier: GPL-2.0-only
"""Fetches Debian packages through a private apt state.

The machine's own mirror is used, and its package database is left alone.
"""

import re
import shutil
import tempfile
from functools import cache
from pathlib import Path

from .host import CACHE, RigError, cached, digest, locked, progress, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

# It carries both 6.1 and 6.12, and its build tools run on later releases.
STABLE = "bookworm"
NEWEST = "trixie-backports"

MMDEBSTRAP_OPTIONS = ("--aptopt=Acquire::Check-Valid-Until false",
                      "--aptopt=Acquire::Retries 3")


def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


@cache
def mirror(label: str) -> str:
    found = run("apt-get", "indextargets", "--format", "$(REPO_URI)",
                f"Label: {label}").split()
    if not found:
        raise RigError(f"apt knows no '{label}' mirror: run 'apt-get update' "
                       "on a Debian machine")
    return found[0]


def sources(suite: str) -> list[str]:
    suites = [("Debian", suite)]
    if suite == STABLE:
        suites.append(("Debian-Security", f"{suite}-security"))
    else:
        suites.append(("Debian", suite.removesuffix("-backports")))
    return [f"deb [signed-by={KEYRING}] {mirror(label)} {name} main"
            for label, name in suites]


class Archive:
    """One suite, for the host's architecture and those that we build for."""

    def __init__(self, suite: str = STABLE) -> None:
        self.suite = suite
        self.state = CACHE / f"apt-{suite}-{digest(*sources(suite))}"
        architectures = {host_architecture(), "amd64", "arm64", "armhf"}
        self.options = [f"-o{option}" for option in (
            f"Dir::State::Lists={self.state}/lists",
            f"Dir::State::status={self.state}/status",
            f"Dir::Cache={self.state}",
            f"Dir::Cache::pkgcache={self.state}/pkgcache.bin",
            f"Dir::Etc::SourceList={self.state}/sources.list",
            "Dir::Etc::SourceParts=/dev/null",
            "APT::Sandbox::User=root",
            "Acquire::Languages=none",
            "Acquire::Retries=3",
            f"APT::Architectures={','.join(sorted(architectures))}")]
        if suite != STABLE:
            self.options.append(f"-oAPT::Default-Release={suite}")
        cached(self.state.name, self._create)

    def _create(self, state: Path) -> None:
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        (state / "sources.list").write_text(
            "\n".join(sources(self.suite)) + "\n")
        self._update()

    def _update(self) -> None:
        progress(f"reading the package lists of Debian {self.suite}")
        run("apt-get", *self.options, "update", "--error-on=any")

    def refresh(self) -> None:
        """Old versions leave the mirror, so do this before a download."""
        with locked(self.state.name):
            self._update()

    def field(self, package: str, name: str) -> str:
        record = run("apt-cache", *self.options, "show", "--no-all-versions",
                     package)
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
