"""What is flagged when typed is flagged by voice too, if the recogniser heard it rightly."""

import pytest

from readback import Hearing, Status
from readback.call import Sound
from readback.spoken.names import letters_of
from tests.check.calls import check, edited, exchange, flagged
from tests.check.test_neighbours import HearsPhrase, heard_with_text
from tests.spoken.test_garbles import Doubter, heard


class HearsWhatWasWritten:
    def hear(self, question):
        written = letters_of("".join(word.text for word in question.words))
        is_a_rival = written in map(letters_of, question.rivals)
        if question.heard == question.expected and not is_a_rival:
            return Hearing(Status.MATCH, question.expected)
        return Hearing(Status.MISMATCH, question.heard)


def flags_both_ways(said):
    return flagged(check(exchange(read_back=said))), flagged(heard(said, HearsWhatWasWritten()))


@pytest.mark.parametrize(
    "location",
    ["at North", "at Upper", "at Port", "not at", "near", "just past", "approaching", "north of"],
)
def test_a_word_before_a_spelt_location_is_no_part_of_its_name(location):
    assert all(flags_both_ways(edited("at Maroona", f"{location} Maroona")))


@pytest.mark.parametrize(
    ("field", "other"), [("zero five,", "six one two seven,"), ("seven four,", "X R five five,")]
)
def test_another_number_after_a_right_one_in_the_heading_is_flagged(field, other):
    typed, by_voice = flags_both_ways(edited(field, f"{field} {other}"))
    assert typed
    assert by_voice == {"text.added": "unclear"}


@pytest.mark.parametrize("again", ["eight three zero five,", "one four three five,"])
def test_a_value_of_the_form_may_be_said_again_in_the_heading(again):
    said = edited("seven four,", f"seven four, {again}")
    assert flagged(heard(said, HearsWhatWasWritten())) == {}


@pytest.mark.parametrize(
    "spelling", ["W I L L eight U R eight", "eight I L L eight U R A", "M A B three O N A"]
)
def test_a_wrong_spelling_with_letters_written_as_digits_is_still_a_spelling(spelling):
    assert all("at" in flags for flags in flags_both_ways(edited("M-A-R-O-O-N-A", spelling)))


def test_the_locomotive_after_an_unspelt_location_is_not_its_spelling():
    said = edited("locomotive N R seven four, at Maroona, M-A-R-O-O-N-A", "at Maroona, N R X four")
    assert flagged(check(exchange(said, said), locomotive="NRX4")) == {}


@pytest.mark.parametrize("name", ["Port Glentomsen", "Glentomsen Heights"])
def test_a_garbled_name_with_a_word_more_is_unclear(name):
    class HearsAWordMore(HearsTheNameAlone):
        def hear(self, question):
            if question.sound is Sound.WORD and question.expected == "Glenthompson":
                is_said = name.replace("Glentomsen", "Glenthompson") in question.rivals
                return Hearing(Status.MISMATCH if is_said else Status.MATCH, question.heard)
            return super().hear(question)

    said = edited("to Glenthompson", f"to {name}")
    assert flagged(heard(said, HearsAWordMore(False))) != {}


def test_words_that_go_on_with_the_text_after_a_full_stop_are_flagged():
    said = "Set back to Glenthompson, G L E N T H O M P S O N.{} You hold the key."
    text, ear = "SET BACK TO GLENTHOMPSON. YOU HOLD THE KEY", HearsWhatWasWritten()
    assert flagged(heard_with_text(text, said.format(""), ear)) == {}
    assert "text.added" in flagged(heard_with_text(text, said.format(" And back again."), ear))


def test_a_strange_word_for_at_passes_only_if_the_sound_fits():
    said = edited("at Maroona", "Het Maroona")
    assert flagged(heard(said, HearsPhrase("four at"))) == {}
    assert flagged(heard(said, Doubter())) == {"text.added": "unclear"}


class HearsTheNameAlone(Doubter):
    def __init__(self, is_alone):
        super().__init__()
        self.is_alone = is_alone

    def hear(self, question):
        if question.sound is Sound.WORD and question.expected == "Glenthompson":
            return Hearing(Status.MATCH if self.is_alone else Status.MISMATCH, question.heard)
        if question.sound is Sound.PLACE:
            return Hearing(Status.MATCH, question.expected)
        return super().hear(question)


@pytest.mark.parametrize("name", ["clan Thompson", "June two thumbs", "Mount Zong"])
def test_strange_words_are_part_of_a_spelt_name_only_if_the_sound_shows_so(name):
    said = edited("to Glenthompson", f"to {name}")
    assert flagged(heard(said, HearsTheNameAlone(True))) == {}
    assert flagged(heard(said, HearsTheNameAlone(False))) != {}


def test_a_name_that_is_split_at_a_to_keeps_its_spelling():
    said = "Set back towards Glin to Umpsa, G L E N T H O M P S O N, to the platform."
    call = ("SET BACK TOWARDS GLENTHOMPSON TO THE PLATFORM", said)
    assert flagged(heard_with_text(*call, HearsTheNameAlone(True))) == {}
    assert flagged(heard_with_text(*call, HearsTheNameAlone(False))) != {}
