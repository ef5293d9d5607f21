import pytest

from readback.call import Sound
from readback.forms.lexer_setting import setting_of
from readback.speech.vocabulary import written_by_ear
from readback.spoken.lexer import Medium, lex
from tests.check.test_live import EXPECTED


def keys(said, medium=Medium.HEARD):
    return [term.key for term in lex(said.split(), setting_of(EXPECTED), medium).terms]


@pytest.mark.parametrize(
    ("said", "key"),
    [
        ("Golf Alpha Roma Yankee", "GARY"),
        ("Echo X-ray Tanga Oscar", "EXTO"),
        ("five eight fowler one", "5841"),
        ("two Nina six", "296"),
    ],
)
def test_a_word_like_a_radio_word_is_read_as_it_within_a_value(said, key):
    assert keys(said) == [key]
    assert keys(said, Medium.TYPED) != [key]


@pytest.mark.parametrize(
    ("said", "word"),
    [
        ("Golf Alpha after Alpha Bravo", "after"),
        ("one two foul three", "foul"),
        ("Golf Alpha Roma", "roma"),
        ("two fine six", "fine"),
    ],
)
def test_a_word_with_a_meaning_or_at_an_edge_or_like_two_digits_stays_a_word(said, word):
    assert word in [
        token.text for token in lex(said.split(), setting_of(EXPECTED), Medium.HEARD)[0]
    ]


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("one five, correction. Sixth at Maroona", ["15", "correction", "6", "Maroona"]),
        ("two five fourth after arrival", ["254", "after", "arrival"]),
        ("two five, fourth of May", ["25", "05-04"]),
        ("two five, fourth August", ["25", "08-04"]),
        ("the sixth at Maroona", ["sixth", "Maroona"]),
    ],
)
def test_an_ordinal_that_ends_a_number_and_opens_no_date_is_its_digit(said, wanted):
    assert keys(said) == wanted


def test_a_typed_ordinal_is_no_digit():
    assert "254" not in keys("two five fourth after arrival", Medium.TYPED)


def test_the_search_is_given_the_way_that_the_transcript_wrote_it():
    written = ["Alpha", "Roma", "Yankee,"]
    assert written_by_ear(written, Sound.LETTERS) == (("Roma", "Romeo"),)
    assert written_by_ear(written, Sound.MEASURE) == ()
    assert written_by_ear(["Foa", "one."], Sound.DIGITS) == (("Foa", "four"),)


def test_a_letter_that_ends_a_sentence_is_not_illustrated_by_the_next():
    assert keys("B E R O W R A. For arrival") == ["BEROWRA", "arrival"]
    assert keys("B E R O W R A. For Alpha") == ["BEROWRA"]


@pytest.mark.parametrize("medium", [Medium.TYPED, Medium.HEARD])
@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("eight one T, for train four one two six", ["81T", "4126"]),
        ("eight one Tango for train four one two six", ["81T", "4126"]),
        ("B E R O W R A, uh, for arrival of train six", ["BEROWRA", "arrival", "6"]),
        ("M A R O O N A, for arrival.", ["Maroona", "arrival"]),
        ("B for Bob A for apple T for train.", ["BAT"]),
        ("T for train A for apple R E E", ["TAREE"]),
        ("N for Nancy T for train, seven four", ["NT74"]),
        ("N for Nancy R for Robert seven four", ["NR74"]),
    ],
)
def test_a_word_that_is_meant_illustrates_no_letter(said, wanted, medium):
    assert keys(said, medium) == wanted
