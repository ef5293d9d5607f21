"""The runs of terms that say nothing on the form, each with what is said on either side."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass

from readback.forms.slots import Slot
from readback.spoken.terms import Term


@dataclass(frozen=True)
class Gap:
    """The terms between two that say part of the form."""

    terms: Sequence[Term]
    before: tuple[Term, Slot] | None
    after: tuple[Term, Slot] | None

    @property
    def slots(self) -> list[Slot]:
        return [side[1] for side in (self.before, self.after) if side]

    @property
    def is_within_instruction(self) -> bool:
        places = [slot.position.instruction for slot in self.slots if slot.position]
        return len(places) == 2 and places[0] == places[1]

    @property
    def is_within_heading(self) -> bool:
        return sum(slot.field is not None for slot in self.slots) == 2

    def runs_into_a_garbled_name(self, terms: Sequence[Term]) -> bool:
        """They may then be the rest of it: "Toth up" for Tascott."""
        beside = (side[0] for side in (self.before, self.after) if side)
        garbled = (term.name for term in beside if term.name and term.has_garbled_name)
        first, last = terms[0].first, terms[-1].last
        return any(name.last + 1 == first or name.first - 1 == last for name in garbled)


def gaps_in(
    terms: Sequence[Term], placed: Mapping[int, Slot], explained: Container[int]
) -> Iterator[Gap]:
    before = None
    run: list[Term] = []
    for t, term in enumerate(terms):
        if t in placed:
            if run:
                yield Gap(run, before, (term, placed[t]))
            before, run = (term, placed[t]), []
        elif t not in explained:
            run.append(term)
    if run:
        yield Gap(run, before, None)
