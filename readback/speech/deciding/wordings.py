"""Decides a name or a qualifier: it must beat its rivals, and come near to what was written."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from readback.call import Hearing, Question, Sound, Status
from readback.speech.deciding.evidence import Evidence
from readback.speech.deciding.sayings import alike_at_another_speed, apart_nats
from readback.speech.readings.familiarity import Familiarity
from readback.speech.readings.replay import Replay
from readback.speech.readings.stretch import Stretch
from readback.speech.thresholds import (
    FAMILIARITY_SHARE,
    LONG_WORDING_LETTERS,
    MISMATCH_LEAD_NATS,
    MISWRITTEN_LONG_WORDING_NATS,
    MISWRITTEN_NAME_NATS,
    MISWRITTEN_WORD_NATS,
    NAME_LEAD_NATS,
    SAYINGS_ALIKE_NATS,
    SAYINGS_APART_NATS,
    SPELT_NAME_TRAILS_NATS,
    SURE_LEAD_NATS,
    UNLIKE_NAME_NATS,
)
from readback.spoken.names import (
    consonants_apart,
    letters_of,
    likeness_percent,
    sounds_like,
)


@dataclass(frozen=True)
class Contest:
    behind_written: float
    """How far the expected wording trails the transcript's."""
    rival: str | None
    lead: float
    """Over that, the best rival."""
    runs_on: bool = False
    """The name fits best with the form's next word, which was not written: "Barabanka locked"."""


def hear_wording(
    replay: Replay, familiarity: Familiarity, question: Question, stretches: Sequence[Stretch]
) -> Hearing:
    expected = question.expected
    evidence = Evidence.of(each.passage for each in stretches)
    written = " ".join(each.text for each in stretches).strip(",.?!;:")
    is_verbatim = letters_of(written) == letters_of(expected)
    # "Glenthompson-G-L-E" holds more than the name, so no other wording can stand in for it.
    has_more = letters_of(question.heard) in letters_of(written)[:-1] and "-" in written
    if has_more:
        return Hearing(
            Status.MATCH if question.heard == expected else Status.UNCLEAR, question.heard
        )
    sure_lead = SURE_LEAD_NATS + evidence.lead_nats
    if is_verbatim and all(replay.is_sure(each, question.sound, sure_lead) for each in stretches):
        return Hearing(Status.MATCH, expected)
    stretch = replay.by_itself(stretches) if len(stretches) > 1 else stretches[0]
    contest = _contest(replay, familiarity, question, stretch, written)
    leeway = _leeway_nats(question, written)
    beyond_leeway = contest.behind_written - leeway
    first_named = Stretch.of(question.first_named)
    alone = name_alone(question, written)
    # Two sayings cannot be compared if one of them cannot be parted from the word after it.
    is_comparable = alone != written or not contest.runs_on or beyond_leeway > 0
    needed = max(evidence.lead_nats, 0 if is_verbatim else NAME_LEAD_NATS)
    if question.just_spelt:
        needed = -SPELT_NAME_TRAILS_NATS
    may_match = contest.lead >= needed
    if len(first_named) == 1 and leeway < inf and is_comparable:
        sayings = (replay, _cased_like(written, expected), first_named[0], stretch, alone)
        apart = apart_nats(*sayings)
        beyond_leeway = apart - SAYINGS_APART_NATS
        if may_match and SAYINGS_ALIKE_NATS < apart <= SAYINGS_APART_NATS:
            may_match = alike_at_another_speed(*sayings)
    if may_match and beyond_leeway <= 0:
        return Hearing(Status.MATCH, expected)
    is_clear = max(-contest.lead, beyond_leeway) >= MISMATCH_LEAD_NATS and not evidence.is_poor
    is_rival = -contest.lead > max(0.0, beyond_leeway)
    heard = contest.rival if contest.rival and is_rival else question.heard
    if is_clear:
        return Hearing(Status.MISMATCH, heard)
    return Hearing(Status.UNCLEAR, heard, poor_sound=evidence.is_poor)


def _contest(
    replay: Replay, familiarity: Familiarity, question: Question, stretch: Stretch, written: str
) -> Contest:
    expected = question.expected
    names = [expected, *(n for n in question.rivals if letters_of(n) != letters_of(expected))]
    run_on = [(name, f"{name} {word}") for name in names for word in question.next_words]
    ways = [*zip(names, names, strict=True), *question.pronunciations, *run_on]
    wordings = [_cased_like(written, wording) for _, wording in ways]
    as_written, *scores = replay.score_wordings(stretch, [written, *wordings])
    if letters_of(written) == letters_of(expected):
        scores[0] = max(scores[0], as_written)
    is_place = question.sound is Sound.PLACE
    fair = dict.fromkeys(names, -inf)
    for (name, _), wording, score in zip(ways, wordings, scores, strict=True):
        head_start = FAMILIARITY_SHARE * familiarity.of(wording) if is_place else 0.0
        fair[name] = max(fair[name], score - head_start)
    scored = zip(ways, scores, strict=True)
    own, best_way = max((score, way) for (name, way), score in scored if name == expected)
    if question.just_spelt:  # Whisper would sooner write a word that it knows: Pineapple.
        own += FAMILIARITY_SHARE * max(0.0, familiarity.of(written) - familiarity.of(wordings[0]))
    rivals = names[1:]
    if is_place and question.spelt:
        rivals = _still_in_the_running(ways, [as_written - score for score in scores], written)
    rival = max(rivals, key=fair.__getitem__, default=None)
    lead = fair[expected] - fair[rival] if rival else inf
    return Contest(as_written - own, rival, lead, (expected, best_way) in run_on)


def _still_in_the_running(
    ways: Sequence[tuple[str, str]], behind_written: Sequence[float], written: str
) -> list[str]:
    """A long, strange name is given back so much that it would rival any sound at all.

    So a rival has to fit the sound by itself, or be as like what was written as the first name is.
    """
    expected = ways[0][0]
    own = max(likeness_percent(written, way) for name, way in ways if name == expected)
    return [
        name
        for (name, way), behind in zip(ways, behind_written, strict=True)
        if name != expected and (behind < UNLIKE_NAME_NATS or likeness_percent(written, way) >= own)
    ]


def _leeway_nats(question: Question, written: str) -> float:
    """How far the expected wording may trail the one that Whisper wrote."""
    is_alike = sounds_like(written, question.expected)
    if question.heard == question.expected:
        return inf  # The check found nothing else that it could be.
    if question.sound is Sound.PLACE:
        ways = [way for name, way in question.pronunciations if name == question.expected]
        ways += [f"{question.expected} {word}".strip() for word in ("", *question.next_words)]
        in_vowels_only = any(not consonants_apart(written, way) for way in ways)
        may_be_miswritten = question.just_spelt or (in_vowels_only and (is_alike or question.spelt))
        return MISWRITTEN_NAME_NATS if may_be_miswritten else UNLIKE_NAME_NATS
    is_long = len(question.expected) >= LONG_WORDING_LETTERS
    by_length = MISWRITTEN_LONG_WORDING_NATS if is_long else MISWRITTEN_WORD_NATS
    return by_length if is_alike or question.rivals else 0.0


def name_alone(question: Question, written: str) -> str:
    """Less the form's next word, where that ran into it: "Barbell into" for BARBALIN TO."""
    for word in question.next_words:
        if " " in written and written.endswith(word):
            return written.removesuffix(word).strip()
    return written


def _cased_like(written: str, wording: str) -> str:
    wording = wording.title() if wording.isupper() else wording
    return wording[:1].upper() + wording[1:] if written[:1].isupper() else wording
