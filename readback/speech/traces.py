"""The decoder's memory of the latest passages, which spares a second look from rereading them."""

import threading
from weakref import WeakKeyDictionary

from readback.speech.passage import Passage
from readback.speech.whisper.decoder import Node, TokenTree

TRACES_KEPT = 2

Trace = tuple[TokenTree, list[Node]]
"""The decoder as it stood before each token, as far as it has read."""


class Traces(threading.local):
    """Each thread has its own, so that one that transcribes ahead pushes out no other's."""

    def __init__(self) -> None:
        self.kept = WeakKeyDictionary[Passage, Trace]()

    def make_room(self) -> None:
        for passage in list(self.kept)[: 1 - TRACES_KEPT]:
            self.kept.pop(passage, None)
