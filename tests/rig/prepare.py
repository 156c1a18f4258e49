# SPDX-License-Identifier: GPL-2.0-only
"""Fetches and builds kernels ahead of the tests, which would hide its progress."""

import sys

from . import build
from .host import RigError
from .qemu import bootable

if __name__ == "__main__":
    try:
        for name in sys.argv[1:]:
            build.modules(bootable(name))
    except RigError as error:
        sys.exit(f"segdisp: {error}")
