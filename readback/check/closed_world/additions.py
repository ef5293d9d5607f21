"""Sorts the words that say nothing on the form: part of its sentences, or apart from them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import takewhile

from readback.check.closed_world.gaps import Gap
from readback.check.closed_world.instructions import is_instruction, says_form_again
from readback.dialogue.asides import is_strange_number
from readback.dialogue.harmless import (
    RAILWAY,
    governs,
    is_a_person,
    is_harmless_beside,
    is_harmless_within,
    names_the_form,
)
from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected, Slot
from readback.spoken.mentions import LEADS_TO_A_PLACE
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import Procedure, Sense

MOST_WORDS_IN_A_CUE = 2
"""With no punctuation, a longer run between two fields is a sentence of its own."""
_OPENING = (Procedure.READ_BACK, Procedure.ACKNOWLEDGE, Procedure.NEGATIVE, Procedure.ACCEPT)
_CHAINING = ("and", "then", "with", "but")
_QUALIFYING = ("for", "in", "on")


@dataclass(frozen=True)
class Addition:
    terms: tuple[Term, ...]
    certain: bool
    """False for words that we do not know, which may or may not change the meaning."""
    around: tuple[Slot, ...]
    """Saying these again without it takes the addition back."""
    leads_into: Slot | None = None


@dataclass(frozen=True)
class ClosedWorld:
    said: Transmission
    expected: Expected
    said_before: bool
    """This speaker is going over the text again, and may explain why in the same breath."""
    in_part: bool
    """No instruction is said whole, as in "you left off the restricted speed"."""

    def additions(self, gap: Gap) -> Iterator[Addition]:
        """What is not yielded is harmless, or is a remark apart from the authority."""
        if gap.is_within_instruction:
            yield from self._added([t for t in gap.terms if not self._may_interrupt(t, gap)], gap)
            return
        if (
            gap.after
            and gap.after[1].term
            and governs(gap.terms[-1], gap.after[0], self.said, self.expected)
        ):
            yield Addition((gap.terms[-1],), False, self._around(gap))
        trailing = self._trailing(gap)
        rest = gap.terms[len(trailing) :]
        leading = self._leading(rest, gap)
        strange = [term for term in trailing if not self._may_trail(term, gap)]
        yield from self._added(strange, gap)
        strange = [term for term in leading if not self._may_lead(term, gap)]
        yield from self._added(strange, gap, leads_into=gap.after[1] if gap.after else None)
        apart = rest[: len(rest) - len(leading)]
        if self.said.is_heard and gap.is_within_heading:  # The 6127 of "train 8305, 6127".
            on_form = [slot.expected.replace(":", "") for slot in self.expected.slots]
            yield from self._added([t for t in apart if is_strange_number(t, on_form)], gap)
        follows_text = gap.before is not None and gap.before[1].term is not None
        for sentence in self._sentences(apart):
            if is_instruction(sentence, self.said, self.expected, follows_text=follows_text):
                spoken = [t for t in sentence if not self._is_harmless(t)]
                yield Addition(tuple(spoken), True, self._around(gap))
            elif follows_text and self._goes_on(sentence):
                yield Addition(tuple(sentence), False, self._around(gap))
            follows_text &= not any(map(self._is_harmless, sentence))

    def _added(
        self, strange: Sequence[Term], gap: Gap, leads_into: Slot | None = None
    ) -> Iterator[Addition]:
        if not strange:
            return
        binding = (Sense.ACTION, Sense.CONDITION, Sense.QUALIFIER)
        certain = strange[0].sense in RAILWAY or any(term.sense in binding for term in strange)
        if self.said.is_heard:  # One stray word is as likely the recogniser's as the speaker's.
            known = [term for term in strange if term.sense in RAILWAY]
            certain &= len(known) > 1 and len(known) == len(strange)
            certain &= not gap.runs_into_a_garbled_name(strange)
        denies = leads_into and leads_into.term and strange[-1].is_negation
        around = (leads_into,) if leads_into and denies else self._around(gap)
        yield Addition(tuple(strange), certain, around, leads_into)

    def _trailing(self, gap: Gap) -> Sequence[Term]:
        """The terms that go on with the sentence before the gap."""
        if gap.before is None:
            return ()
        last, slot = gap.before
        turns_away = partial(self._turns_away, gap=gap)
        return self._attached(last, gap.terms, slot, self.said.pause_between, turns_away)

    def _leading(self, terms: Sequence[Term], gap: Gap) -> Sequence[Term]:
        """The terms that open the sentence after the gap."""
        if gap.after is None:
            return ()
        first, slot = gap.after

        def pause_between(later: Term, earlier: Term) -> Pause:
            return self.said.pause_between(earlier, later)

        attached = self._attached(first, terms[::-1], slot, pause_between, self._is_formula)
        if not attached and terms and self._may_move_a_location(terms[-1], first, slot):
            return terms[-1:]
        if slot.field and not self.said.is_punctuated:
            is_short = gap.before is not None and len(terms) <= MOST_WORDS_IN_A_CUE
            return terms if is_short else attached[:1] if len(terms) == 1 else ()
        return attached[::-1]

    def _may_move_a_location(self, word: Term, value: Term, slot: Slot) -> bool:
        """A heading's strange words are mostly misheard cues, but not in "at Upper Maroona"."""
        if not slot.field or slot.field.introduction.lower() not in LEADS_TO_A_PLACE:
            return False
        runs_on = word.last + 1 == value.first and not self.said.pause_between(word, value)
        return word.sense is Sense.UNKNOWN and runs_on

    def _attached(
        self,
        edge: Term,
        terms: Sequence[Term],
        slot: Slot,
        pause_between: Callable[[Term, Term], Pause],
        ends_sentence: Callable[[Term], bool],
    ) -> Sequence[Term]:
        """An instruction reaches to its full stop, and a field of the heading to its comma."""
        reach = Pause.STOP if slot.term and not self.said_before else Pause.COMMA
        count = 0
        for term in terms:
            pause = pause_between(terms[count - 1] if count else edge, term)
            conditions = slot.term and pause is Pause.COMMA and term.sense is Sense.CONDITION
            if (pause >= reach and not conditions) or ends_sentence(term):
                break
            count += 1
        if (slot.field and (self.said.is_heard or not self.said.is_punctuated)) or (
            self.said_before and (self.in_part or not self.said.is_punctuated)
        ):
            # Nothing shows where the phrase ends, or its words may be a misheard cue.
            return list(takewhile(lambda term: term.sense in RAILWAY, terms[:count]))
        return terms[:count]

    def _is_formula(self, term: Term) -> bool:
        """Procedure and call signs stand between sentences, whatever the punctuation."""
        if term.sense not in (Sense.PROCEDURE, Sense.TALK) or not self._is_harmless(term):
            return False
        if term.sense is Sense.TALK or term.is_procedure(*_OPENING):
            return True
        # Not the "out" of "once he waves you out".
        return not term.first or bool(self.said.tokens[term.first - 1].pause_after)

    def _turns_away(self, term: Term, gap: Gap) -> bool:
        """The speaker has left the authority, as in "how's that" or "thanks"."""
        if term.is_procedure(Procedure.OVER) and term.first == term.last:
            return self.said.tokens[term.last].pause_after is not Pause.NONE  # Not "over the loop".
        if self._is_chained(term, gap):
            return False
        if term.sense is Sense.CHAT:  # "Bear with me, the other phone's ringing."
            later = (t for t in gap.terms if t.first > term.first)
            return not self.said.is_punctuated and not any(t.sense in RAILWAY for t in later)
        if term.sense is not Sense.UNKNOWN:
            return self._is_harmless(term)
        opens_phrase = term.first > 0 and self.said.tokens[term.first - 1].pause_after
        may_open = opens_phrase or not self.said.is_punctuated
        return bool(may_open) and self._is_harmless(term)

    def _is_harmless(self, term: Term) -> bool:
        if term.is_procedure(Procedure.QUOTE) and not self.said_before:
            return self.said.tokens[term.first].text not in ("instead", "delete")
        is_a_name = term.sense is Sense.UNKNOWN and is_a_person(term, self.said, self.expected)
        return is_a_name or is_harmless_beside(term, self.said, self.expected)

    def _is_chained(self, term: Term, gap: Gap) -> bool:
        """Talk that goes on with the sentence: "and back", "for a bit", "to the next"."""
        tokens = self.said.tokens
        if term.sense is Sense.PROCEDURE or tokens[term.first].text == "thats":
            return False
        if gap.before and gap.before[1].term and term is gap.terms[0]:
            between = {token.text for token in tokens[gap.before[0].last + 1 : term.first]}
            if term.link or (not gap.after and not between.isdisjoint(_CHAINING + _QUALIFYING)):
                return True
        is_a_word = term.sense is Sense.UNKNOWN
        return is_a_word and term.first > 0 and tokens[term.first - 1].text in _CHAINING

    def _goes_on(self, sentence: Sequence[Term]) -> bool:
        """ "And back again" belongs to the text before it, though a full stop came between."""
        opens = self.said.with_light_words(sentence[0].first, sentence[0].last)[0]
        words = [token.text for token in self.said.tokens[opens : sentence[0].first]]
        is_chained = words in (["and"], ["then"], ["and", "then"])
        return is_chained and all(term.sense is Sense.UNKNOWN for term in sentence)

    def _may_interrupt(self, term: Term, gap: Gap) -> bool:
        """A piece of an instruction may end, and the next begin, with talk of its own."""
        if is_harmless_within(term):
            return True
        assert gap.before and gap.after
        if self.said_before and self.in_part and gap.after[0].value and term.key == "should":
            return True  # "The length should be 530 metres" gives a value, and hedges no order.
        sides = ((gap.before[0], term), (term, gap.after[0]))
        is_set_off = all(self.said.pause_between(*side) is Pause.STOP for side in sides)
        return is_set_off and self._is_harmless(term)

    def _may_trail(self, term: Term, gap: Gap) -> bool:
        if self._is_harmless(term):
            return not self._is_chained(term, gap)
        if gap.before and gap.before[1].field:
            return self._may_lead(term, gap)
        leads_heading = gap.after is not None and gap.after[1].field is not None
        return leads_heading and names_the_form(term, self.said, self.expected)

    def _may_lead(self, term: Term, gap: Gap) -> bool:
        return (
            self._is_harmless(term)
            or names_the_form(term, self.said, self.expected)
            or (any(slot.field for slot in gap.slots) and self._suits_heading(term, gap))
        )

    def _suits_heading(self, term: Term, gap: Gap) -> bool:
        word = self.said.tokens[term.first].text
        is_listed = term.first == term.last and self.expected.vocabulary.suits_heading(word)
        is_listed &= not (gap.after and gap.after[1].term)  # Not "waiting to proceed".
        return is_listed or says_form_again(term, self.expected)

    def _sentences(self, terms: Sequence[Term]) -> Iterator[list[Term]]:
        sentence: list[Term] = []
        for term in terms:
            if sentence and self.said.pause_between(sentence[-1], term) is Pause.STOP:
                yield sentence
                sentence = []
            sentence.append(term)
        if sentence:
            yield sentence

    def _around(self, gap: Gap) -> tuple[Slot, ...]:
        if gap.is_within_instruction:
            return tuple(gap.slots)
        beside = {slot.position.instruction for slot in gap.slots if slot.position}
        text = self.expected.text
        near = tuple(s for s in text if s.position and s.position.instruction in beside)
        return near or text
