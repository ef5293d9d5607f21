"""Whether a place that was spelt, and is then only pronounced, is told from a near miss.

python -m benchmarks.accuracy.names_said_again [reporting] [--places 60] [--channel cellular]

A SYNTHETIC crew names and spells a place. It then gives the limit at another speed: once rightly,
and once as a made-up name that differs in a consonant or its ending. The rest is typed.
"""

from benchmarks.accuracy.crew import Crew, measure, spelling_of
from benchmarks.calls.scripts import SPEEDS
from readback.evaluate.calls.wrong_forms import twins


def limit_matches(crew: Crew) -> tuple[bool, bool]:
    """When it is said rightly, and when it is not."""
    place, speeds = crew.place, crew.chance.sample(SPEEDS, 2)
    named = crew.says(f"locomotive eight one, at {place}, {spelling_of(place)}.", speeds[0])

    def matches(said: str) -> bool:
        limit = crew.says(f"proceed from {said} to {crew.to}.", speeds[1], after=named)
        return crew.checked(named, limit).field("text.from").status == "match"

    return matches(place), matches(crew.chance.choice(twins(place)))


if __name__ == "__main__":
    measure(limit_matches, ("Right names", "Near misses"), __doc__)
