# SPDX-License-Identifier: GPL-2.0-only
"""The rig's command line. The Makefile's targets are the usual way in."""

import argparse
import importlib
import shlex
import sys
from pathlib import Path

from . import host, suites
from .base import RigError
from .guest import Guest, build_root
from .kernels import kernel
from .manifest import TEST
from .tree import own_kernel


def _setup(options: argparse.Namespace) -> int:
    host.setup(everything=not options.demo)
    return 0


def _test(options: argparse.Namespace) -> int:
    chosen = suites.select(options.group, options.suite)
    in_guest = [suite for suite in chosen if suite.in_guest]
    if options.tree:
        chosen, targets = in_guest, [own_kernel(options.tree)]
    else:
        targets = [kernel(name) for name in options.kernels.split() if in_guest]
    return suites.run_suites(chosen, targets,
                             suites.Options(shlex.split(options.args), options.env))


def _script(options: argparse.Namespace) -> int:
    target = own_kernel(options.tree) if options.tree else kernel(options.kernel)
    guest = Guest(target, build_root(target, TEST), "script", options.overlay)
    outcome = guest.run(options.script)
    print(outcome.output, end="")
    if outcome.failure:
        raise RigError(outcome.explain())
    return 0


def _tool(options: argparse.Namespace) -> int:
    status: int = importlib.import_module(options.module).main(options.words)
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tools/vm/run", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    setup = commands.add_parser("setup", help="install the host's packages")
    setup.add_argument("--demo", action="store_true", help="only those that the demo needs")
    setup.set_defaults(action=_setup)

    test = commands.add_parser("test", help="run test suites")
    test.add_argument("suite", nargs="*", help="AREA or AREA/NAME")
    test.add_argument("--group", default="test", help="a word of the suites' `Runs in:` lines")
    test.add_argument("--kernels", default="6.12", help="names, separated by spaces")
    test.add_argument("--tree", type=Path, help="only the guest suites, on the kernel built there")
    test.add_argument("--args", default="", help="arguments for each suite's program")
    test.add_argument("--env", action="append", default=[], metavar="NAME=VALUE")
    test.set_defaults(action=_test)

    script = commands.add_parser("script", help="run shell commands in the tests' guest")
    script.add_argument("script")
    script.add_argument("--kernel", default="6.12")
    script.add_argument("--tree", type=Path, help="on the kernel that was built there")
    script.add_argument("--overlay", action="append", default=[], type=Path, metavar="DTSO")
    script.set_defaults(action=_script)

    tool = commands.add_parser("tool", help="call main() of a Python module that uses the rig")
    tool.add_argument("module")
    tool.add_argument("words", nargs=argparse.REMAINDER)
    tool.set_defaults(action=_tool)
    return parser


def main() -> int:
    options = _parser().parse_args()
    try:
        status: int = options.action(options)
    except RigError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return status


if __name__ == "__main__":
    sys.exit(main())
