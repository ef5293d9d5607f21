"""`readback evaluate` on a set of the benchmark's calls. A stopped run goes on where it was.

    python -m benchmarks.accuracy.whole_calls reporting --channel cellular

Make the sets first: python -m benchmarks.calls
"""

import argparse
import json
from pathlib import Path

from benchmarks.calls.call import FOLDER, write_manifest
from benchmarks.calls.split import HALVES
from readback import Checker
from readback.audio.radio.channels import Channel
from readback.evaluate.calls.report import print_tables, to_json
from readback.evaluate.conditions import conditions_of
from readback.evaluate.evaluation import Evaluation
from readback.evaluate.manifest import read_manifest
from readback.forms.territory import load_territory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=(*HALVES, *(f"{half}-real" for half in HALVES)))
    parser.add_argument("--channel", type=Channel, choices=Channel, action="append", default=[])
    parser.add_argument("--errors", type=int, help="plant at most this many in each call")
    parser.add_argument("--first", type=int, help="use only this many calls")
    parser.add_argument("--strict", action="store_true")
    parser.add_argument("--threads", type=int)
    parser.add_argument("--json", type=Path, help="write every fault to this file")
    arguments = parser.parse_args()
    manifest = write_manifest(arguments.set)
    territory = load_territory(FOLDER / arguments.set / "territory.csv")
    calls = read_manifest(manifest, territory).calls[: arguments.first]
    checker = Checker(threads=arguments.threads)
    evaluation = Evaluation(manifest, conditions_of(arguments.channel, ()), checker, territory)
    trials = evaluation.of_calls(calls, strict=arguments.strict, most_errors=arguments.errors)
    print_tables(trials)
    if arguments.json:
        report = to_json(trials, evaluation.model_for(calls), evaluation.seed)
        arguments.json.write_text(json.dumps(report, indent=1), encoding="utf-8")


if __name__ == "__main__":
    main()
