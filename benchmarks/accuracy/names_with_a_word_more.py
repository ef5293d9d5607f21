"""Whether Port Maroona, or "north of Maroona", is told from Maroona when only that is spelt.

python -m benchmarks.accuracy.names_with_a_word_more [reporting] [--places 60] [--channel cellular]

A SYNTHETIC crew gives its location and its limit: once rightly, and once with a word more at each.
"""

from benchmarks.accuracy.crew import Crew, measure, spelling_of
from benchmarks.calls.scripts import SPEEDS

LONGER_NAMES = (
    *("North {}", "West {}", "Upper {}", "Port {}", "Mount {}", "Lake {}", "Old {}"),
    *("{} South", "{} Junction", "{} Heights", "{} Road", "{} Creek"),
)
ELSEWHERE = ("not at {}", "near {}", "just past {}", "approaching {}", "north of {}", "outside {}")


def call_matches(crew: Crew) -> tuple[bool, bool, bool]:
    """When it is right, when its location is not, and when its limit is not."""
    chance, place, to = crew.chance, crew.place, crew.to
    speed, phonetic = chance.choice(SPEEDS), chance.random() < 0.5

    def matches(location: str, limit: str) -> bool:
        at, end = (spelling_of(each, phonetic=phonetic) for each in (place, to))
        heading = crew.says(f"locomotive eight one, {location}, {at}.", speed)
        text = crew.says(f"proceed from {place} to {limit}, {end}.", speed, after=heading)
        return crew.checked(heading, text).verdict == "matches"

    location = chance.choice((*ELSEWHERE, *(f"at {each}" for each in LONGER_NAMES))).format(place)
    limit = chance.choice(LONGER_NAMES).format(to)
    return matches(f"at {place}", to), matches(location, to), matches(f"at {place}", limit)


if __name__ == "__main__":
    measure(call_matches, ("Right calls", "Other locations", "Other limits"), __doc__)
