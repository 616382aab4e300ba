"""Measures `check` on a library, as a whole process."""

from collections.abc import Iterator
from statistics import median

from . import corpus
from .bench import CHECKOUT, Bench, Failed
from .table import Row

PERL = "`perl -c` on each, two at a time"
SHORT_CYCLE = 30


def without_cache(bench: Bench) -> Iterator[Row]:
    work = f"`check --no-cache`, {len(bench.files):,} modules"
    yield Row.timed(work, bench.uncached.seconds, PERL, bench.perl_on_all_files)
    if bench.peer_check:
        peer = median(bench.peer(bench.folder).seconds for _ in range(bench.long_runs))
        yield Row.timed("The same", bench.uncached.seconds, bench.peer_name, peer)


def with_cache(bench: Bench) -> Iterator[Row]:
    environment = bench.environment()
    first, *again = (bench.check(environment, bench.folder) for _ in range(1 + bench.runs))
    if any(run.output != bench.uncached.output for run in (first, *again)):
        raise Failed("the cache changed the findings")
    seconds = median(run.seconds for run in again)
    yield Row.timed("`check` with its cache", seconds, PERL, bench.perl_on_all_files)


def example(bench: Bench) -> Iterator[Row]:
    project = bench.copy_of(CHECKOUT / "test-fixtures/bookshop")
    ours, theirs = [], []
    for _ in range(2 * bench.runs + 1):
        ours.append(bench.check(bench.environment(libraries=False), project).seconds)
        theirs.append(bench.peer(project, libraries=False).seconds)
    work = "`check` of the example project, empty cache"
    yield Row.timed(work, median(ours), bench.peer_name, median(theirs))


def in_small_heap(bench: Bench) -> Iterator[Row]:
    small = bench.check(bench.environment(heap="256m"), "--no-cache", bench.folder)
    if small.output != bench.uncached.output:
        raise Failed("the small heap changed the findings")
    work = "`check --no-cache` in a 256 MB heap"
    yield Row.timed(work, small.seconds, "The default heap", bench.uncached.seconds)


def more_files(bench: Bench) -> Iterator[Row]:
    def seconds_for(copies: int) -> float:
        library = bench.new_folder() / "lib"
        corpus.copy_library(bench.folder, library, copies)
        return bench.check(bench.environment(heap="1g"), library).seconds

    one = seconds_for(1)
    work = f"{10 * len(bench.files):,} modules, filling the cache, in a 1 GB heap"
    yield Row.timed(work, seconds_for(10), "A tenth of them", one)


def longer_cycle(bench: Bench) -> Iterator[Row]:
    def seconds_for(length: int) -> float:
        library = bench.new_folder() / "lib"
        corpus.write_cycle(library, length)
        runs = range(bench.long_runs)
        return median(bench.check(bench.environment(), "--no-cache", library).seconds for _ in runs)

    short = seconds_for(SHORT_CYCLE)
    work = f"A `use` cycle through {10 * SHORT_CYCLE} modules"
    yield Row.timed(work, seconds_for(10 * SHORT_CYCLE), f"Through {SHORT_CYCLE}", short)
