"""Gives back what a place took from its neighbour, when the recogniser misheard a word between."""

from dataclasses import replace
from itertools import pairwise

from readback.call import Status
from readback.check.align.reading import Reading
from readback.check.compare import Judge, Judgement
from readback.check.compare.judgement import worst
from readback.forms.slots import Slot, Sort
from readback.spoken.names import letters_of, sound_of
from readback.spoken.terms import Term
from readback.spoken.values import Value


def mend_location(reading: Reading, judge: Judge) -> None:
    """An "at" written as "to" leaves the heading with no location, and the text with two limits."""
    expected, terms = judge.expected, reading.terms
    places = [slot for slot in expected.heading if slot.sort is Sort.PLACE]
    lacking = [s for s in places if s not in reading.slots and not expected.in_text(s)]
    text_from = min((t for t, slot in reading.placed.items() if slot.term), default=0)
    spare = [
        (t, slot)
        for t, slot in reading.placed.items()
        if t < text_from and slot in places and expected.in_text(slot) in reading.said
    ]
    if len(lacking) != 1 or len(spare) != 1:
        return
    (t, taken), (location,) = spare[0], lacking
    term = terms[t]
    if not term.link or not location.field or term.key == taken.expected:
        return
    judgement = judge.judge(location, term)
    if judgement.status is Status.MISMATCH:
        return
    link = judge.fit(term.first - 1, term.first - 1, location.field.introduction.lower())
    if link is not Status.MATCH:
        heard = f"{term.link} {judgement.heard}"
        judgement = replace(judgement, status=worst(judgement.status, Status.UNCLEAR), heard=heard)
    reading.unsay(taken, term)
    reading.placed[t] = location
    reading.by_sound[location] = judgement, term.first, term.last


def return_limit_to_text(reading: Reading, judge: Judge) -> None:
    """With the words before it garbled, the text's last place is taken for the heading's."""
    text = judge.expected.text
    reached = [(t, text.index(slot)) for t, slot in reading.placed.items() if slot.term]
    if not reached:
        return
    last_term, last_slot = (max(each) for each in zip(*reached, strict=True))
    t = min((later for later in reading.placed if later > last_term), default=None)
    if t is None:
        return
    slot = reading.placed[t]
    own = judge.expected.in_text(slot) if slot.sort is Sort.PLACE else None
    if own and text.index(own) > last_slot:
        reading.unsay(slot, reading.terms[t])
        del reading.placed[t]
        reading.place(t, own)
        reading.explained -= set(range(last_term, t))  # They were taken for the field's cue.
        reading.skipped = [each for each in reading.skipped if each is not own]


def doubt_garbled_repeats(reading: Reading, judge: Judge) -> None:
    """Part of a code may be written as an earlier field's cue: "Julietic train nine five three".

    So where a field's second saying is the end of a code that is missing, that code is unclear.
    """
    codes = [slot for slot in judge.expected.heading if slot.sort is Sort.CODE]
    for t, slot in list(reading.placed.items()) if reading.in_full else ():
        term = reading.terms[t]
        if (
            not term.value
            or term.key == slot.expected
            or term not in reading.said.get(slot, [])[1:]
        ):
            continue
        lacking = (s for s in codes if s not in reading.slots)
        if code := next((s for s in lacking if s.expected[1:].endswith(term.key)), None):
            reading.unsay(slot, term)
            reading.placed[t] = code
            reading.by_sound[code] = Judgement(Status.UNCLEAR, term.key), term.first, term.last


def doubt_limits_run_together(reading: Reading, judge: Judge) -> None:
    """Two limits may be written as one name, with the second's spelling: "Walterskicton"."""
    places = [slot for slot in judge.expected.text if slot.sort is Sort.PLACE]
    for one, other in pairwise(places):
        if other in reading.slots or len(reading.said.get(one, ())) != 1:
            continue
        if _holds_both(term := reading.said[one][0], one.expected, other.expected):
            reading.unsay(one, term)
            reading.placed = {t: slot for t, slot in reading.placed.items() if slot is not one}
            reading.explain(range(term.first, term.last + 1))
            heard = Judgement(Status.UNCLEAR, judge.said.written(term.first, term.last))
            reading.by_sound |= dict.fromkeys((one, other), (heard, term.first, term.last))


def _holds_both(term: Term, one: str, other: str) -> bool:
    name, spelling = term.name, term.spelling
    if not name or name.resolution.certain or not spelling:
        return False
    spare = len(sound_of(name.heard)) - len(sound_of(other))
    return spelling.spelling() == letters_of(other) and spare >= len(sound_of(one)) / 2


def without_spare_letter(term: Term, slot: Slot, judge: Judge) -> Term | None:
    """A right spelling with one word more, which may be the next word: "Echo, Alpha rival"."""
    spelling = term.spelling
    if not spelling or spelling.spelling()[:-1] != letters_of(slot.expected):
        return None
    tokens = judge.said.tokens
    if len(spelling.groups[-1]) > 1 or tokens[term.last].word == tokens[term.last - 1].word:
        return None
    shorter = Value(spelling.groups[:-1], spelling.first, spelling.last - 1)
    return replace(term, last=shorter.last, spelling=shorter)
