"""How far a live call has been heard and checked."""

from dataclasses import dataclass

from readback.call import Speaker, Turn
from readback.check.findings import Finding, Result
from readback.live.call.stretches import Stretch


@dataclass(frozen=True)
class Progress:
    settled: Result
    """Of finished turns only, as `readback check` finds them. Nothing else goes on record."""
    running: Result
    """With the drafts, and forgiving of a value that may be only half said."""
    turns: tuple[Turn, ...] = ()
    drafts: tuple[Turn, ...] = ()
    """What has been heard so far of the speech that follows the finished turns."""
    stretches: tuple[Stretch, ...] = ()
    wrong: tuple[Finding, ...] = ()
    """Fields that the drafts show to differ, however the speaker goes on."""
    early: Result | None = None
    """The verdict if the speaker has finished. It holds only until the voice sounds again."""
    last_settled: object = None
    """What the last turn was made of. It stays in the intake until the turn is on record."""
    wrong_for_good: frozenset[str] = frozenset()
    """The names of fields that the finished turns show to differ, however the speaker goes on."""
    failure: str | None = None
    """Why the last turn could not be checked."""


@dataclass(frozen=True)
class Moment:
    """A call as it stands now."""

    progress: Progress
    undecided: frozenset[Speaker | None] = frozenset()
    """Who has said something that is not in `result`."""
    is_quiet: bool = False
    is_early: bool = False

    @property
    def result(self) -> Result:
        early = self.progress.early
        return early if early and self.is_early else self.progress.settled

    @property
    def turns(self) -> tuple[Turn, ...]:
        """Those that `result` rests on."""
        return self.progress.turns + (self.progress.drafts if self.is_early else ())
