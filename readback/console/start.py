"""Puts a console together from its settings. Whatever cannot be had leaves it working by ear."""

import sys
from pathlib import Path

from readback.audio.feed import Feed, RecordingFeed
from readback.audio.playback import Player
from readback.checker import Checker
from readback.console.board import ConsoleApp
from readback.console.desk import Desk, only_console_on
from readback.console.listening import Listening, until_exit
from readback.console.settings import Settings
from readback.errors import ReadbackError
from readback.files.printable import printable
from readback.forms.library import load_grammars
from readback.forms.territory import load_territory
from readback.register import Register


def run_console(
    settings: Settings,
    grammar_files: list[Path],
    recording: Path | None,
    by_ear: bool,
) -> int:
    """Returns the exit status."""
    grammars, territory = load_grammars(grammar_files), load_territory(settings.territory)
    feed = RecordingFeed(recording) if recording else settings.microphone()
    with (
        Register(settings.register_file, grammars=grammars, territory=territory) as register,
        only_console_on(register),
    ):
        listening = (
            Listening(None, deaf_because="nothing is listening")
            if by_ear
            else listening_to(feed, settings)
        )
        if recording:
            listening.stands_in = f"the recording {recording.name}"
        app = ConsoleApp(Desk(register, grammars, territory, listening, Player(settings.output)))
        with until_exit(listening):
            app.run()
    return app.return_code or 0


def listening_to(feed: Feed, settings: Settings) -> Listening:
    """The model loads before any screen opens, where a download can show its progress."""
    print("Loading the speech model.", file=sys.stderr)
    try:
        checker = Checker(settings.model)
        return Listening(
            feed,
            checker.recogniser,
            checker.ear,
            swap_channels=settings.swap_channels,
            closing_pause_s=settings.closing_pause_s,
        )
    except ReadbackError as error:
        print(f"readback: {printable(str(error))}", file=sys.stderr)
        return Listening(None, deaf_because=str(error))
