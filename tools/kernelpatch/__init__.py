# SPDX-License-Identifier: GPL-2.0-only
"""Makes a patch for a kernel's source tree. It needs Python alone, on any host."""
