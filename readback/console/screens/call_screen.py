"""Watches one call: the form, what to say next, what was heard, and whether it may be confirmed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.widgets import Static

from readback.audio.devices.playback import Player
from readback.audio.samples import SAMPLE_RATE_HZ, with_peak
from readback.call import Speaker
from readback.check.findings import Finding
from readback.check.report.advice import advice_for_reader
from readback.console.screens.banner import Banner
from readback.live.assessment import Assessment, Assessor, Stage
from readback.live.call.live_call import LiveCall
from readback.live.call.progress import Moment
from readback.live.monitor import Monitor
from readback.live.repeated_back_lock import OkLock, ok_lock_of
from readback.live.sound.call_sound import REPLAY_MARGIN_S, REPLAY_PEAK
from readback.widgets.app import ReadbackApp
from readback.widgets.bars import KeyBar, SoundBar, TitleBar
from readback.widgets.difference_view import DifferenceView
from readback.widgets.form_view import FormView
from readback.widgets.speech_views import HeardView, ScriptView
from readback.widgets.theme import literal

LOOK_EVERY_S = 0.025


class CallScreen(Screen[None]):
    """Knows no register. It only reads the call, which other threads keep up to date."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right,down,tab", "choose(1)", "Field", key_display="←→"),
        Binding("left,up,shift+tab", "choose(-1)", show=False),
        Binding("r", "replay", "Replay"),
        Binding("s", "script", "Script"),
        Binding("space", "speaker", "Speaker"),
        Binding("pagedown", "scroll_form(1)", show=False),
        Binding("pageup", "scroll_form(-1)", show=False),
    ]

    def __init__(
        self, monitor: Monitor, call: LiveCall, player: Player, *, is_changeover: bool = False
    ) -> None:
        super().__init__()
        self.monitor, self.call, self.player = monitor, call, player
        self.needs_dictation = not is_changeover
        self._dictator = call.expected.authority.form.dictated_by
        self._assessor = Assessor(self._dictator, is_changeover=is_changeover)
        self.moment: Moment = call.now()
        self.assessment: Assessment = self._assessor.assess(self.moment)
        self._chosen: str | None = None
        self._wants_script: bool | None = None
        self._is_mono = False

    @property
    def overrides(self) -> Mapping[str, str]:
        """The reason for each field that the controller has passed by ear."""
        return {}

    @property
    def ok_lock(self) -> OkLock:
        return ok_lock_of(self.assessment, self.overrides, self._dictator, self.needs_dictation)

    @property
    def alarms(self) -> tuple[Finding, ...]:
        return self.assessment.to_put_right(self.overrides)

    @property
    def choices(self) -> tuple[Finding, ...]:
        """The fields raised, then any others that do not match yet."""
        raised = {finding.name for finding in self.alarms}
        awaited = (each for each in self.assessment.result.flagged if each.name not in raised)
        return (*self.alarms, *awaited)

    @property
    def chosen(self) -> Finding | None:
        by_hand = [finding for finding in self.choices if finding.name == self._chosen]
        pressing = sorted(self.alarms, key=lambda f: f.name in self.overrides)
        return next(iter(by_hand + pressing), None)

    def compose(self) -> ComposeResult:
        yield TitleBar()
        yield Banner(self.monitor)
        yield FormView(self.call.expected)
        yield ScriptView(self.call.expected)
        yield DifferenceView(self.call.expected)
        yield HeardView()
        yield Static(id="verdict")
        yield SoundBar(self.monitor)
        yield KeyBar()

    def on_mount(self) -> None:
        self.draw()
        self.set_interval(LOOK_EVERY_S, self.look)

    def on_resize(self) -> None:
        self.draw()

    def look(self) -> None:
        """Catch up with the call. Anything that acts on the findings calls this first."""
        moment, before = self.call.now(), self.moment
        is_mono = len(self.monitor.levels) == 1
        is_new = moment.progress is not before.progress or is_mono != self._is_mono
        if is_new or replace(moment, progress=before.progress) != before:
            self.moment, self._is_mono = moment, is_mono
            last, self.assessment = self.assessment, self._assessor.assess(moment)
            if {f.name for f in self.assessment.alarms} - {f.name for f in last.alarms}:
                self._chosen = self._wants_script = None
            self.draw()

    def draw(self) -> None:
        assessment, progress, chosen = self.assessment, self.moment.progress, self.chosen
        self.query_one(FormView).show(assessment.shown, assessment.alarms, self.overrides)
        script, difference = self.query_one(ScriptView), self.query_one(DifferenceView)
        script.display = self._shows_script()
        if script.display:
            script.show(assessment.shown)
        difference.display = bool(chosen) and not script.display
        if chosen:
            among = self.alarms if chosen in self.alarms else self.choices
            place = f"{among.index(chosen) + 1} of {len(among)}" if len(among) > 1 else ""
            difference.show(self._for_controller(chosen), place, self.overrides.get(chosen.name))
        drafts = (replace(each, provisional=not self.moment.is_early) for each in progress.drafts)
        self.query_one(HeardView).show((*progress.turns, *drafts), assessment.result.chat)
        ok_lock, strip = self.ok_lock, self.query_one("#verdict", Static)
        if not strip.has_class(ok_lock.tone):
            strip.set_classes(ok_lock.tone)
        strip.update(literal(ok_lock.words), layout=False)
        self.refresh_bindings()

    def _for_controller(self, finding: Finding) -> Finding:
        """A finding's advice is for the one who dictates."""
        expected = self.call.expected
        if expected.authority.form.dictated_by is Speaker.CONTROLLER:
            return finding
        return replace(finding, say_next=advice_for_reader(expected, finding))

    def _shows_script(self) -> bool:
        if self._wants_script is not None:
            return self._wants_script
        if self._dictator is Speaker.CONTROLLER:
            return self.assessment.stage is Stage.DICTATION
        return not self.assessment.alarms and not self.ok_lock.is_open

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "speaker":
            return self._is_mono
        if action == "choose":
            return bool(self.choices)
        return bool(self.chosen) if action == "replay" else True

    def action_choose(self, step: int) -> None:
        choices, chosen = self.choices, self.chosen
        at = choices.index(chosen) + step if chosen else min(step, 0)
        self.choose(choices[at % len(choices)].name)

    def choose(self, field: str | None) -> None:
        """Show this field's difference, or with None the most pressing one."""
        self._chosen, self._wants_script = field, False if field else None
        self.draw()

    def action_script(self) -> None:
        self._wants_script = not self._shows_script()
        self.draw()

    def action_scroll_form(self, pages: int) -> None:
        form = self.query_one(FormView)
        form.scroll_relative(y=pages * max(2, form.size.height - 2), animate=False)

    def action_speaker(self) -> None:
        speaker = self.call.intake.speaker
        first = self._dictator.other if self.assessment.stage is Stage.READ_BACK else self._dictator
        self.call.intake.set_speaker(speaker.other if speaker else first)

    def action_replay(self) -> None:
        span = seconds_to_replay(self.chosen) if self.chosen else None
        if not span:
            self.notify("No sound was heard for this field.", severity="warning")
            return
        sound = self.call.journal.sound.read(span[0] - REPLAY_MARGIN_S, span[1] + REPLAY_MARGIN_S)
        self.call.intake.expect_replay(len(sound) / SAMPLE_RATE_HZ)
        assert isinstance(self.app, ReadbackApp)
        self.player.play(with_peak(sound.mean(axis=1), REPLAY_PEAK), self.app.after_replay)


def seconds_to_replay(finding: Finding) -> tuple[float, float] | None:
    """Each speaker's last attempt counts, and of those a wrong one comes first."""
    last = {attempt.speaker: attempt for attempt in finding.attempts if attempt.start_s is not None}
    ranked = sorted(last.values(), key=lambda each: (each.status != "match", each.start_s))
    if not ranked or ranked[-1].start_s is None or ranked[-1].end_s is None:
        return None
    return ranked[-1].start_s, ranked[-1].end_s
