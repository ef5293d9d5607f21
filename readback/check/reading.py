"""Lays one passage over the form: which term says which slot, and what is left over."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from readback.check.align import Pair, align
from readback.check.cues import Cue, cue_for
from readback.check.heading import Context, claim_heading
from readback.check.leftovers import Addition, additions_in
from readback.check.order import moved
from readback.check.transmission import Transmission
from readback.forms.slots import Expected, Slot
from readback.forms.terms import Term
from readback.forms.vocabulary import ASIDES, Sense

FIELDS_IN_A_FULL_READING = 3
LONG_CUE_TOKENS = 3
"""No verb takes "to rail traffic crew of train" for its object."""
_BINDING = (Sense.ACTION, Sense.QUALIFIER, Sense.CONDITION)


@dataclass
class Reading:
    said: dict[Slot, list[Term]] = field(default_factory=dict)
    """A heading field may be said more than once."""
    moved: set[Slot] = field(default_factory=set)
    skipped: list[Slot] = field(default_factory=list)
    """Left out of a stretch of text that was otherwise said."""
    additions: list[Addition] = field(default_factory=list)


def read_passage(
    terms: Sequence[Term], said: Transmission, expected: Expected, context: Context
) -> Reading:
    cues = _heading_cues(terms, said, expected)
    stretches = align(expected.text, terms, _with_cue_words(cues.keys(), cues, terms))
    if not _is_text(stretches, terms, expected):
        stretches = []
    pairs = sorted(pair for stretch in stretches for pair in stretch)
    reading = Reading({expected.text[s]: [terms[t]] for s, t in pairs})
    reading.moved = {expected.text[s] for s in moved(expected.text, pairs)}
    claims = claim_heading(terms, cues, pairs, said, expected, context)
    for t, slot in claims:
        reading.said.setdefault(slot, []).append(terms[t])
    fields_said = sum(slot in reading.said for slot in expected.heading)
    in_full = bool(pairs) and fields_said >= FIELDS_IN_A_FULL_READING
    covered = expected.text if in_full else _covered(stretches, expected.text)
    reading.skipped = [slot for slot in covered if slot not in reading.said]
    claimed = _with_cue_words([t for t, _ in claims], cues, terms)
    reading.additions = additions_in(terms, pairs, claimed, said, expected)
    return reading


def _heading_cues(terms: Sequence[Term], said: Transmission, expected: Expected) -> dict[int, Cue]:
    """A cue does not count where a verb or qualifier binds it: "after train 9762"."""
    cues = {}
    for t, term in enumerate(terms):
        is_value = term.sense in (Sense.VALUE, Sense.PLACE)
        if is_value and (cue := cue_for(term, said.tokens, expected.heading)):
            earlier = [u for u in terms[max(0, t - 5) : t] if u.last < cue.first]
            if [u.sense for u in earlier[-2:]] == [Sense.CONDITION, Sense.UNKNOWN]:
                earlier.pop()  # A misheard word, as in "after rival of train 9762".
            before = earlier[-1] if earlier else None
            bound = before and before.sense in _BINDING and not before.inflected
            if before and before.sense is Sense.ACTION and term.first - cue.first > LONG_CUE_TOKENS:
                bound = False
            in_chat = t and terms[t - 1].sense is Sense.CHAT and terms[t - 1].last >= cue.first
            if not in_chat and not (before and bound and not said.pause_between(before, term)):
                cues[t] = cue
    return cues


def _with_cue_words(
    values: Iterable[int], cues: Mapping[int, Cue], terms: Sequence[Term]
) -> set[int]:
    found = set(values)
    for t in found & cues.keys():
        found |= {n for n in range(max(0, t - 5), t) if terms[n].last >= cues[t].first}
    return found


def _is_text(stretches: Sequence[list[Pair]], terms: Sequence[Term], expected: Expected) -> bool:
    """One stray word in chat is no saying of the text; alone, after "say again", it is."""
    pairs = [pair for stretch in stretches for pair in stretch]
    if any(len(stretch) >= min(2, len(expected.text)) for stretch in stretches):
        return True
    spoken = [term for term in terms if term.sense not in ASIDES]
    if not pairs or len(pairs) < len(spoken):
        return False
    lone = spoken[0]
    return len(pairs) > 1 or not (lone.is_negation or lone.sense in (Sense.VALUE, Sense.PLACE))


def _covered(stretches: Sequence[list[Pair]], text: Sequence[Slot]) -> list[Slot]:
    covered: list[Slot] = []
    for stretch in stretches:
        first, last = stretch[0][0], stretch[-1][0]
        before = text[first - 1].term if first else None
        covered += text[first - bool(before and before.is_negation) : last + 1]
    return list(dict.fromkeys(covered))
