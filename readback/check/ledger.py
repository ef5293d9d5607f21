"""The exchange's record: every saying of every slot by each speaker, and what was added."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from readback.call import Ear, Speaker, Status
from readback.check.align.reading import FIELDS_IN_A_FULL_READING, Reading
from readback.check.compare import Aspect, Judge, Judgement, KnownPlaces, worst
from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected, Slot
from readback.spoken.terms import Term


@dataclass(frozen=True)
class Saying:
    passage: int
    """Counts up through the exchange."""
    judgement: Judgement
    start_s: float | None = None
    end_s: float | None = None
    grouped: bool = False

    @property
    def status(self) -> Status:
        return self.judgement.status


@dataclass
class Added:
    speaker: Speaker
    saying: Saying
    to_say_again: set[Slot]
    """Once this is empty, the speaker has taken the addition back."""
    around: tuple[Slot, ...] = ()


@dataclass
class Ledger:
    expected: Expected
    ear: Ear | None
    sayings: dict[tuple[Slot, Speaker], list[Saying]] = field(default_factory=dict)
    added: list[Added] = field(default_factory=list)
    passages: int = 0
    begun: bool = False
    """False during the talk that comes before the authority."""
    sound_lost: set[Speaker] = field(default_factory=set)
    poor_sound: set[Speaker] = field(default_factory=set)
    _places: dict[Speaker, KnownPlaces] = field(default_factory=lambda: defaultdict(KnownPlaces))
    _in_force: list[Added] = field(default_factory=list)

    def of(self, slot: Slot, speaker: Speaker) -> list[Saying]:
        return self.sayings.get((slot, speaker), [])

    def spoke(self, slot: Slot, speaker: Speaker) -> bool:
        return any(saying.status is not Status.MISSING for saying in self.of(slot, speaker))

    def is_right(self, slot: Slot, speaker: Speaker) -> bool:
        return any(saying.status is Status.MATCH for saying in self.of(slot, speaker)[-1:])

    def has_added(self, speaker: Speaker) -> bool:
        return any(added.speaker is speaker and added.to_say_again for added in self._in_force)

    def has_fault(self, speaker: Speaker) -> bool:
        said = (slot for slot in self.expected.slots if self.of(slot, speaker))
        return self.has_added(speaker) or not all(self.is_right(slot, speaker) for slot in said)

    def first_text(self, speaker: Speaker) -> int | None:
        """The passage in which this speaker first said any of the text."""
        sayings = (self.of(slot, speaker) for slot in self.expected.text)
        return min((said[0].passage for said in sayings if said), default=None)

    def outstanding(self, speaker: Speaker) -> set[Slot]:
        def is_outstanding(slot: Slot) -> bool:
            own, others = self.of(slot, speaker), self.of(slot, speaker.other)
            last = own[-1:] + others[-1:]
            return bool(others and not own) or any(s.status is not Status.MATCH for s in last)

        return set(filter(is_outstanding, self.expected.slots))

    def shown(self, slot: Slot, speaker: Speaker) -> set[Aspect]:
        return {aspect for saying in self.of(slot, speaker) for aspect in saying.judgement.shown}

    def judge_of(self, said: Transmission) -> Judge:
        return Judge(said, self.expected, self.ear, self._places[said.speaker])

    def enter(self, reading: Reading, said: Transmission, *, corrects: bool) -> list[Slot]:
        """Judges and records a passage, and returns the slots whose record it changed."""
        self.passages += 1
        speaker, expected = said.speaker, self.expected
        in_text = [slot for slot in reading.slots if slot.term]
        self.begun |= len(in_text) > 1 or len(reading.slots) >= FIELDS_IN_A_FULL_READING
        self.begun |= any(slot in reading.slots for slot in expected.heading[:1])
        settled = not any(said.is_provisional(t) for terms in reading.said.values() for t in terms)
        if settled and (
            corrects or reading.in_full or any(self.spoke(s, speaker) for s in in_text)
        ):
            self._take_back(speaker, in_text)
        judge = self.judge_of(said)
        # A place that has been spelt is known wherever else it is only pronounced.
        for slot, terms in sorted(reading.said.items(), key=lambda item: not item[1][0].spelling):
            if len(terms) > 1 or expected.in_text(slot) in reading.said:
                # What looked like this field, said twice, may be the rest of the one before.
                for term in filter(reading.is_covered, terms):
                    reading.unsay(slot, term)
            self._enter_slot(slot, reading.said.get(slot, ()), judge, reading)
        for slot, (judgement, first, last) in reading.by_sound.items():
            self._append(slot, speaker, self.saying(judgement, first, last, said))
        twins = [s for s in expected.heading if expected.in_text(s) in reading.slots]
        twins = [slot for slot in twins if slot not in reading.slots]
        for slot in twins:
            self._append(slot, speaker, self.of(expected.in_text(slot) or slot, speaker)[-1])
        for slot in reading.skipped:
            self._append(slot, speaker, Saying(self.passages, Judgement(Status.MISSING, "")))
        return [*reading.slots, *twins, *reading.skipped]

    def add(self, speaker: Speaker, saying: Saying, around: tuple[Slot, ...]) -> Added:
        added = Added(speaker, saying, set(around), around)
        self.added.append(added)
        self._in_force.append(added)
        return added

    def forget(self, speaker: Speaker) -> None:
        """This speaker has to start again."""
        self.sayings = {key: said for key, said in self.sayings.items() if key[1] is not speaker}
        self.added = [added for added in self.added if added.speaker is not speaker]
        self._take_back(speaker, self.expected.text)

    def forgive(self, speaker: Speaker) -> None:
        """What this speaker added was said before there was an authority to add to."""
        self._take_back(speaker, self.expected.text)

    def saying(self, judgement: Judgement, first: int, last: int, said: Transmission) -> Saying:
        if judgement.status is Status.MISMATCH and said.is_poor(first, last):
            judgement = replace(judgement, status=Status.UNCLEAR, poor_sound=True)
        words = said.words_of(first, last)
        return Saying(self.passages, judgement, words[0].start_s, words[-1].end_s)

    def _take_back(self, speaker: Speaker, slots: Sequence[Slot]) -> None:
        for added in self._in_force if slots else ():
            if added.speaker is speaker:
                added.to_say_again.difference_update(slots)
        self._in_force = [added for added in self._in_force if added.to_say_again]

    def _enter_slot(
        self, slot: Slot, terms: Sequence[Term], judge: Judge, reading: Reading
    ) -> None:
        said, speaker = judge.said, judge.said.speaker
        for term in terms:
            for taken_back in term.corrects:
                unheard = replace(judge, ear=None, known_places=KnownPlaces())
                earlier = replace(unheard.judge(slot, taken_back), wrong=frozenset())
                self._append(slot, speaker, self._saying_of(earlier, taken_back, said))
        judgements = [judge.judge(slot, term) for term in terms]
        for term, judgement in zip(terms, judgements, strict=True):
            reading.explain(judgement.covers or ())
            reading.covered.update(judgement.covers or ())
            if slot in reading.moved:
                judgement = Judgement(Status.MISMATCH, f"{judgement.heard} (out of place)")
            # Two values for one field, with no "correction" between them, settle nothing.
            others = worst(*(other.status for other in judgements))
            if judgement.status is Status.MATCH and others is not Status.MATCH:
                both = " or ".join(dict.fromkeys(other.heard for other in judgements))
                judgement = Judgement(Status.UNCLEAR, both)
            self._append(slot, speaker, self._saying_of(judgement, term, said))

    def _append(self, slot: Slot, speaker: Speaker, saying: Saying) -> None:
        history = self.sayings.setdefault((slot, speaker), [])
        before, now = (history[-1].judgement if history else None), saying.judgement
        if before and (unmended := before.wrong - now.shown):
            # Saying a name again does not mend its spelling, nor a bare value its role.
            counts = before if now.status is Status.MATCH else now
            saying = replace(saying, judgement=replace(counts, wrong=now.wrong | unmended))
        history.append(saying)

    def _saying_of(self, judgement: Judgement, term: Term, said: Transmission) -> Saying:
        saying = self.saying(judgement, term.first, term.last, said)
        return replace(saying, grouped=bool(term.value and term.value.grouped))
