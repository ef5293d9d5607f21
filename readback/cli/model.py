"""`readback model fetch`: gets the speech model ahead of its first use."""

from pathlib import Path
from typing import Annotated

import typer


def add_commands(app: typer.Typer) -> None:
    model_app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    app.add_typer(model_app, name="model", help="Fetch the speech model.")

    @model_app.command()
    def fetch(
        model: Annotated[
            str | None,
            typer.Option(metavar="NAME", help="A Whisper size or a CTranslate2 model [small]."),
        ] = None,
        to: Annotated[
            Path | None,
            typer.Option(metavar="FOLDER", help="Copy it here, for a computer with no network."),
        ] = None,
    ) -> None:
        """Fetch the speech model now, and print the folder that holds it."""
        from readback.files.printable import printable
        from readback.speech.models import export_model, model_folder

        if to:
            export_model(model, to)
        print(printable(str(to or model_folder(model))))
