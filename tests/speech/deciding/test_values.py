import pytest

from readback.call import Question, Sound
from readback.speech.deciding.values import is_easily_miswritten, lacks_a_repeated_word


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


@pytest.mark.parametrize(
    ("words", "heard", "expected", "needs_a_search"),
    [
        ("N R seven five", "NR75", "NR74", False),
        ("N R seven", "NR7", "NR74", False),
        ("Mike Romeo seven four", "MR74", "NR74", False),
        ("M R seven four", "MR74", "NR74", True),
        ("N R seven seven four", "NR774", "NR74", True),
        ("N R I four", "NRI4", "NR54", True),
        ("N R uh four", "NR4", "NR84", True),
    ],
)
def test_a_rhyme_repeat_or_stray_word_is_searched_however_sure_the_transcript(
    words, heard, expected, needs_a_search
):
    question = Question((), Sound.CODE, expected, heard)
    assert is_easily_miswritten(words.split(), question) == needs_a_search
