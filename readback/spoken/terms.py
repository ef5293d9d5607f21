"""A term: a value, a place or a word with a meaning, and the role that its sentence gives it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from readback.spoken.mentions import Mention
from readback.spoken.tokens import Pause, Token
from readback.spoken.values import Value
from readback.spoken.vocabulary import ASIDES, Procedure, Sense


@dataclass(frozen=True)
class Term:
    sense: Sense
    key: str
    """Equal for two terms that say the same, whatever their wording."""
    first: int
    last: int
    """Indexes of its first and last token, spelling included."""
    link: str | None = None
    """The from, to, at or by that gives it its role."""
    modal: str | None = None
    """The must, may or tense that gives it its force."""
    opposites: tuple[str, ...] = ()
    inflected: bool = False
    value: Value | None = None
    name: Mention | None = None
    spelling: Value | None = None
    corrects: tuple["Term", ...] = ()
    """What the speaker said first, and took back."""

    def is_procedure(self, *procedures: Procedure) -> bool:
        return self.sense is Sense.PROCEDURE and self.key in procedures

    @property
    def has_garbled_name(self) -> bool:
        return self.name is not None and not self.name.resolution.certain

    @property
    def is_negation(self) -> bool:
        return self.sense is Sense.QUALIFIER and self.key == "not"


def with_roles(terms: Sequence[Term], tokens: Sequence[Token], on_paper: bool) -> Iterator[Term]:
    """Light words are dropped, and links fold into the term that they govern."""
    link = modal = None
    for term in terms:
        if term.sense is Sense.LINK:
            link = term.key
        elif term.sense is Sense.MODAL:
            modal = term.key
        elif term.sense in ASIDES:
            yield term
        elif term.sense is not Sense.LIGHT:
            if on_paper and term.first and tokens[term.first - 1].text == "you":
                modal = "is"  # YOU HOLD states a fact, where HOLD gives an order.
            yield replace(term, link=None if term.sense is Sense.ACTION else link, modal=modal)
            link = modal = None
        if tokens[term.last].pause_after:
            modal = None
        if tokens[term.last].pause_after is Pause.STOP and term.sense is not Sense.LINK:
            link = None
