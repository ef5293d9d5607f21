"""Cuts a transmission at the speaker's own corrections, and sets questions and quotes aside."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice, pairwise, takewhile

from rapidfuzz.distance import Levenshtein

from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected, noun_before
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import ASIDES, Procedure, Sense

_SPOKEN_VALUES = (Sense.VALUE, Sense.PLACE)
_QUALIFYING = (Sense.QUALIFIER, Sense.CONDITION)
_ASKING = (Procedure.ASK, Procedure.SPELL, Procedure.READ_BACK)
_BREAKS = (Procedure.CORRECTION, Procedure.RETRACT, Procedure.NEGATIVE, *_ASKING)
CORRECTION_REACH_TERMS = 6
VALUES_IN_A_READING = 4


@dataclass
class Passage:
    """Terms said in one go. A later passage replaces what an earlier one said."""

    terms: list[Term] = field(default_factory=list)
    corrects: bool = False
    question: list[str] = field(default_factory=list)
    """The words that follow "say again"."""


def passages_of(terms: Sequence[Term], said: Transmission, expected: Expected) -> list[Passage]:
    remaining = _without_contrasts(list(_without_quotes(terms, said, expected)), said, expected)
    passages = [Passage()]
    n = 0
    while n < len(remaining):
        term = remaining[n]
        n += 1
        if not term.is_procedure(*_BREAKS):
            passages[-1].terms.append(term)
            continue
        scope = _until_pause(remaining, n, said, Pause.STOP)
        if term.is_procedure(*_ASKING) and _is_question(term, scope, said):
            end = scope[-1].last if scope else term.last
            tail = said.tokens[term.last + 1 : end + 4]
            stop = next((k for k, t in enumerate(tail) if t.pause_after is Pause.STOP), len(tail))
            passages.append(Passage(question=[token.text for token in tail[: stop + 1]]))
            passages.append(Passage())
            n += len(scope)
            continue
        while n < len(remaining) and remaining[n].is_procedure(Procedure.CORRECTION):
            n += 1
        if term.key != Procedure.READ_BACK and _amend(passages[-1].terms, remaining[n:], said):
            n += 1
        elif not _retraces(passages[-1].terms, term, remaining[n - 1], said):
            passages.append(Passage(corrects=term.key != Procedure.READ_BACK))
    return [passage for passage in passages if passage.terms or passage.question]


def _retraces(earlier: Sequence[Term], first: Term, last: Term, said: Transmission) -> bool:
    """ "Propel in the right, correction, in the wrong" goes back over words that said nothing."""
    if not earlier or not first.is_procedure(Procedure.CORRECTION):
        return False
    broken_off = said.texts(earlier[-1].last + 1, first.first)[:1]
    is_said_again = bool(broken_off) and broken_off == said.texts(last.last + 1, last.last + 2)
    return is_said_again and earlier[-1].sense is Sense.ACTION


def taken_back(said: Transmission, passages: Sequence[Passage]) -> set[int]:
    """The first token of each value that was corrected, quoted or denied, and of the "not"."""
    kept = {term.first for passage in passages for term in passage.terms}
    asks = any(passage.question for passage in passages)
    dropped = (term for term in said.terms if term.first not in kept)
    return {
        t.first
        for t in dropped
        if t.sense in (_SPOKEN_VALUES if asks else _SPOKEN_VALUES + _QUALIFYING)
    }


def _is_question(asking: Term, scope: Sequence[Term], said: Transmission) -> bool:
    """ "Say again the train number" asks; "say again, eight three zero five" tells."""
    tells = any(term.value or term.spelling or (term.name and term.link) for term in scope)
    opens = said.tokens[asking.first].text in ("i", "ill", "reading", "repeating")
    return not tells and not opens and not said.tokens[asking.last].pause_after


def _until_pause(terms: Sequence[Term], start: int, said: Transmission, pause: Pause) -> list[Term]:
    end = start
    while end < len(terms) and terms[end].sense is not Sense.PROCEDURE:
        if end > start and said.pause_between(terms[end - 1], terms[end]) >= pause:
            break
        end += 1
    return list(terms[start:end])


def _without_quotes(
    terms: Sequence[Term], said: Transmission, expected: Expected
) -> Iterator[Term]:
    """In "you said eight three zero nine" the value is the other speaker's."""
    n = 0
    if said.speaker is not expected.authority.form.dictated_by and _quotes_it_all(terms, expected):
        yield from terms
        return
    while n < len(terms):
        yield terms[n]
        n += 1
        if terms[n - 1].is_procedure(Procedure.QUOTE):
            quoted = _until_pause(terms, n, said, Pause.COMMA)
            quoted = list(takewhile(partial(_is_before_but, terms[n - 1], said=said), quoted))
            values = [k for k, term in enumerate(quoted) if term.value]
            n += values[0] + 1 if values else len(quoted)


def _is_before_but(quote: Term, term: Term, said: Transmission) -> bool:
    return "but" not in said.texts(quote.last, term.last)


def _quotes_it_all(terms: Sequence[Term], expected: Expected) -> bool:
    """ "You gave me authority 42, ..." opens a read-back."""
    values = [term for term in terms if term.value]
    quotes = [term for term in terms if term.is_procedure(Procedure.QUOTE)]
    if len(quotes) != 1 or len(values) < VALUES_IN_A_READING or quotes[0].first > values[0].first:
        return False
    return any(values[0].key == slot.expected for slot in expected.heading[:1])


def _without_contrasts(terms: Sequence[Term], said: Transmission, expected: Expected) -> list[Term]:
    """ "8305, not 8309" and "not before, after" each say one thing, unless the form has the not."""
    written = [slot.term for slot in expected.text if slot.term]
    on_the_form = {slot.expected for slot in expected.slots}
    negated = {later.sense for one, later in pairwise(written) if one.is_negation}
    pointers: list[Term] = []
    kept: list[Term] = []
    n = 0
    while n < len(terms):
        denied = terms[n + 1] if terms[n].is_negation and n + 1 < len(terms) else None
        if denied and denied.sense not in negated and denied.sense in _SPOKEN_VALUES + _QUALIFYING:
            later = (term for term in terms[n + 2 : n + 4] if term.sense is not Sense.NOUN)
            beside = [*terms[max(0, n - 1) : n], *islice(later, 1)]
            # To deny the form's own value for another is no correction.
            beside = [t for t in beside if t.key in on_the_form or denied.key not in on_the_form]
            if others := [other for other in beside if _is_alternative(denied, other, said)]:
                pointers += (other for other in others if _is_only_a_part(other, denied, terms))
                n += 2
                continue
        kept.append(terms[n])
        n += 1
    return [term for term in kept if term not in pointers]


def _is_only_a_part(part: Term, denied: Term, terms: Sequence[Term]) -> bool:
    """ "Negative, one six, not six zero. Train 3216" points to the fault, and then says it all."""
    at = terms.index(part)
    is_bare = not part.link and all(term.sense in ASIDES for term in terms[:at])
    wholes = [term.key for term in terms[at + 1 :] if term.value and term is not denied]
    is_in_one = any(part.key in whole and part.key != whole for whole in wholes[:1])
    return is_bare and is_in_one and part.value is not None and not part.value.unit


def _is_alternative(denied: Term, other: Term, said: Transmission) -> bool:
    if denied.sense in _QUALIFYING:
        return other.key in denied.opposites
    same_role = denied.link == other.link or (denied.link is None and other.first < denied.first)
    uncued = other.first < denied.first or other.first <= denied.last + 3
    return other.sense is denied.sense and other.key != denied.key and same_role and uncued


def _amend(earlier: list[Term], later: Sequence[Term], said: Transmission) -> bool:
    """Puts a bare correction in place of the term that it corrects, if there is one."""
    if not later:
        return False
    new = later[0]
    alone = all(term.sense in ASIDES for term in later[1:])
    passed_over = 0
    for n in reversed(range(max(0, len(earlier) - CORRECTION_REACH_TERMS), len(earlier))):
        old = earlier[n]
        if new.spelling and old.value and old.value.is_spelling:
            del earlier[n]  # A spelling that was broken off.
        elif _same_class(old, new):
            if (passed_over and not alone) or not _same_role(old, new, said, alone):
                return False
            earlier[n] = _amended(old, new)
            return True
        else:
            passed_over += old.sense not in ASIDES
    return False


def _same_class(old: Term, new: Term) -> bool:
    if new.sense in _QUALIFYING:
        return old.key == new.key or old.key in new.opposites
    return new.sense in _SPOKEN_VALUES and old.sense is new.sense


def _same_role(old: Term, new: Term, said: Transmission, alone: bool) -> bool:
    if new.link not in (None, old.link):
        return False
    if old.value and new.value:
        if bool(old.value.calendar_date) != bool(new.value.calendar_date):
            return False
        if noun_before(new, said.tokens) == "train":
            alike = Levenshtein.distance(old.key, new.key) <= 2
            origin = old.corrects[0] if old.corrects else old
            return noun_before(origin, said.tokens) == "train" and (alike or not alone)
    return True


def _amended(old: Term, new: Term) -> Term:
    history = (*old.corrects, replace(old, corrects=()))
    new = replace(new, link=old.link, corrects=history)
    if new.sense is Sense.PLACE and not new.name and old.name:
        return replace(new, name=old.name, key=old.name.resolution.name)
    if new.sense is Sense.PLACE and not new.spelling and new.key == old.key:
        return replace(new, spelling=old.spelling)
    return new
