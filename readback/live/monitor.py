"""The two threads behind live listening: one takes in sound, the other recognises and checks it."""

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress

import numpy as np

from readback.audio.devices.feed import End, Feed, Gap
from readback.audio.devices.levels import Level, LevelMeter
from readback.audio.samples import SAMPLE_RATE_HZ, Samples, silence
from readback.audio.turns.cutter import Utterance
from readback.call import Ear, Turn
from readback.live.call.live_call import LiveCall
from readback.live.channel.emergency import EmergencyWatch
from readback.live.channel.sample_forms import SampleForms
from readback.live.channel.watch import ChannelWatch
from readback.live.sound.intake import HEARD_IN_REPLAY, ONE_VOICE, Cutting, Intake
from readback.live.transcripts import GIVE_UP_BEHIND_S
from readback.speech.recogniser import Recogniser

BEHIND_SHOWN_S = 3.0
GAP_SHOWN_S = 3.0
RETRY_AFTER_S = 1.0
IDLE_WAIT_S = 0.1
CLOSE_WITHIN_S = 0.3


class Monitor:
    """Sound goes to the call that it follows, or with none, to the watch on the channel.

    These are plain daemon threads, because Textual waits for its own workers at quit.
    """

    def __init__(
        self,
        feed: Feed | None,
        recogniser: Recogniser | None = None,
        ear: Ear | None = None,
        *,
        cutting: Cutting | None = None,
        deaf_because: str | None = None,
        give_up_behind_s: float = GIVE_UP_BEHIND_S,
    ) -> None:
        self.cutting = cutting or Cutting()
        self.give_up_behind_s = give_up_behind_s
        self.deaf_because = deaf_because
        """Why calls cannot be checked at all, such as a missing model."""
        self.recogniser = recogniser
        self.call: LiveCall | None = None
        self.watch: ChannelWatch | None = None
        self.emergencies: EmergencyWatch | None = None
        self.source: str | None = None
        """What is being heard in place of the radio."""
        self.levels: tuple[Level, ...] = ()
        self.input_fault: str | None = None
        """Set while sound is being lost."""
        self.on_work_done: Callable[[], object] = lambda: None
        self._feed, self._ear = feed, ear
        self._meters = (LevelMeter(), LevelMeter())
        self._past_fault: tuple[str, float] | None = None
        self._left: deque[LiveCall] = deque()
        self._heard_s = 0.0
        self._switching = threading.RLock()
        self._closing, self._has_sound = threading.Event(), threading.Event()
        jobs = [self._recognise, self._take_in] if feed else [self._recognise]
        self._threads = [threading.Thread(target=job, daemon=True) for job in jobs]

    def keep_watch(self, forms: SampleForms, *, between_exchanges: bool = True) -> ChannelWatch:
        """Listen for emergency calls, and unless told not to, while no call is followed."""
        self.emergencies = EmergencyWatch(forms)
        watch = ChannelWatch(forms, self.cutting, listens=between_exchanges)
        watch.on_speech, watch.give_up_behind_s = self._on_speech, self.give_up_behind_s
        self.watch = watch
        return watch

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def follow(self, call: LiveCall | None, key: Hashable | None = None) -> None:
        """Listen to this call, with whatever the watch has heard of the authority `key`.

        The last call is broken off, and can be followed again. This may take half a second.
        """
        with self._switching:
            if (last := self.call) and last is not call:
                last.intake.break_off()
                self._left += [last] if self.watch else []
            if call and call is not last:
                call.on_speech = self._on_speech
                if self.watch:
                    call.catch_up(self.watch.hand_over(key))
                if self.input_fault:
                    call.intake.take(Gap(self.input_fault))
            self.call = call

    def take(self, item: Samples | Gap | End) -> None:
        """The feed's thread calls this, or with no feed, whoever has the sound."""
        self._measure(item)
        with self._switching:
            call = self.call if self.call and not self.call.intake.has_ended else None
            if call:
                call.intake.take(item)
            if self.watch and not call:
                self.watch.take(item)
            elif self.watch and isinstance(item, np.ndarray):
                self.watch.take(
                    np.zeros_like(item)
                )  # Its clock runs on, and it goes on forgetting.
        self._has_sound.set()

    def expect_replay(self, duration_s: float) -> None:
        for intake in self._intakes:
            intake.expect_replay(duration_s)

    @property
    def is_caught_up(self) -> bool:
        """Whether every utterance that has ended has been recognised and checked."""
        calls = (call for call in (self.call, *list(self._left)) if call)
        is_watching = self.watch is not None and bool(self.watch.intake.waiting)
        return not is_watching and all(call.is_caught_up for call in calls)

    @property
    def model_name(self) -> str | None:
        """For the register, which should not pass a recording off as a live call."""
        name = self.recogniser.name if self.recogniser else None
        return f"{name}, on {self.source}" if name and self.source else name

    @property
    def warning(self) -> str | None:
        """The most pressing thing that is wrong with listening."""
        call = self.call
        if self.input_fault:
            return f"NO SOUND: {self.input_fault}"
        if self._past_fault and time.monotonic() < self._past_fault[1]:
            return f"SOUND WAS LOST: {self._past_fault[0]}"
        if any(intake.is_one_voice for intake in self._intakes[:1]):
            return f"WIRING: {ONE_VOICE}"
        if call and call.intake.is_over_long:
            return "NOT LISTENING: this call has been open for too long; start it again"
        if (behind_s := self.behind_s) > BEHIND_SHOWN_S:
            return f"Recognition is {behind_s:.0f} s behind"
        return (call.progress.failure or call.journal.sound.fault) if call else None

    @property
    def behind_s(self) -> float:
        """A turn whose stretches have all been heard is only put off, and does not count."""
        call, watch = self.call, self.watch
        return max(call.behind_s if call else 0.0, watch.intake.behind_s if watch else 0.0)

    def close(self, within_s: float = 30.0) -> bool:
        """Returns whether the threads have stopped; the model cannot be interrupted."""
        self._closing.set()
        with self._switching:
            call, self.call = self.call, None
        if call:
            call.close()
        if self._feed:
            self._feed.close()
        for thread in self._threads:
            if thread.is_alive():
                thread.join(within_s)
        return not any(thread.is_alive() for thread in self._threads)

    @property
    def _intakes(self) -> list[Intake]:
        return [each.intake for each in (self.call, self.watch) if each]

    def _on_speech(self, speech: Utterance | None, turn: Turn) -> None:
        if self.emergencies and turn.fault != HEARD_IN_REPLAY:
            sound = speech.samples if speech else silence(0)
            with suppress(Exception):  # The turn must still reach its exchange.
                self.emergencies.hear(turn, sound, self._heard_s)

    def _measure(self, item: Samples | Gap | End) -> None:
        if isinstance(item, Gap):
            self.input_fault, self.levels = item.fault, ()
        elif isinstance(item, End):
            self.levels = tuple(Level() for _ in self.levels)
        else:
            if self.input_fault:
                self._past_fault = (self.input_fault, time.monotonic() + GAP_SHOWN_S)
            self.input_fault = None
            self.levels = tuple(m.feed(side) for m, side in zip(self._meters, item.T, strict=False))
            self._heard_s += len(item) / SAMPLE_RATE_HZ

    def _take_in(self) -> None:
        while self._feed and not self._closing.is_set():
            try:
                call = self.call
                if call and not call.has_begun:
                    call.has_begun = True
                    self._feed.rewind()
                if (item := self._feed.read()) is not None:
                    self.take(item)
            except Exception as error:  # Going deaf in silence would be far worse.
                self.input_fault, self.levels = f"listening failed ({error})", ()
                self._closing.wait(RETRY_AFTER_S)

    def _recognise(self) -> None:
        while not self._closing.is_set():
            self._has_sound.clear()
            while self._left and not self._left[0].intake.waiting:
                self._left.popleft()
            # Speech from before the call that is followed is older, and may be an emergency.
            workers = (*list(self._left)[:1], self.watch, self.call)
            if any(each.work(self.recogniser, self._ear) for each in workers if each):
                self.on_work_done()
            else:
                self._has_sound.wait(IDLE_WAIT_S)


@contextmanager
def until_exit(monitor: Monitor) -> Iterator[None]:
    """Listen for the rest of a command, which then ends at once even if the model is busy."""
    monitor.start()
    try:
        yield
    except KeyboardInterrupt:
        _leave(monitor, 130)
        raise
    else:
        _leave(monitor, 0)
    finally:
        monitor.close()


def _leave(monitor: Monitor, status: int) -> None:
    """Python can abort if it shuts down around a thread that is inside the model."""
    if not monitor.close(CLOSE_WITHIN_S):
        sys.stdout.flush()
        os._exit(status)
