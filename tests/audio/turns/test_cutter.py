from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from readback.audio.decode import stream_chunks
from readback.audio.radio.analogue import RadioChannel
from readback.audio.radio.channels import Channel
from readback.audio.samples import SAMPLE_RATE_HZ, frame_levels, silence
from readback.audio.turns.cutter import TurnCutter, cut_turns
from readback.audio.turns.pauses import best_cut
from readback.call import Speaker

CALL = np.concatenate(
    list(stream_chunks(Path(__file__).parents[3] / "audio_fixtures/plain/call.ogg"))
)
FIRST_WORDS = CALL[: 4 * SAMPLE_RATE_HZ, 0]
LOUDEST = int(frame_levels(FIRST_WORDS[SAMPLE_RATE_HZ:], 4000).argmax() * 4000) + SAMPLE_RATE_HZ
MID_WORD = FIRST_WORDS[: LOUDEST + 3000]  # Not at a word's onset, which may still be unread.


def outline(utterances):
    return [(u.speaker, u.start_s, u.samples.tobytes(), u.cut_short) for u in utterances]


def speakers_in_turn(utterances):
    speakers = [utterance.speaker for utterance in utterances]
    return [now for before, now in pairwise([None, *speakers]) if now is not before]


@pytest.mark.parametrize("gain", [1, 0.01])
def test_a_call_is_cut_at_pauses_into_short_pieces_and_nothing_is_lost(gain):
    pieces = list(cut_turns([CALL * gain]))
    assert speakers_in_turn(pieces) == ["controller", "crew", "controller"]
    assert max(piece.end_s - piece.start_s for piece in pieces) < 12.2
    left_out = CALL.sum(axis=1)
    for piece in pieces:
        left_out[round(piece.start_s * 16000) : round(piece.end_s * 16000)] = 0
        if piece.speaker is Speaker.CONTROLLER:  # The crew may end on a burst of squelch.
            assert np.abs(piece.samples[-160:]).max() < 0.2
        assert not piece.cut_short
    assert (frame_levels(left_out, 800) > 0.05).sum() <= 6  # The two bursts of squelch.


def test_swapped_channels_and_pitch():
    pieces = list(cut_turns([CALL], TurnCutter(swap_channels=True)))
    assert speakers_in_turn(pieces) == ["crew", "controller", "crew"]
    woman, man = (
        [p.pitch_hz for p in pieces if p.speaker == who] for who in ("crew", "controller")
    )
    assert 120 < np.median(man) < 170 < np.median(woman) < 220


@settings(max_examples=8)
@given(st.lists(st.integers(0, 160_000), max_size=30))
def test_chunk_sizes_make_no_difference(cuts):
    sound = CALL[:160_000]
    assert outline(cut_turns(np.split(sound, sorted(cuts)))) == outline(cut_turns([sound]))


@pytest.mark.parametrize(("leak", "delay"), [(0.3, 0), (0.1, 40), (0.05, 3000)])
def test_the_controller_leaking_into_the_crews_channel_is_not_a_read_back(leak, delay):
    controller = np.concatenate([CALL[:320_000, 0], silence(1)])
    hiss = np.random.default_rng(0).normal(0, 0.001, len(controller))
    pieces = cut_turns([np.stack([controller, np.roll(controller, delay) * leak + hiss], axis=1)])
    assert {piece.speaker for piece in pieces} == {Speaker.CONTROLLER}


def test_talking_over_each_other_keeps_both_voices_in_order():
    crew = next(piece for piece in cut_turns([CALL]) if piece.speaker is Speaker.CREW)
    sound = CALL[:320_000].copy()
    sound[32_000:64_000, 1] = crew.samples[8_000:40_000] * 0.2
    pieces = list(cut_turns(np.array_split(sound, 200)))
    assert [piece.speaker for piece in pieces[:2]] == ["controller", "crew"]
    kept = np.count_nonzero(np.diff(pieces[1].samples))
    assert kept > 0.9 * 32_000


def test_the_last_piece_closes_soon_after_the_last_word():
    cutter = TurnCutter()
    assert cutter.feed(MID_WORD) == []
    assert cutter.pending()[0].end_s > len(MID_WORD) / SAMPLE_RATE_HZ - 0.1
    assert len(cutter.feed(silence(0.65))) == 1
    assert cutter.pending() == cutter.flush() == []


def test_a_recording_that_stops_in_a_word_is_cut_short():
    assert [piece.cut_short for piece in cut_turns([MID_WORD])] == [True]
    assert [piece.cut_short for piece in cut_turns([MID_WORD, silence(0.2)])] == [False]


@pytest.mark.parametrize(
    "sound", [silence(20), RadioChannel(5, squelch=True).transmit(silence(20), 0)]
)
def test_silence_and_static_hold_no_speech(sound):
    assert list(cut_turns([sound])) == []


def test_a_lone_syllable_is_not_lost_when_it_is_hurried_and_distorted():
    syllables = (CALL[n * SAMPLE_RATE_HZ :][:5000].mean(axis=1) for n in range(2, 28))
    loud = [each for each in syllables if each.std() > FIRST_WORDS.std() / 4]
    heard = (Channel.ROUGH.transmit(np.pad(each, SAMPLE_RATE_HZ), 0) for each in loud)
    assert [len(list(cut_turns([each]))) for each in heard] == [1] * len(loud) != []


def test_speech_is_still_heard_after_minutes_of_static():
    sound = RadioChannel(10).transmit(np.concatenate([silence(180), FIRST_WORDS]), 0)
    assert [round(piece.start_s) for piece in cut_turns([sound])] == [180]


def test_lost_sound_marks_both_sides_of_the_gap_and_keeps_the_clock():
    cutter = TurnCutter()
    pieces = cutter.feed(MID_WORD) + cutter.lose_sound("overrun", 10)
    pieces += cut_turns([FIRST_WORDS, silence(3), FIRST_WORDS], cutter)
    assert [piece.fault for piece in pieces] == ["overrun", "overrun", None]
    assert pieces[1].start_s == pytest.approx(10 + len(MID_WORD) / SAMPLE_RATE_HZ, abs=0.4)


def test_sound_lost_between_turns_is_reported_too():
    (gap,) = TurnCutter().lose_sound("unplugged")
    assert (gap.fault, len(gap.samples)) == ("unplugged", 0)


def test_a_mono_feed_takes_the_speaker_it_is_given():
    cutter = TurnCutter()
    pieces = cutter.feed(MID_WORD) + cutter.set_speaker(Speaker.CREW)
    pieces += cut_turns([FIRST_WORDS], cutter)
    assert [piece.speaker for piece in pieces] == [None, Speaker.CREW]


def test_the_faint_end_of_a_word_is_not_given_to_the_next_piece():
    six, pause = [1.0] * 200 + [0.03] * 4, [0.001] * 14
    next_piece_from, piece_until = best_cut(np.array(six + pause + [1.0] * 60))
    assert len(six) <= next_piece_from < piece_until < len(six + pause)


def test_a_cut_prefers_the_pause_before_a_spelling_to_one_inside_it():
    phrase, pause, letter = [1.0] * 150, [0.0] * 11, [1.0] * 10
    assert best_cut(np.array(phrase + pause + (letter + pause) * 6 + letter)) == (155, 156)
    assert best_cut(np.ones(300)) is None
    assert best_cut(np.ones(380)) is not None


def test_paused_speech_is_already_the_utterance_that_it_will_become():
    cutter, paused, finished = TurnCutter(), [], []
    for chunk in np.array_split(np.pad(CALL, ((0, 2 * SAMPLE_RATE_HZ), (0, 0))), 300):
        finished += cutter.feed(chunk)
        paused += [utterance for utterance in cutter.pending() if utterance.paused_s]
    assert outline(paused[-1:]) == outline(finished[-1:])


def test_a_piece_ends_early_before_a_fluent_phrase_but_not_before_a_letter():
    phrase, pause, letter = [1.0] * 110, [0.0] * 11, [1.0] * 10
    assert best_cut(np.array(phrase + pause + phrase)) == (115, 116)
    assert best_cut(np.array(phrase + pause + (letter + pause) * 5)) is None
