import pytest

from readback.speech.deciding.values import lacks_a_repeated_word


@pytest.mark.parametrize(
    ("said", "expected", "may_be_misheard"),
    [
        ("Whiskey Oscar Lima Uniform November.", "WOLLUN", True),
        ("W O L U N.", "WOLLUN", False),
        ("Whiskey Oscar Lima Uniform November.", "WOLMUN", False),
    ],
)
def test_only_a_phonetic_word_may_have_been_taken_for_a_stutter(said, expected, may_be_misheard):
    assert lacks_a_repeated_word(said.split(), "WOLUN", expected) == may_be_misheard
