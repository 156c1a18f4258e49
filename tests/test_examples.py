# SPDX-License-Identifier: GPL-2.0-only
"""The scripts of scripts/examples, under busybox and under dash."""

from command_helpers import seen
from helpers import WITH_DASH, on
from key_helpers import tap
from rig.host import ROOT

in_both_shells = on("tm1638", kernels=["6.12", WITH_DASH])


def example(display, name):
    source = ROOT / "scripts/examples" / name
    display.machine.write(f"/tmp/{name}", source.read_bytes())
    return f"{'dash' if display.machine.setup.extra_root else 'sh'} /tmp/{name}"


def test_the_cookbook_names_each():
    cookbook = (ROOT / "Documentation/cookbook.md").read_text()
    names = sorted(path.name for path in (ROOT / "scripts/examples").iterdir())
    assert names == ["clock", "follow-log", "menu", "ticker"]
    assert [name for name in names if f"examples/{name})" not in cookbook] == []


@in_both_shells
def test_ticker(display):
    display["scroll_step_ms"] = 50
    start = display.machine.now
    display.machine.run(f"printf 'LEFT\\n-n\\n' | {example(display, 'ticker')}")
    pictures = seen(display, start)
    assert pictures.index(display.glyphs("LEFT")) < pictures.index(display.glyphs("-n"))
    assert (display.look(), display["scroll_mode"]) == (0, "loop")


@in_both_shells
def test_clock(display):
    display.machine.run("date -s 09:08:58")
    pid = display.machine.run(f"{example(display, 'clock')} & echo $!")
    pictures = {lit for _, lit in display.film(3500)}
    display.machine.run(f"kill {pid.strip()}")
    assert pictures - {0} == set(map(display.glyphs, ("09.08", "0908", "09.09", "0909")))


@in_both_shells
def test_follow_log(display):
    display.machine.run(f"printf 'an error\\n%%s *\\n' | {example(display, 'follow-log')}")
    assert display.look() == display.glyphs("an error")
    display.machine.sleep(3000)
    assert display.look() == display.glyphs("%s *")


@in_both_shells
def test_menu(display):
    display.machine.run(f"segdisp keys | {example(display, 'menu')} tEA CAFE >/tmp/choice &")
    display.machine.sleep(300)
    for item in ("tEA", "CAFE", "tEA"):
        assert display.look() == display.glyphs(item)
        tap(display, display.board.keys[0])
    tap(display, display.board.keys[1])
    assert display.machine.run("cat /tmp/choice; ! pidof segdisp") == "CAFE\n"
