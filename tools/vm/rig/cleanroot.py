# SPDX-License-Identifier: GPL-2.0-only
"""A throwaway Debian system, in which packages are really installed and removed.

It has the host's architecture, with arm64 as a foreign one: its programs run natively, and
cross-build what the guest runs.
"""

import os
import shutil
import tempfile
from pathlib import Path

from .archive import Archive, host_architecture
from .base import Word, cached, run

SUITE = "trixie"
# Every mount is private to its command. A user is root in there through /etc/subuid.
AS_ROOT = ["unshare", "--mount", "--pid", "--fork", "--kill-child",
           *(["--map-auto", "--map-root-user"] if os.geteuid() else [])]
ENTER = """
    mount -t proc proc "$0/proc"
    mkdir -p "$0/dev"
    for node in null zero random urandom; do
        [ -e "$0/dev/$node" ] || touch "$0/dev/$node"
        mount --bind "/dev/$node" "$0/dev/$node"
    done
    ln -sfn /proc/self/fd "$0/dev/fd"
    ln -sfn fd/0 "$0/dev/stdin"; ln -sfn fd/1 "$0/dev/stdout"; ln -sfn fd/2 "$0/dev/stderr"
    exec /usr/sbin/chroot "$0" sh -ec "exec 2>&1; $1"
"""
PROXIES = ("http_proxy", "https_proxy", "no_proxy")


def _bootstrapped() -> Path:
    sources = Archive(f"{SUITE}-backports", host_architecture()).sources()

    def fill(path: Path) -> None:
        (path / "apt.conf").write_text(run("apt-config", "dump", "--no-empty", "Acquire::http",
                                           "Acquire::Check-Valid-Until", "Acquire::Check-Date"))
        run(*AS_ROOT, "mmdebstrap", "--mode=root", "--variant=apt",
            f"--aptopt={path}/apt.conf", "--aptopt=APT::Install-Recommends false",
            "--aptopt=Acquire::Languages none", "--aptopt=Acquire::Retries 3",
            "--dpkgopt=force-unsafe-io", SUITE, path / "root.tar", *sources)

    return cached("clean-root", f"{sources}", f"Bootstrapping Debian {SUITE}", fill) / "root.tar"


class CleanRoot:
    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="monolcd-root-"))

    def bootstrap(self) -> None:
        run(*AS_ROOT, "tar", "-x", "--exclude=./dev/*", "-f", _bootstrapped(), "-C", self.path)
        shutil.copy("/etc/hosts", self.path / "etc")
        shutil.copy("/etc/resolv.conf", self.path / "etc")
        self.run("""echo man-db man-db/auto-update boolean false | debconf-set-selections
                    dpkg --add-architecture arm64
                    apt-get update --error-on=any""")

    def copy_from(self, other: "CleanRoot", folder: str = "") -> None:
        run(*AS_ROOT, "cp", "-aT", "--reflink=auto", other.path / folder, self.path / folder)

    def remove(self) -> None:
        run(*AS_ROOT, "rm", "-rf", "--one-file-system", self.path)

    def run(self, script: str) -> str:
        """Return all that a shell script printed. It sees none of the host's variables."""
        variables: list[Word] = [f"{name}={os.environ[name]}" for name in PROXIES
                                 if name in os.environ]
        return run("env", "-i", "PATH=/usr/sbin:/usr/bin", "HOME=/root", "LC_ALL=C.UTF-8",
                   "DEBIAN_FRONTEND=noninteractive", *variables, *AS_ROOT,
                   "sh", "-ec", ENTER, self.path, script)

    def install(self, *packages: str) -> str:
        return self.run(f"apt-get install -y -q {' '.join(packages)}; apt-get clean")

    def contents(self) -> set[str]:
        """Return each path with its kind and mode, and each file with its size and time."""
        return set(self.run(r"find / -xdev \( -type f -printf '%p %M %s %T@\n' \) "
                            r"-o -printf '%p %M %l\n'").splitlines())
