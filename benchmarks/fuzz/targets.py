"""Each target, with the inputs that it starts from."""

from collections.abc import Callable
from typing import NamedTuple

from benchmarks.fuzz import stored, talk


class Target(NamedTuple):
    run: Callable[[bytes], None]
    seeds: Callable[[], list[bytes]]
    max_bytes: int


TARGETS = {
    "spoken": Target(talk.spoken, talk.phrases, 200),
    "calls": Target(talk.calls, talk.phrases, 200),
    "slips": Target(talk.slips, talk.phrases, 60),
    "heard": Target(talk.heard, talk.phrases, 60),
    "texts": Target(talk.texts, talk.phrases, 200),
    "files": Target(stored.files, stored.text_files, 4000),
    "recordings": Target(stored.recordings, stored.sound_files, 8000),
    "register": Target(stored.register, stored.register_damage, 40),
}
