# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages of any suite and architecture, unpacked without touching the host's apt."""

import functools
import os
import re
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .base import CACHE, JOBS, RigError, locked, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
INDEX_LIFETIME_S = 3600


@functools.cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


@functools.cache
def mirrors() -> tuple[str, str]:
    """Return the main and the security archive that the host's apt uses."""
    rows = run("apt-get", "indextargets", "--format", "$(LABEL)|$(REPO_URI)").splitlines()
    uris = dict(row.split("|", 1) for row in reversed(rows))
    main = os.environ.get("MONOLCD_MIRROR") or uris.get("Debian")
    if not main:
        raise RigError("apt knows no Debian mirror: run `apt-get update`, or set MONOLCD_MIRROR")
    main = main.rstrip("/")
    security = os.environ.get("MONOLCD_SECURITY_MIRROR") or uris.get("Debian-Security")
    return main, (security or f"{main}-security").rstrip("/")


@dataclass(frozen=True)
class Archive:
    suite: str
    architecture: str
    # "deb-src" for source packages.
    kind: str = "deb"

    @property
    def state(self) -> Path:
        return CACHE / "apt" / f"{self.suite}-{self.architecture}-{self.kind}"

    def sources(self) -> list[str]:
        main, security = mirrors()
        release = self.suite.removesuffix("-backports")
        suites = [(main, release), (security, f"{release}-security")]
        if release != self.suite:
            suites.append((main, self.suite))
        return [f"{self.kind} [signed-by={KEYRING}] {uri} {suite} main" for uri, suite in suites]

    def _apt(self, tool: str, *arguments: str, cwd: Path) -> str:
        options = {
            "APT::Architecture": self.architecture,
            "APT::Architectures": self.architecture,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Debug::NoLocking": "true",
            "Dir::Cache": self.state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::PreferencesParts": self.state / "empty",
            "Dir::Etc::SourceList": self.state / "sources.list",
            "Dir::Etc::SourceParts": self.state / "empty",
            "Dir::State": self.state,
            "Dir::State::status": self.state / "status",
        }
        flags = [f"-o{name}={value}" for name, value in options.items()]
        return run(tool, *flags, *arguments, cwd=cwd)

    def _update(self) -> None:
        stamp = self.state / "updated"
        if stamp.exists() and time.time() - stamp.stat().st_mtime < INDEX_LIFETIME_S:
            return
        for directory in ("lists/partial", "archives/partial", "empty"):
            (self.state / directory).mkdir(parents=True, exist_ok=True)
        (self.state / "status").touch()
        (self.state / "sources.list").write_text("\n".join(self.sources()) + "\n")
        self._apt("apt-get", "update", "--error-on=any", cwd=self.state)
        stamp.touch()

    def query(self, tool: str, *arguments: str, cwd: Path = Path("/")) -> str:
        """Run apt-get or apt-cache against this archive."""
        with locked(self.state):
            self._update()
            return self._apt(tool, "-t", self.suite, *arguments, cwd=cwd)

    def names(self, prefix: str) -> set[str]:
        """Return the packages whose names start so, without those that are only depended on."""
        return set(self.query("apt-cache", "pkgnames", prefix).split())

    def depends(self, package: str, pattern: str) -> list[str]:
        """Return the direct dependencies whose names match."""
        listing = self.query("apt-cache", "depends", package)
        names = re.findall(r"Depends: <?([^\s>:]+)", listing)
        return [name for name in names if re.fullmatch(pattern, name)]

    def closure(self, packages: list[str]) -> list[str]:
        """Return the packages and all that they depend on."""
        plan = self.query("apt-get", "--simulate", "install", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def unpack(self, packages: list[str], root: Path) -> None:
        with tempfile.TemporaryDirectory(dir=root.parent) as downloads:
            self.query("apt-get", "download", *packages, cwd=Path(downloads))

            def extract(deb: Path) -> str:
                return run("bash", "-o", "pipefail", "-c", 'dpkg-deb --fsys-tarfile "$0" | '
                           'tar -x --keep-directory-symlink --no-same-owner -C "$1"', deb, root)

            with ThreadPoolExecutor(JOBS) as pool:
                list(pool.map(extract, Path(downloads).glob("*.deb")))
