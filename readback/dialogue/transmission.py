"""All that one speaker says before the other answers, read as terms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from readback.call import Speaker, Turn, Word
from readback.forms.lexer_setting import setting_of
from readback.forms.slots import Expected
from readback.spoken.lexer import Lexed, Medium, lex
from readback.spoken.lexicon.punctuation import HESITATIONS
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause, Token, pause_within

WORDS_TO_A_COMMA = 20
LONGEST_PAUSE_S = 8.0
"""After this much silence the same voice is making a new transmission."""


@dataclass(frozen=True)
class Transmission:
    speaker: Speaker
    words: tuple[Word, ...]
    tokens: tuple[Token, ...]
    terms: tuple[Term, ...]
    unsettled_from: int
    """Words from this index on are provisional."""
    faults: tuple[str, ...] = ()
    lost_between_words: bool = False
    """Sound was lost where a whole condition could have been said."""
    ends_in_a_loss: bool = False
    speaker_in_doubt: bool = False
    span: range | None = None
    """The tokens that its terms lie among, if this is only part of a transmission."""

    def part(self, start: int, end: int | None = None) -> "Transmission":
        """These terms alone. Light words go with the term that follows them."""
        span, later = (
            self.span or range(len(self.tokens)),
            self.terms[end:] if end is not None else (),
        )
        first = self.terms[start - 1].last + 1 if start else span.start
        stop = (self.terms[end - 1].last + 1 if end else first) if later else span.stop
        return replace(self, terms=self.terms[start:end], span=range(first, stop))

    @cached_property
    def is_heard(self) -> bool:
        """It came from a recogniser, so any word of it may be a mishearing."""
        return any(word.source for word in self.words)

    @cached_property
    def is_punctuated(self) -> bool:
        """The end of a typed line counts for nothing, as it is always marked."""
        marks = [token.pause_after for token in self.tokens[:-1]]
        return Pause.STOP in marks or marks.count(Pause.COMMA) * WORDS_TO_A_COMMA >= len(marks)

    @cached_property
    def has_capitals(self) -> bool:
        return any(token.written[:1].isupper() for token in self.tokens)

    @cached_property
    def _in_terms(self) -> frozenset[int]:
        return frozenset(n for term in self.terms for n in range(term.first, term.last + 1))

    def with_light_words(self, first: int, last: int) -> tuple[int, int]:
        """These tokens, with those beside them in their sentence that belong to no term."""
        tokens, taken = self.tokens, self._in_terms
        span = self.span or range(len(tokens))
        while first - 1 in span and first - 1 not in taken:
            if tokens[first - 1].pause_after is Pause.STOP:
                break
            first -= 1
        while last + 1 in span and last + 1 not in taken:
            if tokens[last].pause_after is Pause.STOP:
                break
            last += 1
        return first, last

    def texts(self, start: int, end: int) -> list[str]:
        return [token.text for token in self.tokens[start:end]]

    def words_of(self, first: int, last: int) -> tuple[Word, ...]:
        """The words that hold these tokens."""
        return self.words[self.tokens[first].word : self.tokens[last].word + 1]

    def hesitation_after(self, last: int) -> tuple[Word, ...]:
        """The "uh" that runs on from this token with no pause, which makes no token itself."""
        n = self.tokens[last].word
        following = self.words[n + 1 : min(n + 2, self.unsettled_from)]
        runs_on = self.words[n].text[-1].isalnum()
        return tuple(w for w in following if runs_on and w.text.lower().strip(",.") in HESITATIONS)

    def written(self, first: int, last: int) -> str:
        return " ".join(word.text for word in self.words_of(first, last)).strip(" ,.;:?!")

    def is_provisional(self, term: Term) -> bool:
        return self.tokens[term.last].word >= self.unsettled_from

    def is_damaged(self, term: Term) -> bool:
        return any(word.doubtful for word in self.words_of(term.first, term.last))

    def is_poor(self, first: int, last: int) -> bool:
        """These tokens were not understood well enough to be held against the speaker."""
        return any(word.poor_sound for word in self.words_of(first, last))

    def pause_between(self, earlier: Term, later: Term) -> Pause:
        return pause_within(self.tokens, earlier.last, later.first)


def transmission_of(
    turns: Sequence[Turn], speaker: Speaker, expected: Expected, *, still_speaking: bool = False
) -> Transmission:
    words: list[Word] = []
    unsettled_from = None
    for turn in turns:
        if turn.provisional and unsettled_from is None:
            unsettled_from = len(words)
        words += (replace(word, doubtful=True) if turn.fault else word for word in turn.words)
        if words and words[-1].start_s is None and words[-1].text[-1:].isalnum():
            words[-1] = replace(words[-1], text=words[-1].text + ",")  # The end of a typed line.
    if unsettled_from is None:
        unsettled_from = len(words) - (still_speaking and not ends_with_over(turns[-1]))
    tokens, terms = lexed(words, expected)
    faults = tuple(turn.fault for turn in turns if turn.fault)
    lost = any(turn.fault and not turn.words for turn in turns)
    at_end = bool(words and turns[-1].fault and not turns[-1].words)
    return Transmission(speaker, tuple(words), tokens, terms, unsettled_from, faults, lost, at_end)


def lexed(words: Sequence[Word], expected: Expected) -> Lexed:
    medium = Medium.HEARD if any(word.source for word in words) else Medium.TYPED
    return _lex(tuple(word.text for word in words), setting_of(expected), medium)


_lex = lru_cache(maxsize=128)(lex)  # A live call is checked again after every turn.


def by_speaker(turns: Sequence[Turn]) -> Iterator[list[Turn]]:
    """Groups the turns that make up each transmission."""
    group: list[Turn] = []
    for turn in turns:
        if group and (
            turn.speaker is not group[-1].speaker
            or ends_with_over(group[-1])
            or silence_between_s(group[-1], turn) > LONGEST_PAUSE_S
        ):
            yield group
            group = []
        group.append(turn)
    if group:
        yield group


def ends_with_over(turn: Turn) -> bool:
    last = [word.text.lower().strip(".,!?") for word in turn.words[-3:]]
    return last[-1:] in (["over"], ["out"]) or last in (["over", "to", "you"], ["out", "to", "you"])


def silence_between_s(earlier: Turn, later: Turn) -> float:
    end_s = earlier.words[-1].end_s if earlier.words else None
    start_s = later.words[0].start_s if later.words else None
    return 0.0 if end_s is None or start_s is None else start_s - end_s
