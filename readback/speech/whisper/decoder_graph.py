"""Whisper's decoder as three ONNX graphs, built from the weights of a CTranslate2 model.

CTranslate2 scores one sentence at a time, and repeats the audio's keys and values for each.
These graphs take any tree of tokens, so hundreds of near misses share one pass.
"""

from collections.abc import Sequence

import numpy as np
import onnxruntime
from onnx import TensorProto

from readback.speech.whisper.graph import Graph
from readback.speech.whisper.model_file import ModelFile


def audio_session(weights: ModelFile, threads: int) -> onnxruntime.InferenceSession:
    """`encoded` (frames, width) to each layer's keys and values for the audio."""
    graph = Graph(weights)
    encoded = graph.input("encoded")
    outputs: list[str] = []
    for layer in range(weights.count_layers("decoder")):
        both = graph.bulk_linear(encoded, f"decoder/layer_{layer}/attention/linear_1")
        keys, values = graph.split(both, 2)
        outputs += [graph.heads(keys, transposed=True), graph.heads(values)]
    return graph.session(outputs, threads)


def token_session(
    weights: ModelFile, timing_heads: Sequence[Sequence[int]], threads: int, seats: int
) -> onnxruntime.InferenceSession:
    """Embedded `tokens` to their final states, then each seat's timing attention and new past.

    A seat is one tree with its own sound, and `rows` says how many of the tokens each has. Its
    new past is the old, its tokens and then its `padding`. Its `mask` (tokens, 1, new past) is 0
    where a token may see another, and else very negative. Its new keys have its `shape`: (heads,
    1, tokens, head width), with 0 for 1 if it is empty.
    """
    graph = Graph(weights)
    state, rows = graph.input("tokens"), graph.input("rows", TensorProto.INT64)
    trees = [_Seat(graph, n) for n in range(seats)]
    for layer in range(weights.count_layers("decoder")):
        name = f"decoder/layer_{layer}/self_attention"
        projected = graph.linear(graph.norm(state, name), f"{name}/linear_0")
        own = zip(trees, graph.split_rows(projected, rows, seats), strict=True)
        mixed = graph.joined_rows([tree.look_back(part, layer) for tree, part in own])
        state = graph.op("Add", state, graph.linear(mixed, f"{name}/linear_1"))

        name = f"decoder/layer_{layer}/attention"
        query = graph.linear(graph.norm(state, name), f"{name}/linear_0")
        heads = [head for at, head in timing_heads if at == layer]
        own = zip(trees, graph.split_rows(query, rows, seats), strict=True)
        mixed = graph.joined_rows([tree.listen(part, layer, heads) for tree, part in own])
        state = graph.op("Add", state, graph.linear(mixed, f"{name}/linear_2"))

        name = f"decoder/layer_{layer}/ffn"
        inner = graph.op("Gelu", graph.linear(graph.norm(state, name), f"{name}/linear_0"))
        state = graph.op("Add", state, graph.linear(inner, f"{name}/linear_1"))
    outputs = [output for tree in trees for output in tree.outputs()]
    return graph.session([graph.norm(state, "decoder"), *outputs], threads)


def vocabulary_session(weights: ModelFile, threads: int) -> onnxruntime.InferenceSession:
    """Final `states` to the log-probability of every next token."""
    graph = Graph(weights)
    logits = graph.linear(graph.input("states"), "decoder/projection")
    return graph.session([graph.op("LogSoftmax", logits)], threads)


class _Seat:
    """The attention of one tree, which is all that it does not share with the others."""

    def __init__(self, graph: Graph, number: int) -> None:
        self._graph, self._number = graph, number
        self._mask = graph.input(f"mask_{number}")
        self._shape = graph.input(f"shape_{number}", TensorProto.INT64)
        self._padding = graph.input(f"padding_{number}")
        self._present: list[str] = []
        self._timing: list[str] = []

    def look_back(self, projected: str, layer: int) -> str:
        graph = self._graph
        query, *new = graph.split(projected, 3)
        new = [graph.op("Reshape", graph.heads(part), self._shape, allowzero=1) for part in new]
        keys, values = (
            graph.op("Concat", past, part, self._padding, axis=2)
            for past, part in zip(self._memory("past", layer), new, strict=True)
        )
        self._present += [keys, values]
        keys = graph.op("Transpose", keys, perm=[0, 1, 3, 2])
        return graph.attend(query, keys, values, self._mask)[0]

    def listen(self, query: str, layer: int, timing_heads: Sequence[int]) -> str:
        graph = self._graph
        keys, values = self._memory("audio", layer)
        mixed, attention = graph.attend(query, keys, values)
        if timing_heads:
            heads = graph.constant(np.array(timing_heads))
            self._timing.append(graph.op("Gather", attention, heads))
        return mixed

    def outputs(self) -> list[str]:
        return [self._graph.op("Concat", *self._timing, axis=0), *self._present]

    def _memory(self, kind: str, layer: int) -> list[str]:
        return [self._graph.input(f"{kind}_{self._number}_{2 * layer + n}") for n in range(2)]
