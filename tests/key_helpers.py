# SPDX-License-Identifier: GPL-2.0-only
"""A program that listens to a display's keys, and a finger that presses them."""

import struct

EV_KEY = 1
BTN_1, KEY_MACRO1 = 0x101, 0x290


def keymap(places, first=KEY_MACRO1):
    return [row << 24 | column << 16 | code
            for code, (row, column) in enumerate(places, first)]


def hold(display, *places):
    display.machine.set_rig(**display.board.reply(places))


def tap(display, *places, milliseconds=50):
    hold(display, *places)
    display.machine.sleep(milliseconds)
    hold(display)
    display.machine.sleep(60)


def taps(codes):
    return [(code, value) for code in codes for value in (1, 0)]


class Listener:
    """Has the event device open for the length of a with block."""

    def __init__(self, display):
        self.display, self.machine, self.seen = display, display.machine, 0

    def __enter__(self):
        self.pid = self.machine.run(f"""cd {self.display.path}/device/input/input*
            cat /dev/input/$(ls -d event*) >/tmp/events 2>&- &
            echo $!""").strip()
        self.machine.sleep(80)
        return self

    def __exit__(self, *exception):
        hold(self.display)
        self.machine.attempt(f"kill {self.pid}")
        self.machine.sleep(80)

    def events(self):
        """The keys' codes and values since the last call."""
        data = self.machine.read("/tmp/events")[self.seen:]
        self.seen += len(data)
        return [(code, value) for kind, code, value
                in struct.iter_unpack("<16xHHi", data) if kind == EV_KEY]
