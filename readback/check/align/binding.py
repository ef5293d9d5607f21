"""Whether the words before a value claim it, so that it cannot be a field of the heading.

A word binds only within its own phrase: "after train 9762" is a condition, and "after, train 8305"
is not.
"""

from collections.abc import Collection, Sequence

from readback.dialogue.address import is_addressed
from readback.dialogue.harmless import names_the_form
from readback.dialogue.transmission import Transmission
from readback.forms.cues import Cue
from readback.forms.slots import Expected
from readback.spoken.terms import Term
from readback.spoken.vocabulary import Sense

LONG_CUE_TOKENS = 3
"""No verb takes "to rail traffic crew of train" for its object."""
_SET_PHRASES = (Sense.CHAT, Sense.TALK, Sense.IDIOM)
_INSTRUCTING = (Sense.ACTION, Sense.CONDITION)


def is_cue_bound(terms: Sequence[Term], t: int, cue: Cue, said: Transmission) -> bool:
    """By the word before the cue, or by chat that the cue is part of."""
    if is_named_rightly(terms[t], cue) and not said.is_punctuated:
        return False  # Nothing shows where the talk before it ended.
    if t and terms[t - 1].sense in _SET_PHRASES and terms[t - 1].last >= cue.first:
        return True
    earlier = [term for term in terms[max(0, t - 5) : t] if term.last < cue.first]
    if [term.sense for term in earlier[-2:]] == [Sense.CONDITION, Sense.UNKNOWN]:
        earlier.pop()  # A misheard word, as in "after rival of train 9762".
    if is_addressed(terms[t], said):
        return False
    is_long = terms[t].first - cue.first > LONG_CUE_TOKENS
    senses = (Sense.QUALIFIER, Sense.CONDITION, *(() if is_long else (Sense.ACTION,)))
    return _binds([term for term in earlier[-1:] if not term.inflected], senses, terms[t], said)


def is_named_rightly(term: Term, cue: Cue | None) -> bool:
    """Not the train, whose number an instruction may hold by mistake."""
    if not (cue and cue.slot.field and term.value) or cue.slot.field.call_sign:
        return False
    return (cue.strong or bool(term.value.calendar_date)) and term.key == cue.slot.expected


def is_bare_value_bound(terms: Sequence[Term], t: int, said: Transmission) -> bool:
    """With no cue to protect it, a noun claims it too: "signal one two"."""
    senses = (*_INSTRUCTING, Sense.QUALIFIER, Sense.NOUN)
    return _binds(terms[max(0, t - 1) : t], senses, terms[t], said)


def is_in_instruction(
    terms: Sequence[Term], t: int, cue: Cue | None, said: Transmission, expected: Expected
) -> bool:
    """The verb of a title, as in "special proceed authority number 62", instructs nothing."""
    earlier = [term for term in terms[:t] if not term.inflected]
    if cue and cue.strong and cue.slot is not expected.call_sign:
        earlier = [term for term in earlier if not names_the_form(term, said, expected)]
    return _binds(earlier, _INSTRUCTING, terms[t], said)


def _binds(
    earlier: Sequence[Term], senses: Collection[Sense], value: Term, said: Transmission
) -> bool:
    return any(term.sense in senses and not said.pause_between(term, value) for term in earlier)
