"""Judges one saying of a slot, by its transcript or by a second look at its sound."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rapidfuzz.distance import Prefix

from readback.call import Ear, Sound, Status
from readback.check.compare.choices import hear_choice
from readback.check.compare.judgement import Aspect, Aspects, Judgement, worst
from readback.check.compare.places import KnownPlaces, hear_lost_place, hear_place
from readback.check.compare.questions import Questioner
from readback.check.compare.values import hear_lost_value, hear_value
from readback.check.compare.words import fit, hear_word
from readback.check.links import in_other_role
from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected, Slot, Sort
from readback.spoken.names import letters_of
from readback.spoken.terms import Term

_NOT_FOUND = Judgement(Status.MISSING, "")


@dataclass(frozen=True)
class Judge:
    said: Transmission
    expected: Expected
    ear: Ear | None
    known_places: KnownPlaces
    """This speaker's. Judging a spelt place adds to it, so those are best judged first."""

    def judge(self, slot: Slot, term: Term) -> Judgement:
        aspects: Aspects = {}
        asker = self._asker()
        if slot.sort is Sort.PLACE:
            hearing = hear_place(asker, slot, term, self.known_places, aspects)
        elif slot.field and slot.field.choices:
            hearing = hear_choice(asker, slot, term)
        elif term.value:
            hearing = hear_value(asker, slot, term.value, aspects)
        else:
            hearing = hear_word(asker, slot, term)
        if slot.term and (term.link or term.modal or not slot.term.link):
            aspects[Aspect.ROLE] = Status.MATCH
        if other_role := in_other_role(slot, term, hearing.heard, self.said, self.expected):
            aspects[Aspect.ROLE] = self._link_by_sound(slot, term)
            hearing = replace(hearing, heard=other_role)
        judgement = self._as_far_as_speaker_is_known(Judgement.of(hearing, aspects))
        if self.said.is_provisional(term) or self.said.is_damaged(term):
            judgement = replace(judgement, status=Status.UNCLEAR)
        elif judgement.status is Status.MISMATCH and self._is_poor(term):
            judgement = replace(judgement, status=Status.UNCLEAR, poor_sound=True)
        tokens = {term.first, term.last, *asker.taken}
        return replace(
            judgement,
            symbols_right=_symbols_right(slot, term, judgement.status),
            covers=range(min(tokens), max(tokens) + 1) if asker.taken else None,
        )

    def judge_sound(self, slot: Slot, first: int, last: int) -> Judgement:
        """Judge tokens whose transcript lost its way. Missing, if nothing of the sort is there."""
        aspects: Aspects = {}
        asker = self._asker()
        if not asker.has_sound(first, last):
            return _NOT_FOUND
        if slot.sort is Sort.PLACE:
            hearing = hear_lost_place(asker, slot, first, last, self.known_places, aspects)
        elif slot.sort in (Sort.WORD, Sort.QUALIFIER):
            opposites = slot.term.opposites if slot.term else ()
            if fit(asker, first, last, slot.expected, opposites) is not Status.MATCH:
                return _NOT_FOUND
            return self._as_far_as_speaker_is_known(Judgement(Status.MATCH, slot.expected))
        else:
            hearing = hear_lost_value(asker, slot, first, last)
        if hearing is None:
            return _NOT_FOUND
        return self._as_far_as_speaker_is_known(Judgement.of(hearing, aspects))

    def fit(self, first: int, last: int, wording: str, rivals: Sequence[str] = ()) -> Status:
        """A match if these tokens' sound fits the wording about as well as what was written.

        The wording has to beat each rival. With no sound, it is missing.
        """
        return fit(self._asker(), first, last, wording, rivals)

    def is_likelier(self, first: int, last: int, wording: str, rivals: Sequence[str]) -> bool:
        """Than each rival, by these tokens' sound, however badly any of them fits it."""
        hearing = self._asker().ask(first, last, Sound.WORD, wording, wording, tuple(rivals))
        return hearing is not None and hearing.status is Status.MATCH

    def _link_by_sound(self, slot: Slot, term: Term) -> Status:
        """A "to" that was written for an "at" is the speaker's only if the sound shows so."""
        wanted, at = slot.term and slot.term.link, term.first - 1
        if not wanted or term.link in (None, wanted):
            return Status.MISMATCH
        if self.said.is_heard and self.said.texts(max(0, at - 1), at) == [wanted]:
            return Status.UNCLEAR  # The second may be the name's start: "from at Lowe" for Illowa.
        is_clear = self.fit(at, at, wanted) is Status.MISSING
        return Status.MISMATCH if is_clear else Status.UNCLEAR

    def _is_poor(self, term: Term) -> bool:
        return any(word.poor_sound for word in self.said.words_of(term.first, term.last))

    def _asker(self) -> Questioner:
        return Questioner(self.said, self.expected, self.ear)

    def _as_far_as_speaker_is_known(self, judgement: Judgement) -> Judgement:
        if not self.said.speaker_in_doubt:
            return judgement
        return replace(judgement, status=worst(judgement.status, Status.UNCLEAR))


def _symbols_right(slot: Slot, term: Term, status: Status) -> int | None:
    letters = letters_of(slot.expected)
    if term.spelling:
        heard = term.spelling.spelling()
    elif term.value and slot.sort is not Sort.DATE:
        heard = letters_of(term.value.code())
    else:
        return None
    if status is Status.UNCLEAR and not letters.startswith(heard):
        return None  # A line that stopped where they part would leave the doubtful symbol unmarked.
    is_rescued = status is Status.MATCH and (term.spelling or "?" in heard)
    return len(letters) if is_rescued else Prefix.similarity(letters, heard)
