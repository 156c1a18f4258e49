# SPDX-License-Identifier: GPL-2.0-only
"""The board that each shipped overlay is for."""

from typing import Callable

from . import (backpacks, hc595, ht16k33, is31fl3730, kits, klais, m5450, max7219,
               parallel, tm16xx, tm1628, tm1650)
from .answering import Answering
from .board import Board

# Each is told whether the board sits on SPI.
BOARDS: dict[str, Callable[[bool], Board]] = {
    "alnum4": hc595.Alnum4,
    "bare4": lambda spi: parallel.Bare(),
    "coded-sign": lambda spi: parallel.CodedSign(),
    "coded-sign-4017": lambda spi: parallel.CountedSign(),
    "crowpi": lambda spi: ht16k33.SevenSegments(),
    "freenove-kit": lambda spi: kits.FourDigits(on_while_high=False),
    "grove-alnum2": lambda spi: backpacks.GroveDual(),
    "grove-alnum4": lambda spi: backpacks.GroveQuad(),
    "hc595-4": lambda spi: hc595.HobbyModule(4, spi),
    "hc595-8": lambda spi: hc595.HobbyModule(8, spi),
    "ht16k33-14seg": lambda spi: ht16k33.FourteenSegments(),
    "ht16k33-16x8": lambda spi: backpacks.matrix_16x8(),
    "ht16k33-7seg": lambda spi: ht16k33.SevenSegments(),
    "ht16k33-7seg-large": lambda spi: backpacks.LargeDigits(),
    "ht16k33-8x8": lambda spi: backpacks.matrix_8x8(),
    "kad08": m5450.Kad,
    "klais16": lambda spi: klais.Chain(),
    "klais16-tm1640": lambda spi: tm16xx.KlaisPanel(),
    "knd08": m5450.Knd,
    "knd44": m5450.Knd,
    "m5450": m5450.Direct,
    "matrix-sign": hc595.MatrixSign,
    "max7219": lambda spi: max7219.Digits(1, spi),
    "max7219-fc16": lambda spi: max7219.Fc16(4, spi),
    "micro-dot-phat": lambda spi: is31fl3730.micro_dot_phat(),
    "oho-dy1": lambda spi: hc595.OhoDy1(1, spi),
    "oho-dy1-x5": lambda spi: hc595.OhoDy1(5, spi),
    "qwiic-alnum": lambda spi: backpacks.Qwiic(),
    "rainbow-hat": lambda spi: ht16k33.FourteenSegments(),
    "sunfounder-kit": lambda spi: kits.FourDigits(on_while_high=True),
    "tm1637": lambda spi: tm16xx.Tm1637(colon=True),
    "tm1637-6": lambda spi: tm16xx.Tm1637((2, 1, 0, 5, 4, 3)),
    "tm1637-chain": lambda spi: tm16xx.Tm1637Chain(),
    "tm1637-points": lambda spi: tm16xx.Tm1637(),
    "tm1638": lambda spi: tm1628.LedAndKey(),
    "tm1638-qyf": lambda spi: tm1628.Qyf(),
    "tm1640": lambda spi: tm16xx.Tm1640(),
    "tm1650": lambda spi: tm1650.Tm1650(),
    "zeroseg": lambda spi: max7219.Digits(1, spi=True),
}


def board_for(overlay: str) -> Board:
    return BOARDS[overlay.removesuffix("-spi")](overlay.endswith("-spi"))


def rig_arguments(board: Board) -> list[str]:
    """What the guest must know of a board that answers back."""
    parameters = board.responder() if isinstance(board, Answering) else {}
    return [f"segdisp_test_rig.{name}={value}" for name, value in parameters.items()]
