import pytest

from readback.call import Sound
from readback.speech.vocabulary import other_words


@pytest.mark.parametrize(
    ("text", "sound", "word", "is_read_again"),
    [
        ("one fau niner oh point five", Sound.MEASURE, "fau", False),
        ("one foa niner oh point five", Sound.MEASURE, "foa", True),  # It is read as four.
        ("one four niner kilometres", Sound.MEASURE, "kilometres", True),
        ("M as in Mike", Sound.LETTERS, "as", True),
    ],
)
def test_a_word_that_garbles_a_value_is_no_rival_to_its_digit(text, sound, word, is_read_again):
    assert (word in other_words(text.split(), text.split(), sound, frozenset())) == is_read_again
