"""Finds every likely reading of a value's sound. It is never told which one is expected."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from readback.speech.decoder import Floats, Node, TokenTree
from readback.speech.lexis import Lexis
from readback.speech.prefix_scores import Prefix
from readback.speech.thresholds import BEAM_WIDTH_NATS, HEAD_WEIGHT

BEAM = 6
SEPARATOR_NATS = 2.5
"""A comma, hyphen or stop is followed up if it is at most this far behind the best token."""


@dataclass(frozen=True)
class Reading:
    words: tuple[str, ...]
    whisper_score: float
    head_score: float

    @property
    def score(self) -> float:
        return self.whisper_score + HEAD_WEIGHT * self.head_score


@dataclass(frozen=True)
class Gap:
    """The place in a transcript where the value goes."""

    tree: TokenTree
    after: Node
    next_token: int
    separators: Sequence[int]
    max_words: int
    head_log_probs: Floats | None


@dataclass(frozen=True)
class _Branch:
    words: tuple[str, ...]
    whisper_score: float
    prefix: Prefix | None
    node: Node
    log_probs: Floats
    """Of the token after `node`."""


@dataclass(frozen=True)
class _Step:
    score: float
    whisper_score: float
    branch: _Branch
    entry: int


def search(gap: Gap, lexis: Lexis) -> list[Reading]:
    """A beam search, word by word, under Whisper and the symbol head together."""
    prefix = None if gap.head_log_probs is None else Prefix.empty(gap.head_log_probs)
    branches = [
        _Branch((), 0.0, prefix, gap.after, gap.tree.decoder.next_log_probs([gap.after])[0])
    ]
    readings: list[Reading] = []
    for length in range(gap.max_words + 1):
        steps: list[_Step] = []
        for ways in _with_separators(gap, branches) if length else [branches]:
            if length:
                ends = [way.whisper_score + way.log_probs[gap.next_token] for way in ways]
                head_score = ways[0].prefix.final_score if ways[0].prefix else 0.0
                readings.append(
                    Reading(ways[0].words, float(np.logaddexp.reduce(ends)), head_score)
                )
            steps += _steps(ways, lexis)
        best = max(each.score for each in [*steps, *readings] if each)
        steps.sort(key=lambda step: -step.score)
        steps = [step for step in steps[: BEAM + 2] if step.score > best - BEAM_WIDTH_NATS]
        if not steps or length == gap.max_words:
            break
        branches = _take(gap.tree, steps, lexis)
    return sorted(readings, key=lambda reading: -reading.score)


def _with_separators(gap: Gap, branches: list[_Branch]) -> list[list[_Branch]]:
    """Each branch as it stands, and after each punctuation mark that Whisper wants there."""
    wanted = [
        (index, token)
        for index, branch in enumerate(branches)
        for token in gap.separators
        if branch.log_probs[token] > branch.log_probs.max() - SEPARATOR_NATS
    ]
    ways = [[branch] for branch in branches]
    if wanted:
        nodes = [run[0] for run in gap.tree.grow([(branches[n].node, [t]) for n, t in wanted])]
        after = gap.tree.decoder.next_log_probs(nodes)
        for (index, token), node, log_probs in zip(wanted, nodes, after, strict=True):
            branch = branches[index]
            score = branch.whisper_score + float(branch.log_probs[token])
            ways[index].append(replace(branch, whisper_score=score, node=node, log_probs=log_probs))
    return ways


def _steps(ways: list[_Branch], lexis: Lexis) -> list[_Step]:
    by_way = np.stack([way.whisper_score + lexis.next_log_probs(way.log_probs) for way in ways])
    whisper_scores = scores = np.logaddexp.reduce(by_way, axis=0)
    if prefix := ways[0].prefix:
        scores = whisper_scores + HEAD_WEIGHT * prefix.next_scores()[lexis.classes]
    return [
        _Step(float(scores[n]), float(whisper_scores[n]), ways[by_way[:, n].argmax()], int(n))
        for n in np.argsort(-scores)[: BEAM + 2]
    ]


def _take(tree: TokenTree, steps: list[_Step], lexis: Lexis) -> list[_Branch]:
    forms = [lexis.tokens(step.entry, step.branch.log_probs) for step in steps]
    runs = tree.grow([(step.branch.node, form) for step, form in zip(steps, forms, strict=True)])
    log_probs = iter(tree.decoder.next_log_probs([node for run in runs for node in run]))
    scored = []
    for step, form, run in zip(steps, forms, runs, strict=True):
        rest = sum(float(next(log_probs)[token]) for token in form[1:])
        words = (*step.branch.words, lexis.words[step.entry])
        prefix = step.branch.prefix and step.branch.prefix.extended(lexis.classes[step.entry])
        branch = _Branch(words, step.whisper_score + rest, prefix, run[-1], next(log_probs))
        scored.append((step.score + rest, branch))
    scored.sort(key=lambda pair: -pair[0])
    return [branch for score, branch in scored[:BEAM] if score > scored[0][0] - BEAM_WIDTH_NATS]
