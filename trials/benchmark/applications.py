"""Measures whole applications, with the library as their installed modules."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from . import corpus
from .bench import Bench, Failed
from .editor import Editor
from .table import Row, duration, share

HEAP = "512m"
USE = re.compile(r"(?m)^use\s+([A-Z][\w:]*)(?:\s+qw\W([\w\s]*))?")
FIRST_LINE_OF_SUB = re.compile(rb"(?m)^sub (?!import\b)\w+\s*\{\s*\n.*\n")
STATEMENT = b'    warn "now in ", __PACKAGE__ if $ENV{TRACING};\n'


def without_cache(bench: Bench) -> Iterator[Row]:
    for project in _projects(bench):
        ours, theirs = [], []
        for _ in range(bench.long_runs):
            ours.append(bench.check(bench.environment(HEAP), "--no-cache", project))
            theirs.append(bench.peer(project))
        our_seconds = median(run.seconds for run in ours)
        their_seconds = median(run.seconds for run in theirs)
        our_files, their_files = ours[0].files, theirs[0].files
        yield Row(
            work=f"{project.name}, `check --no-cache` in a 512 MB heap",
            ours=f"{duration(our_seconds)} for {our_files:,} files",
            against=f"{bench.peer_name}: {duration(their_seconds)} for {their_files:,}",
            ratio=f"{share(our_seconds / our_files / (their_seconds / their_files))} for each",
        )


def after_edit(bench: Bench) -> Iterator[Row]:
    for project in _projects(bench):
        environment, cold = bench.filled_cache(project, HEAP)
        module = _most_used_module(project)
        text = module.read_bytes()
        subs = list(FIRST_LINE_OF_SUB.finditer(text))
        at = subs[len(subs) // 2].end()
        module.write_bytes(text[:at] + STATEMENT + text[at:])
        try:
            seconds = bench.check(bench.with_copied_cache(environment), project).seconds
        finally:
            module.write_bytes(text)
        work = f"{project.name}, after an edit in a sub of {module.name}"
        yield Row.timed(work, seconds, "With an empty cache", cold)


def references(bench: Bench) -> Iterator[Row]:
    project = _projects(bench)[0]
    environment, _ = bench.filled_cache(project, HEAP)
    cached = median(bench.check(environment, project).seconds for _ in range(bench.runs))
    name, file, line, column = _most_imported_name(project)
    with Editor([*bench.ours, "lsp"], bench.environment(), project, file) as editor:
        editor.open()
        editor.await_index()
        times = {
            "references": editor.ask(
                "references", line, column, context={"includeDeclaration": True}
            ),
            "rename": editor.ask("rename", line, column, may_refuse=True, newName=f"{name}_2"),
        }
        refused = " (refused)" if editor.refused else ""
    for request, seconds in times.items():
        note = refused if request == "rename" else ""
        work = f"{project.name}, {request} of `{name}` after indexing{note}"
        yield Row.timed(work, seconds, "`check` with its cache", cached)


def _projects(bench: Bench) -> list[Path]:
    if not bench.projects:
        raise Failed("it needs --project")
    return bench.projects


def _uses(project: Path) -> Iterator[tuple[Path, list[str]]]:
    """For each `use` of one of the project's own modules, its file and the names in the list."""
    texts = {file: _text(file) for file in corpus.perl_files(project)}
    modules = {
        package[1]: file
        for file, text in texts.items()
        if (package := re.search(r"(?m)^package\s+([\w:]+)", text))
        and file.as_posix().endswith(f"/{package[1].replace('::', '/')}.pm")
    }
    for text in texts.values():
        for module, names in USE.findall(text):
            if module in modules:
                yield modules[module], names.split()


def _most_used_module(project: Path) -> Path:
    for module, _ in Counter(module for module, _ in _uses(project)).most_common():
        if FIRST_LINE_OF_SUB.search(module.read_bytes()):
            return module
    raise Failed(f"{project.name} uses no module of its own that has a sub")


def _most_imported_name(project: Path) -> tuple[str, Path, int, int]:
    """The sub that most import lists name, and the place of its definition."""
    listed = Counter((module, name) for module, names in _uses(project) for name in names)
    for (module, name), _ in listed.most_common():
        text = _text(module)
        if definition := re.search(rf"(?m)^sub {name}\b", text):
            return name, module, text.count("\n", 0, definition.start()), len("sub ")
    raise Failed(f"{project.name} imports no sub of its own by name")


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace")
