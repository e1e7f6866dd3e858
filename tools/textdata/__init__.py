# SPDX-License-Identifier: GPL-2.0-only
"""Generates the text driver's character tables from the Unicode Character Database."""
