"""Finds call signs, so that "Control, this is 8305" is never taken for a read-back."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from readback.call import Speaker
from readback.dialogue.address import address_in, holds_the_authority, is_starting_the_text
from readback.dialogue.harmless import is_harmless_beside
from readback.dialogue.transmission import Transmission
from readback.forms.choices import choice_said
from readback.forms.cues import cue_for
from readback.forms.slots import Expected
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import ASIDES, Procedure, Sense

MIN_SYMBOLS = 3
"""A shorter number names no train, unless it is the form's own."""
_OF_ITSELF = frozenset({"we", "were", "our", "im"})
_OWNING_UP = frozenset({"actually", "really", "correction", "mistake", "mean", "meant", "negative"})
_TALK = (*ASIDES, Sense.UNKNOWN)
_NAMES_A_DESK = (Sense.PLACE, Sense.QUALIFIER)  # Ararat Control, Southern Control.


def without_call_signs(
    said: Transmission, expected: Expected, *, number_awaited: bool, is_asked_who: bool = False
) -> tuple[Transmission, list[Term]]:
    """The transmission with each call sign turned into talk, and the call signs.

    While the train's own number is awaited, only "this is" or "out" marks a call sign.
    """
    if is_asked_who and not holds_the_authority(said, expected):
        is_own = any(term.key == _own(expected) for term in said.terms)
        if not is_own:
            return said, []  # Whoever answers is the one who read back, and no new caller.
    directions = _directions_of_call_signs(said, expected)
    hidden = (replace(t, sense=Sense.TALK) if t in directions.values() else t for t in said.terms)
    found, signs = _find(replace(said, terms=tuple(hidden)), expected, number_awaited)
    if field := address_in(found, signs, said, expected):
        found = [field if term.first == field.first else term for term in found]
        signs.remove(field)
    fields = {term.first: term for sign, term in directions.items() if sign not in signs}
    if len(fields) > 1 and all(term.sense in ASIDES for term in found if term.first > max(fields)):
        del fields[max(fields)]  # Said again at the end, it signs the transmission.
    return replace(said, terms=tuple(fields.get(t.first, t) for t in found)), signs


def _directions_of_call_signs(said: Transmission, expected: Expected) -> dict[Term, Term]:
    """The "east" of "4521 east, out" goes with the number, be that a call sign or a field."""
    choices = [slot for slot in expected.heading if slot.field and slot.field.choices]
    return {
        number: word
        for number, word in pairwise(said.terms)
        if number.key == _own(expected)
        and any(choice_said(word, slot, expected) == slot.expected for slot in choices)
    }


def _find(
    said: Transmission, expected: Expected, number_awaited: bool
) -> tuple[list[Term], list[Term]]:
    terms = list(said.terms)
    signs: list[Term] = []
    spoken = [n for n, term in enumerate(terms) if term.sense not in _TALK]
    opens_to, closes_from = (spoken[0], spoken[-1]) if spoken else (0, 0)
    is_other_business = _is_other_business(said, expected)
    for n, term in enumerate(said.terms):
        following = terms[n + 1] if n + 1 < len(terms) else None
        is_joined = following is not None and not said.pause_between(term, following)
        if following and following.is_procedure(Procedure.CONTROL) and _names_a_desk(said, n):
            if is_joined:
                terms[n] = replace(term, sense=Sense.TALK)
                if n == opens_to:
                    opens_to = next((later for later in spoken if later > n), n)
        elif term.is_procedure(Procedure.CALLER) and _is_hailed(terms, n, said):
            signs.append(term)
        elif _could_name_a_train(term, said, expected) and (
            _is_marked(terms, n, said, expected)
            or _stands_as_one(
                terms, n, said, expected, n <= opens_to, n >= closes_from, number_awaited
            )
            or (is_other_business and n == opens_to and len(term.key) >= MIN_SYMBOLS)
        ):
            if _corrects_who_it_is(said, term, expected):
                continue
            terms[n] = replace(term, sense=Sense.TALK, value=None)
            signs.append(term)
    return terms, signs


def _names_a_desk(said: Transmission, n: int) -> bool:
    """The word before "Control". Once an instruction has begun, it may be that instruction's."""
    term = said.terms[n]
    is_hailing = all(t.sense in (*_TALK, Sense.VALUE) for t in said.terms[:n])
    if term.sense is Sense.UNKNOWN:
        opens = is_hailing and any(t.sense is Sense.ACTION for t in said.terms[n:])
        return opens or (term.first > 0 and _is_a_name(said, term.first))
    return term.sense in _NAMES_A_DESK and not term.spelling and (is_hailing or not term.link)


def _is_a_name(said: Transmission, n: int) -> bool:
    return said.tokens[n].written.istitle() and said.tokens[n - 1].pause_after is not Pause.STOP


def _is_other_business(said: Transmission, expected: Expected) -> bool:
    """A number that opens talk with nothing of the form in it is the train being spoken to."""
    first = next((n for n, term in enumerate(said.terms) if term.sense not in _TALK), None)
    if first is None or not said.terms[first].value:
        return False
    before, number, after = said.terms[:first], said.terms[first], said.terms[first + 1 :]
    if any(number.key == slot.expected.replace(":", "") for slot in expected.slots):
        return False
    if holds_the_authority(said, expected) or is_starting_the_text(said, expected):
        return said.speaker is Speaker.CREW and _introduces_another(said, first, expected)
    if not all(is_harmless_beside(term, said, expected) for term in before):
        return False
    if not _OF_ITSELF.isdisjoint(said.texts(0, number.first)):
        return False  # "We're 8350" is no hail, and may disown the authority.
    mends = (Procedure.CORRECTION, Procedure.NEGATIVE, Procedure.QUOTE)
    if any(term.is_procedure(*mends) for term in before):
        return False
    cues = (cue_for(term, said.tokens, expected.heading) for term in after if term.value)
    if any(cue and cue.strong and cue.slot is not expected.call_sign for cue in cues):
        return False
    return any(
        term.key in ("stand by", "standby")
        or (term.sense is Sense.UNKNOWN and said.tokens[term.last].text.endswith("ing"))
        or not (
            term.sense in (Sense.VALUE, Sense.PLACE) or is_harmless_beside(term, said, expected)
        )
        for term in after
    )


def _corrects_who_it_is(said: Transmission, number: Term, expected: Expected) -> bool:
    """ "Actually, this is 8350" is no new caller, and may disown the authority."""
    if said.speaker is not Speaker.CREW or number.key == _own(expected):
        return False
    owns_up = not _OWNING_UP.isdisjoint(said.texts(0, number.last + 2))
    return owns_up and not holds_the_authority(said, expected)


def _introduces_another(said: Transmission, n: int, expected: Expected) -> bool:
    """In whatever words, as in "you've got 7712, here's the read-back"."""
    following = said.terms[n + 1 : n + 2]
    if any(t.is_procedure(Procedure.CORRECTION, Procedure.NEGATIVE) for t in following):
        return False
    in_talk = all(term.sense in _TALK for term in following)
    later = said.terms[n + 1 :]
    return in_talk and any(term.key == _own(expected) for term in later)


def _could_name_a_train(term: Term, said: Transmission, expected: Expected) -> bool:
    value = term.value
    if not value or value.unit or value.calendar_date or value.is_spelling or "." in value.said:
        return False
    cue = cue_for(term, said.tokens, expected.heading)
    if cue and cue.slot is not expected.call_sign and (cue.strong or term.link != "to"):
        return False
    # Nobody hails as "train number 8305".
    is_numbered = term.first > 0 and said.tokens[term.first - 1].text == "number"
    return not is_numbered and not (cue and "rail" in said.texts(cue.first, term.first))


def _is_marked(terms: Sequence[Term], n: int, said: Transmission, expected: Expected) -> bool:
    """ "This is 8305" or "8305 calling", wherever it is said."""
    if _opens_heading(terms, n, said, expected):
        return False
    if n and terms[n - 1].is_procedure(Procedure.THIS_IS):
        return True
    if n + 1 == len(terms) or not _opens_sentence(terms, n, said):
        return False
    if terms[n + 1].sense in _NAMES_A_DESK and n + 2 < len(terms):
        return terms[n + 2].is_procedure(Procedure.CONTROL) and terms[n + 1].link != "at"
    return terms[n + 1].is_procedure(Procedure.HERE, Procedure.CONTROL, Procedure.THIS_IS) and (
        terms[n + 1].key == Procedure.HERE or terms[n].key != _own(expected)
    )


def _own(expected: Expected) -> str | None:
    return expected.call_sign.expected if expected.call_sign else None


def _opens_sentence(terms: Sequence[Term], n: int, said: Transmission) -> bool:
    if n == 0 or terms[n - 1].sense in ASIDES:
        return not terms[n].link or terms[n].link == "to"
    return said.pause_between(terms[n - 1], terms[n]) is Pause.STOP and not said.is_heard


def _is_hailed(terms: Sequence[Term], n: int, said: Transmission) -> bool:
    """The track inspector who calls or is called, not the one who is talked about."""
    before = said.tokens[terms[n].first - 1].text if terms[n].first else ""
    is_announced = n > 0 and terms[n - 1].is_procedure(Procedure.THIS_IS)
    return is_announced or (_opens_sentence(terms, n, said) and before not in ("the", "a", "your"))


def _stands_as_one(
    terms: Sequence[Term],
    n: int,
    said: Transmission,
    expected: Expected,
    opens: bool,
    closes: bool,
    number_awaited: bool,
) -> bool:
    """By its place at the start or the end of a transmission, and the procedure around it."""
    term = terms[n]
    cue = cue_for(term, said.tokens, expected.heading)
    if not (opens or closes) or (cue and _opens_heading(terms, n, said, expected)):
        return False
    before, after = terms[max(0, n - 1) : n], terms[n + 1 : n + 2]
    if opens and not closes and any(other.is_procedure(Procedure.READ_BACK) for other in after):
        return True
    is_own = term.key == _own(expected)
    if opens and closes and (is_own or number_awaited):
        signs_out = any(token.text == "out" for token in said.tokens[term.last + 1 :])
        corrects = any(other.is_procedure(Procedure.CORRECTION) for other in terms[:n])
        return not corrects and (signs_out or not number_awaited)
    if opens and closes and said.speaker is Speaker.CREW and "go ahead" in (t.key for t in terms):
        return len(term.key) >= MIN_SYMBOLS
    if not (opens or said.pause_between(before[0], term)):
        return False
    hailing = (Procedure.CONTROL, Procedure.THIS_IS, Procedure.HERE)
    if any(other.is_procedure(*hailing) for other in (*before, *after)):
        return is_own or len(term.key) >= MIN_SYMBOLS
    leads_procedure = opens and any(
        other.sense in ASIDES and other.key != Procedure.OVER for other in after
    )
    corrected = any(other.is_procedure(Procedure.CORRECTION) for other in after)
    return is_own and leads_procedure and not corrected


def _opens_heading(terms: Sequence[Term], n: int, said: Transmission, expected: Expected) -> bool:
    """In "Control, train 8305, locomotive NR74" the train number is read back after all."""
    own = expected.call_sign
    if own is None or not cue_for(terms[n], said.tokens, expected.heading):
        return False
    place = expected.heading.index(own)
    for later in terms[n + 1 : n + 3]:
        if later.sense is Sense.PROCEDURE:
            break
        if cue := cue_for(later, said.tokens, expected.heading):
            return cue.slot in expected.heading[place + 1 : place + 2] and cue.strong
        if expected.text and expected.text[0].term and later.key == expected.text[0].term.key:
            return own is expected.heading[-1]
    return False
