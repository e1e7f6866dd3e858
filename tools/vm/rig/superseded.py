# SPDX-License-Identifier: GPL-2.0-only
"""Kernels that backports has moved on from, such as the 6.18 of Raspberry Pi OS.

Debian keeps their signed images, and with them their source, but drops their headers. So the
headers are made again, from upstream's tarball and the image's own configuration.
"""

import re
import shutil
from pathlib import Path

from . import toolchain
from .archive import Archive
from .base import JOBS, RigError, cached, run

RELEASE = "trixie"
SUITE = f"{RELEASE}-backports"
# Without pahole, Kconfig drops BTF, and struct module no longer has the image's layout.
BUILD_TOOLS = ("bc", "bison", "flex", "gcc", "libc6-dev", "libelf-dev", "libssl-dev", "pahole",
               "pkgconf", "python3-minimal", "zlib1g-dev")


def _newest_image(archive: Archive, series: str) -> str:
    pattern = re.compile(rf"linux-image-[\d.]+\.(\d+)\+deb\d+-{archive.architecture}")
    matches = map(pattern.fullmatch, archive.names(f"linux-image-{series}."))
    images = {int(match[1]): match[0] for match in matches if match}
    if not images:
        raise RigError(f"{SUITE} no longer has an image of Linux {series}")
    return images[max(images)]


def _unpack_source(archive: Archive, image: str, tree: Path) -> None:
    built_from = re.findall(r"^Built-Using: linux \(= (\S+)\)",
                            archive.query("apt-cache", "show", image), re.MULTILINE)[0]
    tree.mkdir()
    Archive(SUITE, archive.architecture, "deb-src").query(
        "apt-get", "source", "--tar-only", "--only-source", f"linux={built_from}", cwd=tree)
    tarball = next(tree.glob("*.orig.tar.xz"))
    run("tar", "-x", "-I", "xz -T0", "-f", tarball, "--no-same-owner", "--strip-components=1",
        cwd=tree)
    tarball.unlink()


def _list_exports(root: Path, release: str) -> str:
    """Return a Module.symvers, from which modpost learns which helpers a module needs."""
    run("/sbin/depmod", "-b", root, release)
    symbols = (root / "lib/modules" / release / "modules.symbols").read_text()
    return "".join(f"0x00000000\t{symbol}\t{module}\tEXPORT_SYMBOL\t\n"
                   for symbol, module in re.findall(r"symbol:(\S+) (\S+)", symbols))


def unpack(series: str, architecture: str, triplet: str) -> Path:
    """Return a root with the series' last image and modules, and a kbuild tree in `headers`."""
    def fill(root: Path) -> None:
        archive = Archive(SUITE, architecture)
        image = _newest_image(archive, series)
        release = image.removeprefix("linux-image-")
        tools = toolchain.prefix(RELEASE, triplet, *BUILD_TOOLS)
        tree = root / "headers"

        toolchain.merged_usr(root)
        archive.unpack([image], root)
        _unpack_source(archive, image, tree)
        shutil.copy(root / f"boot/config-{release}", tree / ".config")
        run(*tools, "make", "-C", tree, f"-j{JOBS}", f"ARCH={architecture}",
            f"CROSS_COMPILE={triplet}-", f"KERNELRELEASE={release}", "olddefconfig",
            "modules_prepare")
        (tree / "Module.symvers").write_text(_list_exports(root, release))

    return cached(f"linux-{architecture}", series,
                  f"Fetching Linux {series} from {SUITE}, and making its headers", fill)
