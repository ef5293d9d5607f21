"""Whisper in PyTorch, frozen, with a small trainable detour beside each matrix."""

from collections.abc import Sequence
from pathlib import Path

import torch
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional

from tuning.frozen import HAS_BFLOAT16, WORKING_TYPE, Frozen

RANKS = {"encoder": 8, "decoder": 4}
HEAD_WIDTH = 64


class Network:
    """Examples are laid end to end, which makes the matrix products large enough to be quick."""

    def __init__(self, weights: Path) -> None:
        self._weights = {k.removeprefix("model."): v for k, v in load_file(weights).items()}
        self._layers = sum(k.startswith("encoder") and "fc1.w" in k for k in self._weights)
        self._matrices: dict[str, Frozen] = {}
        self.detours: dict[str, Tensor] = {}
        for side in ("encoder", "decoder"):
            for layer in range(self._layers):
                self._take_layer(side, layer)
        self._embeddings = self._weights.pop("decoder.embed_tokens.weight").to(WORKING_TYPE)
        self.detours["encoder/conv1/change"] = torch.zeros_like(
            self._weights["encoder.conv1.weight"], requires_grad=True
        )

    @torch.autocast("cpu", enabled=HAS_BFLOAT16)
    def logits(self, mels: Sequence[Tensor], tokens: Sequence[Tensor], scored: Tensor) -> Tensor:
        """What may follow each token that `scored` marks."""
        frames, counts = [mel.shape[1] // 2 for mel in mels], [len(run) for run in tokens]
        audio = self._encode(mels, frames)
        positions = self._weights["decoder.embed_positions.weight"]
        state = torch.cat([self._embeddings[run] + positions[: len(run)] for run in tokens])
        for layer in range(self._layers):
            state = state + self._self_attention(state, "decoder", layer, counts)
            scope = f"decoder/layer_{layer}/attention"
            normed = self._norm(state, f"decoder.layers.{layer}.encoder_attn_layer_norm")
            keys, values = self._linear(audio, f"{scope}/linear_1").chunk(2, 1)
            mixed = _attend(self._linear(normed, f"{scope}/linear_0"), keys, values, counts, frames)
            state = state + self._linear(mixed, f"{scope}/linear_2")
            state = state + self._feed_forward(state, "decoder", layer)
        final = self._norm(state[scored], "decoder.layer_norm")
        return functional.linear(final, self._embeddings).float()

    def _encode(self, mels: Sequence[Tensor], frames: list[int]) -> Tensor:
        weights, states = self._weights, []
        first = weights["encoder.conv1.weight"] + self.detours["encoder/conv1/change"]
        second = weights["encoder.conv2.weight"].flatten(1)
        for mel, count in zip(mels, frames, strict=True):
            state = functional.gelu(
                functional.conv1d(mel, first, weights["encoder.conv1.bias"], 1, 1)
            )
            windows = functional.pad(state, (1, 1)).unfold(1, 3, 2).transpose(0, 1).flatten(1)
            state = functional.linear(windows, second) + weights["encoder.conv2.bias"]
            states.append(
                functional.gelu(state) + weights["encoder.embed_positions.weight"][:count]
            )
        state = torch.cat(states)
        for layer in range(self._layers):
            state = state + self._self_attention(state, "encoder", layer, frames)
            state = state + self._feed_forward(state, "encoder", layer)
        return self._norm(state, "encoder.layer_norm")

    def _self_attention(self, state: Tensor, side: str, layer: int, counts: list[int]) -> Tensor:
        scope = f"{side}/layer_{layer}/self_attention"
        normed = self._norm(state, f"{side}.layers.{layer}.self_attn_layer_norm")
        query, keys, values = self._linear(normed, f"{scope}/linear_0").chunk(3, 1)
        mixed = _attend(query, keys, values, counts, counts, is_causal=side == "decoder")
        return self._linear(mixed, f"{scope}/linear_1")

    def _feed_forward(self, state: Tensor, side: str, layer: int) -> Tensor:
        scope = f"{side}/layer_{layer}/ffn"
        normed = self._norm(state, f"{side}.layers.{layer}.final_layer_norm")
        inner = functional.gelu(self._linear(normed, f"{scope}/linear_0"))
        return self._linear(inner, f"{scope}/linear_1")

    def _norm(self, state: Tensor, name: str) -> Tensor:
        weight, bias = (self._weights[f"{name}.{part}"] for part in ("weight", "bias"))
        return functional.layer_norm(state, weight.shape, weight, bias)

    def _linear(self, source: Tensor, scope: str) -> Tensor:
        down, up = (self.detours[f"{scope}/{part}"] for part in ("down", "up"))
        return self._matrices[scope](source) + source @ down @ up

    def _take_layer(self, side: str, layer: int) -> None:
        """Fuses and names the matrices as CTranslate2 does."""
        fused = {
            "self_attention/linear_0": [f"self_attn.{part}_proj" for part in "qkv"],
            "self_attention/linear_1": ["self_attn.out_proj"],
            "ffn/linear_0": ["fc1"],
            "ffn/linear_1": ["fc2"],
        }
        if side == "decoder":
            fused["attention/linear_0"] = ["encoder_attn.q_proj"]
            fused["attention/linear_1"] = ["encoder_attn.k_proj", "encoder_attn.v_proj"]
            fused["attention/linear_2"] = ["encoder_attn.out_proj"]
        for part, names in fused.items():
            scope, names = (
                f"{side}/layer_{layer}/{part}",
                [f"{side}.layers.{layer}.{n}" for n in names],
            )
            matrices = [self._weights.pop(f"{name}.weight") for name in names]
            biases = [self._weights.get(f"{n}.bias", torch.zeros(len(matrices[0]))) for n in names]
            matrix = torch.cat(matrices)
            self._matrices[scope] = Frozen(matrix, torch.cat(biases), exact=side == "decoder")
            rows, columns = matrix.shape
            down = torch.randn(columns, RANKS[side]) / columns**0.5
            self.detours[f"{scope}/down"] = down.requires_grad_()
            self.detours[f"{scope}/up"] = torch.zeros(RANKS[side], rows, requires_grad=True)


def _attend(
    query: Tensor,
    keys: Tensor,
    values: Tensor,
    query_counts: list[int],
    key_counts: list[int],
    *,
    is_causal: bool = False,
) -> Tensor:
    """On a CPU, plain products are quicker than PyTorch's fused attention."""

    def by_head(rows: Tensor, counts: list[int]) -> list[Tensor]:
        runs = rows.to(WORKING_TYPE).unflatten(1, (-1, HEAD_WIDTH)).split(counts)
        return [run.transpose(0, 1).contiguous() for run in runs]

    mixed = []
    for asking, key, value in zip(
        by_head(query * HEAD_WIDTH**-0.5, query_counts),
        by_head(keys, key_counts),
        by_head(values, key_counts),
        strict=True,
    ):
        likeness = asking @ key.mT
        if is_causal:
            likeness = likeness + torch.full_like(likeness[0], -torch.inf).triu(1)
        mixed.append((likeness.softmax(2) @ value).transpose(0, 1).flatten(1))
    return torch.cat(mixed)
