"""Whether a call gives the same findings however a logger exported it. Needs FFmpeg.

python -m benchmarks.formats
"""

import subprocess
import tempfile
from pathlib import Path

from readback import Checker

FIXTURES = Path(__file__).parents[1] / "audio_fixtures"
CASES = ("changeover", "before-for-after", "next-station")
EXPORTS = {
    "pcm.wav": "-ar 48000",
    "mulaw.wav": "-ar 8000 -c:a pcm_mulaw",
    "alaw.wav": "-ar 8000 -c:a pcm_alaw",
    "gsm.wav": "-ar 8000 -ac 1 -c:a libgsm_ms",
    "call.mp3": "-ar 11025",
    "call.m4a": "-ar 44100",
    "call.opus": "",
    "call.flac": "-ar 22050",
    "quiet.wav": "-af volume=-30dB",
    "loud.wav": "-af volume=6dB",
    "one-silent.wav": "-af aformat=channel_layouts=mono,pan=stereo|c0=c0",
    "both-alike.wav": "-af aformat=channel_layouts=mono,pan=stereo|c0=c0|c1=c0",
    "really-mp3.wav": "-f mp3",
}


def flags(checker: Checker, case: Path, call: Path) -> set[tuple[str, str]]:
    result = checker.check(case / "authority.yaml", call)
    return {(finding.name, finding.status.value) for finding in result.flagged}


def main() -> None:
    checker, same = Checker(), 0
    for case in (FIXTURES / name for name in CASES):
        original = flags(checker, case, case / "call.ogg")
        for name, options in EXPORTS.items():
            with tempfile.TemporaryDirectory() as folder:
                export = Path(folder, name)
                source = ["ffmpeg", "-v", "error", "-i", case / "call.ogg"]
                subprocess.run([*source, *options.split(), export], check=True)
                found = flags(checker, case, export)
            same += found == original
            if found != original:
                print(f"{case.name}, {name}: gained {found - original}, lost {original - found}")
    print(
        f"{same} of {len(CASES) * len(EXPORTS)} exports gave the same findings (synthetic speech)"
    )


if __name__ == "__main__":
    main()
