"""Builds an ONNX graph from a transformer's parts, on a model's int8 weights."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from readback.speech.whisper.model_file import ModelFile

HEAD_WIDTH = 64
_STEPS, _ZERO = 127, 128
"""How a byte holds a number between -1 and 1."""


class Graph:
    def __init__(self, weights: ModelFile) -> None:
        self._weights = weights
        self._nodes: list[Any] = []
        self._inputs: dict[str, int] = {}
        self._constants: list[TensorProto] = []
        self._matrices: dict[str, NDArray[Any]] = {}
        self._width = len(weights.floats("decoder/layer_norm/gamma"))

    def input(self, name: str, data_type: int = TensorProto.FLOAT) -> str:
        self._inputs[name] = data_type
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

    def split_rows(self, source: str, rows: str, parts: int) -> list[str]:
        if parts == 1:
            return [source]
        outputs = [f"{source}_rows_{part}" for part in range(parts)]
        self._nodes.append(helper.make_node("Split", [source, rows], outputs, axis=0))
        return outputs

    def joined_rows(self, parts: Sequence[str]) -> str:
        return self.op("Concat", *parts, axis=0) if len(parts) > 1 else parts[0]

    def heads(self, source: str, transposed: bool = False) -> str:
        """(rows, width) to (heads, 1, rows, head width), or with the last two swapped."""
        shape = self.constant(np.array([-1, self._width // HEAD_WIDTH, HEAD_WIDTH]))
        order = [1, 2, 0] if transposed else [1, 0, 2]
        by_head = self.op("Transpose", self.op("Reshape", source, shape), perm=order)
        return self.op("Unsqueeze", by_head, self.constant(np.array([1])))

    def attend(self, query: str, keys: str, values: str, mask: str = "") -> tuple[str, str]:
        """Each row is a product by itself, so its sums never depend on its batch.

        For a few rows that is also the quickest way, as the keys and values are not copied.
        """
        scaled = self.op("Mul", query, self.constant(np.array(HEAD_WIDTH**-0.5, np.float32)))
        shape = self.constant(np.array([-1, self._width // HEAD_WIDTH, 1, HEAD_WIDTH]))
        rows = self.op("Transpose", self.op("Reshape", scaled, shape), perm=[1, 0, 2, 3])
        likeness = self.op("MatMul", rows, keys)
        attention = self.op("Softmax", self.op("Add", likeness, mask) if mask else likeness)
        mixed = self.op("Transpose", self.op("MatMul", attention, values), perm=[1, 0, 2, 3])
        return self.op("Reshape", mixed, self.constant(np.array([-1, self._width]))), attention

    def attend_to_all(self, query: str, keys: str, values: str) -> str:
        """Worked out in tiles, so the weights of every frame against every other are never held."""
        first = self.constant(np.array([0]))
        batches = (self.op("Unsqueeze", part, first) for part in (query, keys, values))
        heads = self._width // HEAD_WIDTH
        mixed = self.op("MultiHeadAttention", *batches, num_heads=heads, domain="com.microsoft")
        return self.op("Squeeze", mixed, first)

    def norm(self, source: str, scope: str) -> str:
        gamma, beta = (self._weights.floats(f"{scope}/layer_norm/{n}") for n in ("gamma", "beta"))
        return self.op("LayerNormalization", source, self.constant(gamma), self.constant(beta))

    def linear(self, source: str, scope: str, *, may_clip: bool = False) -> str:
        """Each token is rounded to bytes by itself, so a score never depends on its batch.

        `may_clip` takes the quicker sums even where a rare pair overflows, as CTranslate2 does.
        """
        steps, scale = self._weights.int8_rows(f"{scope}/weight")
        matrix = np.ascontiguousarray(steps.T)
        step, zero = (self.constant(n) for n in (np.array(1 / _STEPS, "f"), np.array(_ZERO, "B")))
        is_signed = may_clip or _sums_signed_bytes_exactly()
        peaks = self.op("ReduceMax", self.op("Abs", source), self.constant(np.array([1])))
        product = self.op(
            "MatMulIntegerToFloat",
            self.op("QuantizeLinear", self.op("Div", source, peaks), step, zero),
            self._matrix(scope, matrix if is_signed else matrix.view(np.uint8) ^ _ZERO),
            step,
            self.constant(1 / scale),
            zero,
            *(() if is_signed else (zero,)),
            domain="com.microsoft",
        )
        return self._with_bias(self.op("Mul", product, peaks), scope)

    def bulk_linear(self, source: str, scope: str) -> str:
        """Quicker for hundreds of rows. Eight bits would overflow without VNNI."""
        steps, scale = self._weights.int8_rows(f"{scope}/weight")
        seven_bits = np.ascontiguousarray(np.rint(steps.T / np.float32(2)), np.int8)
        return self.op(
            "DynamicQuantizeMatMul",
            source,
            self._matrix(scope, seven_bits),
            self.constant(2 / scale),
            "",
            self.constant(self._weights.floats(f"{scope}/bias")),
            domain="com.microsoft",
        )

    def session(self, outputs: list[str], threads: int) -> onnxruntime.InferenceSession:
        results = dict.fromkeys(outputs, TensorProto.FLOAT)
        model = _serialised(self._nodes, self._inputs, results, self._constants)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads
        options.log_severity_level = 3
        options.enable_mem_pattern = False  # It would keep a plan for every shape ever seen.
        # Idle threads must not spin while another session, or the encoder, wants the cores.
        options.add_session_config_entry("session.force_spinning_stop", "1")
        matrices = [onnxruntime.OrtValue.ortvalue_from_numpy(m) for m in self._matrices.values()]
        options.add_external_initializers(list(self._matrices), matrices)
        return onnxruntime.InferenceSession(model, options, providers=["CPUExecutionProvider"])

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


def _serialised(
    nodes: list[Any],
    inputs: Mapping[str, int],
    outputs: Mapping[str, int],
    constants: list[TensorProto],
) -> bytes:
    ends = (
        [helper.make_tensor_value_info(name, kind, None) for name, kind in each.items()]
        for each in (inputs, outputs)
    )
    graph = helper.make_graph(nodes, "whisper", next(ends), next(ends), constants)
    versions = [helper.make_opsetid("", 20), helper.make_opsetid("com.microsoft", 1)]
    return bytes(helper.make_model(graph, opset_imports=versions, ir_version=9).SerializeToString())


@cache
def _sums_signed_bytes_exactly() -> bool:
    """Signed weights are the quicker, but an x86 processor without VNNI clips their sums."""
    weights = np.full((HEAD_WIDTH, HEAD_WIDTH), _STEPS, np.int8)
    rows = np.full((4, HEAD_WIDTH), _ZERO + _STEPS, np.uint8)
    model = _serialised(
        [helper.make_node("MatMulInteger", ["rows", "weights"], ["sums"])],
        {"rows": TensorProto.UINT8},
        {"sums": TensorProto.INT32},
        [numpy_helper.from_array(weights, "weights")],
    )
    session = onnxruntime.InferenceSession(model, providers=["CPUExecutionProvider"])
    return np.array_equal(session.run(None, {"rows": rows})[0], rows.astype(int) @ weights)
