"""What all measurements share: the files, the commands and the times to compare with."""

import argparse
import os
import platform
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from statistics import median

from . import corpus, libraries

CHECKOUT = Path(__file__).resolve().parents[2]
PERLS_AT_A_TIME = 2
SECONDS_FOR_PERL = 60
SECONDS_FOR_PROCESS = 1800


class Failed(Exception):
    """A tool did not do the work, so there is no time to report."""


@dataclass(frozen=True)
class Run:
    seconds: float
    output: bytes
    errors: bytes = b""

    @property
    def files(self) -> int:
        """How many the checker says that it has read."""
        said = re.search(rb'"files": (\d+)|\bin (\d+) files', self.output + self.errors)
        if not said:
            raise Failed("the checker does not say how many files it read")
        return int(said[1] or said[2])


@dataclass(frozen=True)
class Bench:
    folder: Path
    files: list[Path]
    file: Path
    includes: list[Path]
    given_projects: list[Path]
    ours: list[str]
    peer_check: list[str] | None
    peer_server: list[str] | None
    peer_settings: object
    runs: int
    long_runs: int
    perl_every: int
    samples: int
    edits: int
    scratch: Path
    _filled: dict[Path, tuple[dict[str, str], float]] = field(default_factory=dict)

    @staticmethod
    def of(options: argparse.Namespace, scratch: Path) -> "Bench":
        folder = options.folder or libraries.unpacked()
        files = corpus.perl_files(folder)
        if not files:
            raise Failed(f"there is no Perl in {folder}")
        longest = max(files, key=lambda file: file.stat().st_size)
        bench = Bench(
            folder=folder,
            files=files,
            file=folder / options.file if options.file else longest,
            includes=[folder, *options.includes],
            given_projects=options.projects,
            ours=options.ours,
            peer_check=options.peer_check,
            peer_server=options.peer_server,
            peer_settings=options.peer_settings,
            runs=options.runs,
            long_runs=options.long_runs,
            perl_every=options.perl_every,
            samples=options.samples,
            edits=options.edits,
            scratch=scratch,
        )
        # The launcher's first run may build, and the first reading of a file waits for the disk.
        bench.run([*bench.ours, "check", str(bench.file)], bench.environment())
        for file in files:
            file.read_bytes()
        return bench

    @cached_property
    def projects(self) -> list[Path]:
        """Copies, since one measurement edits them."""
        return [self.copy_of(project) for project in self.given_projects]

    def copy_of(self, project: Path) -> Path:
        copy = self.new_folder() / project.name
        # Git's index says which files count, but its objects are large and of no use here.
        shutil.copytree(project, copy, symlinks=True, ignore=shutil.ignore_patterns("*.pack"))
        return copy

    def describe(self) -> str:
        megabytes = sum(file.stat().st_size for file in self.files) / 1e6
        lines = self.file.read_bytes().count(b"\n")
        return (
            f"{len(self.files):,} files, {megabytes:.1f} MB; editing {self.file.name}, "
            f"{lines:,} lines; {os.cpu_count()} cores, {platform.machine()}, "
            f"load {os.getloadavg()[0]:.1f}"
        )

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def environment(self, heap: str | None = None, libraries: bool = True) -> dict[str, str]:
        """Gives every tool the same search path, and a cache folder that starts out empty."""
        environment = dict(
            os.environ,
            PERL5LIB=os.pathsep.join(map(str, self.includes)) if libraries else "",
            XDG_CACHE_HOME=str(self.new_folder()),
            # No class archive is to be made in the background, beside the next measurement.
            CI="true",
        )
        environment.pop("PERL_CUSTOMS_CACHE_DIR", None)
        if heap:
            options = environment.get("PERL_CUSTOMS_JAVA_OPTS", "")
            environment["PERL_CUSTOMS_JAVA_OPTS"] = f"{options} -Xmx{heap}"
        return environment

    def filled_cache(self, project: Path, heap: str) -> tuple[dict[str, str], float]:
        """An environment whose cache holds a project, and the time that filling it took."""
        if project not in self._filled:
            environment = self.environment(heap)
            self._filled[project] = environment, self.check(environment, project).seconds
        return self._filled[project]

    def with_copied_cache(self, environment: dict[str, str]) -> dict[str, str]:
        copy = self.new_folder() / "cache"
        shutil.copytree(environment["XDG_CACHE_HOME"], copy)
        return dict(environment, XDG_CACHE_HOME=str(copy))

    def run(self, command: Sequence[str], environment: dict[str, str]) -> Run:
        """Times a checker, whose status is 1 if it has findings."""
        start = time.perf_counter()
        try:
            done = subprocess.run(
                command,
                env=environment,
                cwd=self.scratch,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS_FOR_PROCESS,
                check=False,
            )
        except subprocess.TimeoutExpired as error:
            raise Failed(f"{command[0]} took over {SECONDS_FOR_PROCESS} s") from error
        if done.returncode not in (0, 1):
            complaint = " ".join(done.stderr.decode(errors="replace").split())[-200:]
            raise Failed(f"{command[0]} ended with status {done.returncode}: {complaint}")
        return Run(time.perf_counter() - start, done.stdout, done.stderr)

    def check(self, environment: dict[str, str], *arguments: str | Path) -> Run:
        command = [*self.ours, "check", "--format=json", *map(str, arguments)]
        run = self.run(command, environment)
        if not run.output.rstrip().endswith(b"}") or b"Not checked: out of memory" in run.output:
            raise Failed("not all files were checked")
        return run

    def peer(self, folder: Path, libraries: bool = True) -> Run:
        """The other checker, with an empty cache."""
        if not self.peer_check:
            raise Failed("it needs --peer-check")
        return self.run([*self.peer_check, str(folder)], self.environment(libraries=libraries))

    @property
    def peer_name(self) -> str:
        return Path(self.peer_check[0]).name if self.peer_check else ""

    @property
    def uncached(self) -> Run:
        """The median run of `check --no-cache`."""
        return self._by_turns[0]

    @property
    def perl_on_all_files(self) -> float:
        return self._by_turns[1]

    @cached_property
    def _by_turns(self) -> tuple[Run, float]:
        """A share of perl's files follows each of our runs, as a machine's speed may drift."""
        sample = self.files[:: self.perl_every]
        runs, perl = [], 0.0
        for turn in range(self.runs):
            runs.append(self.check(self.environment(), "--no-cache", self.folder))
            perl += self._compile_all(sample[turn :: self.runs])
        ours = Run(median(run.seconds for run in runs), runs[0].output)
        return ours, perl * len(self.files) / len(sample)

    def _compile_all(self, files: list[Path]) -> float:
        environment = self.environment()
        start = time.perf_counter()
        with ThreadPoolExecutor(PERLS_AT_A_TIME) as pool:
            list(pool.map(lambda file: self._compile(file, environment), files))
        return time.perf_counter() - start

    @cached_property
    def perl_on_file(self) -> float:
        environment = self.environment()
        return median(self._compile(self.file, environment) for _ in range(2 * self.runs + 1))

    def _compile(self, file: Path, environment: dict[str, str]) -> float:
        start = time.perf_counter()
        with suppress(subprocess.TimeoutExpired):
            # With a pipe to read, Python sees the end at once; without one it would poll.
            subprocess.run(
                ["perl", "-c", file],
                env=environment,
                cwd=self.scratch,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS_FOR_PERL,
                check=False,
            )
        return time.perf_counter() - start
