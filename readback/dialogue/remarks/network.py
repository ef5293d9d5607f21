"""Runs the remark classifier: a few small two-way LSTMs over one table of word vectors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

from readback.call import Speaker
from readback.errors import InputError

FORMAT_VERSION = 2
UNKNOWN_ROW = 0
_SHORTEST_STEM = 5

Floats = NDArray[np.float32]


def row_of(word: str, rows: Mapping[str, int]) -> int:
    """A word outside the vocabulary is read as its stem, so "rescinding" is "rescind"."""
    if word in rows:
        return rows[word]
    stems = (word[:-cut] for cut in range(1, 4) if len(word) - cut >= _SHORTEST_STEM)
    return next((rows[stem] for stem in stems if stem in rows), UNKNOWN_ROW)


@dataclass(frozen=True)
class Network:
    """Arrays over LSTMs hold every member's forward one, then every member's backward one."""

    rows: Mapping[str, int]
    vectors: NDArray[np.int8]
    """(word, feature), in units of `vector_step`."""
    vector_step: Floats
    speakers: Floats
    """(speaker, feature), added to each word's vector."""
    restraint: Floats
    """Added too, if the authority holds its train still."""
    from_word: Floats
    """(LSTM, feature, gate). The gates are input, forget, cell and output."""
    from_state: Floats
    """(LSTM, unit, gate)."""
    gate_bias: Floats
    to_class: Floats
    """(member, unit of both directions, class)."""
    class_bias: Floats

    @classmethod
    def load(cls, path: Path) -> "Network":
        try:
            with np.load(path) as stored:
                if (version := int(stored["version"])) != FORMAT_VERSION:
                    raise ValueError(f"its version is {version}, not {FORMAT_VERSION}")
                words = stored["words"].tobytes().decode().split()
                floats = {
                    name: stored[name].astype(np.float32)
                    for name in stored.files
                    if name not in ("version", "words", "vectors")
                }
                return cls({word: n for n, word in enumerate(words)}, stored["vectors"], **floats)
        except (OSError, ValueError, KeyError, EOFError, BadZipFile) as error:
            raise InputError(path, f"cannot read the remark classifier: {error}") from error

    def probabilities(self, words: Sequence[str], speaker: Speaker, restrains: bool) -> Floats:
        """One for each class."""
        features = self.vectors[[row_of(word, self.rows) for word in words]] * self.vector_step
        features += self.speakers[list(Speaker).index(speaker)] + restrains * self.restraint
        # Each unit's peak, not its sum: one clause shows through any amount of chat.
        peaks = np.hstack(np.split(self._states(features).max(axis=0), 2))
        scores = (peaks[:, None] @ self.to_class)[:, 0] + self.class_bias
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        mean: Floats = (odds / odds.sum(axis=1, keepdims=True)).mean(axis=0)
        return mean

    def _states(self, features: Floats) -> Floats:
        """(step, LSTM, unit), with all the LSTMs stepped together."""
        lstms, units, _ = self.from_state.shape
        # A matrix product would wake BLAS threads, which spin on the speech model's cores.
        inputs = np.einsum("sf,lfg->lsg", features, self.from_word) + self.gate_bias[:, None]
        inputs[lstms // 2 :] = inputs[lstms // 2 :, ::-1]
        states = np.empty((len(features), lstms, units), np.float32)
        state = cell = np.zeros((lstms, units), np.float32)
        for step in range(len(features)):
            gates = inputs[:, step] + (state[:, None] @ self.from_state)[:, 0]
            gates = gates.reshape(lstms, 4, units)
            opened = 0.5 + 0.5 * np.tanh(0.5 * gates)
            cell = opened[:, 1] * cell + opened[:, 0] * np.tanh(gates[:, 2])
            states[step] = state = opened[:, 3] * np.tanh(cell)
        return states
