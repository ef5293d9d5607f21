"""Goes back to some words of a transcript, and asks what else their sound could be."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from uuid import uuid4
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from readback.audio.samples import SAMPLE_RATE_HZ, resample
from readback.call import Sound
from readback.speech.passage import Passage
from readback.speech.readings.search import Gap, Reading, search
from readback.speech.readings.stretch import Stretch
from readback.speech.readings.window import in_own_window
from readback.speech.recogniser import Recogniser
from readback.speech.vocabulary import VOCABULARIES, other_words, with_intruders, written_by_ear
from readback.speech.whisper.decoder import Node, TokenTree
from readback.spoken.tokens import tokenise

WORD_TIME_DOUBT_S = 1.0
SPARE_WORDS = 3
SLOWER, QUICKER = 0.9, 1.1

Cues = frozenset[str]


@dataclass(frozen=True)
class Followed:
    """A wording, read in a stretch's place."""

    score: float
    steps: list[NDArray[np.float32]]
    """The log-probability of every token, before each of its own and after the last."""


class Replay:
    def __init__(self, recogniser: Recogniser) -> None:
        self._recogniser = recogniser
        self._whisper = recogniser.whisper
        self._at_speed = WeakKeyDictionary[Passage, dict[float, Passage]]()
        self._windows = WeakKeyDictionary[Passage, dict[Hashable, Stretch]]()
        self._readings = WeakKeyDictionary[Passage, dict[Hashable, list[Reading]]]()

    def is_sure(self, stretch: Stretch, sound: Sound, needed: float) -> bool:
        """Whether no other word came near any of the transcript's, so that no rival can win."""
        if stretch.is_cut_out:
            return False
        passage, vocabulary = stretch.passage, VOCABULARIES.get(sound, {})

        def word(token: int) -> str:
            text = self._whisper.text([token]).strip(" ,.-?!")
            return vocabulary.get(text, vocabulary.get(text.lower(), text.lower()))

        for at in range(stretch.start, stretch.end + 1):
            chosen = word(self._token_at(passage, at))
            near = {word(n) for n, behind in passage.runners_up[at].items() if behind < needed}
            if at == stretch.end or not chosen:
                near &= set(vocabulary.values())  # Only a further symbol matters here.
            if near - {chosen, ""}:
                return False
        return True

    def words(self, stretch: Stretch, sound: Sound) -> list[str]:
        """The transcript's, as a reading would have them."""
        vocabulary = with_intruders(sound)
        tokens = tokenise(stretch.text.split())
        return [vocabulary.get(t.written, vocabulary.get(t.text, t.written)) for t in tokens]

    def readings(self, stretch: Stretch, sound: Sound, cues: Cues = frozenset()) -> list[Reading]:
        """They do not depend on what is expected, and are remembered."""
        known = self._readings.setdefault(stretch.passage, {})
        if (key := (stretch.start, stretch.end, sound, cues)) not in known:
            known[key] = self._search(stretch, sound, cues)
        return known[key]

    def _search(self, stretch: Stretch, sound: Sound, cues: Cues) -> list[Reading]:
        words = self.words(stretch, sound)
        others = other_words(stretch.text.split(), words, sound, cues)
        gap = Gap(
            *self._rewound(stretch),
            next_token=self._next_token(stretch),
            separators=self._whisper.separators,
            max_words=max(len(words), stretch.end - stretch.start) + SPARE_WORDS,
            duration_s=stretch.passage.duration_s,
            last_word_after_s=stretch.last_word_s - WORD_TIME_DOUBT_S,
            next_token_nats=self._cost_of_next_word(stretch, sound),
        )
        by_ear = written_by_ear(stretch.text.split(), sound)
        return search(gap, self._recogniser.word_tokens(sound, others, by_ear))

    def score_wordings(self, stretch: Stretch, wordings: Sequence[str]) -> list[float]:
        """The log-probability of each wording in the stretch's place, up to the next word."""
        return [each.score for each in self.follow(stretch, wordings)]

    def score_texts(self, stretch: Stretch, texts: Sequence[str]) -> list[float]:
        """The same for texts that bring their own punctuation. One may be empty."""
        return [each.score for each in self._follow(stretch, texts)]

    def follow(self, stretch: Stretch, wordings: Sequence[str]) -> list[Followed]:
        written = stretch.passage.tokens[stretch.start : stretch.end]
        closing = [token for token in written[-1:] if token in self._whisper.separators]
        texts = [each + self._whisper.text(closing) for each in wordings]
        followed = self._follow(stretch, texts)
        return [replace(f, steps=f.steps[: len(f.steps) - len(closing)]) for f in followed]

    def text_of(self, token: int) -> str:
        return self._whisper.text([token])

    def _follow(self, stretch: Stretch, texts: Sequence[str]) -> list[Followed]:
        tree, after = self._rewound(stretch)
        runs = [self._whisper.tokens(f" {text}") if text else [] for text in texts]
        grown = tree.grow([(after, run) for run in runs]) if any(runs) else [[] for _ in runs]
        nodes = list(dict.fromkeys([after, *(node for run in grown for node in run)]))
        log_probs = dict(zip(nodes, tree.decoder.next_log_probs(nodes), strict=True))
        followed = []
        for run, path in zip(runs, grown, strict=True):
            steps = [log_probs[node] for node in (after, *path)]
            taken = zip(steps, [*run, self._next_token(stretch)], strict=True)
            followed.append(Followed(sum(float(step[token]) for step, token in taken), steps))
        return followed

    def another_way(self, stretch: Stretch, speed: float = SLOWER) -> Stretch:
        """The same words at another speed and pitch, which the encoder hears afresh."""
        passage, known = stretch.passage, self._at_speed.setdefault(stretch.passage, {})
        if speed not in known:
            samples = resample(passage.samples.astype(np.float32), round(speed * SAMPLE_RATE_HZ))
            encoding, kept = self._whisper.encode(samples), samples.astype(np.float16)
            known[speed] = replace(passage, samples=kept, encoding=encoding, key=uuid4())
        return replace(stretch, passage=known[speed], last_word_s=stretch.last_word_s / speed)

    def by_itself(self, stretches: Sequence[Stretch]) -> Stretch:
        """The same words in a window of their own. It is remembered."""
        known = self._windows.setdefault(stretches[0].passage, {})
        key = tuple((each.passage.key, each.start, each.end) for each in stretches)
        if key not in known:
            known[key] = in_own_window(stretches, self._whisper)
        return known[key]

    def _cost_of_next_word(self, stretch: Stretch, sound: Sound) -> float:
        """Nothing, if one more symbol was among its rivals."""
        passage, vocabulary = stretch.passage, with_intruders(sound)
        rivals = (token for token, behind in passage.runners_up[stretch.end].items() if behind < 2)
        if any(self._whisper.text([token]).strip() in vocabulary for token in rivals):
            return 0.0
        return -passage.log_probs[stretch.end]

    def _next_token(self, stretch: Stretch) -> int:
        return self._token_at(stretch.passage, stretch.end)

    def _token_at(self, passage: Passage, index: int) -> int:
        return (*passage.tokens, self._whisper.end_token)[index]

    def _rewound(self, stretch: Stretch) -> tuple[TokenTree, Node]:
        """The decoder as it stood just before the stretch."""
        tree, after = self._recogniser.retrace(stretch.passage, stretch.start)
        return tree.fork(after), after
