"""Everything on an authority that has to be said, one slot for each value and word."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from readback.forms.authority import Authority
from readback.forms.grammar.library import vocabulary_of
from readback.forms.grammar.schema import UNIT_OF_KIND, Field, FieldKind
from readback.forms.outline import Position, outline
from readback.forms.territory import Territory
from readback.spoken.conventions import COMMON_CONVENTIONS, Conventions
from readback.spoken.lexer import Medium, Setting, lex
from readback.spoken.lexicon import units
from readback.spoken.terms import Term
from readback.spoken.tokens import Token
from readback.spoken.values import Value
from readback.spoken.vocabulary import Sense, Vocabulary

TEXT = "text"
WORDING = "text.wording"
_NUMBER = r"[0-9]+(?:\.[0-9]+)?"


class Sort(Enum):
    CODE = auto()
    TIME = auto()
    DATE = auto()
    MEASURE = auto()
    PLACE = auto()
    QUALIFIER = auto()
    WORD = auto()


_SORT_OF_KIND = {
    FieldKind.TIME: Sort.TIME,
    FieldKind.DATE: Sort.DATE,
    FieldKind.PLACE: Sort.PLACE,
    FieldKind.CHOICE: Sort.QUALIFIER,
} | dict.fromkeys(UNIT_OF_KIND, Sort.MEASURE)
CLOCK_UNITS = units.CLOCK_UNITS


@dataclass(frozen=True, eq=False)
class Slot:
    name: str
    label: str
    sort: Sort
    expected: str
    start: int
    end: int
    """Where it stands in its field, or in the text."""
    unit: str | None = None
    field: Field | None = None
    """Set in the heading. The rest are set in the text."""
    term: Term | None = None
    position: Position | None = None
    noun: str | None = None
    """What its number is the number of: a train, an authority, a signal."""
    conventions: Conventions = COMMON_CONVENTIONS


@dataclass(frozen=True)
class Expected:
    """An authority made ready for checking."""

    authority: Authority
    territory: Territory
    vocabulary: Vocabulary
    heading: tuple[Slot, ...]
    text: tuple[Slot, ...]

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.heading + self.text

    @property
    def call_sign(self) -> Slot | None:
        return next((slot for slot in self.heading if slot.field and slot.field.call_sign), None)

    @property
    def verbs(self) -> set[str]:
        return {s.term.key for s in self.text if s.term and s.term.sense is Sense.ACTION}

    def in_text(self, slot: Slot) -> Slot | None:
        """The slot of the text that says a heading field as well, if that is allowed."""
        if not (slot.field and slot.field.in_text):
            return None
        wanted = (slot.sort, slot.expected.lower())
        same = [t for t in self.text if (t.sort, t.expected.lower()) == wanted]
        same.sort(key=lambda other: not (other.term and other.term.link == slot.name))
        return same[0] if same else None


def expect(authority: Authority, territory: Territory) -> Expected:
    vocabulary, words = vocabulary_of(authority.grammar), authority.text.split()
    territory = territory.including(authority.places, vocabulary.conventions.all_short_forms)
    boxes = authority.form.boxes.words if authority.form.boxes else None
    setting = Setting(vocabulary, territory, frozenset(authority.values.values()), boxes=boxes)
    tokens, terms = lex(words, setting, Medium.PAPER)
    vocabulary = vocabulary.for_text(tokens)
    heading = (_heading_slot(f, authority.values[f.name], territory) for f in authority.heading)
    text = tuple(
        _text_slots(terms, tokens, vocabulary.conventions, boxes.singular if boxes else "")
    )
    return Expected(authority, territory, vocabulary, tuple(heading), text)


def measures_in(
    authority: Authority, territory: Territory, units: Container[str]
) -> Iterator[tuple[float, str]]:
    """Each number that the text gives in one of these units, with its unit."""
    for slot in expect(authority, territory).text:
        if slot.unit and slot.unit in units:
            written = re.findall(_NUMBER, authority.text[slot.start : slot.end])
            yield from ((float(number), slot.unit) for number in written[-1:])


def noun_before(term: Term, tokens: Sequence[Token]) -> str | None:
    words = [token.text for token in tokens[max(0, term.first - 3) : term.first]]
    while words and words[-1] in ("number", "no", "is"):
        words.pop()
    return words[-1] if words else None


def _heading_slot(field: Field, value: str, territory: Territory) -> Slot:
    sort = _SORT_OF_KIND.get(field.kind, Sort.CODE)
    expected = (territory.named(value) if sort is Sort.PLACE else None) or value
    slot = Slot(field.name, field.label, sort, expected, 0, len(value), field.measured_in, field)
    return replace(slot, conventions=field.conventions)


def _text_slots(
    terms: Sequence[Term], tokens: Sequence[Token], conventions: Conventions, box: str
) -> Iterator[Slot]:
    uses: Counter[str] = Counter()
    for n, (term, position) in enumerate(zip(terms, outline(terms, tokens, box), strict=True)):
        before = terms[n - 1] if n else None
        noun = None
        if term.value:
            named = before and before.sense is Sense.NOUN and before.last >= term.first - 2
            noun = "train" if noun_before(term, tokens) == "train" else None
            noun = noun or (before.key if before and named and not term.link else None)
        sort, expected, name, label = _describe(term, before, noun, tokens, conventions)
        if term.value and term.value.listed:
            name, label, noun = "listed", f"{box} number in the closing list", box
        elif term.value and box and _is_count(terms[n + 1 : n + 3], box):
            sort, name, label, noun = Sort.CODE, "count", "closing count", box
        name = f"{TEXT}.{name.replace(' ', '_')}"
        uses[name] += 1
        if uses[name] > 1 and sort is not Sort.WORD:
            name = f"{name}_{uses[name]}"
        start, end = tokens[term.first].start, tokens[term.last].end
        unit = term.value.unit if term.value and sort is Sort.MEASURE else None
        yield Slot(
            name, label, sort, expected, start, end, unit, None, term, position, noun, conventions
        )


def _is_count(following: Sequence[Term], box: str) -> bool:
    """The 3 of 3 BOXES MARKED, but not the 52 of MILEPOST 52. BOX 7."""
    numbered = any(term.value and not term.value.listed for term in following)
    return bool(following) and following[0].key == box and not numbered


def _describe(
    term: Term,
    before: Term | None,
    noun: str | None,
    tokens: Sequence[Token],
    conventions: Conventions,
) -> tuple[Sort, str, str, str]:
    """Its sort, expected value, name and label."""
    if term.sense is Sense.PLACE:
        label = f'place after "{term.link}"' if term.link else "place in the text"
        return Sort.PLACE, term.key, term.link or "place", label
    if term.sense in (Sense.CONDITION, Sense.QUALIFIER):
        return Sort.QUALIFIER, term.key, term.key, f'word "{term.key}"'
    if not term.value:
        written = " ".join(token.text for token in tokens[term.first : term.last + 1])
        return Sort.WORD, written, "wording", "wording"
    value = term.value
    if value.calendar_date or (value.said.count("/") == 2):
        return Sort.DATE, value.date(), "date", "date in the text"
    timely = bool(term.link or (before and before.sense is Sense.CONDITION)) and not noun
    if _is_time(value, timely):
        return Sort.TIME, value.time(), "time", "time in the text"
    if value.unit or re.fullmatch(r"[0-9]+\.[0-9]+", value.said):
        name = conventions.all_units.by_id[value.unit or "km"].measures or "quantity"
        return Sort.MEASURE, value.said, name, name
    return Sort.CODE, value.code(), noun or "number", f"{noun or ''} number in the text".strip()


def _is_time(value: Value, timely: bool) -> bool:
    on_the_clock = re.fullmatch("([01][0-9]|2[0-4]):[0-5][0-9]", value.time())
    four_digits = len(value.said) == 4 and not value.unit and "." not in value.said
    marked = value.unit in CLOCK_UNITS or "/" in value.said
    return bool(on_the_clock) and (marked or (timely and four_digits))
