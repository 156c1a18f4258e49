# SPDX-License-Identifier: GPL-2.0-only
"""Fetches and builds kernels ahead of the tests, which would hide its progress."""

import sys
from concurrent.futures import ThreadPoolExecutor

from . import build
from .host import RigError
from .qemu import bootable

if __name__ == "__main__":
    try:
        # One compiles while the other downloads, configures or links.
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda name: build.modules(bootable(name)), sys.argv[1:]))
    except RigError as error:
        sys.exit(f"segdisp: {error}")
