"""Live input from one device or two, which notices a dead one and takes it back when it returns."""

import queue
import threading
import time
from collections.abc import Sequence

import numpy as np
import soxr

from readback.audio.devices.feed import BLOCK_S, Gap
from readback.audio.devices.portaudio import BLOCK_HEADER
from readback.audio.devices.sound_system import Child, DeviceError
from readback.audio.samples import SAMPLE_RATE_HZ, Samples, frame_levels, silence
from readback.audio.turns.vad import BLOCK_SAMPLES

DEAD_AFTER_S = 1.0
"""An unplugged device raises nothing: its blocks just stop."""
FIRST_SOUND_WITHIN_S = 3.0
RETRY_AFTER_S = 1.0
MAX_DRIFT_S = 0.3
DRIFT_STEP_SAMPLES = 160

STOPPED = "the input has stopped"
OVERFLOWED = "the input overflowed"


class Recorder:
    """One opening of one device, as a queue of 16 kHz blocks. A DeviceError there is the last.

    Each block is a whole number of `step` samples, but for the last before sound is lost.
    """

    def __init__(
        self, name: str, channels: int, sample_rate_hz: int, step: int, has_news: threading.Event
    ) -> None:
        self.blocks: queue.SimpleQueue[Samples | Gap | DeviceError] = queue.SimpleQueue()
        self.due_by_s = float("inf")
        self._channels, self._step, self._has_news = channels, step, has_news
        self._held: Samples = np.zeros((0, channels), np.float32)
        self._child = Child("record", name, str(channels), str(sample_rate_hz))
        threading.Thread(target=self._run, name="recorder", daemon=True).start()

    def close(self) -> None:
        self._child.kill()

    def _run(self) -> None:
        try:
            with self._child:
                self._pass_on(self._child.answer()["sample_rate_hz"])
        except DeviceError as error:
            self._release(len(self._held))
            self.blocks.put(error)

    def _pass_on(self, rate_hz: int) -> None:
        resampler = soxr.ResampleStream(rate_hz, SAMPLE_RATE_HZ, self._channels)
        self.due_by_s = time.monotonic() + FIRST_SOUND_WITHIN_S
        while len(header := self._child.output.read(BLOCK_HEADER.size)) == BLOCK_HEADER.size:
            size, lost = BLOCK_HEADER.unpack(header)
            if len(data := self._child.output.read(size)) < size:
                break
            self.due_by_s = time.monotonic() + DEAD_AFTER_S
            if lost:
                self._release(len(self._held))
                self.blocks.put(Gap(OVERFLOWED))
            frames = np.frombuffer(data, np.float32).reshape(-1, self._channels)
            if not np.isfinite(frames).all():
                frames = np.nan_to_num(frames)
            self._held = np.concatenate([self._held, resampler.resample_chunk(frames)])
            self._release(len(self._held) - len(self._held) % self._step)
        raise DeviceError(STOPPED)

    def _release(self, count: int) -> None:
        if count:
            self.blocks.put(self._held[:count])
            self._held = self._held[count:]
            self._has_news.set()


class Microphone:
    """A feed from one device of one or two channels, or from two devices of one channel each.

    An empty name is the system's default input; a rate of 0 is the device's own.
    """

    def __init__(self, names: Sequence[str], channels: int = 1, sample_rate_hz: int = 0) -> None:
        self._names, self._channels, self._sample_rate_hz = names, channels, sample_rate_hz
        self._recorders: list[Recorder] = []
        self._pair = DevicePair()
        self._retry_at_s = 0.0
        self._is_closed = False
        self._has_news = threading.Event()

    def read(self) -> Samples | Gap | None:
        self._has_news.clear()
        try:
            if not self._recorders and not self._is_closed and time.monotonic() > self._retry_at_s:
                self._open()
            item = self._take()
        except DeviceError as error:
            self._release()
            self._retry_at_s = time.monotonic() + RETRY_AFTER_S
            return Gap(str(error))
        if item is None:
            self._has_news.wait(4 * BLOCK_S)
        return item

    def rewind(self) -> None:
        """Live sound cannot be wound back."""

    def close(self) -> None:
        self._is_closed = True
        self._release()

    def _open(self) -> None:
        self._pair = DevicePair()
        # The turn cutter waits for a whole block anyway. A pair is lined up by its first sound.
        step = BLOCK_SAMPLES if len(self._names) == 1 else 1
        for name in self._names:
            recorder = Recorder(name, self._channels, self._sample_rate_hz, step, self._has_news)
            self._recorders.append(recorder)
        if self._is_closed:  # From another thread, just now.
            self._release()

    def _release(self) -> None:
        recorders, self._recorders = self._recorders, []
        for recorder in recorders:
            recorder.close()

    def _take(self) -> Samples | Gap | None:
        for side, recorder in enumerate(self._recorders):
            while not recorder.blocks.empty():
                item = recorder.blocks.get()
                if isinstance(item, DeviceError):
                    raise item
                if isinstance(item, Gap):
                    return item
                if len(self._names) == 2:
                    self._pair.add(side, item[:, 0])
                elif len(item):
                    return item
            if time.monotonic() > recorder.due_by_s:
                raise DeviceError(STOPPED)
        return self._pair.take()


class DevicePair:
    """Joins two devices as left and right. Their clocks differ, so the faster one loses pauses."""

    def __init__(self) -> None:
        self._held = [silence(0), silence(0)]
        self._has_begun = False

    def add(self, side: int, samples: Samples) -> None:
        self._held[side] = np.concatenate([self._held[side], samples])

    def take(self) -> Samples | None:
        count = min(map(len, self._held))
        if not count:
            return None
        if not self._has_begun:  # One opened first: start both from the same moment.
            self._held, self._has_begun = [held[-count:] for held in self._held], True
        both = np.stack([held[:count] for held in self._held], axis=1)
        self._held = [_without_drift(held[count:]) for held in self._held]
        return both


def _without_drift(ahead: Samples) -> Samples:
    if len(ahead) < MAX_DRIFT_S * SAMPLE_RATE_HZ:
        return ahead
    start = int(frame_levels(ahead, DRIFT_STEP_SAMPLES).argmin()) * DRIFT_STEP_SAMPLES
    return np.delete(ahead, slice(start, start + DRIFT_STEP_SAMPLES))
