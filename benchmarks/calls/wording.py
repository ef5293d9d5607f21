"""Words an exchange as people might: with call signs, short cuts, hesitations and corrections."""

import re
from dataclasses import dataclass, replace
from random import Random

from benchmarks.calls.call import Phrase
from benchmarks.calls.radio_words import in_radio_words
from readback.call import Speaker
from readback.forms.script import say_value
from readback.forms.slots import Expected, Slot, Sort
from readback.forms.territory import letters_of
from readback.spoken.wording import say_group, say_symbols

HESITATION_SHARE = 0.07
CORRECTION_SHARE = 0.03
_SHORTER = {
    "train": ("train", "train number", "for train"),
    "locomotive": ("loco", "locomotive number"),
    "number": ("authority number",),
    "date": ("dated", "date the"),
    "time_issued": ("issued at", "time"),
}


@dataclass(frozen=True)
class SpokenError:
    kind: str
    slot: Slot
    said: str
    is_in_spelling: bool = False


@dataclass
class Wording:
    expected: Expected
    phonetic: bool
    chance: Random
    radio_share: float = 0.0
    """How often a digit is said as "niner", "oh", "fife" or the like."""

    def exchange(self, error: SpokenError | None) -> list[tuple[Speaker, list[Phrase]]]:
        """Dictation, read-back and acceptance. An error goes unnoticed by the one who dictated."""
        giver, pick = self.expected.authority.form.dictated_by, self.chance.choice
        opening = pick(("i read back.", "i read back.", "roger, i read back.", "reading back."))
        dictation = [*self._calling(giver), *self._authority(None), Phrase("over.")]
        read_back = [Phrase(opening), *self._authority(error, brief=True), Phrase("over.")]
        closing = pick(("that is correct.", "read back is correct.", "that's correct, thanks."))
        closing += " control out." if giver is Speaker.CONTROLLER else " out."
        return [(giver, dictation), (giver.other, read_back), (giver, [Phrase(closing)])]

    def _calling(self, giver: Speaker) -> list[Phrase]:
        call_sign = self.expected.call_sign
        if not call_sign or self.chance.random() < 0.7:
            return []
        train = replace(self._value(call_sign)[0], field="")
        if giver is Speaker.CREW:
            return _ended([Phrase("control, this is"), train], ".")
        return [*_ended([train], ","), Phrase("this is control.")]

    def _authority(self, error: SpokenError | None, *, brief: bool = False) -> list[Phrase]:
        expected, spelt = self.expected, set[str]()
        phrases: list[Phrase] = []
        for slot in (slot for slot in expected.heading if not expected.in_text(slot)):
            assert slot.field
            introduction = slot.field.introduction.lower()
            if self.chance.random() < (0.6 if brief else 0.2) and " for " not in introduction:
                introduction = self.chance.choice(_SHORTER.get(slot.name, (introduction,)))
            said = [*self._hesitation(), Phrase(introduction), *self._said(slot, error, spelt)]
            phrases += _ended(said, self.chance.choice(".,,"))
        phrases, text, start = _ended(phrases, "."), expected.authority.text.lower(), 0
        for slot in (slot for slot in expected.text if slot.sort is not Sort.WORD):
            phrases = _with_words(phrases, text[start : slot.start])
            phrases += self._hesitation() + self._said(slot, error, spelt)
            start = slot.end
        return _ended(_with_words(phrases, text[start:]), ".")

    def _hesitation(self) -> list[Phrase]:
        hesitates = self.chance.random() < HESITATION_SHARE
        return [Phrase(self.chance.choice(("uh,", "um,")))] if hesitates else []

    def _said(self, slot: Slot, error: SpokenError | None, spelt: set[str]) -> list[Phrase]:
        error = error if error and error.slot is slot else None
        if slot.sort is Sort.QUALIFIER:
            words = error.said if error else self.expected.authority.text[slot.start : slot.end]
            return [Phrase(words.lower(), slot.name, "qualifier", words.lower())]
        if error and not error.is_in_spelling:
            slot = replace(slot, expected=error.said)
        if slot.sort is not Sort.PLACE:
            return self._false_start(slot) + self._value(slot)
        name = Phrase(slot.expected, slot.name, "place", slot.expected)
        if slot.expected in spelt:
            return [name]
        spelt.add(slot.expected)
        letters = letters_of(error.said if error else slot.expected)
        between = " " if self.phonetic and self.chance.random() < 0.6 else ", "
        spelling = between.join(say_symbols(letter, phonetic=self.phonetic) for letter in letters)
        cue = self.chance.choice(([], [], [], [Phrase("i spell,")], [Phrase("spelt")]))
        return [*_ended([name], ","), *cue, Phrase(f"{spelling},", slot.name, "spelling", letters)]

    def _false_start(self, slot: Slot) -> list[Phrase]:
        if slot.sort is not Sort.CODE or self.chance.random() > CORRECTION_SHARE:
            return []
        stumble = f"{self.chance.randrange(10, 100)}"
        return [Phrase(f"{say_symbols(stumble)},", "", "code", stumble), Phrase("correction,")]

    def _value(self, slot: Slot) -> list[Phrase]:
        words = say_value(slot, phonetic=self.phonetic)
        is_in_pairs = slot.sort is Sort.TIME and re.fullmatch("[12].:[1-5].", slot.expected)
        if is_in_pairs and self.chance.random() < 0.4:
            words = " ".join(say_group(int(pair)) for pair in slot.expected.split(":")) + " hours"
        if self.radio_share and slot.sort is not Sort.DATE:
            words = in_radio_words(words, self.chance, self.radio_share)
        return [Phrase(words.replace("-", " "), slot.name, slot.sort.name.lower(), slot.expected)]


def _ended(phrases: list[Phrase], mark: str) -> list[Phrase]:
    if not phrases:
        return phrases
    return [*phrases[:-1], replace(phrases[-1], text=phrases[-1].text.rstrip(",.") + mark)]


def _with_words(phrases: list[Phrase], words: str) -> list[Phrase]:
    words = re.sub(r"\bno\.? $", "number", re.sub("[;:]", ",", words)).strip()
    if words[:1] in (",", "."):
        phrases, words = _ended(phrases, words[0]), words[1:].strip()
    return [*phrases, Phrase(words)] if words else phrases
