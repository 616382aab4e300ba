"""Measures the language server, as someone who types in one file meets it."""

import os
import random
import re
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from statistics import median

from . import corpus
from .bench import Bench, Failed
from .editor import Editor
from .table import Row, percentile, share

PERL = "`perl -c` on the file"
FEATURES = ("completion", "hover", "definition")
AFTER_ARROW = "Completion after `->`"
SECONDS_BETWEEN_REQUESTS = 0.02

TYPED_IN_SUB = "my $n = first { $_->size } @{ $self->{items} };"
TYPED_AT_TOP = "use List::Util qw(first sum);"

POD = re.compile(r"(?ms)^=[a-z].*?(?:^=cut\b|\Z)|^__(?:END|DATA)__\b.*")
METHOD = re.compile(r"(?<=\w->)(?=[A-Za-z_])")
NAME = re.compile(r"(?<=^use )[A-Z][\w:]+|(?<![\w$@%>])[A-Za-z_][\w:]+(?=\(|->)")


def edit_to_diagnostics(bench: Bench) -> Iterator[Row]:
    times = _typing_times(bench, bench.file)
    work = f"Edit to diagnostics in {bench.file.name}"
    yield Row.timed(f"{work}, median", median(times), PERL, bench.perl_on_file)
    yield Row.timed("The same, p95", percentile(times, 95), PERL, bench.perl_on_file)


def requests(bench: Bench) -> Iterator[Row]:
    times: dict[tuple[str, bool], list[float]] = defaultdict(list)
    with _start(bench, bench.file) as editor:
        names, methods = cycle(_places(editor.text, NAME, 2)), cycle(_places(editor.text, METHOD))
        asked = {feature.capitalize(): (feature, names) for feature in FEATURES}
        asked[AFTER_ARROW] = ("completion", methods)
        editor.open()
        while len(times[AFTER_ARROW, False]) < bench.samples:
            for work, (feature, places) in asked.items():
                indexing = editor.state != "ready"
                times[work, indexing].append(editor.ask(feature, *next(places)))
                if indexing:
                    time.sleep(SECONDS_BETWEEN_REQUESTS)
    for work in asked:
        yield Row.timed(
            f"{work}, p95", percentile(times[work, False], 95), PERL, bench.perl_on_file
        )
    if early := [seconds for work in asked for seconds in times[work, True]]:
        work = f"Those while indexing, p95 of {len(early)}"
        yield Row.timed(work, percentile(early, 95), PERL, bench.perl_on_file)


def start_to_diagnostics(bench: Bench) -> Iterator[Row]:
    def two_starts(command: list[str], settings: object) -> Iterator[float]:
        environment = bench.environment()
        for _ in range(2):
            with Editor(command, environment, bench.folder, bench.file, settings) as editor:
                yield editor.open()

    if not bench.peer_server:
        raise Failed("it needs --peer-server")
    ours, theirs = [], []
    for _ in range(bench.runs):
        ours.append(list(two_starts([*bench.ours, "lsp"], None)))
        theirs.append(list(two_starts(bench.peer_server, bench.peer_settings)))
    for start, work in enumerate(("Start to first diagnostics, empty cache", "A second start")):
        yield Row.timed(
            work,
            median(run[start] for run in ours),
            Path(bench.peer_server[0]).name,
            median(run[start] for run in theirs),
        )


def heap_over_edits(bench: Bench) -> Iterator[Row]:
    with _start(bench, bench.file, heap="256m") as editor:
        editor.open()
        editor.await_index()
        keystrokes = _type(editor)
        # The first edits load the modules that are typed, and fill the caches.
        list(islice(keystrokes, bench.samples))
        before = _live_megabytes(editor.process.pid)
        list(islice(keystrokes, bench.edits))
        after = _live_megabytes(editor.process.pid)
    yield Row(
        work=f"Live heap after {bench.edits:,} edits, of 256 MB",
        ours=f"{after:.1f} MB",
        against=f"Before them: {before:.1f} MB",
        ratio=share(after / before),
    )


def longer_file(bench: Bench) -> Iterator[Row]:
    def seconds_for(times: int) -> tuple[float, float]:
        file = bench.new_folder() / bench.file.name
        file.write_bytes(corpus.lengthened(bench.file.read_bytes(), times))
        runs = (bench.check(bench.environment(), "--no-cache", file) for _ in range(bench.runs))
        return median(run.seconds for run in runs), median(_typing_times(bench, file))

    works = ("`check --no-cache`", "edit to diagnostics, median")
    for work, short, long in zip(works, seconds_for(1), seconds_for(10), strict=True):
        yield Row.timed(f"A file ten times as long: {work}", long, "The file once", short)


def _start(bench: Bench, file: Path, heap: str | None = None) -> Editor:
    folder = bench.folder if file.is_relative_to(bench.folder) else file.parent
    return Editor([*bench.ours, "lsp"], bench.environment(heap), folder, file)


def _typing_times(bench: Bench, file: Path) -> list[float]:
    with _start(bench, file) as editor:
        editor.open()
        editor.await_index()
        return list(islice(_type(editor), bench.samples))


def _type(editor: Editor) -> Iterator[float]:
    """Types a statement key by key and deletes it, in a sub and among the imports by turns."""
    lines = _code_lines(editor.text)
    subs = [n + 1 for n, line in enumerate(lines) if re.match(r"sub \w+.*\{\s*$", line)]
    uses = [n for n, line in enumerate(lines) if line.startswith("use ")]
    chance = random.Random(1)
    for statement, places in cycle([(TYPED_IN_SUB, subs), (TYPED_AT_TOP, uses)]):
        line = chance.choice(places or [0])
        for column, key in enumerate(statement):
            yield editor.edit(line, column, column, key)
        yield editor.edit(line, 0, len(statement), "")


def _places(text: str, pattern: re.Pattern[str], offset: int = 0) -> list[tuple[int, int]]:
    """Where a pattern matches code, in a mixed but repeatable order."""
    places = [
        (number, found.start() + offset)
        for number, line in enumerate(_code_lines(text))
        for found in pattern.finditer(line.partition("#")[0])
    ]
    random.Random(1).shuffle(places)
    return places or [(0, 0)]


def _code_lines(text: str) -> list[str]:
    """All lines, with those of POD and data left empty."""
    return POD.sub(lambda pod: "\n" * pod[0].count("\n"), text).split("\n")


def _live_megabytes(pid: int) -> float:
    """Asking for a histogram of classes collects the garbage first."""
    home = os.environ.get("JAVA_HOME")
    command = [f"{home}/bin/jcmd" if home else "jcmd", str(pid), "GC.class_histogram"]
    histogram = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    total = re.search(r"(?m)^Total\s+\d+\s+(\d+)", histogram)
    if not total:
        raise Failed("jcmd could not read the server's heap")
    return int(total[1]) / (1 << 20)
