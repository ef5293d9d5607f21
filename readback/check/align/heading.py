"""Gives each value outside the text its slot: by its cue, by the question asked, or by order."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from readback.check.align.binding import is_bare_value_bound, is_in_instruction, is_named_rightly
from readback.check.align.text import Pair
from readback.dialogue.call_signs import MIN_SYMBOLS
from readback.dialogue.transmission import Transmission
from readback.forms.cues import Cue, fits
from readback.forms.slots import Expected, Slot, Sort, noun_before
from readback.spoken.lexicon import word_set
from readback.spoken.terms import Term
from readback.spoken.vocabulary import Sense

MAX_VALUES_IN_A_SHORT_REPLY = 2
MAX_SLOTS_IN_A_PIECE = 4
_DETERMINERS = word_set("the a that this which another each any no wrong right new old same")

Claim = tuple[int, Slot]


@dataclass(frozen=True)
class Context:
    """Where the exchange stands when a passage is said."""

    focus: Collection[Slot] = ()
    """What the other speaker has just said or asked for."""
    outstanding: Collection[Slot] = ()
    """Said wrongly or unclearly by either speaker, or dictated and not yet read back."""
    text_begun: bool = False
    settled: Collection[Slot] = ()
    """Already said rightly by this speaker."""
    is_called_for: bool = False
    """The speaker is answering "say again" or putting something right."""
    may_read: bool = True
    """False for a crew that has been given nothing to read back."""


def claim_heading(
    terms: Sequence[Term],
    cues: Mapping[int, Cue],
    pairs: Sequence[Pair],
    said: Transmission,
    expected: Expected,
    context: Context,
) -> list[Claim]:
    free = [t for t in _outside_text(terms, pairs, expected) if _is_spoken_value(terms[t])]
    in_talk = {t for t in free if _is_in_talk(terms, t, cues.get(t), said)}
    plain = [t for t in free if t not in in_talk]
    if not pairs and len(plain) <= MAX_VALUES_IN_A_SHORT_REPLY:
        return list(_short_reply(terms, plain, cues, said, expected, context))
    claims = [(t, cues[t].slot) for t in plain if t in cues]
    sayings = Counter(slot for _, slot in claims)
    sayings.update(slot for slot in expected.heading if expected.in_text(slot))
    claims = [
        (t, slot)
        for t, slot in claims
        if sayings[slot] == 1 or not _trails_text(t, cues[t], terms, pairs, said)
    ]
    if len(claims) > 1:
        unsaid = set(expected.heading) - {slot for _, slot in claims}
        claims += [(t, cues[t].slot) for t in in_talk if t in cues and cues[t].slot in unsaid]
    uncued = [t for t in free if t not in cues and not is_bare_value_bound(terms, t, said)]
    if len(claims) > 1:
        claims += _by_value(terms, uncued, claims, pairs, expected)
    bare = [t for t in uncued if t in plain and t not in dict(claims)]
    return sorted(claims + list(_by_order(terms, bare, claims, pairs, expected)), key=_term_index)


def _term_index(claim: Claim) -> int:
    return claim[0]


def _is_spoken_value(term: Term) -> bool:
    return term.sense in (Sense.VALUE, Sense.PLACE)


def _outside_text(terms: Sequence[Term], pairs: Sequence[Pair], expected: Expected) -> list[int]:
    """The terms that do not lie within any one instruction."""
    spans: dict[int, list[int]] = {}
    for s, t in pairs:
        position = expected.text[s].position
        spans.setdefault(position.instruction if position else 0, []).append(t)
    inside = {t for span in spans.values() for t in range(min(span), max(span) + 1)}
    return [t for t in range(len(terms)) if t not in inside]


def _is_in_talk(terms: Sequence[Term], t: int, cue: Cue | None, said: Transmission) -> bool:
    """The place in "see you at Dunkeld", or the number in "ten wagons"."""
    if cue and cue.strong:
        return False
    term = terms[t]
    before = [u for u in terms[max(0, t - 1) : t] if not said.pause_between(u, term)]
    after = [u for u in terms[t + 1 : t + 2] if not said.pause_between(term, u) and not cue]
    stray_symbol = not cue and term.value is not None and len(term.key) == 1 and len(terms) > 2
    return stray_symbol or any(u.sense is Sense.UNKNOWN or u.inflected for u in (*before, *after))


def _trails_text(
    t: int, cue: Cue, terms: Sequence[Term], pairs: Sequence[Pair], said: Transmission
) -> bool:
    """A field said already, then again hard on the text, is an addition to the text."""
    if not any(u == t - 1 for _, u in pairs):
        return False
    chained = any(
        token.text in ("and", "then") for token in said.tokens[terms[t - 1].last : terms[t].first]
    )
    return chained or (not cue.strong and not said.pause_between(terms[t - 1], terms[t]))


def _by_value(
    terms: Sequence[Term],
    bare: Sequence[int],
    cued: Sequence[Claim],
    pairs: Sequence[Pair],
    expected: Expected,
) -> list[Claim]:
    """Among other fields, a train, locomotive or place with no cue is known by what it is."""
    text_from = min((t for _, t in pairs), default=len(terms))
    unsaid = [
        slot
        for slot in expected.heading
        if slot not in dict(cued).values() and not expected.in_text(slot)
        if slot.sort in (Sort.CODE, Sort.PLACE) and len(slot.expected) >= MIN_SYMBOLS
    ]
    values = {terms[t].key: t for t in bare if t < text_from and not terms[t].link}
    return [(values.pop(slot.expected), slot) for slot in unsaid if slot.expected in values]


def _by_order(
    terms: Sequence[Term],
    bare: Sequence[int],
    cued: Sequence[Claim],
    pairs: Sequence[Pair],
    expected: Expected,
) -> Iterator[Claim]:
    """A value with no cue takes the next free field between its cued neighbours."""
    heading = expected.heading
    placed = {t: heading.index(slot) for t, slot in cued} | {t: len(heading) for _, t in pairs}
    for t in bare:
        after = placed[max(earlier)] if (earlier := [u for u in placed if u < t]) else -1
        before = placed[min(later)] if (later := [u for u in placed if u > t]) else len(heading)
        if terms[t].link or (t and terms[t - 1].key == terms[t].key):
            continue
        for n in range(after + 1, before):
            if n not in placed.values() and fits(terms[t], heading[n]):
                if not earlier and _is_call_sign(terms[t], heading[n], expected):
                    break
                placed[t] = n
                yield t, heading[n]
                break


def _is_call_sign(term: Term, slot: Slot, expected: Expected) -> bool:
    own = expected.call_sign
    return own is not None and slot is not own and term.key == own.expected != slot.expected


def _short_reply(
    terms: Sequence[Term],
    values: Sequence[int],
    cues: Mapping[int, Cue],
    said: Transmission,
    expected: Expected,
    context: Context,
) -> Iterator[Claim]:
    taken = {cues[t].slot for t in values if t in cues}
    for t in values:
        term, cue = terms[t], cues.get(t)
        if is_in_instruction(terms, t, cue, said, expected) and not is_named_rightly(term, cue):
            continue
        if not cue and (is_bare_value_bound(terms, t, said) or _is_a_pronoun(term, said)):
            continue
        noun = noun_before(term.corrects[0] if term.corrects else term, said.tokens)
        fitting = [slot for slot in expected.slots if fits(term, slot)]
        in_role = [s for s in fitting if s.term and _same_role(s, term, noun, cue)]
        if cue or term.link:
            candidates = [cue.slot, *in_role] if cue else in_role
        else:
            candidates = _awaited([slot for slot in fitting if slot not in taken], context)
        for slot in _choose(term, candidates, context) if candidates else ():
            if cue or len(values) == 1 or not _is_call_sign(term, slot, expected):
                taken.add(slot)
                yield from ((t, each) for each in _with_twin(slot, expected, context))


def _is_a_pronoun(term: Term, said: Transmission) -> bool:
    """The "one" of "that's the one"."""
    words = [token.text for token in said.tokens[max(0, term.first - 1) : term.last + 1]]
    return words[1:] == ["one"] and words[0] in _DETERMINERS


def _same_role(slot: Slot, term: Term, noun: str | None, cue: Cue | None) -> bool:
    if slot.noun and slot.noun == noun:
        return True
    if cue and not cue.strong and not term.link:
        return slot.sort is cue.slot.sort
    return bool(slot.term and term.link and term.link == slot.term.link)


def _awaited(slots: Sequence[Slot], context: Context) -> list[Slot]:
    """A bare value answers a question, repeats a piece, or puts a flagged field right."""
    if len(context.focus) <= MAX_SLOTS_IN_A_PIECE and (
        in_focus := [slot for slot in slots if slot in context.focus]
    ):
        return in_focus
    return [slot for slot in slots if slot in context.outstanding]


def _choose(term: Term, candidates: Sequence[Slot], context: Context) -> list[Slot]:
    """The slot that is meant, with any others that wait for the very same value."""

    def likeness(slot: Slot) -> float:
        return fuzz.ratio(term.key, slot.expected.replace(":", ""))

    pool = [slot for slot in candidates if slot in context.focus] or candidates
    if not any(likeness(slot) == 100 for slot in pool):
        pool = [slot for slot in pool if slot in context.outstanding] or pool
    best = max(pool, key=likeness)
    same = [slot for slot in pool if slot.expected == best.expected]
    return [slot for slot in same if slot in context.outstanding] or [best]


def _with_twin(slot: Slot, expected: Expected, context: Context) -> list[Slot]:
    twin = expected.in_text(slot)
    return [slot, twin] if twin and context.text_begun else [slot]
