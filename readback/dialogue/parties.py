"""Who is at the other end: the train that the authority is for, or someone else."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from readback.call import Speaker
from readback.dialogue.address import holds_the_authority
from readback.dialogue.harmless import RAILWAY, is_harmless_beside
from readback.dialogue.transmission import Transmission
from readback.forms.cues import cue_for
from readback.forms.slots import Expected, Sort
from readback.spoken.lexicon import word_set
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import ASIDES, Procedure, Sense

_ANSWERS = word_set("receiving answering responding ahead ready here")
_OPENING = _ANSWERS - {"here"} | word_set("stand standby calling wait hold hang")
_SIGNING_OFF = word_set("out thanks thank cheers ta roger correct")


@dataclass(frozen=True)
class Line:
    """What earlier call signs say about a transmission that has none."""

    last_with: str | None = None
    """Talk stays with another caller for one reply. After that it may be ours again."""
    answered_by: str | None = None
    """Another train took the call. It is on the line until the right one is heard."""
    is_hailing: bool = field(default=False, compare=False)
    """The controller has just called the train, so whoever speaks next is answering."""


@dataclass(frozen=True)
class Stretch:
    said: Transmission
    other: str | None
    """The call sign of whoever this is with, if that is not the train addressed."""


def is_own(sign: Term, expected: Expected) -> bool:
    """A crew may go by its locomotive, or drop the letter from the end of its train."""
    codes = [s.expected for s in expected.heading if s.sort is Sort.CODE and s.name != "number"]
    own = expected.call_sign
    if own is None:
        return not sign.is_procedure(Procedure.CALLER)
    said = sign.value.code(like=own.expected) if sign.value else ""
    return said in codes or (
        said.isdigit() and said == own.expected[:-1] and own.expected[-1] > "9"
    )


def is_own_with_its_link(sign: Term, said: Transmission, expected: Expected) -> bool:
    """The "to" of "Control to 8305" or "8305 to Control" may be written as one more digit."""
    own = expected.call_sign.expected if expected.call_sign else None
    desks = (term for term in said.terms if term.is_procedure(Procedure.CONTROL))
    control = {n for term in desks for n in (term.first, term.last)}
    follows = sign.first - 1 in control and not said.tokens[sign.first - 1].pause_after
    leads = sign.last + 1 in control and not said.tokens[sign.last].pause_after
    return (follows and sign.key[1:] == own) or (leads and sign.key[:-1] == own)


def stretches_of(
    said: Transmission, others: Sequence[Term], owns: Sequence[Term], line: Line, expected: Expected
) -> tuple[list[Stretch], Line]:
    """Cuts a transmission where its speaker turns from one party to another."""
    is_crew = said.speaker is Speaker.CREW
    carried_on = line.answered_by if is_crew else None
    if line.last_with and not (is_crew and _reads_ours(said, line.last_with, expected)):
        carried_on = carried_on or line.last_with
    turns = {0: carried_on} | dict(_turning_points(said, others, owns, carried_on, expected))
    other = turns[max(turns)]
    hailed_to = others[-1].last if others else -1
    if other and not is_crew:
        last = said.part(max(turns))
        if (start := _dictation_in(last, hailed_to, expected)) is not None:
            turns[max(turns) + start] = None
            # With no "stand by" after the call sign, it is the other train that is being given it.
            talk = [term for term in last.terms[:start] if term.first > hailed_to]
            hails = (Procedure.CONTROL, Procedure.THIS_IS)
            is_misaddressed = others and all(term.is_procedure(*hails) for term in talk)
            answered_by = None if others else line.answered_by
            return _cut(said, turns), Line(None, other if is_misaddressed else answered_by)
    if not others:
        is_settled = is_crew and bool(owns) and other is None
        is_hailing = not is_crew and _only_hails(said, expected)
        return _cut(said, turns), Line(None, None if is_settled else line.answered_by, is_hailing)
    answers_hail = line.is_hailing and not any(term.sense in RAILWAY for term in said.terms)
    takes_the_call = is_crew and (answers_hail or _only_answers(said, expected))
    after = Line(other, other if takes_the_call else None) if other else Line()
    return _cut(said, turns), after


def _reads_ours(said: Transmission, other: str, expected: Expected) -> bool:
    """The other train may be reading back an authority of its own."""
    keys = {term.key for term in said.terms}
    own = expected.call_sign
    is_theirs = other in keys and own is not None and own.expected not in keys
    return not is_theirs and holds_the_authority(said, expected)


def _cut(said: Transmission, turns: Mapping[int, str | None]) -> list[Stretch]:
    return [
        Stretch(_with_hail_as_talk(said, start, turns).part(start, end), turns[start])
        for start, end in pairwise([*sorted(turns), len(said.terms)])
    ]


def _with_hail_as_talk(
    said: Transmission, start: int, turns: Mapping[int, str | None]
) -> Transmission:
    """The number with which the controller turns back to the train is no field's."""
    if not start or turns[start] or start == len(said.terms) or not said.terms[start].value:
        return said
    hail = replace(said.terms[start], sense=Sense.TALK, value=None)
    return replace(said, terms=(*said.terms[:start], hail, *said.terms[start + 1 :]))


def _only_hails(said: Transmission, expected: Expected) -> bool:
    own = expected.call_sign
    is_named = own is not None and any(term.key == own.expected for term in said.terms)
    return is_named and all(is_harmless_beside(term, said, expected) for term in said.terms)


def _only_answers(said: Transmission, expected: Expected) -> bool:
    """ "7712 receiving, go ahead" has no business of its own, and "7712 to control" has."""
    if not all(is_harmless_beside(term, said, expected) for term in said.terms):
        return False
    return any(token.text in _ANSWERS for token in said.tokens)


def only_signs_off(said: Transmission, expected: Expected) -> bool:
    """ "Correct, 7712" or "7712, thanks, out" ends a talk, and opens none."""
    words = {token.text for token in said.tokens}
    if not words.isdisjoint(_OPENING) or words.isdisjoint(_SIGNING_OFF):
        return False
    return all(t.key in expected.verbs or is_harmless_beside(t, said, expected) for t in said.terms)


def _turning_points(
    said: Transmission,
    others: Sequence[Term],
    owns: Sequence[Term],
    party: str | None,
    expected: Expected,
) -> Iterator[tuple[int, str | None]]:
    signs = {sign.first: None for sign in owns} | {
        sign.first: sign.key if sign.value else said.written(sign.first, sign.last)
        for sign in others
    }
    own = expected.call_sign.expected if expected.call_sign else None
    spoken = [n for n, term in enumerate(said.terms) if term.sense not in ASIDES]
    start = None
    for n, term in enumerate(said.terms):
        turns_back = party and said.speaker is Speaker.CONTROLLER and _is_hailed(said, n, own)
        if term.first not in signs and not turns_back:
            continue
        party = signs.get(term.first)
        signs_off = not spoken or n > spoken[-1]
        if start is None and (signs_off or n <= spoken[0]):
            start = 0
        elif signs_off and party is None:
            continue  # "Out" ends the talk that came before; it does not turn to anyone.
        elif not signs_off or start is None:
            start = n
        yield start, party


def _is_hailed(said: Transmission, n: int, own: str | None) -> bool:
    term = said.terms[n]
    if term.key != own or term.link:
        return False
    earlier = said.terms[max(0, n - 1) : n]
    is_set_off = all(said.pause_between(each, term) is Pause.STOP for each in earlier)
    return is_set_off or not said.is_punctuated


def _dictation_in(said: Transmission, hailed_to: int, expected: Expected) -> int | None:
    """Where the authority begins, if the controller turns to it with no call sign."""
    own = expected.call_sign
    names_train = own is not None and any(term.key == own.expected for term in said.terms)
    if (hailed_to >= 0 and not names_train) or not holds_the_authority(said, expected):
        return None
    values = (term for term in said.terms if term.value and term.first > hailed_to)
    cues = (cue_for(term, said.tokens, expected.heading) for term in values)
    start = next((cue.first for cue in cues if cue and cue.strong), hailed_to + 1)
    return sum(term.last < start for term in said.terms)
