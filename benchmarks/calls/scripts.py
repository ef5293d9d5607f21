"""Draws each call's form, voices and words. The same half always gives the same scripts."""

from collections.abc import Iterator
from itertools import cycle
from random import Random

from benchmarks.calls.call import FOLDER, Call, Transmission
from benchmarks.calls.radio_words import RADIO_SHARE
from benchmarks.calls.split import CHECKING, REPORTING, TUNING, Half
from benchmarks.calls.wording import SpokenError, Wording
from readback.call import Speaker
from readback.forms.authority import Authority
from readback.forms.grammar.library import load_grammars
from readback.forms.made_up.random_authority import draw_authority
from readback.forms.made_up.wrong_values import Misspelling, misspellings, opposites, wrong_numbers
from readback.forms.slots import Expected, Sort, expect
from readback.forms.territory import Territory
from readback.spoken.slips import Slip

MAIN_FORM = "artc-train-authority"
LONGEST_PURPOSE_CHARS = 150  # Longer wordings double the time that a run takes.
SPEEDS = (0.95, 1.05, 1.15, 1.25, 1.1)
ERRORS = (
    *(Misspelling.DROPPED, "wrong digit", Misspelling.WRONG, "next place"),
    *(Misspelling.RHYMING, "qualifier", Misspelling.DROPPED, Misspelling.WRONG),
)


def draw_calls(half: Half) -> Iterator[tuple[Call, Authority]]:
    """Every built-in form comes in turn, each call on its own stretch of line."""
    forms = [(grammar, form) for grammar in load_grammars() for form in grammar.forms]
    forms += [each for each in forms if each[1].id == MAIN_FORM] * 5
    Random(half.seed).shuffle(forms)
    count, places = half.right_calls + half.wrong_calls, half.territory.places
    errors = dict(zip(range(3, count, count // half.wrong_calls), ERRORS, strict=False))
    errors = dict(list(errors.items())[: half.wrong_calls])
    for number, (grammar, form) in zip(range(count), cycle(forms), strict=False):
        chance = Random(f"{half.seed} {number}")
        stretch = Territory(places[3 * number : 3 * number + 3])
        purposes = [each for each in form.purposes if len(each.text) <= LONGEST_PURPOSE_CHARS]
        authority = draw_authority(grammar, form, chance.choice(purposes), stretch, 0.6, chance)
        expected, phonetic = expect(authority, half.territory), number % 2 == 1
        error = None
        if number in errors:
            error = _error(errors[number], expected, chance) or _error(ERRORS[1], expected, chance)
            if error and error.is_in_spelling and number % 4 == 3:
                phonetic = False  # Plain letters are the harder test.
        cast = _cast(half, number, phonetic=phonetic)
        non_rhotic = half in (TUNING, CHECKING) and number >= len(half.voices)  # After one turn.
        radio_share = RADIO_SHARE if half is REPORTING and number % 4 == 2 else 0.0
        transmissions = [
            Transmission(speaker.value, *cast[speaker], phrases, non_rhotic=non_rhotic)
            for speaker, phrases in Wording(expected, phonetic, chance, radio_share).exchange(error)
        ]
        call = Call(FOLDER / half.name / f"{number:02}", phonetic, transmissions)
        if error:
            call.error = {"kind": error.kind, "field": error.slot.name, "said": error.said}
        yield call, authority


def _cast(half: Half, number: int, *, phonetic: bool) -> dict[Speaker, tuple[str, float]]:
    """Each voice has its own speed. Piper slurs plain letters, so it is not given them."""
    voices = [(voice, SPEEDS[n % len(SPEEDS)]) for n, voice in enumerate(half.voices)]
    crew = number + number // len(voices)
    controller = voices[(crew + 5) % len(voices)]
    if phonetic:
        controller = (half.quick_voices[number // 2 % len(half.quick_voices)], 1.1)
    return {Speaker.CONTROLLER: controller, Speaker.CREW: voices[crew % len(voices)]}


def _error(kind: str, expected: Expected, chance: Random) -> SpokenError | None:
    said = [slot for slot in expected.slots if not expected.in_text(slot)]
    places = list({s.expected: s for s in reversed(said) if s.sort is Sort.PLACE}.values())
    if kind == "wrong digit":
        slot = chance.choice([slot for slot in said if slot.sort is Sort.CODE])
        misses = wrong_numbers(slot.expected, slot.sort)[Slip.CONFUSABLE]
        return SpokenError(kind, slot, chance.choice(misses))
    if kind == "qualifier":
        text = expected.authority.text
        slots = [s for s in said if s.sort is Sort.QUALIFIER and opposites(s, text)]
        return SpokenError(kind, slots[0], opposites(slots[0], text)[0]) if slots else None
    if not places:
        return None
    slot = chance.choice(places)
    if kind == "next place":
        rivals = expected.territory.rivals(slot.expected)
        others = [name for name in rivals if name not in expected.authority.places]
        return SpokenError(kind, slot, others[0]) if others else None
    misspelt = misspellings(slot.expected)[Misspelling(kind)]
    return SpokenError(kind, slot, chance.choice(misspelt), True) if misspelt else None
