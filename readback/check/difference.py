"""Points at the symbols in which two values differ."""

from rapidfuzz.distance import Levenshtein

from readback.spoken.names import SPELT


def differing(expected: str, heard: str) -> tuple[set[int], set[int]]:
    """The positions that differ in each, whatever their case.

    A dropped symbol is marked in `expected` alone, and an added one in `heard` alone.
    """
    said, spelt, spelling = heard.rpartition(SPELT)
    if spelt and said.casefold() == expected.casefold():
        in_expected, in_spelling = differing(expected, spelling)
        return in_expected, {len(said + spelt) + position for position in in_spelling}
    one, other = ([symbol.casefold() for symbol in text] for text in (expected, heard))
    if len(one) == len(other):
        unequal = {n for n, symbol in enumerate(one) if symbol != other[n]}
        if len(unequal) <= 2:  # A swap reads better as two wrong symbols than as a move.
            return unequal, set(unequal)
    if one and Levenshtein.normalized_similarity(one, other) < 0.5:  # Another word altogether.
        return set(range(len(one))), set(range(len(other)))
    edits = Levenshtein.editops(one, other)
    return (
        {edit.src_pos for edit in edits if edit.tag != "insert"},
        {edit.dest_pos for edit in edits if edit.tag != "delete"},
    )
