# SPDX-License-Identifier: GPL-2.0-only
import random
import subprocess
import time

import pytest
from PIL import Image

from rig import models, terminal
from rig.display import expected
from rig.eye import Eye
from rig.host import ROOT, RigError, run
from rig.shapes import view_at, view_of
from rig.trace import MS


def demo(*variables):
    return run("make", "-sC", ROOT, "demo", *variables)


def drawing(name, text):
    board = models.board_for(name)
    return "\n".join(terminal.draw(board, view_of(board, expected(board, text)),
                                   80, colour=False))


def test_prints_text_as_typed(tmp_path):
    text = "$(x)'`"
    output = demo("BOARD=kad08", f"TEXT={text}", f"PICTURE={tmp_path}/a.png",
                  f"VCD={tmp_path}/a.vcd")
    assert drawing("kad08", text) in output
    assert Image.open(tmp_path / "a.png").convert("RGB").getextrema()[0][1] > 240
    assert "spi-1" in run("sigrok-cli", "-i", tmp_path / "a.vcd", "-P",
                          "spi:clk=SC:mosi=SD", "-A", "spi=mosi-data")


def test_an_animation_has_a_frame_for_each_step(tmp_path):
    demo("BOARD=oho-dy1", "TEXT=12345", f"PICTURE={tmp_path}/a.gif")
    assert Image.open(tmp_path / "a.gif").n_frames == 5 + 3


@pytest.mark.parametrize("name", models.BOARDS)
def test_every_board_can_be_drawn(name):
    letters = ["L" * models.board_for(name).cells, "F", ""]
    drawings = [drawing(name, text) for text in letters]
    assert len(set(drawings)) == 3
    assert max(map(len, drawings[0].splitlines())) <= 80


def test_an_unknown_board_lists_the_known():
    with pytest.raises(RigError, match="(?s)no board nixie.*tm1637-6"):
        demo("BOARD=nixie")


@pytest.mark.parametrize("name", ["kad08", "oho-dy1"])
def test_a_static_picture_is_steady_on_a_busy_host(boot, name):
    """The log comes in ragged pieces, and the guest's clock jumps."""
    display = boot(name)
    display["brightness"] = int(display["max_brightness"]) // 2
    display["message"] = "CAP"
    display.machine.sleep(100)
    eye, chance = Eye(models.board_for(name)), random.Random(1)
    eye.see(display.machine.records)
    display.machine.records.clear()
    display.machine.sleep(1500)

    records, late, views = display.machine.records, 0, []
    while len(views) < 200:
        size = chance.randrange(2 + len(records) // 50)
        piece, records = records[:size], records[size:]
        late += chance.choice([0, 0, 0, 150 * MS])
        eye.beats += chance.randrange(2) * (eye.beats < 2)
        views.append(eye.see([r._replace(time=r.time + late) for r in piece]))
    wanted = view_of(eye.board, display.glyphs("CAP"))
    assert [view.masks for view in views] == [wanted.masks] * 200
    assert [view.lightness for view in views] == pytest.approx(
        [view_at(display.board, display.machine.now).lightness] * 200, abs=0.05)

    display.machine.records.clear()
    display["brightness"] = 0
    display.machine.sleep(100)
    eye.see([r._replace(time=r.time + late)
             for r in [*records, *display.machine.records]])
    eye.beats += 3
    assert not any(eye.see([]).masks)


@pytest.mark.parametrize("text", ["1", "88888888"])
def test_the_picture_follows_the_brightness_at_once(boot, text):
    display = boot("hc595-8")
    display["message"] = text
    eye = Eye(models.board_for("hc595-8"))
    for level, milliseconds, lightness in ((16, 2000, 1), (1, 150, 0.31), (16, 150, 1)):
        display["brightness"] = level
        display.machine.sleep(milliseconds)
        assert eye.see(display.machine.records).lightness == pytest.approx(
            lightness, abs=0.02)
        display.machine.records.clear()


class Live:
    """The demo, in a terminal of its own."""

    def __init__(self, directory, board):
        self.command = ["tmux", "-S", directory / "socket", "-u"]
        self.tmux("new-session", "-d", "-x", "80", "-y", "24",
                  f"make -sC {ROOT} demo BOARD={board}; echo status $?; read x")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        subprocess.run([*self.command, "kill-server"])

    def tmux(self, *arguments):
        return run(*self.command, *arguments)

    def wait_for(self, done):
        deadline = time.monotonic() + 120
        while not done(screen := self.tmux("capture-pane", "-ep")):
            assert time.monotonic() < deadline, screen
            time.sleep(0.2)


def lit(screen):
    return ";5;196m" in screen


def test_the_live_display_follows_the_shell(tmp_path):
    with Live(tmp_path, "alnum4") as live:
        live.wait_for(lambda screen: "display #" in screen and lit(screen))
        live.tmux("send-keys", "echo > device/linedisp.0/message", "Enter")
        live.wait_for(lambda screen: not lit(screen))
        live.tmux("send-keys", "echo 23:59 > message", "Enter")
        live.wait_for(lit)
        for columns, lines in ((100, 30), (60, 8), (80, 24)):
            live.tmux("resize-window", "-x", str(columns), "-y", str(lines))
            time.sleep(0.5)
            live.wait_for(lambda screen: "23:59 > message" in screen and lit(screen))
        live.tmux("send-keys", "echo $((6 * 7))", "Enter")
        live.wait_for(lambda screen: "\n42" in screen)
        live.tmux("send-keys", "C-d")
        live.wait_for(lambda screen: "status 0" in screen)


def test_the_live_board_s_keys_can_be_pressed(tmp_path):
    with Live(tmp_path, "tm1638") as live:
        live.wait_for(lambda screen: "display #" in screen and "F1 to F8" in screen)
        live.tmux("send-keys", "segdisp keys & sleep 1; echo $((6 * 7))", "Enter")
        live.wait_for(lambda screen: "\n42" in screen)
        live.tmux("send-keys", "F3", "M-8", "M-8", "F5")
        live.wait_for(lambda screen: "BTN_3\nBTN_8\nBTN_8\nBTN_5" in screen)
