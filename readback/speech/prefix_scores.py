"""Scores strings of symbols against the symbol head's frames, one symbol at a time (CTC)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from readback.speech.decoder import Floats
from readback.speech.symbol_head import BLANK

Frames = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Prefix:
    """The symbols so far. Index n of each array stands for the first n frames."""

    frames: Frames
    last: int
    ending_in_symbol: Frames
    ending_in_blank: Frames
    score: float = 0.0
    """Log-probability that the sound starts with these symbols."""

    @classmethod
    def empty(cls, log_probs: Floats) -> "Prefix":
        frames = log_probs.astype(np.float64)
        blanks = _running_total(frames[:, BLANK])
        return cls(frames, BLANK, np.full_like(blanks, -np.inf), blanks)

    @property
    def final_score(self) -> float:
        """Log-probability that the sound holds these symbols and no more."""
        return float(np.logaddexp(self.ending_in_symbol[-1], self.ending_in_blank[-1]))

    def next_scores(self) -> Frames:
        """The `score` that each class would give. A blank adds nothing."""
        either = np.logaddexp(self.ending_in_symbol, self.ending_in_blank)[:-1, None]
        starts = either + self.frames
        starts[:, self.last] = self.ending_in_blank[:-1] + self.frames[:, self.last]
        scores = np.logaddexp.reduce(starts, axis=0)
        scores[BLANK] = self.score
        return np.asarray(scores)

    def extended(self, symbol: int) -> "Prefix":
        if symbol == BLANK:
            return self
        ready = self.ending_in_blank
        if symbol != self.last:
            ready = np.logaddexp(ready, self.ending_in_symbol)
        in_symbol = _held(ready, self.frames[:, symbol])
        score = float(np.logaddexp.reduce(ready[:-1] + self.frames[:, symbol]))
        return Prefix(
            self.frames, symbol, in_symbol, _held(in_symbol, self.frames[:, BLANK]), score
        )


def _running_total(log_probs: Frames) -> Frames:
    return np.concatenate([[0.0], log_probs.cumsum()])


def _held(ready: Frames, log_probs: Frames) -> Frames:
    """The chance of having entered a class from `ready` at any frame, and stayed in it."""
    total = _running_total(log_probs)
    return np.concatenate([[-np.inf], np.logaddexp.accumulate((ready - total)[:-1]) + total[1:]])
