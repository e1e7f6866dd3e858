# SPDX-License-Identifier: GPL-2.0-only
"""The lines that tie the new files into the kernel's own."""

import bisect
import re
from pathlib import Path
from typing import Callable

from .layout import CORE, GRAPHIC, HEADERS, TEXT, read

PREFIXES = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
TITLE = "MONOLCD MONOCHROME LCD DRIVERS"
# The makers whose name is not their prefix with a capital letter.
VENDORS = {
    "eastrising": "EastRising",
    "electronic-assembly": "Electronic Assembly",
    "gdsc": "GDSC",
    "orientdisplay": "Orient Display",
    "ultrachip": "UltraChip",
}


class TreeError(Exception):
    """The tree cannot take the patch."""


def _insert(text: str, place: int, lines: str) -> str:
    return text[:place] + lines + text[place:]


def _append(lines: str) -> Callable[[str], str]:
    return lambda text: text + "\n" * (not text.endswith("\n")) + lines


def _before(pattern: str, lines: str) -> Callable[[str], str]:
    def edit(text: str) -> str:
        match = re.search(pattern, text, re.MULTILINE)
        if not match:
            raise TreeError(f"has no line like '{pattern}', before which ours would go")
        return _insert(text, match.start(), lines)

    return edit


def _in_order(text: str, heads: str, name: str, entry: str) -> str:
    """Put an entry where it sorts. The pattern finds entries, and its group is their name."""
    entries = list(re.finditer(heads, text, re.MULTILINE))
    if not entries:
        raise TreeError("has no entries in the usual form")
    # A search from the top would stop at the first entry that is out of order.
    place = bisect.bisect([found[1].lower() for found in entries], name.lower())
    return _insert(text, entries[min(place, len(entries) - 1)].start(), entry)


def _add_vendors(text: str, new: dict[str, str]) -> str:
    code = "".join(source for path, source in new.items() if path.endswith(".c"))
    bindings = "".join(source for path, source in new.items() if path.endswith(".yaml"))
    for vendor, model in sorted(set(re.findall(r'"([a-z][a-z0-9-]*),([\w.+-]+)"', code))):
        if f"{vendor},{model}" in bindings and f'"^{vendor},.*":' not in text:
            entry = f'  "^{vendor},.*":\n    description: {VENDORS.get(vendor, vendor.title())}\n'
            text = _in_order(text, r'^  "\^([\w-]+),\.\*":', vendor, entry)
    return text


def _add_maintainers(text: str, new: dict[str, str]) -> str:
    paths = [path for path in new if path.startswith("Documentation/")]
    paths += [f"{place}/" for place in (CORE, TEXT, GRAPHIC, HEADERS)]
    files = "".join(f"F:\t{path}\n" for path in sorted(paths))
    return _in_order(text, r"^(?<=\n\n)(.+)\n[A-Z]:\t", TITLE,
                     f"{TITLE}\nS:\tMaintained\n{files}\n")


def edited_files(tree: Path, new: dict[str, str]) -> dict[str, str]:
    """Return the new text of each file of the tree that changes."""
    edits: dict[str, Callable[[str], str]] = {
        PREFIXES: lambda text: _add_vendors(text, new),
        "MAINTAINERS": lambda text: _add_maintainers(text, new),
        "drivers/auxdisplay/Kconfig":
            _before(r"^endif # AUXDISPLAY", f'source "{TEXT}/Kconfig"\n\n'),
        "drivers/auxdisplay/Makefile": _append("obj-$(CONFIG_ST7066U)\t\t+= st7066u/\n"),
        "drivers/gpu/drm/Kconfig":
            _before(r'^source "drivers/gpu/drm/tiny/Kconfig"', f'source "{GRAPHIC}/Kconfig"\n\n'),
        # Last, so that a board's main display keeps card0 and fb0 where both are ready.
        "drivers/gpu/drm/Makefile": _append("obj-$(CONFIG_DRM_MONOLCD) += monolcd/\n"),
        "drivers/video/Kconfig": _before(r"^endmenu\s*\Z", f'source "{CORE}/Kconfig"\n\n'),
        "drivers/video/Makefile": _append("\nobj-$(CONFIG_MONOLCD)\t\t  += monolcd/\n"),
    }
    edited = {}
    for path, edit in edits.items():
        try:
            edited[path] = edit(read(tree / path))
        except TreeError as error:
            raise TreeError(f"{tree / path} {error}.") from error
        except FileNotFoundError as error:
            raise TreeError(f"{tree} lacks {path}. KDIR must be a kernel's whole source tree, "
                            "not its headers.") from error
    return edited
