# SPDX-License-Identifier: GPL-2.0-only
"""The first release, whose promises today's code must keep."""

from functools import cache
from pathlib import Path

from .host import JOBS, ROOT, RigError, cached, run

COMMIT = "73240afc6c52957f0a02d25a899157cec80ce908"


@cache
def tree() -> Path:
    """Its source, with its overlays built."""
    def fill(into: Path) -> None:
        try:
            run("git", "archive", "--prefix=segdisp/", "-o", into / "source.tar",
                COMMIT, cwd=ROOT)
        except RigError as error:
            raise RigError(f"{error}These tests need the project's history: "
                           "git fetch --unshallow") from None
        run("tar", "-xf", "source.tar", cwd=into)
        run("make", "-s", JOBS, "dtbs", cwd=into / "segdisp")

    return cached(f"release-{COMMIT[:12]}", fill) / "segdisp"


def package() -> Path:
    def fill(into: Path) -> None:
        run("cp", "-a", tree(), into)
        run("dpkg-buildpackage", "-b", "--no-sign", "--no-pre-clean",
            cwd=into / "segdisp")

    return next(cached(f"package-{COMMIT[:12]}", fill).glob("*.deb"))


def archive() -> Path:
    return tree().parent / "source.tar"
