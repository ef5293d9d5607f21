"""Accounts for the words of a passage that say no slot: a repeat, a mishearing or an addition."""

from collections.abc import Iterator

from readback.call import Status
from readback.check.align.mentions import has_an_instruction
from readback.check.align.reading import Reading
from readback.check.closed_world.additions import Addition, ClosedWorld
from readback.check.closed_world.gaps import Gap, gaps_in
from readback.check.closed_world.repeats import is_echo, is_repetition
from readback.check.compare import Judge
from readback.dialogue.transmission import Transmission
from readback.spoken.vocabulary import ASIDES, Sense

MOST_TERMS_IN_A_MISHEARING = 4


def additions_in(reading: Reading, judge: Judge, *, said_before: bool) -> list[Addition]:
    """Marks in `reading` whatever it can explain."""
    said, expected, terms = judge.said, judge.expected, reading.terms
    in_text = {t for t, slot in reading.placed.items() if slot.term}
    for run in list(_runs(reading, said)):
        within = _is_within_instruction(run, reading)
        chained = said.tokens[terms[run.start].first - 1].text in ("and", "then", "with")
        if (
            is_repetition(terms, run.start, run.stop, in_text, said)
            or (not within and not chained and is_echo(terms[run.start : run.stop], expected))
            or (len(run) == 1 and _names_a_measure(run.start, reading))
        ):
            reading.explained.update(run)
    world = ClosedWorld(
        said, expected, said_before, not has_an_instruction(reading.slots, expected)
    )
    additions = []
    for gap in list(gaps_in(terms, reading.placed, reading.explained)):
        found = list(world.additions(gap))
        if said.is_heard and not found and _is_a_misheard_cue(gap):
            reading.explain(range(gap.terms[0].first, gap.terms[-1].last + 1))
        for addition in found:
            if said.is_heard and _is_misheard(addition, gap, judge):
                reading.explain(range(addition.terms[0].first, addition.terms[-1].last + 1))
            else:
                additions.append(addition)
    return additions


def _runs(reading: Reading, said: Transmission) -> Iterator[range]:
    """The leftover terms, a phrase at a time."""
    terms, start = reading.terms, None
    for t, term in enumerate(terms):
        is_left = t not in reading.placed and t not in reading.explained
        is_left &= term.sense not in ASIDES
        if start is not None and (not is_left or said.pause_between(terms[t - 1], term)):
            yield range(start, t)
            start = None
        if is_left and start is None:
            start = t
    if start is not None:
        yield range(start, len(terms))


def _names_a_measure(t: int, reading: Reading) -> bool:
    """The "speed" of "do not exceed a speed of 15 km/h"."""
    following = (reading.placed.get(later) for later in range(t + 1, t + 4))
    is_a_speed = any(slot and slot.unit in ("km/h", "mph") for slot in following)
    return reading.terms[t].key == "speed" and is_a_speed


def _is_within_instruction(run: range, reading: Reading) -> bool:
    before = (reading.placed[t] for t in reversed(range(run.start)) if t in reading.placed)
    after = (reading.placed[t] for t in range(run.stop, len(reading.terms)) if t in reading.placed)
    one, other = (slot and slot.position for slot in (next(before, None), next(after, None)))
    return bool(one and other and one.instruction == other.instruction)


def _is_a_misheard_cue(gap: Gap) -> bool:
    """Between two fields, "real traffic" stands where only the heading's own words belong."""
    in_heading = len(gap.slots) == 2 and gap.slots[1].field is not None
    is_short = len(gap.terms) <= MOST_TERMS_IN_A_MISHEARING
    return in_heading and is_short and all(term.sense is Sense.UNKNOWN for term in gap.terms)


def _is_misheard(addition: Addition, gap: Gap, judge: Judge) -> bool:
    """Whether the sound at an edge is what belongs there: a cue, an "over" or nothing at all."""
    if gap.is_within_instruction or len(addition.terms) > MOST_TERMS_IN_A_MISHEARING:
        return False
    said = judge.said
    first, last = addition.terms[0].first, addition.terms[-1].last
    if gap.after and gap.after[1].field and (gap.before or addition.leads_into):
        first = gap.before[0].last + 1 if gap.before else said.with_light_words(first, last)[0]
        last = gap.after[0].first - 1
        wordings = [gap.after[1].field.introduction.lower(), gap.after[1].label]
    else:
        wordings = [""] if addition.leads_into or gap.after else ["over", ""]
    before = [said.tokens[first - 1].written] if first else []
    after = [said.tokens[last + 1].written] if last + 1 < len(said.tokens) else []
    return Status.MATCH in (
        judge.fit(first - len(before), last + len(after), " ".join([*before, *w.split(), *after]))
        for w in wordings
    )
