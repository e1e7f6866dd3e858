# SPDX-License-Identifier: GPL-2.0-only
"""The rig finds a whole kernel, also while Debian has yet to sign its last upload."""

import unittest

from rig.base import RigError
from rig.uploads import current_release, image_packages


class Listing:
    """An archive of these packages, whose metapackage names one release."""
    suite = "bookworm"

    def __init__(self, *packages, named=""):
        self.packages, self.named = packages, named

    def names(self, prefix):
        return {name for name in self.packages if name.startswith(prefix)}

    def depends(self, package, pattern):
        return [f"linux-headers-{self.named}"]


def chosen(named, *releases):
    headers = [f"linux-headers-{name}" for name in ("arm64", "6.12-arm64", *releases)]
    return current_release(Listing(*headers, named=named), "linux-headers-arm64")


class Headers(unittest.TestCase):
    def test_the_named_release_is_taken_while_it_is_there(self):
        self.assertEqual(chosen("6.1.0-50-arm64", "6.1.0-50-arm64", "6.1.0-59-arm64"),
                         "6.1.0-50-arm64")

    def test_a_dropped_release_gives_way_to_the_next_of_its_flavour(self):
        offered = ("6.1.0-47-arm64", "6.1.0-59-arm64", "6.12.100+deb12-common",
                   "6.12.100+deb12-rt-arm64", "6.12.101+deb12-arm64-16k", "6.12.102+deb12-arm64",
                   "7.3.4+deb12-arm64")
        for named, successor in (("6.1.0-50-arm64", "6.1.0-59-arm64"),
                                 ("6.12.99+deb12-arm64", "6.12.102+deb12-arm64"),
                                 ("6.12.99+deb12-arm64-16k", "6.12.101+deb12-arm64-16k")):
            self.assertEqual(chosen(named, *offered), successor)

    def test_an_older_release_is_no_stand_in(self):
        with self.assertRaisesRegex(RigError, r"6\.12\.121\+deb12-arm64.*no headers"):
            chosen("6.12.121+deb12-arm64", "6.1.0-59-arm64")


class Images(unittest.TestCase):
    def test_the_signed_image_comes_first(self):
        archive = Listing("linux-image-R", "linux-image-R-unsigned")
        self.assertEqual(image_packages(archive, "R"), ["linux-image-R"])

    def test_the_unsigned_image_serves_until_then(self):
        archive = Listing("linux-image-Q", "linux-image-R-unsigned")
        self.assertEqual(image_packages(archive, "R"), ["linux-image-R-unsigned"])

    def test_a_split_kernel_comes_with_its_modules(self):
        parts = ["linux-base-R", "linux-modules-R"]
        unsigned = ["linux-binary-unsigned-R", *parts]
        self.assertEqual(image_packages(Listing(*unsigned), "R"), unsigned)
        self.assertEqual(image_packages(Listing("linux-image-R", "linux-binary-R", *unsigned), "R"),
                         ["linux-binary-R", *parts])

    def test_a_missing_image_is_named(self):
        with self.assertRaisesRegex(RigError, "no image of Linux R"):
            image_packages(Listing("linux-image-Q"), "R")
