"""Which slots a spoken value could fill, judged by its shape and the words that lead to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from readback.forms.grammar.schema import Field
from readback.forms.slots import CLOCK_UNITS, Expected, Slot, Sort
from readback.spoken.lexicon import word_set
from readback.spoken.names import letters_of, sounds_like
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause, Token, tokenise
from readback.spoken.vocabulary import Sense

_FILLER = word_set("number no is of the was its as your my our a now today todays reads")
_PREPOSITIONS = word_set("at to from on for")
_TOO_GENERAL = _PREPOSITIONS | word_set("number the in of text word place after")
_LONGEST_CUE_TOKENS = 8


@dataclass(frozen=True)
class Cue:
    slot: Slot
    first: int
    """Index of the cue's first token."""
    strong: bool
    """More than a bare "at" or "to", or than the value's own shape."""


def fits(term: Term, slot: Slot) -> bool:
    """Could this term be a saying of the slot, right or wrong?"""
    if slot.sort is Sort.PLACE:
        return term.sense is Sense.PLACE
    value = term.value
    if value is None or slot.sort in (Sort.QUALIFIER, Sort.WORD):
        return False
    if value.calendar_date:
        return slot.sort is Sort.DATE
    if value.unit:
        on_the_clock = value.unit in CLOCK_UNITS and slot.sort is Sort.TIME
        return on_the_clock or slot.sort is Sort.MEASURE
    if slot.field and len(value.said) == 1 and value.is_spelling:
        return len(slot.expected) <= 2  # Otherwise it is Driver Mike, or Driver Victor.
    return slot.sort is Sort.CODE or not value.is_spelling


def cue_for(term: Term, tokens: Sequence[Token], heading: Sequence[Slot]) -> Cue | None:
    """The heading field that the words before this value announce; the longest cue wins."""
    start = (term.corrects[0] if term.corrects else term).first
    before = [
        (index, "to" if tokens[index].text == "two" else tokens[index].text)
        for index in range(max(0, start - _LONGEST_CUE_TOKENS), start)
        if tokens[index].text not in _FILLER
    ]
    words = tuple(word for _, word in before)
    fitting = [slot for slot in heading if fits(term, slot)]
    own = [s for s in heading if s.field and s.field.call_sign and s.expected == term.key]
    if own and start and tokens[start - 1].pause_after is Pause.STOP:
        fitting = [
            slot for slot in fitting if slot.expected == term.key
        ]  # It opens as a call sign.
    cued = [
        (
            words[-len(cue) :] != cue,
            Cue(slot, before[-len(cue)][0], strong=not _PREPOSITIONS.issuperset(cue)),
        )
        for slot in fitting
        if slot.field
        for cue in cues_of(slot.field)
        if len(words) >= len(cue) and all(map(_is_cue_word, words[-len(cue) :], cue))
    ]
    if cued:
        return min(cued, key=lambda found: (found[1].first, found[0]))[1]
    evident = [slot for slot in fitting if _is_evident(term, slot)]
    if own:  # A train's "out" may be heard as "hours".
        evident = [slot for slot in evident if slot.expected.replace(":", "") == term.key]
    return Cue(evident[0], start, strong=False) if len(evident) == 1 else None


def asked_for(question: Sequence[str], expected: Expected) -> list[Slot]:
    """The slots that the words after "say again" name."""
    words = set(question) - _TOO_GENERAL

    def is_named(slot: Slot) -> bool:
        names = set(slot.label.replace('"', "").lower().split())
        if slot.field:
            names |= {cue[-1] for cue in cues_of(slot.field)}
        if slot.sort is Sort.PLACE and letters_of(slot.expected) in letters_of("".join(question)):
            return True
        return not words.isdisjoint(names)

    return list(filter(is_named, expected.slots))


@lru_cache(maxsize=256)
def cues_of(field: Field) -> tuple[tuple[str, ...], ...]:
    # Whatever its title, people call the form an authority.
    usual = ("authority",) if field.name == "number" else ()
    wordings = (field.introduction, field.label, *field.cues, *usual)
    cues = (tuple(t.text for t in tokenise(w.split()) if t.text not in _FILLER) for w in wordings)
    return tuple(cue for cue in cues if cue)


def _is_cue_word(said: str, cue: str) -> bool:
    """A cue only shows where a field is, so a misheard one will do."""
    return said == cue or (len(cue) > 3 and sounds_like(said, cue))


def _is_evident(term: Term, slot: Slot) -> bool:
    """A month, a unit or a colon says what a value is without any cue."""
    value = term.value
    if value is None or term.link not in (None, "at"):
        return False
    if slot.sort is Sort.DATE:
        return bool(value.calendar_date) or value.said.count("/") == 2
    if slot.sort is Sort.TIME:
        return (
            value.unit in CLOCK_UNITS
            or value.said.count("/") == 1
            or (term.link == "at" and len(value.said) == len("1435") and value.said.isdigit())
        )
    return slot.unit is not None and value.unit == slot.unit
