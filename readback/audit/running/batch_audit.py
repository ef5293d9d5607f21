"""Audits one batch of recordings, hearing only what an earlier run has not settled."""

import math
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import lru_cache

from readback.audio.recordings.coverage import Gap, Pause
from readback.audio.samples import SAMPLE_RATE_HZ
from readback.audit.archive.batches import Batch
from readback.audit.authorities.catalogue import Catalogue
from readback.audit.exchanges.checking import audit_exchange
from readback.audit.exchanges.radios import controller_in, keying_of, with_radio_speakers
from readback.audit.records import Audited, Exchange, Recording
from readback.audit.running.batch_sound import BatchSound, unheard_recording
from readback.audit.running.rehearing import Rehearing, plan_rehearing
from readback.audit.running.settings import Settings
from readback.call import Speaker, Turn
from readback.dialogue.sorting.sorter import ExchangeSorter
from readback.errors import ReadbackError
from readback.speech.lanes import AHEAD_S, Lanes
from readback.speech.listener import Listener
from readback.speech.recogniser import Recogniser
from readback.speech.second_look import SecondLook
from readback.speech.whisper.model import default_threads

ROLL_OVER_S = AHEAD_S + 6.0
"""Every turn has been given out within this much of its start, even one that a file's end cuts."""


@lru_cache(maxsize=1)  # One model to a process, however many recordings it is given.
def _model(name: str) -> tuple[Recogniser, SecondLook]:
    recogniser = Recogniser(name, threads=1, lanes=default_threads())
    return recogniser, SecondLook(recogniser)


def is_stale(exchange: Exchange, catalogue: Catalogue, settings: Settings) -> bool:
    """Whether its form has been added, changed or taken away since it was checked."""
    filed = catalogue.pair(" ".join(line.text for line in exchange.lines), settings.blanks)
    return (filed.fingerprint if filed else None) != exchange.authority


def failed_batch(batch: Batch, error: str) -> Audited:
    return Audited(recordings=tuple(unheard_recording(each, error) for each in batch.files))


def audit_batch(
    batch: Batch,
    earlier: Audited,
    catalogue: Catalogue,
    settings: Settings,
    on_settled: Callable[[Audited], None] = lambda _: None,
    on_share: Callable[[float], None] = lambda _: None,
) -> Audited:
    """A fault in a file becomes that recording's `error`. A missing model is raised."""
    sound = BatchSound(batch, settings.raw_rate_hz)
    plan = plan_rehearing(earlier, sound.recordings, lambda e: is_stale(e, catalogue, settings))
    if not plan.spans_s and _is_listed_alike(earlier, sound):
        return earlier
    hearing = _Hearing(sound, plan, catalogue, settings)
    try:
        for settled in hearing.run(on_share):
            on_settled(settled)
    except (ReadbackError, OSError):
        raise
    except Exception as error:  # One odd call must not stop an archive.
        settled, cause = hearing.settled, f"Readback failed on it: {error!r}"
        recordings = (_heard_up_to(each, settled.settled_s, cause) for each in sound.recordings)
        return settled.model_copy(update={"recordings": tuple(recordings)})
    return hearing.settled


def _heard_up_to(recording: Recording, time_s: float, cause: str) -> Recording:
    if recording.error or 0 < recording.end_s < time_s:
        return recording
    heard_s = min(recording.heard_s, max(0.0, time_s - recording.offset_s))
    return recording.model_copy(update={"error": cause, "heard_s": heard_s})


def _is_listed_alike(earlier: Audited, sound: BatchSound) -> bool:
    def listed(audited: Audited | BatchSound) -> list[object]:
        own = (each for each in audited.recordings if not each.is_following)
        return [(each.channel, each.placed_by, each.copies) for each in own]

    return listed(earlier) == listed(sound)


class _Hearing:
    def __init__(
        self, sound: BatchSound, plan: Rehearing, catalogue: Catalogue, settings: Settings
    ) -> None:
        self._sound, self._plan, self._catalogue, self._settings = sound, plan, catalogue, settings
        self._recogniser, self._ear = _model(settings.model)
        self._sorter = ExchangeSorter(settings.blanks)
        self._found: list[Exchange] = []
        self.settled = self._as_far_as(-math.inf)

    def run(self, on_share: Callable[[float], None]) -> Iterator[Audited]:
        """Yields whenever a later run could resume from here."""
        with Lanes(self._recogniser) as lanes:
            swap = self._settings.swap_channels
            listener = Listener(self._recogniser, swap_channels=swap, lanes=lanes)
            yield from self._settling(self._closed_exchanges(listener, on_share))

    def _settling(self, closings: Iterator[list[list[Turn]]]) -> Iterator[Audited]:
        for closed in closings:
            own_end_s = self._sound.own_end_s or math.inf
            self._found += [self._audited(said) for said in closed if _start_s(said) < own_end_s]
            end_s = max((each.end_s for each in self._found), default=math.inf)
            if closed and end_s <= self._sorter.open_since_s and end_s < math.inf:
                self.settled = self._as_far_as(end_s)
                yield self.settled
        self.settled = self._as_far_as(math.inf).model_copy(
            update={"is_finished": True, "settled_s": self._sound.position_s}
        )

    def _closed_exchanges(
        self, listener: Listener, on_share: Callable[[float], None]
    ) -> Iterator[list[list[Turn]]]:
        sound, sorter = self._sound, self._sorter
        keyed = 0

        def sorted_out(turns: list[Turn]) -> list[list[Turn]]:
            return [said for t in turns for said in sorter.hear(t, keying_of(t, sound.keyings))]

        for item in sound.stream(self._plan.spans_s):
            turns: list[Turn] = []
            while not isinstance(item, Gap | Pause) and keyed < len(sound.keyings):
                after = round((sound.position_s - sound.keyings[keyed].start_s) * SAMPLE_RATE_HZ)
                if after <= 0:
                    break
                turns += listener.hear(item[:-after]) if after < len(item) else []
                # Another radio has keyed up. Passing through a speaker ends the turn unnamed.
                turns += listener.set_speaker(Speaker.CREW) + listener.set_speaker(None)
                item, keyed = item[-after:], keyed + 1
            closed = sorted_out(turns + listener.hear(item))
            # A turn in progress began no earlier than this.
            yield closed + sorter.wait_until(sound.position_s - ROLL_OVER_S)
            on_share(sound.share_heard)
            if self._has_read_on_enough():
                sound.stop()
                return
        yield sorted_out(listener.flush()) + sorter.finish()

    def _has_read_on_enough(self) -> bool:
        if (own_end_s := self._sound.own_end_s) is None:
            return False
        known = (*self._plan.kept, *self._plan.repeated)
        needed_s = max([own_end_s, *(each.end_s for each in known)]) + ROLL_OVER_S
        return self._sound.position_s > needed_s and self._sorter.open_since_s >= own_end_s

    def _audited(self, said: list[Turn]) -> Exchange:
        blanks, keyings = self._settings.blanks, self._sound.keyings
        said = with_radio_speakers(said, keyings, blanks)
        exchange = audit_exchange(said, self._catalogue, blanks, self._ear)
        first = next((r for r in self._sound.recordings if r.started_at_s is not None), None)
        date = exchange.date
        if not date and first and first.started_at_s is not None:
            date = datetime.fromtimestamp(first.started_at_s + exchange.start_s).date().isoformat()
        return exchange.model_copy(
            update={"date": date, "controller": controller_in(said, keyings)}
        )

    def _as_far_as(self, end_s: float) -> Audited:
        waiting = (each for each in self._plan.repeated if each.start_s >= end_s)
        exchanges = sorted((*self._plan.kept, *self._found, *waiting), key=lambda e: e.start_s)
        ends_s = (each.end_s for each in exchanges)
        settled_s = max(self._plan.from_s, end_s)
        return Audited(
            recordings=self._sound.recordings,
            exchanges=tuple(exchanges),
            settled_s=settled_s if settled_s < math.inf else max(ends_s, default=0.0),
        )


def _start_s(said: list[Turn]) -> float:
    return next((word.start_s or 0.0 for turn in said for word in turn.words), 0.0)
