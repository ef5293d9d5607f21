"""Reads a transcript's tokens several at a time, where earlier words show what may come."""

from collections import deque
from collections.abc import Sequence

from readback.speech.whisper.decoder import Floats, Node, TokenTree

TOKENS_AHEAD = 12
TOKENS_TO_PLACE = 2
LONGEST_ECHO = 6


class ReadAhead:
    """It saves passes and chooses nothing: work on a token that is not taken is dropped.

    A `guess` is at this very sound. What was heard `earlier` helps since a read-back repeats it.
    """

    def __init__(
        self, tree: TokenTree, guess: Sequence[int] = (), earlier: Sequence[int] = ()
    ) -> None:
        self._tree, self._guess, self._earlier = tree, list(guess), list(earlier)
        self._ready: deque[tuple[int, tuple[Node, Floats]]] = deque()

    def read(self, tokens: list[int], after: Node) -> tuple[Node, Floats]:
        """The node of the last of `tokens`, and how likely each token is to follow it."""
        if not self._ready or self._ready[0][0] != tokens[-1]:
            run = [tokens[-1], *(self._guessed_after(tokens) or self._echoed_after(tokens))]
            self._ready = deque(zip(run, self._tree.read_on(run, after), strict=True))
        return self._ready.popleft()[1]

    def _guessed_after(self, tokens: list[int]) -> list[int]:
        last, guess = tokens[-TOKENS_TO_PLACE:], self._guess
        ends = [n for n in range(len(last), len(guess)) if guess[n - len(last) : n] == last]
        end = min(ends, key=lambda n: abs(n - len(tokens)), default=len(guess))
        return guess[end : end + TOKENS_AHEAD]

    def _echoed_after(self, tokens: list[int]) -> list[int]:
        """A wrong token costs a sixth of a pass, so as many are tried as have already agreed."""
        earlier = self._earlier
        ends = [n + 1 for n, token in enumerate(earlier) if token == tokens[-1]]
        for count in range(min(LONGEST_ECHO, len(tokens)), 0, -1):
            if found := [n for n in ends if earlier[max(0, n - count) : n] == tokens[-count:]]:
                return earlier[found[-1] : found[-1] + count]
        return []
