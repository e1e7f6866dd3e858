# SPDX-License-Identifier: GPL-2.0-only

pkg_libraries += libpng zlib libjpeg libexif libwebp libwebpdemux
plain_libraries += -lgif -lnetpbm
plain_headers += gif_lib.h netpbm/pam.h
debian_packages += libpng-dev libjpeg-dev libgif-dev libexif-dev libnetpbm-dev libwebp-dev
