"""The one pass from words to terms, for a form's text and for speech alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache, partial
from typing import NamedTuple

from readback.spoken.by_ear import with_digits_for_ordinals, with_radio_words
from readback.spoken.garbles import with_garbles_gathered
from readback.spoken.garbles.name_edges import NameEdges
from readback.spoken.garbles.numbers import Cues, Numbers
from readback.spoken.garbles.spelt_names import SpeltNames
from readback.spoken.hesitations import without_hesitant_letters
from readback.spoken.lexicon import DIGIT_HOMOPHONES, MONTH_NAMES, ORDINALS, UNITS, WEEKDAYS
from readback.spoken.mentions import Mention, find_mentions
from readback.spoken.names import Places
from readback.spoken.punctuation import without_spoken_punctuation
from readback.spoken.spellings import spelt_as_listed, with_names_spelt, with_words_spelt
from readback.spoken.terms import Term, with_roles
from readback.spoken.titles import initials_of, with_title_in_full
from readback.spoken.tokens import Token, tokenise
from readback.spoken.values.background import Background
from readback.spoken.values.boxes import BoxCount, BoxWords, box_counts
from readback.spoken.values.parts import is_number_at
from readback.spoken.values.scan import find_values
from readback.spoken.vocabulary import ASIDES, Phrase, Sense, Vocabulary
from readback.spoken.words import words_among

_NEVER_LIKE_A_PLACE = frozenset({*MONTH_NAMES, *ORDINALS, *WEEKDAYS, *UNITS})
_BINDING = (Sense.ACTION, Sense.CONDITION, Sense.LINK, Sense.PROCEDURE, Sense.QUALIFIER)


class Medium(Enum):
    PAPER = auto()
    """Written on the form, so nothing in it is chat, a homophone or a spelling."""
    TYPED = auto()
    HEARD = auto()
    """Written by the recogniser, which may have garbled a value."""


@dataclass(frozen=True)
class Setting:
    """All that the lexer knows besides the words."""

    vocabulary: Vocabulary
    places: Places
    on_form: frozenset[str] = frozenset()
    """The form's values, which only show where one value ends and the next begins."""
    call_sign: str = ""
    cues: Cues | None = None
    boxes: BoxWords | None = None
    title: tuple[str, ...] = ()
    """The words before the form's number, which may be said as initials."""
    codes: frozenset[str] = frozenset()
    """Those of its values that may hold a letter."""


class Lexed(NamedTuple):
    tokens: tuple[Token, ...]
    terms: tuple[Term, ...]


def lex(words: Sequence[str], setting: Setting, medium: Medium) -> Lexed:
    vocabulary, on_paper = setting.vocabulary, medium is Medium.PAPER
    tokens = list(vocabulary.conventions.all_short_forms.expanded(tokenise(words)))
    if not on_paper:
        tokens = without_spoken_punctuation(tokens, vocabulary)
        if not any(value.startswith(initials_of(setting.title)) for value in setting.on_form):
            tokens = list(with_title_in_full(tokens, setting.title))
    if medium is Medium.HEARD:
        tokens = without_hesitant_letters(tokens, setting.codes, setting.on_form)
        tokens = with_radio_words(tokens, partial(_has_a_meaning, tokens, setting))
        tokens = with_digits_for_ordinals(tokens)
    counts = []
    if setting.boxes:
        counts = list(box_counts(tokens, setting.boxes, setting.on_form, setting.call_sign))
    shared = replace(setting, cues=None, title=(), codes=frozenset())
    terms = list(_places_and_values(tuple(tokens), shared, tuple(counts), medium))
    taken = {n for term in terms for n in range(term.first, term.last + 1)}
    taken.update(n for count in counts for n in count.fillers)
    terms += words_among(tokens, vocabulary, taken, on_paper)
    terms.sort(key=lambda term: term.first)
    if not on_paper:
        terms = with_words_spelt(terms, tokens, vocabulary, setting.places)
        terms = with_names_spelt(terms, tokens, setting.places, setting.on_form)
    terms = list(with_roles(terms, tokens, on_paper))
    if medium is Medium.TYPED:
        terms = [spelt_as_listed(term, setting.places) for term in terms]
    if medium is Medium.HEARD and setting.cues:
        numbers = Numbers(tokens, setting.cues, setting.on_form)
        terms = with_garbles_gathered(terms, numbers, SpeltNames(tokens, setting.places))
    return Lexed(tuple(tokens), tuple(terms))


def _has_a_meaning(tokens: Sequence[Token], setting: Setting, n: int) -> bool:
    phrases = setting.vocabulary.phrases(tokens, on_paper=False)
    is_known = n in _known_tokens(tokens, phrases, setting.vocabulary)
    return is_known or bool(setting.places.named(tokens[n].text))


def _known_tokens(
    tokens: Sequence[Token], phrases: dict[int, Phrase], vocabulary: Vocabulary
) -> set[int]:
    known = {n for start, phrase in phrases.items() for n in range(start, start + phrase.length)}
    known.update(n for n, token in enumerate(tokens) if token.text in _NEVER_LIKE_A_PLACE)
    known.update(n for n, token in enumerate(tokens) if vocabulary.is_listed(token.text))
    return known


@lru_cache(maxsize=16)  # Talk about no known authority is read once for every blank form.
def _places_and_values(
    tokens: tuple[Token, ...], setting: Setting, counts: tuple[BoxCount, ...], medium: Medium
) -> tuple[Term, ...]:
    on_paper = medium is Medium.PAPER
    phrases = setting.vocabulary.phrases(tokens, on_paper=on_paper)
    known = _known_tokens(tokens, phrases, setting.vocabulary)
    spelt: list[Mention] = []
    if medium is Medium.HEARD:
        spelt += NameEdges(tokens, setting.places, known, _binding_tokens(phrases)).mentions()
    mentions = find_mentions(tokens, setting.places, known, exactly=on_paper, by_spelling=spelt)
    mentions = [mention for mention in mentions if not _is_in_a_choice(mention, phrases)]
    places = {n for mention in mentions for n in range(mention.first, mention.last + 1)}
    reserved = places | set(_never_symbols(tokens, phrases, setting.boxes, on_paper))
    reserved.update(n for count in counts for n in count.fillers)
    conventions = setting.vocabulary.conventions
    background = Background(
        setting.on_form, setting.call_sign, conventions.all_units, conventions.month_first, on_paper
    )
    terms = [Term(Sense.PLACE, m.resolution.name, m.first, m.last, name=m) for m in mentions]
    for value in find_values(tokens, reserved, places, background, counts):
        key = value.spelling() if value.is_spelling else value.code()
        terms.append(Term(Sense.VALUE, key, value.first, value.end, value=value))
    return tuple(terms)


def _binding_tokens(phrases: dict[int, Phrase]) -> set[int]:
    binding = ((start, each) for start, each in phrases.items() if each.meaning.sense in _BINDING)
    return {n for start, phrase in binding for n in range(start, start + phrase.length)}


def _is_in_a_choice(mention: Mention, phrases: dict[int, Phrase]) -> bool:
    """The town in "Alder Subdivision", where that is one of a form's choices."""
    phrase = phrases.get(mention.first)
    is_longer = phrase is not None and mention.first + phrase.length - 1 > mention.last
    return is_longer and phrases[mention.first].meaning.sense is Sense.QUALIFIER


def _never_symbols(
    tokens: Sequence[Token], phrases: dict[int, Phrase], boxes: BoxWords | None, on_paper: bool
) -> Iterator[int]:
    """The I of "I read back" and the one of "wait one"; on paper, every TO and FOR."""
    if on_paper:
        yield from (n for n, token in enumerate(tokens) if token.text in DIGIT_HOMOPHONES)
    for start, phrase in phrases.items():
        span = range(start, start + phrase.length)
        if boxes and phrase.meaning.key == boxes.singular:
            yield from span  # The X of "X box two".
        elif phrase.length > 1 and phrase.meaning.sense in ASIDES:
            edges = ((span[0], span[0] - 1), (span[-1], span[-1] + 1))
            if not any(_digits_run_on(tokens, inner, outer) for inner, outer in edges):
                yield from span


def _digits_run_on(tokens: Sequence[Token], inner: int, outer: int) -> bool:
    """ "That one four three five" holds a time, not the phrase "that one"."""
    if not 0 <= outer < len(tokens) or tokens[min(inner, outer)].pause_after:
        return False
    return is_number_at(tokens, inner) and is_number_at(tokens, outer)
