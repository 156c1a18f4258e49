# SPDX-License-Identifier: GPL-2.0-only
"""make bench: the drivers' cost and steadiness, in emulated instructions."""
