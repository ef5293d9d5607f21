"""How many right and wrong typed calls pass, as written and with no punctuation.

python -m benchmarks.dialogue.typed_calls [CALLS.jsonl ...]

Each line has `id`, `want` (matches or flagged), `authority`, `places` and `call`. The calls beside
this file are model-written and model-labelled; their trains and people are invented.
"""

import json
import sys
from collections import Counter
from pathlib import Path

from readback import Checker
from readback.check.transcript import parse_transcript
from readback.forms.territory import Place, Territory
from tests.check.calls import both_ways

BUNDLED_CALLS = Path(__file__).with_name("model-written-calls.jsonl")
WAYS = ("as written", "with no punctuation")


def territory_of(case: dict) -> Territory:
    return Territory(map(Place, case["places"]))


def measure(path: Path) -> None:
    calls: Counter[str] = Counter()
    passed: Counter[tuple[str, str]] = Counter()
    for case in map(json.loads, path.read_text(encoding="utf-8").splitlines()):
        checker = Checker(territory=territory_of(case))
        calls[case["want"]] += 1
        for way, call in zip(WAYS, both_ways(case["call"]), strict=True):
            result = checker.check(case["authority"], parse_transcript(call))
            passes = result.verdict == "matches"
            passed[way, case["want"]] += passes
            if passes != (case["want"] == "matches"):
                print(f"  {case['id']}, {way}: {result.verdict}", *(f.name for f in result.flagged))
    for way in WAYS:
        right, wrong = (f"{passed[way, want]} of {calls[want]}" for want in ("matches", "flagged"))
        print(f"{path.name}, {way}: right calls passed {right}, wrong calls passed {wrong}")


if __name__ == "__main__":
    for name in sys.argv[1:] or [BUNDLED_CALLS]:
        measure(Path(name))
