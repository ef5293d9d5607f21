"""Alters a voice, and passes it through a random radio."""

import subprocess
from random import Random

import numpy as np

from benchmarks.calls.real_speech import gentle_channel
from readback.audio.radio.analogue import RadioChannel, speech_level
from readback.audio.radio.channels import Channel
from readback.audio.samples import SAMPLE_RATE_HZ, Samples, resample, with_peak
from readback.audio.turns.side import UTTERANCE_PEAK


def in_another_voice(samples: Samples, random: Random) -> Samples:
    """Faster and higher or slower and lower, through another microphone, at times in a cab."""
    samples = resample(samples, round(SAMPLE_RATE_HZ * random.uniform(0.87, 1.14), -2))
    size = 1 << (len(samples) + SAMPLE_RATE_HZ // 4).bit_length()
    hz = np.fft.rfftfreq(size, 1 / SAMPLE_RATE_HZ)
    corners_hz = [0, 400, 900, 1600, 2600, 4000, 8000]
    response = 10 ** (np.interp(hz, corners_hz, [random.gauss(0, 3) for _ in corners_hz]) / 20)
    if random.random() < 0.15:
        echo = np.random.default_rng(random.getrandbits(32)).standard_normal(3000)
        echo *= np.exp(-np.arange(3000) / random.uniform(150, 600)) * random.uniform(0.01, 0.05)
        echo[0] = 1
        response = response * np.fft.rfft(echo, size)
    return np.fft.irfft(np.fft.rfft(samples, size) * response)[: len(samples)].astype(np.float32)


def hurried(samples: Samples, random: Random) -> Samples:
    """Up to the benchmark's rough channel, in haste, echo, narrowness and distortion."""
    effects = f"norm -6 tempo -s {random.uniform(1.1, 1.6):.2f}"
    if random.random() < 0.4:
        effects += f" reverb {random.randint(10, 50)} 50 {random.randint(10, 40)} channels 1"
        effects += f" sinc {random.randint(250, 500)}-{random.randint(2300, 3400)}"
        effects += f" norm -3 overdrive {random.randint(5, 22)}"
    raw = f"-t f32 -r {SAMPLE_RATE_HZ} -c 1 -"
    command = f"sox -R -V0 {raw} {raw} {effects}".split()
    sound = with_peak(samples, 0.5).tobytes()
    done = subprocess.run(command, input=sound, capture_output=True, check=True)
    return np.frombuffer(done.stdout, np.float32)


def over_the_air(samples: Samples, random: Random) -> Samples:
    seed, chance = random.getrandbits(32), random.random()
    if chance < 0.35:
        snr_db, clip_at = random.triangular(10, 35, 18), random.uniform(0.3, 1)
        samples = RadioChannel(snr_db, clip_at, random.random() < 0.25).transmit(samples, seed)
    elif chance < 0.75:
        noisy = samples + _cab_noise(samples, random) * (random.random() < 0.85)
        coded = Channel.CELLULAR.transmit(noisy, seed, from_cab=False)
        is_whole = _keeps_the_voice(samples, coded)
        samples = coded if is_whole else resample(resample(noisy, SAMPLE_RATE_HZ, 8_000), 8_000)
    elif chance < 0.85:
        samples = gentle_channel(samples, random.uniform(5, 22), seed)
    return with_peak(samples - samples.mean(), UTTERANCE_PEAK)


def _keeps_the_voice(voice: Samples, coded: Samples) -> bool:
    """The codec sends comfort noise for words that it takes for rumble, and they teach guessing."""
    frames = (each[: len(voice) // 2048 * 2048].reshape(-1, 2048) for each in (voice, coded))
    said, heard = (np.abs(np.fft.rfft(each))[:, 30:400] for each in frames)
    is_loud = np.linalg.norm(said, axis=1) > np.linalg.norm(said, axis=1).max(initial=0) / 5
    pairs = zip(said[is_loud], heard[is_loud], strict=True)
    return all(np.corrcoef(one, other)[0, 1] > 0.5 for one, other in pairs)


def _cab_noise(voice: Samples, random: Random) -> Samples:
    """Rumble of any steepness, with an engine's hum and throb."""
    noise = np.random.default_rng(random.getrandbits(32)).standard_normal(len(voice))
    hz = np.fft.rfftfreq(len(voice), 1 / SAMPLE_RATE_HZ)
    slope = np.hypot(1, hz / random.uniform(80, 400)) ** -random.choice([1, 1, 1.5, 2])
    noise = np.fft.irfft(np.fft.rfft(noise) * slope, len(voice))
    turns = 2 * np.pi * np.arange(len(voice)) * random.uniform(25, 110) / SAMPLE_RATE_HZ
    hum = sum(random.random() * np.sin(n * turns + random.random()) / n for n in range(1, 6))
    noise = noise / noise.std() * (1 + random.uniform(0, 0.6) * np.sin(turns))
    noise += hum * random.choice([0, 1])
    level = (speech_level(voice) if voice.any() else 0.1) / 10 ** (random.uniform(7, 17) / 20)
    return np.asarray(noise * level / noise.std(), np.float32)
