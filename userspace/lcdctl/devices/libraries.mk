# SPDX-License-Identifier: GPL-2.0-only

pkg_libraries += libdrm
plain_libraries += -lunistring
debian_packages += libdrm-dev libunistring-dev
