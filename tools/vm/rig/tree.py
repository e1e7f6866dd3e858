# SPDX-License-Identifier: GPL-2.0-only
"""A kernel that its user has built. The rig reads the tree, and writes nothing into it."""

import os
import shutil
from pathlib import Path

from .base import BUILD, VM, RigError, fresh_directory, locked, read_list, run
from .kernels import ARM64, ARM64_16K, ARMHF, Kernel, Machine, read_options

IMAGES = {"arm64": "arch/arm64/boot/Image", "arm": "arch/arm/boot/zImage"}


def _machine(tree: Path, options: dict[str, str]) -> Machine:
    if "ARM64" in options:
        return ARM64_16K if "ARM64_16K_PAGES" in options else ARM64
    if "ARM" in options:
        return ARMHF
    raise RigError(f"{tree} is configured for neither arm64 nor arm, and the rig boots only those")


def _check_options(tree: Path, options: dict[str, str], machine: Machine, fragment: Path) -> None:
    """Name all that is wrong at once, since each answer costs the user a kernel build."""
    lines, reasons = [], []
    for row in read_list(VM / "needed-options.list"):
        words = (word.partition("/") for word in row[:row.index(":")])
        wrong = [f"# CONFIG_{name[1:]} is not set" if name.startswith("!") else f"CONFIG_{name}=y"
                 for name, _, only in words if only in ("", machine.kbuild) and
                 (name.lstrip("!") in options) == name.startswith("!")]
        lines += wrong
        reasons += [f"  {line:<44}{' '.join(row[row.index(':') + 1:])}" for line in wrong]
    if lines:
        fragment.parent.mkdir(parents=True, exist_ok=True)
        fragment.write_text("\n".join(lines) + "\n")
        raise RigError("\n".join([
            f"The rig needs options that the kernel in {tree} lacks:", *reasons,
            "Add them, run `make olddefconfig`, and build the kernel again:",
            f"  cat {fragment} >>{tree}/.config"]))


def _check_built(tree: Path, machine: Machine) -> None:
    image = IMAGES[machine.kbuild]
    advice = f"Run `make {Path(image).name} modules` there."
    for product in (image, "Module.symvers", "modules.order", "modules.builtin"):
        if not (tree / product).exists():
            raise RigError(f"{tree} has no {product}. {advice}")
    if read_options(tree / "include/config/auto.conf").keys() != \
            read_options(tree / ".config").keys():
        raise RigError(f"{tree}/.config has changed since the kernel was built. {advice}")


def _link_modules(tree: Path, root: Path) -> Path:
    """Do as modules_install does, without copying, signing or compressing a thousand files."""
    release = (tree / "include/config/kernel.release").read_text().strip()
    modules = fresh_directory(fresh_directory(root) / "lib/modules" / release)
    files = [Path(entry).with_suffix(".ko")
             for entry in (tree / "modules.order").read_text().split()]
    for file in files:
        if not (tree / file).exists():
            raise RigError(f"{tree} has no {file}. Run `make modules` there.")
        (modules / "kernel" / file).parent.mkdir(parents=True, exist_ok=True)
        (modules / "kernel" / file).symlink_to(tree / file)
    (modules / "modules.order").write_text("".join(f"kernel/{file}\n" for file in files))
    for index in ("modules.builtin", "modules.builtin.modinfo"):
        shutil.copy(tree / index, modules)
    run("/sbin/depmod", "-b", root, release)
    return modules


def _compiler(options: dict[str, str]) -> tuple[str, ...]:
    """Modules must be built as their kernel was."""
    given = {name: os.environ[name] for name in ("CROSS_COMPILE", "LLVM") if os.environ.get(name)}
    if "CC_IS_CLANG" in options:
        given.setdefault("LLVM", "1")
    return tuple(f"{name}={value}" for name, value in given.items())


def own_kernel(directory: Path, name: str = "tree") -> Kernel:
    """Take the directory that holds .config: the source tree, or the O= of its build."""
    tree = directory.expanduser().resolve()
    if not (tree / ".config").is_file():
        raise RigError(f"{tree} has no .config. KERNEL_TREE is the directory in which a kernel "
                       "was built: its source tree, or what O= named.")
    options = read_options(tree / ".config")
    machine = _machine(tree, options)
    _check_options(tree, options, machine, BUILD / name / "rig.cfg")
    _check_built(tree, machine)
    with locked(BUILD / "build"):
        modules = _link_modules(tree, BUILD / name / "installed")
    return Kernel(name, machine, tree / IMAGES[machine.kbuild], tree, modules,
                  _compiler(options), is_users=True)
