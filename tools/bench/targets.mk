# SPDX-License-Identifier: GPL-2.0-only

.PHONY: bench
bench: setup
	@tools/vm/run tool bench.run $(if $(UPDATE),update)
