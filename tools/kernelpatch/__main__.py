# SPDX-License-Identifier: GPL-2.0-only
"""Writes monolcd.patch and monolcd.cfg for a kernel's tree: kernelpatch TREE DIRECTORY"""

import difflib
import re
import shutil
import sys
from pathlib import Path
from typing import Iterator, Optional

from .hooks import TreeError, edited_files
from .layout import CORE, TOP, new_files, read

OLDEST = (6, 1)
MESSAGE = """\
From: {author}
Date: {date}
Subject: [PATCH] Add the monolcd drivers for monochrome LCDs

Add DRM drivers for graphic panels on the ST7565 family and the KS0108,
an auxdisplay driver for text panels on the ST7066U and HD44780, the core
that they share, their device tree bindings and their sysfs ABI.

Made from monolcd {version}, for Linux {release}.

Upstream-Status: Pending
---
"""


def _release(tree: Path) -> str:
    makefile = read(tree / "Makefile") if (tree / "Makefile").is_file() else ""
    numbers = re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)$", makefile, re.MULTILINE)
    if len(numbers) != 3:
        raise TreeError(f"{tree} is no kernel source tree. Give one: make kernel-patch KDIR=TREE")
    release = ".".join(numbers)
    if tuple(map(int, numbers)) < OLDEST:
        raise TreeError(f"{tree} is Linux {release}, and monolcd needs 6.1 or later.")
    return release


def _check_room(tree: Path, new: dict[str, str]) -> None:
    if (tree / CORE / "Kconfig").exists():
        raise TreeError(f"{tree} has monolcd already. Take the old patch out first, with "
                        "`git apply -R` or `patch -R -p1`.")
    taken = [path for path in new if (tree / path).exists()]
    if taken:
        raise TreeError(f"{tree} has files of its own where ours would go: {' '.join(taken)}")


def _lines(text: str) -> list[str]:
    """str.splitlines() would also break at a form feed."""
    return re.findall(r"[^\n]*\n|[^\n]+", text)


def _diff(path: str, old: Optional[str], new: str) -> Iterator[str]:
    if old == new:
        return
    yield f"diff --git a/{path} b/{path}\n"
    if old is None:
        yield "new file mode 100644\n"
    for line in difflib.unified_diff(_lines(old or ""), _lines(new),
                                     "/dev/null" if old is None else f"a/{path}", f"b/{path}"):
        yield line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"


def _diffstat(diffs: dict[str, list[str]]) -> Iterator[str]:
    """checkpatch looks here to see that MAINTAINERS is kept up."""
    width = max(map(len, diffs))
    for path, diff in diffs.items():
        if diff:
            added = sum(line.startswith("+") for line in diff) - 1
            yield f" {path:<{width}} | {added:4} +\n"


def make_patch(tree: Path) -> str:
    # A build directory, made with O=, points to its source.
    if (tree / "source/Kbuild").exists():
        tree = (tree / "source").resolve()
    release = _release(tree)
    new = new_files()
    _check_room(tree, new)
    files = {**new, **edited_files(tree, new)}

    changelog = read(TOP / "debian/changelog")
    author, date = re.findall(r"^ -- (.*>)  (.*)", changelog, re.MULTILINE)[0]
    version = re.findall(r"\((.*?)\)", changelog)[0]
    diffs = {path: list(_diff(path, None if path in new else read(tree / path), files[path]))
             for path in sorted(files)}
    return "".join([MESSAGE.format(author=author, date=date, version=version, release=release),
                    *_diffstat(diffs), "\n", *(line for diff in diffs.values() for line in diff)])


def main(tree: str, directory: str) -> int:
    patch, fragment = Path(directory, "monolcd.patch"), Path(directory, "monolcd.cfg")
    try:
        # An earlier tree's patch must not pass for this one's.
        patch.unlink(missing_ok=True)
        text = make_patch(Path(tree).expanduser())
        patch.parent.mkdir(parents=True, exist_ok=True)
        patch.write_bytes(text.encode(errors="surrogateescape"))
        shutil.copyfile(Path(__file__).with_name(fragment.name), fragment)
    except (TreeError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"Wrote {patch} and {fragment}. Documentation/own-kernel.md has the next steps.")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
