import pytest

from readback.call import Question, Sound
from readback.speech.deciding.wordings import name_alone


@pytest.mark.parametrize(
    ("written", "alone"),
    [("Barbell into", "Barbell in"), ("Barbalto", "Barbalto"), ("Barbell East", "Barbell East")],
)
def test_only_the_forms_next_word_is_taken_off_a_name(written, alone):
    ways = (("Barbalin", "Barbalin to"), ("Barbalin East", "Barbalin East East"))
    assert name_alone(Question((), Sound.PLACE, "Barbalin", written, (), ways), written) == alone
