# SPDX-License-Identifier: GPL-2.0-only

pkg_libraries += freetype2 fribidi
plain_libraries += -lunistring
plain_headers += uninorm.h
debian_packages += libfreetype-dev libfribidi-dev libunistring-dev fonts-terminus-otb
