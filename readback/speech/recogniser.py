"""Writes down what an utterance says, with no knowledge of any authority."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ
from readback.audio.turns.cutter import Utterance
from readback.call import Sound, Turn, Word
from readback.speech.clarity import is_narrow, is_overdriven, voice_ends_s, voice_over_noise_db
from readback.speech.deciding.evidence import Evidence
from readback.speech.models import chosen_model, model_folder
from readback.speech.passage import Passage, Source
from readback.speech.readings.word_tokens import WordTokens
from readback.speech.traces import Traces
from readback.speech.tuning import tuning_id, untuned_warning
from readback.speech.vocabulary import HEARD_FOR_A_DIGIT, HESITATIONS, INTRUDERS, VOCABULARIES
from readback.speech.whisper.decoder import Node, TokenTree
from readback.speech.whisper.greedy import UNSURE_MEAN_LOG_PROB, Decoding, GreedyDecoder, Reader
from readback.speech.whisper.model import FULL_WINDOW_S, Encoding, Whisper
from readback.speech.whisper.read_ahead import ReadAhead
from readback.speech.whisper.word_times import token_starts_s

STYLE = " Quixby, Q U I X B Y. Z J six one."
"""Shows a model without the tuning how to write numbers and spellings. The tuned one needs none.

It holds no word of any form or procedure, and a transcript that echoes it is read again without.
"""

CUT_SHORT_REACH_S = 0.6
UNREAD_VOICE_S = 0.35
"""Of 2,160 transcripts that were whole, none ended more than 0.24 s before its voice."""
CACHED_VOCABULARIES = 24


class Recogniser:
    """`model` is a Whisper size, a ready CTranslate2 model's name, or a folder.

    Several threads may transcribe at once, and as many as it has `lanes` encode side by side.
    """

    def __init__(
        self, model: str | Path | None = None, threads: int | None = None, lanes: int = 1
    ) -> None:
        self.whisper, self.lanes = Whisper(model_folder(model), threads, lanes), lanes
        tuning = f", tuning {tuning_id()}" if self.whisper.is_tuned else ", no tuning"
        self.name = f"whisper {Path(chosen_model(model)).name} int8{tuning}"
        if not self.whisper.is_tuned:
            print(untuned_warning(Path(chosen_model(model)).name), file=sys.stderr)
        self.opening = self.whisper.opening("" if self.whisper.is_tuned else STYLE)
        self._greedy = GreedyDecoder(self.whisper)
        self.word_tokens = lru_cache(CACHED_VOCABULARIES)(self._word_tokens)
        self._traces = Traces()

    def transcribe(
        self,
        utterance: Utterance,
        *,
        provisional: bool = False,
        abandon: Callable[[], bool] = lambda: False,
        guess: Turn | None = None,
        earlier: Sequence[Turn] = (),
    ) -> Turn:
        """`abandon` is asked between tokens. Once it says yes, the turn has no words.

        A `guess` at the same sound, and turns that were heard `earlier`, only make this quicker.
        """
        texts = (guess.text if guess else "", " ".join(turn.text for turn in earlier))
        guessed, echoed = (self.whisper.tokens(f" {text}") if text else [] for text in texts)
        ahead = partial(ReadAhead, guess=guessed, earlier=echoed)
        has_sound = len(utterance.samples) > 0
        words = self._words(utterance, provisional, abandon, ahead) if has_sound else ()
        return Turn(utterance.speaker, words, provisional, utterance.fault, utterance.pitch_hz)

    def retrace(self, passage: Passage, count: int) -> tuple[TokenTree, Node]:
        """The decoder as it stood after this many of the passage's tokens."""
        if not (trace := self._traces.kept.get(passage)):
            self._traces.make_room()
            tree = self.whisper.tree(passage.encoding)
            nodes = tree.read([*passage.opening, *passage.tokens[:count]])
            self._traces.kept[passage] = trace = tree, nodes[len(passage.opening) - 1 :]
        tree, nodes = trace
        if unread := passage.tokens[len(nodes) - 1 : count]:
            nodes += tree.read(unread, nodes[-1])
        return tree, nodes[count]

    def forget_traces(self) -> None:
        """For a thread that will take no second look."""
        self._traces.kept.clear()

    def _word_tokens(
        self, sound: Sound, other_words: frozenset[str], by_ear: tuple[tuple[str, str], ...] = ()
    ) -> WordTokens:
        likely = {word: word for word in sorted(other_words)}
        likely |= dict(by_ear) | VOCABULARIES[sound]
        intruders = INTRUDERS.get(sound, {})
        unlikely = set(intruders.values()) - set(likely.values())
        unlikely |= HESITATIONS  # Within a value they are more often a symbol, misheard.
        if sound is Sound.CODE:
            unlikely |= HEARD_FOR_A_DIGIT
        elif sound is Sound.DIGITS:
            intruders = {k: word for k, word in intruders.items() if word not in HEARD_FOR_A_DIGIT}
        return WordTokens(self.whisper, intruders | likely, unlikely)

    def _words(
        self,
        utterance: Utterance,
        provisional: bool,
        abandon: Callable[[], bool],
        ahead: Reader,
    ) -> tuple[Word, ...]:
        duration_s = len(utterance.samples) / SAMPLE_RATE_HZ
        self._traces.make_room()
        encoding = self.whisper.encode(utterance.samples)
        reading = self._greedy.read(encoding, self.opening, duration_s, abandon, ahead)
        if not self.whisper.is_tuned and self._follows_the_style(reading):
            reading = self._greedy.read(encoding, self.whisper.opening(""), duration_s, abandon)
        if reading.looped and not reading.is_noise and not provisional:
            encoding = self.whisper.encode(utterance.samples, FULL_WINDOW_S)
            reading = self._greedy.read(encoding, reading.opening, duration_s, abandon)
        if reading.is_noise or not reading.tokens:
            return ()
        words = self._timed(reading, utterance, encoding)
        rest = None if provisional or reading.looped else _unread(utterance, words)
        return words + (self._words(rest, provisional, abandon, ahead) if rest else ())

    def _timed(
        self, reading: Decoding, utterance: Utterance, encoding: Encoding
    ) -> tuple[Word, ...]:
        tokens, text_of = reading.tokens, self.whisper.text
        breaks = [n for n in range(1, len(tokens)) if text_of([tokens[n]])[:1].isspace()]
        spans = list(pairwise([0, *breaks, len(tokens)]))
        texts = ["".join(text_of(tokens[start:end]).split()) for start, end in spans]
        doubts = (self._doubt(reading, start) for start, _ in spans)
        duration_s = len(utterance.samples) / SAMPLE_RATE_HZ
        starts_s = token_starts_s(np.stack([node.attention for node in reading.nodes]), duration_s)
        passage = Passage(
            utterance.samples.astype(np.float16),
            encoding,
            tuple(reading.opening),
            tuple(tokens),
            tuple(reading.log_probs),
            tuple(reading.runners_up),
            tuple(zip((text.strip(",.?!") for text in texts), doubts, strict=True)),
            voice_over_noise_db(utterance.samples),
            is_overdriven(utterance.samples),
            is_narrow(utterance.samples),
            tuple(starts_s),
        )
        self._traces.kept[passage] = reading.tree, reading.nodes
        is_poor = passage.is_overdriven or Evidence.of([passage]).is_poor
        words = []
        for text, (start, end) in zip(texts, spans, strict=True):
            is_cut = utterance.cut_short and (
                end == len(tokens) or starts_s[start] > duration_s - CUT_SHORT_REACH_S
            )
            start_s, end_s = (round(utterance.start_s + starts_s[n], 3) for n in (start, end))
            source = Source(passage, start, end, starts_s[start])
            words.append(Word(text, start_s, end_s, is_cut or reading.looped, source, is_poor))
        return tuple(word for word in words if word.text)

    def _follows_the_style(self, reading: Decoding) -> bool:
        """In poor sound, or in mid-sentence, Whisper may carry on from the example."""
        written, style = (_plain_words(text) for text in (self.whisper.text(reading.tokens), STYLE))
        echoes = style[0] in written or not set(pairwise(written)).isdisjoint(pairwise(style))
        return echoes or (reading.fit < UNSURE_MEAN_LOG_PROB and not reading.is_noise)

    def _doubt(self, reading: Decoding, at: int) -> float:
        """A runner-up is no rival if it is punctuation, or another way to start the same word."""

        def plain(token: int) -> str:
            return "".join(_plain_words(self.whisper.text([token])))

        chosen = plain(reading.tokens[at])
        alike = sum(
            np.exp(-behind)
            for token, behind in reading.runners_up[at].items()
            if (other := plain(token)) in (chosen, "")
            or (min(len(other), len(chosen)) > 2 and other.startswith(chosen[: len(other)]))
        )
        return float(1 - np.exp(reading.log_probs[at]) * (1 + alike))


def _unread(utterance: Utterance, words: Sequence[Word]) -> Utterance | None:
    """The speech after the last word: the decoder may stop early where a phrase is cut in two."""
    read_s = (words[-1].end_s or 0.0) - utterance.start_s if words else 0.0
    if read_s <= UNREAD_VOICE_S or voice_ends_s(utterance.samples) - read_s < UNREAD_VOICE_S:
        return None
    rest = utterance.samples[round(read_s * SAMPLE_RATE_HZ) :]
    return replace(utterance, samples=rest, start_s=utterance.start_s + read_s)


def _plain_words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())
