"""Follows an exchange from one transmission to the next, and gives its result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile

from readback.call import Ear, Speaker, Status, Turn
from readback.check.align.heading import MAX_SLOTS_IN_A_PIECE
from readback.check.closing import ClosingStep
from readback.check.compare import Judgement
from readback.check.findings import Lapse, Result
from readback.check.ledger import Ledger, Saying
from readback.check.moves import MoveReader, chat_in
from readback.check.report.result import result_of
from readback.dialogue import moves
from readback.dialogue.address import holds_the_authority
from readback.dialogue.call_signs import MIN_SYMBOLS, without_call_signs
from readback.dialogue.closing import Item, closing_values
from readback.dialogue.intent import asks_who
from readback.dialogue.moves import Move
from readback.dialogue.objections import Opening
from readback.dialogue.parties import (
    Line,
    Stretch,
    is_own,
    is_own_with_its_link,
    only_signs_off,
    stretches_of,
)
from readback.dialogue.speakers import with_speakers
from readback.dialogue.state_machine import Outcome, State, step
from readback.dialogue.transmission import Transmission, transmission_of
from readback.forms.slots import Expected, Slot, Sort
from readback.spoken.terms import Term
from readback.spoken.vocabulary import Procedure, Sense


def check_turns(
    expected: Expected,
    turns: Sequence[Turn],
    ear: Ear | None = None,
    *,
    strict: bool = False,
    still_speaking: bool = False,
) -> Result:
    """Form against dictation against read-back. A live call is simply checked again as it grows.

    `still_speaking` keeps the last value open, since more of it may follow.
    """
    exchange = Exchange(expected, ear)
    groups = with_speakers(turns, expected)
    for group in groups:
        is_open = still_speaking and group is groups[-1]
        said = transmission_of(group.turns, group.speaker, expected, still_speaking=is_open)
        exchange.hear(replace(said, speaker_in_doubt=group.in_doubt))
    result = exchange.result(strict=strict)
    if any(turn.speaker is None and turn.words for turn in turns):
        inferred = "The call is on one channel, so who spoke was inferred from the words."
        result = replace(result, notes=(*result.notes, inferred))
    return result


class Exchange:
    """Reads each transmission as moves, and steps the dialogue's state over them."""

    def __init__(self, expected: Expected, ear: Ear | None = None) -> None:
        self.state = State(frozenset(expected.slots))
        self._expected = expected
        self._dictator = expected.authority.form.dictated_by
        self._ledger = Ledger(expected, ear)
        self._closing = ClosingStep(self._dictator)
        self._line = Line()
        self._made: list[tuple[Speaker, Move]] = []
        self._last: dict[Speaker, list[Move]] = {speaker: [] for speaker in Speaker}
        self._focus: dict[Speaker, list[Slot]] = {speaker: [] for speaker in Speaker}
        self._lapses: list[Lapse] = []
        self._notes: list[str] = []
        self._opening = Opening(expected)

    def hear(self, said: Transmission) -> list[Move]:
        start = len(self._made)
        was_open = self._is_open
        self._note_doubts(said)
        terms = said.terms
        calls = [n for n, term in enumerate(terms) if term.is_procedure(Procedure.EMERGENCY)]
        if calls:
            after = dropwhile(_is_emergency_message, terms[calls[-1] + 1 :])
            resumes = len(terms) - len(list(after))
            self._follow(said.part(0, calls[0]))
            self._interrupt(said.part(calls[0], resumes))
            if resumes < len(terms):
                self._follow(said.part(resumes))
        else:
            self._follow(said)
        if (said.lost_between_words and was_open) or (said.ends_in_a_loss and self._is_open):
            lost = Saying(self._ledger.passages, Judgement(Status.UNCLEAR, "(sound lost)"))
            self._ledger.add(said.speaker, lost, self._expected.text)
        return [move for _, move in self._made[start:]]

    def result(self, *, strict: bool = False) -> Result:
        form = self._expected.authority.form
        closing = tuple(self._closing.findings(with_time=form.closing.time))
        return result_of(
            self._ledger, self.state, self._made, closing, self._lapses, self._notes, strict=strict
        )

    @property
    def _is_open(self) -> bool:
        return self._ledger.begun and self.state.outcome is not Outcome.ACCEPTED

    def _make(self, speaker: Speaker, move: Move) -> None:
        if isinstance(move, moves.Dictate) and not self.state.dictated:
            self._ledger.forgive(speaker.other)
        self._made.append((speaker, move))
        self.state = step(self.state, move)

    def _follow(self, said: Transmission) -> None:
        stamps = list(self._closing_values(said))
        stamped = {term.first for _, term in stamps}
        terms = (_as_talk(term) if term.first in stamped else term for term in said.terms)
        for stretch in self._stretches(replace(said, terms=tuple(terms))):
            if (stretch.other is None) != self.state.with_addressee:
                self._make(said.speaker, moves.Call(stretch.other is None))
            if stretch.other is None:
                here = {term.first for term in stretch.said.terms}
                self._with_addressee(stretch.said, [s for s in stamps if s[1].first in here])
            else:
                self._with_another(stretch.said, stretch.other)

    def _with_addressee(self, said: Transmission, stamps: Sequence[tuple[Item, Term]]) -> None:
        speaker = said.speaker
        for item, term in stamps:
            self._closing.hear(item, term, self._ledger.judge_of(said))
        previous = self._last[speaker.other]
        has_read = self._ledger.first_text(self._dictator.other) is not None
        closes = any(has_read or item is not Item.NAME for item, _ in stamps)
        # Once all is accepted, a bare number from the crew repeats nothing unless it was asked for.
        is_asked = any(isinstance(move, moves.SayAgain | moves.Correct) for move in previous)
        is_done = self.state.may_match and not self._is_open and speaker is not self._dictator
        focus = [] if is_done and not is_asked else self._focus[speaker]
        reader = MoveReader(said, self._ledger, self.state, focus, previous, closes)
        made = reader.moves()
        for move in made:
            self._make(speaker, move)
        # The crew of a train that is to be held still have every reason to say "we can't move".
        if self._dictator is Speaker.CONTROLLER and self._expected.authority.form.moves:
            self._follow_opening(said)
        self._last = {speaker: made, speaker.other: previous}
        if reader.asked or reader.touched:
            self._focus[speaker.other] = reader.asked or reader.touched

    def _follow_opening(self, said: Transmission) -> None:
        opening, state = self._opening, self.state
        if opening.objection and state.is_repeated:
            # Entered only now, or the read-back would count as taking it back.
            remark, objected = opening.objection.remark, opening.objection.said
            heard = Judgement(Status.UNCLEAR, remark.text)
            saying = self._ledger.saying(heard, remark.first, remark.last, objected)
            self._ledger.add(Speaker.CREW, saying, self._expected.text)
            opening.objection = None
        elif said.speaker is Speaker.CONTROLLER:
            opening.hear_controller(said)
        elif not (state.is_dictated or state.repeated):
            opening.hear_crew(said)

    def _with_another(self, said: Transmission, other: str) -> None:
        if holds_the_authority(said, self._expected):
            self._make(said.speaker, moves.Request())
            if said.speaker is Speaker.CREW:
                self._notes.append(f"{other} answered, and is not the train addressed.")
        for move in chat_in(said):
            self._make(said.speaker, move)

    def _stretches(self, said: Transmission) -> list[Stretch]:
        own = self._expected.call_sign
        is_first = not self._ledger.begun and not self._focus[said.speaker]
        awaited = own is not None and self._is_awaited(own, said.speaker)
        if is_first and said.speaker is not self._dictator:
            awaited &= holds_the_authority(said, self._expected)
        is_asked = self.state.may_match and asks_who(self._last[said.speaker.other])
        said, signs = without_call_signs(
            said, self._expected, number_awaited=awaited, is_asked_who=is_asked
        )
        others = [sign for sign in signs if self._is_another(sign, said)]
        # The "four two" of "hi-rail four two" does not turn back to our train.
        owns = [
            s for s in signs if s not in others and (is_own(s, self._expected) or said.is_heard)
        ]
        if own and any(sign.value for sign in others) and holds_the_authority(said, self._expected):
            self._lapses.append(Lapse("call-sign-differs", own.name, said.speaker))
        is_with_us = self.state.may_match and self.state.with_addressee and self._line == Line()
        if own and is_with_us and not owns and only_signs_off(said, self._expected):
            self._doubt_who_read_back(said, [sign for sign in others if sign.value], own)
        stretches, self._line = stretches_of(said, others, owns, self._line, self._expected)
        return stretches

    def _doubt_who_read_back(self, said: Transmission, signs: Sequence[Term], own: Slot) -> None:
        """The exchange was closed under another train's call sign."""
        for sign in signs:
            if self._ledger.judge_of(said).judge(own, sign).status is Status.MISMATCH:
                heard = Judgement(Status.UNCLEAR, said.written(sign.first, sign.last))
                saying = self._ledger.saying(heard, sign.first, sign.last, said)
                self._ledger.add(said.speaker, saying, self._expected.text)
                self._notes.append(f"{sign.key} signed off, and is not the train addressed.")

    def _is_another(self, sign: Term, said: Transmission) -> bool:
        """By voice, only if the sound clearly shows so: the heading's train is checked anyway."""
        own = self._expected.call_sign
        if is_own(sign, self._expected) or (sign.value and len(sign.key) < MIN_SYMBOLS):
            return False
        if said.is_heard and is_own_with_its_link(sign, said, self._expected):
            return False
        if not self._expected.authority.form.moves and said.tokens[sign.last].text == "train":
            # A form that holds its train still is the disabled train's own.
            return "other" in said.texts(sign.first, sign.last)
        if own and sign.value and said.is_heard and holds_the_authority(said, self._expected):
            return self._ledger.judge_of(said).judge(own, sign).status is Status.MISMATCH
        return True

    def _is_awaited(self, slot: Slot, speaker: Speaker) -> bool:
        ledger, focus = self._ledger, self._focus[speaker]
        if self.state.may_match:
            return False
        if slot in focus and len(focus) <= MAX_SLOTS_IN_A_PIECE:
            return True
        is_mending = speaker is self._dictator or self.state.outcome is Outcome.REJECTED
        if is_mending and slot in ledger.outstanding(speaker):
            return True
        in_pieces = self.state.outcome is Outcome.READING_BACK and not ledger.first_text(speaker)
        is_early = in_pieces or not any(map(ledger.first_text, Speaker))
        return is_early and not ledger.spoke(slot, speaker)

    def _closing_values(self, said: Transmission) -> Iterator[tuple[Item, Term]]:
        ledger, state = self._ledger, self.state
        clocks = (s for s in self._expected.slots if s.sort in (Sort.TIME, Sort.DATE))
        # An authority passed in pieces is accepted piece by piece, so "correct" alone ends nothing.
        may_close = ledger.first_text(self._dictator.other) is not None and all(
            slot in state.repeated for slot in clocks
        )
        is_over = self._closing.time or state.outcome is Outcome.ACCEPTED or state.is_repeated
        is_closing = may_close and bool(is_over) and not holds_the_authority(said, self._expected)
        return closing_values(
            said,
            self._expected,
            is_closing=is_closing,
            may_close=may_close,
            given=self._closing.time,
        )

    def _interrupt(self, message: Transmission) -> None:
        if step(self.state, moves.Emergency()) == self.state and self._ledger.begun:
            self._notes.append("An emergency call followed the exchange.")
        else:
            self._notes.append("An emergency call interrupted the exchange, which starts again.")
            self._make(message.speaker, moves.Emergency())
            self._ledger.forget(self._dictator.other)
            if not self.state.is_dictated:
                self._ledger.forget(self._dictator)
            self._ledger.begun = False
            self._focus = {speaker: [] for speaker in Speaker}
        for move in chat_in(message):
            self._make(message.speaker, move)

    def _note_doubts(self, said: Transmission) -> None:
        if said.speaker_in_doubt:
            self._notes.append("It is not clear who read back.")
        if any(word.poor_sound for word in said.words):
            self._ledger.poor_sound.add(said.speaker)
        for fault in said.faults:
            self._notes.append(f"Sound was lost: {fault}.")
            self._ledger.sound_lost.add(said.speaker)
        if said.lost_between_words and not self._ledger.begun:
            # What was lost may have been the dictation, so no changeover can be assumed.
            self._ledger.sound_lost.add(self._dictator)
            self.state = replace(self.state, needs_dictation=True)


def _as_talk(term: Term) -> Term:
    return Term(Sense.TALK, term.key, term.first, term.last)


def _is_emergency_message(term: Term) -> bool:
    """The emergency message lasts until the speaker turns back to the authority."""
    restarts = term.is_procedure(Procedure.CORRECTION, Procedure.READ_BACK)
    return not restarts and term.key not in ("authority", "order")
