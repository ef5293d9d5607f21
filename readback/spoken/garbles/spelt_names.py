"""Gathers a garbled name and its spelling into one place."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from readback.spoken.garbles.pieces import as_value, has_letters, is_strange
from readback.spoken.mentions import Mention
from readback.spoken.names import Places, letters_of
from readback.spoken.terms import Term
from readback.spoken.tokens import Token, pause_within
from readback.spoken.values import Value
from readback.spoken.values.parts import UNSURE
from readback.spoken.vocabulary import Procedure, Sense

MAX_WORDS_IN_A_NAME = 3
_EVERYDAY = (Sense.QUALIFIER, Sense.NOUN)


@dataclass(frozen=True)
class SpeltNames:
    tokens: Sequence[Token]
    places: Places

    def starting(self, ahead: Sequence[Term]) -> Term:
        """The place that these terms begin with, or else the first of them."""
        place = self._announced(ahead) or self._headless(ahead) or self._spelt_name(ahead)
        return place or ahead[0]

    def without_misheard_and(self, place: Term, following: Term) -> Term:
        """In "between Bajool, B-A-J-O-O-L N Marmor" the N stands where "and" must be."""
        spelling = place.spelling
        if not spelling or spelling.groups[-1] != "N" or place.last + 1 != following.first:
            return place
        likest = self.places.likest(spelling.spelling()[:-1])[:1]
        is_one_too_many = any(len(letters_of(n)) == len(spelling.said) - 1 for n in likest)
        is_first_of_two = self.tokens[place.first - 1].text == "between"
        if not (is_first_of_two and is_one_too_many) or self.tokens[place.last].written != "N":
            return place
        shorter = Value(spelling.groups[:-1], spelling.first, spelling.last - 1)
        return replace(place, last=shorter.last, spelling=shorter)

    def _announced(self, ahead: Sequence[Term]) -> Term | None:
        """After a name and "I spell", strange words among the letters are letters too."""
        start, *rest = ahead
        is_name = start.sense is Sense.PLACE or (start.link and start.sense is Sense.UNKNOWN)
        if not is_name or start.spelling or not rest or not rest[0].is_procedure(Procedure.SPELL):
            return None
        letters = self._pieces_of_a_name(start, rest[1:])[1:]
        if not any(map(has_letters, letters)):
            return None
        name = start.name or self._mention(start.first, start.last)
        spelling = as_value(letters, letters[0].first)
        key = name.resolution.name
        return Term(
            Sense.PLACE, key, start.first, spelling.last, start.link, name=name, spelling=spelling
        )

    def _headless(self, ahead: Sequence[Term]) -> Term | None:
        """A spelling's first letters may be written as anything: "Pimba, to par India Mike ..."."""
        start, *rest = ahead
        spelt = next((term for term in rest if term.spelling), None)
        if start.spelling or not spelt or not (tail := spelt.spelling):
            return None
        is_a_guess = start.sense is Sense.UNKNOWN or start.has_garbled_name
        if start.link and is_a_guess and not spelt.name:
            start = self._as_name_of(start, tail)
        if not start.name:
            return None
        own, between = letters_of(start.key), tail.first - start.last - 1
        lacking = len(own) - len(tail.spelling())
        is_its_end = 0 < lacking < len(own) / 2 and own.endswith(tail.spelling())
        has_a_job = any(term.sense is Sense.PROCEDURE for term in rest[: rest.index(spelt)])
        if not (is_its_end and 0 < between <= lacking + 1 and _is_unsure(spelt)) or has_a_job:
            return None
        spelling = Value((UNSURE, *tail.groups), start.last + 1, tail.last)
        return replace(start, last=tail.last, spelling=spelling)

    def _as_name_of(self, word: Term, tail: Value) -> Term:
        """A strange word stands for the place that is likest to the letters after it."""
        place = next(iter(self.places.likest(tail.spelling())), word.key)
        return replace(
            word, sense=Sense.PLACE, key=place, name=self._mention(word.first, word.last)
        )

    def _spelt_name(self, ahead: Sequence[Term]) -> Term | None:
        """A name, in one word or several strange ones, and then letters among strange words."""
        start = ahead[0]
        nameless = any(t.spelling and _is_unsure(t) and not t.link for t in ahead[1:2])
        # A name may be written as an everyday word, which only its spelling shows to be a name.
        is_needed = nameless and not _is_whole(ahead[1]) and not start.is_negation
        could_be_name = start.sense is Sense.UNKNOWN or (is_needed and start.sense in _EVERYDAY)
        if start.sense is not Sense.PLACE and not (start.link and could_be_name):
            return None
        if not is_strange(start) and any(_is_whole(t) and t.key != start.key for t in ahead[1:2]):
            return None  # Two places, with the "to" between them swallowed.
        if start.first and self.tokens[start.first - 1].text == "the" and not start.name:
            start = replace(start, first=start.first - 1)
        pieces = self._pieces_of_a_name(start, ahead[1:])
        lettered = [n for n, piece in enumerate(pieces) if has_letters(piece)]
        if len(pieces) == 1 or not lettered:
            return None
        letters = pieces[lettered[0] :]
        first_letter = (letters[0].spelling or letters[0]).first
        name_end = letters[0].name.last if letters[0].name else first_letter - 1
        symbols = as_value(letters, first_letter).spelling()
        is_certain = start.name and start.name.resolution.certain
        if len(symbols) == 1 and not (start.spelling or is_certain):  # "Talum N" spells nothing.
            whole = self._mention(start.first, letters[0].last)
            key = whole.resolution.name
            return Term(Sense.PLACE, key, whole.first, whole.last, start.link, name=whole)
        is_whole = bool(self.places.named(symbols))
        pauses = (n for n in range(start.last, name_end) if self.tokens[n].pause_after)
        if not is_whole:  # In "Westmere, Wispy Echo" the W is Wispy.
            name_end = next(pauses, name_end)
        if name_end - start.first >= MAX_WORDS_IN_A_NAME:
            return None
        name = start.name
        is_found = name and name.resolution.likeness_percent
        is_cut = name and is_whole and not is_certain and name.last < name_end
        if name_end >= start.first and (is_cut or not is_found):
            name = self._mention(start.first, name_end)
        spelling = as_value(letters, name.last + 1 if name else first_letter)
        key = name.resolution.name if name else spelling.spelling()
        return Term(
            Sense.PLACE, key, start.first, spelling.last, start.link, name=name, spelling=spelling
        )

    def _pieces_of_a_name(self, start: Term, following: Sequence[Term]) -> list[Term]:
        pieces = [start]
        for piece, later in zip_longest(following, following[1:]):
            spelt = pieces[-1].spelling
            if piece.link or (spelt and self.places.named(spelt.spelling())):
                break
            is_letters = piece.value and piece.value.is_spelling
            is_letters = is_letters or (len(pieces) == 1 and piece.spelling and _is_unsure(piece))
            if not (is_strange(piece) or is_letters or _is_among_letters(pieces[-1], piece, later)):
                break
            if (piece.name or not has_letters(piece)) and self._spell_a_whole_name(pieces):
                break
            pieces.append(piece)
        last_letters = max((n for n, piece in enumerate(pieces) if has_letters(piece)), default=0)
        for n in range(last_letters + 1, len(pieces)):
            if pause_within(self.tokens, pieces[n - 1].last, pieces[n].first):
                return pieces[:n]
        return pieces

    def _spell_a_whole_name(self, pieces: Sequence[Term]) -> bool:
        """Rightly or not. A strange word after that belongs to what follows."""
        letters = "".join(
            value.spelling() for piece in pieces if (value := piece.spelling or piece.value)
        )
        return any(len(letters) >= len(letters_of(n)) for n in self.places.likest(letters)[:1])

    def _mention(self, first: int, last: int) -> Mention:
        heard = " ".join(token.written for token in self.tokens[first : last + 1])
        return Mention.of(first, last, heard, self.places)


def _is_unsure(place: Term) -> bool:
    return not (place.name and place.name.resolution.certain)


def _is_whole(place: Term) -> bool:
    return bool(place.name and place.name.is_whole)


def _is_among_letters(before: Term, word: Term, after: Term | None) -> bool:
    """Even a word that we know, as the "limit" of "Romeo limit Alpha November"."""
    has_a_job = word.sense in (Sense.PROCEDURE, Sense.PLACE)
    has_a_job &= not word.is_procedure(Procedure.OVER)  # The letters go on, so nothing was over.
    if after is None or has_a_job or word.first != word.last:
        return False
    goes_on = has_letters(after) and not after.name and not after.link
    return has_letters(before) and goes_on and before.last + 2 == after.first
