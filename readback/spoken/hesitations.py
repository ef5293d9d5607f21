"""A recogniser writes "ah" as the letter R, which is what it sounds like in Australia."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from readback.spoken.lexicon import PHONETIC_TOKENS
from readback.spoken.tokens import Pause, Token
from readback.spoken.values.parts import Part, part_at


def without_hesitant_letters(
    tokens: Sequence[Token], codes: Collection[str], on_form: Collection[str]
) -> list[Token]:
    """`codes` are the form's train and locomotive numbers, and `on_form` all of its values."""
    kept: list[Token] = []
    for n, token in enumerate(tokens):
        if token.written != "R" or not (
            _stands_alone(tokens, n, codes) or _follows_phonetic_letters(tokens, n, on_form)
        ):
            kept.append(token)
        elif kept and token.pause_after is Pause.STOP:
            kept[-1] = replace(kept[-1], pause_after=Pause.STOP)
    return kept


def _stands_alone(tokens: Sequence[Token], n: int, codes: Collection[str]) -> bool:
    before, after = list(_symbols_from(tokens, n, -1))[::-1], list(_symbols_from(tokens, n, 1))
    if not tokens[n].pause_after or (before and not tokens[n - 1].pause_after):
        return False
    beside = (part_at(tokens, m) for m in (n - 1, n + 1) if 0 <= m < len(tokens))
    if any(part and not part.is_number for part in beside):
        return False
    runs = ("".join(part.symbols for part in run) for run in (before, after) if run)
    return not any(run in code for run in runs for code in codes)


def _follows_phonetic_letters(tokens: Sequence[Token], n: int, on_form: Collection[str]) -> bool:
    """Whoever says "Hotel Sierra six two" would say "Romeo", unless the form has that very R."""
    if not tokens[n].pause_after or any(_symbols_from(tokens, n, 1)):
        return False
    before = list(_symbols_from(tokens, n, -1))[::-1]
    letters = [tokens[part.first].text for part in before if not part.is_number]
    fewest = 1 if n and tokens[n - 1].pause_after else 2
    is_phonetic = len(letters) >= fewest and all(letter in PHONETIC_TOKENS for letter in letters)
    with_it = "".join(part.symbols for part in before) + "R"
    return is_phonetic and not any(map(with_it.endswith, on_form))


def _symbols_from(tokens: Sequence[Token], n: int, step: int) -> Iterator[Part]:
    n += step
    while 0 <= n < len(tokens) and (part := part_at(tokens, n)) and part.sure:
        yield part
        n += step
