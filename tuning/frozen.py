"""A matrix that does not learn. It is multiplied in int8, which is twice as fast on a CPU."""

from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

HAS_BFLOAT16 = bool(torch.cpu.get_capabilities().get("avx512_bf16"))
WORKING_TYPE = torch.bfloat16 if HAS_BFLOAT16 else torch.float32
"""For the other products. Where the processor has bfloat16, that is four times as fast."""


class Frozen:
    """With `exact`, only gradients are rounded: the decoder's states have too wide a range."""

    def __init__(self, matrix: Tensor, bias: Tensor, *, exact: bool) -> None:
        self._matrix, self._bias = matrix.to(WORKING_TYPE) if exact else None, bias
        self._packed = None if exact else _packed(matrix)
        self.packed_back = _packed(matrix.T.contiguous())

    def __call__(self, source: Tensor) -> Tensor:
        return _Product.apply(source, self)

    def times(self, source: Tensor) -> Tensor:
        if self._matrix is not None:
            return functional.linear(source.to(WORKING_TYPE), self._matrix) + self._bias
        return _rounded_product(source, self._packed).add_(self._bias)


class _Product(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, source: Tensor, frozen: Frozen) -> Tensor:
        context.frozen = frozen
        return frozen.times(source)

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[Tensor, None]:
        return _rounded_product(gradient, context.frozen.packed_back), None


def _packed(matrix: Tensor) -> Any:
    """Seven bits, so that a processor without VNNI cannot overflow."""
    torch.backends.quantized.engine = "onednn"
    scales, zeros = matrix.abs().amax(1) / 63 + 1e-12, torch.zeros(len(matrix)).long()
    steps = torch.quantize_per_channel(matrix, scales, zeros, 0, torch.qint8)
    return torch.ops.quantized.linear_prepack(steps, None)


def _rounded_product(rows: Tensor, packed: Any) -> Tensor:
    peaks = torch.maximum(rows.amax(1, keepdim=True), -rows.amin(1, keepdim=True)).float() + 1e-20
    return torch.ops.quantized.linear_dynamic(rows / peaks, packed, False).mul_(peaks)
