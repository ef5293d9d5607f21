import queue
import signal
import time
from contextlib import closing

import numpy as np
import pytest

from readback.audio.devices.capture import STOPPED, DevicePair, Microphone
from readback.audio.devices.feed import End, Gap, RecordingFeed
from readback.audio.devices.levels import LevelMeter
from readback.audio.devices.playback import Player
from readback.audio.devices.sound_system import DeviceError, list_inputs
from readback.audio.encode import write_clip
from readback.audio.samples import SAMPLE_RATE_HZ, silence
from readback.audio.turns.vad import BLOCK_SAMPLES
from tests.virtual_microphone import virtual_microphone  # noqa: F401


def tone(hz, duration_s=0.6, peak=0.5):
    times = np.arange(round(duration_s * SAMPLE_RATE_HZ)) / SAMPLE_RATE_HZ
    return (peak * np.sin(2 * np.pi * hz * times)).astype(np.float32)


def pitch_hz(samples):
    return np.abs(np.fft.rfft(samples)).argmax() * SAMPLE_RATE_HZ / len(samples)


def read_until(feed, kind, within_s=20):
    deadline = time.monotonic() + within_s
    while not isinstance(item := feed.read(), kind):
        assert time.monotonic() < deadline, f"no {kind.__name__} came"
    return item


def first_sound(feed):
    deadline = time.monotonic() + 20
    while np.abs(read_until(feed, np.ndarray)).max() < 0.1:
        assert time.monotonic() < deadline, "nothing was heard"
    return np.concatenate([read_until(feed, np.ndarray) for _ in range(6)])


@pytest.fixture
def radio(virtual_microphone):  # noqa: F811
    return virtual_microphone


@pytest.mark.parametrize("sample_rate_hz", [0, 8000])
def test_a_stereo_device_keeps_its_sides_at_any_rate(radio, sample_rate_hz):
    with closing(Microphone([radio.name], 2, sample_rate_hz)) as microphone:
        read_until(microphone, np.ndarray)
        radio.play(np.stack([tone(440), tone(1000)], axis=1))
        left, right = first_sound(microphone).T
    assert (pitch_hz(left), pitch_hz(right)) == pytest.approx((440, 1000), abs=10)


def test_sound_comes_in_the_turn_cutters_own_blocks(radio):
    with closing(Microphone([radio.name], 2)) as microphone:
        sizes = [len(read_until(microphone, np.ndarray)) for _ in range(5)]
    assert [size % BLOCK_SAMPLES for size in sizes] == [0] * 5


def test_two_devices_become_two_channels(radio):
    with closing(Microphone([radio.name, radio.name])) as microphone:
        read_until(microphone, np.ndarray)
        radio.play(tone(700))
        assert [pitch_hz(side) for side in first_sound(microphone).T] == pytest.approx(
            [700, 700], abs=10
        )


def test_an_unplugged_device_is_reported_and_taken_back(radio):
    with closing(Microphone([radio.name])) as microphone:
        read_until(microphone, np.ndarray)
        radio.unplug()
        assert read_until(microphone, Gap, within_s=3).fault == STOPPED
        radio.plug_in()
        read_until(microphone, np.ndarray)
        radio.play(tone(600))
        assert pitch_hz(first_sound(microphone)[:, 0]) == pytest.approx(600, abs=10)


def test_a_device_that_just_goes_quiet_trips_the_watchdog(radio):
    with closing(Microphone([radio.name])) as microphone:
        read_until(microphone, np.ndarray)
        radio.server.send_signal(signal.SIGSTOP)
        assert read_until(microphone, Gap, within_s=3).fault == STOPPED


def test_an_unknown_device_is_named(radio):
    assert radio.name in [device.name for device in list_inputs()]
    with closing(Microphone(["desk [7]"])) as microphone:
        assert read_until(microphone, Gap).fault == "no input is named 'desk [7]'"


def test_the_player_reaches_the_output_and_says_when_it_is_done(radio):
    outcomes = queue.SimpleQueue()
    with closing(Microphone([radio.name])) as microphone:
        read_until(microphone, np.ndarray)
        Player(radio.name).play(tone(880), outcomes.put)
        assert pitch_hz(first_sound(microphone)[:, 0]) == pytest.approx(880, abs=10)
    assert outcomes.get(timeout=20) is None
    Player("nowhere").play(tone(880), outcomes.put)
    assert outcomes.get(timeout=20) == "no output is named 'nowhere'"


def test_without_portaudio_the_message_says_what_to_install(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(
        "import ctypes.util\nctypes.util.find_library = lambda name: None\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(DeviceError, match="apt install libportaudio2"):
        list_inputs()


def test_two_clocks_that_drift_stay_within_half_a_second():
    pair, lags = DevicePair(), []
    for step in range(3000):  # The left clock is 1% fast: 1.5 s ahead by the end.
        pair.add(0, np.full(808, step, np.float32))
        pair.add(1, np.full(800, step, np.float32))
        left, right = pair.take()[-1]
        lags.append((right - left) * 0.05)
    assert 0.2 < max(lags) < 0.5


def test_the_meter_holds_a_clipping_warning_and_notices_a_flat_line():
    meter = LevelMeter()
    assert meter.feed(tone(440)).peak_db == pytest.approx(-6, abs=0.1)
    assert not meter.feed(tone(440)).is_clipping
    assert meter.feed(tone(440, peak=3).clip(-1, 1)).is_clipping
    assert meter.feed(silence(1)).is_clipping
    level = meter.feed(silence(60))
    assert level.is_flat and not level.is_clipping


def test_a_recording_waits_to_be_rewound_and_then_keeps_real_time(tmp_path):
    write_clip(tmp_path / "call.wav", tone(440, 0.4))
    feed = RecordingFeed(tmp_path / "call.wav")
    assert feed.read() is None
    started_s = time.monotonic()
    feed.rewind()
    read_until(feed, End)
    assert time.monotonic() - started_s >= 0.39


def test_a_truncated_recording_ends_in_a_gap(tmp_path):
    path = tmp_path / "call.wav"
    write_clip(path, tone(440, 3))
    path.write_bytes(path.read_bytes()[:50_000])
    feed = RecordingFeed(path, pace=float("inf"))
    feed.rewind()
    assert "truncated" in read_until(feed, Gap).fault
