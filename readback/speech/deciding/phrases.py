"""Decides whether words that are not the form's are the form's, misheard."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

import numpy as np
from numpy.typing import NDArray

from readback.call import Hearing, Question, Status
from readback.speech.deciding.evidence import Evidence
from readback.speech.readings.replay import Replay
from readback.speech.readings.stretch import Stretch
from readback.speech.thresholds import (
    ADDED_WORD_NATS,
    MISWRITTEN_LONG_WORDING_NATS,
    MISWRITTEN_WORD_NATS,
    NAME_LEAD_NATS,
    UNSAID_WORDING_NATS,
)
from readback.spoken.lexicon.punctuation import HESITATIONS, SPOKEN_COMMAS
from readback.spoken.names import is_clipped, letters_of, sounds_like

_MARKS = ",.?!;:"

Scores = NDArray[np.float64]
"""Of what was written, of the form's wording, and then of each rival."""


def hear_phrase(replay: Replay, question: Question, stretches: Sequence[Stretch]) -> Hearing:
    written = [word.text for word in question.words]
    wordings = [reworded(written, each) for each in (question.expected, *question.rivals)]
    groups = [[written], *([way, *with_other_hesitations(written, way)] for way in wordings)]
    evidence = Evidence.of(stretch.passage for stretch in stretches)

    def scores_on(sound: Sequence[Stretch]) -> Scores:
        found = _scores(replay, sound, [way for group in groups for way in group])
        return np.maximum.reduceat(found, np.cumsum([0, *map(len, groups[:-1])]))

    scores = scores_on(stretches)
    hearing = _decide(question, scores, evidence)
    if hearing.status is Status.UNCLEAR and hearing.heard == question.expected:
        again = scores_on([replay.another_way(stretch) for stretch in stretches])
        second = _decide(question, (scores + again) / 2, evidence)
        return second if second.status is Status.MATCH else hearing
    return hearing


def _scores(replay: Replay, stretches: Sequence[Stretch], ways: Sequence[Sequence[str]]) -> Scores:
    scores, start = np.zeros(len(ways)), 0
    for stretch in stretches:
        end = start + len(stretch.text.split())
        texts = [" ".join(filter(None, way[start:end])) for way in ways]
        if len(set(texts)) > 1:
            scores += replay.score_texts(stretch, texts)
        start = end
    return scores


def _decide(question: Question, scores: Scores, evidence: Evidence) -> Hearing:
    as_written, own, *rivals = scores
    written = [word.text for word in question.words]
    is_near = as_written - own <= leeway_nats(written, question.expected)
    if is_near and all(own - rival >= evidence.lead_nats for rival in rivals):
        return Hearing(Status.MATCH, question.expected)
    may_be_said = all(other - own < UNSAID_WORDING_NATS for other in (as_written, *rivals))
    heard = question.expected if may_be_said else question.heard
    return Hearing(Status.UNCLEAR, heard, poor_sound=evidence.is_poor)


def reworded(written: Sequence[str], wording: str) -> list[str]:
    """What stands in each written word's place. Capitals and marks stay, as they are not heard."""
    words = list(written)
    for start, end, said in _differences(written, wording):
        if start == end:
            at = min(start, len(words) - 1)
            pair = (said, words[at]) if start < len(words) else (words[at].rstrip(_MARKS), said)
            words[at] = " ".join(pair)
            continue
        if _opens_sentence(written, start):
            said = said[:1].upper() + said[1:]
        mark = written[end - 1][len(written[end - 1].rstrip(_MARKS)) :]
        words[start:end] = [said and said + mark] + [""] * (end - start - 1)
    return words


def _opens_sentence(written: Sequence[str], n: int) -> bool:
    return (n == 0 or written[n - 1][-1] in ".?!") and written[n][0].isupper()


def with_other_hesitations(written: Sequence[str], wording: Sequence[str]) -> list[list[str]]:
    """An "um" or a spoken "comma" may be written as a word, and half a word as "uh, for"."""
    changed = [n for n, word in enumerate(written) if word != wording[n]]
    if [wording[n] for n in changed] == [""]:
        cased = str.capitalize if _opens_sentence(written, changed[0]) else str
        marks = (mark for mark in SPOKEN_COMMAS if sounds_like(written[changed[0]], mark))
        return [[said or cased(f"{each},") for said in wording] for each in ("um", "uh", *marks)]
    at = changed[0] - 1 if changed else -1
    if at < 0 or not wording[at + 1] or letters_of(written[at]).lower() not in HESITATIONS:
        return []
    said = wording[at + 1].capitalize() if written[at][0].isupper() else wording[at + 1]
    return [[*wording[:at], "", said, *wording[at + 2 :]]]


def leeway_nats(written: Sequence[str], wording: str) -> float:
    """How far the wording may trail what was written. Less than nothing, if it has to lead."""
    return min(
        (_leeway(" ".join(written[a:b]), said) for a, b, said in _differences(written, wording)),
        default=0.0,
    )


def _leeway(written: str, said: str) -> float:
    if not written:
        return -NAME_LEAD_NATS
    if not said:
        return ADDED_WORD_NATS
    is_alike = sounds_like(written, said) or is_clipped(written, said)
    return MISWRITTEN_LONG_WORDING_NATS if is_alike else MISWRITTEN_WORD_NATS


def _differences(written: Sequence[str], wording: str) -> Iterator[tuple[int, int, str]]:
    """Each run of written words that differs, with the wording's words for it.

    A hesitation differs from no wording, and keeps its place.
    """
    wanted = [word.strip(_MARKS) for word in wording.split()]
    wanted = [word.lower() if word.isupper() and len(word) > 1 else word for word in wanted]
    one, other = ([letters_of(word) for word in words] for words in (written, wanted))
    for change, start, end, first, last in SequenceMatcher(None, one, other).get_opcodes():
        if change == "equal":
            continue
        if first < last and end - start > 1 and {w.lower() for w in one[start:end]} <= HESITATIONS:
            start = end = end - 1  # A short word is lost among them, not taken for one.
        fewest = int(first < last)  # A hesitation that stands alone may be the word, garbled.
        while end - start > fewest and one[start].lower() in HESITATIONS:
            start += 1
        while end - start > fewest and one[end - 1].lower() in HESITATIONS:
            end -= 1
        if start < end or first < last:
            yield start, end, " ".join(wanted[first:last])
