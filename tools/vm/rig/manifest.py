# SPDX-License-Identifier: GPL-2.0-only
"""What a guest holds, from the lists in tools/vm/packages."""

from dataclasses import dataclass
from pathlib import Path

from .base import VM, read_list

LISTS = VM / "packages"


@dataclass(frozen=True)
class Manifest:
    """The demo's guest, the tests' larger one, or the demo's with clients-NAME.list added."""

    name: str

    def lists(self) -> list[Path]:
        if self.name == "test":
            return sorted(LISTS.glob("guest-*.list"))
        own = [] if self.name == "demo" else [LISTS / f"clients-{self.name}.list"]
        return [LISTS / "guest-demo.list", *own]

    def rows(self, keyword: str) -> list[list[str]]:
        return [row[1:] for path in self.lists() for row in read_list(path) if row[0] == keyword]

    def words(self, keyword: str) -> list[str]:
        return sorted({word for row in self.rows(keyword) for word in row})


DEMO = Manifest("demo")
TEST = Manifest("test")
