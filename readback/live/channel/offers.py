"""Tells which authority some talk between exchanges is about, by laying each form over it."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from readback.call import Speaker, Status, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Finding, Result
from readback.dialogue.sorting.subjects import FORMAL_ADDRESS_WORDS
from readback.dialogue.transmission import by_speaker, ends_with_over, transmission_of
from readback.forms.grammar.schema import Form
from readback.forms.slots import TEXT, WORDING, Expected
from readback.live.call.half_said import is_spelt_out
from readback.live.channel.sample_forms import SampleForms

FIELDS_TO_FIT = 3
RIGHT_FOR_EACH_WRONG = 2
"""A wrong read-back is the one most worth offering, but trains share a date and places."""
TRANSMISSIONS_JOINED = (1, 2, 4, 8)
"""A long authority is passed in pieces."""


@dataclass(frozen=True)
class Offer:
    """Talk that has the shape of an authority. With neither `key` nor `form`, it fits none."""

    start_s: float
    words: str
    key: Hashable | None = None
    """The known authority that it fits."""
    form: Form | None = None
    """Or the form that the crew is dictating, of which there is no copy yet."""

    def is_same_talk(self, other: "Offer") -> bool:
        return (self.start_s, self.key, self.form) == (other.start_s, other.key, other.form)


def offer_for(
    heard: Sequence[tuple[float, Turn]], known: Mapping[Hashable, Expected], forms: SampleForms
) -> Offer | None:
    """What the last turn is part of. Each comes with the time at which its sound starts."""

    def offer_of(talk: Sequence[Turn], key: Hashable = None, form: Form | None = None) -> Offer:
        return Offer(heard[-len(talk)][0], " ".join(turn.text for turn in talk), key, form)

    groups = list(by_speaker([turn for _, turn in heard]))
    if not groups:
        return None
    latest = groups[-1]
    if not _holds_a_value(latest, forms):
        return None
    for count in sorted({min(count, len(groups)) for count in TRANSMISSIONS_JOINED}):
        talk = _joined(groups[-count:])
        fits = [(_fit(check_turns(each, talk)), key) for key, each in known.items()]
        fit, key = max(fits, key=lambda each: each[0], default=(0, None))
        if fit:
            return offer_of(_from_its_start(groups, count, known[key]), key=key)
        subject = forms.blanks.likeliest(talk)
        form = subject.blank.authority.form
        if subject.is_reading or subject.is_formal:
            is_from_crew = (
                form.dictated_by is Speaker.CREW and talk[0].speaker != Speaker.CONTROLLER
            )
            if is_from_crew and subject.formal_words >= FORMAL_ADDRESS_WORDS:
                return offer_of(talk, form=form)
            # Until it is finished, its first fields may yet turn out to fit.
            if count == 1 and ends_with_over(talk[-1]):
                return offer_of(talk)
    return None


def fields_said(result: Result) -> list[Finding]:
    values = (f for f in result.fields if f.expected and f.name not in (TEXT, WORDING))
    return [finding for finding in values if finding.dictated or finding.read_back]


def wording_said(result: Result) -> int:
    """How many words of the form's fixed wording were said."""
    attempts = (each for f in result.fields if f.name == WORDING for each in f.attempts)
    return sum(attempt.status is Status.MATCH for attempt in attempts)


def _joined(groups: Sequence[Sequence[Turn]]) -> list[Turn]:
    return list(chain.from_iterable(groups))


def _holds_a_value(turns: Sequence[Turn], forms: SampleForms) -> bool:
    terms = transmission_of(turns, Speaker.CREW, forms.blanks.all[0]).terms
    return any(term.value or term.name or term.spelling for term in terms)


def _fit(result: Result) -> int:
    """Right values less wrong ones, or 0 if it does not fit.

    No second look has been taken, so a place counts once, and is right if it was spelt rightly.
    """
    said = fields_said(result)
    right_values = {f.expected for f in said if _is_right(f)}
    right, wrong = len(right_values), len({f.expected for f in said} - right_values)
    right += bool(right and wording_said(result))
    on_form = len({f.expected for f in result.fields if f.expected and f.name != TEXT})
    is_enough = right >= min(FIELDS_TO_FIT, on_form) and right >= RIGHT_FOR_EACH_WRONG * wrong
    return right - wrong if is_enough else 0


def _is_right(finding: Finding) -> bool:
    is_match = Status.MATCH in (finding.dictation_status, finding.read_back_status)
    return is_match or (bool(finding.attempts) and is_spelt_out(finding))


def _from_its_start(groups: Sequence[Sequence[Turn]], count: int, expected: Expected) -> list[Turn]:
    """The fewest transmissions that hold the most of it: a read-back brings its dictation."""

    def scores() -> Iterator[tuple[int, int]]:
        for each in range(1, min(len(groups), count + TRANSMISSIONS_JOINED[-1]) + 1):
            said = fields_said(check_turns(expected, _joined(groups[-each:])))
            sides = [side for f in said for side in (f.dictation_status, f.read_back_status)]
            yield sides.count(Status.MATCH) - sides.count(Status.MISMATCH), -each

    return _joined(groups[max(scores())[1] :])
