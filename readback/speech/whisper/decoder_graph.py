"""Whisper's decoder as two ONNX graphs, built from the weights that faster-whisper loads.

CTranslate2 scores one sentence at a time, and repeats the audio's keys and values for each.
These graphs take any tree of tokens, so hundreds of near misses share one pass.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from readback.speech.whisper.model_file import ModelFile

HEAD_WIDTH = 64
QUANTISING_BLOCK = 128


def count_layers(weights: ModelFile) -> int:
    layers = 0
    while f"decoder/layer_{layers}/ffn/linear_0/weight" in weights:
        layers += 1
    return layers


def audio_session(weights: ModelFile, threads: int) -> onnxruntime.InferenceSession:
    """`encoded` (frames, width) to each layer's keys and values for the audio."""
    graph = _Graph(weights)
    encoded = graph.input("encoded")
    outputs: list[str] = []
    for layer in range(count_layers(weights)):
        both = graph.bulk_linear(encoded, f"decoder/layer_{layer}/attention/linear_1")
        keys, values = graph.split(both, 2)
        outputs += [graph.heads(keys, transposed=True), graph.heads(values)]
    return graph.session(outputs, threads)


def token_session(
    weights: ModelFile, timing_heads: Sequence[Sequence[int]], threads: int
) -> onnxruntime.InferenceSession:
    """Embedded tokens to their final states, their attention over the audio, and the new past.

    `mask` (tokens, past + tokens) is 0 where a token may see another, and very negative elsewhere.
    `audio_mask` (frames) does the same for the audio.
    """
    graph = _Graph(weights)
    state, mask, audio_mask = graph.input("tokens"), graph.input("mask"), graph.input("audio_mask")
    present: list[str] = []
    timing: list[str] = []
    for layer in range(count_layers(weights)):
        name = f"decoder/layer_{layer}/self_attention"
        query, *new = graph.split(graph.linear(graph.norm(state, name), f"{name}/linear_0"), 3)
        keys, values = (
            graph.op("Concat", graph.input(f"past_{2 * layer + index}"), graph.heads(part), axis=1)
            for index, part in enumerate(new)
        )
        present += [keys, values]
        mixed, _ = graph.attend(query, graph.op("Transpose", keys, perm=[0, 2, 1]), values, mask)
        state = graph.op("Add", state, graph.linear(mixed, f"{name}/linear_1"))

        name = f"decoder/layer_{layer}/attention"
        query = graph.linear(graph.norm(state, name), f"{name}/linear_0")
        keys, values = (graph.input(f"audio_{2 * layer + index}") for index in range(2))
        mixed, attention = graph.attend(query, keys, values, audio_mask)
        state = graph.op("Add", state, graph.linear(mixed, f"{name}/linear_2"))
        if heads := [head for at, head in timing_heads if at == layer]:
            timing.append(graph.op("Gather", attention, graph.constant(np.array(heads))))

        name = f"decoder/layer_{layer}/ffn"
        inner = graph.op("Gelu", graph.linear(graph.norm(state, name), f"{name}/linear_0"))
        state = graph.op("Add", state, graph.linear(inner, f"{name}/linear_1"))
    outputs = [graph.norm(state, "decoder"), graph.op("Concat", *timing, axis=0), *present]
    return graph.session(outputs, threads)


def vocabulary_session(weights: ModelFile, threads: int) -> onnxruntime.InferenceSession:
    """Final `states` to the log-probability of every next token."""
    graph = _Graph(weights)
    logits = graph.linear(graph.input("states"), "decoder/projection")
    return graph.session([graph.op("LogSoftmax", logits)], threads)


class _Graph:
    def __init__(self, weights: ModelFile) -> None:
        self._weights = weights
        self._nodes: list[Any] = []
        self._inputs: list[str] = []
        self._constants: list[TensorProto] = []
        self._matrices: dict[str, NDArray[Any]] = {}

    def input(self, name: str) -> str:
        self._inputs.append(name)
        return name

    def constant(self, array: NDArray[Any]) -> str:
        self._constants.append(numpy_helper.from_array(array, f"constant_{len(self._constants)}"))
        return self._constants[-1].name

    def op(self, kind: str, *inputs: str, **attributes: Any) -> str:
        output = f"node_{len(self._nodes)}"
        self._nodes.append(helper.make_node(kind, inputs, [output], **attributes))
        return output

    def split(self, source: str, parts: int) -> list[str]:
        outputs = [f"{source}_{part}" for part in range(parts)]
        self._nodes.append(helper.make_node("Split", [source], outputs, axis=1, num_outputs=parts))
        return outputs

    def heads(self, source: str, transposed: bool = False) -> str:
        by_head = self.op("Reshape", source, self.constant(np.array([0, -1, HEAD_WIDTH])))
        return self.op("Transpose", by_head, perm=[1, 2, 0] if transposed else [1, 0, 2])

    def attend(self, query: str, keys: str, values: str, mask: str) -> tuple[str, str]:
        scaled = self.op("Mul", query, self.constant(np.array(HEAD_WIDTH**-0.5, np.float32)))
        likeness = self.op("MatMul", self.heads(scaled), keys)
        attention = self.op("Softmax", self.op("Add", likeness, mask))
        mixed = self.op("Transpose", self.op("MatMul", attention, values), perm=[1, 0, 2])
        return self.op("Reshape", mixed, self.constant(np.array([0, -1]))), attention

    def norm(self, source: str, scope: str) -> str:
        gamma, beta = (self._weights.floats(f"{scope}/layer_norm/{n}") for n in ("gamma", "beta"))
        return self.op("LayerNormalization", source, self.constant(gamma), self.constant(beta))

    def linear(self, source: str, scope: str) -> str:
        matrix, scale = self._weights.int8_rows(f"{scope}/weight")
        rows, columns = matrix.shape
        blocks = columns // QUANTISING_BLOCK
        unsigned = matrix.view(np.uint8).reshape(rows, blocks, QUANTISING_BLOCK)
        unsigned ^= 0x80
        # This operator quantises each token by itself, so a score never depends on its batch.
        product = self.op(
            "MatMulNBits",
            source,
            self._matrix(scope, unsigned),
            self.constant(np.repeat(1 / scale, blocks).reshape(rows, blocks)),
            domain="com.microsoft",
            K=columns,
            N=rows,
            bits=8,
            block_size=QUANTISING_BLOCK,
            accuracy_level=4,
        )
        return self._with_bias(product, scope)

    def bulk_linear(self, source: str, scope: str) -> str:
        """Three times as fast for hundreds of rows. Eight bits would overflow without VNNI."""
        steps, scale = self._weights.int8_rows(f"{scope}/weight")
        seven_bits = np.ascontiguousarray(np.rint(steps.T / np.float32(2)), np.int8)
        product = self.op(
            "DynamicQuantizeMatMul",
            source,
            self._matrix(scope, seven_bits),
            self.constant(2 / scale),
            domain="com.microsoft",
        )
        return self._with_bias(product, scope)

    def session(self, outputs: list[str], threads: int) -> onnxruntime.InferenceSession:
        def declared(names: list[str]) -> list[Any]:
            return [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in names]

        graph = helper.make_graph(
            self._nodes, "whisper", declared(self._inputs), declared(outputs), self._constants
        )
        versions = [helper.make_opsetid("", 20), helper.make_opsetid("com.microsoft", 1)]
        model = helper.make_model(graph, opset_imports=versions, ir_version=9)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads
        options.log_severity_level = 3
        options.enable_mem_pattern = False  # It would keep a plan for every shape ever seen.
        # Idle threads must not spin while another session, or the encoder, wants the cores.
        options.add_session_config_entry("session.force_spinning_stop", "1")
        matrices = [onnxruntime.OrtValue.ortvalue_from_numpy(m) for m in self._matrices.values()]
        options.add_external_initializers(list(self._matrices), matrices)
        return onnxruntime.InferenceSession(
            model.SerializeToString(), options, providers=["CPUExecutionProvider"]
        )

    def _with_bias(self, product: str, scope: str) -> str:
        if f"{scope}/bias" not in self._weights:
            return product
        return self.op("Add", product, self.constant(self._weights.floats(f"{scope}/bias")))

    def _matrix(self, name: str, array: NDArray[Any]) -> str:
        """Large weights are handed over beside the graph, which saves two copies of each."""
        data_type = helper.np_dtype_to_tensor_dtype(array.dtype)
        tensor = TensorProto(name=name, data_type=data_type, dims=array.shape)
        tensor.data_location = TensorProto.EXTERNAL
        tensor.external_data.add(key="location", value="memory")
        self._constants.append(tensor)
        self._matrices[name] = array
        return name
