"""The SYNTHETIC voices of the benchmark's tuning calls, cut into clauses."""

import re
from collections.abc import Sequence
from itertools import groupby

from benchmarks.calls.call import Call, load_calls
from benchmarks.calls.split import CHECKING
from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.spoken.lexicon import PHONETIC_NAMES, TENS
from tuning.takes import Take

CHECKING_VOICES = frozenset(CHECKING.voices)
"""Tuning voices that the encoder never learns from, so that thresholds can be set."""

_UNITS = r"(?:one|two|three|four|five|six|seven|eight|nine|first|second|third|fif|nin)t?h?\b"

Clauses = list[Take]
"""One transmission, cut at its commas and stops. A plain letter is a clause by itself."""
Times = Sequence[tuple[float, float]]


def is_for_checking(call: Call) -> bool:
    return {each.voice for each in call.transmissions} - {"john", "ljspeech"} <= CHECKING_VOICES


def clauses_by_voice(calls: Sequence[Call]) -> dict[str, list[Clauses]]:
    found: dict[str, list[Clauses]] = {}
    for call in calls:
        sound = call.sound().sum(axis=1)
        for said in call.transmissions:
            times = [each for phrase in said.phrases for each in phrase.times_s or ()]
            found.setdefault(said.voice, []).append(clauses_of(said.text.split(), times, sound))
    return found


def training_calls() -> dict[str, list[Clauses]]:
    calls = [c for c in load_calls("tuning") + load_calls("accented") if not is_for_checking(c)]
    return {v: said for v, said in clauses_by_voice(calls).items() if v not in CHECKING_VOICES}


def clauses_of(words: Sequence[str], times: Times, sound: Samples) -> Clauses:
    ends = [n + 1 for n, word in enumerate(words) if word[-1] in ",.?"]
    clauses = []
    for start, end in zip([0, *ends], ends, strict=False):
        is_last = end == len(words) or words[end - 1][-1] != ","
        start_s = times[start][0] - (0.15 if not start or words[start - 1][-1] != "," else 0.03)
        end_s = times[end - 1][1] + 0.25 if is_last else times[end][0] - 0.03
        span = slice(*(max(0, round(at_s * SAMPLE_RATE_HZ)) for at_s in (start_s, end_s)))
        clauses.append(Take(" ".join(words[start:end]), sound[span]))
    return clauses


def is_letter(take: Take) -> bool:
    return bool(re.fullmatch("[A-Z][,.]", take.text))


def as_transcript(clauses: Clauses) -> str:
    """As Whisper should write them: no commas within a spelling, and a capital after a stop."""
    runs = (
        " ".join(take.text for take in run).replace(", ", " " if spelt else ", ")
        for spelt, run in groupby(clauses, lambda take: is_letter(take) or _is_phonetic(take))
    )
    text = re.sub(r"\bi\b", "I", " ".join(runs)).replace("X Ray", "X-ray")
    text = re.sub(f"({'|'.join(TENS)}) (?={_UNITS})", r"\1-", text)
    text = re.sub(r"\b([A-Z]), (?=[A-Z]\b(?! read| spell| say))", r"\1 ", text)
    return re.sub(r"(^|\. )[a-z]", lambda opening: opening[0].upper(), text)


def _is_phonetic(take: Take) -> bool:
    return all(word.lower() in PHONETIC_NAMES for word in take.text.rstrip(",.").split())
