# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit suites, for Debian's 6.12, which was built without KUnit."""

import shutil
from pathlib import Path

from . import build, kernels
from .host import CACHE, JOBS, ROOT, digest, locked, run


def module() -> Path:
    kernel = kernels.stock()
    build.modules(kernel)
    drivers = CACHE / build.module_tree(kernel)
    with locked(f"kunit-{kernel.name}-{digest(str(ROOT))}") as tree:
        build.mirror(build.project_files("drivers", "tests/kunit"), tree)
        shutil.copytree(kernels.source_tree() / "lib/kunit", tree / "tests/kunit/lib",
                        dirs_exist_ok=True)
        run("make", "-sC", kernel.build, JOBS, f"M={tree}/tests/kunit",
            f"KBUILD_EXTRA_SYMBOLS={drivers}/Module.symvers", *kernel.make_flags,
            "modules")
        return tree / "tests/kunit/segdisp-test.ko"
