# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_SEGDISP_LOADER)		+= segdisp-loader.o
segdisp-loader-y			:= flat.o i2c.o main.o
segdisp-loader-$(CONFIG_OF_FLATTREE)	+= spi.o tree.o
