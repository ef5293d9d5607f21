"""Talk apart from the authority: cuts it into remarks, and tells what move each one makes."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz.distance import OSA

from readback.dialogue.call_signs import MIN_SYMBOLS
from readback.dialogue.harmless import is_a_person, is_harmless_beside
from readback.dialogue.remarks import Bearing, Leaning, leaning_of
from readback.dialogue.transmission import Transmission
from readback.forms.slots import CLOCK_UNITS, Expected, Sort
from readback.spoken.lexicon import word_set
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import ASIDES, Sense

FEWEST_WORDS_IN_A_CLAUSE = 4
_MEASURES = dict.fromkeys(("km/h", "mph"), "<speed>") | dict.fromkeys(CLOCK_UNITS, "<time>")
_COUNTED = ("minutes", "seconds", "tonnes")
_GRANTING = word_set("you we i have got youve weve ive now the my your permission authority to")
_BEFORE_A_SPEED = word_set("to on do doing go run travel under below than make call manage")
_COMMON_TOPICS = word_set("authority order disabled relief locomotive platform length")
_SHARED_BY_MANY = word_set("train locomotive authority order")
_SELVES = (" were", " we are", " im", " i am", " this is", " our is", " ours is")
_BESIDE_A_SELF = ("actually", "really", "in", "fact", "train", "number", "on", "driving")


@dataclass(frozen=True)
class Remark:
    terms: tuple[Term, ...]
    first: int
    last: int
    """Its first and last token, with the light words that belong to it."""
    text: str
    leaning: Leaning
    is_routine: bool
    """It holds nothing but listed courtesies and procedure."""
    contradicts: bool
    """It denies or nearly repeats one of the form's numbers, or turns a qualifier round."""
    asks: bool
    dwells_on_the_text: bool
    """It says something of its own about a thing that the text names, such as the key."""
    is_strange_number: bool
    """It holds a number that could be another train's, and no words but the text's verbs."""
    moves_the_limit: bool
    """It changes the number of the form's post or signal, or has the other line and no train."""
    opens_with_another: bool
    """Its first word is a number that could be another train's."""

    @property
    def bearing(self) -> Bearing:
        return self.leaning.bearing()

    @property
    def is_clause(self) -> bool:
        return self.last - self.first + 1 >= FEWEST_WORDS_IN_A_CLAUSE


def remarks_in(said: Transmission, expected: Expected, taken: Container[int]) -> Iterator[Remark]:
    """`taken` holds the first token of each term that is already accounted for."""
    run: list[Term] = []
    for term in said.terms:
        ends = term.first in taken or (run and said.pause_between(run[-1], term) is Pause.STOP)
        if run and ends:
            yield remark_of(run, said, expected)
            run = []
        if term.first not in taken:
            run.append(term)
    if run:
        yield remark_of(run, said, expected)


def remark_of(run: Sequence[Term], said: Transmission, expected: Expected) -> Remark:
    first, last = said.with_light_words(run[0].first, run[-1].last)
    is_routine = all(
        is_harmless_beside(t, said, expected) or is_a_person(t, said, expected) for t in run
    )
    is_routine |= said.tokens[last].pause_after is not Pause.STOP and _GRANTING.issuperset(
        token.text for token in said.tokens[first : last + 1]
    )
    is_routine |= len(run) == 1 and _is_a_measure_of_the_form(run[0], expected)
    words = tuple(_words(run, first, last, said, expected))
    restrains = not expected.authority.form.moves
    leaning = Leaning() if is_routine else leaning_of(words, said.speaker, restrains)
    codes = [slot.expected for slot in expected.slots if slot.sort is Sort.CODE]
    contradicts = any(_is_near_miss(term, codes) for term in run) or any(
        one.is_negation and later.key in codes and later.first == one.last + 1
        for one, later in pairwise(run)
    )
    contradicts |= any(_is_another_self(term, said, codes) for term in run)
    turns_round = _turns_round(run, expected)
    contradicts |= turns_round
    text, asks = said.written(first, last), said.tokens[last].asks
    spoken = [term for term in run if not is_harmless_beside(term, said, expected)]
    written = [slot.term for slot in expected.text if slot.term]
    actions = {term.key for term in written if term.sense is Sense.ACTION}
    own_words = [term for term in spoken if term.key not in actions]
    is_number = len(own_words) == 1 and is_strange_number(own_words[0], codes)
    things = {term.key for term in written if term.sense is Sense.NOUN} - _COMMON_TOPICS
    dwells = any(term.key in things and not term.link for term in spoken) and any(
        term.sense is Sense.UNKNOWN and term.key not in (w.key for w in written) for term in spoken
    )
    is_of_another = any(is_strange_number(term, codes) for term in run)
    moves_the_limit = any(_is_near_a_post(term, expected) for term in run)
    moves_the_limit |= _renumbers_a_thing(run, said, expected)
    moves_the_limit |= turns_round and not is_of_another
    opens = run[0].first == first and is_strange_number(run[0], codes) and not said.is_heard
    signs = (is_routine, contradicts, asks, dwells, is_number, moves_the_limit, opens)
    return Remark(tuple(run), first, last, text, leaning, *signs)


def _is_a_measure_of_the_form(term: Term, expected: Expected) -> bool:
    """Said again by itself, as when it was asked for."""
    return (
        term.value is not None
        and not term.link
        and any(
            slot.sort is Sort.MEASURE and (slot.expected, slot.unit) == (term.key, term.value.unit)
            for slot in expected.slots
        )
    )


def _is_near_a_post(term: Term, expected: Expected) -> bool:
    posts = [slot.expected for slot in expected.slots if "." in slot.expected]
    if not term.value or "." not in term.value.said or term.key in posts:
        return False
    return any(OSA.distance(term.key, post) == 1 for post in posts)


def _renumbers_a_thing(run: Sequence[Term], said: Transmission, expected: Expected) -> bool:
    """It has "number two platform" or "platform two" where the text has PLATFORM 1."""
    numbered = {(slot.noun, slot.expected) for slot in expected.text if slot.noun}
    things = {noun for noun, _ in numbered} - _SHARED_BY_MANY
    return any(
        thing.key in things and (thing.key, number.key) not in numbered
        for one, later in pairwise(run)
        if not said.pause_between(one, later) and not later.link
        for thing, number in ((one, later), (later, one))
        if number.value and not number.value.unit
    )


def _turns_round(run: Sequence[Term], expected: Expected) -> bool:
    """It has two words of the text with one the wrong way round, as "up main" for DOWN MAIN."""
    text = [slot.term for slot in expected.text if slot.term]
    return any(
        (one.key in first.opposites and other.key == second.key)
        or (one.key == first.key and other.key in second.opposites)
        for first, second in pairwise(text)
        for one, other in pairwise(run)
    )


def is_strange_number(term: Term, codes: Sequence[str]) -> bool:
    value = term.value
    if not value or value.unit or value.is_spelling or "." in value.said or term.link:
        return False
    return len(term.key) >= MIN_SYMBOLS and term.key not in codes


def _is_another_self(term: Term, said: Transmission, codes: Sequence[str]) -> bool:
    """ "We're actually 1572", but not "we're 740 long"."""
    if not is_strange_number(term, codes):
        return False
    before = (token.text for token in said.tokens[max(0, term.first - 5) : term.first])
    lead = " ".join(word for word in before if word not in _BESIDE_A_SELF)
    after = [t for t in said.terms if t.first == term.last + 1 and t.sense not in ASIDES]
    is_counted = bool(after) and not said.tokens[term.last].pause_after
    return not is_counted and f" {lead}".endswith(_SELVES)


def _is_near_miss(term: Term, codes: Sequence[str]) -> bool:
    if not term.value or term.value.unit or term.key in codes or len(term.key) < MIN_SYMBOLS:
        return False
    return any(OSA.distance(term.key, code) == 1 for code in codes)


def _words(
    run: Sequence[Term], first: int, last: int, said: Transmission, expected: Expected
) -> Iterator[str]:
    """Values and places by their kind alone, since it is the wording that bears or does not."""
    kinds = {term.first: (term, _kind(term, said, expected)) for term in run}
    n = first
    while n <= last:
        term, kind = kinds.get(n, (None, None))
        if term and kind is not None:
            yield from kind.split()
            n = term.last + 1
        else:
            yield said.tokens[n].text
            n += 1


def _kind(term: Term, said: Transmission, expected: Expected) -> str | None:
    if is_a_person(term, said, expected):
        return ""
    if term.sense is Sense.PLACE:
        return "<form-place>" if any(s.expected == term.key for s in expected.slots) else "<place>"
    if expected.call_sign and term.key == expected.call_sign.expected:
        return ""
    value = term.value
    is_word = term.first == term.last and said.tokens[term.first].text == "one"
    if not value or value.is_spelling or is_word or value.unit in _COUNTED:
        return None
    if value.unit:
        return _MEASURES.get(value.unit, "<distance>")
    return "<speed>" if _is_a_bare_speed(term, said, expected) else "<number>"


def _is_a_bare_speed(term: Term, said: Transmission, expected: Expected) -> bool:
    """ "We'll sit on about forty", where the form sets another speed."""
    limits = [slot for slot in expected.text if _MEASURES.get(slot.unit or "") == "<speed>"]
    is_limited = limits or any(slot.term and slot.term.key == "speed" for slot in expected.text)
    if not is_limited or not re.fullmatch("1?[0-9]?[05]", term.key):
        return False
    before = [token.text for token in said.tokens[max(0, term.first - 2) : term.first]]
    is_counted = any(t.first == term.last + 1 and t.sense not in ASIDES for t in said.terms)
    is_led = not _BEFORE_A_SPEED.isdisjoint(before) and not is_counted
    return is_led and all(slot.expected != term.key for slot in limits)
