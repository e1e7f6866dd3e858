# SPDX-License-Identifier: GPL-2.0-only
"""
Applies parameters to an overlay as a Pi's firmware does. Debian does not package dtmerge.

It knows only the forms that our overlays use, and refuses the rest.
"""

import re

from .tree import cell, string

TARGET = re.compile(r"(?P<name>[^.;:#?!\[{=]+)(?P<kind>:\d+|\?|!|)"
                    r"(?:=(?P<literal>.+)|\{(?P<table>.*)\})?")
WORDS = {**dict.fromkeys(("y", "yes", "on", "true"), 1),
         **dict.fromkeys(("n", "no", "off", "false"), 0)}


class ParameterError(Exception):
    pass


def _number(value):
    try:
        return WORDS[value] if value in WORDS else int(value, 0)
    except ValueError:
        raise ParameterError(f"'{value}' is not a number") from None


def _look_up(table, value):
    entries = {key: quoted or plain for key, quoted, plain in
               re.findall(r"([^,=]*)=(?:'([^']*)'|([^,]*))", table)}
    entries.update({key: key for key in table.split(",") if re.fullmatch(r"[\w-]+", key)})
    if value in entries or "" in entries:
        return entries.get(value, entries.get(""))
    if not table.startswith(","):
        raise ParameterError(f"'{value}' is not in the table")
    return value


def _set(node, target, value):
    name, kind, literal, table = TARGET.fullmatch(target).groups()
    value = literal or (_look_up(table, value) if table else value)
    if name == "name":
        node.name = value
    elif not kind:
        node.properties[name] = string(value)
    elif kind in "?!":
        node.delete(name)
        if bool(_number(value)) == (kind == "?"):
            node.properties[name] = b""
    else:
        offset = int(kind[1:])
        old = node.properties.get(name, b"").ljust(offset + 4, b"\0")
        if name != "reg" or name in node.properties:
            node.properties[name] = old[:offset] + cell(_number(value)) + old[offset + 4:]
        if name == "reg":
            node.name = re.sub("@.*", f"@{_number(value):x}", node.name)


def _wake(root, target, value):
    assert re.fullmatch(r"([-+=!]\d+)+", target), target
    awake = {"+": True, "-": False, "=": _number(value), "!": not _number(value)}
    for sign, number in re.findall(r"(\D)(\d+)", target):
        root.find(f"fragment@{number}").children[0].name = (
            "__overlay__" if awake[sign] else "__dormant__")


def _merge(source, target):
    assert not source.children
    for name, value in source.properties.items():
        if name != "phandle":
            target.properties[name] = value
            target.references[name] = source.references.get(name, {})


def configure(root, parameters):
    """Leave an overlay with only the fragments that go into the base tree."""
    overrides = root.find("__overrides__")
    for parameter in parameters:
        name, equals, value = parameter.partition("=")
        if not overrides or name not in overrides.properties:
            raise ParameterError(f"there is no parameter '{name}'")
        value = value if equals else "true"
        for phandle, target in re.findall(rb"(?s)(.{4})([^\0]+)\0", overrides.properties[name]):
            if phandle == cell(0):
                _wake(root, target.decode(), value)
            else:
                _set(root.with_phandle(int.from_bytes(phandle, "big")), target.decode(), value)

    outward = []
    for fragment in root.children:
        content = fragment.find("__overlay__")
        if content and fragment.references.get("target") == {0: None}:
            _merge(content, root.with_phandle(fragment.cells("target")[0]))
        elif content:
            outward.append(fragment)
    root.children = outward
    return root
