"""Synthetic speech for drills, fixtures and benchmarks. It needs the `voice` extra."""

from readback.voice.piper import VOICES
from readback.voice.speaking import Voice

__all__ = ["VOICES", "Voice"]
