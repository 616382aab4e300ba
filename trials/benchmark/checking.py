"""Measures `check`, as a whole process."""

from collections.abc import Iterator
from statistics import median

from . import corpus
from .bench import Bench, Failed
from .table import Row, duration, share

PERL = "`perl -c` on each, two at a time"


def without_cache(bench: Bench) -> Iterator[Row]:
    work = "`check --no-cache`"
    yield Row.timed(work, bench.uncached.seconds, PERL, bench.perl_on_all_files, at_most=1 / 20)
    if bench.peer_check:
        command = [*bench.peer_check, str(bench.folder)]
        peer = median(bench.run(command, bench.environment()).seconds for _ in range(bench.runs))
        yield Row.timed(work, bench.uncached.seconds, "peer, empty cache", peer, at_most=1)


def with_cache(bench: Bench) -> Iterator[Row]:
    environment = bench.environment()
    first, *again = (bench.check(environment, bench.folder) for _ in range(1 + bench.runs))
    if any(run.output != bench.uncached.output for run in (first, *again)):
        raise Failed("the cache changed the findings")
    seconds = median(run.seconds for run in again)
    yield Row.timed("`check` with its cache", seconds, PERL, bench.perl_on_all_files, 1 / 50)


def in_small_heap(bench: Bench) -> Iterator[Row]:
    small = bench.check(bench.environment(heap="256m"), "--no-cache", bench.folder)
    yield Row(
        work="`check --no-cache` in a 256 MB heap",
        ours=duration(small.seconds),
        against=f"default heap: {duration(bench.uncached.seconds)}",
        ratio=share(small.seconds / bench.uncached.seconds),
        goal="the same findings",
        met=small.output == bench.uncached.output,
    )


def more_files(bench: Bench) -> Iterator[Row]:
    def seconds_for(copies: int) -> float:
        library = bench.new_folder() / "lib"
        corpus.copy_library(bench.folder, library, copies)
        return bench.check(bench.environment(heap="1g"), "--no-cache", library).seconds

    one = seconds_for(1)
    work = f"Ten times the files ({10 * len(bench.files):,}) in a 1 GB heap"
    yield Row.timed(work, seconds_for(10), "one copy", one, at_most=11)
