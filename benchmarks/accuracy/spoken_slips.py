"""Whether the recogniser writes a form's usual wording when a speaker departs from it.

python -m benchmarks.accuracy.spoken_slips [reporting] [--most 40] [--channel cellular]

A right call's SYNTHETIC read-back is spoken again with one qualifier dropped or turned into its
opposite. The dictation is typed, so the read-back alone has to give the slip away.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from random import Random

import numpy as np

from benchmarks.calls.call import Call, Transmission, load_calls
from benchmarks.calls.recording import speak
from readback import Checker, Speaker, Turn
from readback.audio.radio.channels import Channel
from readback.audio.samples import silence
from readback.forms.made_up.wrong_values import opposites
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.speech.listener import listen_to


def slips(call: Call) -> Iterator[tuple[str, str, Transmission]]:
    """The field, what is said in its place, and the whole read-back."""
    read_back = call.transmissions[1]
    slots = {slot.name: slot for slot in expect(call.authority, call.territory).slots}
    for n, phrase in enumerate(read_back.phrases):
        if phrase.sort == "qualifier":
            for said in ("", *opposites(slots[phrase.field], call.authority.text)[:1]):
                phrases = [replace(each) for each in read_back.phrases]
                marks = phrase.text[len(phrase.text.rstrip(",.")) :]
                phrases[n : n + 1] = [replace(phrase, text=said.lower() + marks)] * bool(said)
                yield phrase.field, said, replace(read_back, phrases=phrases)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", default="reporting")
    parser.add_argument("--most", type=int, default=40)
    parser.add_argument("--channel", type=Channel, choices=Channel, default=Channel.CELLULAR)
    parser.add_argument("--threads", type=int)
    given = parser.parse_args()
    checker, passed = Checker(threads=given.threads), 0
    found = [(c, *slip) for c in load_calls(given.name) if not c.error for slip in slips(c)]
    chosen = Random(0).sample(found, min(given.most, len(found)))
    for seed, (call, field, said, read_back) in enumerate(chosen):
        sound = np.concatenate([silence(0.3), speak(read_back, 0, Random(seed)), silence(0.5)])
        heard = listen_to([given.channel.transmit(sound, seed)], checker.recogniser)
        reader = Speaker(read_back.speaker)
        dictation = f"{say_all(expect(call.authority, call.territory))} Over."
        turns = [Turn.typed(reader.other, dictation), *(replace(t, speaker=reader) for t in heard)]
        result = checker.check(call.authority, turns, call.territory)
        status = result.field(field).read_back_status
        passed += status == "match"
        print(f"{call.folder.name}: {said!r} for {field}: {status}", flush=True)
    print(f"Slips whose own field was not flagged: {passed} of {len(chosen)}")


if __name__ == "__main__":
    main()
