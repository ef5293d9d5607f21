"""Tunes Whisper small to radio sound and spelt speech. See docs/tuning.md."""

import argparse
import math
import pickle
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import numpy as np
import torch
from huggingface_hub import hf_hub_download
from platformdirs import user_cache_path
from safetensors.numpy import load_file, save_file

from benchmarks.calls.real_speech import Corpus
from readback.audio.samples import SAMPLE_RATE_HZ
from readback.speech.models import PINNED_REVISIONS
from tuning.calls import training_calls
from tuning.examples import Example, Stock
from tuning.network import Network
from tuning.scoring import Scorer
from tuning.sentences import other_talk, passages, symbols_by_voice
from tuning.spellers import spellers
from tuning.takes import phrases_by_speaker, telephone_prompts
from tuning.talkers import hard_talkers, radio_talkers, talkers

FOLDER = user_cache_path("readback") / "tuning"
PASSAGES = 48
OTHER_TALK = 150
SPELLERS = 70
TALKERS = 330
HARD_TALKERS = 80
RADIO_TALKERS = 64
BATCH_S = 10
BATCHES_IN_A_STEP = 2
"""Each has a thread of its own, which is quicker than sharing one between the cores."""
PEAK_RATE = 5e-4
WARM_UP_STEPS = 15
STEPS_BETWEEN_SAVES = 50
AVERAGE_KEEPS = 0.98
DECODER_SHARE_KEPT = 0.5
"""Half way back to the published decoder, it hears as well and leans less on our wordings."""
RATE_SHARES = {"encoder/conv1": 1 / 20, "encoder/layer": 1, "decoder/layer": 1 / 2}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", type=Path)
    parser.add_argument("target", type=Path)
    parser.add_argument("--start", type=Path, help="a tuning to go on from")
    parser.add_argument("--steps", type=int, default=1000)
    parser.add_argument("--minutes", type=float, default=math.inf, help="then stop, to be resumed")
    arguments = parser.parse_args()
    stop_at = time.monotonic() + 60 * arguments.minutes
    stock, trainer = gather(arguments.speech), Trainer(arguments.start, arguments.steps)
    progress = arguments.target.with_suffix(".progress")
    if progress.exists():
        trainer.resume(progress)
    losses = []
    while trainer.step < arguments.steps and time.monotonic() < stop_at:
        losses.append(trainer.learn_from(stock))
        if trainer.step % 10 == 0:
            print(f"step {trainer.step}: loss {np.mean(losses[-10:]):.3f}", flush=True)
        if trainer.step % STEPS_BETWEEN_SAVES == 0:
            trainer.save(progress)
    save_file(trainer.tuning(), arguments.target)
    if trainer.step < arguments.steps:
        trainer.save(progress)
    else:
        progress.unlink(missing_ok=True)


class Trainer:
    def __init__(self, start: Path | None, steps: int) -> None:
        torch.manual_seed(0)
        torch.set_num_threads(1)
        weights, tokenizer = (
            Path(hf_hub_download("openai/whisper-small", name, revision=PINNED_REVISIONS["small"]))
            for name in ("model.safetensors", "tokenizer.json")
        )
        network = Network(weights)
        self._scorer, self._changes = Scorer(network, tokenizer), network.detours
        if start:
            kept = load_file(start).items()
            self._take({name: torch.from_numpy(each) / _share_kept(name) for name, each in kept})
        groups = [
            {"params": [v for k, v in self._changes.items() if k.startswith(part)], "share": share}
            for part, share in RATE_SHARES.items()
        ]
        self._threads = ThreadPoolExecutor(BATCHES_IN_A_STEP)
        self._optimiser = torch.optim.AdamW(groups, PEAK_RATE, (0.9, 0.98), weight_decay=0.05)
        self.average = {name: each.detach().clone() for name, each in self._changes.items()}
        self.step, self._steps = 0, steps

    def learn_from(self, stock: Stock) -> float:
        seeds = (f"step {self.step} batch {n}" for n in range(BATCHES_IN_A_STEP))
        batches = self._threads.map(lambda seed: self._slopes(stock, Random(seed)), seeds)
        losses, slopes = zip(*batches, strict=True)
        for change, *each in zip(self._changes.values(), *slopes, strict=True):
            change.grad = torch.stack(each).mean(0)
        torch.nn.utils.clip_grad_norm_(self._changes.values(), 1.0)
        self.step += 1
        waning = 0.52 + 0.48 * math.cos(math.pi * self.step / self._steps)
        for group in self._optimiser.param_groups:
            group["lr"] = PEAK_RATE * group["share"] * min(self.step / WARM_UP_STEPS, waning)
        self._optimiser.step()
        self._optimiser.zero_grad()
        for name, each in self._changes.items():
            self.average[name].lerp_(each.detach(), 1 - AVERAGE_KEEPS)
        return float(np.mean(losses))

    def _slopes(self, stock: Stock, random: Random) -> tuple[float, tuple[torch.Tensor, ...]]:
        batch: list[Example] = []
        while sum(len(each.samples) for each in batch) < BATCH_S * SAMPLE_RATE_HZ:
            batch.append(stock.draw(random))
        loss = self._scorer.loss(batch) / BATCH_S
        return loss.item(), torch.autograd.grad(loss, list(self._changes.values()))

    def tuning(self) -> dict[str, np.ndarray]:
        changes = self.average.items()
        return {name: (each * _share_kept(name)).half().numpy() for name, each in changes}

    def save(self, path: Path) -> None:
        torch.save((self.step, self._changes, self.average, self._optimiser.state_dict()), path)

    def resume(self, path: Path) -> None:
        self.step, changes, self.average, optimiser = torch.load(path)
        self._take(changes)
        self._optimiser.load_state_dict(optimiser)

    @torch.no_grad()
    def _take(self, changes: dict[str, torch.Tensor]) -> None:
        for name, each in changes.items():
            self._changes[name].copy_(each)


def _share_kept(name: str) -> float:
    return DECODER_SHARE_KEPT if re.fullmatch("decoder/.*/up", name) else 1.0


def gather(speech: Path) -> Stock:
    """What to learn from. It is cut and synthesised once, and kept in the cache."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    corpus, kept = Corpus(speech, tuning=True), FOLDER / "takes.pickle"
    if not kept.exists():
        random = Random(0)
        made = symbols_by_voice(random), list(passages(PASSAGES, random))
        talk = telephone_prompts(), list(other_talk(OTHER_TALK, random))
        kept.write_bytes(pickle.dumps((phrases_by_speaker(corpus), *made, *talk)))
    real, synthetic, authorities, prompts, other = pickle.loads(kept.read_bytes())
    word_speakers = [real[name] for name in [*corpus.word_speakers, *[corpus.speller] * 3]]
    callers = [real[name] for name in real if name not in (*corpus.word_speakers, *corpus.checkers)]
    call_voices = list(training_calls().values())
    return Stock(
        *(callers, word_speakers, list(synthetic.values()), prompts, authorities, other),
        *(call_voices, spellers(SPELLERS), talkers(TALKERS), hard_talkers(HARD_TALKERS)),
        radio_talkers(RADIO_TALKERS),
    )


if __name__ == "__main__":
    main()
