"""How soon the console's screen flags a wrong value in a read-back that is played in real time.

python -m benchmarks.live.flags [reporting] [--calls 30] [--channel clean] [--seed N]

Each right call's form gets one planted error, and a typed dictation that agrees with the form. So
the recorded read-back alone is wrong. What comes well before the value is fed at once.
"""

import argparse
import asyncio
import math
import time
from random import Random

from benchmarks.calls.call import Call, load_calls
from benchmarks.live.latency import BEFORE_WRONG_VALUE_S, caught_up, play, report
from readback import Checker
from readback.audio.devices.playback import Player
from readback.audio.radio.channels import Channel
from readback.audio.samples import SAMPLE_RATE_HZ
from readback.call import Turn
from readback.console.screens.call_screen import CallScreen
from readback.evaluate.calls.wrong_forms import Error, WrongForm, wrong_forms
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.live.call.live_call import LiveCall
from readback.live.monitor import Monitor
from readback.widgets.app import ReadbackApp

GIVE_UP_AFTER_S = 6.0
FIRST_SEED = 1000
"""Raise it by 100, for other errors, once faults have been mended against these."""


def planted(call: Call, seed: int) -> tuple[WrongForm, float]:
    """With when its value first ends. A rhyming letter may pass by design, so it is left out."""
    chance, said = Random(seed), call.transmissions[1].phrases
    forms = wrong_forms(expect(call.authority, call.territory), chance)
    timed = [each for each in forms if any(phrase.field in each.fields for phrase in said)]
    form = chance.choice([each for each in timed if each.error is not Error.RHYMING_LETTER])
    field = next(phrase.field for phrase in said if phrase.field in form.fields)
    return form, [phrase for phrase in said if phrase.field == field][-1].times_s[-1][1]


async def raised_s(screen: CallScreen, form: WrongForm, due_s: float) -> float:
    while (late_s := time.monotonic() - due_s) < GIVE_UP_AFTER_S:
        if any(finding.name in form.fields for finding in screen.assessment.alarms):
            return late_s
        await asyncio.sleep(0.01)
    return math.inf


async def one_call(checker: Checker, call: Call, sound, form: WrongForm, end_s: float) -> float:
    expected, (dictation, read_back, _) = expect(form.authority, form.territory), call.transmissions
    monitor, live = Monitor(None, checker.recogniser, checker.ear), LiveCall(expected)
    live.intake.add(Turn.typed(dictation.speaker, f"{say_all(expected)} Over."))
    monitor.follow(live)
    monitor.start()
    start_s = read_back.start_s - 0.3
    from_s = max(start_s, end_s - BEFORE_WRONG_VALUE_S)
    app, screen = ReadbackApp(), CallScreen(monitor, live, Player("none"))
    async with app.run_test(size=(80, 24)):
        await app.push_screen(screen)
        monitor.take(sound[round(start_s * SAMPLE_RATE_HZ) : round(from_s * SAMPLE_RATE_HZ)])
        await caught_up(monitor)
        started_s = time.monotonic() - from_s
        watching = asyncio.create_task(raised_s(screen, form, started_s + end_s))
        await asyncio.to_thread(play, monitor, sound, from_s, watching.done, started_s)
    monitor.close()
    return watching.result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", default="reporting")
    parser.add_argument("--calls", type=int, default=30)
    parser.add_argument("--channel", default="clean", choices=["clean", "cellular", "analogue"])
    parser.add_argument("--seed", type=int, default=FIRST_SEED, help="of the first error")
    given = parser.parse_args()
    checker, delays_s = Checker(), []
    for n, call in enumerate([c for c in load_calls(given.name) if not c.error][: given.calls]):
        form, end_s = planted(call, given.seed + n)
        sound = Channel(given.channel).transmit_call(call.sound(), n)
        delays_s.append(asyncio.run(one_call(checker, call, sound, form, end_s)))
        print(f"{n}: {delays_s[-1]:.2f} s, {form.said} for {form.written}", flush=True)
    print(f"{checker.recogniser.name}, synthetic speech, {given.channel}")
    report("Wrong value to its flag", delays_s)


if __name__ == "__main__":
    main()
