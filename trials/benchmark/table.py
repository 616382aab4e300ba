"""Figures, and the Markdown table that shows them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

HEADER = "| Work | Ours | Against | Ratio | Goal | Met |\n|---|---|---|---|---|---|"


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
    goal: str
    met: bool

    @staticmethod
    def timed(work: str, ours: float, other: str, theirs: float, at_most: float) -> "Row":
        """Our time as a share of another."""
        ratio = ours / theirs
        against = f"{other}: {duration(theirs)}"
        return Row(
            work, duration(ours), against, share(ratio), f"≤ {share(at_most)}", ratio <= at_most
        )

    @staticmethod
    def failed(work: str, why: str) -> "Row":
        return Row(work, f"failed: {why}", "", "", "", met=False)

    def __str__(self) -> str:
        cells = (self.work, self.ours, self.against, self.ratio, self.goal)
        return f"| {' | '.join(cells)} | {'yes' if self.met else 'NO'} |"


def share(ratio: float) -> str:
    return f"1/{1 / ratio:.3g}" if ratio < 0.5 else f"{ratio:.3g}"
