"""Decides a qualifier or a word of the text, and whether stray words are the form's, misheard."""

from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from readback.call import Hearing, Sound, Status
from readback.check.compare.judgement import exactly
from readback.check.compare.questions import Questioner
from readback.check.compare.values import hear_symbols
from readback.forms.slots import Slot, Sort
from readback.spoken.names import consonants_apart, letters_of, sounds_like
from readback.spoken.terms import Term
from readback.spoken.tokens import tokenise
from readback.spoken.values import Value
from readback.spoken.vocabulary import Sense, stem

_CHANGE_THE_MEANING = (Sense.CONDITION, Sense.QUALIFIER, Sense.MODAL)


def hear_word(asker: Questioner, slot: Slot, term: Term) -> Hearing:
    written = slot.term or term
    if term.spelling:
        return _spelt_word(asker, slot, term, term.spelling)
    heard = asker.said.written(term.first, term.last).lower()
    same = written.key in (term.key, stem(heard))
    if slot.sort is Sort.QUALIFIER:
        return _qualifier(asker, slot, term, heard, same)
    if same:
        return Hearing(Status.MATCH, heard)
    is_place = term.sense is Sense.PLACE and term.name and term.name.resolution.certain
    hearing = (
        None if is_place else asker.ask(term.first, term.last, Sound.WORD, slot.expected, heard)
    )
    if hearing and hearing.status is Status.MISMATCH and term.sense is not written.sense:
        return replace(hearing, status=Status.UNCLEAR)  # A slip gives a word of the same sort.
    return hearing or Hearing(Status.MISMATCH, heard)


def fit(asker: Questioner, first: int, last: int, wording: str, rivals: Sequence[str]) -> Status:
    """Unclear if the sound may be the wording, and missing if it is not.

    A written word that changes the meaning is a rival too, and the wording has to beat it.
    """
    written = asker.said.written(first, last)
    wanted = {token.text for token in tokenise(wording.split())}
    tokens = asker.said.tokens[first : last + 1]
    phrases = asker.expected.vocabulary.phrases(tokens, on_paper=True)
    if any(
        phrase.meaning.sense in _CHANGE_THE_MEANING
        and not wanted.issuperset(token.text for token in tokens[n : n + phrase.length])
        for n, phrase in phrases.items()
    ):
        rivals = (*rivals, written)
    hearing = asker.ask(first, last, Sound.PHRASE, wording, written, tuple(rivals))
    return hearing.status if hearing and hearing.heard == wording else Status.MISSING


def _qualifier(asker: Questioner, slot: Slot, term: Term, heard: str, same: bool) -> Hearing:
    opposites = (slot.term or term).opposites
    # The wording that was used stands for the qualifier, so that like is set against like.
    words = " ".join(t.text for t in asker.said.tokens[term.first : term.last + 1])
    wanted = words if same else slot.expected
    hearing = asker.ask(term.first, term.last, Sound.WORD, wanted, words, opposites)
    status = (hearing or exactly(wanted, words)).status
    opposite = hearing.heard if hearing and same else term.key
    if term.sense is Sense.UNKNOWN:
        if status is not Status.MATCH and _matches_with_next(asker, slot, term):
            return Hearing(Status.MATCH, slot.expected)
        opposite = hearing.heard if hearing else heard
        if hearing and opposite not in opposites and status is Status.MISMATCH:
            status = Status.UNCLEAR  # "Offer arrival" is a mishearing, not a slip.
    heard = slot.expected if status is Status.MATCH else opposite
    return Hearing(status, heard, poor_sound=bool(hearing and hearing.poor_sound))


def _matches_with_next(asker: Questioner, slot: Slot, term: Term) -> bool:
    """Words that run together are garbled together: "after arrival" as "off the rival"."""
    partner = next((s for s in asker.expected.text if s.start == slot.end + 1), None)
    following = next((each for each in asker.said.terms if each.first > term.last), None)
    if not (slot.term and partner and partner.sort is Sort.QUALIFIER and following):
        return False
    if following.sense is not Sense.UNKNOWN and following.key != partner.expected:
        return False
    ways = (slot.expected, *slot.term.opposites)
    wanted, *rivals = (f"{way} {partner.expected}" for way in ways)
    heard = asker.said.written(term.first, following.last).lower()
    hearing = asker.ask(term.first, following.last, Sound.WORD, wanted, heard, tuple(rivals))
    return hearing is not None and hearing.status is Status.MATCH


def _spelt_word(asker: Questioner, slot: Slot, term: Term, spelling: Value) -> Hearing:
    """A name in the text that the territory lacks. Its spelling may cover the words before."""
    words = asker.expected.authority.text[: slot.end].split()
    names = [letters_of("".join(words[-count:])) for count in (1, 2, 3)]
    letters = max(names, key=lambda name: fuzz.ratio(name, spelling.spelling()))
    hearing = hear_symbols(asker, spelling, Sound.LETTERS, letters, spelling.spelling())
    name = term.name
    alike = name is None or sounds_like(name.heard, slot.expected)
    if name is None or (alike and not consonants_apart(name.heard, slot.expected)):
        return hearing
    named = asker.ask(name.first, name.last, Sound.PLACE, slot.expected, name.heard)
    named = named or Hearing(Status.UNCLEAR if alike else Status.MISMATCH, name.heard)
    return hearing if named.status is Status.MATCH else named
