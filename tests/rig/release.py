# SPDX-License-Identifier: GPL-2.0-only
"""The releases, whose promises today's code must keep."""

from functools import cache
from pathlib import Path

from .host import JOBS, ROOT, RigError, cached, run

FIRST = "73240afc6c52957f0a02d25a899157cec80ce908"
SECOND = "fa4b80365fcedaf932e624bb5de0579a982a660d"


@cache
def tree(commit: str = FIRST) -> Path:
    """Its source, with its overlays built."""
    def fill(into: Path) -> None:
        try:
            run("git", "archive", "--prefix=segdisp/", "-o", into / "source.tar",
                commit, cwd=ROOT)
        except RigError as error:
            raise RigError(f"{error}These tests need the project's history: "
                           "git fetch --unshallow") from None
        run("tar", "-xf", "source.tar", cwd=into)
        run("make", "-s", JOBS, "dtbs", cwd=into / "segdisp")

    return cached(f"release-{commit[:12]}", fill) / "segdisp"


def shell_command() -> Path:
    """A root that has the second release's command, as /old/segdisp."""
    def fill(into: Path) -> None:
        (into / "root").mkdir()
        run("cp", "-a", tree(SECOND) / "scripts", into / "root/old")

    return cached(f"shell-command-{SECOND[:12]}", fill) / "root"


def package() -> Path:
    def fill(into: Path) -> None:
        run("cp", "-a", tree(), into)
        run("dpkg-buildpackage", "-b", "--no-sign", "--no-pre-clean",
            cwd=into / "segdisp")

    return next(cached(f"package-{FIRST[:12]}", fill).glob("*.deb"))


def archive() -> Path:
    return tree().parent / "source.tar"
