"""Takes a value's edges from its neighbours, as the transcript may write a symbol as a word."""

import re
from collections.abc import Iterator

from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected
from readback.spoken.lexicon import DIGIT_HOMOPHONES, LETTER_HOMOPHONES, OHS
from readback.spoken.mentions import Mention
from readback.spoken.vocabulary import Sense

MOST_TOKENS = 3
_SMALL_WORD = re.compile(r" ([a-z]{1,3})\b")


def wider_spans(
    said: Transmission, expected: Expected, first: int, last: int, *, letters: bool
) -> Iterator[tuple[int, int]]:
    """The value with the loose tokens after it, and then with those before it."""
    for step, edge in ((1, last), (-1, first)):
        for n in range(edge + step, edge + step * (MOST_TOKENS + 1), step):
            if not 0 <= n < len(said.tokens) or not _is_loose(said, expected, n, letters):
                break
            yield min(first, n), max(last, n)


def wider_names(said: Transmission, first: int, last: int) -> Iterator[tuple[int, int]]:
    """The name with the strange or light words that run on after it, then with those before."""
    strange = {n for t in said.terms if t.sense is Sense.UNKNOWN for n in (t.first, t.last)}
    meant = {n for t in said.terms for n in range(t.first, t.last + 1)} - strange
    for step, edge in ((1, last), (-1, first)):
        for n in range(edge + step, edge + step * MOST_TOKENS, step):
            if not 0 <= n < len(said.tokens) or n in meant:
                break
            if said.tokens[min(n, n - step)].pause_after:
                break
            yield min(first, n), max(last, n)


def swallowed_after(
    said: Transmission, expected: Expected, last: int, place: str
) -> tuple[str, ...]:
    """The form's small words after a place, if none is written: "Berrybank are" as Baribanka."""
    text = expected.authority.text.lower()
    after = (_SMALL_WORD.match(text, slot.end) for slot in expected.text if slot.expected == place)
    words = {found[1] for found in after if found}
    return tuple(sorted(words)) if words.isdisjoint(said.texts(last + 1, last + 2)) else ()


def rest_of_spelling(
    said: Transmission, expected: Expected, first: int, last: int, heard: str, letters: str
) -> Iterator[tuple[int, int]]:
    """A spelling that is right as far as it goes, with the words that may be its other letters.

    They may be any words, as in "G L E N eight P P", but the form's own.
    """
    on_form = {slot.term.key if slot.term else slot.expected for slot in expected.slots}
    lacking = len(letters) - len(heard)
    if heard and letters.endswith(heard):
        names = (_end_of(said, t.name) for t in said.terms if t.name and t.name.last < first)
        earliest = max(max(names, default=first) + 1, first - lacking - 1)
        yield from ((n, last) for n in reversed(range(earliest, first)))
    following = (term for term in said.terms if term.first > last)
    for term in following if heard and letters.startswith(heard) else ():
        has_a_job = term.key in on_form or term.sense is Sense.PROCEDURE
        if has_a_job or term.last - last > lacking + 1:
            return
        yield first, term.last


def _end_of(said: Transmission, name: Mention) -> int:
    """What follows a pause within it may be a letter, as in "Gracemere. Tree R A C E"."""
    pauses = (n for n in range(name.first, name.last) if said.tokens[n].pause_after)
    return name.last if name.resolution.certain else next(pauses, name.last)


def _is_loose(said: Transmission, expected: Expected, n: int, letters: bool) -> bool:
    """It has no other job: it is neither on the form, nor a word with a meaning."""
    token = said.tokens[n]
    term = next((term for term in said.terms if term.first <= n <= term.last), None)
    if term is None:
        could_be_digit = token.text in DIGIT_HOMOPHONES and bool(token.pause_after)
        return token.text in OHS or could_be_digit or (letters and token.text in LETTER_HOMOPHONES)
    if term.link or any(slot.term and slot.term.key == term.key for slot in expected.text):
        return False
    is_letters = term.value is not None and term.value.is_spelling
    return term.sense is Sense.UNKNOWN or (letters and is_letters)
