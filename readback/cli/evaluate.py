"""`readback evaluate`: measures the checker on a railway's own labelled recordings."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from readback.cli.options import ModelName, TerritoryFile
from readback.errors import InputError

SNR_RANGE_DB = (-20, 100)


def add_commands(app: typer.Typer) -> None:
    app.command()(evaluate)


def evaluate(
    manifest: Annotated[
        Path, typer.Argument(help="A CSV with the columns path, kind and value, and maybe speaker.")
    ],
    snr: Annotated[
        list[float] | None,
        typer.Option(metavar="DB", help="Add a simulated radio at this level. May be repeated."),
    ] = None,
    territory: TerritoryFile = None,
    model: ModelName = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print only a JSON object.")] = False,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Write an SVG plot.")] = None,
    seed: Annotated[int, typer.Option(help="Chooses the planted errors and the noise.")] = 0,
) -> None:
    """Measure false matches and false alarms on labelled recordings.

    Errors are planted in the form. A run that was stopped goes on from where it was.
    """
    from readback.audio.decode import probe
    from readback.evaluate.manifest import read_manifest
    from readback.evaluate.plot import plot_svg
    from readback.evaluate.report import print_tables, to_json
    from readback.evaluate.run import progress_path, run_trials
    from readback.evaluate.trials import Examiner
    from readback.files.private import write_private
    from readback.forms.territory import load_territory
    from readback.speech.recogniser import Recogniser

    if not all(SNR_RANGE_DB[0] <= level <= SNR_RANGE_DB[1] for level in snr or ()):
        raise InputError("--snr", "must be between {} and {} dB".format(*SNR_RANGE_DB))
    if plot and plot.suffix.lower() != ".svg":
        raise InputError(plot, "the plot is an SVG picture, so its name must end in .svg")
    listed, places = read_manifest(manifest), load_territory(territory)
    for clip in listed.clips:
        probe(clip.path)  # Better to fail now than an hour into the run.
    if listed.unlabelled_rows:
        print(f"Rows left out for having no value: {listed.unlabelled_rows}.", file=sys.stderr)
    examiner = Examiner(Recogniser(model), places, seed)
    trials = run_trials(listed.clips, [*snr] if snr else [None], examiner, progress_path(manifest))
    if as_json:
        print(json.dumps(to_json(trials, examiner.recogniser.name, seed), indent=2))
    else:
        print_tables(trials)
    if plot:
        write_private(plot, plot_svg(trials))
