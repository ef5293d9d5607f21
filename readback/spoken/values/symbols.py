"""Reads words that are known to be one value and nothing else, as after "say again"."""

import re
from collections.abc import Sequence

from readback.spoken.tokens import tokenise
from readback.spoken.values.parts import Kind, Part, part_at
from readback.spoken.values.value import Value

_PROCEDURE = re.compile(r"\b(?:i say again|(?:i )?spell|i read back|over|out)\b")


def read_symbols(words: Sequence[str], kind: str, like: str = "") -> str | None:
    """The symbols said, or None if there is other talk. `kind` is letters, digits or code.

    `like` only settles whether an "oh" in a code is written O or 0.
    """
    said = " ".join(words).lower().rpartition("correction")[2]
    tokens = tokenise(_PROCEDURE.sub(" ", said).split())
    parts: list[Part] = []
    index = 0
    while index < len(tokens):
        part = part_at(tokens, index)
        if part is None and re.fullmatch("[b-df-hj-np-tv-xz]+", tokens[index].text):
            part = Part(Kind.LETTER, tokens[index].text.upper(), index, index)
        if part is None:
            return None
        if tokens[index].written != ".":
            parts.append(part)
        index = part.last + 1
    if not parts:
        return None
    value = Value.of(parts)
    if kind == "letters":
        return value.spelling()
    return value.code(like.ljust(len(value.said), "0" if kind == "digits" else " "))
