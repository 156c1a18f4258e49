# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_SEGDISP_KUNIT_TEST)	+= segdisp-test.o
segdisp-test-y				:= canvas-test.o cell-test.o \
					   encoder-test.o font-test.o \
					   hex-test.o i2c-chain-test.o \
					   layout-test.o scroll-test.o \
					   text-test.o wiring-test.o
