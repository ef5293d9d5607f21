"""Shows an evaluation as tables, or as JSON."""

from collections.abc import Collection, Sequence
from dataclasses import asdict

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from readback.call import Status
from readback.evaluate.rates import GROUPINGS, Rate, grouped
from readback.evaluate.trials import Trial
from readback.files.printable import printable

JSON_VERSION = 1
HEADINGS = {
    "false_matches": "False matches",
    "right_passed": "Right, passed",
    "false_alarms": "False alarms",
    "right_unclear": "Right, unclear",
}
MAX_LISTED = 20
PIPED_WIDTH = 150


def to_json(trials: Sequence[Trial], model: str, seed: int) -> dict[str, object]:
    groups = [
        {"noise": group.noise, "by": group.by, "name": group.name}
        | {name: _rate_to_json(rate) for name, rate in group.rates.items()}
        for group in grouped(trials)
    ]
    faults = [asdict(trial) for trial in trials if trial.is_right != (trial.status is Status.MATCH)]
    return {
        "version": JSON_VERSION,
        "model": model,
        "seed": seed,
        "groups": groups,
        "faults": faults,
    }


def _rate_to_json(rate: Rate) -> dict[str, object]:
    interval = [round(bound, 5) for bound in rate.interval]
    return {"count": rate.count, "of": rate.of, "interval_95": interval}


def print_tables(trials: Sequence[Trial], by: Collection[str] = GROUPINGS) -> None:
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = PIPED_WIDTH
    groups = [group for group in grouped(trials) if group.by in by]
    for noise in dict.fromkeys(group.noise for group in groups):
        table = Table(f"Noise: {noise}", *HEADINGS.values(), box=box.SIMPLE_HEAD, pad_edge=False)
        for group in groups:
            if group.noise == noise:
                name = group.name if group.by == "all" else f"{group.by}: {group.name}"
                table.add_row(Text(printable(name)), *(str(group.rates[key]) for key in HEADINGS))
        console.print(table)
    console.print("In brackets: the 95% confidence interval.")
    passed = [trial for trial in trials if not trial.is_right and trial.status is Status.MATCH]
    for trial in passed[:MAX_LISTED]:
        line = f"False match: {trial.recording} says {trial.said}, not {trial.form} ({trial.noise})"
        console.print(Text(printable(line)))
    if len(passed) > MAX_LISTED:
        console.print(f"{len(passed) - MAX_LISTED} more false matches are listed by --json.")
