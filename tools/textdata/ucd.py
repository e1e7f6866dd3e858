# SPDX-License-Identifier: GPL-2.0-only
"""The Unicode Character Database, as Debian's unicode-data installs it."""

import functools
from pathlib import Path
from typing import Iterator, NamedTuple

DIRECTORY = Path("/usr/share/unicode")
# Later characters are left out, so that every host generates the same tables.
VERSION = (15, 0)


class Character(NamedTuple):
    name: str
    category: str
    # Such as <wide>. A canonical decomposition has none.
    tag: str
    parts: str


def _records(file: str) -> Iterator[list[str]]:
    for line in (DIRECTORY / file).read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


@functools.cache
def having(file: str) -> dict[str, set[str]]:
    """Return the characters that have each value of a file of ranges, such as Scripts.txt."""
    values: dict[str, set[str]] = {}
    for codes, value, *_ in _records(file):
        first, _dots, last = codes.partition("..")
        values.setdefault(value, set()).update(
            map(chr, range(int(first, 16), int(last or first, 16) + 1)))
    return values


@functools.cache
def characters() -> dict[str, Character]:
    known = set().union(*(added for age, added in having("DerivedAge.txt").items()
                          if tuple(map(int, age.split("."))) <= VERSION))
    found = {}
    for code, name, category, _, _, decomposition, *_ in _records("UnicodeData.txt"):
        tag, bracket, parts = decomposition.rpartition(">")
        found[chr(int(code, 16))] = Character(
            name, category, tag + bracket, "".join(chr(int(part, 16)) for part in parts.split()))
    return {character: facts for character, facts in found.items() if character in known}


@functools.cache
def by_name() -> dict[str, str]:
    return {facts.name: character for character, facts in characters().items()}


@functools.cache
def letters() -> set[str]:
    """Return the letters of the Latin, Greek and Cyrillic scripts."""
    scripts = having("Scripts.txt")
    return {character for character in scripts["Latin"] | scripts["Greek"] | scripts["Cyrillic"]
            if character in characters() and characters()[character].category[0] == "L"}


@functools.cache
def marks() -> set[str]:
    """Return the combining marks of the first plane that take no room."""
    return {character for character, facts in characters().items()
            if facts.category in ("Mn", "Me") and character <= "\uffff"}
