"""Takes the likeliest token each time, and notes how near the others came."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from readback.audio.samples import Samples
from readback.speech.whisper.decoder import Node, TokenTree
from readback.speech.whisper.model import Encoding, Whisper
from readback.speech.whisper.read_ahead import ReadAhead

MAX_TOKENS_PER_S = 9
SPARE_TOKENS = 12
MAX_TOKENS = 220
LOOP_TOKENS = 24
NO_SPEECH_CHANCE = 0.6
UNSURE_MEAN_LOG_PROB = -1.0
RUNNERS_UP = 5

Reader = Callable[[TokenTree], ReadAhead]


@dataclass
class Decoding:
    tree: TokenTree
    opening: list[int]
    nodes: list[Node]
    no_speech_chance: float
    tokens: list[int] = field(default_factory=list)
    log_probs: list[float] = field(default_factory=list)
    runners_up: list[dict[int, float]] = field(default_factory=list)
    looped: bool = False

    @property
    def fit(self) -> float:
        return -np.inf if self.looped else float(np.mean(self.log_probs or [0]))

    @property
    def is_noise(self) -> bool:
        return self.fit < UNSURE_MEAN_LOG_PROB and self.no_speech_chance > NO_SPEECH_CHANCE


class GreedyDecoder:
    def __init__(self, whisper: Whisper) -> None:
        self._whisper = whisper
        self._barred = self._barred_tokens()

    def read(
        self,
        encoding: Encoding,
        opening: list[int],
        duration_s: float,
        abandon: Callable[[], bool],
        reader: Reader = ReadAhead,
    ) -> Decoding:
        """There is no temperature fallback, which brings delays and invented words."""
        tree = self._whisper.tree(encoding)
        start = opening.index(self._whisper.tokenizer.sot)
        after_example = tree.read(opening[:start])[-1] if start else None
        (_, at_start), *_, (node, log_probs) = tree.read_on(opening[start:], after_example)
        no_speech_chance = float(np.exp(at_start[self._whisper.tokenizer.no_speech]))
        reading = Decoding(tree, opening, [node], no_speech_chance)
        ahead = reader(tree)
        limit = min(MAX_TOKENS, SPARE_TOKENS + MAX_TOKENS_PER_S * duration_s)
        while not abandon():
            allowed = log_probs + self._barred[: len(log_probs)]
            best = np.argpartition(-allowed, RUNNERS_UP)[: RUNNERS_UP + 1].tolist()
            token, *others = sorted(best, key=lambda each: -allowed[each])
            # Barred numerals take most of the probability of a number, which is no sign of doubt.
            reading.log_probs.append(float(allowed[token] - np.log(np.exp(allowed).sum())))
            reading.runners_up.append({n: float(allowed[token] - allowed[n]) for n in others})
            if token == self._whisper.end_token:
                return reading
            if len(reading.tokens) >= limit or _ends_in_loop(reading.tokens):
                reading.looped = True
                return reading
            reading.tokens.append(token)
            node, log_probs = ahead.read(reading.tokens, reading.nodes[-1])
            reading.nodes.append(node)
        return Decoding(tree, opening, [], 0.0)

    def _barred_tokens(self) -> Samples:
        """With numerals, Whisper merges and splits numbers: "four two, to" becomes 422."""
        tokenizer = self._whisper.tokenizer
        vocabulary = self._whisper.vocabulary
        barred = np.zeros(2 * len(vocabulary), np.float32)
        barred[[token for text, token in vocabulary.items() if re.search("[0-9]", text)]] = -np.inf
        barred[list(tokenizer.non_speech_tokens)] = -np.inf
        barred[self._whisper.end_token + 1 :] = -np.inf
        return barred


def _ends_in_loop(tokens: list[int]) -> bool:
    tail = tokens[-LOOP_TOKENS:]
    periods = range(1, LOOP_TOKENS // 4 + 1)
    return len(tail) == LOOP_TOKENS and any(tail[n:] == tail[:-n] for n in periods)
