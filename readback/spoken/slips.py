"""The wrong values that one slip of the tongue or ear makes of a right one."""

from collections.abc import Iterator, Sequence


def changed(value: str, groups: Sequence[str]) -> Iterator[str]:
    """One symbol becomes another that shares a group with it."""
    for n, symbol in enumerate(value):
        others = (other for group in groups if symbol in group for other in group)
        yield from (value[:n] + other + value[n + 1 :] for other in others if other != symbol)


def swapped(value: str, *, only_of_a_kind: bool = False) -> Iterator[str]:
    """Two neighbours change places. Those of a kind are both letters or both digits."""
    for n in range(len(value) - 1):
        pair = value[n : n + 2]
        if pair[0] != pair[1] and (not only_of_a_kind or pair.isdigit() or pair.isalpha()):
            yield value[:n] + pair[::-1] + value[n + 2 :]
