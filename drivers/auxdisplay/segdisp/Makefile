# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_SEGDISP)			+= segdisp.o
segdisp-y				:= board.o board-wiring.o cell.o core.o \
					   display.o font.o font-dots.o hex.o \
					   layout.o leds.o likeness.o line.o \
					   pacer.o property.o refresh.o render.o \
					   scan.o scroll.o shift.o sysfs.o \
					   sysfs-geometry.o text.o ticker.o wiring.o
segdisp-$(CONFIG_SEGDISP_LINEDISP)	+= linedisp.o

obj-$(CONFIG_SEGDISP_HC595)		+= segdisp-hc595.o
segdisp-hc595-y				:= hc595.o
obj-$(CONFIG_SEGDISP_KLAIS)		+= segdisp-klais.o
segdisp-klais-y				:= klais.o
obj-$(CONFIG_SEGDISP_M5450)		+= segdisp-m5450.o
segdisp-m5450-y				:= m5450.o
obj-$(CONFIG_SEGDISP_MAX7219)		+= segdisp-max7219.o
segdisp-max7219-y			:= max7219.o
obj-$(CONFIG_SEGDISP_PARALLEL)		+= segdisp-parallel.o
segdisp-parallel-y			:= parallel.o
obj-$(CONFIG_SEGDISP_TM16XX)		+= segdisp-tm16xx.o
segdisp-tm16xx-y			:= tm16xx.o

obj-$(CONFIG_SEGDISP_KUNIT_TEST)	+= tests/

CFLAGS_linedisp.o			+= -I$(src)/..

# For compat.h: $(call segdisp-probe,NAME,header,statement that needs it)
segdisp-probe = $(call try-run,echo 'void f(void); void f(void) { $(3); }' | \
	$(CC) $(NOSTDINC_FLAGS) $(LINUXINCLUDE) $(KBUILD_CPPFLAGS) \
	$(KBUILD_CFLAGS) -DKBUILD_MODNAME='"probe"' -include linux/types.h -include $(2) \
	-fsyntax-only -x c -,-DSEGDISP_HAVE_$(1))

segdisp-features := \
	$(call segdisp-probe,HEX_H,linux/hex.h,) \
	$(call segdisp-probe,KUNIT_VISIBILITY_H,kunit/visibility.h,) \
	$(call segdisp-probe,HRTIMER_SETUP,linux/hrtimer.h,(void)hrtimer_setup) \
	$(call segdisp-probe,GPIOD_SET_RESULT,linux/gpio/consumer.h,int (*set)(struct gpio_desc *$(comma) int) = gpiod_set_value; (void)set)
subdir-ccflags-y += $(segdisp-features)
