"""Decides a number, code or spelling from the readings of its sound."""

import re
from collections.abc import Sequence

import numpy as np

from readback.call import Hearing, Status
from readback.speech.deciding.evidence import Evidence
from readback.speech.deciding.rhymes import (
    Reader,
    are_plain,
    may_be_an_accent,
    rhyming_places,
    shortfalls_nats,
)
from readback.speech.readings.search import Reading
from readback.speech.thresholds import (
    CLEAR_FIT_NATS,
    LENGTH_LEAD_NATS,
    MISMATCH_LEAD_NATS,
    WORST_FIT_NATS_PER_WORD,
    WORST_PHONETIC_STEP_NATS,
    WORST_STEP_NATS,
)
from readback.spoken.lexicon import PHONETIC_NAMES

WORDS_IN_A_PHONETIC_NAME = 5
NOTHING_HEARD = Hearing(Status.UNCLEAR, "")


def decide(readings: Sequence[Reading], expected: str, read: Reader, evidence: Evidence) -> Hearing:
    """`readings` come best first, and `read` gives the value that a reading's words amount to."""
    if not readings or _is_other_talk(readings[0]):
        return NOTHING_HEARD
    scores = scores_of_values(readings, read)
    best, own = max(scores, key=scores.__getitem__), scores.pop(expected, -np.inf)
    if _leads(own, expected, scores, evidence):
        return Hearing(Status.MATCH, expected)
    could_be_rhyme = are_plain(readings[0].words) and rhyming_places(best, expected) is not None
    lead = evidence.rhyme_doubt_nats if could_be_rhyme else MISMATCH_LEAD_NATS
    if could_be_rhyme and (behind := shortfalls_nats(readings[0], expected, read)):
        own = max(own, readings[0].score - sum(behind.values()))
    is_clear = (
        best in scores
        and scores[best] >= max(own + lead, -CLEAR_FIT_NATS)
        and not evidence.is_poor
        and (evidence.tells_rhymes_apart or not could_be_rhyme)
        and not (could_be_rhyme and may_be_an_accent(best, expected))
    )
    return Hearing(Status.MISMATCH if best and is_clear else Status.UNCLEAR, best)


def letters_in_doubt(
    readings: Sequence[Reading], expected: str, read: Reader, evidence: Evidence
) -> tuple[int, ...]:
    """Of a spelling that did not match: the letters that may be their rhymes, if that is all."""
    shortfalls = [_doubts(reading, expected, read) for reading in readings]
    alike = [pair for pair in zip(readings, shortfalls, strict=True) if pair[1] is not None]
    if not alike or _is_other_talk(readings[0]):
        return ()
    others = [reading for reading, each in zip(readings, shortfalls, strict=True) if each is None]
    own = float(np.logaddexp.reduce([reading.score for reading, _ in alike]))
    best = alike[0][0].score
    trailing = min(best - one.score + max((each or {0: 0}).values()) for one, each in alike)
    if trailing > evidence.rhyme_doubt_nats:
        return ()
    if not _leads(own, expected, scores_of_values(others, read), evidence):
        return ()
    near = [each or {} for one, each in alike if one.score > best - evidence.lead_nats - 1]
    return tuple(sorted({at for each in near for at in each}))


def _doubts(reading: Reading, expected: str, read: Reader) -> dict[int, float] | None:
    """No name has a letter three times running: the recogniser miscounts a double."""
    heard = read(reading.words) or ""
    if (triple := re.search(r"(.)\1\1", heard)) and heard != expected:
        is_miscounted = heard[: triple.start()] + heard[triple.start() + 1 :] == expected
        return {triple.start() + 1: 0.0} if is_miscounted else None
    return shortfalls_nats(reading, expected, read)


def scores_of_values(readings: Sequence[Reading], read: Reader) -> dict[str, float]:
    """The ways of saying one value count together."""
    scores: dict[str, float] = {}
    for reading in readings:
        value = read(reading.words) or ""
        scores[value] = float(np.logaddexp(scores.get(value, -np.inf), reading.score))
    return scores


def _leads(own: float, expected: str, rivals: dict[str, float], evidence: Evidence) -> bool:
    needed = evidence.lead_nats
    return own > -np.inf and all(
        own - score >= max(needed, LENGTH_LEAD_NATS if _is_miscount(rival, expected) else 0)
        for rival, score in rivals.items()
    )


def _is_miscount(rival: str, expected: str) -> bool:
    """The recogniser fills in a letter that a name lacks, but seldom drops a strange one."""
    is_from_the_name = rival[1:] == expected and rival[0] != expected[0]  # Its last syllable.
    strange = set(rival) - set(expected) or is_from_the_name
    is_added_letter = len(rival) > len(expected) and expected.isalpha() and bool(strange)
    return len(rival) != len(expected) and not is_added_letter


def _is_other_talk(best: Reading) -> bool:
    """The search has only a value's words to choose from. Here even its best choice fits badly."""
    fits = best.score >= -WORST_FIT_NATS_PER_WORD * (len(best.words) + 1)
    phonetic = sum(word.lower() in PHONETIC_NAMES for word in best.words)
    is_phonetic = phonetic == len(best.words) >= WORDS_IN_A_PHONETIC_NAME
    return not fits or -best.worst_step > (
        WORST_PHONETIC_STEP_NATS if is_phonetic else WORST_STEP_NATS
    )
