"""Figures, and the Markdown table that shows them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

HEADER = "| Work | Ours | Against | Ratio |\n|---|---|---|---|"


def percentile(samples: Sequence[float], percent: int) -> float:
    """By nearest rank, so that it is always a value that was measured."""
    return sorted(samples)[math.ceil(len(samples) * percent / 100) - 1]


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    against: str
    ratio: str

    @staticmethod
    def timed(work: str, ours: float, other: str, theirs: float) -> "Row":
        """Our time as a share of another."""
        return Row(work, duration(ours), f"{other}: {duration(theirs)}", share(ours / theirs))

    def __str__(self) -> str:
        return f"| {self.work} | {self.ours} | {self.against} | {self.ratio} |"


def share(ratio: float) -> str:
    return f"1/{1 / ratio:.3g}" if ratio < 1 else f"{ratio:.3g}"
