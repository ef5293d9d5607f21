"""SYNTHETIC talkers: each a new mix of Kokoro's voices, or one of Piper's, with its patter."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from multiprocessing import get_context
from random import Random

from benchmarks.calls.recording import say_sentence
from benchmarks.calls.split import TUNING
from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from tuning.calls import Clauses, Times, clauses_of
from tuning.hard_lines import hard_lines
from tuning.patter import sentences_to_say
from tuning.radio_lines import radio_lines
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
    return _on_every_core(_talker, count)


def hard_talkers(count: int) -> list[Talker]:
    return _on_every_core(_hard_talker, count)


def radio_talkers(count: int) -> list[Talker]:
    return _on_every_core(_radio_talker, count)


def _on_every_core(make: Callable[[int], Talker], count: int) -> list[Talker]:
    with get_context("spawn").Pool() as pool:  # A fork would inherit the trainer's locks.
        return pool.map(make, range(count), chunksize=1)


def _talker(seed: int) -> Talker:
    random, is_piper = Random(f"talker {seed}"), seed % PIPER_ONE_IN == 0
    voice = random.choice(TUNING.quick_voices) if is_piper else _mixed_voice(random)
    speed, non_rhotic = round(random.uniform(0.95, 1.3), 2), not is_piper and random.random() < 0.7
    texts = sentences_to_say(random, phonetic=random.random() < (0.8 if is_piper else 0.3))
    talker = _saying(texts, partial(say_sentence, voice, speed, non_rhotic=non_rhotic))
    return Talker(talker.clauses, []) if is_piper else talker


def _hard_talker(seed: int) -> Talker:
    return _accented(hard_lines, Random(f"hard talker {seed}"), seed)


def _radio_talker(seed: int) -> Talker:
    return _accented(radio_lines, Random(f"radio talker {seed}"), seed)


def _accented(lines: Callable[[Random], list[str]], random: Random, seed: int) -> Talker:
    """Of each five, two have Australian vowels, two British and one American."""
    voice, speed = _mixed_voice(random), round(random.uniform(1.0, 1.4), 2)
    say = partial(say_sentence, voice, speed, non_rhotic=seed % 5 > 0, broad=seed % 5 > 2)
    return _saying(lines(random), say)


def _saying(texts: list[str], say: Callable[[str], tuple[Samples, Times]]) -> Talker:
    talker = Talker([], [])
    for text in texts:
        sound, times = say(text)
        words = [_AS_WRITTEN.get(word, word) for word in text.split()]
        cuts = [0, *(round(start_s * SAMPLE_RATE_HZ) for start_s, _ in times[1:]), len(sound)]
        talker.clauses.append(clauses_of(words, times, sound))
        talker.words.append([Take(w, sound[cuts[n] : cuts[n + 1]]) for n, w in enumerate(words)])
    return talker


def _mixed_voice(random: Random) -> str:
    """A voice's second letter is its sex."""
    timing = random.choice(VOICES + [voice for voice in VOICES if voice[0] == "a"])
    alike = [voice for voice in (*VOICES, *MORE_TIMBRES) if voice[1] == timing[1]]
    return f"{'+'.join(random.sample(alike, random.choice([1, 2])))}~{timing}"
