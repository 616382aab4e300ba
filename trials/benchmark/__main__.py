"""The command line: picks the rows, measures them and prints the table."""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from . import applications, checking, editing, table
from .bench import CHECKOUT, Bench, Failed

MEASUREMENTS: dict[str, Callable[[Bench], Iterator[table.Row]]] = {
    "check": checking.without_cache,
    "cached": checking.with_cache,
    "example": checking.example,
    "start": editing.start_to_diagnostics,
    "edit": editing.edit_to_diagnostics,
    "requests": editing.requests,
    "projects": applications.without_cache,
    "after-edit": applications.after_edit,
    "references": applications.references,
    "cycle": checking.longer_cycle,
    "more-files": checking.more_files,
    "heap": checking.in_small_heap,
    "leak": editing.heap_over_edits,
    "longer-file": editing.longer_file,
}


def existing(path: str) -> Path:
    if not Path(path).exists():
        raise argparse.ArgumentTypeError(f"{path}: no such file or folder")
    return Path(path).resolve()


def positive(number: str) -> int:
    if int(number) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(number)


def row_names(text: str) -> list[str]:
    names = text.split(",")
    if not set(names) <= set(MEASUREMENTS):
        raise argparse.ArgumentTypeError(f"the rows are {', '.join(MEASUREMENTS)}")
    return names


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="trials/benchmark/run",
        description="Measures perl-customs beside perl -c and other tools. perl -c runs BEGIN "
        "blocks, so give it only code that you trust.",
    )
    add = parser.add_argument
    add("folder", type=existing, nargs="?", help="a library folder (default: libraries.txt's)")
    add("--file", type=Path, help="the file of that folder to edit (default: the longest)")
    add("--project", dest="projects", type=existing, action="append", default=[], metavar="DIR")
    add("-I", dest="includes", type=existing, action="append", default=[], metavar="DIR")
    add("--rows", type=row_names, default=list(MEASUREMENTS), help=",".join(MEASUREMENTS))
    add("--peer-check", type=shlex.split, metavar="COMMAND", help="is given the folder")
    add("--peer-server", type=shlex.split, metavar="COMMAND", help="speaks LSP on stdio")
    add("--peer-settings", type=json.loads, default={}, metavar="JSON", help="for that server")
    add("--runs", type=positive, default=3, help="runs of a whole process (default: 3)")
    add("--long-runs", type=positive, default=1, help="the same for slow ones (default: 1)")
    add("--perl-every", type=positive, default=1, metavar="N", help="give perl every Nth file")
    add("--samples", type=positive, default=300, help="edits or requests (default: 300)")
    add("--edits", type=positive, default=10_000, help="edits for 'leak' (default: 10000)")
    add("--scratch", type=existing, help="where to make the folder for caches and copies")
    launcher = CHECKOUT / "bin/perl-customs"
    add("--ours", type=shlex.split, default=[str(launcher)], metavar="COMMAND")
    return parser.parse_args()


def measure(name: str, bench: Bench) -> bool:
    """Prints a measurement's rows. One that fails costs only itself."""
    start = time.monotonic()
    try:
        for row in MEASUREMENTS[name](bench):
            print(row, flush=True)
    except (Failed, OSError) as error:
        print(f"benchmark: {name} failed: {error}", file=sys.stderr)
        return False
    print(f"benchmark: {name} took {time.monotonic() - start:.0f} s", file=sys.stderr)
    return True


def main() -> int:
    options = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="benchmark-", dir=options.scratch) as scratch:
        try:
            bench = Bench.of(options, Path(scratch))
        except (Failed, OSError, subprocess.CalledProcessError) as error:
            print(f"benchmark: {error}", file=sys.stderr)
            return 2
        print(bench.describe(), table.HEADER, sep="\n\n", flush=True)
        measured = [measure(name, bench) for name in options.rows]
    return 0 if all(measured) else 1


sys.exit(main())
