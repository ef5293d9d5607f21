"""Finds where a garbled name starts and ends, by how much it sounds like what its speaker spelt.

A recogniser writes a strange name as any words, digits or letters: "Para two", "Dutch S". This
only gathers them. The second look decides whether they are the place.
"""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import LCSseq

from readback.spoken.lexicon import SPELLING_CUES
from readback.spoken.mentions import LEADS_TO_A_PLACE, Mention
from readback.spoken.names import Places, Resolution, likeness_percent, sound_of
from readback.spoken.tokens import Token
from readback.spoken.values.parts import Kind, Part, part_at

MOST_WORDS_IN_A_NAME = 4
MOST_LETTERS_IN_A_NAME = 3
FEWEST_LETTERS_SPELT = 4
LEAST_LIKENESS_PERCENT = 60
WHOLE_LIKENESS_PERCENT = 70
SHARE_OF_A_BINDING_WORD = 0.7
"""So much of a "not", a "north" or a digit must be in the name, or it keeps its own meaning."""
SHARE_OF_A_SYLLABLE = 0.5
"""The same for a letter, or for the "at" of "to at Roona": a place has only one role."""

_SOUNDS = (
    {letter: f"e{letter}" for letter in "flmnsx"}
    | {letter: f"{letter}ee" for letter in "bdgptv"}
    | {"c": "see", "j": "ja", "k": "ka", "r": "ar", "two": "too", "four": "for", "eight": "ate"}
)


@dataclass(frozen=True)
class _Spelt:
    place: str
    name: Mention | None
    """None if nothing before the letters sounds like them."""
    span: range


@dataclass(frozen=True)
class NameEdges:
    tokens: Sequence[Token]
    places: Places
    known: Container[int]
    """The tokens that are words of the vocabulary."""
    binding: Container[int]
    """Those of them that would change what an authority means."""

    def mentions(self) -> Iterator[Mention]:
        """Each name before its spelling, and wherever it is pronounced again."""
        spelt: list[_Spelt] = []
        for run in self._spellings():
            whole = (each.span.stop for each in spelt if self.places.named(each.place))
            spelt.append(self._with_its_name(run, earliest=max(whole, default=0)))
        taken = {n for each in spelt for n in each.span}
        yield from (each.name for each in spelt if each.name)
        for first in range(1, len(self.tokens)):
            if self.tokens[first - 1].text in LEADS_TO_A_PLACE:
                earlier = [each for each in spelt if each.span.stop <= first]
                yield from self._said_again(first, earlier, taken)

    def _spellings(self) -> Iterator[list[Part]]:
        run: list[Part] = []
        n = 0
        while n <= len(self.tokens):
            part = self._symbol(n) if n < len(self.tokens) else None
            if part and part.kind in (Kind.LETTER, Kind.OH):
                run, n = [*run, part], part.last + 1
                continue
            if len(run) >= FEWEST_LETTERS_SPELT:
                yield run
            run, n = [], n + 1

    def _with_its_name(self, run: Sequence[Part], earliest: int) -> _Spelt:
        """The run's first letters are the name's end, if only the rest spell a place."""
        starts = range(min(len(run), MOST_LETTERS_IN_A_NAME + 1))
        rests = ["".join(part.symbols for part in run[n:]).upper() for n in starts]
        lent = next((n for n in starts if self.places.named(rests[n])), 0)
        last = run[lent].first - 1
        if last > 0 and self.tokens[last].text in SPELLING_CUES:
            last -= 1 + (self.tokens[last - 1].text == "i")
        firsts = range(min(last, run[0].first), max(earliest - 1, last - MOST_WORDS_IN_A_NAME), -1)
        spans = [(first, last) for first in firsts if not (lent and first == last)]
        place = self.places.named(rests[lent]) or rests[lent]
        name = self._likest(spans, place, place)
        if not name and lent and self._is_led(run[0].first):
            written = " ".join(token.written for token in self.tokens[run[0].first : last + 1])
            likeness = likeness_percent(written, place)
            # The name was written as letters that begin as it does, or as a phonetic word like it.
            if rests[0][0] == rests[lent][0] or likeness >= LEAST_LIKENESS_PERCENT:
                resolution = Resolution(place, likeness, certain=False)
                name = Mention(run[0].first, last, written, resolution)
        return _Spelt(place, name, range((name or run[0]).first, run[-1].last + 1))

    def _said_again(
        self, first: int, earlier: Sequence[_Spelt], taken: Container[int]
    ) -> Iterator[Mention]:
        spans = []
        for last in range(first, min(len(self.tokens), first + MOST_WORDS_IN_A_NAME)):
            if last in taken or (last > first and self.tokens[last - 1].pause_after):
                break
            if any(map(self._may_be_garble, range(first, last + 1))):
                spans.append((first, last))
        for spelt in earlier:
            for way in (spelt.place, spelt.name.heard) if spelt.name else (spelt.place,):
                if found := self._likest(spans, way, spelt.place):
                    yield found

    def _may_be_garble(self, n: int) -> bool:
        """Not the K of "train K P two", which opens a code."""
        is_followed = n + 1 < len(self.tokens) and not self.tokens[n].pause_after
        opens_a_code = is_followed and self._symbol(n) and self._symbol(n + 1)
        return n not in self.known and not self._is_digit(n) and not opens_a_code

    def _likest(self, spans: Sequence[tuple[int, int]], way: str, name: str) -> Mention | None:
        """Of spans that are as like `way`, the first."""
        scored = [
            (likeness_percent(self._sound(range(first, last + 1)), way), first, last)
            for first, last in spans
            if all(self._belongs(n, range(first, last + 1), way) for n in range(first, last + 1))
        ]
        likeness, first, last = max(scored, key=lambda each: each[0], default=(0, 0, 0))
        if likeness < LEAST_LIKENESS_PERCENT:
            return None
        heard = " ".join(token.written for token in self.tokens[first : last + 1])
        listed = self.places.resolve(heard)
        if not listed or (listed.likeness_percent < likeness and not listed.certain):
            listed = Resolution(name, likeness, certain=False)
        return Mention(first, last, heard, listed, likeness >= WHOLE_LIKENESS_PERCENT)

    def _belongs(self, n: int, span: range, name: str) -> bool:
        if self._is_a_stray_link(n, span):
            return True
        if self.tokens[n].text in LEADS_TO_A_PLACE and self._is_led(span.start):
            may_lead_on = n > span.start and self._is_strange(n + 1)
            share = SHARE_OF_A_BINDING_WORD if may_lead_on else SHARE_OF_A_SYLLABLE
        elif n in self.binding or self._is_digit(n):
            share = SHARE_OF_A_BINDING_WORD
        else:
            share = SHARE_OF_A_SYLLABLE if self._symbol(n) else 0
        others = [each for each in span if each != n]
        is_link = self.tokens[n].text in LEADS_TO_A_PLACE
        is_a_word = self._is_digit(n) or (n in self.binding and not is_link)
        fold = _with_any_vowel if is_a_word else sound_of
        with_it, without = (
            LCSseq.similarity(fold(self._sound(each)), fold(name)) for each in (span, others)
        )
        return with_it - without >= share * len(fold(self._sound([n])))

    def _is_a_stray_link(self, n: int, span: range) -> bool:
        """The "and" of "from Mowley and Inning", where no second place could follow."""
        is_inside = span.start < n < span.stop - 1 and self._is_led(span.start)
        is_awaited = self.tokens[span.start - 1].text == "between"
        return is_inside and self.tokens[n].text in ("and", "at") and not is_awaited

    def _is_led(self, first: int) -> bool:
        before = self.tokens[first - 1]
        ends_a_number = first > 1 and self._is_digit(first - 1) and self._is_digit(first - 2)
        leads = before.text in LEADS_TO_A_PLACE and not (before.pause_after or ends_a_number)
        return first > 0 and leads

    def _is_strange(self, n: int) -> bool:
        return n < len(self.tokens) and n not in self.known and not self._symbol(n)

    def _is_digit(self, n: int) -> bool:
        return bool((part := self._symbol(n)) and part.is_number)

    def _symbol(self, n: int) -> Part | None:
        """A and I are words too, and are letters here if written as capitals."""
        part = part_at(self.tokens, n)
        return part if part and (part.sure or self.tokens[n].written.isupper()) else None

    def _sound(self, span: Sequence[int]) -> str:
        return "".join(_SOUNDS.get(self.tokens[n].text, self.tokens[n].text) for n in span)


def _with_any_vowel(name: str) -> str:
    """A name may spell the vowels of a word in any way: "eight" in Pomborneit."""
    return re.sub("[aeiou]+", "a", sound_of(name).removesuffix("e"))
