from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from readback.speech.whisper.sharing import Sharing


def in_threads(sharing, tasks_of_each):
    all_joined = Barrier(len(tasks_of_each))

    def work(tasks):
        with sharing.member():
            all_joined.wait()
            return [sharing.answer(task) for task in tasks]

    with ThreadPoolExecutor(len(tasks_of_each)) as threads:
        return [threads.submit(work, tasks) for tasks in tasks_of_each]


def test_each_thread_gets_its_own_answers_and_none_waits_for_one_that_has_left():
    sizes = []

    def doubled(tasks):
        sizes.append(len(tasks))
        return [2 * task for task in tasks]

    tasks = [range(100 * n, 100 * n + count) for n, count in enumerate([0, 1, 7, 30, 30, 55])]
    answers = [each.result() for each in in_threads(Sharing(doubled, seats=4), tasks)]
    assert answers == [[2 * task for task in each] for each in tasks]
    assert (sizes[0], max(sizes), sizes[-1]) == (4, 4, 1)


def test_a_failed_pass_is_raised_in_every_thread_that_shared_it():
    def failing(tasks):
        raise MemoryError

    for each in in_threads(Sharing(failing, seats=2), [[1], [2], [3]]):
        with pytest.raises(MemoryError):
            each.result()
