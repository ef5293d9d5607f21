"""Calls in which real speakers say the digits and letters, between SYNTHETIC carrier words."""

from functools import cache
from random import Random

import numpy as np

from benchmarks.calls.call import FOLDER, Call, Phrase, Transmission
from benchmarks.calls.real_speech import Corpus, joined
from benchmarks.calls.split import Half
from readback.audio.samples import Samples, silence
from readback.forms.authority import Authority
from readback.forms.grammar.library import load_grammars
from readback.forms.made_up.random_authority import draw_authority
from readback.forms.territory import Territory, letters_of
from readback.spoken.wording import say_date, say_symbols
from readback.voice import Voice

CALLS = 20
FORM, PURPOSE = "artc-train-authority", "proceed"
_WORDING = (
    "train authority number|number|date {date}. time issued,|time_issued|hours. train|train|"
    "locomotive|locomotive|at {at},|at|proceed from {at} to {to},|to|after arrival of train|other"
)


def draw_real_calls(half: Half) -> list[tuple[Call, Authority]]:
    grammar, form = next((g, form) for g in load_grammars() if (form := g.form(FORM)))
    calls = []
    for number in range(CALLS):
        chance, phonetic = Random(f"{half.seed} real {half.real_from + number}"), number % 2 == 1
        first = half.real_from + 3 * number + 1
        stretch = Territory(half.territory.places[first : first + 3])
        drawn = draw_authority(grammar, form, form.purpose(PURPOSE), stretch, 0, chance)
        values = {**drawn.values, "other": str(chance.randrange(1000, 10_000))}
        text = "PROCEED FROM {at} TO {to} AFTER ARRIVAL OF TRAIN {other}".format(**values)
        phrases = _phrases(values, phonetic=phonetic)
        voice = half.quick_voices[0]
        transmissions = [
            Transmission("controller", voice, 1.0, [*phrases, Phrase("over.")]),
            Transmission("crew", voice, 1.0, [Phrase("i read back."), *phrases, Phrase("over.")]),
        ]
        call = Call(FOLDER / f"{half.name}-real" / f"{number:02}", phonetic, transmissions)
        calls.append((call, Authority(grammar, form, drawn.values, text.upper())))
    return calls


def _phrases(values: dict[str, str], *, phonetic: bool) -> list[Phrase]:
    """The wording's pieces are by turns carrier words and the name of a value."""
    phrases = []
    for index, piece in enumerate(_WORDING.split("|")):
        if index % 2:
            symbols = letters_of(values[piece])
            sort = "spelling" if symbols.isalpha() else "code"
            phrases.append(Phrase(say_symbols(symbols, phonetic=phonetic), piece, sort, symbols))
        else:
            phrases.append(Phrase(piece.format(**values | {"date": say_date(values["date"])})))
    return phrases


def speak_with_real_values(
    corpus: Corpus, call: Call, transmission: Transmission, chance: Random
) -> Samples:
    """One speaker gives the numbers. Only one has said the letters, and gives those."""
    counter, parts = chance.choice(corpus.word_speakers), []
    for phrase in transmission.phrases:
        if phrase.value:
            speaker = counter if phrase.value.isdigit() else corpus.speller
            takes = corpus.pick(speaker, phrase.value, chance, phonetic=call.phonetic)
            parts += [joined(takes, chance), silence(0.15)]
        else:
            parts += [_voice(transmission.voice).say(phrase.text), silence(0.15)]
    return np.concatenate(parts)


@cache
def _voice(name: str) -> Voice:
    return Voice(name)
