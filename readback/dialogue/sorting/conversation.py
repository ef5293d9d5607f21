"""The talk with one train: whether it passes an authority, and how far that has come."""

from dataclasses import dataclass, field, replace

from readback.call import Speaker, Turn
from readback.dialogue import moves
from readback.dialogue.sorting.subjects import FIELDS_IN_A_READING
from readback.dialogue.sorting.transmissions import Heard
from readback.dialogue.state_machine import NOTHING, Outcome, State, step
from readback.spoken.vocabulary import Procedure

REPLY_WITHIN_S = 30.0
"""Later than this, a transmission belongs only if it reads back, corrects or asks."""
AFTERTHOUGHT_WITHIN_S = 15.0
ABANDONED_AFTER_S = 300.0
MAX_TURNS = 120
"""Each turn holds its sound until it is checked, so this bounds the memory."""


@dataclass(eq=False)
class Conversation:
    train: str | None = None
    radios: set[str] = field(default_factory=set)
    end_s: float = 0.0
    turns: list[Turn] = field(default_factory=list)
    """From the first words that could belong to an authority. Until then it is only talk."""
    values: dict[str, str] = field(default_factory=dict)
    """The heading, as it was first said."""
    keys: set[str] = field(default_factory=set)
    """Every value, place and word of instruction that has been said."""
    state: State = field(default_factory=lambda: State(NOTHING))
    """With no form at hand, its fields are the pieces of text that were given."""
    giver: Speaker | None = None
    """The one who dictates, if the channel tells the speakers apart."""
    opening_radio: str | None = None
    is_signed_off: bool = False
    names_field: bool = False
    is_addressed: bool = False

    @property
    def start_s(self) -> float:
        return self.turns[0].words[0].start_s or 0.0

    @property
    def is_authority(self) -> bool:
        has_heading = self.names_field and len(self.values) + bool(self.state.required) > 2
        return has_heading or self.is_addressed or bool(self.state.repeated and self.values)

    @property
    def is_settled(self) -> bool:
        return self.state.outcome in (Outcome.ACCEPTED, Outcome.WITHDRAWN)

    @property
    def awaits_read_back(self) -> bool:
        return bool(self.turns) and not self.is_settled and not self.awaits_answer

    @property
    def awaits_answer(self) -> bool:
        if self.turns:
            return self.state.outcome in (Outcome.READING_BACK, Outcome.READ_BACK)
        return not self.is_signed_off

    def is_over(self, now_s: float) -> bool:
        if self.turns and self.is_signed_off and not self.is_authority:
            return True  # It only mentioned an authority.
        wait_s = REPLY_WITHIN_S if self.is_settled else ABANDONED_AFTER_S
        return now_s - self.end_s > wait_s or len(self.turns) > MAX_TURNS

    def add(self, heard: Heard) -> None:
        subject = heard.subject
        if not self.turns and subject.could_open:
            speaker = heard.turns[0].speaker
            self.giver = speaker and (speaker.other if subject.reads_back else speaker)
            self.opening_radio = None if subject.reads_back else heard.radio
        if self.turns or subject.could_open:
            for move in self._moves_in(heard):
                self.state = step(self.state, move)
            self.turns += heard.turns
            self.values = subject.values | self.values
            self.keys |= subject.keys
            self.names_field |= subject.names_field
            self.is_addressed |= subject.is_formal
        self.train = self.train or subject.train
        self.radios |= {heard.radio} if heard.radio else set()
        self.is_signed_off = subject.signs_off
        self.end_s = heard.end_s

    def is_followed_by_another(self, heard: Heard) -> bool:
        """Whether this begins another authority, though it is likelier this train's than any."""
        subject = heard.subject
        if not self.turns or not subject.could_open:
            return False
        if not self.is_authority:
            restates = subject.is_reading and self.values.keys() <= subject.values.keys()
            goes_on = heard.runs_on and self.values.keys().isdisjoint(subject.values)
            restates |= subject.is_formal and not (goes_on or self._is_reply(heard))
            return restates or heard.start_s - self.end_s > REPLY_WITHIN_S
        differing = [n for n, value in subject.values.items() if self.values.get(n, value) != value]
        if self.state.outcome is Outcome.WITHDRAWN:
            return not subject.reads_back and (subject.is_reading or subject.is_formal)
        if self.state.outcome is Outcome.ACCEPTED:
            if subject.amends:
                return len(differing) > 2
            is_whole = subject.is_reading or subject.is_formal
            is_new = "number" in differing or (is_whole and (differing or not subject.reads_back))
            return bool(is_new or (self.is_signed_off and (is_whole or subject.text)))
        speaker = heard.turns[0].speaker
        if speaker is not self.giver or subject.reads_back or subject.amends:
            return "number" in differing and len(differing) > FIELDS_IN_A_READING
        if "number" not in self.values:
            is_news = "train" in differing and (speaker or not self._is_reply(heard))
            return bool(subject.text and (is_news or subject.names_field > self.names_field))
        if subject.is_reading:
            return "number" in differing and len(differing) > 1 + (speaker is None)
        return "number" in differing and bool(self.state.repeated)

    def takes(self, heard: Heard) -> bool:
        """Until someone says "out", all talk with this train is kept, for the check to weigh."""
        subject, wait_s = heard.subject, heard.start_s - self.end_s
        # "Train 8305 is moving" must not mend a train number that was accepted wrong.
        calls_afresh = self.is_settled and subject.keys == {subject.train}
        if not self.turns or (wait_s < REPLY_WITHIN_S and not (self.is_signed_off or calls_afresh)):
            return True
        answers = subject.amends or subject.replies_with(moves.Accept, moves.SayAgain)
        resumes = subject.reads_back or subject.is_reading or bool(subject.said.faults)
        closes = bool(subject.keys and not subject.train) and wait_s < AFTERTHOUGHT_WITHIN_S
        return answers or closes or (resumes and not self.is_settled) or subject.objects

    def _is_reply(self, heard: Heard) -> bool:
        """On one channel, whoever repeats the text is reading it back."""
        subject, speaker = heard.subject, heard.turns[0].speaker
        if speaker and self.giver:
            return speaker is not self.giver
        text = {term.key for term in subject.text}
        echoes = 2 * len(text & self.keys) > len(text)
        return subject.reads_back or (echoes and not subject.replies_with(moves.Reject))

    def _moves_in(self, heard: Heard) -> list[moves.Move]:
        subject, is_reply = heard.subject, self._is_reply(heard)
        answers = (moves.Accept, moves.Reject, moves.Withdraw)
        said = [move for move in subject.replies if not (is_reply and isinstance(move, answers))]
        # "Correct, you may proceed. Out." gives no more of the text.
        is_piece = subject.has(Procedure.OVER) and not subject.signs_off
        # A read-back whose verb was misheard has no text, but still marks an authority.
        has_text = subject.text or (subject.reads_back and self.state.required)
        if not has_text or (subject.replies and not is_piece and not is_reply):
            return said
        if not is_reply or not self.state.required:
            self.state = replace(self.state, required=self.state.required | {len(self.turns)})
        return [*said, (moves.ReadBack if is_reply else moves.Dictate)(self.state.required)]
