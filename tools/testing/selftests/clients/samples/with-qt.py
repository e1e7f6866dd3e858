# SPDX-License-Identifier: GPL-2.0-only
"""Shows a picture until it is killed."""

import sys

from PyQt5.QtGui import QPixmap
from PyQt5.QtWidgets import QApplication, QLabel

application = QApplication(sys.argv)
label = QLabel()
label.setPixmap(QPixmap(sys.argv[1]))
label.showFullScreen()
application.exec()
