from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from readback.audio.encode import write_clip
from readback.audio.recordings.coverage import Gap, Pause
from readback.audio.recordings.sound_file import SoundFile
from readback.audio.samples import SAMPLE_RATE_HZ, silence
from readback.audio.turns.cutter import Utterance
from readback.call import Speaker, Turn
from readback.speech.lanes import AHEAD_S, Lanes
from readback.speech.listener import Listener, listen_to
from readback.speech.recogniser import Recogniser

pytestmark = pytest.mark.model

WORDS = "Train nine seven six two, over."


def listen(listener, sound, chunk_samples=4000):
    starts = range(0, len(sound), chunk_samples)
    turns = [turn for at in starts for turn in listener.feed(sound[at : at + chunk_samples])]
    return turns + listener.flush()


def test_words_are_on_the_recordings_clock_whatever_the_chunk_size(checker, say):
    right = np.concatenate([silence(20), say(WORDS)])
    sound = np.stack([np.zeros_like(right), right], axis=1)
    (turn,) = listen(Listener(checker.recogniser), sound, 777)
    assert listen(Listener(checker.recogniser), sound, len(sound)) == [turn]
    assert turn.speaker is Speaker.CREW
    assert "nine seven six two" in turn.text.lower()
    starts = [word.start_s for word in turn.words]
    assert 20 <= starts[0] < starts[2] < starts[-1] < len(sound) / SAMPLE_RATE_HZ


def test_speech_in_progress_is_provisional_and_a_cut_word_is_doubtful(checker, say):
    sound, listener = say(WORDS), Listener(checker.recogniser)
    listener.set_speaker(Speaker.CONTROLLER)
    assert listener.provisional() is None
    assert listener.feed(sound[: np.flatnonzero(np.abs(sound) > 0.3)[-1] - 800]) == []
    assert listener.provisional().provisional
    (turn,) = listener.flush()
    assert turn.speaker is Speaker.CONTROLLER
    assert not turn.provisional
    assert [word.doubtful for word in (turn.words[0], turn.words[-1])] == [False, True]


def test_slow_digits_in_a_stereo_recording_stay_in_one_turn(checker, say, tmp_path):
    crew = np.concatenate([say(digit)[3000:-3000] for digit in ("nine", "seven", "six", "two")])
    controller = np.concatenate([np.zeros_like(crew), silence(0.5), say("That is correct.")])
    crew = np.pad(crew, (0, len(controller) - len(crew)))
    write_clip(tmp_path / "slow.wav", np.stack([controller, crew], axis=1))
    turns = listen_to(SoundFile(tmp_path / "slow.wav").stream(), checker.recogniser)
    assert [(turn.speaker, len(turn.words)) for turn in turns] == [("crew", 4), ("controller", 3)]


def test_lost_sound_is_a_turn_with_a_fault_and_silence_is_none(checker):
    listener = Listener(checker.recogniser)
    assert listener.feed(silence(3)) == []
    (turn,) = listener.lose_sound("the microphone was unplugged", 2.0)
    assert (turn.words, turn.fault) == ((), "the microphone was unplugged")


def test_times_stay_right_across_gaps_pauses_and_a_change_of_channels(checker, say):
    words = np.concatenate([silence(2), say(WORDS), silence(2)])
    length_s = len(words) / SAMPLE_RATE_HZ
    crew = np.stack([np.zeros_like(words), words], axis=1)
    stream = [Gap(0, 10, "damage"), crew, Pause(10 + length_s, 90 - length_s), words]
    lost, first, second = listen_to(stream, checker.recogniser)
    assert (lost.words, lost.fault) == ((), "damage at 0.0 s for 10.00 s")
    assert [(turn.speaker, turn.fault) for turn in (first, second)] == [
        ("crew", None),
        (None, None),
    ]
    assert [turn.words[0].start_s for turn in (first, second)] == pytest.approx([12, 102], abs=0.7)


def test_speech_straight_after_an_opening_gap_carries_its_fault(checker, say):
    crew = np.stack([np.zeros_like(words := say(WORDS)), words], axis=1)
    *_, turn = listen_to([Gap(0, 1, "damage"), crew], checker.recogniser)
    assert turn.words
    assert turn.fault.startswith("damage")


def test_an_abandoned_guess_has_no_words(checker, say):
    utterance = Utterance(None, say(WORDS), 0.0)
    assert checker.recogniser.transcribe(utterance, abandon=lambda: True).words == ()


@pytest.mark.parametrize("guessed", ["Train nine seven six", "Train nine seven one two, over."])
def test_an_earlier_guess_never_changes_what_is_heard(checker, say, guessed):
    speech = Utterance(None, say("Train nine seven six two, over."), 0.0)
    transcribe, other = partial(checker.recogniser.transcribe, speech), Turn.typed(None, guessed)
    assert transcribe(guess=other) == transcribe(earlier=[other]) == transcribe()
    assert "six two" in transcribe().text


def test_speech_after_the_decoder_has_stopped_is_still_heard(checker, say, monkeypatch):
    greedy, read = checker.recogniser._greedy, checker.recogniser._greedy.read

    def stopping_early(*arguments):
        monkeypatch.setattr(greedy, "read", read)
        whole = read(*arguments)
        return replace(whole, tokens=whole.tokens[:4], nodes=whole.nodes[:5])

    monkeypatch.setattr(greedy, "read", stopping_early)
    speech = Utterance(None, say("Proceed to the loop. Do not pass the signal."), 0.0)
    words = checker.recogniser.transcribe(speech).words
    assert "not pass the signal" in " ".join(word.text for word in words)
    assert words[-1].source.passage is not words[0].source.passage


def test_lanes_give_the_same_turns_in_order_and_none_later_than_promised(checker, say):
    phrases = (WORDS, "Say again.", "Locomotive three one four, over.")
    sound = np.concatenate([part for each in phrases for part in (say(each), silence(AHEAD_S / 2))])
    alone = listen(Listener(checker.recogniser), sound)
    with Lanes(checker.recogniser) as lanes:
        listener = Listener(checker.recogniser, lanes=lanes)
        early = listener.feed(sound[: round((AHEAD_S + 1) * SAMPLE_RATE_HZ)])
        rest = listen(listener, sound[round((AHEAD_S + 1) * SAMPLE_RATE_HZ) :])
    assert len(alone) == len(phrases)
    assert (early, rest) == (alone[:1], alone[1:])


def test_transcripts_that_share_passes_score_exactly_as_they_do_alone(checker, say):
    phrases = (WORDS, "Say again.", "Locomotive three one four, over.")
    speech = [Utterance(None, say(each), 0.0) for each in phrases]
    with Lanes(Recogniser(threads=1, lanes=2)) as lanes:
        for each in speech:
            lanes.begin(each, ())
        together = lanes.due(AHEAD_S)
    for each, turn in zip(speech, together, strict=True):
        alone = checker.recogniser.transcribe(each)
        assert turn.words[0].source.passage.log_probs == alone.words[0].source.passage.log_probs
