# SPDX-License-Identifier: GPL-2.0-only
"""Redraws the manual's pictures from the pins of a running kernel."""

from PIL import Image

from . import picture
from .demo import show
from .display import Display
from .host import ROOT, progress

PICTURES = ROOT / "Documentation/pictures"

TEXTS = {
    "alnum4": "AREA", "bare4": "3.141", "coded-sign": "WELCOME",
    "hc595-8": "2718.2818", "kad08": "23.5°C OK", "klais16": "KLAIS-16",
    "knd08": "1013.2hPA", "matrix-sign": "Hello!", "max7219": "23-59-30",
    "max7219-fc16": "21°C", "oho-dy1": "1.23", "tm1637": "12:34",
    "tm1637-6": "123456", "tm1640": "0123456789AbCdEF",
    "ht16k33-14seg": "WIND", "ht16k33-7seg": "9:05", "tm1637-chain": "12:3418:05",
    "tm1638": "LEd 3.142", "tm1638-qyf": "1234.5678", "tm1650": "21.5C",
    "grove-alnum2": "4.2", "grove-alnum4": "20:48", "ht16k33-16x8": "Hi!",
    "ht16k33-7seg-large": "7:45", "ht16k33-8x8": "♥", "micro-dot-phat": "21.5°C",
    "qwiic-alnum": "12:3.4", "sunfounder-kit": "1234",
}


def draw_board(name: str, text: str, file: str) -> None:
    progress(file)
    display = Display.boot(name)
    with display.machine:
        display["scroll_step_ms"] = 300
        if "indicator-1" in display.board.lamps:
            display.machine.write(f"{display.path}::indicator-1/brightness", 1)
        film = show(display, text.encode(), file.endswith(".gif"))
    picture.save(PICTURES / file, display.board, film)


def draw_font() -> None:
    characters = "".join(map(chr, range(32, 127))) + "°"
    display = Display.boot("matrix-sign")
    with display.machine:
        strips = [picture.render(display.board, show(
            display, characters[i:i + 7].encode(), False)[0][0])
            for i in range(0, len(characters), 7)]
    width, height = (side - 3 * picture.MARGIN // 2 for side in strips[0].size)
    sheet = Image.new("RGB", (2 * width, 7 * height))
    for i, strip in enumerate(strips):
        edge = 3 * picture.MARGIN // 4
        sheet.paste(strip.crop((edge, edge, edge + width, edge + height)),
                    (i % 2 * width, i // 2 * height))
    picture.compact(sheet).save(PICTURES / "dot-font.png", optimize=True)


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for name, text in TEXTS.items():
        draw_board(name, text, f"{name}.png")
    draw_board("kad08", "SEGDISP: 23.5°C", "demo.gif")
    draw_font()
