"""The forms at hand, and which of them an exchange is about."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import DamerauLevenshtein

from readback.call import Speaker, Turn
from readback.dialogue.sorting.subjects import BlankForms, value_of
from readback.dialogue.transmission import Transmission, transmission_of
from readback.forms.authority import Authority
from readback.forms.cues import cue_for, fits
from readback.forms.grammar.schema import FieldKind, Form
from readback.forms.slots import Expected, Slot, Sort, expect

# One train gets several authorities a day, so its number and time count for most.
_WEIGHTS = {FieldKind.NUMBER: 3.0, FieldKind.TIME: 2.0, FieldKind.DATE: 1.5, FieldKind.CODE: 1.5}
_TELLING = (FieldKind.NUMBER, FieldKind.TIME)
_TELLING_WITH_NO_NUMBER = (FieldKind.CODE, FieldKind.TIME, FieldKind.KILOMETRE)
PLAIN_WEIGHT = 1.0
TEXT_WEIGHT = 0.25
MIN_SHARE_HEARD = 0.55
NEAR_MISS_SHARE = 0.5
"""What a train or locomotive that is one slip away counts for, if all of the text was said."""
FEWEST_SYMBOLS_IN_A_NEAR_MISS = 3


@dataclass(frozen=True)
class FiledForm:
    authority: Authority
    source: str
    controller: str | None = None
    was_passed: bool = True
    """False if the register says that it never went out, so no recording of it is due."""

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256(
            json.dumps(self.authority.to_data(), sort_keys=True).encode()
        ).hexdigest()[:16]


def title_of(form: Form, values: dict[str, str]) -> str:
    name = " ".join(filter(None, (form.title.partition(" (")[0], values.get("number"))))
    return f"{name}, train {values['train']}" if "train" in values else name


class Catalogue:
    def __init__(self, forms: Iterable[FiledForm]) -> None:
        self.forms: dict[str, FiledForm] = {}
        self._with_value: dict[str, set[str]] = defaultdict(set)
        self._with_code: dict[str, set[str]] = defaultdict(set)
        for form in forms:
            self.forms.setdefault(form.fingerprint, form)
            heading = form.authority.heading
            is_numbered = any(field.kind is FieldKind.NUMBER for field in heading)
            telling = _TELLING if is_numbered else _TELLING_WITH_NO_NUMBER
            for field in heading:
                if field.kind in telling:
                    value = form.authority.values[field.name]
                    self._with_value[value.lstrip("0")].add(form.fingerprint)
                    if field.kind is FieldKind.CODE:
                        self._with_code[value].add(form.fingerprint)

    def pair(self, words: str, blanks: BlankForms) -> FiledForm | None:
        """The form most of whose values were said. One that tells forms apart must be among them.

        This only finds the form. Whether it was said rightly is for the check to decide.
        """
        turn = Turn.typed(Speaker.CONTROLLER, words)
        terms = blanks.lexed(turn)[1]
        said = {
            value_of(term, sort) for term in terms for sort in (Sort.CODE, Sort.TIME, Sort.MEASURE)
        }
        candidates = {key for value in said for key in self._with_value.get(value.lstrip("0"), ())}
        for code in {value_of(term, Sort.CODE) for term in terms if term.value}:
            candidates.update(*(self._with_code[near] for near in _near(code, self._with_code)))
        shares = {
            key: _share_heard(expect(self.forms[key].authority, blanks.territory), turn)
            for key in self._likeliest(candidates, said | {value_of(t, Sort.DATE) for t in terms})
        }
        best = max(shares.values(), default=0.0)
        winners = [key for key, share in shares.items() if share == best]
        return self.forms[winners[0]] if len(winners) == 1 and best >= MIN_SHARE_HEARD else None

    def _likeliest(self, keys: set[str], said: set[str]) -> list[str]:
        """An archive repeats each number daily, and reading every such form would be slow."""
        shared = {
            key: len(said.intersection(self.forms[key].authority.values.values())) for key in keys
        }
        most = max(shared.values(), default=0)
        return [key for key, count in shared.items() if count >= most - 1]


def _near(code: str, others: Iterable[str]) -> list[str]:
    """Those that one wrong, added, dropped or swapped symbol would make of it."""
    if len(code) < FEWEST_SYMBOLS_IN_A_NEAR_MISS:
        return []
    found = process.extract_iter(
        code, list(others), scorer=DamerauLevenshtein.distance, score_cutoff=1
    )
    return [other for other, _, _ in found]


def _share_heard(expected: Expected, turn: Turn) -> float:
    said = transmission_of([turn], Speaker.CONTROLLER, expected)
    keys = {term.key for term in said.terms}
    text_heard = sum(bool(s.term and s.term.key in keys) for s in expected.text)
    text_share = text_heard / max(1, len(expected.text))

    def share_of(slot: Slot) -> float:
        values = set(_values_for(slot, said, expected))
        if slot.expected.lstrip("0") in {value.lstrip("0") for value in values}:
            return 1.0
        is_code = slot.field is not None and slot.field.kind is FieldKind.CODE
        return NEAR_MISS_SHARE * text_share if is_code and _near(slot.expected, values) else 0.0

    weights = {s: _WEIGHTS.get(s.field.kind, PLAIN_WEIGHT) for s in expected.heading if s.field}
    heard = sum(weight * share_of(slot) for slot, weight in weights.items())
    return (heard + TEXT_WEIGHT * text_share) / sum(weights.values())


def _values_for(slot: Slot, said: Transmission, expected: Expected) -> Iterator[str]:
    """All that was said of its sort, and not announced as another field."""
    for term in said.terms:
        if fits(term, slot):
            cue = cue_for(term, said.tokens, expected.heading)
            if not (cue and cue.strong and cue.slot is not slot):
                yield value_of(term, slot.sort)
                if term.spelling:  # Its name may be written as another place's.
                    yield expected.territory.named(term.spelling.spelling()) or term.key
