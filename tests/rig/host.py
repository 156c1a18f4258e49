# SPDX-License-Identifier: GPL-2.0-only
"""Paths, subprocesses and the cache outside the checkout."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator, Optional, Union

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("SEGDISP_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "segdisp"))
JOBS = f"-j{os.cpu_count() or 1}"

Word = Union[str, Path]


class RigError(Exception):
    """A step of the rig failed; the message says which and why."""


def progress(message: str) -> None:
    print(f"  {message}", file=sys.stderr, flush=True)


def environment() -> dict[str, str]:
    """Ours, less what a calling make would leak into a kernel build."""
    leaks = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR", "KSRC", "ARCH",
             "CROSS_COMPILE", "SEGDISP_TOTALS")
    kept = {k: v for k, v in os.environ.items() if k not in leaks}
    return kept | {"LC_ALL": "C.UTF-8",
                   "PATH": "/usr/bin:/bin:/usr/sbin:/sbin:" + kept["PATH"]}


def run(*command: Word, cwd: Optional[Path] = None,
        stdin: str = "") -> str:
    """Returns both output streams of a command that must succeed."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=cwd, input=stdin, text=True,
                              errors="replace", env=environment(),
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except FileNotFoundError as error:
        raise RigError(f"{error.filename} is missing") from None
    if done.returncode:
        raise RigError(f"{' '.join(words)} failed:\n{done.stdout[-20000:]}")
    return done.stdout


def digest(*parts: Word) -> str:
    """A cache key over strings, and over the names and contents of files."""
    key = hashlib.sha256()
    for part in parts:
        key.update(part.name.encode() + part.read_bytes()
                   if isinstance(part, Path) else part.encode())
    return key.hexdigest()[:12]


@contextmanager
def locked(name: str) -> Iterator[Path]:
    """Yields a cache entry's path, with other processes kept out of it."""
    (CACHE / "locks").mkdir(parents=True, exist_ok=True)
    with open(CACHE / "locks" / name, "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield CACHE / name


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """Returns a cache directory, filling it first unless it is complete."""
    with locked(name) as path:
        if not (path / ".complete").exists():
            shutil.rmtree(path, ignore_errors=True)
            path.mkdir()
            fill(path)
            (path / ".complete").touch()
    return path
