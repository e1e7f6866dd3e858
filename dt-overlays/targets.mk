# SPDX-License-Identifier: GPL-2.0-only

OVERLAYS := $(patsubst dt-overlays/%.dtso,build/overlays/%.dtbo,$(wildcard dt-overlays/*/*.dtso))

.PHONY: overlays
overlays: $(OVERLAYS)

build/overlays/%.dtbo: dt-overlays/%.dtso $(wildcard dt-overlays/*/*.dts[io]) dt-overlays/compile
	@echo "  DTC     $@"
	@mkdir -p $(@D)
	@trap 'rm -f $@.$$$$' EXIT; dt-overlays/compile $< >$@.$$$$ && mv $@.$$$$ $@
