"""Has the voices speak a call's script. Each sentence is kept, and so is made only once."""

import hashlib
import os
import re
from functools import cache, partial
from itertools import pairwise
from random import Random

import numpy as np

from benchmarks.calls import kokoro
from benchmarks.calls.call import FOLDER, Call, Transmission
from benchmarks.calls.real_speech import Corpus
from benchmarks.calls.real_values import speak_with_real_values
from readback.audio.encode import write_clip
from readback.audio.samples import SAMPLE_RATE_HZ, Samples, silence
from readback.voice import VOICES, Voice

Times = list[tuple[float, float]]


def record(call: Call, corpus: Corpus | None = None) -> None:
    """Writes the sound, and the times into the script. A `corpus` supplies the values."""
    chance, parts, now_s = Random(call.folder.name), [], 0.0
    for transmission in call.transmissions:
        lead_s = chance.uniform(0.4, 1.2) if parts else 0.3
        if corpus:
            said = speak_with_real_values(corpus, call, transmission, chance)
        else:
            said = speak(transmission, now_s + lead_s, chance)
        transmission.start_s = round(now_s + lead_s, 2)
        transmission.end_s = round(now_s + lead_s + len(said) / SAMPLE_RATE_HZ, 2)
        sound = np.concatenate([silence(lead_s), said, silence(0.3)])
        both = np.zeros((len(sound), 2), np.float32)
        both[:, int(transmission.speaker == "crew")] = sound
        parts.append(both)
        now_s += len(sound) / SAMPLE_RATE_HZ
    call.save()
    unfinished = call.recording.with_stem("unfinished")
    write_clip(unfinished, np.concatenate(parts))
    unfinished.replace(call.recording)


def speak(transmission: Transmission, start_s: float, chance: Random) -> Samples:
    """Notes in the transmission when each word is said."""
    parts, times, now_s = [], [], start_s
    for sentence in re.split(r"(?<=\.) ", transmission.text):
        sound, own_times = say_sentence(
            transmission.voice, transmission.speed, sentence, non_rhotic=transmission.non_rhotic
        )
        times += [(round(now_s + start, 2), round(now_s + end, 2)) for start, end in own_times]
        parts += [sound, silence(chance.choice((0.05, 0.1, 0.2, 0.5)))]
        now_s += (len(sound) + len(parts[-1])) / SAMPLE_RATE_HZ
    for phrase in transmission.phrases:
        count = len(phrase.text.split())
        phrase.times_s, times = times[:count], times[count:]
    return np.concatenate(parts)


def say_sentence(
    voice: str, speed: float, text: str, *, non_rhotic: bool = False, broad: bool = False
) -> tuple[Samples, Times]:
    accent = " RP" * non_rhotic + " AU" * broad
    key = hashlib.sha256(f"{speed} {text}{accent}".encode()).hexdigest()[:20]
    path = FOLDER / "sentences" / f"{voice}-{key}.npz"
    if not path.exists():
        accented = partial(kokoro.say, british=non_rhotic, broad=broad)
        say = _piper_says if voice in VOICES else accented
        sound, times = say(voice, text.split(), speed)
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_stem(f"unfinished-{os.getpid()}")
        np.savez(unfinished, sound=sound, times=times)
        unfinished.replace(path)
    with np.load(path) as kept:
        return kept["sound"], kept["times"].tolist()


def _piper_says(voice: str, words: list[str], speed: float) -> tuple[Samples, Times]:
    """A clause's time is shared among its words by their length."""
    parts, times, now_s = [], [], 0.0
    for clause in re.split("(?<=,) ", " ".join(words)):
        sound = _piper(voice, speed).say(clause.replace("X Ray", "exray"))  # Not the letter X.
        edges = np.cumsum([0, *(max(4, len(word)) for word in clause.split())])
        times += pairwise(now_s + edges / edges[-1] * len(sound) / SAMPLE_RATE_HZ)
        parts += [sound, silence(0.2)]
        now_s += len(sound) / SAMPLE_RATE_HZ + 0.2
    return np.concatenate(parts), times


@cache
def _piper(name: str, speed: float) -> Voice:
    return Voice(name, speed)
