"""Where the transcript loses its way, lays the sound over the form before calling anything missing.

The form's words get no head start: they have to beat their opposites and their own absence.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from readback.call import Status
from readback.check.align.neighbours import (
    doubt_garbled_repeats,
    doubt_limits_run_together,
    mend_location,
    return_limit_to_text,
    without_spare_letter,
)
from readback.check.align.reading import Reading
from readback.check.align.spelt_names import gather_names, named_from
from readback.check.compare import Judge, Judgement
from readback.dialogue.harmless import is_harmless_beside, is_harmless_within, names_the_form
from readback.forms.slots import Slot, Sort
from readback.spoken.terms import Term
from readback.spoken.tokens import tokenise
from readback.spoken.vocabulary import Sense

MOST_TERMS_IN_A_GAP = 6
MOST_WORDS_FOR_A_VERB = 2
_WORDS = (Sort.WORD, Sort.QUALIFIER)


def realign_by_sound(reading: Reading, judge: Judge) -> None:
    if not judge.said.is_heard or not reading.placed:
        return
    return_limit_to_text(reading, judge)
    for slots, span, wording in list(_text_gaps(reading, judge)):
        _mend_text(slots, span, wording, reading, judge)
    gather_names(reading, judge)
    doubt_limits_run_together(reading, judge)
    mend_location(reading, judge)
    doubt_garbled_repeats(reading, judge)
    _mend_heading(reading, judge)
    reading.skipped = [slot for slot in reading.skipped if slot not in reading.by_sound]


def _is_anchor(slot: Slot, term: Term) -> bool:
    """Said where the form has it, and plainly that slot, right or wrong."""
    if slot.sort in _WORDS:
        return slot.term is not None and term.key in (slot.term.key, *slot.term.opposites)
    return term.sense in (Sense.VALUE, Sense.PLACE)


def _text_gaps(reading: Reading, judge: Judge) -> Iterator[tuple[Sequence[Slot], range, str]]:
    """Between each two anchors: the form's slots, the terms heard, and the form's words."""
    text, written = judge.expected.text, judge.expected.authority.text
    anchors = [
        (text.index(slot), t)
        for t, slot in sorted(reading.placed.items())
        if slot.term and _is_anchor(slot, reading.terms[t])
    ]
    if not anchors:
        return
    fields = [t for t, slot in reading.placed.items() if slot.field]
    opening = max((t for t in fields if t < anchors[0][1]), default=-1)
    closing = min((t for t in fields if t > anchors[-1][1]), default=len(reading.terms))
    for (s0, t0), (s1, t1) in pairwise([(-1, opening), *anchors, (len(text), closing)]):
        slots, span = text[s0 + 1 : s1], range(t0 + 1, t1)
        is_edge = s0 < 0 or s1 == len(text)
        if is_edge:
            span = _without_procedure(span, reading, judge, keeps_end=s0 < 0)
        elsewhere = any(slot in reading.said and not _is_in(slot, span, reading) for slot in slots)
        is_due = all(slot in reading.skipped or slot in reading.said for slot in slots)
        # A verb may be written as light words, which make no term: "and to Birnam" for ENTER.
        has_a_stand_in = s0 < 0 <= t0 and 0 < _words_before(t1, reading) <= MOST_WORDS_FOR_A_VERB
        if s1 <= s0 or elsewhere or (is_edge and not (slots and (span or has_a_stand_in))):
            continue
        if is_due or len(slots) <= len(span) + is_edge:
            start, end = text[s0].end if s0 >= 0 else 0, text[s1].start if s1 < len(text) else None
            yield slots, span, written[start:end]


def _words_before(t: int, reading: Reading) -> int:
    return reading.terms[t].first - reading.terms[t - 1].last - 1


def _is_in(slot: Slot, span: range, reading: Reading) -> bool:
    return any(reading.placed.get(t) is slot for t in span)


def _without_procedure(span: range, reading: Reading, judge: Judge, *, keeps_end: bool) -> range:
    """The part of an edge that lies nearest the text, up to any "I read back" or "over"."""
    ordered = span[::-1] if keeps_end else span
    senses = (Sense.PROCEDURE, Sense.TALK)
    count = next((n for n, t in enumerate(ordered) if reading.terms[t].sense in senses), len(span))
    return span[len(span) - count :] if keeps_end else span[:count]


def _mend_text(
    slots: Sequence[Slot], span: range, wording: str, reading: Reading, judge: Judge
) -> None:
    terms = reading.terms
    strays = [t for t in span if not is_harmless_within(terms[t]) and t not in reading.explained]
    has_field = any(reading.placed[t].field for t in span if t in reading.placed)
    if not (slots or strays) or has_field or len(span) > MOST_TERMS_IN_A_GAP:
        return
    first = terms[span.start - 1].last + 1 if span.start else terms[0].first
    last = _begun_at(terms[span.stop]) - 1 if span.stop < len(terms) else terms[-1].last
    values = [slot for slot in slots if slot.sort not in _WORDS]
    if not values:
        fit = _fit(first, last, wording, slots, judge)
        if fit is Status.MATCH or _fits_with_spare_letter(
            slots, span, last, wording, reading, judge
        ):
            for slot in slots:
                reading.said.pop(slot, None)
                heard = Judgement(Status.MATCH, slot.expected)
                reading.by_sound[slot] = heard, min(first, last), min(first, last)
            reading.explained |= {t for t in span if t not in reading.placed}
            return
        if not span and (
            fit is Status.UNCLEAR or _may_run_into_a_name(first, span.stop, wording, reading, judge)
        ):
            # With nothing written, the words to each side.
            _leave_unclear(slots, min(first, last), max(first, last), reading, judge)
    elif len(values) == 1 and values[0] not in reading.said:
        _mend_value(values[0], [t for t in strays if t not in reading.placed], reading, judge)
    lacking = [slot for slot in slots if slot not in reading.slots]
    foreign = _words_not_in(wording, first, last, judge)
    _doubt(lacking, strays, reading, judge, is_garbled=foreign > 1 + len(span))
    verbs = (terms[t] for t in strays if terms[t].sense is Sense.ACTION)
    if foreign and not any(_words_not_in(wording, v.first, v.last, judge) for v in verbs):
        # Any other word shows that something was said there: "for arrival", "Alpha rival".
        is_whole_but_these = all(s in slots or s in reading.slots for s in judge.expected.text)
        due = [s for s in slots if s in reading.skipped or (is_whole_but_these and not span)]
        _leave_unclear(due, first, last, reading, judge)


def _leave_unclear(
    slots: Sequence[Slot], first: int, last: int, reading: Reading, judge: Judge
) -> None:
    """Those that nothing else was found for."""
    heard = Judgement(Status.UNCLEAR, judge.said.written(first, last))
    reading.by_sound |= {slot: (heard, first, last) for slot in slots if slot not in reading.slots}


def _fits_with_spare_letter(
    slots: Sequence[Slot], span: range, last: int, wording: str, reading: Reading, judge: Judge
) -> bool:
    """If so, the spelling before the gap gives that letter up."""
    slot, term = reading.placed.get(span.start - 1), reading.terms[span.start - 1]
    if not slots or not slot or not (shorter := without_spare_letter(term, slot, judge)):
        return False
    if _fit(term.last, last, wording, slots, judge) is not Status.MATCH:
        return False
    reading.said[slot] = [shorter if each is term else each for each in reading.said[slot]]
    return True


def _may_run_into_a_name(first: int, t: int, wording: str, reading: Reading, judge: Judge) -> bool:
    """A garbled name may hold the word before it: "to Wartianna" for TOWARDS YINNAR."""
    slot = reading.placed.get(t)
    name = reading.terms[t].name if slot and slot.sort is Sort.PLACE else None
    if not (slot and name and first) or name.resolution.certain:
        return False
    whole = f"{judge.said.tokens[first - 1].written} {wording.lower()} {slot.expected}"
    return judge.fit(first - 1, name.last, whole) is not Status.MISSING


def _begun_at(term: Term) -> int:
    """With what its speaker said first, and corrected."""
    return min(each.first for each in (*term.corrects, term))


def _words_not_in(wording: str, first: int, last: int, judge: Judge) -> int:
    """Light words too, though they make no terms."""
    written = {token.text for token in tokenise(wording.split())}
    return sum(text not in written for text in judge.said.texts(first, last + 1))


def _fit(first: int, last: int, wording: str, slots: Sequence[Slot], judge: Judge) -> Status:
    """With a word to each side, since words run together and a dropped one has no times."""
    tokens = judge.said.tokens
    before = [tokens[first - 1].written] if first > 0 else []
    after = [tokens[last + 1].written] if last + 1 < len(tokens) else []
    words = " ".join(token.text for token in tokenise(wording.split()))
    rivals = [
        words.replace(written, other, 1)
        for slot in slots
        if slot.sort is Sort.QUALIFIER and slot.term
        for written in [judge.expected.authority.text[slot.start : slot.end].lower()]
        for other in (*slot.term.opposites, "")
    ]
    whole, *others = (" ".join([*before, *each.split(), *after]) for each in (words, *rivals))
    return judge.fit(first - len(before), last + len(after), whole, others)


def _mend_value(slot: Slot, strays: Sequence[int], reading: Reading, judge: Judge) -> None:
    if not strays:
        return
    start, end = reading.terms[strays[0]], reading.terms[strays[-1]]
    first, last = start.first, end.last
    if slot.sort is not Sort.PLACE or not end.spelling:
        judgement = judge.judge_sound(slot, first, last)
    elif whole := named_from(start, end, slot, judge):
        judgement = judge.judge(slot, whole)
    else:
        judgement = Judgement(Status.UNCLEAR, judge.said.written(first, last))
    if judgement.status is not Status.MISSING:
        reading.by_sound[slot] = judgement, first, last
        reading.explained |= set(strays)


def _doubt(
    slots: Sequence[Slot],
    strays: Sequence[int],
    reading: Reading,
    judge: Judge,
    *,
    is_garbled: bool = False,
) -> None:
    """Something was said where these belong, so the speaker is not told that they left them out."""
    strange = [t for t in strays if t not in reading.placed and t not in reading.explained]
    if not slots or not any(
        is_garbled or reading.terms[t].sense is not Sense.ACTION for t in strange
    ):
        return
    first, last = reading.terms[strange[0]].first, reading.terms[strange[-1]].last
    _leave_unclear(slots, first, last, reading, judge)
    reading.explained |= set(strange)


def _mend_heading(reading: Reading, judge: Judge) -> None:
    """A field that is missing between its neighbours, where something else was heard."""
    said, expected, terms = judge.said, judge.expected, reading.terms
    heading = [slot for slot in expected.heading if not expected.in_text(slot)]
    order = {slot: n for n, slot in enumerate(heading)}
    anchors = [(order.get(slot, len(heading)), t) for t, slot in sorted(reading.placed.items())]
    is_text_alone = len(heading) > 1 and not any(slot in reading.said for slot in heading)
    if len(reading.said) < len(heading) - 1 or is_text_alone:
        return
    for (n0, t0), (n1, t1) in pairwise([(-1, -1), *anchors]):
        missing = [slot for slot in heading[n0 + 1 : n1] if slot not in reading.slots]
        span = _without_procedure(range(t0 + 1, t1), reading, judge, keeps_end=True)
        strays = [
            t
            for t in span
            if t not in reading.explained
            and not is_harmless_beside(terms[t], said, expected)
            and not names_the_form(terms[t], said, expected)
        ]
        if len(missing) == 1 and len(strays) <= MOST_TERMS_IN_A_GAP:
            _mend_field(missing[0], strays, reading, judge)
        _doubt([slot for slot in missing if slot not in reading.slots], strays, reading, judge)


def _mend_field(slot: Slot, strays: Sequence[int], reading: Reading, judge: Judge) -> None:
    numbers = [t for t in strays if reading.terms[t].value and slot.sort is not Sort.PLACE]
    _mend_value(slot, numbers or strays, reading, judge)
    if 0 < len(numbers) < len(strays) and slot in reading.by_sound:
        heard, first, last = reading.by_sound[slot]
        # A word beside the numbers may be one more of them: "time when seven four four".
        if heard.status is Status.MISMATCH:
            reading.by_sound[slot] = replace(heard, status=Status.UNCLEAR), first, last
