# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_SEGDISP)			+= segdisp.o
segdisp-y				:= bus/clock.o bus/line.o bus/shift.o
segdisp-y				+= display/core.o display/display.o \
					   display/geometry.o display/leds.o \
					   display/matrix.o display/render.o \
					   display/sysfs.o
segdisp-$(CONFIG_SEGDISP_KEYS)		+= display/keys.o
segdisp-$(CONFIG_SEGDISP_LINEDISP)	+= display/linedisp.o
segdisp-y				+= refresh/chip.o refresh/keyscan.o \
					   refresh/mailbox.o refresh/multiplex.o \
					   refresh/refresh.o refresh/runner.o \
					   refresh/upload.o
segdisp-y				+= board/board.o board/claim.o \
					   board/grid-reader.o board/lamp-reader.o \
					   board/origin-reader.o board/property.o \
					   board/reader.o board/wiring.o \
					   board/wiring-reader.o
segdisp-y				+= layout/canvas.o layout/cells.o \
					   layout/numbers.o layout/playback.o \
					   layout/scroll.o layout/typeset.o
segdisp-y				+= fonts/builtin-font.o fonts/cell-glyphs.o \
					   fonts/dot-font.o fonts/dot-glyphs.o \
					   fonts/font.o fonts/shape.o
segdisp-y				+= characters/compose.o characters/decode.o \
					   characters/escape.o characters/hex.o \
					   characters/likeness.o characters/romanize.o \
					   characters/spell.o

obj-$(CONFIG_SEGDISP_HC595)		+= segdisp-hc595.o
segdisp-hc595-y				:= chips/hc595.o
obj-$(CONFIG_SEGDISP_HT16K33)		+= segdisp-ht16k33.o
segdisp-ht16k33-y			:= chips/ht16k33.o
obj-$(CONFIG_SEGDISP_IS31FL3730)	+= segdisp-is31fl3730.o
segdisp-is31fl3730-y			:= chips/is31fl3730.o
obj-$(CONFIG_SEGDISP_KLAIS)		+= segdisp-klais.o
segdisp-klais-y				:= chips/klais.o
obj-$(CONFIG_SEGDISP_M5450)		+= segdisp-m5450.o
segdisp-m5450-y				:= chips/m5450.o
obj-$(CONFIG_SEGDISP_MAX7219)		+= segdisp-max7219.o
segdisp-max7219-y			:= chips/max7219.o
obj-$(CONFIG_SEGDISP_PARALLEL)		+= segdisp-parallel.o
segdisp-parallel-y			:= chips/parallel.o
obj-$(CONFIG_SEGDISP_TM1628)		+= segdisp-tm1628.o
segdisp-tm1628-y			:= chips/tm1628.o bus/three-wire.o
obj-$(CONFIG_SEGDISP_TM1650)		+= segdisp-tm1650.o
segdisp-tm1650-y			:= chips/tm1650.o
obj-$(CONFIG_SEGDISP_TM16XX)		+= segdisp-tm16xx.o
segdisp-tm16xx-y			:= chips/tm1637.o bus/two-wire.o

obj-$(CONFIG_SEGDISP_LOADER)		+= segdisp-loader.o
segdisp-loader-y			:= loader/flat.o loader/i2c.o loader/main.o
segdisp-loader-$(CONFIG_OF_FLATTREE)	+= loader/spi.o loader/tree.o

obj-$(CONFIG_SEGDISP_KUNIT_TEST)	+= tests/

include $(src)/Makefile.compat
