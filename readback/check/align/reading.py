"""Lays one passage over the form: which term says which slot, and what is left over."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from readback.check.align.binding import is_cue_bound
from readback.check.align.choices import choices_outside_text, in_heading
from readback.check.align.heading import Claim, Context, claim_heading
from readback.check.align.mentions import has_an_instruction, in_passing
from readback.check.align.order import moved
from readback.check.align.text import Pair, align
from readback.check.compare import Judgement
from readback.dialogue.transmission import Transmission
from readback.forms.cues import Cue, cue_for
from readback.forms.slots import Expected, Slot
from readback.spoken.terms import Term
from readback.spoken.tokens import Pause
from readback.spoken.vocabulary import ASIDES, Sense

FIELDS_IN_A_FULL_READING = 3


@dataclass
class Reading:
    terms: Sequence[Term]
    said: dict[Slot, list[Term]] = field(default_factory=dict)
    """A heading field may be said more than once."""
    placed: dict[int, Slot] = field(default_factory=dict)
    """The same, by the index of each term."""
    explained: set[int] = field(default_factory=set)
    """Terms that say no slot but are accounted for: a cue, or a word that was misheard."""
    by_sound: dict[Slot, tuple[Judgement, int, int]] = field(default_factory=dict)
    """Slots that the transcript lost, each with the first and last token of its sound."""
    covered: set[int] = field(default_factory=set)
    """The tokens of each value that the second look found to reach beyond its term."""
    moved: set[Slot] = field(default_factory=set)
    skipped: list[Slot] = field(default_factory=list)
    """Left out of a stretch of text that was otherwise said."""
    in_full: bool = False

    @property
    def slots(self) -> list[Slot]:
        return [*self.said, *self.by_sound]

    def place(self, t: int, slot: Slot) -> None:
        self.said.setdefault(slot, []).append(self.terms[t])
        self.placed.setdefault(t, slot)

    def unsay(self, slot: Slot, term: Term) -> None:
        """The term turned out to be something else."""
        self.said[slot] = [each for each in self.said[slot] if each is not term]
        if not self.said[slot]:
            del self.said[slot]

    def is_covered(self, term: Term) -> bool:
        return self.covered.issuperset((term.first, term.last))

    def explain(self, tokens: Collection[int]) -> None:
        if tokens:
            terms = enumerate(self.terms)
            self.explained |= {
                t for t, term in terms if term.first in tokens and term.last in tokens
            }


def read_passage(
    terms: Sequence[Term], said: Transmission, expected: Expected, context: Context
) -> Reading:
    cues = _heading_cues(terms, said, expected)
    stretches, claims = _lay(terms, cues, said, expected, context)
    in_text = {t for stretch in stretches for _, t in stretch}
    rest = terms
    if choices := list(choices_outside_text(terms, in_text, said, expected)):
        rest = _hiding(dict(choices), terms, Sense.CHAT)
        cues = _heading_cues(rest, said, expected)
        stretches, claims = _lay(rest, cues, said, expected, context)
    pairs = [(t, expected.text[s]) for stretch in stretches for s, t in stretch]
    if talk := in_passing(rest, pairs, claims, cues, said, expected, context):
        cues = {t: cue for t, cue in cues.items() if t not in talk}
        stretches, claims = _lay(_hiding(talk, rest, Sense.IDIOM), cues, said, expected, context)
    if choices:
        fields = _with_cue_words([t for t, _ in claims], cues, terms)
        claims += in_heading(choices, terms, fields, context)
    reading = Reading(terms)
    in_order = sorted(pair for stretch in stretches for pair in stretch)
    for t, slot in (*((t, expected.text[s]) for s, t in in_order), *claims):
        reading.place(t, slot)
    reading.moved = {
        expected.text[s] for s in moved(expected.text, in_order, _openers(terms, said))
    }
    fields_said = sum(slot in reading.said for slot in expected.heading)
    reading.in_full = bool(in_order) and fields_said >= FIELDS_IN_A_FULL_READING
    covered = expected.text if reading.in_full else _covered(stretches, expected.text)
    reading.skipped = [slot for slot in covered if slot not in reading.said]
    if not reading.in_full and not (
        context.is_called_for and has_an_instruction(covered, expected)
    ):
        # A summary or a correction need not hold again what has been said rightly.
        reading.skipped = [
            s
            for s in reading.skipped
            if s not in context.settled or (s.term and s.term.is_negation)
        ]
    reading.explained = _with_cue_words([t for t, _ in claims], cues, terms) - reading.placed.keys()
    return reading


def _openers(terms: Sequence[Term], said: Transmission) -> set[int]:
    """The terms that surely open a sentence. A recogniser's full stops are not sure."""
    later = () if said.is_heard else range(1, len(terms))
    return {t for t in later if said.pause_between(terms[t - 1], terms[t]) is Pause.STOP}


def _hiding(
    hidden: Collection[int], terms: Sequence[Term], sense: Sense = Sense.VALUE
) -> list[Term]:
    return [Term(sense, "", t.first, t.last) if n in hidden else t for n, t in enumerate(terms)]


def _lay(
    terms: Sequence[Term],
    cues: Mapping[int, Cue],
    said: Transmission,
    expected: Expected,
    context: Context,
) -> tuple[list[list[Pair]], list[Claim]]:
    cued = _with_cue_words(_first_of_each(cues, terms), cues, terms)
    stretches = align(expected.text, _hiding(_surely_fields(cues, terms, expected), terms), cued)
    stretches = [
        each for each in stretches if not _is_stray_field(each, stretches, terms, expected)
    ]
    if not _is_text(stretches, terms, expected):
        stretches = []
    pairs = sorted(pair for stretch in stretches for pair in stretch)
    return stretches, claim_heading(terms, cues, pairs, said, expected, context)


def _surely_fields(cues: Mapping[int, Cue], terms: Sequence[Term], expected: Expected) -> list[int]:
    """The first saying of each field, if it is named and right, and is no number of the text."""
    in_text = {slot.term.key for slot in expected.text if slot.term}
    firsts = {cue.slot: t for t, cue in reversed(list(cues.items()))}
    return [
        t
        for slot, t in firsts.items()
        if cues[t].strong and terms[t].key == slot.expected and not expected.in_text(slot)
        if not (terms[t].value and slot.expected in in_text)
    ]


def _is_stray_field(
    stretch: Sequence[Pair],
    stretches: Sequence[list[Pair]],
    terms: Sequence[Term],
    expected: Expected,
) -> bool:
    """A lone value before the text is the heading's, though the text still lacks one."""
    s, t = stretch[0]
    written = expected.text[s].term
    if len(stretch) > 1 or not terms[t].value or (written and terms[t].key == written.key):
        return False
    return len(stretches) > 1 and t < stretches[0][0][1]


def _heading_cues(terms: Sequence[Term], said: Transmission, expected: Expected) -> dict[int, Cue]:
    values = (t for t, term in enumerate(terms) if term.sense in (Sense.VALUE, Sense.PLACE))
    own, cues = expected.call_sign, {}
    for t in values:
        cue = cue_for(terms[t], said.tokens, expected.heading)
        # After a field, the train's own number needs no more than "for": "authority 17 for 8305".
        is_led = t - 1 in cues and said.tokens[terms[t].first - 1].text in ("for", "to", "on")
        if own and is_led and terms[t].key == own.expected:
            cue = Cue(own, terms[t].first - 1, strong=False)
        if cue and not is_cue_bound(terms, t, cue, said):
            cues[t] = cue
    return cues


def _first_of_each(cues: Mapping[int, Cue], terms: Sequence[Term]) -> list[int]:
    """Once the heading has its train, another "train" is likelier the text's than a second one."""
    firsts: dict[Slot, int] = {}
    for t, cue in cues.items():
        firsts.setdefault(cue.slot, t)
    return [
        t
        for t, cue in cues.items()
        if terms[firsts[cue.slot]].key != cue.slot.expected or terms[t].key == cue.slot.expected
    ]


def _with_cue_words(
    values: Iterable[int], cues: Mapping[int, Cue], terms: Sequence[Term]
) -> set[int]:
    found = set(values)
    for t in found & cues.keys():
        found |= {n for n in range(max(0, t - 5), t) if terms[n].last >= cues[t].first}
    return found


def _is_text(stretches: Sequence[list[Pair]], terms: Sequence[Term], expected: Expected) -> bool:
    """One stray word in chat is no saying of the text; alone, after "say again", it is."""
    pairs = [pair for stretch in stretches for pair in stretch]
    if any(_sure_pairs(each, terms, expected) >= min(2, len(expected.text)) for each in stretches):
        return True
    spoken = [term for term in terms if term.sense not in ASIDES]
    if not pairs or len(pairs) < len(spoken):
        return False
    lone = spoken[0]
    return len(pairs) > 1 or not (lone.is_negation or lone.sense in (Sense.VALUE, Sense.PLACE))


def _sure_pairs(stretch: Sequence[Pair], terms: Sequence[Term], expected: Expected) -> int:
    """Not those of a strange word that only resembles the form's, as "need" does "exceed"."""
    written = ((expected.text[s].term, terms[t]) for s, t in stretch)
    return sum(
        term.sense is not Sense.UNKNOWN or bool(w and w.key == term.key) for w, term in written
    )


def _covered(stretches: Sequence[list[Pair]], text: Sequence[Slot]) -> list[Slot]:
    covered: list[Slot] = []
    for stretch in stretches:
        first, last = stretch[0][0], stretch[-1][0]
        before = text[first - 1].term if first else None
        covered += text[first - bool(before and before.is_negation) : last + 1]
    return list(dict.fromkeys(covered))
