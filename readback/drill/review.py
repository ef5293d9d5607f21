"""Gathers what the feedback on a call shows and replays."""

from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace

from readback.audio.samples import SAMPLE_RATE_HZ, Samples, with_peak
from readback.call import Speaker, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Result
from readback.console.call_screen import REPLAY_MARGIN_S, REPLAY_PEAK
from readback.drill.conversation import Conversation
from readback.drill.drills import Catching, Passing
from readback.drill.marks import Mark, Outcome, Slip, planted_slip
from readback.drill.playing import Clip
from readback.forms.script import say_all


@dataclass(frozen=True)
class Review:
    drill: Passing | Catching
    mark: Mark
    headline: str
    slips: Sequence[Slip]
    """The trainee's, or the one that was planted even if the trainee caught it."""
    result: Result
    speaker: Speaker
    said_by: str
    words: str
    sounds: Sequence[Clip | Samples]

    @property
    def all_right_words(self) -> str:
        return say_all(self.drill.expected)

    def sound_of(self, slip: Slip | None) -> list[Clip | Samples]:
        """The seconds in which the slip was made; with no slip, everything."""
        drill = self.drill
        if not (slip and slip.slots):
            return list(self.sounds)
        if isinstance(drill, Catching):
            right = replace(drill, fault=None).read_back
            pieces = zip(drill.read_back, self.sounds, strict=False)
            return [sound for piece, sound in pieces if piece not in right] or list(self.sounds)
        if not slip.span_s:
            return []
        start_s, end_s = max(0, slip.span_s[0] - REPLAY_MARGIN_S), slip.span_s[1] + REPLAY_MARGIN_S
        span = slice(round(start_s * SAMPLE_RATE_HZ), round(end_s * SAMPLE_RATE_HZ))
        return [sound[span] for sound in self.sounds if not isinstance(sound, Future)]


def review_passing(drill: Passing, mark: Mark, conversation: Conversation) -> Review:
    assert conversation.marker
    topics = ", ".join(dict.fromkeys(slip.topic.heading for slip in mark.slips))
    headline = {
        Outcome.RIGHT: "Every field matches the form.",
        Outcome.WRONG: f"{topics.capitalize()}.",
        Outcome.NOT_COUNTED: "Nothing goes against you.",
    }[mark.outcome]
    sounds = [with_peak(conversation.sound, REPLAY_PEAK)] if mark.is_spoken else []
    result = conversation.marker.own_side
    return Review(
        drill, mark, headline, mark.slips, result, drill.trainee, "You said", mark.answer, sounds
    )


def review_catch(drill: Catching, mark: Mark, clips: Sequence[Clip]) -> Review:
    planted, words = planted_slip(drill), " ".join(drill.read_back)
    if not planted:
        headline = "The read-back matched the form."
    elif mark.outcome is Outcome.RIGHT:
        headline = f"You caught it: {planted.topic.heading}."
    else:
        headline = f"You {mark.answer}. The fault: {planted.topic.heading}."
    slips = [planted] if planted else mark.slips
    result = check_turns(drill.expected, [Turn.typed(drill.reader, words)])
    return Review(drill, mark, headline, slips, result, drill.reader, "Read back", words, clips)
