"""Tells when the train that is hailed is also the heading's train."""

from collections.abc import Sequence

from readback.dialogue.transmission import Transmission
from readback.forms.cues import cue_for
from readback.forms.slots import Expected
from readback.spoken.terms import Term
from readback.spoken.vocabulary import Procedure

SHARE_OF_THE_TEXT = 0.6


def holds_the_authority(said: Transmission, expected: Expected) -> bool:
    """Whether it has most of the text, or several fields of the heading, right or wrong."""
    keys = {term.key for term in said.terms}
    written = [slot.term.key in keys for slot in expected.text if slot.term]
    cues = (cue_for(term, said.tokens, expected.heading) for term in said.terms if term.value)
    fields = {cue.slot for cue in cues if cue and cue.strong} - {expected.call_sign}
    return len(fields) > 1 or sum(written) >= SHARE_OF_THE_TEXT * max(1, len(written))


def is_starting_the_text(said: Transmission, expected: Expected) -> bool:
    """Speech that is still going on has the text's first word, and so may come to hold the rest."""
    opening = {slot.term.key for slot in expected.text[:1] if slot.term}
    is_going_on = said.unsettled_from < len(said.words)
    return is_going_on and any(term.key in opening for term in said.terms)


def is_addressed(term: Term, said: Transmission) -> bool:
    """ "Driver of train 8305" is how the form itself names its train."""
    words = [word for word in said.texts(max(0, term.first - 4), term.first) if word != "number"]
    return any(words[-n:][:2] in (["driver", "of"], ["crew", "of"]) for n in (2, 3))


def address_in(
    terms: Sequence[Term], signs: Sequence[Term], said: Transmission, expected: Expected
) -> Term | None:
    """The call sign that is the heading's train too, where the number is not said again.

    A spoken authority has no other heading, and whoever dictates gives it to the train hailed.
    """
    own = expected.call_sign
    if own is None or any(term.value and term.key == own.expected for term in terms):
        return None
    trains = (cue_for(term, said.tokens, expected.heading) for term in terms if term.value)
    first = next((cue for cue in trains if cue and cue.slot is own), None)
    in_text = sum(slot.noun == "train" for slot in expected.text)
    is_spoken = all(slot is own or expected.in_text(slot) for slot in expected.heading)
    is_hail = is_spoken or said.speaker is expected.authority.form.dictated_by
    for sign in signs if not first or in_text else ():
        if sign.key == own.expected and (is_hail or _opens_reading(sign, said)):
            return sign if _has_a_piece(said, expected) else None
    return None


def _opens_reading(sign: Term, said: Transmission) -> bool:
    """ "Control, train 8305, authority 42": not "this is train 8305", nor before "I read back"."""
    before = said.texts(max(0, sign.first - 3), sign.first)
    announces = any(t.is_procedure(Procedure.READ_BACK) for t in said.terms if t.first > sign.last)
    is_named = before[-1:] == ["train"] and before[:2] != ["this", "is"] and not announces
    return is_named or is_addressed(sign, said)


def _has_a_piece(said: Transmission, expected: Expected) -> bool:
    """Whether it holds the authority, or the start of its text."""
    opening = {slot.term.key for slot in expected.text[:2] if slot.term}
    return opening <= {term.key for term in said.terms} or holds_the_authority(said, expected)
