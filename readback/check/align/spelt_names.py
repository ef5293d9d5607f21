"""Gives a spelt place the words that the recogniser made of its name: "log and lia", Loganlea."""

from collections.abc import Iterator
from dataclasses import replace

from readback.check.align.reading import Reading
from readback.check.compare import Judge
from readback.forms.slots import Slot, Sort
from readback.spoken.garbles.pieces import is_strange
from readback.spoken.mentions import Mention
from readback.spoken.terms import Term

MOST_STRAYS_IN_A_NAME = 2


def named_from(start: Term, spelt: Term, slot: Slot, judge: Judge) -> Term | None:
    """The place, with all from `start` to its spelling for its name.

    None unless the sound is likelier the place alone than the place after any of those words.
    Otherwise "at North Maroona, M A R O O N A" would be Maroona.
    """
    if start is spelt:
        return spelt
    said, last = judge.said, spelt.name.last if spelt.name else spelt.first - 1
    openings = (said.written(start.first, n) for n in range(start.first, spelt.first))
    rivals = [f"{words} {slot.expected}" for words in openings]
    lost_cue = slot.field.introduction.lower() if slot.field and not start.link else ""
    wordings = dict.fromkeys((slot.expected, f"{lost_cue} {slot.expected}".strip()))
    if not any(judge.is_likelier(start.first, last, each, rivals) for each in wordings):
        return None
    name = Mention.of(start.first, last, said.written(start.first, last), judge.expected.territory)
    return replace(spelt, first=start.first, name=name, link=start.link or spelt.link)


def gather_names(reading: Reading, judge: Judge) -> None:
    for t, slot in reading.placed.items():
        term, strays = reading.terms[t], sorted(_strays_before(t, reading, judge))
        if slot.sort is not Sort.PLACE or not (strays and term.spelling and term.name):
            continue
        start = reading.terms[strays[0]]
        if term.name.resolution.certain or (term.link and not start.link):
            continue
        if term in reading.said.get(slot, ()) and (whole := named_from(start, term, slot, judge)):
            reading.said[slot] = [whole if each is term else each for each in reading.said[slot]]
            reading.explained.update(strays)


def _strays_before(t: int, reading: Reading, judge: Judge) -> Iterator[int]:
    """They run on into the name, and mean nothing where they stand."""
    for n in reversed(range(max(0, t - MOST_STRAYS_IN_A_NAME), t)):
        term = reading.terms[n]
        is_left = n not in reading.placed and n not in reading.explained
        is_nonsense = is_strange(term) or bool(term.value and not term.value.unit)
        if not (is_left and is_nonsense) or judge.said.pause_between(term, reading.terms[n + 1]):
            return
        yield n
        if term.link:
            return
