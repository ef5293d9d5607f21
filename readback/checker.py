"""The Python face of Readback: load once, then check calls and single values."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from readback.call import Ear, Hearing, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Result
from readback.check.transcript import is_transcript, read_transcript
from readback.errors import InputError
from readback.forms.authority import Authority, load_authority, make_authority
from readback.forms.library import load_grammars
from readback.forms.slots import expect
from readback.forms.territory import Territory, load_territory

if TYPE_CHECKING:
    from readback.speech.recogniser import Recogniser

FilePath = str | os.PathLike[str]

_SYMBOLS_OF_KIND = {"letters": "[A-Z]+", "digits": "[0-9]+", "code": "[A-Z0-9]+"}


class Checker:
    """The speech model is loaded when audio first needs it, so a transcript loads none."""

    def __init__(
        self,
        model: FilePath | None = None,
        *,
        territory: Territory | FilePath | None = None,
        grammars: Iterable[FilePath] = (),
        threads: int | None = None,
    ) -> None:
        self._model = None if model is None else os.fspath(model)
        self._threads = threads
        self._territory = _territory(territory)
        self._grammar_files = [Path(path) for path in grammars]

    @cached_property
    def recogniser(self) -> "Recogniser":
        from readback.speech.recogniser import Recogniser

        return Recogniser(self._model, self._threads)

    @cached_property
    def ear(self) -> Ear:
        from readback.speech.second_look import SecondLook

        return SecondLook(self.recogniser)

    def check(
        self,
        authority: Authority | Mapping[str, object] | FilePath,
        call: Sequence[Turn] | FilePath,
        territory: Territory | FilePath | None = None,
        *,
        swap_channels: bool = False,
        strict: bool = False,
    ) -> Result:
        """Check a recording or transcript against an authority. Bad input raises ReadbackError."""
        form = self._authority(authority)
        places = self._territory if territory is None else _territory(territory)
        if isinstance(call, str | os.PathLike):
            call = self.listen(call, swap_channels=swap_channels)
        turns = call
        has_sound = any(word.source for turn in turns for word in turn.words)
        ear = self.ear if has_sound else None
        result = check_turns(expect(form, places), turns, ear, strict=strict)
        strangers = [name for name in dict.fromkeys(form.places) if not places.named(name)]
        notes = [
            f"{name} is not in the territory, so its neighbours are unknown." for name in strangers
        ]
        if not any(turn.words for turn in turns):
            notes.append("No speech was heard.")
        return replace(result, notes=(*notes, *result.notes))

    def listen(self, call: FilePath, *, swap_channels: bool = False) -> list[Turn]:
        """What was said in a recording or transcript."""
        path = Path(call)
        if is_transcript(path):
            return read_transcript(path)
        from readback.audio.decode import probe
        from readback.speech.listener import listen_to_file

        probe(path)  # A damaged file is refused before the model is fetched or loaded.
        return list(listen_to_file(path, self.recogniser, swap_channels=swap_channels))

    def verify(
        self, kind: Literal["letters", "digits", "code"], expected: str, audio: FilePath
    ) -> Hearing:
        """Check one value said alone, as after "say again"."""
        from readback.audio.decode import read_mono
        from readback.speech.verify import verify

        if kind not in _SYMBOLS_OF_KIND:
            raise InputError("kind", f"{kind!r} is not one of: {', '.join(_SYMBOLS_OF_KIND)}")
        symbols = re.sub(r"[\s'-]", "", str(expected).upper())
        if not re.fullmatch(_SYMBOLS_OF_KIND[kind], symbols):
            raise InputError("expected", f"{expected!r} is not a value of the kind {kind}")
        samples = read_mono(Path(audio))
        return verify(self.recogniser, kind, symbols, samples)

    def _authority(self, given: Authority | Mapping[str, object] | FilePath) -> Authority:
        if isinstance(given, Authority):
            return given
        grammars = load_grammars(self._grammar_files)
        if isinstance(given, Mapping):
            return make_authority(given, grammars)
        return load_authority(Path(given), grammars)


def _territory(given: Territory | FilePath | None) -> Territory:
    if isinstance(given, Territory):
        return given
    return load_territory(None if given is None else Path(given))
