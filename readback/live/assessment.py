"""What the screen should say about a call: which fields to raise, and which are only awaited."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto

from readback.call import Speaker, Status
from readback.check.findings import Finding, Outcome, Result, Verdict
from readback.dialogue.transmission import ends_with_over
from readback.forms.slots import WORDING
from readback.live.call.half_said import is_worth_raising
from readback.live.call.progress import Moment

WHOLE_CALL = "call"
ENDED_BY_TALK = (Outcome.REJECTED, Outcome.WITHDRAWN)
_WRONG = (Status.MISMATCH, Status.UNCLEAR)


class Stage(Enum):
    DICTATION = auto()
    READ_BACK = auto()


@dataclass(frozen=True)
class Assessment:
    stage: Stage
    result: Result
    """What has been decided. It may be the early verdict."""
    shown: Result
    """What to underline: it may hold provisional words."""
    alarms: tuple[Finding, ...]
    """Fields to put right now. Other fields that do not match have just not been said yet."""
    is_being_heard: bool
    """Speech that could change the verdict is not in `result` yet."""
    is_interrupted: bool
    """An emergency call was the last thing to happen."""

    def to_put_right(self, overridden: Collection[str]) -> tuple[Finding, ...]:
        """Once its fields are overridden, a "negative" that they explained stands on its own."""
        names, outcome = {finding.name for finding in self.alarms}, self.result.outcome
        if outcome not in ENDED_BY_TALK or WHOLE_CALL in names or names - set(overridden):
            return self.alarms
        wrong = Status.MISMATCH
        call = Finding(WHOLE_CALL, "accepted", None, outcome, wrong, "the call", None, wrong)
        return (*self.alarms, call)

    @property
    def decision(self) -> tuple[Verdict, frozenset[str]] | None:
        """The verdict and the fields to put right, once the read-back has finished."""
        flagged = frozenset(finding.name for finding in self.result.flagged)
        is_all_raised = flagged <= {finding.name for finding in self.alarms}
        if self.is_being_heard or self.stage is Stage.DICTATION or not is_all_raised:
            return None
        return self.result.verdict, flagged


class Assessor:
    """Remembers what it has raised, so that an alarm stays while it is being put right."""

    def __init__(self, dictated_by: Speaker, *, is_changeover: bool = False) -> None:
        self._dictator = dictated_by
        self._first_stage = Stage.READ_BACK if is_changeover else Stage.DICTATION
        self._stage = self._first_stage
        self._raised: set[str] = set()
        self._emergencies = 0

    def assess(self, moment: Moment) -> Assessment:
        progress, result = moment.progress, moment.result
        if result.emergencies != self._emergencies:
            self._emergencies = result.emergencies
            self._stage, self._raised = self._first_stage, set()
        last = moment.turns[-1] if moment.turns else None
        has_handed_over = bool(last and ends_with_over(last))
        has_finished = has_handed_over or moment.is_quiet
        is_dictated = any(f.dictated is not None for f in result.fields)
        is_repeated = any(f.read_back is not None for f in result.fields)
        has_answered = bool(last and last.speaker is self._dictator.other)
        if is_repeated or (is_dictated and (has_handed_over or has_answered or _all_said(result))):
            self._stage = Stage.READ_BACK

        owes_read_back = has_finished and (
            (has_answered and (is_dictated or is_repeated))
            or (is_repeated and (moment.is_quiet or not (last and last.speaker)))
        )
        in_place = _said_in_place(progress.running)
        still_wrong = progress.wrong_for_good & {each.name for each in progress.running.flagged}
        surely_wrong = in_place & (_surely_wrong(progress.running) | still_wrong)
        self._raised &= {finding.name for finding in result.flagged}
        for finding in result.flagged:
            is_wrong = any(side in _WRONG for side in _sides(finding))
            is_skipped = self._stage is Stage.READ_BACK and (
                finding.dictation_status is Status.MISSING
            )
            if (
                (is_wrong and (has_finished or finding.name in surely_wrong))
                or (is_skipped and has_finished)
                or owes_read_back
            ):
                self._raised.add(finding.name)

        # What the controller says in accepting a read-back must not lock the key again.
        harmless = {Speaker.CONTROLLER} if self._dictator is Speaker.CONTROLLER else set()
        alarms = {f.name: f for f in result.flagged if f.name in self._raised}
        alarms |= {f.name: f for f in progress.wrong if f.name in in_place or moment.is_early}
        if result.outcome in ENDED_BY_TALK:
            alarms |= {f.name: f for f in result.flagged if f.name == WHOLE_CALL}
        is_complete = moment.is_early or (has_finished and not progress.drafts)
        return Assessment(
            self._stage,
            result,
            result if is_complete else progress.running,
            tuple(sorted(alarms.values(), key=_urgency)),
            is_being_heard=bool(moment.undecided - harmless or _guess_matters(moment, harmless)),
            is_interrupted=bool(result.emergencies) and not (is_dictated or is_repeated),
        )


def _guess_matters(moment: Moment, harmless: set[Speaker]) -> bool:
    return any(turn.provisional and turn.speaker not in harmless for turn in moment.progress.drafts)


def _surely_wrong(running: Result) -> set[str]:
    """The value that was said last may be short only because the rest is still to come."""

    def ends_s(finding: Finding) -> float:
        return max((attempt.end_s or 0.0 for attempt in finding.attempts), default=0.0)

    last_s = max(map(ends_s, running.fields), default=0.0)
    return {
        each.name
        for each in running.flagged
        if Status.MISMATCH in _sides(each) or (is_worth_raising(each) and ends_s(each) < last_s)
    }


def _said_in_place(result: Result) -> set[str]:
    """The fields whose last saying followed those of the fields before them.

    Half-way through, the check may fill a field that is still to come with an earlier value.
    """
    names, reached_s = set(), dict.fromkeys(Speaker, 0.0)
    fields = [finding for finding in result.fields if finding.name != WORDING]
    # The heading lists a place that is only said within the text, out of its turn.
    owners = {each.start_s: finding for finding in fields for each in finding.attempts}
    for finding in result.fields:
        timed = [each for each in finding.attempts if each.start_s is not None]
        last = max(timed, key=lambda each: each.start_s or 0.0, default=None)
        if not last or (last.start_s or 0.0) >= reached_s[last.speaker]:
            names.add(finding.name)
        for speaker in Speaker if finding.name != WORDING else ():
            own = (a for a in timed if a.speaker is speaker and owners[a.start_s] is finding)
            first_s = min((a.start_s or 0.0 for a in own), default=0.0)
            reached_s[speaker] = max(reached_s[speaker], first_s)
    return names


def _sides(finding: Finding) -> tuple[Status | None, Status]:
    return finding.dictation_status, finding.read_back_status


def _all_said(result: Result) -> bool:
    return all(f.dictation_status not in (None, Status.MISSING) for f in result.fields)


def _urgency(finding: Finding) -> tuple[bool, bool]:
    return finding.name == WHOLE_CALL, Status.MISMATCH not in _sides(finding)
