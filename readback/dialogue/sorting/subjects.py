"""What a transmission is about, read with the check's own lexer before any form is known."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from readback.call import Speaker, Turn
from readback.dialogue import moves
from readback.dialogue.asides import remarks_in
from readback.dialogue.call_signs import without_call_signs
from readback.dialogue.passages import passages_of
from readback.dialogue.remarks import Bearing
from readback.dialogue.replies import replies_in
from readback.dialogue.transmission import Transmission, lexed, transmission_of
from readback.forms.authority import Authority
from readback.forms.cues import cue_for
from readback.forms.grammar.library import vocabulary_of
from readback.forms.grammar.schema import Grammar
from readback.forms.slots import Expected, Slot, Sort, expect
from readback.forms.territory import Territory
from readback.spoken.terms import Term
from readback.spoken.tokens import Token
from readback.spoken.vocabulary import ASIDES, Procedure, Sense

USUAL_FORM = "artc-train-authority"
FIELDS_IN_A_READING = 3
FORMAL_ADDRESS_WORDS = 4
"""A verbal authority has no number. "To the crew of train" marks it, or else its read-back."""
_OBJECTING = (Bearing.WITHDRAWAL, Bearing.REJECTION, Bearing.AMENDMENT, Bearing.DISOWNING)
_INSTRUCTING = (Sense.ACTION, Sense.CONDITION)


@dataclass(frozen=True)
class Subject:
    blank: Expected
    said: Transmission
    heading: dict[Slot, Term]
    """The last value given for each heading field."""
    announced: frozenset[Slot]
    """The fields that were named, and not only led into by "at" or "to"."""
    text: tuple[Term, ...]
    """The terms from the first instruction on."""
    is_speaker_known: bool

    @cached_property
    def values(self) -> dict[str, str]:
        return {slot.name: value_of(term, slot.sort) for slot, term in self.heading.items()}

    @cached_property
    def formal_words(self) -> int:
        """How many words of the form's own introductions were said just as it has them."""
        heard = " ".join(token.text for token in self.said.tokens)
        wordings = (slot.field.introduction.lower() for slot in self.announced if slot.field)
        plain = (wording.removesuffix(" number").replace("'", "") for wording in wordings)
        return sum(len(wording.split()) for wording in plain if wording in heard)

    @cached_property
    def call_signs(self) -> list[str]:
        signs = without_call_signs(self.said, self.blank, number_awaited=False)[1]
        return [sign.key for sign in signs if sign.value]

    @cached_property
    def replies(self) -> list[moves.Move]:
        placed = {term.first for term in (*self.heading.values(), *self.text)}
        replies = [move for _, move in replies_in(self.said, placed)]
        replies += [moves.SayAgain()] * self.has(Procedure.ASK)
        replies += [moves.Emergency()] * self.has(Procedure.EMERGENCY)
        return [move for move in replies if not isinstance(move, moves.Acknowledge)]

    @cached_property
    def objects(self) -> bool:
        """It would refuse, change or take back an authority. Whether it does is for the check."""
        said, _ = without_call_signs(self.said, self.blank, number_awaited=False)
        voices = [said] if self.is_speaker_known else [replace(said, speaker=s) for s in Speaker]
        remarks = (each for voice in voices for each in remarks_in(voice, self.blank, ()))
        return self.replies_with(moves.Reject, moves.Withdraw) or any(
            remark.bearing in _OBJECTING for remark in remarks
        )

    @property
    def train(self) -> str | None:
        """The train that is being spoken with, by the heading or else by a call sign."""
        own = self.blank.call_sign
        in_heading = self.values.get(own.name) if own else None
        if in_heading and (self.is_reading or self.is_formal):
            return in_heading
        return next(iter(self.call_signs), in_heading)

    @cached_property
    def keys(self) -> set[str]:
        """Its values, places and words of instruction, which a read-back would echo."""
        values = (term for term in self.said.terms if term.sense in (Sense.VALUE, Sense.PLACE))
        words = (term for term in self.text if term.sense not in ASIDES)
        return {term.key for term in (*values, *words)} - set(self.call_signs)

    @property
    def is_reading(self) -> bool:
        return len(self.heading) >= FIELDS_IN_A_READING and len(self.announced) >= 2

    @property
    def is_formal(self) -> bool:
        return bool(self.text) and self.formal_words >= FORMAL_ADDRESS_WORDS

    @property
    def names_field(self) -> bool:
        """A train's number does not count, since that is how any call begins."""
        return any(slot.field and not slot.field.call_sign for slot in self.announced)

    @property
    def could_open(self) -> bool:
        instructs = bool(self.announced) and self.said.speaker is Speaker.CONTROLLER
        return self.names_field or (bool(self.text) and (instructs or self.reads_back))

    @cached_property
    def reads_back(self) -> bool:
        """It says so before the authority's words. After them, it would ask for a read-back."""
        starts = [term.first for term in (*self.heading.values(), *self.text[:1])]
        told = [term for term in self.said.terms if term.is_procedure(Procedure.READ_BACK)]
        return bool(told and starts and told[0].first < max(starts))

    @property
    def amends(self) -> bool:
        """A correction counts only where it opens the transmission, and so mends an earlier one."""
        terms = (*self.heading.values(), *self.text)
        starts = (each.first for term in terms for each in (term, *term.corrects))
        first = min(starts, default=math.inf)
        mends = (term for term in self.said.terms if term.is_procedure(Procedure.CORRECTION))
        return self.replies_with(moves.Reject) or any(term.first < first for term in mends)

    @property
    def signs_off(self) -> bool:
        return bool(self.said.tokens) and self.said.tokens[-1].text == "out"

    def replies_with(self, *kinds: type) -> bool:
        return any(isinstance(move, kinds) for move in self.replies)

    def has(self, *procedures: Procedure) -> bool:
        return any(term.is_procedure(*procedures) for term in self.said.terms)


class BlankForms:
    """Every form in force with nothing filled in, which is enough to know its cues."""

    def __init__(self, grammars: Sequence[Grammar], territory: Territory) -> None:
        forms = [(grammar, form) for grammar in grammars for form in grammar.forms]
        forms.sort(key=lambda pair: pair[1].id != USUAL_FORM)
        self.territory = territory
        self.all = []
        for grammar, form in forms:
            anything = {field.name: territory.names[0] for field in form.fields}
            blank = expect(Authority(grammar, form, anything, ""), territory)
            # Forms that share a vocabulary share the lexing of each transmission.
            self.all.append(replace(blank, vocabulary=vocabulary_of(grammar)))

    def lexed(self, turn: Turn) -> tuple[tuple[Token, ...], tuple[Term, ...]]:
        """For what needs no form: values, places and procedure words."""
        return lexed(turn.words, self.all[0])

    def likeliest(self, turns: Sequence[Turn]) -> Subject:
        """The form whose own wording introduces the most of what was said."""
        return max((subject_of(turns, blank) for blank in self.all), key=_fit)


def _fit(subject: Subject) -> tuple[int, int, int]:
    """Last, a form with fewer fields that went unsaid is the likelier."""
    return (
        len(subject.announced),
        subject.formal_words,
        -len(subject.blank.heading) if subject.formal_words else 0,
    )


def subject_of(turns: Sequence[Turn], blank: Expected) -> Subject:
    said = transmission_of(turns, turns[0].speaker or Speaker.CONTROLLER, blank)
    terms = [term for passage in passages_of(said.terms, said, blank) for term in passage.terms]
    heading: dict[Slot, Term] = {}
    announced: set[Slot] = set()
    text: list[Term] = []
    for term in terms:
        is_value = term.sense in (Sense.VALUE, Sense.PLACE)
        cue = cue_for(term, said.tokens, blank.heading) if is_value else None
        # Within the text, "train 9762" is another train, but "locomotive" resumes the heading.
        opens_formally = cue and not announced and term.first - cue.first >= FORMAL_ADDRESS_WORDS
        if (
            cue
            and cue.strong
            and (opens_formally or not (text and _may_be_text(cue.slot, heading)))
        ):
            # A verb before the first field, or among the first few, was only talk.
            is_talk = len(announced) < 2
            text = [] if is_talk else [each for each in text if each.last < cue.first]
            announced.add(cue.slot)
            heading[cue.slot] = term
        elif text or _opens_text(term):
            text.append(term)
            if cue and cue.slot.field and cue.slot.field.in_text:
                heading.setdefault(cue.slot, term)
        elif cue and cue.slot not in announced:
            heading[cue.slot] = term
    return Subject(
        blank,
        said,
        heading,
        frozenset(announced),
        _from_its_start(text, terms, heading, said),
        bool(turns[0].speaker),
    )


def value_of(term: Term, sort: Sort) -> str:
    if term.value is None:
        return term.key
    readings = {Sort.DATE: term.value.date, Sort.TIME: term.value.time}
    return term.value.measure() if sort is Sort.MEASURE else readings.get(sort, term.value.code)()


def _may_be_text(slot: Slot, heading: dict[Slot, Term]) -> bool:
    is_call_sign = bool(slot.field and slot.field.call_sign)
    is_late_number = slot.name == "number" and len(heading) > 1
    return slot in heading or is_call_sign or is_late_number or len(heading) > 3


def _opens_text(term: Term) -> bool:
    return term.sense in _INSTRUCTING or (term.sense is Sense.PLACE and term.link == "from")


def _from_its_start(
    text: list[Term], terms: list[Term], heading: dict[Slot, Term], said: Transmission
) -> tuple[Term, ...]:
    """Adds what stands between the heading and the first verb, such as "do not"."""
    if not text:
        return ()
    start = max((term.last for term in heading.values() if term.last < text[0].first), default=-1)
    lead = [term for term in terms if start < term.first < text[0].first]
    if start < 0:
        lead = [term for term in lead[-1:] if not said.pause_between(term, text[0])]
    return (*lead, *text)
