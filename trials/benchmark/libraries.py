"""The default library: the modules of some Debian packages, unpacked and not installed."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

PACKAGES = Path(__file__).with_name("libraries.txt")
MODULE_FOLDERS = ("usr/share/perl5", "usr/lib/*/perl5/5.*")


def unpacked() -> Path:
    """Its folder in the user's cache. The first call needs apt's package lists."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    library = cache / "perl-customs-benchmark/lib"
    if not library.exists():
        library.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=library.parent) as scratch:
            _unpack(Path(scratch)).rename(library)
    return library


def _unpack(scratch: Path) -> Path:
    names = [line for line in PACKAGES.read_text().splitlines() if not line.startswith("#")]
    subprocess.run(["apt-get", "download", "-qq", *names], cwd=scratch, check=True)
    for package in sorted(scratch.glob("*.deb")):
        subprocess.run(["dpkg-deb", "-x", package, scratch / "files"], check=True)
    for pattern in MODULE_FOLDERS:
        for folder in (scratch / "files").glob(pattern):
            shutil.copytree(folder, scratch / "lib", symlinks=True, dirs_exist_ok=True)
    # These are data, such as DateTime::Locale's tables, and no modules.
    for table in (scratch / "lib").rglob("*.pl"):
        table.unlink()
    return scratch / "lib"
