# SPDX-License-Identifier: GPL-2.0-only
"""Keys on two CPUs with the sanitizers. "make soak" runs these at full length."""

import pytest

from key_helpers import hold, keymap
from rig import models
from rig.display import Display
from rig.overlay import Overlay
from test_stress import SOAK, assert_sound

pytestmark = pytest.mark.extended

CYCLES = 300 if SOAK else 4


@pytest.fixture
def racing(boot_machine):
    """No model watches: without -icount, the pins' times mean nothing."""
    def racing(name):
        board = models.board_for(name)
        overlay = Overlay(name).set(**{"linux,keymap": keymap([(0, 0)])})
        # Indicators would only make each probe longer.
        overlay.display.children.clear()
        machine = boot_machine(
            kernel="debug", icount=None, cpus=2, overlays=[overlay],
            arguments=["rcupdate.rcu_expedited=1", *models.rig_arguments(board)])
        machine.timeout = 7200 if SOAK else 900
        return Display(machine, board)
    return racing


@pytest.mark.parametrize("name", ["tm1638", "tm1650", "ht16k33-7seg", "tm1637"]
                         if SOAK else ["tm1638"])
def test_listeners_and_writers_race_with_unbinding(racing, name):
    display = racing(name)
    machine = display.machine
    bind = display.unbind()
    unbind = bind.replace("/bind", "/unbind")
    # As if it were on, for the chips whose model asks.
    display.board.on = display.board.running = True
    display.board.control = 8
    down, up = (display.board.reply(keys)["reply"] for keys in ([(0, 0)], []))
    machine.run(f"""{bind}; cd /tmp
        until [ -e stop ]; do
            for reply in {down} {up}; do
                echo $reply >/sys/module/segdisp_test_rig/parameters/reply
                usleep 60000
            done
        done &
        for seed in 1 2; do
            until [ -e stop ]; do
                timeout 1 dd if=/dev/input/event0 bs=72 count=2 >>events || usleep 50000
                echo 10 >{display.path}/scroll_step_ms || :
                echo "Text number $seed" >{display.path}/message || :
                echo $((seed - 1)) >{display.path}/brightness || :
            done 2>&- &
        done
        for cycle in $(seq {CYCLES}); do
            usleep 1200000
            {unbind}; {bind}
        done
        touch stop; wait""")
    assert len(machine.read("/tmp/events")) >= 72 * CYCLES

    # Each allocation fails in turn. Input devices are numbered as they are
    # allocated, so a gap in the numbers is a probe that failed among the keys.
    # The addresses that a TM1650 claims come first, and count for about 400.
    hold(display)
    gaps = machine.run(f"""
        number() {{ set -- /sys/class/input/input*; number=${{1##*input}}; }}
        number; last=$number gaps=0
        {unbind}
        cd /sys/kernel/debug/failslab
        echo N >ignore-gfp-wait; echo 0 >verbose
        for n in $(seq 1000); do
            (exec 2>&-; echo $n >/proc/self/fail-nth; {bind} || :
             echo 0 >/proc/self/fail-nth || :)
            [ -e {display.path} ] || continue
            number; gaps=$((gaps + number - last - 1)) last=$number
            [ $gaps -lt 6 ] || break
            {unbind}
        done
        echo $gaps""")
    assert int(gaps) >= 6
    assert_sound(machine)
