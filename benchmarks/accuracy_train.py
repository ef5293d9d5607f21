"""Trains readback/speech/symbol_head.npz on the output of accuracy_training_set.py.

    python benchmarks/accuracy_train.py WORK_FOLDER OUTPUT.npz [--leave-out SPEAKER ...]

Needs torch, which the product does not.
"""

import argparse
import pickle
from pathlib import Path
from random import Random

import numpy as np
import torch
from torch import nn

from readback.speech.model_file import ModelFile
from readback.speech.models import model_folder
from readback.speech.symbol_head import BLANK, CLASSES, class_of, encoder_mark

WIDTH = 128
BATCH = 12
LEARNING_RATE = 3e-3

Example = tuple[torch.Tensor, list[int]]


class Head(nn.Module):
    """The same network as `SymbolHead.log_probs`."""

    def __init__(self, inputs: int) -> None:
        super().__init__()
        middle = [nn.Conv1d(WIDTH, WIDTH, 5, padding=2) for _ in range(2)]
        self.layers = nn.ModuleList(
            [nn.Conv1d(inputs, WIDTH, 1), *middle, nn.Conv1d(WIDTH, len(CLASSES), 1)]
        )
        self.layers[-1].bias.data[BLANK] = 5.0

    def forward(self, states: torch.Tensor) -> torch.Tensor:
        first, *middle, last = self.layers
        hidden = first(nn.functional.dropout1d(states, 0.2, self.training)).relu()
        for layer in middle:
            hidden = hidden + layer(nn.functional.dropout(hidden, 0.15, self.training)).relu()
        return last(hidden).log_softmax(1)


def load_examples(work: Path, left_out: list[str]) -> list[Example]:
    examples = []
    for file in sorted(work.glob("round-*.pickle")):
        for speaker, words, states in pickle.loads(file.read_bytes()):
            if speaker not in left_out:
                pairs = torch.tensor(states[: len(states) // 2 * 2]).float().unflatten(0, (-1, 2))
                examples.append((pairs.mean(1), [c for c in map(class_of, words) if c != BLANK]))
    return examples


def train(examples: list[Example], epochs: int) -> Head:
    frames = torch.cat([states for states, _ in examples[::5]])
    mean, spread = frames.mean(0), frames.std(0)
    examples = [((states - mean) / spread, labels) for states, labels in examples]
    head, random = Head(len(mean)), Random(0)
    optimiser = torch.optim.AdamW(head.parameters(), LEARNING_RATE, weight_decay=0.1)
    starts = range(0, len(examples), BATCH)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, LEARNING_RATE, epochs * len(starts), pct_start=0.15
    )
    for epoch in range(epochs):
        examples.sort(key=lambda example: len(example[0]) + random.uniform(0, 40))
        total = 0.0
        for start in random.sample(starts, len(starts)):
            states, labels = zip(*examples[start : start + BATCH], strict=True)
            loss = nn.functional.ctc_loss(
                head(nn.utils.rnn.pad_sequence(list(states)).permute(1, 2, 0)).permute(2, 0, 1),
                torch.tensor([label for each in labels for label in each], dtype=torch.long),
                [len(each) for each in states],
                [len(each) for each in labels],
                reduction="sum",
            ) / max(1, sum(map(len, labels)))
            optimiser.zero_grad()
            loss.backward()
            nn.utils.clip_grad_norm_(head.parameters(), 1.0)
            optimiser.step()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch}: loss {total / len(starts):.3f} a symbol", flush=True)
    first = head.layers[0]
    first.weight.data /= spread[:, None]
    first.bias.data -= first.weight.data[:, :, 0] @ mean
    return head


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--epochs", type=int, default=12)
    parser.add_argument("--leave-out", nargs="*", default=[], help="for cross-validation")
    arguments = parser.parse_args()
    torch.manual_seed(0)
    head = train(load_examples(arguments.work, arguments.leave_out), arguments.epochs)
    gain = ModelFile(model_folder("small") / "model.bin").floats("encoder/layer_norm/gamma")
    arrays = {
        f"{name}_{index}": values.detach().numpy().astype(np.float16)
        for index, layer in enumerate(head.layers)
        for name, values in layer.named_parameters()
    }
    np.savez(arguments.output, layers=len(head.layers), encoder_mark=encoder_mark(gain), **arrays)


if __name__ == "__main__":
    main()
