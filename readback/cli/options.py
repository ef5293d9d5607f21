"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

TerritoryFile = Annotated[
    Path | None,
    typer.Option("--territory", metavar="FILE", help="A CSV of places. Default: the demo's."),
]
ModelName = Annotated[
    str | None,
    typer.Option("--model", metavar="NAME", help="A Whisper model, or its folder. Default: small."),
]
GrammarFiles = Annotated[
    list[Path] | None,
    typer.Option("--grammar", metavar="FILE", help="A grammar of your own. May be repeated."),
]
SwapChannels = Annotated[
    bool, typer.Option("--swap-channels", help="The crew is on the left, not the controller.")
]
