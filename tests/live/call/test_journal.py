import json

import pytest

from readback.call import Hearing, Question, Sound, Status, Word
from readback.live.call.journal import Journal
from tests.live.radio import demo_sound, seconds


def test_a_journal_keeps_sound_and_second_looks_for_its_owner_alone(tmp_path):
    class Sure:
        def hear(self, question):
            return Hearing(Status.MATCH, question.expected)

    def question(expected, source):
        words = (Word("five", 1.0, 1.5, source=source),)
        return Question(words, Sound.DIGITS, expected, "5", first_named=words)

    before = Journal(tmp_path / "call")
    before.ear = Sure()
    before.sound.append(seconds(demo_sound(), 0, 2))
    before.hear(question("5", source="sound"))
    before.save()
    ((stored, _),) = json.loads((tmp_path / "call" / "hearings.json").read_bytes())["hearings"]
    assert "first_named" not in stored

    after = Journal(tmp_path / "call")
    after.ear = Sure()
    assert after.hear(question("5", source=None)).status is Status.MATCH
    assert after.hear(question("9", source=None)).status is Status.UNCLEAR
    assert after.sound.read(1, 2) == pytest.approx(seconds(demo_sound(), 1, 2), abs=1e-4)
    assert {path.stat().st_mode & 0o777 for path in (tmp_path / "call").iterdir()} == {0o600}
    (tmp_path / "call" / "hearings.json").write_text("{")
    assert Journal(tmp_path / "call").hear(question("5", source=None)).status is Status.UNCLEAR
    after.discard()
    assert not (tmp_path / "call").exists()
