"""Place names that do not exist, so that the model can learn how names sound and no real one."""

from collections import defaultdict
from itertools import count, islice
from random import Random

from benchmarks.calls.split import ACCENTED, TUNING
from tuning.sentences import TOWNS

REAL_NAMES = (*TOWNS.split(), *TUNING.territory.names, *ACCENTED.territory.names)
LETTERS_IN_A_NAME = range(4, 12)


def _made_up(wanted: int) -> tuple[str, ...]:
    """Each letter is one that follows the two before it in some real name."""
    following = defaultdict(list)
    for name in REAL_NAMES:
        padded = f"^^{name}$"
        for n in range(2, len(padded)):
            following[padded[n - 2 : n]].append(padded[n])

    def draw(seed: int) -> str:
        random, name = Random(seed), "^^"
        while not name.endswith("$"):
            name += random.choice(following[name[-2:]])
        return name.strip("^$")

    names = (name for name in map(draw, count()) if len(name) in LETTERS_IN_A_NAME)
    names = (name for name in names if min(map(len, name.split())) > 2)
    return tuple(dict.fromkeys(islice(names, wanted)))


MADE_UP_NAMES = _made_up(1200)
