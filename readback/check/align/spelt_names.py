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
    """Of the terms that one garbled name and its spelling were written as, only one has a slot."""
    terms = reading.terms
    for t, slot in reading.placed.items():
        is_said = slot.sort is Sort.PLACE and terms[t] in reading.said.get(slot, ())
        if not (is_said and terms[t].has_garbled_name):
            continue
        rest = (_start_of_name if terms[t].spelling else _end_of_name)(t, reading, judge)
        first, last = terms[min([t, *rest])], terms[max([t, *rest])]
        if rest and (whole := named_from(first, last, slot, judge)):
            reading.said[slot] = [whole if s is terms[t] else s for s in reading.said[slot]]
            reading.explained.update(rest)


def _start_of_name(t: int, reading: Reading, judge: Judge) -> list[int]:
    """Never at the cost of the "to" that the form has before the place."""
    term, written = reading.terms[t], reading.placed[t].term
    strays = sorted(_strays_before(t, reading, judge))
    needs_its_link = term.link and (not written or written.link == term.link)
    return strays if strays and (reading.terms[strays[0]].link or not needs_its_link) else []


def _end_of_name(t: int, reading: Reading, judge: Judge) -> list[int]:
    """With the spelling: "Carn to Brea, C A N T E R B U R Y"."""
    if t + 1 == len(reading.terms) or not _is_left(t + 1, reading):
        return []
    term, rest = reading.terms[t : t + 2]
    runs_on = not judge.said.pause_between(term, rest)
    return [t + 1] if rest.spelling and rest.has_garbled_name and runs_on else []


def _is_left(t: int, reading: Reading) -> bool:
    return t not in reading.placed and t not in reading.explained


def _strays_before(t: int, reading: Reading, judge: Judge) -> Iterator[int]:
    """They run on into the name, and mean nothing where they stand."""
    for n in reversed(range(max(0, t - MOST_STRAYS_IN_A_NAME), t)):
        term = reading.terms[n]
        is_nonsense = is_strange(term) or bool(term.value and not term.value.unit)
        runs_on = not judge.said.pause_between(term, reading.terms[n + 1])
        if not (_is_left(n, reading) and is_nonsense and runs_on):
            return
        yield n
        if term.link:
            return
