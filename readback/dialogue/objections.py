"""A crew's refusal before the dictation. It stands until they say something else."""

from collections.abc import Sequence
from dataclasses import dataclass

from readback.dialogue.asides import Remark, remarks_in
from readback.dialogue.intent import UNLIKELY_PROBABILITY
from readback.dialogue.remarks import Bearing
from readback.dialogue.remarks.bearing import FLAG_PROBABILITY
from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected
from readback.spoken.lexicon import word_set
from readback.spoken.terms import Term
from readback.spoken.vocabulary import ASIDES, Procedure

_OF_TAKING_IT = word_set("authority authorities order orders copy ready")
_READY = word_set("ahead ready")
_PENDING = word_set("without until till unless")


@dataclass(frozen=True)
class Objection:
    remark: Remark
    said: Transmission


@dataclass
class Opening:
    """The talk that comes before the dictation."""

    expected: Expected
    objection: Objection | None = None
    _is_offered: bool = False

    def hear_controller(self, said: Transmission) -> None:
        span = said.span or range(len(said.tokens))
        self._is_offered = not _OF_TAKING_IT.isdisjoint(said.texts(span.start, span.stop))

    def hear_crew(self, said: Transmission) -> None:
        remarks = list(remarks_in(said, self.expected, taken=()))
        # Less is needed to keep up a refusal than to make one.
        if not any(_refuses(remark, FLAG_PROBABILITY) for remark in remarks):
            self.objection = None
        for remark in remarks:
            words = said.texts(remark.first, remark.last + 1)
            # Crews decline much else, such as overtime and shunting.
            is_about_it = self._is_offered or not _OF_TAKING_IT.isdisjoint(words)
            if _invites(remark, said) or _waits_for_it(words):
                self.objection = None
            elif is_about_it and _refuses(remark, UNLIKELY_PROBABILITY):
                self.objection = Objection(remark, said)


def _refuses(remark: Remark, probability: float) -> bool:
    bearing = remark.leaning.bearing(probability)
    return remark.is_clause and bearing in (Bearing.DISOWNING, Bearing.WITHDRAWAL)


def _invites(remark: Remark, said: Transmission) -> bool:
    before: Term | None = None
    for term in remark.terms:
        is_denied = before and before.is_negation and not said.pause_between(before, term)
        asks = term.is_procedure(Procedure.REQUEST, Procedure.ASK)
        asks |= term.sense in ASIDES and not _READY.isdisjoint(term.key.split())
        if asks and not is_denied:
            return True
        before = term
    return False


def _waits_for_it(words: Sequence[str]) -> bool:
    """ "We can't go without an authority" asks for one. "No authority until you ring" refuses."""
    cues = [word for word in words if word in _PENDING or word in _OF_TAKING_IT]
    return bool(cues) and cues[0] in _PENDING
