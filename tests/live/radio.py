"""Sound, feeds and recognisers for testing live listening without the model."""

import threading
import time
from functools import cache

import numpy as np

from readback.audio.decode import stream_chunks
from readback.audio.samples import SAMPLE_RATE_HZ, frame_levels
from readback.call import Turn, Word
from readback.console.demo import CALL
from readback.forms.grammar.library import load_grammars
from readback.forms.territory import load_territory
from readback.live.channel.sample_forms import SampleForms

FORMS = SampleForms(load_grammars(), load_territory())


@cache
def demo_sound():
    return np.concatenate(list(stream_chunks(CALL)))


def seconds(sound, start_s, end_s):
    return sound[start_s * SAMPLE_RATE_HZ : end_s * SAMPLE_RATE_HZ]


def taken(intake, sound):
    for block in np.array_split(sound, len(sound) // 1600):
        intake.take(block)
    return intake


class Murmur:
    """Hears one word in everything."""

    name = "murmur"

    def __init__(self):
        self.threads = set()

    def transcribe(self, speech, provisional, **what_only_saves_time):
        self.threads.add(threading.current_thread())
        return Turn(speech.speaker, (Word("um"),), provisional, speech.fault)


class Tap:
    """A feed that gives what the test puts in it."""

    def __init__(self):
        self.items = []

    def read(self):
        return self.items.pop(0) if self.items else time.sleep(0.01)

    def rewind(self):
        pass

    close = rewind


def say_between(monitor, speaker, words):
    """Puts a turn before the channel's watch, in a second of its own."""
    monitor.take(np.zeros((SAMPLE_RATE_HZ, 2), np.float32))
    monitor.watch.intake.add(Turn.typed(speaker, words))


@cache
def a_word():
    """Most of a second of the demo's crew, with no pause in it."""
    voice = demo_sound()[:, 1]
    levels = frame_levels(voice, 512)
    start = np.lib.stride_tricks.sliding_window_view(np.convolve(levels, [1, 1, 1], "same"), 25)
    return voice[int(start.min(axis=1).argmax()) * 512 :][: 25 * 512]
