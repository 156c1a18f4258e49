# SPDX-License-Identifier: GPL-2.0-only
#
# Builds $(O)/segdisp. STATIC=1 links everything in. SYSROOT is a directory
# with another architecture's -dev packages, for CROSS_COMPILE.

O	?= ../../build/command
CFLAGS	?= -O2

ifneq ($(CROSS_COMPILE),)
CC	:= $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= pkg-config

ifneq ($(SYSROOT),)
TRIPLET	:= $(shell $(CC) -dumpmachine)
LIBDIR	:= $(SYSROOT)/usr/lib/$(TRIPLET)
TARGET	:= --sysroot=$(SYSROOT) -B$(LIBDIR) -L$(LIBDIR) \
	-isystem $(SYSROOT)/usr/include/$(TRIPLET) -isystem $(SYSROOT)/usr/include
PKG_CONFIG := PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) \
	PKG_CONFIG_LIBDIR=$(LIBDIR)/pkgconfig $(PKG_CONFIG)
endif

VERSION	:= $(shell sed '1!d; s/.*(\(.*\)).*/\1/' ../../debian/changelog)
SOURCES	:= $(wildcard *.c */*.c)
OBJECTS	:= $(SOURCES:%.c=$(O)/%.o)

DIALECT	:= -std=gnu11 -funsigned-char -I. -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-D_TIME_BITS=64 -DVERSION='"$(VERSION)"' $(if $(STATIC),-DSTATIC) \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I freetype2 fribidi))
WARNINGS := -Wall -Wextra -Werror -Wmissing-prototypes -Wshadow -Wno-unused-parameter

# Otherwise FreeType, FriBidi and zlib are loaded only when a font or a text needs them.
LIBS	:= -lfdt \
	$(if $(STATIC),-static -s $(shell $(PKG_CONFIG) --static --libs freetype2 fribidi zlib),-ldl)

.DEFAULT_GOAL := $(O)/segdisp
include setup/Makefile.inc

# The file appears whole, as the launcher may be running it.
$(O)/segdisp: $(OBJECTS)
	$(CC) $(TARGET) $(CFLAGS) $(LDFLAGS) -o $@.new $^ $(LIBS)
	mv -f $@.new $@

$(O)/%.o: %.c Makefile ../../debian/changelog
	@mkdir -p $(@D)
	$(CC) $(TARGET) $(DIALECT) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

.PHONY: sparse
sparse:
	@sparse -Wsparse-error -Wno-transparent-union -D__STDC_NO_VLA__ \
		-multiarch-dir $(shell $(CC) -dumpmachine) $(DIALECT) $(SOURCES)

-include $(OBJECTS:.o=.d)
