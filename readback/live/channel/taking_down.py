"""Fills in a form from the words of the crew who dictate it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from readback.call import Ear, Status, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Result
from readback.errors import ReadbackError
from readback.forms.authority import make_authority
from readback.forms.fields import field_value
from readback.forms.grammar.schema import Field, FieldKind, Form, Purpose
from readback.forms.slots import Expected, Slot, expect
from readback.forms.territory import Territory
from readback.live.channel.offers import fields_said, wording_said
from readback.live.channel.sample_forms import SampleForms
from readback.spoken.names import SPELT


@dataclass(frozen=True)
class TakenDown:
    """No value here has been confirmed by anyone."""

    form: Form
    purpose: Purpose | None = None
    """None until its wording has been heard."""
    values: Mapping[str, str] = field(default_factory=dict)
    doubtful: frozenset[str] = frozenset()
    """The fields whose sound does not clearly say that value."""
    turns: tuple[Turn, ...] = ()


def take_down(form: Form, turns: Sequence[Turn], forms: SampleForms, ear: Ear | None) -> TakenDown:
    """The check says what stands in each place of a sample form. Those values are then tested."""
    tried = [(each, check_turns(each, turns)) for each in forms.filled(form)]
    tried.sort(key=lambda each: (-wording_said(each[1]), -len(fields_said(each[1]))))
    sample, result = tried[0]
    is_worded = wording_said(result) > max((wording_said(r) for _, r in tried[1:]), default=0)
    purpose = sample.authority.purpose if is_worded else None
    values = dict(_values_heard(sample, result))
    doubtful = set(values)
    with suppress(ReadbackError):
        draft = {**sample.authority.to_data(), **values}
        if sample.authority.purpose:
            del draft["text"]
        filled = expect(make_authority(draft, forms.grammars), forms.territory)
        result = check_turns(filled, turns, ear)
        doubtful -= {
            each.name
            for each, slot in _slots_of_fields(filled)
            if result.field(slot.name).dictation_status is Status.MATCH
        }
    return TakenDown(form, purpose, values, frozenset(doubtful), tuple(turns))


def _values_heard(sample: Expected, result: Result) -> Iterator[tuple[str, str]]:
    for each, slot in _slots_of_fields(sample):
        if heard := result.field(slot.name).dictated:
            if each.kind is FieldKind.PLACE:
                heard = _place_heard(heard, sample.territory)
            with suppress(ValueError):
                yield each.name, field_value(each, heard)


def _place_heard(heard: str, territory: Territory) -> str:
    """A recogniser garbles a strange name far more often than its spelling."""
    name, _, letters = heard.partition(SPELT)
    if letters.isalpha():
        return territory.named(letters) or territory.named(name) or letters.title()
    return territory.named(name) or name


def _slots_of_fields(expected: Expected) -> Iterator[tuple[Field, Slot]]:
    """A purpose's fields stand in the text, where they are found by their values."""
    authority = expected.authority
    yield from ((slot.field, slot) for slot in expected.heading if slot.field)
    free = list(expected.text)
    for each in authority.purpose.fields if authority.purpose else ():
        value = authority.values.get(each.name, "").casefold()
        if slot := next((s for s in free if s.expected.casefold() == value), None):
            free.remove(slot)
            yield each, slot
