"""Counts outcomes, with 95% confidence intervals."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from readback.call import Status
from readback.evaluate.trials import Trial

Z_95 = 1.96

GROUPINGS: dict[str, Callable[[Trial], str]] = {
    "all": lambda trial: "all",
    "kind": lambda trial: trial.kind.value,
    "error": lambda trial: "" if trial.is_right else trial.error.value,
    "speaker": lambda trial: trial.speaker,
}


@dataclass(frozen=True)
class Rate:
    count: int
    of: int

    @property
    def share(self) -> float:
        return self.count / self.of if self.of else 0.0

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's, which stays honest at a count of zero."""
        if not self.of:
            return 0.0, 1.0
        pull = Z_95**2 / self.of
        middle = (self.share + pull / 2) / (1 + pull)
        reach = math.sqrt(pull * self.share * (1 - self.share) + pull**2 / 4) / (1 + pull)
        return max(0.0, min(self.share, middle - reach)), min(1.0, max(self.share, middle + reach))

    def __str__(self) -> str:
        if not self.of:
            return "-"
        low, high = self.interval
        digits = 2 if high < 0.1 else 1
        share, low, high = (round(100 * each, digits) for each in (self.share, low, high))
        return f"{self.count}/{self.of} {share:g}% ({low:g}-{high:g})"


@dataclass(frozen=True)
class Group:
    noise: str
    by: str
    name: str
    rates: dict[str, Rate]


def rates_of(trials: Sequence[Trial]) -> dict[str, Rate]:
    right = [trial.status for trial in trials if trial.is_right]
    wrong = [trial.status for trial in trials if not trial.is_right]
    return {
        "false_matches": Rate(wrong.count(Status.MATCH), len(wrong)),
        "wrong_unclear": Rate(wrong.count(Status.UNCLEAR), len(wrong)),
        "right_passed": Rate(right.count(Status.MATCH), len(right)),
        "false_alarms": Rate(right.count(Status.MISMATCH), len(right)),
        "right_unclear": Rate(right.count(Status.UNCLEAR), len(right)),
    }


def grouped(trials: Sequence[Trial]) -> list[Group]:
    """Noise levels are never pooled: they repeat the same speech."""
    return [
        Group(noise, by, name, rates_of(members))
        for noise, at_level in _split(trials, lambda trial: trial.noise).items()
        for by, name_of in GROUPINGS.items()
        for name, members in sorted(_split(at_level, name_of).items())
        if name
    ]


def _split(trials: Iterable[Trial], name_of: Callable[[Trial], str]) -> dict[str, list[Trial]]:
    groups = defaultdict(list)
    for trial in trials:
        groups[name_of(trial)].append(trial)
    return groups
