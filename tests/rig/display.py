# SPDX-License-Identifier: GPL-2.0-only
"""A display as its user has it: files to write, and a board to look at."""

from typing import Optional, Union

from . import glyphs, models
from .machine import Machine
from .models.board import LAMPS, Board, leds
from .models.parallel import CODES
from .overlay import Overlay
from .qemu import Setup
from .trace import MS


def expected(board: Board, text: str, colon: bool = False) -> int:
    """The LEDs for text, in which "." is the point of the cell before it."""
    masks: list[int] = []
    for character in text:
        if character == "." and board.points:
            masks[-1] |= 1 << {"7": 7, "14": 14, "16": 16}[
                board.kind.split("-")[0]]
        elif board.kind == "coded":
            masks.append(CODES.get(character, 0))
        elif board.kind == "dot-matrix":
            masks.append(glyphs.dots(character, board.dots[0]))
        else:
            draw = {"7-segment": glyphs.seven, "14-segment": glyphs.fourteen,
                    "16-segment": glyphs.sixteen}[board.kind]
            masks.append(draw(character))
    assert len(masks) <= board.cells, f"{text!r} does not fit"
    return leds(masks) | colon << LAMPS


class Display:
    def __init__(self, machine: Machine, board: Board,
                 label: str = "display") -> None:
        self.machine, self.board = machine, board
        self.path = f"/sys/class/leds/{label}"

    @classmethod
    def boot(cls, name: str, setup: Optional[Setup] = None,
             board: Optional[Board] = None) -> "Display":
        """By default, the shipped overlay and its board on a stock kernel."""
        board = board or models.board_for(name)
        setup = setup or Setup()
        setup.overlays = setup.overlays or [Overlay(name)]
        setup.arguments = [*models.rig_arguments(board), *setup.arguments]
        return cls(Machine(setup, board), board)

    def __getitem__(self, file: str) -> str:
        text = self.machine.read(f"{self.path}/{file}").decode()
        return text.removesuffix("\n")

    def __setitem__(self, file: str, value: Union[bytes, str, int]) -> None:
        self.machine.write(f"{self.path}/{file}", value)

    def settle(self) -> None:
        self.machine.sleep(self.board.latency / MS)

    def look(self) -> int:
        """Every LED that is lit, once the last write has had time to show."""
        self.settle()
        return self.board.ever_lit(*self.machine.sleep(25))

    def show(self, text: Union[bytes, str]) -> int:
        self["message"] = text
        return self.look()

    def masks(self) -> list[int]:
        return self.board.masks(self.look())

    def film(self, milliseconds: float) -> list[tuple[int, int]]:
        return self.board.pictures(*self.machine.sleep(milliseconds))

    def glyphs(self, text: str, colon: bool = False) -> int:
        if self.spacing() == "proportional":
            return self.board.from_columns(glyphs.line(text))
        return expected(self.board, text, colon)

    def spacing(self) -> Optional[str]:
        try:
            return self["spacing"] if self.board.kind == "dot-matrix" else None
        except FileNotFoundError:
            return None

    def columns(self) -> list[int]:
        return self.board.columns(self.look())

    def unbind(self) -> str:
        """Returns the command that binds the device again."""
        device, driver = self.machine.run(
            f"cd -P {self.path}/device; basename $PWD; readlink -f driver").split()
        self.machine.write(f"{driver}/unbind", device)
        return f"echo {device} >{driver}/bind"

    def reset(self) -> None:
        self["trigger"] = "none"
        for lamp in self.board.lamps:
            self.machine.write(f"{self.path}::{lamp}/brightness", 0)
        if self.board.kind == "dot-matrix":
            self["font"] = ""
        if self.spacing():
            self["spacing"] = "proportional"
        for file, value in (("message", ""), ("alert", ""), ("alert_ms", "3000"),
                            ("scroll_mode", "loop"), ("scroll_pause_ms", "0"),
                            ("align", "left"), ("scroll_step_ms", "500"),
                            ("scroll_direction", "left"),
                            ("brightness", self["max_brightness"])):
            self[file] = value
        self.settle()
        self.board.forget()
        self.machine.records.clear()
