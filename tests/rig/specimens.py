# SPDX-License-Identifier: GPL-2.0-only
"""Redraws the manual's pictures of the fonts, from the pins of a running kernel."""

from PIL import Image

from . import picture
from .display import Display
from .host import ROOT, progress
from .models import max7219
from .overlay import Overlay
from .qemu import Setup
from .shapes import view_of

ASCII = "".join(chr(code) for code in range(33, 127) if chr(code) not in ".,") + "°"
BARS, ARROWS = "   █ ▌ ▐ ▁ ▔    ", "← ↑ → ↓"
SENTENCES = ("20:48  -3.5°C  9€ → 12 µm", "The quick brown fox jumps",
             "Größe, año, déjà, Łódź", "Всем привет! Київ", "Καλημέρα κόσμε  ▁▃▅█")


def eights(text: str) -> list[str]:
    return [text[i:i + 8] for i in range(0, len(text), 8)]


def draw(display: Display, lines: list[str], across: int, file: str) -> None:
    progress(file)
    board = display.board
    with display.machine:
        strips = [picture.render(board, view_of(board, display.show(line)))
                  for line in lines]
    edge = picture.MARGIN // 2
    width, height = (side - 2 * edge for side in strips[0].size)
    sheet = Image.new("RGB", (across * width, -(-len(strips) // across) * height),
                      picture.PANEL)
    for i, strip in enumerate(strips):
        sheet.paste(strip.crop((edge, edge, edge + width, edge + height)),
                    (i % across * width, i // across * height))
    picture.compact(sheet.reduce(2)).save(ROOT / "Documentation/pictures" / file,
                                          optimize=True)


if __name__ == "__main__":
    draw(Display.boot("max7219"), eights(ASCII + BARS), 3, "font-7.png")
    draw(Display.boot("kad08"), eights(ASCII + BARS + ARROWS), 3, "font-14.png")
    draw(Display.boot("max7219-fc16", Setup([Overlay("max7219-fc16", modules=16)]),
                      max7219.Fc16(16)), list(SENTENCES), 1, "typography.png")
