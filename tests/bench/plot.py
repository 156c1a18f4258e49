# SPDX-License-Identifier: GPL-2.0-only
"""The jitter plot: how late each contender's steps are."""

from pathlib import Path

from PIL import Image, ImageDraw

LEFT, TOP, WIDTH, ROW = 150, 24, 560, 46
COLOURS = ("#c2410c", "#1d4ed8")


def as_text(series: dict[str, list[int]]) -> str:
    """A histogram for each, in which a taller bar is ten times as many steps."""
    top = max(max(values) for values in series.values()) + 1
    lines = [f"Lateness under load, 0 to {top / 1000:.1f} us:"]
    for name, values in series.items():
        counts = [0] * 56
        for value in values:
            counts[value * len(counts) // top] += 1
        bars = "".join(" ▂▄▆█"[len(str(count)) if count else 0] for count in counts)
        lines.append(f"  {name:18} |{bars}|")
    return "\n".join(lines)


def save(path: Path, series: dict[str, list[int]]) -> None:
    """One dot a step."""
    top = max(max(values) for values in series.values()) // 1000 + 1
    bottom = TOP + ROW * len(series)
    image = Image.new("RGB", (LEFT + WIDTH + 30, bottom + 44), "white")
    draw = ImageDraw.Draw(image)
    for micros in range(0, top + 1, top // 10 + 1):
        x = LEFT + WIDTH * micros // top
        draw.line((x, TOP - 6, x, bottom), "#dddddd")
        draw.text((x - 3, bottom + 6), str(micros), "black")
    draw.text((LEFT, bottom + 24),
              "Lateness of each step beside four CPU hogs, in microseconds (emulated)",
              "black")
    for row, (name, values) in enumerate(series.items()):
        y = TOP + ROW * row
        draw.text((12, y + ROW // 2 - 10), name, "black")
        for i, value in enumerate(values):
            x = LEFT + WIDTH * value // (1000 * top)
            dot = y + i * 7 % (ROW - 14)
            draw.rectangle((x - 1, dot, x + 1, dot + 2), COLOURS[row % 2])
    image.save(path, optimize=True)
