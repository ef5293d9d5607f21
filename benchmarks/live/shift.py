"""A shift through one console's listening, fed as fast as it is taken.

python -m benchmarks.live.shift [reporting] [--hours 12] [--calls-an-hour 20] [--minutes N]

Every other call is first heard between exchanges, and taken up from its offer; the rest are
followed from their start. Recognition keeps up if its time is a fraction of the speech's.
"""

import argparse
import math
import time
from itertools import cycle

import numpy as np
import psutil

from benchmarks.calls.call import FOLDER, load_calls
from readback import Checker
from readback.audio.samples import SAMPLE_RATE_HZ
from readback.live import LiveCheck, Offered

HISS = np.random.default_rng(0).normal(0, 0.001, (5 * SAMPLE_RATE_HZ, 2)).astype(np.float32)
OPEN_AUTHORITIES = 8


def one_call(live: LiveCheck, key: int, sound, cut_s: float) -> bool:
    """Returns whether what came before `cut_s` was offered as this authority."""
    before, after = np.split(sound, [round(cut_s * SAMPLE_RATE_HZ)])
    live.feed(before)
    live.wait()
    offers = [event.key for event in live.events() if isinstance(event, Offered)]
    live.follow(key)
    live.feed(after)
    live.finish()
    live.events()
    return offers[-1:] == [key]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", default="reporting")
    parser.add_argument("--hours", type=float, default=12)
    parser.add_argument("--calls-an-hour", type=float, default=20)
    parser.add_argument("--minutes", type=float, default=math.inf, help="Stop after this long.")
    given = parser.parse_args()
    calls, stop_at_s = load_calls(given.name), time.monotonic() + given.minutes * 60
    fed_s, memory_mb, shares, offered = 0.0, [], [], []
    with LiveCheck(Checker(), territory=FOLDER / given.name / "territory.csv") as live:
        for n in range(OPEN_AUTHORITIES - 1):
            live.add(n, calls[n % len(calls)].authority)
        for n, call in enumerate(cycle(calls)):
            while fed_s < n * 3600 / given.calls_an_hour:
                live.feed(HISS)
                fed_s += len(HISS) / SAMPLE_RATE_HZ
            if fed_s >= given.hours * 3600 or time.monotonic() > stop_at_s:
                break
            ahead = n + OPEN_AUTHORITIES - 1
            live.add(ahead, calls[ahead % len(calls)].authority)
            sound, started_s = call.sound(), time.monotonic()
            was_offered = one_call(
                live, n, sound, call.transmissions[1].start_s + 3 if n % 2 else 0
            )
            offered += [was_offered] * (n % 2)
            missed = f", call {call.folder.name} not offered" * (n % 2 and not was_offered)
            live.remove(n)
            fed_s += len(sound) / SAMPLE_RATE_HZ
            shares.append((time.monotonic() - started_s) * SAMPLE_RATE_HZ / len(sound))
            memory_mb.append(psutil.Process().memory_info().rss / 1e6)
            print(
                f"{fed_s / 3600:5.2f} h: {memory_mb[-1]:.0f} MB, {shares[-1]:.2f}{missed}",
                flush=True,
            )
    quarters = ", ".join(f"{each.max():.0f}" for each in np.array_split(np.array(memory_mb), 4))
    print(f"{len(memory_mb)} calls in {fed_s / 3600:.1f} h (synthetic speech)")
    print(f"Most memory in each quarter: {quarters} MB")
    print(
        f"Work for each second of a call: median {np.median(shares):.2f} s, worst {max(shares):.2f}"
    )
    print(f"Dictations between exchanges offered rightly: {sum(offered)} of {len(offered)}")


if __name__ == "__main__":
    main()
