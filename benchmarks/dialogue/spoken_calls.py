"""Has SYNTHETIC voices speak typed calls, whose wordings the speech model was not tuned on.

python -m benchmarks.dialogue.spoken_calls [CALLS.jsonl] [--half reporting] [--each 20]

The file is as for `typed_calls`. A stopped run does not synthesise a call again.
"""

import argparse
import hashlib
import json
import re
import tempfile
from functools import cache, partial
from multiprocessing import Pool
from pathlib import Path
from random import Random

from benchmarks.calls.call import FOLDER, Call, Phrase, Transmission
from benchmarks.calls.kokoro import voices_package
from benchmarks.calls.recording import record
from benchmarks.calls.scripts import SPEEDS
from benchmarks.calls.split import HALVES, Half
from benchmarks.dialogue.typed_calls import BUNDLED_CALLS, territory_of
from readback import Checker
from readback.audio.encode import write_clip
from readback.audio.radio.channels import Channel
from readback.call import Speaker
from readback.check.findings import Result
from readback.check.transcript import parse_transcript

WANTS = {"matches": "right", "flagged": "wrong"}


def drawn(path: Path, each: int) -> list[dict]:
    cases = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    Random(0).shuffle(cases)
    return [case for want in WANTS for case in [c for c in cases if c["want"] == want][:each]]


def spoken(case: dict, half: Half) -> Call:
    name = hashlib.sha256(case["call"].encode()).hexdigest()[:12]
    chance = Random(name)
    voices = zip(chance.sample(half.voices, 2), chance.sample(SPEEDS, 2), strict=True)
    cast = dict(zip(Speaker, voices, strict=True))
    transmissions = [
        Transmission(who.value, *cast[who], [Phrase(_as_said(turn.text))], non_rhotic=True)
        for turn in parse_transcript(case["call"])
        if (who := turn.speaker)
    ]
    call = Call(FOLDER / f"{half.name}-spoken" / name, False, transmissions)
    if not call.recording.exists():
        call.folder.mkdir(parents=True, exist_ok=True)
        record(call)
    return call


def _as_said(text: str) -> str:
    """The voices take words, lone capitals, commas and stops."""
    text = re.sub(r"(?<=\b[A-Z])-(?=[A-Z]\b)", ", ", text).replace("O.K.", "okay")
    text = re.sub(r"\s*(?:[;:\u2014]|\.\.\.| - )\s*", ", ", text).replace("!", ".")
    return re.sub(r"\bI\b(?= [a-z])", "i", text).replace("-", " ")


@cache
def _checker() -> Checker:
    return Checker(threads=1)


def checked(case: dict, half: Half, channel: Channel) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "call.wav")
        write_clip(path, channel.transmit_call(spoken(case, half).sound(), seed=0))
        return _checker().check(case["authority"], path, territory_of(case))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("calls", nargs="?", type=Path, default=BUNDLED_CALLS)
    parser.add_argument("--half", choices=HALVES, default="reporting")
    parser.add_argument("--each", type=int, default=20, help="right calls, and as many wrong ones")
    parser.add_argument("--channel", type=Channel, choices=Channel, default=Channel.CELLULAR)
    given = parser.parse_args()
    voices_package()
    cases, passed = drawn(given.calls, given.each), {want: list[bool]() for want in WANTS}
    with Pool() as pool:
        results = pool.imap(partial(checked, half=HALVES[given.half], channel=given.channel), cases)
        for case, result in zip(cases, results, strict=True):
            passed[case["want"]].append(passes := result.verdict == "matches")
            if passes != (case["want"] == "matches"):
                print(f"  {case['id']}: {result.verdict}", *(f.name for f in result.flagged))
    for want, name in WANTS.items():
        print(f"Synthetic {name} calls passed: {sum(passed[want])} of {len(passed[want])}")


if __name__ == "__main__":
    main()
