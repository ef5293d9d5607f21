"""SYNTHETIC talkers: each a new mix of Kokoro's voices, or one of Piper's, with its patter."""

from dataclasses import dataclass
from multiprocessing import get_context
from random import Random

from benchmarks.calls.recording import say_sentence
from benchmarks.calls.split import TUNING
from readback.audio.samples import SAMPLE_RATE_HZ
from tuning.calls import Clauses, clauses_of
from tuning.patter import sentences_to_say
from tuning.spellers import VOICES
from tuning.takes import Take

MORE_TIMBRES = """af_nicole em_santa ff_siwis jf_alpha jf_gongitsune jf_nezumi jm_kumo pf_dora
pm_santa zf_xiaobei zf_xiaoni zf_xiaoxiao zm_yunjian zm_yunxi zm_yunyang""".split()  # noqa: SIM905
"""Their own timing garbles English, so they only lend their sound."""
PIPER_ONE_IN = 3
_AS_WRITTEN = {"ah,": "uh,", "er,": "uh,", "erm,": "um,"}


@dataclass(frozen=True)
class Talker:
    clauses: list[Clauses]
    words: list[list[Take]]
    """The same sentences word by word. Empty for Piper, whose word times are only estimates."""


def talkers(count: int) -> list[Talker]:
    with get_context("spawn").Pool() as pool:  # A fork would inherit the trainer's locks.
        return pool.map(_talker, range(count), chunksize=1)


def _talker(seed: int) -> Talker:
    random, is_piper = Random(f"talker {seed}"), seed % PIPER_ONE_IN == 0
    voice = random.choice(TUNING.quick_voices) if is_piper else _mixed_voice(random)
    speed, non_rhotic = round(random.uniform(0.95, 1.3), 2), not is_piper and random.random() < 0.7
    talker = Talker([], [])
    for text in sentences_to_say(random, phonetic=random.random() < (0.8 if is_piper else 0.3)):
        sound, times = say_sentence(voice, speed, text, non_rhotic=non_rhotic)
        words = [_AS_WRITTEN.get(word, word) for word in text.split()]
        talker.clauses.append(clauses_of(words, times, sound))
        if not is_piper:
            cuts = [0, *(round(start_s * SAMPLE_RATE_HZ) for start_s, _ in times[1:]), len(sound)]
            talker.words.append(
                [Take(w, sound[cuts[n] : cuts[n + 1]]) for n, w in enumerate(words)]
            )
    return talker


def _mixed_voice(random: Random) -> str:
    """A voice's second letter is its sex."""
    timing = random.choice(VOICES + [voice for voice in VOICES if voice[0] == "a"])
    alike = [voice for voice in (*VOICES, *MORE_TIMBRES) if voice[1] == timing[1]]
    return f"{'+'.join(random.sample(alike, random.choice([1, 2])))}~{timing}"
