"""False matches and false alarms for single values, on real speakers.

    python benchmarks/accuracy.py SPEECH_FOLDER [--snr 15] [--gentle] [--tuning]

A run that was stopped goes on from where it was.
"""

import argparse
from dataclasses import replace
from pathlib import Path

from accuracy_clips import write_clips
from accuracy_corpus import Corpus
from platformdirs import user_cache_path

from readback.evaluate.report import print_tables
from readback.evaluate.run import run_trials
from readback.evaluate.trials import Examiner
from readback.forms.territory import load_territory
from readback.speech.recogniser import Recogniser


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("speech", type=Path)
    parser.add_argument("--snr", type=float, default=15.0, help="in dB")
    parser.add_argument("--gentle", action="store_true", help="use the milder, simpler channel")
    parser.add_argument("--tuning", action="store_true", help="use the speakers that were tuned on")
    parser.add_argument("--every", type=int, default=1, help="use only every Nth clip")
    parser.add_argument("--model")
    arguments = parser.parse_args()
    work = user_cache_path("readback") / "accuracy"
    clips = write_clips(
        Corpus(arguments.speech, tuning=arguments.tuning),
        work / "clips",
        arguments.snr if arguments.gentle else None,
    )
    trials = run_trials(
        clips[:: arguments.every],
        [None if arguments.gentle else arguments.snr],
        Examiner(Recogniser(arguments.model), load_territory()),
        work / "progress.jsonl",
    )
    noise = f"{'gentle' if arguments.gentle else 'radio'}, {arguments.snr:g} dB"
    print_tables([replace(trial, noise=noise) for trial in trials])


if __name__ == "__main__":
    main()
