"""Finds every likely reading of a value's sound. It is never told which one is expected."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from readback.speech.readings.word_tokens import WordTokens
from readback.speech.thresholds import BEAM_WIDTH_NATS, OUT_OF_STEP_NATS
from readback.speech.whisper.decoder import Floats, Node, TokenTree
from readback.speech.whisper.word_times import attended_s

BEAM = 5
TRIED = 8
STEP_BACK_S = 0.3
"""Whisper repeats itself readily. It shows by looking back at sound that it has already read."""
SEPARATOR_NATS = 2.0
"""A comma, hyphen or stop is followed up if it is at most this far behind the best token."""


@dataclass(frozen=True, eq=False)
class Choice:
    """How likely every word of the vocabulary was at one step, less the one that was taken."""

    words: Sequence[str]
    leads: Floats

    def behind(self, word: str) -> float:
        """Infinite for a word that the vocabulary lacks."""
        return -float(self.leads[[each == word for each in self.words]].max(initial=-np.inf))


@dataclass(frozen=True)
class Reading:
    words: tuple[str, ...]
    score: float
    """The log-probability that the sound says these words."""
    worst_step: float = 0.0
    """The lowest log-probability of any one of them, or of their ending there."""
    others: tuple[Choice, ...] = ()
    """One for each word. It shows rivals that were too far behind to be followed up."""

    def followed_by(self, later: "Reading") -> "Reading":
        worst = min(self.worst_step, later.worst_step)
        words, others = self.words + later.words, self.others + later.others
        return Reading(words, self.score + later.score, worst, others)


@dataclass(frozen=True)
class Gap:
    """The place in a transcript where the value goes."""

    tree: TokenTree
    after: Node
    next_token: int
    separators: Sequence[int]
    max_words: int
    duration_s: float
    last_word_after_s: float
    """A reading whose last word comes sooner than this has left speech unread."""
    next_token_nats: float = 0.0
    """What `next_token` cost the transcript. That is no doubt about the value before it."""


@dataclass(frozen=True)
class _Branch:
    words: tuple[str, ...]
    score: float
    at_s: float
    """When its last word was said."""
    node: Node
    log_probs: Floats
    """Of the token after `node`."""
    trail: tuple[float, ...] = (0.0,)
    """The score before each of its words."""
    others: tuple[Choice, ...] = ()


@dataclass(frozen=True)
class _Step:
    score: float
    at_s: float
    branch: _Branch
    entry: int
    scores: Floats
    """Of every entry at this step."""


def search(gap: Gap, word_tokens: WordTokens) -> list[Reading]:
    """A beam search, word by word. The best reading comes first."""
    start = _Branch((), 0.0, 0.0, gap.after, gap.tree.decoder.next_log_probs([gap.after])[0])
    steps = _steps(gap, [start], word_tokens)
    readings: list[Reading] = []
    for _ in range(gap.max_words):
        best = max([step.score for step in steps] + [reading.score for reading in readings])
        steps = [step for step in steps if step.score > best - BEAM_WIDTH_NATS]
        if not steps:
            break
        branches = _take(gap.tree, sorted(steps, key=lambda step: -step.score)[:TRIED], word_tokens)
        steps = []
        for ways in _with_separators(gap, branches):
            end = np.logaddexp.reduce([way.score + way.log_probs[gap.next_token] for way in ways])
            end = min(ways[0].score, end + gap.next_token_nats)
            unread_s = max(0.0, gap.last_word_after_s - ways[0].at_s)
            worst = float(np.diff([*ways[0].trail, ways[0].score, end]).min())
            score = float(end) - math.ceil(unread_s) * OUT_OF_STEP_NATS
            readings.append(Reading(ways[0].words, score, worst, ways[0].others))
            steps += _steps(gap, ways, word_tokens)
    return best_first(readings)


def best_first(readings: Sequence[Reading]) -> list[Reading]:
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
            score = branch.score + float(branch.log_probs[token])
            ways[index].append(replace(branch, score=score, node=node, log_probs=log_probs))
    return ways


def _steps(gap: Gap, ways: list[_Branch], word_tokens: WordTokens) -> list[_Step]:
    times_s = [attended_s(way.node.attention, gap.duration_s) for way in ways]
    by_way = np.stack(
        [
            way.score
            + word_tokens.next_log_probs(way.log_probs)
            - (at_s < way.at_s - STEP_BACK_S) * OUT_OF_STEP_NATS
            for way, at_s in zip(ways, times_s, strict=True)
        ]
    )
    scores, best_way = np.logaddexp.reduce(by_way, axis=0), by_way.argmax(axis=0)
    return [
        _Step(float(scores[n]), times_s[best_way[n]], ways[best_way[n]], int(n), scores)
        for n in np.argsort(-scores)[:TRIED]
    ]


def _take(tree: TokenTree, steps: list[_Step], word_tokens: WordTokens) -> list[_Branch]:
    """Reads each step's word. Most words of several tokens are given up after their first."""
    going = [
        (
            replace(
                step.branch,
                words=(*step.branch.words, word_tokens.words[step.entry]),
                score=step.score,
                at_s=step.at_s,
                trail=(*step.branch.trail, step.branch.score),
                others=(*step.branch.others, _choice_at(step, word_tokens)),
            ),
            word_tokens.tokens(step.entry, step.branch.log_probs),
        )
        for step in steps
    ]
    taken: list[_Branch] = []
    while going:
        nodes = [run[0] for run in tree.grow([(each.node, rest[:1]) for each, rest in going])]
        after, unfinished = tree.decoder.next_log_probs(nodes), []
        for (branch, (_, *rest)), node, log_probs in zip(going, nodes, after, strict=True):
            score = branch.score + (float(log_probs[rest[0]]) if rest else 0.0)
            moved = replace(branch, score=score, node=node, log_probs=log_probs)
            if rest:
                unfinished.append((moved, rest))
            else:
                taken.append(moved)
        best = max(branch.score for branch in [*taken, *(each for each, _ in unfinished)])
        going = [pair for pair in unfinished if pair[0].score > best - BEAM_WIDTH_NATS]
    return _merged([branch for branch in taken if branch.score > best - BEAM_WIDTH_NATS])[:BEAM]


def _choice_at(step: _Step, word_tokens: WordTokens) -> Choice:
    return Choice(word_tokens.words, word_tokens.of_whole_words(step.scores - step.score))


def _merged(branches: list[_Branch]) -> list[_Branch]:
    """Ways of writing the same words go on as the likeliest of them, with their joint score."""
    merged: dict[tuple[str, ...], _Branch] = {}
    for branch in sorted(branches, key=lambda branch: -branch.score):
        if (first := merged.setdefault(branch.words, branch)) is not branch:
            score = float(np.logaddexp(first.score, branch.score))
            merged[branch.words] = replace(first, score=score)
    return list(merged.values())
