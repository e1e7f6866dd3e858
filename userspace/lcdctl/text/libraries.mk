# SPDX-License-Identifier: GPL-2.0-only

pkg_libraries += freetype2
plain_libraries += -lunistring
plain_headers += uninorm.h
debian_packages += libfreetype-dev libunistring-dev fonts-terminus-otb
