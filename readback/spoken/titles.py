"""Reads a form's initials, as in "R R T A eight six", as the words of its title."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from readback.spoken.tokens import Token
from readback.spoken.values.parts import CODE_CUES, Kind, is_number_at, part_at


def initials_of(title: Sequence[str]) -> str:
    return "".join(word[0] for word in title).upper()


def with_title_in_full(tokens: Sequence[Token], title: Sequence[str]) -> Iterator[Token]:
    initials, n = initials_of(title).lower(), 0
    while n < len(tokens):
        is_one_word = tokens[n].text == initials != "to" and (
            len(title) > 2 or tokens[n].written.isupper()
        )
        said = tokens[n : n + (1 if is_one_word else len(title))]
        is_title = is_one_word or (len(title) > 1 and [t.text for t in said] == list(initials))
        if is_title and _stands_alone(tokens, n, n + len(said)):
            for k, word in enumerate(title):
                yield replace(said[min(k, len(said) - 1)], text=word)
            n += len(said)
        else:
            yield tokens[n]
            n += 1


def _stands_alone(tokens: Sequence[Token], start: int, end: int) -> bool:
    """Before a number, and no part of a spelling or of a train's or locomotive's number."""
    if end == len(tokens) or any(token.pause_after for token in tokens[start:end]):
        return False
    if start and not tokens[start - 1].pause_after:
        before = part_at(tokens, start - 1)
        is_letter = before is not None and before.kind is Kind.LETTER and before.sure
        if is_letter or tokens[start - 1].text in CODE_CUES:
            return False
    return tokens[end].text in ("number", "no") or is_number_at(tokens, end)
