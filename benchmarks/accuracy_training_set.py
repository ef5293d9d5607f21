"""Encodes the tuning speakers, through many channels, as input for accuracy_train.py.

    python benchmarks/accuracy_training_set.py SPEECH_FOLDER WORK_FOLDER [--rounds 8]

Needs espeak-ng, whose accents and "zed" stand in for what the real speakers lack.
"""

import argparse
import pickle
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from string import ascii_uppercase

import numpy as np
from accuracy_corpus import Corpus, gentle_channel, joined

from readback.audio.decode import read_mono
from readback.audio.radio import RadioChannel
from readback.audio.samples import SAMPLE_RATE_HZ, Samples, resample, silence, with_peak
from readback.speech.models import model_folder
from readback.speech.whisper import Whisper
from readback.spoken import lexicon

ACCENTS = ("en-gb", "en-us", "en-gb-x-rp", "en-gb-scotland", "en-gb-x-gbclan", "en-029")
VOICES = ("m1", "m2", "m3", "m4", "m7", "f1", "f2", "f3", "f4", "klatt", "klatt2")
CARRIERS = [
    "train",
    "locomotive",
    "authority number",
    "proceed from",
    "hours",
    "over",
    "I spell",
    "point",
    "kilometres",
    "double",
    "issued at",
    "read back",
    "after arrival of",
    "driver",
    "main line",
    "Kelso",
    "Bendigo",
    "correction",
    "crossing loop",
]
WINDOW_SPEECH_S = 7.5

Phrase = tuple[str, list[str], Samples]
"""Speaker, words and sound."""


def phrases(corpus: Corpus, random: Random) -> Iterator[Phrase]:
    for phrase in corpus.phrases:
        is_the_same_town = phrase.value == "PITTSBURGH"
        if random.random() < (0.3 if is_the_same_town else 1 if phrase.value else 0.5):
            yield phrase.speaker, phrase.words.split(), phrase.samples
    for _ in range(45):
        speaker = random.choice(corpus.word_speakers)
        pool = "0123456789" + (ascii_uppercase * 2 if speaker == corpus.speller else "")
        takes = corpus.pick(speaker, _string(pool, random), random, phonetic=random.random() < 0.2)
        yield speaker, [take.words for take in takes], joined(takes, random)
    for _ in range(35):
        yield _synthetic(random)


def _string(pool: str, random: Random) -> str:
    symbols = random.choices(pool, k=random.randint(1, 6))
    return "".join(symbol * (2 if random.random() < 0.12 else 1) for symbol in symbols)


def _synthetic(random: Random) -> Phrase:
    names = {str(digit): name for name, digit in lexicon.DIGIT_NAMES.items()}
    words = [names.get(s, s) for s in _string(ascii_uppercase + "0123456789BDEPTVZ", random)]
    words = ["niner" if word == "nine" and random.random() < 0.4 else word for word in words]
    if random.random() < 0.5:
        after = random.choice([*CARRIERS, *lexicon.PHONETIC_NAMES])
        words = [*random.choice(CARRIERS).split(), *words, *after.split()]
    text = random.choice([" ", ", "]).join("[['eI]]" if word == "A" else word for word in words)
    voice = f"{random.choice(ACCENTS)}+{random.choice(VOICES)}"
    with tempfile.NamedTemporaryFile(suffix=".wav") as file:
        pace = str(random.randint(130, 190))
        subprocess.run(["espeak-ng", "-v", voice, "-s", pace, "-w", file.name, text], check=True)
        return "espeak", words, with_peak(read_mono(file.name), 0.5)


def through_a_channel(samples: Samples, random: Random) -> Samples:
    seed = random.getrandbits(32)
    choice = random.random()
    if choice < 0.12:
        return samples
    if choice < 0.35:
        return gentle_channel(samples, random.uniform(5, 22), seed)
    channel = RadioChannel(random.uniform(6, 24), random.uniform(0.4, 1), random.random() < 0.15)
    return channel.transmit(samples, seed)


def windows(corpus: Corpus, random: Random) -> Iterator[Phrase]:
    """One speaker's short phrases share a window, which saves most of the encoder's time."""
    waiting = list(phrases(corpus, random))
    random.shuffle(waiting)
    while waiting:
        speaker = waiting[0][0]
        words: list[str] = []
        sound = silence(random.uniform(0, 0.3))
        for phrase in [phrase for phrase in waiting if phrase[0] == speaker]:
            if not words or len(sound) + len(phrase[2]) < WINDOW_SPEECH_S * SAMPLE_RATE_HZ:
                waiting = [other for other in waiting if other is not phrase]
                faster = resample(phrase[2], random.randrange(14_000, 18_001, 500))
                sound = np.concatenate([sound, faster, silence(random.uniform(0, 0.2))])
                words += phrase[1]
        yield speaker, words, with_peak(through_a_channel(sound, random), 0.7)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--rounds", type=int, default=8)
    arguments = parser.parse_args()
    corpus, whisper = Corpus(arguments.speech, tuning=True), Whisper(model_folder("small"))
    arguments.work.mkdir(parents=True, exist_ok=True)
    for seed in range(arguments.rounds):
        if (target := arguments.work / f"round-{seed}.pickle").exists():
            continue
        examples = []
        for speaker, words, sound in windows(corpus, Random(seed)):
            frames = len(sound) * 50 // SAMPLE_RATE_HZ + 10
            states = whisper.encode(sound).states[:frames].astype(np.float16)
            examples.append((speaker, words, states))
        target.write_bytes(pickle.dumps(examples))
        print(f"{target}: {len(examples)} windows", flush=True)


if __name__ == "__main__":
    main()
