"""How well the speech around a value was understood, and so how much a verdict needs."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from readback.speech import thresholds
from readback.speech.passage import Passage


@dataclass(frozen=True)
class Evidence:
    """Loud is not clear: haste, echo and distortion leave `clarity_db` high and raise `doubt`."""

    clarity_db: float
    doubt: float = 0.0
    """The mean chance that a word of the transcript is another."""
    is_narrow: bool = False

    @classmethod
    def of(cls, passages: Iterable[Passage]) -> "Evidence":
        passages = list(passages)
        clarity_db, doubt = min(p.clarity_db for p in passages), max(p.doubt for p in passages)
        return cls(clarity_db, doubt, any(p.is_narrow for p in passages))

    @property
    def is_understood(self) -> bool:
        return self.doubt <= thresholds.UNDERSTOOD_DOUBT

    @property
    def is_poor(self) -> bool:
        return self.doubt >= thresholds.POOR_DOUBT or self.clarity_db < thresholds.POOR_UNDER_DB

    @property
    def tells_rhymes_apart(self) -> bool:
        """Well enough to hold one against the speaker."""
        return self.clarity_db >= thresholds.RHYMES_CLEAR_FROM_DB and not self.is_narrow

    @property
    def lead_nats(self) -> float:
        """The lead over every rival that a match needs."""
        by_doubt = _along(thresholds.MATCH_LEAD_NATS_AT_DOUBT, self.doubt)
        return max(_along(thresholds.MATCH_LEAD_NATS_AT_DB, self.clarity_db), by_doubt)

    @property
    def rhyme_doubt_nats(self) -> float:
        """How far a letter may trail its rhyme and be only in doubt."""
        return _along(thresholds.RHYME_DOUBT_NATS_AT_DB, self.clarity_db)


def _along(curve: dict[float, float], at: float) -> float:
    return float(np.interp(at, list(curve), list(curve.values())))
