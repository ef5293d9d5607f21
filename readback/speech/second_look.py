"""Scores the sound of a value against its near misses, and does not take the transcript's word."""

from collections.abc import Hashable
from dataclasses import replace
from weakref import WeakKeyDictionary

from readback.call import Hearing, Question, Sound, Status
from readback.speech.deciding.cuts import hear_across_cuts
from readback.speech.deciding.phrases import hear_phrase
from readback.speech.deciding.values import hear_value
from readback.speech.deciding.wordings import hear_wording
from readback.speech.passage import Passage
from readback.speech.readings.familiarity import Familiarity
from readback.speech.readings.replay import Replay
from readback.speech.readings.stretch import Stretch
from readback.speech.recogniser import Recogniser
from readback.speech.vocabulary import VOCABULARIES


class SecondLook:
    """The check's `Ear`. What it remembers goes when the words that were asked about go."""

    def __init__(self, recogniser: Recogniser) -> None:
        self._replay = Replay(recogniser)
        self._familiarity = Familiarity(recogniser)
        self._answers = WeakKeyDictionary[Passage, dict[Hashable, Hearing]]()

    def hear(self, question: Question) -> Hearing:
        if any(word.doubtful for word in question.words):
            return Hearing(Status.UNCLEAR, question.heard)
        stretches = Stretch.of(question.words)
        if not stretches:
            is_same = question.heard == question.expected
            return Hearing(Status.MATCH if is_same else Status.MISMATCH, question.heard)
        if any(stretch.passage.is_overdriven for stretch in stretches):
            return Hearing(Status.UNCLEAR, question.heard, poor_sound=True)
        answers = self._answers.setdefault(stretches[0].passage, {})
        sounds = (*stretches, *Stretch.of(question.first_named))
        wordless = replace(question, words=(), first_named=())
        key = (wordless, *((each.passage.key, each.start, each.end) for each in sounds))
        if key not in answers:
            answers[key] = self._hear(question, stretches)
        return answers[key]

    def _hear(self, question: Question, stretches: list[Stretch]) -> Hearing:
        if question.sound in VOCABULARIES:
            return hear_across_cuts(hear_value, self._replay, question, stretches)
        if question.sound is Sound.PHRASE:
            return hear_across_cuts(hear_phrase, self._replay, question, stretches)
        return hear_wording(self._replay, self._familiarity, question, stretches)
