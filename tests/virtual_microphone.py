"""A microphone for machines with no sound card: the monitor of a private PulseAudio null sink.

Import the `virtual_microphone` fixture into a test module. While it lasts, PortAudio's `pulse`
device records what `play` plays, and sound played to that device arrives there too.
"""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pytest

from readback.audio.samples import SAMPLE_RATE_HZ

SINK = "radio"


class VirtualMicrophone:
    name = "pulse"

    def __init__(self, folder):
        self._folder = Path(folder)
        self._socket = self._folder / "socket"
        self.server = None
        self._players = []
        (self._folder / "client.conf").write_text("autospawn = no\n")
        self.environment = {
            "PULSE_SERVER": f"unix:{self._socket}",
            "PULSE_CLIENTCONFIG": str(self._folder / "client.conf"),
            "PULSE_COOKIE": str(self._folder / "cookie"),
        }

    def plug_in(self):
        home = str(self._folder)
        private = {"HOME": home, "XDG_RUNTIME_DIR": home, "XDG_CONFIG_HOME": home}
        self._socket.unlink(missing_ok=True)
        self.server = subprocess.Popen(
            [
                *("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1"),
                *("--use-pid-file=no", "--disable-shm=yes", "--realtime=no", "--high-priority=no"),
                f"--load=module-null-sink sink_name={SINK} rate=48000 channels=2 norewinds=1",
                f"--load=module-native-protocol-unix auth-anonymous=1 socket={self._socket}",
            ],
            env={"PATH": os.environ["PATH"], **private},
            stderr=subprocess.DEVNULL,
        )
        deadline = time.monotonic() + 20
        while not self._socket.exists():
            assert self.server.poll() is None, "PulseAudio did not start"
            assert time.monotonic() < deadline, "PulseAudio did not open its socket"
            time.sleep(0.02)

    def unplug(self):
        for process in (*self._players, self.server):
            process.kill()
            process.wait()

    def play(self, samples):
        """Start 16 kHz (samples,) or (samples, channels) in real time; returns the process."""
        clip = self._folder / f"clip-{len(self._players)}.raw"
        clip.write_bytes(np.ascontiguousarray(samples, np.float32).tobytes())
        channels = samples.shape[1] if samples.ndim == 2 else 1
        layout = ("--format=float32le", f"--rate={SAMPLE_RATE_HZ}", f"--channels={channels}")
        command = ["paplay", "--raw", f"--device={SINK}", *layout, str(clip)]
        self._players.append(subprocess.Popen(command, env=os.environ | self.environment))
        return self._players[-1]


@pytest.fixture
def virtual_microphone(monkeypatch):
    if not shutil.which("pulseaudio") and not os.environ.get("CI"):
        pytest.skip("needs pulseaudio, pulseaudio-utils, libasound2-plugins and libportaudio2")
    # pytest's own folders can be too long for a socket's path.
    with tempfile.TemporaryDirectory(prefix="pulse-") as folder:
        microphone = VirtualMicrophone(folder)
        for name, value in microphone.environment.items():
            monkeypatch.setenv(name, value)
        microphone.plug_in()
        yield microphone
        microphone.unplug()
