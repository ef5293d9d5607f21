"""Whole calls: real spoken digits and letters, set into SYNTHETIC carrier words.

    python benchmarks/accuracy_calls.py SPEECH_FOLDER [--calls 10] [--snr 15] [--tuning]

Each right call is also checked against forms with an error in them. Then the crew of a
changeover spells the limit wrongly. Needs the `voice` extra.
"""

import argparse
from collections import Counter
from pathlib import Path
from random import Random

import numpy as np
from accuracy_clips import CODES, SPELT_WRONG
from accuracy_corpus import Corpus, joined

from readback import Checker
from readback.audio.radio import RadioChannel
from readback.audio.samples import Samples, silence, with_peak
from readback.call import Turn
from readback.check.findings import Verdict
from readback.evaluate.manifest import Kind
from readback.evaluate.planting import plant
from readback.speech.listener import Listener
from readback.voice.calls import CONTROLLER_SNR_DB
from readback.voice.speaking import Voice

LINE = ("Maroona", "Willaura", "Glenthompson", "Dunkeld", "Hamilton", "Branxholme", "Condah")
WORDING = (
    "Train authority number|{number}|Date, fifth of August twenty twenty-six. Time issued,|{time}|"
    "hours. Train|{train}|locomotive|{locomotive}|at {at},|{at_spelt}|Proceed from {at} to {to},|"
    "{to_spelt}|after arrival of train|{other}|Over."
)
TEXT = "PROCEED FROM {at} TO {to} {when} ARRIVAL OF TRAIN {other}"


def values_for(random: Random) -> dict[str, str]:
    here = random.randrange(len(LINE) - 1)
    return {
        "number": str(random.randint(11, 99)),
        "time": f"{random.randrange(24):02}{random.randrange(60):02}",
        "train": str(random.randint(1000, 9999)),
        "other": str(random.randint(1000, 9999)),
        "locomotive": random.choice(CODES.split()),
        "at": LINE[here],
        "to": LINE[here + 1],
        "when": "AFTER",
    }


def form_for(values: dict[str, str]) -> dict[str, object]:
    return {
        "form": "artc-train-authority",
        "date": "2026-08-05",
        "time_issued": values["time"],
        "text": TEXT.format(**values).upper(),
        **{name: values[name] for name in ("number", "train", "locomotive", "at", "to")},
    }


def wrong_forms(values: dict[str, str], random: Random) -> list[dict[str, object]]:
    changes = [("when", "BEFORE"), ("to", "Heywood" if values["to"] == "Condah" else "Condah")]
    for name, kind in (("train", Kind.DIGITS), ("other", Kind.DIGITS), ("locomotive", Kind.CODE)):
        planted = random.sample(plant(values[name], kind, (), random), 3)
        changes += [(name, wrong) for _, wrong in planted]
    return [form_for(values | {name: wrong}) for name, wrong in changes]


class Cast:
    def __init__(self, corpus: Corpus, checker: Checker, snr_db: float) -> None:
        self._corpus, self._checker, self._snr_db = corpus, checker, snr_db
        self._voice = Voice("cori")  # The encoder was not tuned on it.

    def hear(self, values: dict[str, str], random: Random, *, changeover: bool) -> list[Turn]:
        listener = Listener(self._checker.recogniser)
        turns = []
        for is_crew in (True,) if changeover else (False, True):
            radio = RadioChannel(self._snr_db if is_crew else CONTROLLER_SNR_DB)
            said = radio.transmit(self._say(values, is_crew, random), random.getrandbits(32))
            both = np.zeros((len(said), 2), np.float32)
            both[:, int(is_crew)] = said
            turns += listener.feed(both)
        return turns + listener.flush()

    def _say(self, values: dict[str, str], is_crew: bool, random: Random) -> Samples:
        corpus = self._corpus
        values = {"at_spelt": values["at"].upper(), "to_spelt": values["to"].upper()} | values
        counter, phonetic = random.choice(corpus.word_speakers), random.random() < 0.3
        parts = [silence(0.3)]
        for index, piece in enumerate(WORDING.format(**values).split("|")):
            if index % 2:
                speaker = counter if piece.isdigit() else corpus.speller
                parts += [joined(corpus.pick(speaker, piece, random, phonetic=phonetic), random)]
            else:
                words = f"I read back. {piece}" if is_crew and not index else piece
                parts += [with_peak(self._voice.say(words), 0.5)]
            parts += [silence(0.15)]
        return np.concatenate([*parts, silence(1.2)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", type=Path)
    parser.add_argument("--calls", type=int, default=8)
    parser.add_argument("--misspelt", type=int, default=4)
    parser.add_argument("--snr", type=float, default=15.0, help="in dB, on the crew's side")
    parser.add_argument("--tuning", action="store_true", help="use the speakers that were tuned on")
    arguments = parser.parse_args()
    checker, count = Checker(), Counter[str]()
    cast = Cast(Corpus(arguments.speech, tuning=arguments.tuning), checker, arguments.snr)
    for number in range(arguments.calls):
        random = Random(number)
        values = values_for(random)
        turns = cast.hear(values, random, changeover=False)
        result = checker.check(form_for(values), turns)
        count[f"right calls: {result.verdict.value}"] += 1
        count["right calls: fields flagged"] += len(result.flagged)
        count["right calls: fields"] += len(result.fields)
        if result.verdict is not Verdict.MATCHES:
            print(" / ".join(turn.text for turn in turns))
            print(*((f.name, f.expected, f.dictated, f.read_back) for f in result.flagged), "\n")
        for form in wrong_forms(values, random):
            count[f"wrong forms: {checker.check(form, turns).verdict.value}"] += 1
    for number, (spelt, name) in enumerate(list(SPELT_WRONG.items())[: arguments.misspelt]):
        random = Random(-1 - number)
        values = values_for(random) | {"at": "Lubeck", "to": name.title(), "to_spelt": spelt}
        result = checker.check(form_for(values), cast.hear(values, random, changeover=True))
        (limit,) = (field for field in result.fields if field.name == "to")
        count[f"limit spelt wrongly: {limit.status.value}"] += 1
    print("Real values in synthetic carrier words.")
    for name, total in sorted(count.items()):
        print(f"{name}: {total}")


if __name__ == "__main__":
    main()
