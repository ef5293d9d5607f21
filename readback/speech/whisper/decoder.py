"""Runs Whisper's decoder over a tree of tokens: one branch for each reading of the sound."""

import json
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from readback.speech.whisper import decoder_graph
from readback.speech.whisper.model_file import ModelFile

Floats = NDArray[np.float32]
_HIDDEN = np.float32(-1e9)


@dataclass(frozen=True, eq=False)
class Node:
    """One token that the decoder has read."""

    path: tuple[int, ...]
    """The rows of the tree's memory that lead here, its own last."""
    state: Floats
    attention: Floats
    """Where in the audio the timing heads look for the next token: (heads, frames)."""


class Decoder:
    def __init__(self, folder: Path, threads: int) -> None:
        weights = ModelFile(folder / "model.bin")
        timing_heads = json.loads((folder / "config.json").read_bytes())["alignment_heads"]
        self.token_session = decoder_graph.token_session(weights, timing_heads, threads)
        self._audio_session = decoder_graph.audio_session(weights, threads)
        self._vocabulary_session = decoder_graph.vocabulary_session(weights, threads)
        self._embeddings, self._scales = weights.int8_rows("decoder/embeddings/weight")
        self._positions = weights.floats("decoder/position_encodings/encodings")

    def audio_memory(self, encoded: Floats) -> list[Floats]:
        """What every reading of this sound attends to. It is 24 times the size of `encoded`."""
        return list(self._audio_session.run(None, {"encoded": encoded}))

    def embed(self, tokens: list[int], positions: list[int]) -> Floats:
        embedded = self._embeddings[tokens] / self._scales[tokens, None]
        return np.asarray(embedded + self._positions[positions], np.float32)

    def next_log_probs(self, nodes: Sequence[Node]) -> Floats:
        """(nodes, vocabulary): how likely each token is to come next."""
        states = np.stack([node.state for node in nodes])
        return np.asarray(self._vocabulary_session.run(None, {"states": states})[0])


class TokenTree:
    def __init__(self, decoder: Decoder, audio_memory: list[Floats]) -> None:
        self.decoder = decoder
        heads, width, frames = audio_memory[0].shape
        self._inputs = {f"audio_{index}": part for index, part in enumerate(audio_memory)}
        self._inputs["audio_mask"] = np.zeros(frames, np.float32)
        self._past = [np.zeros((heads, 0, width), np.float32)] * len(audio_memory)

    def grow(self, branches: Sequence[tuple[Node | None, Sequence[int]]]) -> list[list[Node]]:
        """Read each run of tokens after its node, all in one pass. Shared starts are read once."""
        known = self._past[0].shape[1]
        paths: dict[tuple[tuple[int, ...], int], tuple[int, ...]] = {}
        rows_by_branch = []
        for parent, tokens in branches:
            path = parent.path if parent else ()
            for token in tokens:
                path = paths.setdefault((path, token), (*path, known + len(paths)))
            rows_by_branch.append(path[len(path) - len(tokens) :])
        mask = np.full((len(paths), known + len(paths)), _HIDDEN)
        for row, path in zip(mask, paths.values(), strict=True):
            row[list(path)] = 0
        embedded = self.decoder.embed([token for _, token in paths], [len(p) for p, _ in paths])
        past = {f"past_{index}": part for index, part in enumerate(self._past)}
        states, attention, *self._past = self.decoder.token_session.run(
            None, {"tokens": embedded, "mask": mask, **past, **self._inputs}
        )
        nodes = [Node(path, states[n], attention[:, n]) for n, path in enumerate(paths.values())]
        return [[nodes[row - known] for row in rows] for rows in rows_by_branch]

    def read(self, tokens: Sequence[int], after: Node | None = None) -> list[Node]:
        """Goes on from `after`, and forgets all that was read later than it.

        So a token's state does not depend on how many were read with it. They are made up to an
        even number too, since a row that is left over is summed in another order.
        """
        self._forget_after(after)
        return self.grow([(after, [*tokens, *tokens[: len(tokens) % 2]])])[0][: len(tokens)]

    def fork(self, node: Node | None) -> "TokenTree":
        """A tree that remembers nothing that was read later than this node."""
        fork = copy(self)
        fork._forget_after(node)
        return fork

    def _forget_after(self, node: Node | None) -> None:
        rows = node.path[-1] + 1 if node else 0
        self._past = [np.ascontiguousarray(part[:, :rows]) for part in self._past]
