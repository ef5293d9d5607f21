"""A second opinion on letters and digits: a small CTC network on Whisper's encoder states.

It was trained on spelt speech through radio channels, and on too few names to repair one.
Every other word, the phonetic alphabet included, is a blank to it.
"""

import hashlib
from pathlib import Path
from string import ascii_uppercase

import numpy as np

from readback.speech.decoder import Floats
from readback.spoken import lexicon

WEIGHTS_FILE = Path(__file__).with_name("symbol_head.npz")
HEAD_FRAME_S = 0.04
BLANK = 0
CLASSES = ("", *ascii_uppercase, *lexicon.DIGIT_NAMES)
_CLASS_OF = {name.lower(): index for index, name in enumerate(CLASSES)}
_CLASS_OF |= {"oh": _CLASS_OF["o"], "niner": _CLASS_OF["nine"]}


def class_of(word: str) -> int:
    return _CLASS_OF.get(word.lower(), BLANK)


def encoder_mark(final_norm_gain: Floats) -> str:
    """Tells one Whisper encoder from another, whether stored as float32 or float16."""
    return hashlib.sha256(final_norm_gain.astype("<f2").tobytes()).hexdigest()


class SymbolHead:
    def __init__(self, weights_file: Path = WEIGHTS_FILE) -> None:
        with np.load(weights_file) as stored:
            self.encoder_mark = str(stored["encoder_mark"])
            self._layers = [
                (stored[f"weight_{n}"].astype(np.float32), stored[f"bias_{n}"].astype(np.float32))
                for n in range(int(stored["layers"]))
            ]

    def log_probs(self, states: Floats) -> Floats:
        """(encoder frames, width) to (half as many frames, classes)."""
        first, *middle, last = self._layers
        pairs = states[: len(states) // 2 * 2].reshape(-1, 2, states.shape[1])
        hidden = np.maximum(_convolve(pairs.mean(axis=1), *first), 0)
        for layer in middle:
            hidden += np.maximum(_convolve(hidden, *layer), 0)
        logits = _convolve(hidden, *last)
        return np.asarray(logits - np.logaddexp.reduce(logits, axis=1, keepdims=True), np.float32)


def _convolve(frames: Floats, weight: Floats, bias: Floats) -> Floats:
    reach = weight.shape[2] // 2
    padded = np.pad(frames, ((reach, reach), (0, 0)))
    windows = np.lib.stride_tricks.sliding_window_view(padded, weight.shape[2], axis=0)
    # Not BLAS, whose threads would keep spinning on the cores that the decoder needs next.
    flat = np.einsum("fi,oi->fo", windows.reshape(len(frames), -1), weight.reshape(len(bias), -1))
    return np.asarray(flat + bias, np.float32)
