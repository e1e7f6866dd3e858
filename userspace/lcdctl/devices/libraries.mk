# SPDX-License-Identifier: GPL-2.0-only

pkg_libraries += libdrm
debian_packages += libdrm-dev
