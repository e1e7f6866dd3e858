# SPDX-License-Identifier: GPL-2.0-only
"""Shows each picture in turn. After the first, luma writes only the parts that differ."""

import sys

from luma.core.device import linux_framebuffer
from PIL import Image

device = linux_framebuffer("/dev/fb0")
device.persist = True
for name in sys.argv[1:]:
    device.display(Image.open(name))
