# SPDX-License-Identifier: GPL-2.0-only

.PHONY: kernel-patch
kernel-patch:
	@PYTHONPATH=tools python3 -m kernelpatch '$(KDIR)' build
