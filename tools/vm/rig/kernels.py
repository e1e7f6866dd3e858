# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that a guest can boot."""

import re
import shutil
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable, Optional

from . import host, superseded, toolchain, uploads
from .archive import Archive, host_architecture
from .base import JOBS, RigError, Word, cached, run
from .source import debug_build, linux_source


@dataclass(frozen=True)
class Machine:
    debian: str
    kbuild: str
    triplet: str
    qemu: tuple[str, ...]
    # The Debian release of its programs and compilers, if that is not the host's.
    release: str = ""

    @property
    def suite(self) -> str:
        return self.release or host.suite()

    @property
    def toolchain(self) -> tuple[str, ...]:
        """Return the words that give a command this release's compilers."""
        return toolchain.prefix(self.suite, self.triplet)


ARM64 = Machine("arm64", "arm64", "aarch64-linux-gnu",
                ("qemu-system-aarch64", "-cpu", "cortex-a53"))
# The core of a Raspberry Pi 5. The A53 has no 16K pages.
ARM64_16K = replace(ARM64, qemu=("qemu-system-aarch64", "-cpu", "cortex-a76"))
ARMHF = Machine("armhf", "arm", "arm-linux-gnueabihf", ("qemu-system-arm", "-cpu", "cortex-a7"))
# It has no device tree to describe a panel, so modules are built for it but never loaded.
AMD64 = Machine("amd64", "x86", "x86_64-linux-gnu", ())


@dataclass(frozen=True)
class Kernel:
    name: str
    machine: Machine
    image: Path
    headers: Path
    modules: Path
    # For kbuild's command line.
    variables: tuple[str, ...] = ()
    # Its headers lie in its whole source tree.
    in_tree: bool = False
    # KERNEL_TREE. It is tested as it is, with no peers added, and its headers may cause warnings.
    is_users: bool = False

    @property
    def release(self) -> str:
        return self.modules.name

    def options(self) -> dict[str, str]:
        return read_options(self.headers / ".config")

    def source(self) -> Optional[Path]:
        """Return the source of its series, where the rig has that."""
        if self.is_users:
            return None
        if self.in_tree:
            return self.headers
        return linux_source() if self.release.startswith("6.12.") else None

    def make(self, directory: Path, *arguments: Word) -> str:
        """Run kbuild on a directory of out-of-tree modules."""
        return run(*self.machine.toolchain, "make", "-C", self.headers, f"M={directory}",
                   f"-j{JOBS}", f"ARCH={self.machine.kbuild}",
                   f"CROSS_COMPILE={self.machine.triplet}-", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                   *self.variables, *arguments)

    def module_files(self) -> dict[str, list[str]]:
        """Map each loadable module to its file and the files of those that it needs."""
        rows = (line.replace(":", "").split()
                for line in (self.modules / "modules.dep").read_text().splitlines())
        return {module_name(row[0]): row for row in rows}

    def has(self, module: str) -> bool:
        builtin = map(module_name, (self.modules / "modules.builtin").read_text().split())
        return module_name(module) in {*builtin, *self.module_files()}


def read_options(config: Path) -> dict[str, str]:
    """Return the Kconfig symbols that are on, without their CONFIG_."""
    return dict(re.findall(r"^CONFIG_(\w+)=([ym])$", config.read_text(), re.MULTILINE))


def module_name(file: str) -> str:
    return Path(file).name.partition(".")[0].replace("-", "_")


def _indexed_modules(root: Path) -> Path:
    modules = next((root / "lib/modules").iterdir())
    if not (modules / "modules.dep").exists():
        run("/sbin/depmod", "-b", root, modules.name)
    return modules


def _unpack(root: Path, machine: Machine, suite: str, release: str) -> None:
    archive = Archive(suite, machine.debian)
    headers = f"linux-headers-{release}"
    toolchain.merged_usr(root)
    archive.unpack([headers, *archive.depends(headers, r"linux-(headers|base)-\d.*")], root)
    Archive(suite, host_architecture()).unpack(archive.depends(headers, "linux-kbuild-.*"), root)
    makefile = root / "usr/src" / headers / "Makefile"
    makefile.write_text(re.sub(r"(?<=[ =])(?=/usr/src/)", str(root), makefile.read_text()))
    if machine.qemu:
        archive.unpack(uploads.image_packages(archive, release), root)
        _indexed_modules(root)


def packaged(name: str, machine: Machine, suite: str, flavour: str) -> Kernel:
    """Fetch today's kernel of a flavour. The archive drops old ones."""
    def release() -> str:
        return uploads.current_release(Archive(suite, machine.debian), f"linux-headers-{flavour}")

    # A stable series keeps its interfaces. Backports move on, and the cache has to follow.
    key = release() if suite.endswith("-backports") else suite
    root = cached(f"linux-{flavour}", key, f"Fetching linux-image-{flavour} from {suite}",
                  lambda path: _unpack(path, machine, suite, release()))
    modules = next((root / "lib/modules").iterdir())
    # From 6.19 on, the image lies beside the modules, as vmlinuz or vmlinuz.unsigned.
    image = next(modules.glob("vmlinuz*"), root / f"boot/vmlinuz-{modules.name}")
    return Kernel(name, replace(machine, release=suite.removesuffix("-backports")), image,
                  root / f"usr/src/linux-headers-{modules.name}", modules)


def _superseded(series: str) -> Kernel:
    root = superseded.unpack(series, ARM64.debian, ARM64.triplet)
    modules = _indexed_modules(root)
    # Only the modules' exports are known to modpost. The guest's loader checks the rest.
    return Kernel(series, replace(ARM64, release=superseded.RELEASE),
                  root / f"boot/vmlinuz-{modules.name}", root / "headers", modules,
                  ("KBUILD_MODPOST_WARN=1",), in_tree=True)


def _stable(name: str, machine: Machine, flavour: str) -> Kernel:
    """Return 6.12, which both releases have."""
    series = "6.12-" if host.suite() == "bookworm" else ""
    return packaged(name, machine, host.suite(), series + flavour)


def _armhf() -> Kernel:
    """Debian's modpost knows only the host's layout of device tables, so one is built."""
    target = _stable("armhf", ARMHF, "armmp")

    def fill(path: Path) -> None:
        shutil.copytree(linux_source() / "scripts/mod", path / "scripts/mod")
        (path / "include").symlink_to(linux_source() / "include")
        target.make(path / "scripts/mod", f"HOSTCFLAGS=-O0 -I{linux_source()}/scripts/include")

    built = cached("modpost", str(target.headers), "Building modpost for armhf", fill)
    return replace(target, variables=(f"MODPOST={built}/scripts/mod/modpost",))


def _debug() -> Kernel:
    tree = debug_build()
    return Kernel("debug", ARM64, tree / "arch/arm64/boot/Image", tree, _indexed_modules(tree))


KERNELS: dict[str, Callable[[], Kernel]] = {
    "6.1": lambda: packaged("6.1", ARM64, "bookworm", "arm64"),
    "6.12": lambda: _stable("6.12", ARM64, "arm64"),
    "16k": lambda: _stable("16k", ARM64_16K, "arm64-16k"),
    "6.18": lambda: _superseded("6.18"),
    "newest": lambda: packaged("newest", ARM64, "trixie-backports", "arm64"),
    "armhf": _armhf,
    "debug": _debug,
}


def kernel(name: str) -> Kernel:
    if name not in KERNELS:
        raise RigError(f"There is no kernel '{name}'. Choose from: {' '.join(KERNELS)}")
    return KERNELS[name]()


def amd64() -> Kernel:
    return _stable("amd64", AMD64, "amd64")
