"""One exchange while it is being spoken: its turns so far, checked again after each."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from readback.audio.devices.feed import End
from readback.audio.turns.cutter import Utterance
from readback.call import Ear, Turn
from readback.check.exchange import check_turns
from readback.forms.slots import Expected
from readback.live.call.early_verdict import (
    foresee,
    is_near_end,
    passes_on_a_rehearing,
    wrong_for_good,
)
from readback.live.call.half_said import latest_attempt
from readback.live.call.journal import Journal
from readback.live.call.progress import Moment, Progress
from readback.live.call.schedule import Job, next_job
from readback.live.call.stretches import Draft, Stretch, cut_between
from readback.live.sound.intake import Cutting, Excerpt, Intake
from readback.live.transcripts import (
    FELL_BEHIND,
    GIVE_UP_BEHIND_S,
    Known,
    digest_of,
    recalled,
    transcribed,
)
from readback.speech.recogniser import Recogniser

FINISHED_AFTER_QUIET_S = 2.5


class LiveCall:
    """`work` is for the recognising thread, and calls `on_progress` there. The rest is for any.

    `turns` were heard before a crash. They are checked along with the next one. With no `drafts`,
    speech is heard only once it pauses for long or ends.
    """

    def __init__(
        self,
        expected: Expected,
        journal: Journal | None = None,
        *,
        turns: Sequence[Turn] = (),
        cutting: Cutting | None = None,
        give_up_behind_s: float = GIVE_UP_BEHIND_S,
        on_progress: Callable[[Progress], object] = lambda progress: None,
        drafts: bool = True,
    ) -> None:
        self.expected = expected
        self.journal = journal or Journal()
        self.intake = Intake(self.journal.sound, cutting)
        nothing_said = check_turns(expected, [])
        self.progress = Progress(nothing_said, nothing_said)
        self.on_speech: Callable[[Utterance | None, Turn], object] = lambda speech, turn: None
        """Told of each finished turn that had not been recognised elsewhere."""
        self.has_begun = False
        """Whether a recording that is heard in place of the radio has been started for it."""
        self._turns = list(turns)
        self._give_up_behind_s = give_up_behind_s
        self._on_progress = on_progress
        self._wants_drafts = drafts
        self._stretches: tuple[Stretch, ...] = ()
        self._heard_ahead: Known = {}
        self._heard_elsewhere: Known = {}
        self._differed: dict[str, float] = {}
        """The fields that a stretch found wrong, and when that saying of each ended."""
        self._last_settled: Utterance | Turn | None = None

    def now(self) -> Moment:
        # In this order, so that speech is never missing from both.
        unsettled, progress = self.intake.unsettled, self.progress
        unsettled = tuple(each for each in unsettled if each is not progress.last_settled)
        is_quiet = self.intake.has_ended or self.intake.quiet_s >= FINISHED_AFTER_QUIET_S
        everyone = frozenset(each.speaker for each in unsettled)
        if not progress.early:
            return Moment(progress, everyone, is_quiet and not unsettled)
        unheard = frozenset(
            each.speaker
            for each in unsettled
            if isinstance(each, Turn) or not Draft.of(each, progress.stretches).is_heard
        )
        holds = progress.drafts[-1].speaker not in unheard
        return Moment(progress, unheard if holds else everyone, is_early=holds)

    @property
    def behind_s(self) -> float:
        drafts = (Draft.of(each, self.progress.stretches) for each in self._waiting_speech)
        return 0.0 if all(draft.is_heard for draft in drafts) else self.intake.behind_s

    @property
    def is_caught_up(self) -> bool:
        """A turn that is put off has been heard in stretches, and waits for more sound."""
        waiting, unsettled = len(self.intake.waiting), self.intake.unsettled
        if not waiting or not self._wants_drafts or any(isinstance(u, Turn) for u in unsettled):
            return not waiting
        stretches = self.progress.stretches
        drafts = [Draft.of(each, stretches) for each in unsettled if isinstance(each, Utterance)]
        return self._next_job(drafts, waiting) is None

    @property
    def _waiting_speech(self) -> list[Utterance]:
        return [each for each in self.intake.waiting.copy() if isinstance(each, Utterance)]

    def catch_up(self, excerpt: Excerpt) -> None:
        """Take in what was said before anybody turned to this exchange."""
        self._heard_elsewhere = dict(excerpt.turns)
        self.intake.catch_up(excerpt)

    def close(self) -> None:
        self.intake.take(End())
        self.journal.sound.close()

    def work(self, recogniser: Recogniser | None, ear: Ear | None) -> bool:
        """Do the most urgent thing, and say whether there was any."""
        self.journal.ear = ear
        waiting, unsettled = len(self.intake.waiting), self.intake.unsettled
        drafts = self._drafts(unsettled)
        if len(self._cut_stretches(unsettled)) > len(self._stretches):
            self._check(unsettled)
        elif waiting and (len(drafts) < len(unsettled) or not (recogniser and self._wants_drafts)):
            self._settle(unsettled[0], recogniser)
        elif self._stretches and not unsettled:  # The speech came to nothing.
            self._check(())
        elif recogniser and (job := self._next_job(drafts, waiting)):
            if job.is_whole and waiting:
                self._settle(unsettled[0], recogniser)
            elif job.is_whole:
                self._hear_ahead(job.draft, recogniser)
            else:
                self._hear_stretch(job, recogniser)
        else:
            return False
        return True

    def _next_job(self, drafts: Sequence[Draft], waiting: int) -> Job | None:
        return next_job(
            drafts,
            waiting,
            is_heard_whole=lambda speech: digest_of(speech) in self._heard_ahead,
            is_near_end=is_near_end(self.progress.running),
            wants_stretches=self._wants_drafts,
        )

    def _drafts(self, unsettled: Sequence[Utterance | Turn]) -> list[Draft]:
        return [
            Draft.of(each, self._stretches) for each in unsettled if isinstance(each, Utterance)
        ]

    def _cut_stretches(self, unsettled: Sequence[Utterance | Turn]) -> tuple[Stretch, ...]:
        return cut_between(self._stretches, [u for u in unsettled if isinstance(u, Utterance)])

    def _settle(self, item: Utterance | Turn, recogniser: Recogniser | None) -> None:
        if isinstance(item, Turn):
            self.on_speech(None, turn := item)
        elif known := recalled(self._heard_elsewhere, item):
            turn = known
        else:
            self.on_speech(item, turn := self._heard(item, recogniser))
        if not turn.provisional and (turn.words or turn.fault):
            self._turns.append(turn)
        self._last_settled = item
        self._check(self.intake.unsettled[1:], turn if turn.provisional else None)
        self.journal.save()
        self._on_progress(self.progress)
        self.intake.done()

    def _heard(self, speech: Utterance, recogniser: Recogniser | None) -> Turn:
        if known := recalled(self._heard_ahead, speech):
            return known
        if recogniser and self.intake.behind_s > self._give_up_behind_s:
            return Turn(speech.speaker, (), fault=FELL_BEHIND)
        return transcribed(speech, recogniser, guess=Draft.of(speech, self._stretches).turn)

    def _hear_ahead(self, draft: Draft, recogniser: Recogniser) -> None:
        """Uses the closing pause: if it lasts, the turn is already heard and its values scored."""
        speech, has_gone_on = draft.speech, False

        def is_wasted() -> bool:
            """The pause did not last, and the stretches already hold these words."""
            nonlocal has_gone_on
            own = (each for each in self.intake.speaking if each.speaker is speech.speaker)
            has_gone_on |= any(each.start_s < speech.end_s < each.end_s for each in own)
            return has_gone_on and draft.is_heard

        turn = transcribed(speech, recogniser, guess=draft.turn, abandon=is_wasted)
        if is_wasted():
            return
        self._heard_ahead = {digest_of(speech): (speech.start_s, turn)}
        if self._wants_drafts:
            self._add(Stretch(speech.start_s, speech.end_s, turn, is_whole=True))
        else:
            with suppress(Exception):  # The real check will meet it again, and report it.
                check_turns(self.expected, (*self._turns, turn), self.journal)

    def _hear_stretch(self, job: Job, recogniser: Recogniser) -> None:
        draft, start_s = job.draft, job.draft.next_start_s
        before = draft.stretches[-1].turn if start_s < draft.heard_to_s else None
        sound = draft.sound(start_s, job.end_s)
        spoken = [turn for turn in self._turns if turn.words and turn.words[0].source]
        hear = partial(transcribed, sound, recogniser, guess=before, earlier=spoken)
        if not job.is_guess:
            self._add(Stretch(start_s, job.end_s, hear()))
            return

        def has_paused() -> bool:
            """The verdict may be due, and must not wait for a guess."""
            return any(s.paused_s and s.speaker is sound.speaker for s in self.intake.speaking)

        turn = hear(provisional=True, abandon=has_paused)
        if not has_paused():
            self._add(Stretch(start_s, job.end_s, turn, True, guessed_from_s=draft.firm_to_s))

    def _add(self, stretch: Stretch) -> None:
        earlier = (
            each
            for each in self._stretches
            if each.turn.speaker is not stretch.turn.speaker
            or not (each.overlaps(stretch) or each.turn.provisional)
        )
        self._stretches = tuple(sorted((*earlier, stretch), key=lambda each: each.start_s))
        self._check(self.intake.unsettled)

    def _check(self, unsettled: Sequence[Utterance | Turn], typed: Turn | None = None) -> None:
        before, turns = self.progress, tuple(self._turns)
        self._stretches = self._cut_stretches(unsettled)
        drafts = [draft for draft in self._drafts(unsettled) if draft.stretches]
        self._stretches = tuple(each for draft in drafts for each in draft.stretches)
        said = tuple(t for t in (*(draft.turn for draft in drafts), typed) if t and t.words)
        is_whole = all(each.is_whole for each in self._stretches)
        try:
            self.journal.is_remembering = True
            is_same = len(turns) == len(before.turns) and not before.failure
            settled = before.settled if is_same else check_turns(self.expected, turns, self.journal)
            self.journal.is_remembering = False
            ahead = foresee(self.expected, turns, said, self.journal, is_whole=is_whole)
        except Exception as error:  # Stale findings must not stand for the new words.
            unchecked = check_turns(self.expected, [])
            failure = f"the check failed ({error})"
            self.progress = Progress(unchecked, unchecked, turns, failure=failure)
            return
        if self._stretches and ahead.is_open:
            *earlier, last = self._stretches
            self._stretches = (*earlier, replace(last, is_open=True))
        differed = {f.name: latest_attempt(f).end_s or 0.0 for f in ahead.wrong}
        self._differed = {} if is_whole else self._differed | differed
        early = ahead.verdict
        if any(draft.turn.fault for draft in drafts) or (
            early and passes_on_a_rehearing(early, self._differed)
        ):
            early = None
        self.progress = Progress(
            settled,
            ahead.running,
            turns,
            said,
            self._stretches,
            ahead.wrong,
            early,
            self._last_settled,
            wrong_for_good(self.expected, settled),
        )
