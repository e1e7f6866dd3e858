# SPDX-License-Identifier: GPL-2.0-only

.PHONY: lcdctl-text-samples
install: lcdctl-text-samples

lcdctl-text-samples: $(O)/lcdctl/text-samples.done
	mkdir -p $(DESTDIR)/tests/lcdctl
	cp -r $(O)/lcdctl/text-samples $(DESTDIR)/tests/lcdctl

$(O)/lcdctl/text-samples.done: lcdctl/text-samples.py
	/usr/bin/python3 $< $(@D)/text-samples
	touch $@
