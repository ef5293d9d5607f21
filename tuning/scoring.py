"""How badly the network writes down a batch of examples."""

import math
from collections.abc import Sequence
from pathlib import Path
from random import Random
from string import ascii_uppercase

import numpy as np
import torch
from faster_whisper.feature_extractor import FeatureExtractor
from faster_whisper.tokenizer import Tokenizer
from tokenizers import Tokenizer as TokenizerFile
from torch import Tensor

from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from tuning.examples import Example
from tuning.made_up_names import MADE_UP_NAMES, REAL_NAMES
from tuning.network import Network

LETTER_WEIGHT = 1.5
STYLE_WEIGHT = 0.4
"""Punctuation cannot be heard, so getting it wrong counts for little."""
NAME_WEIGHT = 0.2
"""Nor can the spelling of a pronounced name. At full weight, the model learns these by heart."""
WARP_BANDS = 1.2
SHORTEST_WINDOWS_S = (2.0, 2.0, 2.0, 4.0)
WINDOW_TAILS_S = (0.1, 0.2, 0.3, 0.3, 0.4, 0.5, 0.8, 1.3)
_NAMES = frozenset(" ".join([*REAL_NAMES, *MADE_UP_NAMES]).split())


class Scorer:
    def __init__(self, network: Network, tokenizer_file: Path) -> None:
        self._network = network
        self._tokenizer = Tokenizer(
            TokenizerFile.from_file(str(tokenizer_file)), True, "transcribe", "en"
        )
        self._features = FeatureExtractor()
        self._letters = [self._tokenizer.encode(f" {letter}")[0] for letter in ascii_uppercase]

    def loss(self, examples: Sequence[Example]) -> Tensor:
        tokenizer, runs, scored, targets, weights = self._tokenizer, [], [], [], []
        for example in examples:
            prompt = tokenizer.encode(example.prompt)
            opening = [tokenizer.sot_prev, *prompt] if prompt else []
            opening += [*tokenizer.sot_sequence, tokenizer.no_timestamps]
            written = []
            for word in example.text.split():
                tokens, is_name = tokenizer.encode(f" {word}"), word.strip(",.") in _NAMES
                weights += [NAME_WEIGHT if is_name else self._weight(each) for each in tokens]
                written += tokens
            weights.append(1.0)
            runs.append(torch.tensor(opening + written))
            scored += [False] * (len(opening) - 1) + [True] * (len(written) + 1)
            targets += [*written, tokenizer.eot]
        mels = [self._mel(example) for example in examples]
        log_probs = self._network.logits(mels, runs, torch.tensor(scored)).log_softmax(1)
        either_case = torch.tensor([[token, self._in_other_case(token)] for token in targets])
        twice = (either_case[:, 0] == either_case[:, 1]) * math.log(2)
        losses = twice - log_probs.gather(1, either_case).logsumexp(1)
        return losses @ torch.tensor(weights)

    def _mel(self, example: Example) -> Tensor:
        random = Random(len(example.samples))
        needed_s = len(example.samples) / SAMPLE_RATE_HZ + random.choice(WINDOW_TAILS_S)
        frames = min(3000, 10 * round(10 * max(needed_s, random.choice(SHORTEST_WINDOWS_S))))
        padded = np.pad(example.samples, (0, max(0, frames * 160 - len(example.samples))))
        return torch.from_numpy(_warped(self._features(padded)[:, :frames], len(example.samples)))

    def _in_other_case(self, token: int) -> int:
        """Or itself, if there is none. Any stand-in would be learnt as the answer to everything."""
        text = self._tokenizer.decode([token])
        other = self._tokenizer.encode(text.title() if text.islower() else text.lower())
        is_word = len(text) > 2 and len(other) == 1 and other != [token]
        return other[0] if is_word else token

    def _weight(self, token: int) -> float:
        if token in self._letters:
            return LETTER_WEIGHT
        return STYLE_WEIGHT if self._tokenizer.decode([token]) in (",", ".", "?") else 1.0


def _warped(mel: Samples, seed: int) -> Samples:
    """Each resonance moves by itself, as it does from one throat to another."""
    bands, shifts = np.arange(len(mel)), np.random.default_rng(seed).normal(0, WARP_BANDS, 4)
    knots = np.linspace(0, bands[-1], len(shifts) + 2)
    source = np.clip(bands + np.interp(bands, knots, [0, *shifts, 0]), 0, bands[-1] - 1e-3)
    below, share = source.astype(int), (source % 1).astype(np.float32)[:, None]
    return mel[below] * (1 - share) + mel[below + 1] * share
