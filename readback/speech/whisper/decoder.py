"""Runs Whisper's decoder over a tree of tokens: one branch for each reading of the sound."""

import json
import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from readback.speech.whisper import decoder_graph
from readback.speech.whisper.model_file import ModelFile
from readback.speech.whisper.sharing import Sharing

Floats = NDArray[np.float32]
_HIDDEN = np.float32(-1e9)
_ROWS_TO_A_BLOCK = 4
"""A product sums its rows in blocks, and any left over in another order. Rounding to bytes turns
that last bit into a nat or more, so a tree's memory is padded to whole blocks."""


@dataclass(frozen=True, eq=False)
class Node:
    """One token that the decoder has read."""

    path: tuple[int, ...]
    """The rows of the tree's memory that lead here, its own last."""
    state: Floats
    attention: Floats
    """Where in the audio the timing heads look for the next token: (heads, frames)."""


Branch = tuple[Node | None, Sequence[int]]


class NewTokens(NamedTuple):
    """One tree's part in a pass."""

    embedded: Floats
    mask: Floats
    past: list[Floats]
    audio: list[Floats]


class Read(NamedTuple):
    """What the pass made of them."""

    states: Floats
    attention: Floats
    past: list[Floats]
    log_probs: Floats | None = None


class Decoder:
    """As many trees as it has `seats` can go through one pass, which changes no result."""

    def __init__(self, folder: Path, threads: int, seats: int = 1) -> None:
        weights = ModelFile(folder / "model.bin")
        timing_heads = json.loads((folder / "config.json").read_bytes())["alignment_heads"]
        self._token_session = decoder_graph.token_session(weights, timing_heads, threads, seats)
        self._audio_session = decoder_graph.audio_session(weights, threads)
        self._vocabulary_session = decoder_graph.vocabulary_session(weights, threads)
        self._embeddings, self._scales = weights.int8_rows("decoder/embeddings/weight")
        self._positions = weights.floats("decoder/position_encodings/encodings")
        self._seats = seats
        self.sharing = Sharing(self._read_and_score, seats)

    def audio_memory(self, encoded: Floats) -> list[Floats]:
        """What every reading of this sound attends to. It is 24 times the size of `encoded`."""
        return list(self._audio_session.run(None, {"encoded": encoded}))

    def embed(self, tokens: list[int], positions: list[int]) -> Floats:
        embedded = self._embeddings[tokens] / self._scales[tokens, None]
        return np.asarray(embedded + self._positions[positions], np.float32)

    def next_log_probs(self, nodes: Sequence[Node]) -> Floats:
        """(nodes, vocabulary): how likely each token is to come next."""
        return self._log_probs(np.stack([node.state for node in nodes]))

    def read_alone(self, tokens: NewTokens) -> Read:
        return self._read([tokens])[0]

    def _read(self, trees: Sequence[NewTokens]) -> list[Read]:
        seated = [*trees, *[_nobody(trees[0])] * (self._seats - len(trees))]
        rows = np.array([len(tree.embedded) for tree in seated], np.int64)
        inputs = {"tokens": np.concatenate([tree.embedded for tree in trees]), "rows": rows}
        for seat, tree in enumerate(seated):
            heads, taken, known, width = tree.past[0].shape
            spare = tree.mask.shape[1] - known - len(tree.embedded)
            inputs[f"padding_{seat}"] = np.zeros((heads, taken, spare, width), np.float32)
            inputs[f"shape_{seat}"] = np.array([heads, taken, len(tree.embedded), width], np.int64)
            inputs[f"mask_{seat}"] = tree.mask[:, None]
            inputs |= {f"past_{seat}_{n}": part for n, part in enumerate(tree.past)}
            inputs |= {f"audio_{seat}_{n}": part for n, part in enumerate(tree.audio)}
        states, *outputs = self._token_session.run(None, inputs)
        each = len(outputs) // self._seats
        return [
            Read(own, outputs[seat * each][:, :, 0], outputs[seat * each + 1 : (seat + 1) * each])
            for seat, own in enumerate(np.split(states, rows[: len(trees) - 1].cumsum()))
        ]

    def _read_and_score(self, trees: Sequence[NewTokens]) -> list[Read]:
        reads = self._read(trees)
        log_probs = self._log_probs(np.concatenate([read.states for read in reads]))
        parts = np.split(log_probs, np.cumsum([len(read.states) for read in reads])[:-1])
        return [read._replace(log_probs=own) for read, own in zip(reads, parts, strict=True)]

    def _log_probs(self, states: Floats) -> Floats:
        return np.asarray(self._vocabulary_session.run(None, {"states": states})[0])


def _nobody(like: NewTokens) -> NewTokens:
    """For an empty seat. It has no memory, as ONNX Runtime 1.23 cannot broadcast to no rows."""
    past = [like.past[0][:, :0, :0]] * len(like.past)
    audio = [part[:, :0] for part in like.audio]
    return NewTokens(like.embedded[:0], like.mask[:0, :0], past, audio)


class TokenTree:
    def __init__(self, decoder: Decoder, audio_memory: list[Floats]) -> None:
        self.decoder = decoder
        heads, _, width, _ = audio_memory[0].shape
        self._audio = audio_memory
        self._past = [np.zeros((heads, 1, 0, width), np.float32)] * len(audio_memory)

    def grow(self, branches: Sequence[Branch]) -> list[list[Node]]:
        """Read each run of tokens after its node, all in one pass. Shared starts are read once."""
        return self._grow(branches, self.decoder.read_alone)[0]

    def read(self, tokens: Sequence[int], after: Node | None = None) -> list[Node]:
        """Goes on from `after`, and forgets all that was read later than it.

        So a token's state does not depend on how many were read with it.
        """
        self._forget_after(after)
        return self.grow([(after, tokens)])[0]

    def read_on(self, tokens: Sequence[int], after: Node | None) -> list[tuple[Node, Floats]]:
        """As `read`, with how likely each token is to follow each. Other threads may share it."""
        self._forget_after(after)
        (nodes,), read = self._grow([(after, tokens)], self.decoder.sharing.answer)
        assert read.log_probs is not None
        return list(zip(nodes, read.log_probs, strict=True))

    def _grow(
        self, branches: Sequence[Branch], run: Callable[[NewTokens], Read]
    ) -> tuple[list[list[Node]], Read]:
        known = self._past[0].shape[2]
        paths: dict[tuple[tuple[int, ...], int], tuple[int, ...]] = {}
        rows_by_branch = []
        for parent, tokens in branches:
            path = parent.path if parent else ()
            for token in tokens:
                path = paths.setdefault((path, token), (*path, known + len(paths)))
            rows_by_branch.append(path[len(path) - len(tokens) :])
        blocks = math.ceil((known + len(paths)) / _ROWS_TO_A_BLOCK)
        mask = np.full((len(paths), blocks * _ROWS_TO_A_BLOCK), _HIDDEN)
        for row, path in zip(mask, paths.values(), strict=True):
            row[list(path)] = 0
        embedded = self.decoder.embed([token for _, token in paths], [len(p) for p, _ in paths])
        read = run(NewTokens(embedded, mask, self._past, self._audio))
        states, attention, self._past = read.states, read.attention, read.past
        nodes = [Node(path, states[n], attention[:, n]) for n, path in enumerate(paths.values())]
        return [[nodes[row - known] for row in rows] for rows in rows_by_branch], read

    def fork(self, node: Node | None) -> "TokenTree":
        """A tree that remembers nothing that was read later than this node."""
        fork = copy(self)
        fork._forget_after(node)
        return fork

    def _forget_after(self, node: Node | None) -> None:
        rows = node.path[-1] + 1 if node else 0
        self._past = [np.ascontiguousarray(part[:, :, :rows]) for part in self._past]
