from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[1]
CASES = sorted(path.parent for path in (ROOT / "audio_fixtures").glob("*/script.yaml"))


def expectation(case):
    return yaml.safe_load((case / "expected.yaml").read_text())


def test_at_least_half_of_the_calls_must_not_match():
    must_not_match = [case for case in CASES if expectation(case)["verdict"] != "matches"]
    assert len(CASES) >= 12
    assert len(must_not_match) >= len(CASES) / 2


@pytest.mark.model
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_the_findings_are_those_beside_the_call(checker, case):
    expected = expectation(case)
    result = checker.check(case / "authority.yaml", case / "call.ogg")
    # `text` sums up its parts, whose names depend on the wording.
    flagged = {f.name: f.status for f in result.fields if f.status != "match" and "." not in f.name}
    assert flagged.keys() == expected["flagged"].keys(), result.flagged
    for name, status in flagged.items():
        assert status in expected["flagged"][name].split(" or "), result.field(name)
    assert result.verdict in expected["verdict"].split(" or ")
