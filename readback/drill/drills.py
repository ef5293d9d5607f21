"""The drills themselves, as plain data that a screen can put to a trainee."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from readback.call import Speaker
from readback.check.difference import differing
from readback.drill.faults import Fault, spoken_slots
from readback.drill.levels import Kind, Level
from readback.drill.topics import Topic
from readback.forms.grammar.rules import Assurance
from readback.forms.grammar.schema import Form
from readback.forms.grammar.situations import Ruling
from readback.forms.script import Line, script
from readback.forms.slots import Expected, Sort
from readback.spoken.names import SPELT

STAND_BY, READING_BACK = "Stand by to copy.", "I read back."


@dataclass(frozen=True)
class Passing:
    """The trainee takes one side in passing an authority."""

    kind: Kind
    level: Level
    seed: int
    expected: Expected

    @property
    def trainee(self) -> Speaker:
        return Speaker(self.kind.value)

    @property
    def dictates(self) -> bool:
        """A crew dictates too: the Driver's Relief Authority."""
        return self.trainee is self.expected.authority.form.dictated_by

    @property
    def dictation(self) -> tuple[str, ...]:
        return _pieces(script(self.expected), closing="Read back. Over.")

    @property
    def practises(self) -> frozenset[str]:
        slots = spoken_slots(self.expected)
        topics = {Topic.WRONG_SYMBOL, Topic.LEFT_OUT, Topic.GROUPED, Topic.WORDING}
        for slot in slots:
            if slot.sort is Sort.PLACE:
                topics |= {Topic.WRONG_PLACE, Topic.MISSPELT, Topic.NOT_SPELT}
            elif slot.sort is Sort.QUALIFIER:
                topics |= {Topic.QUALIFIER, Topic.DROPPED_CONDITION}
            elif slot.term:
                topics.add(Topic.NUMBER_IN_TEXT)
        values = "".join(slot.expected for slot in slots if slot.sort is not Sort.QUALIFIER)
        return frozenset({*topics, *filter(str.isalnum, values.upper())})


@dataclass(frozen=True)
class Catching:
    """The trainee has dictated the form, and now judges the read-back."""

    kind: Kind
    level: Level
    seed: int
    expected: Expected
    fault: Fault | None

    @property
    def reader(self) -> Speaker:
        return self.expected.authority.form.dictated_by.other

    @property
    def read_back(self) -> tuple[str, ...]:
        if self.fault and self.fault.topic is Topic.NO_READ_BACK:
            return _pieces(self.fault.lines, closing="Over.")
        lines = self.fault.lines if self.fault else script(self.expected)
        return (READING_BACK, *_pieces(lines, closing="Over."))

    @property
    def practises(self) -> frozenset[str]:
        if not self.fault:
            return frozenset({Topic.FALSE_ALARM})
        symbols = symbols_missed(self.fault.topic, self.fault.slots[0].expected, self.fault.said)
        return frozenset({self.fault.topic, *symbols})


@dataclass(frozen=True)
class Choosing:
    """The trainee picks the authority for a situation, then its assurances."""

    kind: Kind
    level: Level
    seed: int
    ruling: Ruling
    forms: tuple[Form | None, ...]
    """None stands for "no authority"."""
    assurances: tuple[Assurance, ...]

    @property
    def situation_id(self) -> str:
        return f"{self.ruling.grammar.id}/{self.ruling.situation.id}"

    @property
    def practises(self) -> frozenset[str]:
        return frozenset({self.situation_id})


Drill = Passing | Catching | Choosing


def symbols_missed(topic: Topic, expected: str, said: str | None) -> str:
    """The form's letters or digits that were got wrong, where it was a slip of one or two."""
    if not said or topic not in (Topic.WRONG_SYMBOL, Topic.NUMBER_IN_TEXT, Topic.MISSPELT):
        return ""
    if topic is Topic.MISSPELT:
        expected, said = expected.replace(" ", ""), said.rpartition(SPELT)[2]
    symbols = [expected[n].upper() for n in sorted(differing(expected, said)[0])]
    return "".join(filter(str.isalnum, symbols)) if len(symbols) <= 2 else ""


def _pieces(lines: Sequence[Line], closing: str) -> tuple[str, ...]:
    """One field or one sentence at a time, as it would be passed for writing down."""
    pieces = [piece for line in lines for piece in re.split(r"(?<=\.) (?=[A-Z])", line.words)]
    pieces[-1] = f"{pieces[-1]} {closing}"
    return tuple(pieces)
