"""The same words make different moves: "negative" may refuse a read-back, or answer a question."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from readback.dialogue import moves
from readback.dialogue.asides import Remark
from readback.dialogue.harmless import RAILWAY, is_harmless_beside
from readback.dialogue.moves import Fields, Move
from readback.dialogue.remarks import Bearing
from readback.dialogue.remarks.bearing import FLAG_PROBABILITY
from readback.dialogue.state_machine import Outcome, State
from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import Procedure, Sense

REQUEST_REACH_TERMS = 5
WITHOUT_ASSENT_PROBABILITY = 0.35
"""An answer to a read-back that has no word of assent is likelier to refuse than other talk is."""
IN_A_READ_BACK_PROBABILITY = 0.2
"""A clause that is put into a read-back's text, or on its end, is seldom chat."""
UNLIKELY_PROBABILITY = 0.8
"""Where the talk around a remark, or a "correct" in it, tells against its bearing."""
_ASKS_WHO = re.compile(
    r"\b(who|(which|what) train|(train|loco\w*) number|call sign|(are you|you are) train)"
)
_STATEMENTS = (moves.Dictate, moves.Correct, moves.ReadBack)


@dataclass(frozen=True)
class Setting:
    """What surrounds a reply or a remark."""

    state: State
    dictates: bool
    """The speaker is the one who dictates this form."""
    previous: Sequence[Move]
    """The other speaker's last moves."""
    beside: Sequence[Move]
    """The other moves of this transmission."""
    named: Fields
    was_begun: bool
    is_begun: bool
    """Whether the authority had been begun before this transmission, and by the end of it."""
    has_fault: bool
    """The read-back so far holds something wrong or unclear."""
    asks: bool
    reads_back: bool
    stated_from: int
    """The token at which it first says part of the form."""
    text_from: int | None
    """The same for the form's text, if it says any."""
    assents: bool
    """The transmission holds a "yes", a "thanks" or the like."""

    @property
    def answers_read_back(self) -> bool:
        is_due = self.dictates and self.state.outcome is Outcome.READ_BACK
        return is_due and _has(self.previous, moves.ReadBack) and not self.states_fields

    @property
    def withholds_assent(self) -> bool:
        """It answers a whole read-back, and with nothing that agrees."""
        agrees = self.assents or _has(self.beside, moves.Accept, moves.Acknowledge)
        return self.answers_read_back and not (
            agrees or self.asks or _has(self.beside, moves.Reject)
        )

    @property
    def is_live(self) -> bool:
        """There is an authority, or a request for one, for talk to bear on."""
        return self.is_begun or _has(self.previous, moves.Request)

    @property
    def states_fields(self) -> bool:
        return _has(self.beside, *_STATEMENTS)

    @property
    def answers_talk(self) -> bool:
        """The other speaker last talked of something else, so "negative" answers that."""
        talked = any(
            isinstance(move, moves.Chat | moves.Enquiry) and not move.is_routine
            for move in self.previous
        )
        about_authority = _has(self.previous, *_STATEMENTS, moves.Request, moves.Unexplained)
        return talked and (not about_authority or _has(self.beside, moves.Accept))


def _has(made: Sequence[Move], *kinds: type) -> bool:
    return any(isinstance(move, kinds) for move in made)


def _chat_of(made: Sequence[Move]) -> str:
    return " ".join(move.text.lower() for move in made if isinstance(move, moves.Chat))


def asks_who(made: Sequence[Move]) -> bool:
    return bool(_ASKS_WHO.search(_chat_of(made)))


def is_a_request(
    said: Transmission, first: Term, text: Sequence[Term], dictates: bool, state: State
) -> bool:
    """Whether a passage that says part of the form, from `first` on, asks and does not tell."""
    if not text or (state.needs_dictation and not dictates) or state.is_repeated:
        return False
    if said.tokens[text[-1].last].asks and not said.is_heard:
        return True
    for start in (text[0],) if dictates else (text[0], first):
        earlier = [term for term in said.terms if term.last < start.first][-REQUEST_REACH_TERMS:]
        for term in reversed(earlier):
            if said.pause_between(term, start) is Pause.STOP or term.is_procedure(
                Procedure.READ_BACK, Procedure.ACKNOWLEDGE, Procedure.ASK
            ):
                break
            if term.is_procedure(Procedure.REQUEST):
                return not dictates or term.first > first.first or first is text[0]
    return False


def grants_enquiry(said: Transmission, expected: Expected, setting: Setting) -> bool:
    """A bare "yep" to "can we run on to Hamilton?" gives more than the form does."""
    if not _has(setting.previous, moves.Enquiry) or _has(setting.previous, *_STATEMENTS):
        return False
    defers = any(
        term.key in ("stand by", "standby") or term.sense is Sense.CHAT for term in said.terms
    )
    is_bare = all(is_harmless_beside(term, said, expected) for term in said.terms)
    qualifies = any(t.sense in RAILWAY and t.sense is not Sense.ACTION for t in said.terms)
    holds_back = any(term.key in ("wait", "stop") for term in said.terms)
    agrees = setting.assents and not (qualifies or holds_back)
    return (is_bare or agrees) and not defers and not _has(setting.beside, moves.Reject)


def move_of_reply(reply: Move, setting: Setting) -> Move | None:
    match reply:
        case moves.Acknowledge():
            return reply if setting.was_begun and not setting.dictates else None
        case _ if not setting.is_live:
            return None
        case moves.Accept():
            is_answer = not setting.state.repeated and _has(setting.previous, moves.SayAgain)
            return reply if setting.dictates and not is_answer else None
        case moves.Reject() if setting.answers_talk:
            return None
        case moves.Reject() if setting.dictates:
            return moves.Reject(setting.named)
        case moves.Reject():
            is_asked = _has(setting.previous, moves.SayAgain) and not _has(
                setting.previous, *_STATEMENTS
            )
            is_explained = setting.states_fields or setting.asks or not setting.state.is_repeated
            return None if is_explained or is_asked else moves.Unexplained("")
        case moves.Withdraw() if not setting.dictates:
            return moves.Unexplained("") if setting.state.is_repeated else None
    return reply


def move_of_remark(remark: Remark, setting: Setting) -> Move:
    is_question = remark.asks and not any(term.sense in RAILWAY for term in remark.terms)
    chat = moves.Chat(remark.text, remark.is_routine, is_question and not remark.is_routine)
    in_emergency = setting.state.outcome is Outcome.INTERRUPTED and not setting.states_fields
    is_first_reading = setting.states_fields and not setting.state.repeated
    if (
        remark.contradicts
        and not setting.dictates
        and (setting.state.may_match or is_first_reading)
    ):
        return chat if setting.asks else moves.Unexplained(remark.text)
    if not setting.is_live or in_emergency:
        return chat
    may_be_a_train = asks_who(setting.previous) or not setting.answers_talk
    if remark.is_strange_number and setting.state.may_match and may_be_a_train:
        return moves.Unexplained(remark.text)  # "Correct, 7712", or "7712, thanks".
    if remark.moves_the_limit and setting.state.may_match and not remark.asks:
        return moves.Unexplained(remark.text)
    is_reading = setting.states_fields and not setting.dictates and not setting.state.may_match
    if remark.opens_with_another and is_reading:
        return moves.Unexplained(remark.text)  # It may be who is reading.
    is_afterthought = setting.state.may_match and not (setting.dictates or setting.states_fields)
    if is_afterthought and remark.dwells_on_the_text and not (remark.asks or setting.asks):
        return moves.Unexplained(remark.text)
    if setting.withholds_assent and not setting.state.needs_dictation and not remark.is_routine:
        return moves.Unexplained(remark.text)  # It may have been a proposal, and no changeover.
    bearing = remark.leaning.bearing(_flag_probability(remark, setting))
    if bearing is Bearing.CHAT:
        return chat
    return (_from_dictator if setting.dictates else _from_reader)(remark, bearing, setting) or chat


def _flag_probability(remark: Remark, setting: Setting) -> float:
    """The classifier sees only the remark, so what surrounds it sets how sure it has to be."""
    if setting.withholds_assent:
        return WITHOUT_ASSENT_PROBABILITY
    railway = {term.key for term in remark.terms if term.sense in RAILWAY}
    if setting.answers_talk and railway == {"cancel"} and "cancel" in _chat_of(setting.previous):
        return 1.0  # What is cancelled is whatever the other speaker wanted cancelled.
    accepts = any(term.is_procedure(Procedure.ACCEPT) for term in remark.terms)
    if accepts and remark.leaning.towards is Bearing.REJECTION:
        return UNLIKELY_PROBABILITY
    leads_in = setting.states_fields and remark.first < setting.stated_from
    if leads_in and remark.leaning.towards is Bearing.AMENDMENT and not setting.state.repeated:
        return UNLIKELY_PROBABILITY
    follows_text = setting.text_from is not None and remark.first > setting.text_from
    if remark.is_clause and follows_text and not (setting.dictates or setting.asks):
        return IN_A_READ_BACK_PROBABILITY
    is_asked = any(isinstance(move, moves.Chat) and move.is_question for move in setting.previous)
    return UNLIKELY_PROBABILITY if is_asked and setting.answers_talk else FLAG_PROBABILITY


def _from_dictator(remark: Remark, bearing: Bearing, setting: Setting) -> Move | None:
    says_no = _has(setting.beside, moves.Reject)
    if _has(setting.previous, moves.Enquiry) and (says_no or bearing is not Bearing.AMENDMENT):
        names_it = any(term.key in ("authority", "order", "cancel") for term in remark.terms)
        if not names_it:
            return None  # It turns down what was asked for, not what was given.
    puts_right = setting.has_fault and setting.states_fields
    if remark.asks and setting.state.outcome is Outcome.READING_BACK:
        return None  # "And the speed?" only prompts.
    match bearing:
        case Bearing.WITHDRAWAL if not puts_right:
            return moves.Withdraw()
        case Bearing.REJECTION if not (says_no and setting.answers_talk):
            return moves.Reject(setting.named)
        case Bearing.FOREWARNING | Bearing.REQUEST if _has(setting.beside, moves.Dictate):
            return None if setting.state.repeated else moves.Forewarn()
        case Bearing.FOREWARNING if setting.answers_read_back and not _has(
            setting.beside, moves.Accept
        ):
            return moves.Unexplained(remark.text)
        case Bearing.AMENDMENT | Bearing.DISOWNING if not setting.has_fault:
            return moves.Unexplained(remark.text)
    return None


def _from_reader(remark: Remark, bearing: Bearing, setting: Setting) -> Move | None:
    state = setting.state
    if bearing is Bearing.REQUEST:
        if state.needs_dictation or state.is_repeated:
            return moves.Enquiry(remark.text)
        return moves.Request() if setting.states_fields and not setting.reads_back else None
    if bearing is Bearing.AMENDMENT:
        return moves.Unexplained(remark.text)
    owns_up = setting.states_fields and state.outcome is Outcome.REJECTED
    has_read = state.is_repeated or setting.states_fields
    if (setting.asks and not has_read) or bearing is Bearing.FOREWARNING:
        return None
    if owns_up and bearing is not Bearing.DISOWNING:
        return None
    return moves.Unexplained(remark.text)
