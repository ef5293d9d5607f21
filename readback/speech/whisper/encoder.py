"""Whisper's encoder as an ONNX graph, built from the weights of a CTranslate2 model.

It is quicker than CTranslate2's own, which would also hold a second copy of the decoder.
"""

import threading

import numpy as np
from numpy.typing import NDArray

from readback.speech.whisper.graph import Graph
from readback.speech.whisper.model_file import ModelFile

_POSITIONS = "encoder/position_encodings/encodings"


class Encoder:
    """`lanes` is how many callers may encode at once. More would only crowd the cores."""

    def __init__(self, weights: ModelFile, threads: int, lanes: int = 1) -> None:
        self.mel_bands = weights.shape("encoder/conv1/weight")[1]
        self._positions = weights.floats(_POSITIONS)
        self._lanes = threading.Semaphore(lanes)
        graph = Graph(weights)
        state = graph.op("Add", _convolved(graph, weights), graph.input("positions"))
        for layer in range(weights.count_layers("encoder")):
            state = _layer(graph, state, f"encoder/layer_{layer}")
        self._session = graph.session([graph.norm(state, "encoder")], threads)

    def encode(self, features: NDArray[np.float32]) -> NDArray[np.float32]:
        """(mel bands, frames) to (half as many frames, width)."""
        positions = self._positions[: (features.shape[1] + 1) // 2]
        inputs = {"features": np.ascontiguousarray(features[None]), "positions": positions}
        with self._lanes:
            return np.asarray(self._session.run(None, inputs)[0])


def _convolved(graph: Graph, weights: ModelFile) -> str:
    state = graph.input("features")
    for scope, stride in (("encoder/conv1", 1), ("encoder/conv2", 2)):
        kernel, bias = (graph.constant(weights.floats(f"{scope}/{n}")) for n in ("weight", "bias"))
        convolved = graph.op("Conv", state, kernel, bias, pads=[1, 1], strides=[stride])
        state = graph.op("Gelu", convolved)
    return graph.op("Transpose", graph.op("Squeeze", state, graph.constant(np.array([0]))))


def _layer(graph: Graph, state: str, scope: str) -> str:
    name = f"{scope}/self_attention"
    projected = graph.linear(graph.norm(state, name), f"{name}/linear_0", may_clip=True)
    mixed = graph.attend_to_all(*graph.split(projected, 3))
    state = graph.op("Add", state, graph.linear(mixed, f"{name}/linear_1", may_clip=True))

    name = f"{scope}/ffn"
    inner = graph.linear(graph.norm(state, name), f"{name}/linear_0", may_clip=True)
    outer = graph.linear(graph.op("Gelu", inner), f"{name}/linear_1", may_clip=True)
    return graph.op("Add", state, outer)
