# SPDX-License-Identifier: GPL-2.0-only
"""Lets tests that need different device trees take turns in one guest.

A boot takes seconds, most of them QEMU's translation of the kernel. So a guest
boots with no board at all. For each test it gets the nodes of the tree that it
would have booted with, and loads the rig's and the project's modules afresh.
"""

import atexit
import re
from dataclasses import replace
from functools import cache

from . import fdt, qemu
from .guest import Guest
from .host import RigError

# Arguments that modprobe's options can stand for.
OPTION = re.compile(r"(segdisp\w*)\.(\w+=\w+)")

# Prints what a test may have changed for good.
CLEAN_UP = """
    for process in /proc/[0-9]*; do
        pid=${process#/proc/}
        [ $pid = 1 ] || [ $pid = $PPID ] || [ $pid = $$ ] || kill -9 $pid 2>&- || :
    done
    [ ! -e /proc/overlay ] || echo >/proc/overlay
    for module in $(grep -o '^segdisp[^ ]*' /proc/modules | grep -v _test_[rto]); do
        rmmod $module
    done
    for module in dummy ledtrig_netdev gpio_keys leds_gpio; do
        [ ! -d /sys/module/$module/holders ] || rmmod $module
    done
    rm -rf /run/* /run/.[!.]* /etc/modprobe.d
    find /tmp -mindepth 1 -maxdepth 1 ! -name agent-output -exec rm -rf {} +
    { ls -A /; ls -lAR /bin /etc/* /lib; cat /proc/mounts; } | md5sum"""

idle: list[Guest] = []
when_new: dict[Guest, bytes] = {}


def is_possible(setup: qemu.Setup) -> bool:
    return (setup.kernel in ("6.12", "debug") and setup.cpus == 1 and not setup.pl011
            and not setup.modules
            and all(OPTION.fullmatch(word) or word == "kmemleak=off"
                    for word in setup.arguments))


@cache
def own_nodes() -> set[str]:
    return {node.name for node in fdt.parse(qemu.bare_tree().read_bytes()).children}


def require(guest: Guest, operation: str, data: bytes, timeout: float = 300) -> bytes:
    reply = guest.request(operation, data, timeout)
    if reply.status:
        raise RigError(f"{data[:200]!r} failed with {reply.status}:\n{reply.text}")
    return reply.data


def set_nodes(guest: Guest, nodes: list[fdt.Node]) -> None:
    require(guest, "W", b"/proc/tree\0" + fdt.flatten(fdt.Node("", {}, nodes)), 60)


def clean_up(guest: Guest) -> bytes:
    state = require(guest, "X", CLEAN_UP.encode(), 60)
    set_nodes(guest, [])
    require(guest, "X", b"rmmod segdisp_test_rig; dmesg -c >/dev/null", 60)
    guest.log.clear()
    return state


def take(setup: qemu.Setup) -> Guest:
    """A guest that is as if it had just booted with this setup."""
    bare = replace(setup, overlays=(), bare=True, arguments=[
        word for word in setup.arguments if not OPTION.fullmatch(word)])
    tree = qemu.base_tree(1, False)
    guest = next((guest for guest in reversed(idle) if guest.setup == bare), None)
    if guest:
        idle.remove(guest)
    else:
        guest = Guest(bare)
    try:
        if guest not in when_new:
            require(guest, "X", b"modprobe segdisp-test-tree")
            when_new[guest] = clean_up(guest)
        root = fdt.parse(qemu.merge(tree, setup.overlays, guest.directory).read_bytes())
        set_nodes(guest, [node for node in root.children if node.name not in own_nodes()])
        options = "".join(f"options {found[1]} {found[2]}\n"
                          for found in map(OPTION.fullmatch, setup.arguments) if found)
        require(guest, "X", f"""mkdir /etc/modprobe.d
            echo '{options}' >/etc/modprobe.d/test.conf
            modprobe segdisp-test-rig; coldplug""".encode())
    except BaseException:
        guest.close()
        raise
    return guest


def give_back(guest: Guest) -> None:
    try:
        if guest.process.poll() is None and clean_up(guest) == when_new[guest]:
            idle.append(guest)
            return
    except RigError:
        pass
    guest.close()


@atexit.register
def close_idle() -> None:
    while idle:
        idle.pop().close()
