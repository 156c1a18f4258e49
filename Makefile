# SPDX-License-Identifier: GPL-2.0-only

ifdef KBUILD_EXTMOD

# Read by kbuild. Out of tree there is no Kconfig: everything that this kernel
# can run becomes a module.
export CONFIG_SEGDISP := m
export CONFIG_SEGDISP_HC595 := m
export CONFIG_SEGDISP_HT16K33 := $(if $(CONFIG_I2C),m)
export CONFIG_SEGDISP_IS31FL3730 := $(if $(CONFIG_I2C),m)
export CONFIG_SEGDISP_KLAIS := $(if $(CONFIG_SERIAL_DEV_BUS),m)
export CONFIG_SEGDISP_LOADER := m
export CONFIG_SEGDISP_M5450 := m
export CONFIG_SEGDISP_MAX7219 := m
export CONFIG_SEGDISP_PARALLEL := m
export CONFIG_SEGDISP_TM1628 := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_SEGDISP_TM1650 := $(if $(CONFIG_I2C),m)
export CONFIG_SEGDISP_TM16XX := m
export CONFIG_SEGDISP_KUNIT_TEST := $(if $(CONFIG_KUNIT),$(SEGDISP_KUNIT))

ifneq ($(CONFIG_INPUT),)
export CONFIG_SEGDISP_KEYS := y
subdir-ccflags-y += -DCONFIG_SEGDISP_KEYS=1
endif

# scripts/build/get-line-display puts these in place.
ifneq ($(wildcard $(src)/drivers/auxdisplay/line-display.h),)
export CONFIG_SEGDISP_LINEDISP := y
subdir-ccflags-y += -DCONFIG_SEGDISP_LINEDISP=1
endif
ifneq ($(wildcard $(src)/drivers/auxdisplay/line-display.c),)
obj-m += drivers/auxdisplay/line-display.o
endif

obj-m += drivers/auxdisplay/segdisp/

else

# TEXT reaches the demo as typed: neither make nor the shell expands it.
unexport TEXT
ifdef TEXT
export SEGDISP_TEXT := $(value TEXT)
endif

KVER	?= $(shell uname -r)
KDIR	?= /lib/modules/$(KVER)/build
DTC	?= dtc
BOARD	?= kad08

# A parameter may be called "label", and a display replaces spidev at its address.
DTC_FLAGS := -@ -Wno-label_is_string -Wno-unique_unit_address

# Type information is optional, and needs pahole.
NO_BTF	:= $(if $(shell command -v pahole),,CONFIG_DEBUG_INFO_BTF_MODULES=)
DTBOS	:= $(patsubst %.dtso,%.dtbo,$(wildcard dts/*.dtso))
PYTHON	:= PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$(CURDIR)/tests /usr/bin/python3
PYTEST	:= $(PYTHON) -m pytest -q -n auto --maxprocesses 8 --dist loadgroup

.PHONY: all modules dtbs command static install uninstall deb demo test test-extended \
	test-all quick soak coverage lint bench pictures clean help

# For another computer, the command is "make static".
all: modules $(if $(CROSS_COMPILE),,command)

modules:
	@scripts/build/check-headers '$(KDIR)' '$(KVER)'
	@scripts/build/get-line-display '$(KDIR)' drivers/auxdisplay '$(KSRC)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' $(NO_BTF) modules

dtbs: $(DTBOS)

dts/%.dtbo: dts/%.dtso $(wildcard dts/include/*.dtsi)
	$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $<

command:
	@scripts/build/need command
	$(MAKE) -C tools/segdisp

# Relative to tools/segdisp, so that the checkout's path may have blanks.
STATIC_DIR := ../../build/static-$(notdir $(CROSS_COMPILE))gcc
ifneq ($(CROSS_COMPILE),)
SYSROOT	?= $(STATIC_DIR)/sysroot
endif

static:
	@scripts/build/need static '$(CROSS_COMPILE)'
	@$(if $(SYSROOT),cd tools/segdisp && ../../scripts/build/sysroot '$(CROSS_COMPILE)gcc' '$(SYSROOT)')
	$(MAKE) -C tools/segdisp O=$(STATIC_DIR) STATIC=1 SYSROOT='$(SYSROOT)'
	install tools/segdisp/$(STATIC_DIR)/segdisp build/segdisp

install uninstall:
	@KVER='$(KVER)' KDIR='$(KDIR)' scripts/build/install $@

deb:
	@scripts/build/need deb
	scripts/build/deb

demo:
	@scripts/build/need demo
	@$(PYTHON) -m rig.demo '$(BOARD)' $(if $(PICTURE),--picture '$(PICTURE)') \
		$(if $(VCD),--vcd '$(VCD)')

test:
	@scripts/build/need test
	@$(PYTHON) -m rig.prepare 6.12
	@$(PYTEST) -m 'not extended' $(or $(TESTS),tests)

test-extended test-all:
	@scripts/build/need extended
	@$(PYTHON) -m rig.prepare debug newest 6.12 6.1 6.12-rt
	@$(PYTEST) $(if $(filter test-extended,$@),-m extended) $(or $(TESTS),tests)

quick:
	@scripts/build/need test
	@$(PYTHON) -m rig.prepare 6.12
	@$(PYTEST) -m quick tests

soak:
	@scripts/build/need extended
	@SEGDISP_SOAK=1 $(PYTEST) tests/test_stress.py tests/test_keys_stress.py \
		tests/test_fuzz.py tests/test_command_fuzz.py \
		tests/test_add.py::test_removal_frees_everything

coverage:
	@scripts/build/need extended
	@$(PYTHON) -m rig.coverage

lint:
	@scripts/build/need lint
	@$(PYTHON) -m rig.lint

bench:
	@scripts/build/need test
	@$(PYTHON) -m bench $(PARTS)

pictures:
	@scripts/build/need demo
	@$(PYTHON) -m rig.gallery
	@$(PYTHON) -m rig.specimens

clean:
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o \
		-name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o \
		-name modules.order -o -name Module.symvers -o \
		-name 'line-display.[ch]' -o -name .line-display-from \) \
		-exec rm -f {} +
	rm -rf build $(DTBOS)

help:
	@echo 'all        modules and command (default)'
	@echo 'modules    the drivers; KDIR= ARCH= CROSS_COMPILE= KSRC='
	@echo 'command    the segdisp command, which scripts/segdisp runs'
	@echo 'static     the command as build/segdisp, which needs no other file; CROSS_COMPILE='
	@echo 'dtbs       the overlays, as dts/*.dtbo'
	@echo 'install    modules (by DKMS if present), overlays, command, udev rule'
	@echo 'uninstall  undo that'
	@echo 'deb        a DKMS package, in build/'
	@echo 'demo       a display in QEMU; BOARD= TEXT= PICTURE=x.png|x.gif VCD=x.vcd'
	@echo 'test       every board, file and command, in QEMU; TESTS= takes pytest arguments'
	@echo 'test-all   that, and test-extended: other kernels, sanitizers, packages, computers'
	@echo 'quick      KUnit, and one board for each driver'
	@echo 'soak       the stress tests at full length'
	@echo 'coverage   the lines of drivers/ that the tests run'
	@echo 'lint       layers, checkpatch, W=1, sparse, dt-schema, shellcheck, flake8, mypy'
	@echo 'bench      CPU and jitter, against user space; PARTS= picks tables'
	@echo 'pictures   redraw Documentation/pictures/'
	@echo 'clean      remove build output'

endif
