"""Reads the close of a form of numbered boxes: "three boxes marked, two, seven and eleven"."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from readback.spoken.lexicon import word_set
from readback.spoken.tokens import Pause, Token
from readback.spoken.values.parts import Kind, Part, groups_of, part_at

_WITHIN_A_LIST = word_set("and are number numbers x")


@dataclass(frozen=True)
class BoxWords:
    singular: str
    plural: str
    before_list: str
    """The "marked" that leads to the list of numbers."""

    def is_box(self, word: str) -> bool:
        return word in (self.singular, self.plural)


@dataclass(frozen=True)
class BoxCount:
    """The tokens of the count and its list, which no other value may run into."""

    count: tuple[Part, ...]
    numbers: tuple[tuple[Part, ...], ...]
    fillers: tuple[int, ...]
    """The "and" and "box" among the numbers."""


def box_counts(
    tokens: Sequence[Token], words: BoxWords, on_form: Container[str], call_sign: str
) -> Iterator[BoxCount]:
    for index in range(1, len(tokens)):
        following = tokens[index + 1].text if index + 1 < len(tokens) else ""
        is_count = tokens[index].text == words.plural or following == words.before_list
        count = _number_at(tokens, index - 1)
        if words.is_box(tokens[index].text) and is_count and count:
            ahead = [token.text for token in tokens[index + 1 : index + 3]]
            start = index + 1 + (words.before_list in ahead and ahead.index(words.before_list) + 1)
            yield BoxCount((count,), *_listed(tokens, start, words, on_form, call_sign))


def _number_at(tokens: Sequence[Token], index: int) -> Part | None:
    part = part_at(tokens, index) if index < len(tokens) else None
    return part if part and part.symbols.isdigit() and len(part.symbols) <= 2 else None


def _listed(
    tokens: Sequence[Token], index: int, words: BoxWords, on_form: Container[str], call_sign: str
) -> tuple[tuple[tuple[Part, ...], ...], tuple[int, ...]]:
    numbers: list[tuple[Part, ...]] = []
    fillers: list[int] = []
    while index < len(tokens) and not _is_call_sign(tokens, index, call_sign):
        part, after = _number_at(tokens, index), _number_at(tokens, index + 1)
        if not part and (tokens[index].text in _WITHIN_A_LIST or words.is_box(tokens[index].text)):
            fillers.append(index)
            index += 1
            continue
        if not part or not (part.sure or after or tokens[index].pause_after):
            break
        joins = after and not tokens[index].pause_after and _is_one(part, after, numbers, on_form)
        numbers.append((part, after) if after and joins else (part,))
        index = numbers[-1][-1].last + 1
        if tokens[index - 1].pause_after is Pause.STOP and not _ends_sentence(tokens, index):
            break
    return tuple(numbers), tuple(n for n in fillers if numbers and n < numbers[-1][0].first)


def _ends_sentence(tokens: Sequence[Token], index: int) -> bool:
    """The recogniser may put a full stop after every number."""
    return bool(_number_at(tokens, index)) and tokens[index].pause_after is Pause.STOP


def _is_one(part: Part, after: Part, earlier: Sequence[object], on_form: Container[str]) -> bool:
    """Boxes are listed in order, so a "one" that is not the first of them opens a number."""
    if part.kind is Kind.GROUP:
        return len(groups_of([part, after])) == 1
    opens = part.symbols == "1" and len(after.symbols) == 1
    return opens and (bool(earlier) or ("1" not in on_form and f"1{after.symbols}" in on_form))


def _is_call_sign(tokens: Sequence[Token], index: int, call_sign: str) -> bool:
    parts = [part_at(tokens, n) for n in range(index, min(len(tokens), index + len(call_sign)))]
    said = "".join(part.symbols if part else " " for part in parts)
    return len(call_sign) > 2 and said.startswith(call_sign)
