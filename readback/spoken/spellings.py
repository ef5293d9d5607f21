"""Joins each spelling to the name or the word that it spells."""

from collections.abc import Container, Sequence
from dataclasses import replace

from rapidfuzz.distance import DamerauLevenshtein

from readback.spoken.lexicon import SPELLING_CUES, word_set
from readback.spoken.mentions import Mention
from readback.spoken.names import Places, Resolution, letters_of
from readback.spoken.terms import Term
from readback.spoken.tokens import Token, tokenise
from readback.spoken.values import Value
from readback.spoken.vocabulary import ASIDES, Sense, Vocabulary

MIN_SPELT_LETTERS = 3
MAX_WORDS_SPELT_TOGETHER = 3
_BEFORE_SPELLING = SPELLING_CUES | word_set("i spelling thats that is as its station")

_NO_PLAIN_WORD = (Sense.VALUE, Sense.PLACE, Sense.UNKNOWN, *ASIDES)


def with_words_spelt(
    terms: Sequence[Term], tokens: Sequence[Token], vocabulary: Vocabulary, territory: Places
) -> list[Term]:
    """ "East, E-A-S-T" is the one word. With a wrong spelling it is a word that nobody knows."""
    kept: list[Term] = []
    for term in terms:
        letters = term.key if term.value and term.value.is_spelling else ""
        end = len(kept)
        while end and tokens[kept[end - 1].last].text in _BEFORE_SPELLING:
            end -= 1
        words = kept[max(0, end - MAX_WORDS_SPELT_TOGETHER) : end]
        if (
            len(letters) < 2
            or not words
            or words[-1].sense in _NO_PLAIN_WORD
            or territory.named(letters)
        ):
            kept.append(term)
        elif _spells_any(letters, words, tokens, vocabulary):
            del kept[end:]
        elif _misspells(letters, words[-1], tokens, vocabulary):
            key = f"{words[-1].key}, spelt {letters}"
            kept[end - 1 :] = [Term(Sense.UNKNOWN, key, words[-1].first, term.last)]
        else:
            kept.append(term)
    return kept


def _letters(tokens: Sequence[Token], first: int, last: int) -> str:
    return "".join(token.text for token in tokens[first : last + 1]).upper()


def _key_of(letters: str, vocabulary: Vocabulary) -> str | None:
    phrase = vocabulary.phrase_at(tokenise([letters]), 0, on_paper=True)
    return phrase.meaning.key if phrase and not phrase.inflected else None


def _spells_any(
    letters: str, words: Sequence[Term], tokens: Sequence[Token], vocabulary: Vocabulary
) -> bool:
    """ "Up main, U-P" and "eastbound, E-A-S-T" are right too."""
    key = _key_of(letters, vocabulary)
    return any(
        letters in (_letters(tokens, w.first, w.last), _letters(tokens, w.first, words[-1].last))
        or key == w.key
        for w in words
        if w.sense not in _NO_PLAIN_WORD
    )


def _misspells(letters: str, word: Term, tokens: Sequence[Token], vocabulary: Vocabulary) -> bool:
    if word.sense not in (Sense.QUALIFIER, Sense.CONDITION):
        return False
    said = _letters(tokens, word.first, word.last)
    is_near = DamerauLevenshtein.distance(said, letters) <= len(said) // 2
    return is_near or _key_of(letters, vocabulary) in word.opposites


def with_names_spelt(
    terms: list[Term], tokens: Sequence[Token], territory: Places, on_form: Container[str]
) -> list[Term]:
    """With no name before it, the spelling is the place."""
    joined: list[Term] = []
    for term in terms:
        named = len(joined) - 1
        while named >= 0 and tokens[joined[named].last].text in _BEFORE_SPELLING:
            named -= 1
        spelling = _as_spelling(term, joined, tokens)
        if named >= 0 and term.key not in on_form and _is_a_spoilt_spelling(term, joined[named]):
            spelling = term.value
        if spelling is None:
            joined.append(term)
            continue
        if named > 0 and tokens[joined[named].first].text == "crossing":
            named -= joined[named - 1].sense is Sense.PLACE and joined[named].key == "loop"
        before = joined[named] if named >= 0 else None
        if before and before.sense in (Sense.PLACE, Sense.UNKNOWN) and not before.spelling:
            del joined[named:]
            name = before.name or _unknown_name(before, tokens)
            key = name.resolution.name
            place = Term(Sense.PLACE, key, before.first, term.last, name=name, spelling=spelling)
        else:
            key = territory.named(spelling.spelling()) or spelling.spelling()
            place = Term(Sense.PLACE, key, term.first, term.last, spelling=spelling)
        whole = _in_halves(joined[-1], place, territory) if joined else None
        joined[len(joined) - bool(whole) :] = [whole or place]
    return joined


def spelt_as_listed(term: Term, territory: Places) -> Term:
    """M-O-U-N-T spells a listed Mt. What was heard is left as it is, for the second look."""
    if not term.spelling or territory.named(letters := term.spelling.spelling()) != term.key:
        return term
    listed = letters_of(term.key)
    return (
        term
        if letters == listed
        else replace(term, spelling=replace(term.spelling, groups=(listed,)))
    )


def _as_spelling(term: Term, earlier: Sequence[Term], tokens: Sequence[Token]) -> Value | None:
    if term.value and term.value.is_spelling:
        follows_name = (
            bool(earlier) and earlier[-1].sense is Sense.PLACE and not earlier[-1].spelling
        )
        if len(term.value.said) >= MIN_SPELT_LETTERS - follows_name:
            return term.value
    # Whisper sometimes closes a spelling up: "Maroona, MARONA".
    if earlier and earlier[-1].sense is Sense.PLACE and term.sense in (Sense.PLACE, Sense.UNKNOWN):
        written = "".join(token.written for token in tokens[term.first : term.last + 1])
        name = tokens[earlier[-1].first].written
        if written.isupper() and not name.isupper() and not earlier[-1].spelling:
            return Value((letters_of(written),), term.first, term.last)
    return None


def _is_a_spoilt_spelling(term: Term, name: Term) -> bool:
    """Mostly letters, straight after a name. An A may be written as "eight", and a G as "three"."""
    if not term.value or term.value.is_spelling or name.sense is not Sense.PLACE or name.spelling:
        return False
    letters = sum(map(str.isalpha, term.value.said))
    return not term.value.calendar_date and letters > len(term.value.said) / 2


def _unknown_name(word: Term, tokens: Sequence[Token]) -> Mention:
    heard = tokens[word.first].written
    return Mention(word.first, word.last, heard, Resolution(heard, 0, certain=False))


def _in_halves(earlier: Term, later: Term, territory: Places) -> Term | None:
    """ "Deep, D-E-E-P, Lead, L-E-A-D" is one name."""
    if not (earlier.name and earlier.spelling and later.name and later.spelling):
        return None
    heard = f"{earlier.name.heard} {later.name.heard}"
    resolution = territory.resolve(heard)
    if not resolution or not resolution.certain:
        return None
    groups = earlier.spelling.groups + later.spelling.groups
    spelling = Value(groups, earlier.spelling.first, later.spelling.last)
    name = replace(earlier.name, heard=heard, resolution=resolution)
    return Term(
        Sense.PLACE, resolution.name, earlier.first, later.last, name=name, spelling=spelling
    )
