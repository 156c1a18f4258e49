# SPDX-License-Identifier: GPL-2.0-only
"""On two CPUs with the sanitizers. "make soak" runs these at full length."""

import os
import re

import pytest

from rig import models
from rig.display import Display
from rig.overlay import Overlay

pytestmark = pytest.mark.extended

SOAK = bool(os.environ.get("SEGDISP_SOAK"))
CYCLES = 1000 if SOAK else 12

SPLAT = re.compile(r"BUG|WARNING|Call trace|UBSAN|KASAN|lock|ODEBUG|stall|"
                   r"refcount|leak|Oops")


@pytest.fixture
def racing(boot_machine):
    def racing(*overlays):
        machine = boot_machine(
            kernel="debug", icount=None, cpus=2, overlays=overlays,
            arguments=["rcupdate.rcu_expedited=1", "segdisp_test_rig.quiet=1",
                       "segdisp_test_rig.acknowledge=1"])
        machine.timeout = 7200 if SOAK else 900
        assert b"processor\t: 1" in machine.read("/proc/cpuinfo")
        return machine
    return racing


def assert_sound(machine):
    machine.run("""cd /sys/kernel/debug
        sleep 6; echo scan >kmemleak; echo scan >kmemleak""")
    leaks = machine.read("/sys/kernel/debug/kmemleak").decode()
    assert not leaks, leaks
    assert [line for line in machine.boot_log if "WARNING" in line] == []
    assert [line for line in machine.kernel_log()
            if SPLAT.search(line.replace("clock", ""))] == []
    # Any warning, also one that has left the log's buffer, sets a taint bit.
    assert int(machine.read("/proc/sys/kernel/tainted")) == 1 << 12
    assert re.search(rb"debug_locks: +1", machine.read("/proc/lockdep_stats"))


@pytest.mark.parametrize("name, writes", [
    ("alnum4", 100_000), ("kad08-spi", 10_000), ("max7219-fc16", 10_000)
] if SOAK else [("alnum4", 2000), ("max7219-fc16", 1000)])
def test_four_writers_while_it_is_bound_and_unbound(racing, name, writes):
    machine = racing(Overlay(name))
    display = Display(machine, models.board_for(name))
    bind = display.unbind()
    machine.run(bind)
    files = ("message alert alert_ms scroll_*_ms scroll_mode align segments pixels "
             "map_* font* spacing* brightness trigger").split()
    patterns = [f"'{display.path}*/{file}'" for file in files] + [
        f"'{display.path}/device/linedisp.*/[ms]*'"]

    output = machine.run(f"""
        for seed in 1 2 3 4; do
            hammer $seed {writes // 4} {" ".join(patterns)} &
            writers="$writers $!"
        done
        (while [ ! -e /tmp/stop ]; do
            cat {display.path}*/[a-s]* {display.path}/geometry/* >/dev/null || :
            usleep 200000
        done 2>&-) &
        (while [ ! -e /tmp/stop ]; do
            usleep 1000000
            {bind.replace("/bind", "/unbind")}; {bind}; echo rebound
        done) &
        for writer in $writers; do wait $writer; done
        touch /tmp/stop; wait""")

    counts = [(int(accepted), int(refused)) for accepted, refused
              in re.findall(r"accepted (\d+) refused (\d+)", output)]
    assert sum(map(sum, counts)) == writes
    assert all(accepted > refused > 0 for accepted, refused in counts)
    assert output.count("rebound") >= 1 + writes // 2000
    assert_sound(machine)


def test_line_display_takes_a_write_as_soon_as_it_appears(racing):
    """As from a udev rule. Line-display's own files would lose the text."""
    machine = racing(Overlay("oho-dy1"))
    display = Display(machine, models.board_for("oho-dy1"))
    file = machine.run(f"readlink -f {display.path}/device/linedisp.0/message").strip()
    bind = display.unbind()
    output = machine.run(f"""
        for cycle in $(seq {CYCLES // 10 + 10}); do
            until echo EARLY >{file}; do :; done 2>&- &
            {bind}; wait
            cat {display.path}/message
            {bind.replace("/bind", "/unbind")}
        done""")
    assert set(output.splitlines()) == {"EARLY"}
    assert_sound(machine)


def test_cycles_of_overlays_and_modules(racing):
    machine = racing()
    for name in ("alnum4", "kad08", "tm1637"):
        machine.write(f"/tmp/{name}.dtbo", Overlay(name).runtime_blob())
    output = machine.run(f"""
        set -- alnum4 hc595 kad08 m5450 tm1637 tm16xx
        led=/sys/class/leds/display
        for cycle in $(seq {CYCLES}); do
            dd if=/tmp/$1.dtbo of=/proc/overlay bs=64k status=none
            modprobe segdisp-$2
            echo 10 >$led/scroll_step_ms
            echo "Cycle number $cycle" >$led/message
            exec 3>$led/message 4<$led/scrolling
            usleep 20000
            if [ $((cycle % 2)) = 0 ]; then
                echo >/proc/overlay; rmmod segdisp-$2 segdisp
            else
                rmmod segdisp-$2 segdisp; echo >/proc/overlay
            fi
            echo late >&3 2>&- || echo refused
            exec 3>&- 4<&-
            set -- $3 $4 $5 $6 $1 $2
        done""")
    assert output.split() == ["refused"] * CYCLES
    assert_sound(machine)


@pytest.mark.parametrize("name", ["alnum4", "coded-sign", "max7219-spi"]
                         if SOAK else ["alnum4"])
def test_each_allocation_of_probe_fails_in_turn(racing, name):
    machine = racing(Overlay(name))
    display = Display(machine, models.board_for(name))
    bind = display.unbind()
    output = machine.run(f"""
        cd /sys/kernel/debug/failslab
        echo N >ignore-gfp-wait; echo 0 >verbose
        n=0 left=0
        while [ $left = 0 ]; do
            n=$((n + 1))
            left=$(exec 2>&-; echo $n >/proc/self/fail-nth
                   {bind} || :
                   read left </proc/self/fail-nth || :
                   echo 0 >/proc/self/fail-nth; echo ${{left:-0}}) || left=0
            if [ -e {display.path} ]; then
                echo SHOWN >{display.path}/message
                {bind.replace("/bind", "/unbind")}
            else
                echo failed
            fi
        done
        {bind}""")
    assert output.count("failed") > 60
    assert display["num_chars"]
    assert_sound(machine)
