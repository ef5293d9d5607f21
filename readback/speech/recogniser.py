"""Writes down what an utterance says, with no knowledge of any authority."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from uuid import UUID, uuid4

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.audio.turns import Utterance
from readback.call import Sound, Turn, Word
from readback.speech.decoder import Node
from readback.speech.lexis import Lexis
from readback.speech.models import chosen_model, model_folder
from readback.speech.vocabulary import VOCABULARIES
from readback.speech.whisper import FULL_WINDOW_S, Encoding, Whisper
from readback.speech.word_times import token_starts_s

STYLE = (
    " Control, I read back authority six one, locomotive Q J seven zero,"
    " proceed to Kelso, K-E-L-S-O, over."
)
"""Shows how to write numbers and spellings. It is the same for every call."""

MAX_TOKENS_PER_S = 9
SPARE_TOKENS = 12
MAX_TOKENS = 220
LOOP_TOKENS = 24
NO_SPEECH_CHANCE = 0.6
NO_SPEECH_MEAN_LOG_PROB = -1.0
CUT_SHORT_REACH_S = 0.6
CACHED_VOCABULARIES = 24


@dataclass(frozen=True, eq=False)
class Passage:
    """One transcribed utterance. It lives as long as any of its words."""

    duration_s: float
    start_s: float
    encoding: Encoding
    tokens: tuple[int, ...]
    log_probs: tuple[float, ...]
    """Of each token, and last of the end of the text."""
    key: UUID = field(default_factory=uuid4)


@dataclass(frozen=True)
class Source:
    """Where a word lies among the tokens of its passage."""

    passage: Passage
    start: int
    end: int


@dataclass
class _Reading:
    tokens: list[int]
    log_probs: list[float]
    nodes: list[Node]
    no_speech_chance: float
    looped: bool = False

    @property
    def is_noise(self) -> bool:
        unsure = self.looped or np.mean(self.log_probs) < NO_SPEECH_MEAN_LOG_PROB
        return bool(unsure and self.no_speech_chance > NO_SPEECH_CHANCE)


class Recogniser:
    """`model` is a Whisper size, a ready CTranslate2 model's name, or a folder."""

    def __init__(self, model: str | Path | None = None, threads: int | None = None) -> None:
        self.name = f"whisper {Path(chosen_model(model)).name} int8"
        self.whisper = Whisper(model_folder(model), threads)
        self.opening = self.whisper.opening(STYLE)
        self._barred = self._barred_tokens()
        self.lexis = lru_cache(CACHED_VOCABULARIES)(self._lexis)

    def transcribe(
        self,
        utterance: Utterance,
        *,
        provisional: bool = False,
        abandon: Callable[[], bool] = lambda: False,
    ) -> Turn:
        """`abandon` is asked between tokens. Once it says yes, the turn has no words."""
        words = self._words(utterance, provisional, abandon) if len(utterance.samples) else ()
        return Turn(utterance.speaker, words, provisional, utterance.fault, utterance.pitch_hz)

    def _lexis(self, sound: Sound, other_words: frozenset[str]) -> Lexis:
        return Lexis(
            self.whisper, {word: word for word in sorted(other_words)} | VOCABULARIES[sound]
        )

    def _words(
        self, utterance: Utterance, provisional: bool, abandon: Callable[[], bool]
    ) -> tuple[Word, ...]:
        duration_s = len(utterance.samples) / SAMPLE_RATE_HZ
        encoding = self.whisper.encode(utterance.samples)
        reading = self._read(encoding, duration_s, abandon)
        if reading.looped and not reading.is_noise and not provisional:
            encoding = self.whisper.encode(utterance.samples, FULL_WINDOW_S)
            reading = self._read(encoding, duration_s, abandon)
        if reading.is_noise or not reading.tokens:
            return ()
        tokens = reading.tokens
        passage = Passage(
            duration_s, utterance.start_s, encoding, tuple(tokens), tuple(reading.log_probs)
        )
        starts_s = token_starts_s(np.stack([node.attention for node in reading.nodes]), duration_s)
        breaks = [n for n in range(1, len(tokens)) if self.whisper.text([tokens[n]])[:1].isspace()]
        words = []
        for start, end in pairwise([0, *breaks, len(tokens)]):
            is_cut = utterance.cut_short and (
                end == len(tokens) or starts_s[start] > duration_s - CUT_SHORT_REACH_S
            )
            if text := "".join(self.whisper.text(tokens[start:end]).split()):
                times_s = (round(utterance.start_s + starts_s[at], 3) for at in (start, end))
                source = Source(passage, start, end)
                words.append(Word(text, *times_s, doubtful=is_cut or reading.looped, source=source))
        return tuple(words)

    def _read(self, encoding: Encoding, duration_s: float, abandon: Callable[[], bool]) -> _Reading:
        """Greedy, with no temperature fallback, which brings delays and invented words."""
        tree = self.whisper.tree(encoding)
        opening = tree.read(self.opening)
        start = opening[self.opening.index(self.whisper.tokenizer.sot)]
        at_start, log_probs = tree.decoder.next_log_probs([start, opening[-1]])
        no_speech_chance = float(np.exp(at_start[self.whisper.tokenizer.no_speech]))
        reading = _Reading([], [], [opening[-1]], no_speech_chance)
        limit = min(MAX_TOKENS, SPARE_TOKENS + MAX_TOKENS_PER_S * duration_s)
        while not abandon():
            token = int((log_probs + self._barred[: len(log_probs)]).argmax())
            reading.log_probs.append(float(log_probs[token]))
            if token == self.whisper.end_token:
                return reading
            if len(reading.tokens) >= limit or _ends_in_loop(reading.tokens):
                reading.looped = True
                return reading
            reading.tokens.append(token)
            reading.nodes += tree.read([token], reading.nodes[-1])
            log_probs = tree.decoder.next_log_probs(reading.nodes[-1:])[0]
        return _Reading([], [0.0], [], 1.0)

    def _barred_tokens(self) -> Samples:
        """With numerals, Whisper merges and splits numbers: "four two, to" becomes 422."""
        tokenizer = self.whisper.tokenizer
        vocabulary = self.whisper.vocabulary
        barred = np.zeros(2 * len(vocabulary), np.float32)
        barred[[token for text, token in vocabulary.items() if re.search("[0-9]", text)]] = -np.inf
        barred[list(tokenizer.non_speech_tokens)] = -np.inf
        barred[self.whisper.end_token + 1 :] = -np.inf
        return barred


def _ends_in_loop(tokens: list[int]) -> bool:
    tail = tokens[-LOOP_TOKENS:]
    periods = range(1, LOOP_TOKENS // 4 + 1)
    return len(tail) == LOOP_TOKENS and any(tail[n:] == tail[:-n] for n in periods)
