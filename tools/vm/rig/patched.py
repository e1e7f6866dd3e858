# SPDX-License-Identifier: GPL-2.0-only
"""The debug kernel's tree with `make kernel-patch` applied, at the price of what has changed.

kbuild records the source's path in every object's command. So the patched copy is mounted over
the original while make runs, and a copy of the debug kernel's objects stays up to date.
"""

import shutil
from dataclasses import dataclass
from pathlib import Path

from kernelpatch import layout

from .base import JOBS, TOP, RigError, Word, fresh_directory, run, step
from .kernels import ARM64, read_options
from .source import debug_build, linux_source


@dataclass(frozen=True)
class PatchedTree:
    directory: Path

    @property
    def source(self) -> Path:
        return self.directory / "source"

    @property
    def objects(self) -> Path:
        return self.directory / "objects"

    @property
    def patch(self) -> Path:
        return self.directory / "monolcd.patch"

    def create(self) -> None:
        original, built = linux_source(), debug_build()
        fresh_directory(self.directory)
        run("env", f"PYTHONPATH={TOP}/tools", "python3", "-m", "kernelpatch", original,
            self.directory)
        # patch replaces the files that it changes, so the original's links are safe from it.
        links = ["-l"] * (original.stat().st_dev == self.directory.stat().st_dev)
        run("cp", "-a", *links, original, self.source)
        run("patch", "-p1", "--fuzz=0", "-i", self.patch, cwd=self.source)
        run("cp", "-a", built, self.objects)
        shutil.rmtree(self.objects / "lib/modules")

    def add_simulator(self) -> None:
        """Build it in last of all drivers, so that each panel's first probe finds no pins."""
        place, compat = self.source / "drivers/lcdsim", self.source / layout.CORE / "compat"
        run("rsync", "-a", f"--exclude-from={TOP}/.gitignore", f"{TOP}/tools/lcdsim/", place)
        run("rsync", "-aR", "lcdsim.h", "probes/lcdsim", compat, cwd=layout.COMPAT)
        probes = [f"lcdsim/{path.stem}" for path in layout.COMPAT.glob("probes/lcdsim/*.c")]
        kbuild = (place / "Kbuild").read_text().replace("obj-m", "obj-y")
        (place / "Kbuild").write_text(kbuild + layout.probe_rules(probes, "$(lcdsim-y)"))

        makefile = self.source / "drivers/Makefile"
        text = makefile.read_text()
        # Writing through the link would change the original too.
        makefile.unlink()
        makefile.write_text(text + "obj-$(and $(CONFIG_SPI),$(CONFIG_MONOLCD)) += lcdsim/\n")

    def make(self, *arguments: Word) -> str:
        """Return all that it printed."""
        with step(f"Making {' '.join(map(str, arguments))} in the patched tree"):
            return run("bwrap", "--dev-bind", "/", "/", "--bind", self.source, linux_source(),
                       "sh", "-c", '"$@" 2>&1', "sh",
                       "make", "-C", linux_source(), f"O={self.objects}", f"-j{JOBS}",
                       f"ARCH={ARM64.kbuild}", f"CROSS_COMPILE={ARM64.triplet}-", *arguments)

    def configure(self, fragment: str) -> dict[str, str]:
        """Add lines to the configuration, and return the options that result."""
        config = self.objects / ".config"
        config.write_text(config.read_text() + fragment)
        log = self.make("olddefconfig")
        if "unmet direct dependencies" in log or "recursive dependency" in log:
            raise RigError(log)
        return read_options(config)
