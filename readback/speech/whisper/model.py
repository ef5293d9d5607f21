"""One loaded Whisper model: its features and tokens, the encoder and the decoder."""

import math
import os
import re
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tokenizers
from faster_whisper.tokenizer import Tokenizer
from numpy.typing import NDArray

from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.errors import InputError, ReadbackError
from readback.speech.tuning import takes_tuning, tuned_copy
from readback.speech.whisper.decoder import Decoder, TokenTree
from readback.speech.whisper.encoder import Encoder
from readback.speech.whisper.features import Features
from readback.speech.whisper.model_file import ModelFile

# Whisper was trained on 30 s. A shorter window is five times as fast, but cut too tight it loops.
SHORTEST_WINDOW_S = 10.0
WINDOW_TAIL_S = 2.5
# The tuned encoder has learnt to do with less.
TUNED_SHORTEST_WINDOW_S = 2.0
TUNED_WINDOW_TAIL_S = 0.25
FULL_WINDOW_S = 30.0
MAX_DEFAULT_THREADS = 4
SHARED_SEATS = 4
"""How many transcripts may share a pass through the decoder. Each holds some 20 MB meanwhile."""
_MULTILINGUAL_TOKENS = 51865
_SPACE = "\u0120"  # How the tokenizer writes one.


@dataclass(frozen=True, eq=False)
class Encoding:
    """What the encoder made of one piece of sound. Transcribing and scoring share it."""

    states: NDArray[np.float16]


class Whisper:
    """`lanes` is how many callers may encode at once, each with `threads` of its own."""

    def __init__(self, folder: Path, threads: int | None = None, lanes: int = 1) -> None:
        threads = threads or default_threads()
        self.seats = SHARED_SEATS if lanes > 1 else 1
        try:
            self.is_tuned = takes_tuning(ModelFile(folder / "model.bin"))
            with tuned_copy(folder) if self.is_tuned else nullcontext(folder) as ready:
                self.decoder = Decoder(ready, threads, self.seats)
                weights = ModelFile(ready / "model.bin")
                self._encoder = Encoder(weights, threads, lanes)
                words = tokenizers.Tokenizer.from_file(str(ready / "tokenizer.json"))
        except ReadbackError:
            raise
        except Exception as error:  # Three libraries read these files, each with its own errors.
            cause = f"the speech model is damaged ({error}). Delete it and fetch it again"
            raise InputError(folder, cause) from error
        self._features = Features(self._encoder.mel_bands)
        is_multilingual = weights.shape("decoder/embeddings/weight")[0] >= _MULTILINGUAL_TOKENS
        self.tokenizer = Tokenizer(words, is_multilingual, "transcribe", "en")
        self.end_token: int = self.tokenizer.eot
        self.vocabulary: dict[str, int] = words.get_vocab()
        self.symbol_tokens = {
            token: text.lstrip(_SPACE)[0]
            for text, token in self.vocabulary.items()
            if re.fullmatch(f"{_SPACE}?[A-Z0-9]+", text)
        }
        """The tokens made of capitals and numerals alone, each with its first symbol."""
        self.separators = [self.tokens(mark)[0] for mark in ",.-"]

    def encode(self, samples: Samples, window_s: float | None = None) -> Encoding:
        duration_s = len(samples) / SAMPLE_RATE_HZ
        if self.is_tuned:
            window_s = window_s or TUNED_SHORTEST_WINDOW_S
            needed_s = math.ceil(10 * (duration_s + TUNED_WINDOW_TAIL_S)) / 10
        else:
            window_s = window_s or SHORTEST_WINDOW_S
            needed_s = math.ceil(duration_s + WINDOW_TAIL_S)
        window_s = min(FULL_WINDOW_S, max(window_s, needed_s))
        window = np.zeros(round(window_s * SAMPLE_RATE_HZ), np.float32)
        window[: len(samples)] = samples[: len(window)]
        return Encoding(self._encoder.encode(self._features.of(window)).astype(np.float16))

    def tree(self, encoding: Encoding) -> TokenTree:
        """An empty tree of readings. It holds a large memory of the sound."""
        memory = self.decoder.audio_memory(encoding.states.astype(np.float32))
        return TokenTree(self.decoder, memory)

    def tokens(self, text: str) -> list[int]:
        return list(self.tokenizer.encode(text))

    def text(self, tokens: list[int]) -> str:
        return str(self.tokenizer.decode(tokens))

    def opening(self, style: str) -> list[int]:
        """The tokens that come before a transcript, with an example of the style to write in."""
        example = [self.tokenizer.sot_prev, *self.tokens(style)] if style else []
        return [*example, *self.tokenizer.sot_sequence, self.tokenizer.no_timestamps]


def default_threads() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(MAX_DEFAULT_THREADS, cores or 1)
