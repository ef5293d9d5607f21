"""Decides a place, once for each speaker, from its name and its spelling together."""

from dataclasses import dataclass, field, replace

from readback.call import Hearing, Sound, Status, Word
from readback.check.compare.edges import swallowed_after, wider_names
from readback.check.compare.judgement import Aspect, Aspects, worst
from readback.check.compare.questions import Questioner
from readback.check.compare.values import hear_symbols
from readback.forms.slots import Slot
from readback.spoken.names import (
    SPELT,
    consonants_apart,
    letters_of,
    likeness_percent,
    sound_of,
    sounds_like,
)
from readback.spoken.terms import Term

SPELT_LIKENESS_PERCENT = 45
"""Whisper's Corkin scores 46 against Koolkhan."""


@dataclass
class KnownPlaces:
    """The places that one speaker has spelt."""

    by_name: dict[str, str] = field(default_factory=dict)
    """Each under its name as the transcript wrote that."""
    named_in: dict[str, tuple[Word, ...]] = field(default_factory=dict)
    """For each, the words of the name that came with its spelling."""

    def __contains__(self, place: str) -> bool:
        return place in self.by_name.values()

    def pronounced_as(self, heard: str) -> set[str]:
        sound = _pronunciation(heard)
        return {place for way, place in self.by_name.items() if _pronunciation(way) == sound}


def hear_place(
    asker: Questioner, slot: Slot, term: Term, known: KnownPlaces, aspects: Aspects
) -> Hearing:
    place, spelt, named = slot.expected, None, None
    if term.spelling:
        heard = term.spelling.spelling()
        letters = asker.expected.territory.spelling_nearest(place, heard)
        spelt = hear_symbols(asker, term.spelling, Sound.LETTERS, letters, heard)
        if letters != letters_of(place):  # MOUNT for MT: there is no letter on the form to mark.
            spelt = replace(spelt, letters_in_doubt=())
    if term.name or not term.spelling:
        named = _name(asker, place, term, known, spelt)
        aspects[Aspect.NAME] = named.status
    if spelt:
        if spelt.letters_in_doubt and named and _is_certain(asker, place, named, spelt):
            spelt = replace(spelt, status=Status.MATCH)
        aspects[Aspect.SPELLING] = spelt.status
    hearings = [hearing for hearing in (named, spelt) if hearing]
    status = worst(*(hearing.status for hearing in hearings))
    if spelt and term.name and named and named.status is Status.MATCH:
        known.named_in[place] = asker.said.words_of(term.name.first, term.name.last)
    if status is Status.MATCH:
        if spelt:
            known.by_name[term.name.heard if term.name else place] = place
        return Hearing(status, place, _within(place, spelt.letters_in_doubt) if spelt else ())
    if spelt and spelt.may_be_right:
        known.by_name.setdefault(place, place)
    heard = hearings[0].heard
    if named and spelt and letters_of(named.heard) != spelt.heard:
        heard = f"{named.heard}{SPELT}{spelt.heard}"
    return Hearing(status, heard, poor_sound=any(hearing.poor_sound for hearing in hearings))


def hear_lost_place(
    asker: Questioner, slot: Slot, first: int, last: int, known: KnownPlaces, aspects: Aspects
) -> Hearing | None:
    """A name that the transcript wrote as ordinary words."""
    written = asker.said.written(first, last)
    hearing = _by_sound(asker, (first, last), slot.expected, written, known, None)
    if not hearing or hearing.status is Status.MISMATCH:
        return None
    aspects[Aspect.NAME] = hearing.status
    return hearing


def _pronunciation(heard: str) -> str:
    return sound_of(heard.lower().removeprefix("the "))


def _is_certain(asker: Questioner, place: str, named: Hearing, spelt: Hearing) -> bool:
    """The name was heard too, and no other place is spelt so but for the letters in doubt."""
    letters = letters_of(place)
    sure = [n for n in range(len(letters)) if n not in spelt.letters_in_doubt]
    others = (letters_of(name) for name in asker.expected.territory.names if name != place)
    is_alone = not any(
        len(other) == len(letters) and all(other[n] == letters[n] for n in sure) for other in others
    )
    return named.status is Status.MATCH and is_alone and len(sure) > len(letters) / 2


def _within(place: str, letters: tuple[int, ...]) -> tuple[int, ...]:
    """Spaces and apostrophes are not spelt."""
    spelt = [n for n, character in enumerate(place) for _ in letters_of(character)]
    return tuple(spelt[n] for n in letters)


def _name(
    asker: Questioner, place: str, term: Term, known: KnownPlaces, spelt: Hearing | None
) -> Hearing:
    span = (term.name.first, term.name.last) if term.name else (term.first, term.last)
    heard = term.name.heard if term.name else asker.said.written(*span)
    resolution = term.name.resolution if term.name else None
    certain = resolution is not None and resolution.certain
    if resolution and certain:
        heard = resolution.name
    elif known.pronounced_as(heard) == {place}:
        return Hearing(Status.MATCH, place)
    is_other = certain or (resolution and resolution.name not in (place, heard))
    apart = consonants_apart(heard, place)
    plausible = heard == place or (not is_other and apart <= 1 and sounds_like(heard, place))
    if plausible and not apart and spelt and spelt.status is Status.MATCH:
        return Hearing(Status.MATCH, place)
    if hearing := _by_sound(asker, span, place, heard, known, spelt):
        if hearing.status is Status.MATCH and _has_a_word_more(asker, span, place):
            return Hearing(Status.UNCLEAR, heard)
        if hearing.status is not Status.MATCH and not (spelt or certain):
            hearing = _in_more_words(asker, span, place, known) or hearing
        is_spelt = place in known or bool(spelt and spelt.may_be_right)
        is_listed = asker.expected.territory.named(hearing.heard) and (certain or not is_spelt)
        if hearing.status is Status.MISMATCH and not is_listed:
            # Whisper knows few railway places, so a strange name may be its own fault.
            is_near = asker.expected.territory.likest(heard)[:1] == (place,)
            if is_near or is_spelt or spelt:  # A spelling has its own verdict.
                return replace(hearing, status=Status.UNCLEAR)
        return hearing
    if plausible and not certain:
        return Hearing(Status.UNCLEAR, heard)
    return Hearing(Status.MATCH if plausible else Status.MISMATCH, heard)


def _has_a_word_more(asker: Questioner, span: tuple[int, int], place: str) -> bool:
    """ "Port Meruna" is like Maroona, but its sound is clearly likelier Port Maroona."""
    (first, last), said = span, asker.said
    if last - first < len(place.split()):
        return False
    opening, closing = (said.written(n, n) for n in span)
    run_in = swallowed_after(said, asker.expected, last, place)
    rivals = (f"{opening} {place}", *(() if closing in run_in else (f"{place} {closing}",)))
    hearing = asker.ask(first, last, Sound.WORD, place, place, rivals, next_words=run_in)
    return hearing is not None and hearing.status is Status.MISMATCH


def _in_more_words(
    asker: Questioner, span: tuple[int, int], place: str, known: KnownPlaces
) -> Hearing | None:
    """The transcript may split a name into words, as "your own quinty" for Uranquinty."""
    likeness = likeness_percent(asker.said.written(*span), place)
    for first, last in wider_names(asker.said, *span):
        written = asker.said.written(first, last)
        if likeness_percent(written, place) > max(likeness, SPELT_LIKENESS_PERCENT):
            hearing = _by_sound(asker, (first, last), place, written, known, None)
            is_right = hearing and hearing.status is Status.MATCH
            if is_right and not _has_a_word_more(asker, (first, last), place):
                asker.taken |= {first, last}
                return hearing
    return None


def _by_sound(
    asker: Questioner,
    span: tuple[int, int],
    place: str,
    heard: str,
    known: KnownPlaces,
    spelt: Hearing | None,
) -> Hearing | None:
    """Against its neighbours, its sound-alikes and the other places of this authority."""
    territory = asker.expected.territory
    on_form = (territory.named(name) or name for name in asker.expected.authority.places)
    others = (*territory.rivals(place), *territory.likest(heard), *on_form)
    rivals = tuple(n for n in dict.fromkeys((*others, *known.by_name.values())) if n != place)
    ways = territory.pronunciations((place, *rivals))
    ways += tuple((name, way) for way, name in known.by_name.items() if way != name)
    is_spelt = spelt.may_be_right if spelt else place in known
    just_spelt = bool(spelt) and is_spelt and territory.named(heard) in (None, place)
    if just_spelt and likeness_percent(heard, place) >= SPELT_LIKENESS_PERCENT:
        heard = place  # Like the place, and then spelt as it: there is nothing else for it to be.
    return asker.ask(
        *span,
        Sound.PLACE,
        place,
        heard,
        rivals,
        pronunciations=ways,
        spelt=is_spelt,
        just_spelt=just_spelt,
        first_named=() if spelt else known.named_in.get(place, ()),
        next_words=() if spelt else swallowed_after(asker.said, asker.expected, span[1], place),
    )
