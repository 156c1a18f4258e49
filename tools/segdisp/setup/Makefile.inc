# SPDX-License-Identifier: GPL-2.0-only
# The shipped overlays and their help are built into the command.

BOARDS	:= $(sort $(wildcard ../../dts/*.dtso))

$(O)/boards.pack: $(BOARDS) $(wildcard ../../dts/include/*.dtsi) \
		../../scripts/build/pack-boards ../../scripts/build/overlay-help
	@mkdir -p $(@D)
	@../../scripts/build/pack-boards $@ $(BOARDS)

$(O)/setup/board.o: $(O)/boards.pack
$(O)/setup/board.o: DIALECT += -Wa,-I$(O)
