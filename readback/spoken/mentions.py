"""Finds where the territory's places are named, however the recogniser wrote them."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass

from readback.spoken.lexicon.short_forms import COMPASS_POINTS, SHORT_FORMS
from readback.spoken.names import Places, Resolution, letters_of
from readback.spoken.tokens import Pause, Token
from readback.spoken.values.parts import is_number_at, part_at

LEADS_TO_A_PLACE = frozenset({"at", "from", "to", "two", "via", "between", "and", "past", "of"})
EXTRA_WORDS = 2
"""A recogniser splits a strange name into words that it knows: "Will or a"."""


@dataclass(frozen=True)
class Mention:
    first: int
    last: int
    heard: str
    resolution: Resolution
    is_whole: bool = False
    """It sounds so like what its speaker spelt that no other word is needed to make it up."""

    @classmethod
    def of(cls, first: int, last: int, heard: str, territory: Places) -> "Mention":
        """Words that stand where a name must be, whether or not they are like any place."""
        resolution = territory.resolve(heard) or Resolution(heard, 0, certain=False)
        return cls(first, last, heard, resolution)


def find_mentions(
    tokens: Sequence[Token],
    territory: Places,
    known_words: Container[int],
    *,
    exactly: bool,
    by_spelling: Iterable[Mention] = (),
) -> list[Mention]:
    """Where they overlap, a certain one wins, then one found by its spelling, then the likest."""
    found = [(m, False) for m in by_spelling]
    found += [(m, True) for m in _candidates(tokens, territory, known_words, exactly)]

    def rank(candidate: tuple[Mention, bool]) -> tuple[float, ...]:
        mention, is_by_likeness_alone = candidate
        resolution, shortness = mention.resolution, mention.first - mention.last
        if resolution.certain or is_by_likeness_alone:
            return 2 * (not resolution.certain), -resolution.likeness_percent, shortness
        return 1, shortness, -resolution.likeness_percent

    taken: set[int] = set()
    mentions = []
    for mention, _ in sorted(found, key=rank):
        span = range(mention.first, mention.last + 1)
        if taken.isdisjoint(span):
            taken.update(span)
            mentions.append(mention)
    return sorted(mentions, key=lambda mention: mention.first)


def _candidates(
    tokens: Sequence[Token], territory: Places, known_words: Container[int], exactly: bool
) -> Iterator[Mention]:
    symbols = {n for n in range(len(tokens)) if (part := part_at(tokens, n)) and part.sure}
    for first in range(len(tokens)):
        end = min(len(tokens), first + territory.longest_name_words + EXTRA_WORDS)
        for last in range(first, end):
            span = range(first, last + 1)
            if last > first and _breaks_name(tokens[last - 1], exactly):
                break
            is_split = last + 1 < len(tokens) and not tokens[last + 1].written
            if is_split or not tokens[first].written:
                continue  # Part of what a short form stands for.
            if all(len(tokens[n].text) == 1 for n in span):
                continue
            heard = " ".join(tokens[n].written for n in span if tokens[n].written)
            if name := territory.named(heard):
                if not _opens_its_spelling(name, tokens[last : last + 2]):
                    yield Mention(first, last, heard, Resolution(name, 101, certain=True))
            elif not exactly and symbols.isdisjoint(span) and not _is_in_a_value(tokens, span):
                known = [tokens[n].text for n in span if n in known_words]
                resolution = territory.resolve(heard) if len(known) < len(span) else None
                # A loose likeness may hold a "not" or an "east" only if the name itself does.
                if not resolution or not set(known) <= _words_of(resolution.name):
                    continue
                led = first > 0 and tokens[first - 1].text in LEADS_TO_A_PLACE
                spelt = not symbols.isdisjoint(range(last + 1, last + 5))
                if resolution.certain or led or spelt:
                    yield Mention(first, last, heard, resolution)


def _is_in_a_value(tokens: Sequence[Token], span: range) -> bool:
    """A word for a digit that runs on with other digits is one: "tree six two" holds no Petrie."""
    n = span.start
    if len(span) > 1 or not (own := part_at(tokens, n)) or not own.is_number:
        return False
    beside = (m for m in (n - 1, n + 1) if is_number_at(tokens, m))
    return any(not tokens[min(m, n)].pause_after for m in beside)


def _opens_its_spelling(name: str, tokens: Sequence[Token]) -> bool:
    """The H of "Helensburg H E L E N" is no part of the name."""
    return [token.text.upper() for token in tokens] == list(letters_of(name)[:2])


def _words_of(name: str) -> set[str]:
    """With all that its short forms stand for."""
    words = name.lower().replace(".", " ").split()
    return {*words, *(full for word in words for full in SHORT_FORMS.get(word, "").split())}


def _breaks_name(token: Token, on_paper: bool) -> bool:
    """The dot of "Mt. Moriac" does not."""
    is_short = token.written.lower() in SHORT_FORMS or (on_paper and token.text in COMPASS_POINTS)
    return token.pause_after is Pause.COMMA or (token.pause_after is Pause.STOP and not is_short)
