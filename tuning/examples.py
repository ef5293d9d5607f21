"""Draws examples without end: words in new orders, in altered voices, over random radios."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from string import ascii_uppercase

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples, silence
from readback.call import Sound
from readback.speech.verify import STYLES
from readback.spoken.lexicon import DIGIT_NAMES, PHONETIC_NAMES, TENS
from tuning.calls import Clauses, as_transcript, is_letter
from tuning.channels import hurried, in_another_voice, over_the_air
from tuning.sentences import Sentence
from tuning.takes import Take
from tuning.talkers import Talker

HURRIED_SHARE = 0.25
RADIO_WEIGHT = 20

Phrases = list[list[Take]]


@dataclass(frozen=True)
class Example:
    prompt: str
    text: str
    samples: Samples


@dataclass(frozen=True)
class Stock:
    callers: Sequence[Phrases]
    """AN4's speakers, who say words in a flow."""
    real_word_speakers: Sequence[Phrases]
    """They say one word at a time."""
    synthetic_word_speakers: Sequence[Phrases]
    prompts: Sequence[Take]
    passages: Sequence[Sequence[Sentence]]
    other_talk: Sequence[Take]
    call_voices: Sequence[Sequence[Clauses]]
    spellers: Sequence[Sequence[Clauses]]
    talkers: Sequence[Talker]
    hard_talkers: Sequence[Talker]
    radio_talkers: Sequence[Talker]

    def draw(self, random: Random) -> Example:
        (make,) = random.choices(
            [
                *(self._flow, self._single_words, self._authority, self._prompt),
                *(self._call, self._letters, self._patter, self._with_real_symbols),
                *(self._hard_line, self._radio_line, None),
            ],
            [11, 5, 2, 6, 10, 7, 21, 15, 22, RADIO_WEIGHT, 1],
        )
        takes = make(random) if make else []
        is_value = make in (self._flow, self._single_words) and random.random() < 0.4
        text = " ".join(take.text for take in takes)
        text = text[:1].upper() + text[1:] + "." * (text[-1:] not in ".?,")
        lead = silence(random.choice([0.03, 0.1, 0.2, 0.4, 0.7]))
        tail = silence(random.choice([0.03, 0.1, 0.3, 0.6]) if takes else random.uniform(1, 4))
        said = np.concatenate([lead, *(take.samples for take in takes), tail])
        prompt = style_for(text) if is_value else ""
        if takes and random.random() < HURRIED_SHARE:
            said = hurried(said, random)
        return Example(prompt, text, over_the_air(in_another_voice(said, random), random))

    def _call(self, random: Random) -> list[Take]:
        return self._clauses(random.choice(self.call_voices), random)

    def _patter(self, random: Random) -> list[Take]:
        return self._clauses(random.choice(self.talkers).clauses, random)

    def _hard_line(self, random: Random) -> list[Take]:
        return self._clauses(random.choice(self.hard_talkers).clauses, random)

    def _radio_line(self, random: Random) -> list[Take]:
        return self._clauses(random.choice(self.radio_talkers).clauses, random)

    def _with_real_symbols(self, random: Random) -> list[Take]:
        """A talker's words, with any digits and letters of a real speaker in place of theirs."""
        talkers = [each for each in (*self.talkers, *self.hard_talkers) if each.words]
        words = random.choice(random.choice(talkers).words[:3])
        words = words[random.randrange(max(1, len(words) - 5)) :][: random.randint(5, 14)]
        speaker = random.choice(random.choice([self.callers, self.real_word_speakers]))
        real = [take for phrase in speaker for take in phrase]
        takes, gap_s = [], random.choice([0.02, 0.1, 0.25])
        for n, word in enumerate(words):
            bare = word.text.rstrip(",.")
            alike = [take for take in real if _kind(take.text) == _kind(bare) != ""]
            is_in_a_word = (n and words[n - 1].text in TENS) or any(
                later.text.startswith("Ray") for later in words[n + 1 : n + 2]
            )
            if alike and not is_in_a_word:
                is_double = n and _kind(takes[-1].text) == _kind(bare) and random.random() < 0.12
                take = takes[-1] if is_double else _with_gap(random.choice(alike), gap_s, random)
                word = Take(take.text + word.text[len(bare) :], take.samples)
            takes.append(word)
        return _as_one(takes)

    def _clauses(self, said: Sequence[Clauses], random: Random) -> list[Take]:
        """Runs of one voice's clauses. Letters are often changed, so a name is no guide to them."""
        letters = [take for clauses in said for take in clauses if is_letter(take)]
        takes: list[Take] = []
        room = random.uniform(1.5, 8) * SAMPLE_RATE_HZ
        while sum(len(take.samples) for take in takes) < room:
            (clauses,) = random.choices(said, [len(each) + 2 for each in said])
            for take in clauses[random.randrange(len(clauses)) :]:
                if is_letter(take) and random.random() < 0.2:
                    others = random.choices(letters, k=random.choice([0, 1, 1, 1, 2]))
                    takes += [Take(f"{each.text[0]},", each.samples) for each in others]
                else:
                    takes.append(take)
                is_full = sum(len(take.samples) for take in takes) > room
                if is_full or (not is_letter(take) and random.random() < 0.3):
                    break
        return _as_one(takes)

    def _letters(self, random: Random) -> list[Take]:
        """A blended voice's letters in a new order, doubles among them, or its codes."""
        *spelt, codes = random.choice(self.spellers)
        letters = [take for clauses in spelt for take in clauses]
        takes = random.sample(codes, random.choice([0, 0, 1, 3]))
        for take in random.sample(letters, random.randint(4, 10) * (len(takes) < len(codes))):
            takes += [take] * (1 + (random.random() < 0.1))
        return _as_one([Take(f"{take.text[:-1]},", take.samples) for take in takes])

    def _flow(self, random: Random) -> list[Take]:
        """Runs of one speaker's words, reordered so that no name or number can be learnt."""
        phrases = random.choice(self.callers)
        weights = [sum(1 + 2 * (len(take.text) == 1) for take in phrase) for phrase in phrases]
        takes: list[Take] = []
        wanted, gap_s = random.choice([2, 5, 6, 7, 8, 11]), random.choice([0, 0, 0.05, 0.2])
        while len(takes) < wanted:
            (phrase,) = random.choices(phrases, weights)
            start = random.randrange(len(phrase))
            run = [t for t in phrase[start : start + random.randint(1, 3)] if t.text != "rubout"]
            takes += [_with_gap(take, gap_s, random) for take in run]
            if run and random.random() < 0.05:
                takes.append(_with_gap(run[-1], gap_s, random))
        return takes

    def _single_words(self, random: Random) -> list[Take]:
        speakers = (*self.real_word_speakers, *self.synthetic_word_speakers)
        words = [take for (take,) in random.choice(speakers)]
        is_phonetic = random.random() < 0.4
        words = [take for take in words if _is_phonetic(take) == is_phonetic] or words
        gap_s = random.choice([0.03, 0.12, 0.3])
        takes = random.choices(words, k=random.randint(1, 8))
        if random.random() < 0.25:
            at = random.randrange(len(takes))
            takes.insert(at, takes[at])
        return [_with_gap(take, gap_s, random) for take in takes]

    def _authority(self, random: Random) -> list[Take]:
        passage = random.choice(self.passages)
        takes: list[Take] = []
        room = random.uniform(1, 6) * SAMPLE_RATE_HZ
        for sentence in passage[random.randrange(len(passage)) :]:
            takes.append(_with_gap(sentence.take, 0.25, random))
            if sentence.name:
                takes += self._spelling(sentence.name, random)
            if sum(len(take.samples) for take in takes) > room:
                break
        return takes

    def _spelling(self, name: str, random: Random) -> list[Take]:
        """Often wrong, so that the name just heard is no guide to its letters."""
        letters = list(name.upper())
        for _ in range(random.choice([0, 1, 1, 2])):
            at = random.randrange(len(letters))
            letters[at : at + 1] = random.choice(
                [[], [letters[at]] * 2, [random.choice(ascii_uppercase)]]
            )
        speakers = random.sample(self.callers, len(self.callers))
        takes = []
        for letter in letters:
            said = ([t for p in speaker for t in p if t.text == letter] for speaker in speakers)
            takes.append(_with_gap(random.choice(next(filter(None, said))), 0.08, random))
        return [*takes[:-1], Take(f"{takes[-1].text}.", takes[-1].samples)]

    def _prompt(self, random: Random) -> list[Take]:
        return [random.choice(random.choice([self.prompts, self.other_talk]))]


def style_for(text: str) -> str:
    words = text.rstrip(".").split()
    if all(len(word) == 1 for word in words):
        return STYLES[Sound.LETTERS]
    has_letter = any(word[0].isupper() for word in words[1:]) or len(words[0]) == 1
    return STYLES[Sound.CODE if has_letter else Sound.DIGITS]


def _as_one(takes: list[Take]) -> list[Take]:
    text = as_transcript(takes)
    text = text[:-1] + "." if text.endswith(",") else text
    return [Take(text, np.concatenate([take.samples for take in takes]))]


def _kind(word: str) -> str:
    if word in DIGIT_NAMES:
        return "digit"
    if word[0].isupper() and word.lower().replace("-", "") in PHONETIC_NAMES:
        return "phonetic"
    return "letter" if word in set(ascii_uppercase) else ""


def _is_phonetic(take: Take) -> bool:
    return len(take.text) > 1 and take.text[0].isupper()


def _with_gap(take: Take, gap_s: float, random: Random) -> Take:
    louder = take.samples * np.float32(random.uniform(0.8, 1.2))
    return Take(take.text, np.concatenate([louder, silence(gap_s * random.uniform(0.3, 1.7))]))
