"""Finds modules, and makes more or longer ones out of them."""

import re
from pathlib import Path

SUFFIXES = {".pm", ".pl", ".t", ".psgi", ".cgi", ".PL"}
QUALIFIED_NAME = re.compile(rb"(?<![\w:])\w+(?:::\w+)+")
PACKAGE_KEYWORD = re.compile(rb"(?m)^(\s*package\s+)(?=[A-Za-z])(?!main\b|Copy\d+::)")
END_OF_CODE = re.compile(rb"(?m)^__(?:END|DATA)__\b")

# Checkers know these by name, so a renamed one would be a different kind of work.
FRAMEWORK = re.compile(rb"Exporter|Import::Into")


def perl_files(folder: Path) -> list[Path]:
    """Those that `check` finds by their extension, so that perl gets the same work."""
    return sorted(path for path in folder.rglob("*") if path.suffix in SUFFIXES and path.is_file())


def copy_library(folder: Path, target: Path, copies: int) -> None:
    """Writes each module as Copy0::Name, Copy1::Name and so on. A copy imports from itself."""
    files = {file.relative_to(folder): file.read_bytes() for file in perl_files(folder)}
    names = ("::".join(file.with_suffix("").parts).encode() for file in files)
    modules = {name for name in names if not FRAMEWORK.search(name)}
    for copy in range(copies):
        for file, text in files.items():
            path = target / f"Copy{copy}" / file
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(_renamed(text, b"Copy%d::" % copy, modules))


def write_cycle(library: Path, length: int) -> None:
    """Modules that each import a sub from the next, the last from the first."""
    library.mkdir()
    for own in range(length):
        following = (own + 1) % length
        (library / f"Link{own}.pm").write_text(
            f"package Link{own};\nuse strict;\nuse Exporter 'import';\n"
            f"BEGIN {{ our @EXPORT_OK = qw(step{own}) }}\n"
            f"use Link{following} qw(step{following});\n"
            f"sub step{own} {{ return $_[0] && step{following}($_[0] - 1) }}\n1;\n"
        )


def lengthened(text: bytes, times: int) -> bytes:
    """A file's code several times over, each further time in packages of its own."""
    code = END_OF_CODE.split(text)[0] + b"\n=pod\n\n=cut\n"
    return code + b"".join(_renamed(code, b"Copy%d::" % copy, set()) for copy in range(1, times))


def _renamed(text: bytes, prefix: bytes, modules: set[bytes]) -> bytes:
    def rename(match: re.Match[bytes]) -> bytes:
        name = match[0]
        package = name.rpartition(b"::")[0]
        ours = name in modules or (b"::" in package and package in modules)
        return prefix + name if ours else name

    return PACKAGE_KEYWORD.sub(rb"\g<1>" + prefix, QUALIFIED_NAME.sub(rename, text))
