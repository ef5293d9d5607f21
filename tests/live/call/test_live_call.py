import pytest

from readback.audio.devices.feed import End
from readback.call import Status
from readback.console.demo import demo_authority
from readback.live.call.live_call import LiveCall
from readback.live.monitor import Monitor
from readback.live.sound import intake as intake_module
from readback.live.transcripts import FELL_BEHIND
from tests.live.radio import Murmur, demo_sound, seconds, taken


def test_speech_that_has_waited_too_long_is_given_up_as_a_fault():
    call = LiveCall(demo_authority())
    taken(call.intake, seconds(demo_sound(), 0, 30))
    call.intake.take(End())
    while call.work(Murmur(), None):
        pass
    first, *_, last = call.progress.turns
    assert (first.fault, first.words, last.fault) == (FELL_BEHIND, (), None)
    assert call.progress.settled.field("number").dictation_status is Status.UNCLEAR


def test_a_forgotten_call_stops_being_recorded(monkeypatch):
    monkeypatch.setattr(intake_module, "MAX_CALL_S", 2)
    monitor = Monitor(None)
    monitor.follow(call := LiveCall(demo_authority()))
    taken(call.intake, seconds(demo_sound(), 0, 5))
    assert call.journal.sound.duration_s == pytest.approx(2, abs=0.11)
    assert "NOT LISTENING" in monitor.warning


def test_a_call_is_caught_up_whenever_only_more_sound_would_give_it_work(monkeypatch):
    monkeypatch.setattr("readback.live.call.live_call.is_near_end", lambda running: True)
    call, put_off = LiveCall(demo_authority()), 0
    for start_s in range(20):
        taken(call.intake, seconds(demo_sound(), start_s, start_s + 1))
        while call.work(Murmur(), None):
            pass
        assert call.is_caught_up
        put_off += len(call.intake.waiting)
    assert put_off
    call.intake.take(End())
    assert not call.is_caught_up
