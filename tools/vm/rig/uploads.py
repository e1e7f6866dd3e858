# SPDX-License-Identifier: GPL-2.0-only
"""Which of Debian's packages make up a kernel today.

Debian signs a kernel some time after it uploads it. In between, the metapackage names the old
upload, whose headers may be gone, and the new one has only an unsigned image.
"""

import re

from .archive import Archive
from .base import RigError

# As in 6.1.0-50-arm64 and 6.12.122+deb12-arm64-16k.
RELEASE = re.compile(r"(?P<version>\d[\d.]*(?:-\d+|\+[^-]+))-(?P<flavour>.+)")


def _numbers(release: re.Match[str]) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release["version"])]


def current_release(archive: Archive, metapackage: str) -> str:
    """Return the release that a headers metapackage names, or the one that took its place."""
    prefix = "linux-headers-"
    named = archive.depends(metapackage, f"{prefix}.*")[0].removeprefix(prefix)
    offered = [name.removeprefix(prefix) for name in archive.names(prefix)]
    if named in offered:
        return named
    old = RELEASE.fullmatch(named)
    later = [new for new in map(RELEASE.fullmatch, offered)
             if old and new and new["flavour"] == old["flavour"] and _numbers(new) > _numbers(old)]
    if not later:
        raise RigError(f"{metapackage} names {named}, but {archive.suite} has no headers of that "
                       "kernel or of a later one")
    return min(later, key=_numbers)[0]


def image_packages(archive: Archive, release: str) -> list[str]:
    """Return the packages that hold a release's image and modules."""
    offered = archive.names("linux-")
    # From 6.19 on, linux-image-* is empty, and the modules have a package of their own.
    images = [name for name in (f"linux-binary-{release}", f"linux-binary-unsigned-{release}",
                                f"linux-image-{release}", f"linux-image-{release}-unsigned")
              if name in offered]
    if not images:
        raise RigError(f"{archive.suite} has no image of Linux {release}")
    return [images[0], *sorted(offered & {f"linux-base-{release}", f"linux-modules-{release}"})]
