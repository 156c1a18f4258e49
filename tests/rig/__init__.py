# SPDX-License-Identifier: GPL-2.0-only
"""Runs the real modules in QEMU and turns their pin activity into light."""
