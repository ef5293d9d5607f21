"""Reads what is written short, such as JCT, as the words that are said for it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product

from readback.spoken.lexicon import UNITS, word_set
from readback.spoken.lexicon.short_forms import COMPASS_POINTS, SHORT_FORMS
from readback.spoken.names import letters_of
from readback.spoken.tokens import Pause, Token
from readback.spoken.values.parts import CODE_CUES, is_number_at, part_at

MAX_WAYS_TO_WRITE_A_NAME = 100
_CARRIES_ON = word_set("to and at of for from by on via")
_WORD = re.compile(r"[^\W\d_]+")


class ShortForms:
    """The common ones, with a railway's own. In running text the railway's take precedence."""

    def __init__(self, own: Mapping[str, str] | None = None) -> None:
        self._own = {letters_of(written).lower() for written in own or ()}
        self._in_text: dict[str, tuple[str, ...]] = {}
        self._in_names: dict[str, tuple[str, ...]] = {}
        self._shortened: dict[str, list[str]] = {}
        for written, said in (*SHORT_FORMS.items(), *(own or {}).items()):
            short = letters_of(written).lower()
            meanings = tuple(" ".join(each.lower().split()) for each in said.split("|"))
            self._in_text[short] = meanings
            self._in_names[short] = (*self._in_names.get(short, ()), *meanings)
            for meaning in meanings:
                self._shortened.setdefault(meaning, []).append(short)

    def meanings(self, word: str) -> tuple[str, ...]:
        return self._in_text.get(word, ())

    def expanded(self, tokens: Sequence[Token]) -> Iterator[Token]:
        """One with several meanings stays as it is. Each token keeps what was written."""
        tokens = list(self._apart_from_numbers(tokens))
        for n, token in enumerate(tokens):
            meanings = self.meanings(token.text)
            if not meanings or _is_in_a_code(tokens, n) or _is_a_unit(tokens, n):
                yield token
                continue
            following = tokens[n + 1].text if n + 1 < len(tokens) else ""
            if token.pause_after is Pause.STOP and (following in _CARRIES_ON or following < "a"):
                token = replace(token, pause_after=Pause.NONE if following else Pause.STOP)
            first, *rest = meanings[0].split() if len(meanings) == 1 else [token.text]
            yield replace(token, text=first, pause_after=Pause.NONE if rest else token.pause_after)
            for count, word in enumerate(rest, 1):
                pause = token.pause_after if count == len(rest) else Pause.NONE
                yield replace(token, text=word, written="", start=token.end, pause_after=pause)

    def _apart_from_numbers(self, tokens: Sequence[Token]) -> Iterator[Token]:
        """MP52 is MP 52 on a railway that writes MP."""
        for n, token in enumerate(tokens):
            found = re.fullmatch("([a-z]+)([0-9]+)", token.text) if self._own else None
            if not found or found[1] not in self._own or (n and tokens[n - 1].text in CODE_CUES):
                yield token
                continue
            cut = len(found[1])
            yield Token(found[1], token.written[:cut], token.word, token.start)
            yield replace(token, text=found[2], written=found[2], start=token.start + cut)

    def written_out(self, text: str) -> str:
        """Running text, in lower case, as it is said."""

        def in_full(word: re.Match[str]) -> str:
            meanings = self.meanings(word.group())
            return meanings[0] if len(meanings) == 1 else word.group()

        return _WORD.sub(in_full, text.lower())

    def ways_to_say(self, name: str) -> list[str]:
        """Sth Geelong is South Geelong. The likeliest way comes first."""
        words = with_compass_point(name).split()
        choices = [
            [meaning.title() for meaning in self._in_names.get(letters_of(word).lower(), ())]
            or [word]
            for word in words
        ]
        if len(words) > 1 and choices[-1][0] == "Saint":
            choices[-1].reverse()
        ways = islice(product(*choices), MAX_WAYS_TO_WRITE_A_NAME)
        return [" ".join(way) for way in ways] if len(words) > 1 else [name]

    def ways_to_spell(self, name: str) -> list[str]:
        """Its letters as it is written, and with each word in full or cut short."""
        spellings = [letters_of(name)]
        for said in self.ways_to_say(name) if " " in name else ():
            choices = [(word, *self._shortened.get(word, ())) for word in said.lower().split()]
            ways = islice(product(*choices), MAX_WAYS_TO_WRITE_A_NAME)
            spellings += (letters_of("".join(way)) for way in ways)
        return list(dict.fromkeys(spellings))


def with_compass_point(name: str) -> str:
    """N. Geelong is North Geelong."""
    if found := re.match(r"([NSEW])\.? (?=[^\W\d]{3})", name):
        return f"{COMPASS_POINTS[found[1].lower()].title()} {name[found.end() :]}"
    return name


def _is_a_unit(tokens: Sequence[Token], n: int) -> bool:
    """The FT of "740 FT"."""
    return tokens[n].text in UNITS and is_number_at(tokens, n - 1) and not tokens[n - 1].pause_after


def _is_in_a_code(tokens: Sequence[Token], n: int) -> bool:
    """The DN of "train DN 45" or of "4 DN 7"."""
    if not (n and is_number_at(tokens, n + 1)) or tokens[n - 1].pause_after:
        return False
    before = part_at(tokens, n - 1)
    is_two_letters = len(tokens[n].text) == 2
    return tokens[n - 1].text in CODE_CUES or bool(is_two_letters and before and before.sure)


COMMON_SHORT_FORMS = ShortForms()
