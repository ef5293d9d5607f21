"""Hears a value: from the transcript if that is sure, else by search, and again if need be."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import dropwhile, product
from math import log

from readback.call import Hearing, Question, Sound, Status
from readback.speech.deciding.evidence import Evidence
from readback.speech.deciding.repeats import lacks_a_repeated_word, miscounts_a_run
from readback.speech.deciding.rhymes import Reader, are_plain, rhyming_places
from readback.speech.deciding.symbols import decide, letters_in_doubt, scores_of_values
from readback.speech.readings.replay import QUICKER, SLOWER, Replay
from readback.speech.readings.search import Reading, best_first
from readback.speech.readings.stretch import Stretch
from readback.speech.thresholds import CLEAR_FIT_NATS, SURE_LEAD_NATS, TIE_NATS
from readback.speech.vocabulary import HESITATIONS, likely_words, read_value
from readback.spoken.names import letters_of
from readback.spoken.values.parts import UNSURE

READINGS_TO_JOIN = 12
DIGITS_IN_A_TIME = 4
_SHAPES = {Sound.DATE: r"(\d{4}-)?\d\d-\d\d", Sound.TIME: r"[0-2]\d:[0-5]\d"}


def hear_value(replay: Replay, question: Question, stretches: Sequence[Stretch]) -> Hearing:
    evidence, read = Evidence.of(each.passage for each in stretches), _reader(question)
    expected, sure_lead = question.expected, SURE_LEAD_NATS + evidence.lead_nats
    is_sure = (
        question.heard == read([word.text for word in question.words])
        and evidence.is_understood
        and all(replay.is_sure(stretch, question.sound, sure_lead) for stretch in stretches)
    )
    if is_sure and question.heard == expected:
        return Hearing(Status.MATCH, expected)
    words = tuple(word for each in stretches for word in replay.words(each, question.sound))
    if is_sure and not is_easily_miswritten(words, question):
        readings = [Reading(words, 0.0)]  # No other hearing could outweigh this one.
    else:
        readings = _search(replay, question, stretches, evidence)
    hearing = decide(readings, expected, read, evidence)
    if hearing.status is Status.MATCH:
        return hearing
    heard = hearing.heard or question.heard
    is_spelling = question.sound is Sound.LETTERS
    if is_spelling and (doubted := letters_in_doubt(readings, expected, read, evidence)):
        return Hearing(Status.UNCLEAR, heard, doubted)
    lost_at_a_cut = len(stretches) > 1 and len(heard) < len(expected)
    may_be_misheard = (
        lost_at_a_cut
        or (heard != question.heard and UNSURE not in question.heard)  # Two ways, two values.
        or _differs_at_an_edge(heard, expected)
        or (stretches[0].start == 0 and rhyming_places(heard, expected) == {0})  # A lost onset.
        or not _can_be(heard, question.sound)
        or miscounts_a_run(heard, expected)
        or lacks_a_repeated_word([word.text for word in question.words], heard, expected)
    )
    if hearing.status is Status.MISMATCH and not may_be_misheard:
        return hearing
    return Hearing(Status.UNCLEAR, heard, poor_sound=evidence.is_poor)


def _search(
    replay: Replay, question: Question, stretches: Sequence[Stretch], evidence: Evidence
) -> list[Reading]:
    cues, read, expected = frozenset(question.cue_words), _reader(question), question.expected

    def search(pieces: Iterable[Stretch]) -> list[Reading]:
        found = _joined([replay.readings(each, question.sound, cues) for each in pieces])
        return [each for each in found if _may_be_said(read(each.words), question)]

    readings = search(stretches)
    scores = scores_of_values(readings, read)
    is_plain = evidence.is_understood and _is_plainly(expected, scores)
    if is_plain or _is_out_of_reach(scores, question):
        return readings
    # Slowing helps with haste. But it lowers the band, and with it the hiss that letters differ by.
    has_letters = question.sound in (Sound.LETTERS, Sound.CODE)
    speed = QUICKER if has_letters and evidence.is_understood else SLOWER
    readings = _together(readings, search(replay.another_way(each, speed) for each in stretches))
    # A new window may side with the transcript for the same bad reason, so it only counts against.
    is_disputed = question.heard != expected and evidence.is_understood
    if is_disputed and _is_in_one_turn(stretches) and _is_a_tie(readings, question, evidence):
        # Those two shared a window, and its faults. So this one counts for as much as both.
        readings = _together(readings, search([replay.by_itself(stretches)]))
    return readings


def _is_in_one_turn(stretches: Sequence[Stretch]) -> bool:
    """Any other value has its own window already, or is given one next."""
    return len(stretches) == 1 and not stretches[0].is_cut_out


def _together(one: Sequence[Reading], other: Sequence[Reading]) -> list[Reading]:
    return best_first([replace(each, score=each.score - log(2)) for each in (*one, *other)])


def _is_a_tie(readings: Sequence[Reading], question: Question, evidence: Evidence) -> bool:
    """The form's value is about as likely as another, and no rule lets that pass."""
    scores, expected = scores_of_values(readings, _reader(question)), question.expected
    is_near = expected in scores and max(scores.values()) - scores[expected] <= TIE_NATS
    return is_near and not _passes(readings, question, evidence)


def _passes(readings: Sequence[Reading], question: Question, evidence: Evidence) -> bool:
    read, expected = _reader(question), question.expected
    if question.sound is Sound.LETTERS and letters_in_doubt(readings, expected, read, evidence):
        return True
    return decide(readings, expected, read, evidence).status is Status.MATCH


def is_easily_miswritten(words: Sequence[str], question: Question) -> bool:
    """The recogniser can be sure of a rhyme, a repeat or a stray word, and be wrong."""
    heard, expected = question.heard, question.expected
    return (
        UNSURE in heard
        or not set(words) <= likely_words(question.sound)
        or any(letters_of(word.text).lower() in HESITATIONS for word in question.words)
        or (are_plain(words) and rhyming_places(heard, expected) is not None)
        or (len(heard) > len(expected) and bool(re.search(r"(.+)\1", heard)))
        or miscounts_a_run(heard, expected)
    )


def _is_plainly(expected: str, scores: Mapping[str, float]) -> bool:
    """Hearing it another way could not change the answer."""
    own = scores.get(expected)
    if own is None or own < -CLEAR_FIT_NATS:
        return False
    return all(own - score >= SURE_LEAD_NATS for v, score in scores.items() if v != expected)


def _is_out_of_reach(scores: Mapping[str, float], question: Question) -> bool:
    """No reading is the form's value, and the speaker cannot be blamed whatever more is heard."""
    expected = question.expected
    if not scores or expected in scores:
        return False
    best = max(scores, key=scores.__getitem__)
    if question.widened:
        return rhyming_places(best, expected) is None
    is_cut = bool(best) and _differs_at_an_edge(best, expected)
    return is_cut and not miscounts_a_run(best, expected)


def _differs_at_an_edge(heard: str, expected: str) -> bool:
    """A voice fades, a key is pressed late, or a scrap of the next word is taken for a letter."""
    if len(heard) < len(expected):
        return expected.startswith(heard) or expected.endswith(heard)
    extras = (heard.removeprefix(expected), heard.removesuffix(expected))
    return any(len(extra) == 1 and extra.isalpha() for extra in extras)


def _reader(question: Question) -> Reader:
    """Reads words as the check read the transcript, less whatever else those words held."""

    def read(words: Sequence[str]) -> str | None:
        said = list(dropwhile(question.cue_words.__contains__, words))
        return read_value(said, question.sound, question.expected)

    whole = read([word.text for word in question.words])
    if whole is None:
        return read
    before, found, after = whole.partition(question.heard)
    if not found:
        return read

    def read_within(words: Sequence[str]) -> str | None:
        value = read(words)
        return value and value.removeprefix(before).removesuffix(after)

    return read_within


def _may_be_said(value: str | None, question: Question) -> bool:
    """Neither the 142nd of March nor 05444 hours is a rival, unless the transcript holds it."""
    if value == question.heard:
        return True
    if question.sound is Sound.TIME:
        return sum(map(str.isdigit, value or "")) <= DIGITS_IN_A_TIME
    return _can_be(value or "", question.sound)


def _can_be(value: str, sound: Sound) -> bool:
    """What is no date or time at all is likelier the recogniser's slip than the speaker's."""
    return bool(re.fullmatch(_SHAPES.get(sound, ".*"), value))


def _joined(pieces: list[list[Reading]]) -> list[Reading]:
    """The readings of a value that pauses cut into pieces."""
    joined = pieces[0]
    for piece in pieces[1:]:
        pairs = product(joined[:READINGS_TO_JOIN], piece[:READINGS_TO_JOIN])
        joined = best_first([first.followed_by(second) for first, second in pairs])
    return joined
