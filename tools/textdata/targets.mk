# SPDX-License-Identifier: GPL-2.0-only

.PHONY: unicode-tables
unicode-tables:
	@tools/vm/run tool textdata.tables
