"""Lets threads share passes through the decoder, whose time goes mostly on fetching weights."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Generic, TypeVar

Task = TypeVar("Task")
Answer = TypeVar("Answer")


class Sharing(Generic[Task, Answer]):
    """A pass starts once its seats are full, or once every member is waiting for it."""

    def __init__(self, run: Callable[[Sequence[Task]], list[Answer]], seats: int) -> None:
        self._run, self._seats = run, seats
        self._lock = threading.Lock()
        self._members = 0
        self._waiting: list[tuple[Task, Future[Answer]]] = []

    @contextmanager
    def member(self) -> Iterator[None]:
        """Others wait for this thread meanwhile, so it must not wait for them in any other way."""
        with self._lock:
            self._members += 1
        try:
            yield
        finally:
            with self._lock:
                self._members -= 1
            self._start_if_due()

    def answer(self, task: Task) -> Answer:
        answer = Future[Answer]()
        with self._lock:
            self._waiting.append((task, answer))
        self._start_if_due()
        return answer.result()

    def _start_if_due(self) -> None:
        with self._lock:
            if not self._waiting or len(self._waiting) < min(self._seats, self._members):
                return
            seated, self._waiting = self._waiting[: self._seats], self._waiting[self._seats :]
        try:
            results = self._run([task for task, _ in seated])
        except BaseException as error:  # Each caller raises it, and none is left waiting.
            for _, answer in seated:
                answer.set_exception(error)
        else:
            for (_, answer), result in zip(seated, results, strict=True):
                answer.set_result(result)
