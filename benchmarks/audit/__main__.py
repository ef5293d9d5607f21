"""The audit's accuracy, speed and memory on a shift made of the benchmark's synthetic calls.

python -m benchmarks.audit [one-file] [files] [stock] [length]
"""

import argparse
import json
import os
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from zlib import crc32

import numpy as np

from benchmarks.audit.process import Run, measured
from benchmarks.audit.shift import Shift, interleaved_pairs, record_shift
from benchmarks.calls.call import FOLDER, load_calls
from benchmarks.calls.split import HALVES
from readback.audio.decode import probe, stream_chunks
from readback.audio.encode import write_clip
from readback.speech.models import model_folder

PARTS = ("one-file", "files", "stock", "length")
STOCK = """
import sys
from faster_whisper import BatchedInferencePipeline, WhisperModel
model = WhisperModel(sys.argv[1], device="cpu", compute_type="int8", cpu_threads=int(sys.argv[3]))
segments, _ = BatchedInferencePipeline(model).transcribe(sys.argv[2], language="en")
print(" ".join(segment.text for segment in segments))
"""


def audited(shift: Shift, recordings: Path) -> Run:
    out = shift.folder / f"audit-of-{recordings.stem}"
    shutil.rmtree(out, ignore_errors=True)
    options = ("--authorities", shift.forms, "--territory", shift.territory, "--out", out)
    return measured("-m", "readback", "audit", recordings, *options, "--json")


def score(shift: Shift, report: dict) -> None:
    paired = clean = passed = in_its_field = 0
    for call in shift.calls:
        exchanges = enumerate(report["exchanges"])
        own = [n for n, e in exchanges if Path(e["form_source"] or "").stem == call.folder.name]
        # A speaker's own "correction" is rightly listed as corrected, and is no alarm.
        stumbles = any("correction" in each.text for each in call.transmissions)
        no_flags = ("lapse", "corrected") if stumbles else ("lapse",)
        rows = [r for r in report["findings"] if r["exchange"] in own and r["kind"] not in no_flags]
        paired += len(own) == 1
        if call.error:
            passed += bool(own) and not rows
            fields = (field for n in own for field in report["exchanges"][n]["fields"])
            in_its_field += any(
                field["name"] == call.error["field"] and field["status"] != "match"
                for field in fields
            )
        else:
            clean += len(own) == 1 and not rows
        if len(own) != 1 or bool(rows) != bool(call.error):
            flags = ", ".join(f"{row['kind']} {row['field']}" for row in rows) or "no flag"
            kind = call.error.get("kind", "right")
            print(f"    call {call.folder.name} ({kind}), found {len(own)} times: {flags}")
    wrong = sum(bool(call.error) for call in shift.calls)
    print(f"  found and paired: {paired} of {len(shift.calls)}")
    print(f"  exchanges reported beyond those: {len(report['exchanges']) - paired}")
    print(f"  spoken errors reported clean: {passed} of {wrong}")
    print(f"  spoken errors flagged in their own field: {in_its_field} of {wrong}")
    print(f"  right exchanges with no flag: {clean} of {len(shift.calls) - wrong}")


def length(shift: Shift) -> None:
    once, tenfold = shift.calls[0].recording, shift.folder / "tenfold.flac"
    with ProcessPoolExecutor(1) as elsewhere:
        elsewhere.submit(_repeat, once, tenfold).result()
    print(f"One call: {audited(shift, once)}")
    print(f"The same ten times over: {audited(shift, tenfold)}")


def _repeat(once: Path, tenfold: Path) -> None:
    write_clip(tenfold, np.concatenate(list(stream_chunks(once)) * 10))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; default: all")
    parser.add_argument("--half", choices=HALVES, default="reporting")
    parser.add_argument("--first", type=int, default=0, help="the first call to take")
    parser.add_argument("--calls", type=int, help="how many to take; default: all")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    parts = options.parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part: {min(unknown)}")
    if not (calls := load_calls(options.half)[options.first :][: options.calls]):
        sys.exit("There are no such calls. Make them with: python -m benchmarks.calls")
    # Named by its words too, or a new draw would be marked against the last one's sound.
    words = crc32(" ".join(said.text for call in calls for said in call.transmissions).encode())
    name = f"{options.half}-{options.first}-{len(calls)}-{options.seed}-{words:08x}"
    shift = Shift(calls, FOLDER / "shifts" / name)
    if not (whole := shift.layouts["one-file"]).exists():
        # In a child's peak memory the system counts its parent's, so record in another process.
        with ProcessPoolExecutor(1) as elsewhere:
            elsewhere.submit(record_shift, shift, options.seed).result()
    print(f"Synthetic shift in {shift.folder}: {probe(whole).duration_s:.0f} s, cellular")
    print(f"{len(calls)} exchanges, {2 * interleaved_pairs(len(calls))} of them interleaved")
    runs = {}
    for layout in (part for part in shift.layouts if part in parts):
        runs[layout] = audited(shift, shift.layouts[layout])
        print(f"Audit of {layout}: {runs[layout]}")
        score(shift, json.loads(runs[layout].printed))
    if "stock" in parts:
        stock = measured("-c", STOCK, model_folder(), whole, min(4, len(os.sched_getaffinity(0))))
        print(f"faster-whisper's BatchedInferencePipeline, text only: {stock}")
        for layout, run in runs.items():
            print(f"  audit of {layout}: {stock.wall_s / run.wall_s:.2f} times as fast")
    if "length" in parts:
        length(shift)


if __name__ == "__main__":
    main()
