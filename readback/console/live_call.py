"""One exchange while it is being spoken: its turns so far, checked again after each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from readback.audio.pauses import quiet_level
from readback.audio.samples import frame_levels
from readback.audio.turns import CLOSING_PAUSE_S, Utterance
from readback.audio.vad import FRAME_SAMPLES
from readback.call import Ear, Speaker, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Result
from readback.console.intake import Intake
from readback.console.journal import Journal
from readback.forms.slots import Expected
from readback.speech.recogniser import Recogniser

GIVE_UP_BEHIND_S = 15.0
GUESS_AFTER_S = 1.2
"""Speech that has gone this long without being underlined gets a first guess."""
PAUSING_FRAMES = 4
FINISHED_AFTER_QUIET_S = 2.5
FELL_BEHIND = "recognition fell behind"


@dataclass(frozen=True)
class Progress:
    settled: Result
    """Of finished turns only. Nothing else may unlock a confirmation or go on record."""
    running: Result
    """With the guess, and forgiving of a value that may be only half said."""
    turns: tuple[Turn, ...] = ()
    guess: Turn | None = None
    failure: str | None = None
    """Why the last turn could not be checked."""


@dataclass(frozen=True)
class Moment:
    """A call as it stands now."""

    progress: Progress
    undecided: frozenset[Speaker | None] = frozenset()
    is_quiet: bool = False


class LiveCall:
    """`work` is for the recognising thread, and calls `on_progress` there. The rest is for any.

    `turns` were heard before a crash. They are checked along with the next one.
    """

    def __init__(
        self,
        expected: Expected,
        journal: Journal | None = None,
        *,
        turns: Sequence[Turn] = (),
        swap_channels: bool = False,
        closing_pause_s: float = CLOSING_PAUSE_S,
        give_up_behind_s: float = GIVE_UP_BEHIND_S,
        on_progress: Callable[[Progress], object] = lambda progress: None,
    ) -> None:
        self.expected = expected
        self.journal = journal or Journal()
        self.intake = Intake(
            self.journal.tape, swap_channels=swap_channels, closing_pause_s=closing_pause_s
        )
        nothing_said = check_turns(expected, [])
        self.progress = Progress(nothing_said, nothing_said)
        self._turns = list(turns)
        self._give_up_behind_s = give_up_behind_s
        self._on_progress = on_progress
        self._guessed_to_s = 0.0

    def now(self) -> Moment:
        # In this order, so that speech is never missing from both.
        undecided = self.intake.undecided
        is_quiet = self.intake.has_ended or self.intake.quiet_s >= FINISHED_AFTER_QUIET_S
        return Moment(self.progress, undecided, is_quiet and not undecided)

    def work(self, recogniser: Recogniser | None, ear: Ear | None) -> bool:
        """Do the most urgent thing, and say whether there was any."""
        if self.intake.waiting:
            item = self.intake.waiting[0]
            turn = self._heard(item, recogniser)
            if not turn.provisional and (turn.words or turn.fault):
                self._turns.append(turn)
            self._check(ear, turn if turn.provisional else _beyond(self.progress.guess, item))
            self.journal.save()
            self._on_progress(self.progress)
            self.intake.done()
            return True
        if self.progress.guess and self._guessed_to_s and not self.intake.undecided:
            self._guessed_to_s = 0.0  # The speech came to nothing, and no turn will replace it.
            self._check(ear, None)
            return True
        if recogniser and (speech := self._worth_a_guess()):
            self._guessed_to_s = speech.end_s
            guess = self._transcribed(speech, recogniser, provisional=True)
            if guess.words:
                self._check(ear, guess)
                self._on_progress(self.progress)
            return True
        return False

    def _heard(self, item: Utterance | Turn, recogniser: Recogniser | None) -> Turn:
        if isinstance(item, Turn):
            return item
        if recogniser is None:
            return Turn(item.speaker, (), fault=item.fault)
        if self.intake.behind_s > self._give_up_behind_s:
            return Turn(item.speaker, (), fault=FELL_BEHIND)
        return self._transcribed(item, recogniser, provisional=False)

    def _transcribed(self, speech: Utterance, recogniser: Recogniser, provisional: bool) -> Turn:
        try:
            return recogniser.transcribe(
                speech,
                provisional=provisional,
                abandon=lambda: provisional and self._is_verdict_due(),
            )
        except Exception as error:  # The shift goes on, and what was said is unclear.
            return Turn(speech.speaker, (), provisional, f"recognition failed ({error})")

    def _is_verdict_due(self) -> bool:
        return bool(self.intake.waiting) and not self.intake.speaking

    def _worth_a_guess(self) -> Utterance | None:
        for speech in self.intake.speaking[:1]:
            unseen_s = speech.end_s - max(speech.start_s, self._guessed_to_s)
            if unseen_s >= GUESS_AFTER_S and not _is_pausing(speech):
                return speech
        return None

    def _check(self, ear: Ear | None, guess: Turn | None) -> None:
        before, turns = self.progress, tuple(self._turns)
        self.journal.ear, ear = ear, self.journal
        try:
            is_same = len(turns) == len(before.turns) and not before.failure
            settled = before.settled if is_same else check_turns(self.expected, turns, ear)
            said = (*turns, guess) if guess else turns
            running = check_turns(self.expected, said, ear, still_speaking=True)
            self.progress = Progress(settled, running, turns, guess)
        except Exception as error:  # Stale findings must not stand for the new words.
            unchecked = check_turns(self.expected, [])
            self.progress = Progress(
                unchecked, unchecked, turns, None, f"the check failed ({error})"
            )


def _is_pausing(speech: Utterance) -> bool:
    """It may be about to end, and the model cannot be interrupted in the first part of a guess."""
    levels = frame_levels(speech.samples, FRAME_SAMPLES)
    return bool(levels[-PAUSING_FRAMES:].max() <= quiet_level(levels))


def _beyond(guess: Turn | None, finished: Utterance | Turn) -> Turn | None:
    """A long transmission is cut behind the guess, whose later words should stay underlined."""
    if not guess or isinstance(finished, Turn) or guess.speaker is not finished.speaker:
        return None
    later = tuple(word for word in guess.words if (word.start_s or 0.0) >= finished.end_s)
    return replace(guess, words=later) if later else None
