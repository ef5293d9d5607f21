"""Reads one speaker's talk with the train addressed as moves, and records it in the ledger."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from readback.call import Speaker, Status
from readback.check.align.by_sound import realign_by_sound
from readback.check.align.heading import Context
from readback.check.align.reading import FIELDS_IN_A_FULL_READING, Reading, read_passage
from readback.check.closed_world.account import additions_in
from readback.check.compare import Judgement
from readback.check.ledger import Ledger
from readback.dialogue import moves
from readback.dialogue.asides import Remark, remark_of, remarks_in
from readback.dialogue.intent import (
    Setting,
    grants_enquiry,
    is_a_request,
    move_of_remark,
    move_of_reply,
)
from readback.dialogue.moves import Move
from readback.dialogue.passages import Passage, passages_of, taken_back
from readback.dialogue.remarks import Bearing
from readback.dialogue.replies import assents, corrections_in, replies_in
from readback.dialogue.state_machine import Outcome, State
from readback.dialogue.transmission import Transmission
from readback.forms.cues import asked_for
from readback.forms.slots import Slot
from readback.spoken.vocabulary import Procedure

CLOSING = "closing"
"""Stands among the dialogue's fields for the values of the closing step."""


@dataclass
class MoveReader:
    """For one stretch of one transmission. `state` is as it stood when that began."""

    said: Transmission
    ledger: Ledger
    state: State
    focus: Collection[Slot]
    previous: Sequence[Move]
    """The other speaker's last moves, which this may answer."""
    closes: bool
    """It holds a value of the closing step."""
    touched: list[Slot] = field(default_factory=list)
    asked: list[Slot] = field(default_factory=list)
    _found: list[tuple[int, Move]] = field(default_factory=list)
    """Each with the token at which it was made."""
    _placed: set[int] = field(default_factory=set)
    _in_text: set[int] = field(default_factory=set)
    _taken: set[int] = field(default_factory=set)
    _asks: bool = False

    def moves(self) -> list[Move]:
        said, expected = self.said, self.ledger.expected
        was_begun = self.ledger.begun or self.state.outcome is not Outcome.IDLE
        passages = passages_of(said.terms, said, expected)
        self._taken |= taken_back(said, passages)
        for passage in passages:
            if passage.question:
                self._asks = True
                self.asked += asked_for(passage.question, expected)
            else:
                self._read(passage)
        replies = list(replies_in(said, self._placed))
        self._taken |= corrections_in(said, self._placed)
        setting = self._setting([move for _, move in replies], was_begun)
        for term, reply in replies:
            self._make(move_of_reply(reply, setting), term.first, term.last, setting)
        for remark in remarks_in(said, expected, self._taken):
            self._remark(remark, setting)
        if said.tokens and grants_enquiry(said, expected, setting):
            self._add(0, len(said.tokens) - 1, Status.UNCLEAR, expected.text)
        if setting.asks and setting.is_live:
            self._found.append((len(said.tokens), moves.SayAgain()))
        if self.closes and not self._dictates:
            self._found.append((0, moves.ReadBack(frozenset({CLOSING}))))
        return [move for _, move in sorted(self._found, key=lambda found: found[0])]

    @property
    def _dictates(self) -> bool:
        return self.said.speaker is self.ledger.expected.authority.form.dictated_by

    def _read(self, passage: Passage) -> None:
        said, ledger, speaker = self.said, self.ledger, self.said.speaker
        corrects = passage.corrects or (
            not self._dictates and self.state.outcome is Outcome.REJECTED
        )
        reading = read_passage(passage.terms, said, ledger.expected, self._context(corrects))
        text = [reading.terms[t] for t, slot in sorted(reading.placed.items()) if slot.term]
        first = reading.terms[min(reading.placed)] if reading.placed else None
        if first and is_a_request(said, first, text, self._dictates, self.state):
            self._found.append((first.first, moves.Request()))
            return
        judge = ledger.judge_of(said)
        realign_by_sound(reading, judge)
        said_before = not ledger.has_added(speaker) and all(
            ledger.spoke(slot, speaker) for slot in reading.slots if slot.term
        )
        changed = ledger.enter(reading, said, corrects=corrects)
        additions = additions_in(reading, judge, said_before=said_before)
        self.touched += reading.slots
        self._placed |= {reading.terms[t].first for t in reading.placed}
        self._in_text |= {term.first for term in text}
        self._taken |= self._placed | {reading.terms[t].first for t in reading.explained}
        if first:
            self._found.append((first.first, self._statement(reading, changed, bool(additions))))
        for addition in additions if ledger.begun else ():
            self._taken |= {term.first for term in addition.terms}
            in_order = sorted(addition.terms, key=lambda term: term.first)
            start, end = in_order[0], in_order[-1]
            in_doubt = any(said.is_provisional(t) or said.is_damaged(t) for t in addition.terms)
            status = Status.MISMATCH if addition.certain and not in_doubt else Status.UNCLEAR
            self._add(
                start.first - bool(start.link and start.first), end.last, status, addition.around
            )
            if self._dictates and not said.is_heard and len(text) > 1:
                remark = remark_of(addition.terms, said, ledger.expected)
                if remark.bearing is Bearing.WITHDRAWAL:
                    self._found.append((max(end.last, text[-1].last), moves.Withdraw()))

    def _context(self, corrects: bool) -> Context:
        ledger, speaker = self.ledger, self.said.speaker
        slots = ledger.expected.slots
        is_asked = any(isinstance(move, moves.SayAgain) for move in self.previous)
        return Context(
            self.focus,
            ledger.outstanding(speaker),
            text_begun=any(ledger.first_text(each) for each in Speaker),
            settled=[slot for slot in slots if ledger.is_right(slot, speaker)],
            is_called_for=is_asked or (corrects and not self.state.may_match),
            may_read=self._dictates or ledger.begun,
        )

    def _statement(self, reading: Reading, changed: Sequence[Slot], has_additions: bool) -> Move:
        ledger, state, speaker = self.ledger, self.state, self.said.speaker
        expected = ledger.expected
        right = frozenset(slot for slot in changed if ledger.is_right(slot, speaker))
        wrong = frozenset(changed) - right
        in_text = sum(slot.term is not None for slot in reading.slots)
        fields = sum(ledger.spoke(slot, speaker) for slot in expected.heading)
        has_text = in_text >= min(2, len(expected.text))
        if not self._dictates:
            return moves.ReadBack(right, wrong, not has_text and fields < FIELDS_IN_A_FULL_READING)
        is_whole = in_text == len(expected.text) and not has_additions
        if state.outcome is Outcome.WITHDRAWN:
            dictates = is_whole or len(reading.slots) - in_text >= FIELDS_IN_A_FULL_READING
        elif state.needs_dictation:
            dictates = has_text or not right <= state.dictated
        elif ledger.first_text(speaker.other):
            enough = min(FIELDS_IN_A_FULL_READING + 1, len(expected.heading))
            dictates = has_text and fields >= enough
        else:
            dictates = has_text or fields >= FIELDS_IN_A_FULL_READING
        return moves.Dictate(right, wrong) if dictates else moves.Correct(right, wrong)

    def _setting(self, replies: Sequence[Move], was_begun: bool) -> Setting:
        made = [move for _, move in self._found]
        own = self.ledger.expected.call_sign
        named = frozenset(slot for slot in (*self.touched, *self.asked) if slot is not own)
        return Setting(
            self.state,
            self._dictates,
            self.previous,
            (*made, *replies),
            named | ({CLOSING} if self.closes else set()),
            was_begun=was_begun,
            is_begun=self.ledger.begun,
            has_fault=self.ledger.has_fault(self.ledger.expected.authority.form.dictated_by.other),
            asks=self._asks or any(t.is_procedure(Procedure.QUOTE) for t in self.said.terms),
            reads_back=any(t.is_procedure(Procedure.READ_BACK) for t in self.said.terms),
            stated_from=min(self._placed, default=0),
            text_from=min(self._in_text, default=None),
            assents=assents(self.said),
        )

    def _remark(self, remark: Remark, setting: Setting) -> None:
        move = move_of_remark(remark, setting)
        if self.said.is_provisional(remark.terms[-1]):
            move = moves.Chat(remark.text)
        if isinstance(move, moves.Reject):  # "Nearly correct" accepts nothing.
            span = range(remark.first, remark.last + 1)
            self._found = [(n, m) for n, m in self._found if n not in span or m != moves.Accept()]
        self._make(move, remark.first, remark.last, setting)

    def _make(self, move: Move | None, first: int, last: int, setting: Setting) -> None:
        if isinstance(move, moves.Unexplained):
            self._add(first, last, Status.UNCLEAR, self.ledger.expected.text)
        elif move:
            # What comes before a first dictation can only be about that dictation.
            if isinstance(move, moves.Request):
                first = 0  # The whole transmission asks, so nothing in it is a changeover.
            is_about_it = isinstance(move, moves.Forewarn) or (
                isinstance(move, moves.Withdraw)
                and not setting.was_begun
                and not self._starts_again(first)
            )
            self._found.append((len(self.said.tokens) if is_about_it else first, move))

    def _starts_again(self, token: int) -> bool:
        """Whether "I'll start again" follows, so that what was withdrawn came before."""
        later = (t for t in self.said.terms if t.first >= token and t.last > t.first)
        corrections = (t for t in later if t.is_procedure(Procedure.CORRECTION))
        return any(self.said.tokens[t.last].text in ("again", "over") for t in corrections)

    def _add(self, first: int, last: int, status: Status, around: tuple[Slot, ...]) -> None:
        text = self.said.written(first, last)
        saying = self.ledger.saying(Judgement(status, text), first, last, self.said)
        self.ledger.add(self.said.speaker, saying, around)
        self._found.append((first, moves.Unexplained(text)))


def chat_in(said: Transmission) -> Iterator[Move]:
    """All of a stretch that has nothing to do with this authority."""
    if said.terms:
        first, last = said.with_light_words(said.terms[0].first, said.terms[-1].last)
        yield moves.Chat(said.written(first, last))
