"""Works out who is speaking when one channel carries both voices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median

from rapidfuzz import fuzz

from readback.call import Speaker, Turn
from readback.dialogue.transmission import by_speaker, ends_with_over, lexed
from readback.forms.cues import cue_for
from readback.forms.slots import Expected, Slot
from readback.spoken.terms import Term
from readback.spoken.tokens import Token
from readback.spoken.vocabulary import Procedure, Sense

OTHER_VOICE_PITCH_RATIO = 1.3
"""Over four semitones. One speaker's median pitch moves by about two between phrases."""
ECHO_LIKENESS_PERCENT = 70
"""A value that is repeated with one slip is still an echo."""
_FIRST_PERSON = ("i", "ill", "reading", "repeating")
_VALUES = (Sense.VALUE, Sense.PLACE)
_REPLIES = (Procedure.ACCEPT, Procedure.NEGATIVE, Procedure.ACKNOWLEDGE, Procedure.ASK)


@dataclass
class Group:
    """The turns of one transmission."""

    speaker: Speaker
    turns: list[Turn] = field(default_factory=list)
    in_doubt: bool = False


@dataclass(frozen=True)
class _Clues:
    speaker: Speaker | None
    """Set if the words themselves say whose they are."""
    opening: str | None
    """The procedure word that comes before any value."""
    fields: frozenset[Slot]
    values: tuple[tuple[str | None, str], ...]
    """Each with its link, since "from Hamilton" is no echo of "at Hamilton"."""
    hands_over: bool
    instructs: bool
    """It says a verb of the text, and asks nothing."""


def with_speakers(turns: Sequence[Turn], expected: Expected) -> list[Group]:
    if all(turn.speaker for turn in turns):
        return [Group(each[0].speaker, each) for each in by_speaker(turns) if each[0].speaker]
    dictator = expected.authority.form.dictated_by
    groups: list[Group] = []
    clues: list[list[_Clues]] = []
    in_text = _clues(Turn.typed(None, expected.authority.text), expected).fields
    for turn in (piece for whole in turns for piece in _pieces(whole, expected)):
        clue = _clues(turn, expected)
        if groups and not _is_new(turn, clue, groups, clues, in_text):
            groups[-1].turns.append(turn)
            clues[-1].append(clue)
            continue
        speaker, sure = _whose(turn, clue, groups, clues, expected)
        groups.append(Group(speaker, [turn], in_doubt=speaker is not dictator and not sure))
        clues.append([clue])
    # The controller's answer shows that what came before it was the crew's.
    answered = max(
        (n for n, each in enumerate(clues) if each[0].opening == Procedure.ACCEPT), default=0
    )
    for n, group in enumerate(groups):
        refused = n + 1 < len(groups) and clues[n + 1][0].opening == Procedure.NEGATIVE
        group.in_doubt &= n >= answered and not refused and any(c.values for c in clues[n])
    return groups


def _pieces(turn: Turn, expected: Expected) -> Iterator[Turn]:
    """A quick answer leaves no pause, so one turn may hold both voices."""
    tokens, terms = lexed(turn.words, expected)
    cuts = {0, len(turn.words)}
    for term in terms if turn.speaker is None else ():
        word = tokens[term.last].word
        if term.is_procedure(Procedure.OVER) and tokens[term.last].pause_after:
            cuts.add(word + 1)
    edges = sorted(cuts)
    if len(edges) <= 2:
        yield turn
        return
    for start, end in pairwise(edges):
        yield replace(turn, words=turn.words[start:end], pitch_hz=None)


def _clues(turn: Turn, expected: Expected) -> _Clues:
    tokens, terms = lexed(turn.words, expected)
    dictator = expected.authority.form.dictated_by
    values = [n for n, term in enumerate(terms) if term.sense in _VALUES]
    procedure = [(n, term) for n, term in enumerate(terms) if term.sense is Sense.PROCEDURE]
    cues = {n: cue_for(terms[n], tokens, expected.heading) for n in values}
    fields = {n: c.slot for n, c in cues.items() if c and c.strong and c.slot != expected.call_sign}
    speaker, opening = turn.speaker, None
    hands_over = ends_with_over(turn)
    for n, term in procedure:
        values_follow = any(later > n for later in values)
        following = terms[n + 1] if n + 1 < len(terms) else None
        early = sum(earlier < n for earlier in values) <= 1  # A call sign may come first.
        if term.key == Procedure.READ_BACK:
            # Whoever says a bare "read back", the reading that follows is not the dictation.
            is_bare = len(terms) == 1 and len(tokens) <= term.last - term.first + 2
            if tokens[term.first].text in _FIRST_PERSON or is_bare or (values_follow and early):
                speaker = speaker or dictator.other
            else:
                hands_over = True
        elif term.key == Procedure.THIS_IS and following:
            if following.is_procedure(Procedure.CONTROL):
                speaker = speaker or Speaker.CONTROLLER
            elif following.value:
                speaker = speaker or Speaker.CREW
        elif term.key in (*_REPLIES, Procedure.CORRECTION) and early and not opening:
            # After a field of the same turn, a correction is only a stumble.
            is_stumble = term.key == Procedure.CORRECTION and any(at < n for at in fields)
            opening = None if is_stumble else term.key
        elif term.key == Procedure.RETRACT and early and not (opening or values_follow):
            speaker = speaker or dictator  # With a value after it, anyone may be correcting.
    if opening in (Procedure.ACCEPT, Procedure.NEGATIVE):
        speaker = speaker or dictator
    asks = opening == Procedure.ASK and not values
    said = tuple((terms[n].link, terms[n].key) for n in values)
    instructs = _instructs(tokens, terms, expected)
    return _Clues(speaker, opening, frozenset(fields.values()), said, hands_over or asks, instructs)


def _instructs(tokens: Sequence[Token], terms: Sequence[Term], expected: Expected) -> bool:
    verbs = expected.verbs
    is_asking = any(t.is_procedure(Procedure.REQUEST) or tokens[t.last].asks for t in terms)
    return not is_asking and any(term.key in verbs and not term.inflected for term in terms)


def _is_a_reading(said: Sequence[_Clues], expected: Expected) -> bool:
    """A verbal authority has no heading to show it: only a train, and its verb and values."""
    in_text = sum(bool(slot.term and slot.term.sense in _VALUES) for slot in expected.text)
    values = sum(len(each.values) for each in said)
    is_whole = values > in_text and any(each.instructs for each in said)
    return is_whole or any(each.fields for each in said)


def _pitch_hz(turns: Sequence[Turn]) -> float | None:
    pitches = [turn.pitch_hz for turn in turns if turn.pitch_hz]
    return median(pitches) if pitches else None


def _ratio(one: float | None, other: float | None) -> float:
    return max(one, other) / min(one, other) if one and other else 1.0


def _voice_hz(speaker: Speaker, groups: Sequence[Group]) -> float | None:
    return _pitch_hz([turn for group in groups if group.speaker is speaker for turn in group.turns])


def _is_new(
    turn: Turn,
    clue: _Clues,
    groups: Sequence[Group],
    clues: Sequence[list[_Clues]],
    in_text: frozenset[Slot],
) -> bool:
    """`in_text` are the fields whose cues the text holds too: it may name another authority."""
    if not turn.words:
        return False
    group, earlier = groups[-1], clues[-1]
    if earlier[-1].hands_over or clue.speaker not in (None, group.speaker):
        return True
    if _is_other_voice(turn, clue, groups, clues):
        return True
    corrects = Procedure.CORRECTION in (clue.opening, earlier[-1].opening)
    again = {slot for each in earlier for slot in clue.fields & each.fields}
    starts_again = not corrects and bool(again if _echoes(clue, earlier) else again - in_text)
    return starts_again or (clue.opening in _REPLIES and clue.speaker is None)


def _is_other_voice(
    turn: Turn, clue: _Clues, groups: Sequence[Group], clues: Sequence[list[_Clues]]
) -> bool:
    """Over radio one short phrase in eight has a stray pitch, so the words must agree."""
    if _ratio(turn.pitch_hz, _pitch_hz(groups[-1].turns)) < OTHER_VOICE_PITCH_RATIO:
        return False
    if _echoes(clue, clues[-1]):
        return True
    other = groups[-1].speaker.other
    other_hz = _voice_hz(other, groups)
    if not other_hz or _ratio(turn.pitch_hz, other_hz) >= OTHER_VOICE_PITCH_RATIO:
        return False
    by_other = (said for group, said in zip(groups, clues, strict=True) if group.speaker is other)
    return not any(_echoes(clue, said) for said in by_other)


def _echoes(clue: _Clues, earlier: Sequence[_Clues]) -> bool:
    return any(
        link == earlier_link and fuzz.ratio(key, earlier_key) >= ECHO_LIKENESS_PERCENT
        for link, key in clue.values
        for each in earlier
        for earlier_link, earlier_key in each.values
    )


def _whose(
    turn: Turn,
    clue: _Clues,
    groups: Sequence[Group],
    clues: Sequence[list[_Clues]],
    expected: Expected,
) -> tuple[Speaker, bool]:
    """The speaker of a new transmission, and whether there is evidence beyond taking turns."""
    if clue.speaker:
        return clue.speaker, True
    if not any(_is_a_reading(said, expected) for said in clues):
        # With no sign of a read-back, the first reading is the dictation.
        return expected.authority.form.dictated_by, True
    pitch = {who: _voice_hz(who, groups) for who in Speaker}
    unlike = [
        who for who in Speaker if _ratio(turn.pitch_hz, pitch[who]) >= OTHER_VOICE_PITCH_RATIO
    ]
    if len(unlike) == 1:
        return unlike[0].other, True
    last = groups[-1].speaker
    if clue.opening == Procedure.CORRECTION and clues[-1][0].opening not in _REPLIES:
        return last, False
    return last.other, clue.opening == Procedure.ACKNOWLEDGE
