"""What a misheard word gave to the wrong field goes back, but only if the sound agrees."""

import pytest

from readback import Hearing, Speaker, Status, Turn
from readback.call import Sound, Word
from readback.check.exchange import check_turns
from readback.forms.authority import make_authority
from readback.forms.script import say_all
from readback.forms.slots import expect
from tests.check.calls import AUTHORITY, HEADING, READING, edited, flagged
from tests.check.test_live import EXPECTED
from tests.spoken.test_garbles import Doubter, HearsOnly, heard


class HearsPhrase(Doubter):
    """The sound fits a wording that starts with these words, and no other."""

    def __init__(self, words):
        super().__init__()
        self.words = words

    def hear(self, question):
        if question.sound is Sound.PHRASE and question.expected.startswith(self.words):
            return Hearing(Status.MATCH, question.expected)
        return super().hear(question)


def test_a_location_whose_at_was_written_as_to_is_no_second_limit():
    said = edited("at Maroona", "to Maroona")
    assert flagged(heard(said, HearsPhrase("at"))) == {}
    assert flagged(heard(said, Doubter())) == {"at": "unclear"}


def test_another_place_is_not_taken_for_the_location():
    said = edited("at Maroona, M-A-R-O-O-N-A", "to Willaura, W-I-L-L-A-U-R-A")
    assert "at" in flagged(heard(said, HearsPhrase("at")))


def test_a_letter_too_many_may_be_the_word_after_the_spelling():
    said = edited("S-O-N, after arrival", "S O N Alpha rival")
    assert flagged(heard(said, HearsPhrase("N after arrival"))) == {}
    assert "text.to" in flagged(heard(said, HearsPhrase("Alpha after arrival")))
    assert "text.to" in flagged(heard(said, Doubter()))


def test_a_letter_too_many_stays_if_the_next_word_is_there():
    said = edited("S-O-N, after arrival", "S O N Alpha after arrival")
    assert "text.to" in flagged(heard(said, HearsPhrase("N after arrival")))


def test_a_word_after_a_pause_in_a_garbled_name_may_start_its_spelling():
    said = edited("Maroona, M-A-R-O-O-N-A", "Maroonia. Hem A R O O N A")
    assert flagged(heard(said, HearsOnly("Hem A R O O N A"))) == {}
    assert "at" in flagged(heard(said, Doubter()))


@pytest.mark.parametrize(
    ("status", "flags"),
    [(Status.MATCH, {}), (Status.UNCLEAR, {"to": "unclear", "text.to": "unclear"})],
)
def test_a_letter_written_as_at_makes_no_second_location_of_the_rest(status, flags):
    class HearsItWhole(TakesItAsWritten):
        def hear(self, question):
            if question.widened and question.words[-1].text.startswith("N"):
                return Hearing(status, question.expected)
            return super().hear(question)

    said = edited("G-L-E-N-T-H-O-M-P-S-O-N", "G L E N T H, at M P S O N")
    assert flagged(heard(said, HearsItWhole())) == flags


def test_a_garbled_code_is_heard_again_with_the_words_that_introduce_it():
    class HearsWithCues(Doubter):
        def hear(self, question):
            if "number" in question.cue_words:
                return Hearing(Status.MATCH, question.expected)
            return super().hear(question)

    said = edited("locomotive N R", "locomotive non-Bovember Romeo")
    assert flagged(heard(said, HearsWithCues())) == {}
    assert flagged(heard(said, Doubter())) == {"locomotive": "unclear"}
    assert flagged(heard(edited("N R seven", "N R six"), HearsWithCues())).keys() == {"locomotive"}


class TakesItAsWritten:
    def hear(self, question):
        is_same = question.heard == question.expected
        return Hearing(Status.MATCH if is_same else Status.MISMATCH, question.heard)


def test_a_name_written_as_small_words_and_a_verb_is_not_called_missing():
    garbled = heard(edited("from Maroona to", "for which you move for to"), TakesItAsWritten())
    assert flagged(garbled)["text.from"] == "unclear"
    left_out = heard(edited("from Maroona to", "and move to"), TakesItAsWritten())
    assert flagged(left_out)["text.from"] == "missing"


def heard_with_text(text, said, ear):
    expected = expect(make_authority(AUTHORITY | {"text": text}), EXPECTED.territory)
    words = (Word(w, n, n + 1, source="sound") for n, w in enumerate(f"{HEADING} {said}".split()))
    dictation = Turn.typed(Speaker.CONTROLLER, say_all(expected))
    return check_turns(expected, [dictation, Turn(Speaker.CREW, tuple(words))], ear)


@pytest.mark.parametrize("written", ["To", "And to"])
def test_an_opening_verb_that_was_written_as_light_words_is_heard_again(written):
    said = f"{written} Glenthompson, G L E N T H O M P S O N, with disabled train four two one."
    call = ("ENTER GLENTHOMPSON WITH DISABLED TRAIN 421", said)
    assert flagged(heard_with_text(*call, HearsPhrase("A enter"))) == {}
    assert set(flagged(heard_with_text(*call, Doubter())).values()) == {"unclear"}


def test_an_opening_verb_with_nothing_in_its_place_is_missing():
    said = "Glenthompson, G L E N T H O M P S O N, with disabled train four two one."
    result = heard_with_text("ENTER GLENTHOMPSON WITH DISABLED TRAIN 421", said, Doubter())
    assert flagged(result) == {"text.wording": "missing"}


@pytest.mark.parametrize(
    ("said", "flags"),
    [
        ("Novembric train seven four", {"locomotive": "unclear"}),
        ("Novembric train six two", {"train": "mismatch"}),
    ],
)
def test_the_end_of_a_garbled_locomotive_is_no_second_train(said, flags):
    found = flagged(heard(edited("N R seven four", said), TakesItAsWritten()))
    assert flags.items() <= found.items()
    assert ("train" in found) == ("train" in flags)


def test_a_word_that_may_have_run_into_a_name_is_not_called_missing():
    class MayHearItAll(Doubter):
        def hear(self, question):
            if question.sound is Sound.PHRASE and question.expected.endswith("Glenthompson"):
                return Hearing(Status.UNCLEAR, question.expected)
            return super().hear(question)

    call = ("SET BACK TOWARDS GLENTHOMPSON", "Set back Twartlenthomsa, G L E N T H O M P S O N.")
    assert flagged(heard_with_text(*call, MayHearItAll()))["text.towards"] == "unclear"
    assert flagged(heard_with_text(*call, Doubter()))["text.towards"] == "missing"


@pytest.mark.parametrize(
    ("name", "status"), [("Marunterglentomsen", "unclear"), ("Glenthompson", "missing")]
)
def test_two_limits_that_are_written_as_one_name_blame_nobody(name, status):
    said = edited("from Maroona to Glenthompson", f"from {name}")
    assert flagged(heard(said, HearsOnly("")))["text.to"] == status


@pytest.mark.parametrize(("opening", "status"), [("And to", "unclear"), ("", "missing")])
def test_small_words_where_a_verbal_authoritys_verb_belongs_leave_it_unclear(opening, status):
    text = "ENTER MAROONA WITH DISABLED TRAIN 3693"
    values = {"purpose": "enter-location", "train": "4426", "to": "Maroona", "text": text}
    form = make_authority(values | {"form": "pta-relief-permission", "disabled_train": "3693"})
    said = f"Train four four two six. {opening} Maroona, M A R O O N A, with disabled train 3693."
    words = (Word(word, n, n + 1, source="sound") for n, word in enumerate(said.split()))
    turns = [Turn(Speaker.CONTROLLER, tuple(words))]
    result = check_turns(expect(form, EXPECTED.territory), turns, HearsNoPhrase())
    assert result.field("text.wording").dictation_status == status


class HearsNoPhrase(Doubter):
    def hear(self, question):
        if question.sound is Sound.PHRASE:
            return Hearing(Status.MISMATCH, question.heard)
        return super().hear(question)


def test_the_last_place_stays_in_the_text_when_the_verb_before_it_is_garbled():
    text = "PROCEED TO MAROONA. HAUL IT TO GLENTHOMPSON"
    said = "Proceed to Maroona. {} Glenthompson, G L E N T H O M P S O N."
    garbled = said.format("All it to")
    assert flagged(heard_with_text(text, garbled, HearsPhrase("Maroona haul"))) == {}
    assert flagged(heard_with_text(text, garbled, Doubter())) == {"text.wording": "unclear"}
    assert "text.wording" in flagged(heard_with_text(text, said.format("To"), Doubter()))


def test_a_spelling_whose_first_letter_is_a_word_belongs_to_a_name_like_another_place():
    said = edited("Glenthompson, G-L-E-N-T-H-O-M-P-S-O-N", "Dunkeldson. If L E N T H O M P S O N")
    assert flagged(heard(said, Doubter())).keys() == {"to", "text.to"}


def test_words_that_run_on_from_a_garbled_name_blame_nobody():
    added = [
        flagged(heard(edited("from Maroona", f"from {name} up east"), Doubter()))["text.added"]
        for name in ("Marlona", "Maroona")
    ]
    assert added == ["unclear", "mismatch"]


@pytest.mark.parametrize(
    ("time", "status"),
    [("four three five", "unclear"), ("one four three", "unclear"), ("six three five", "mismatch")],
)
def test_a_time_that_lacks_an_end_digit_blames_nobody(time, status):
    said = edited("issued one four three five", time)
    assert flagged(heard(said, TakesItAsWritten())) == {"time_issued": status}


@pytest.mark.parametrize(
    ("hail", "passes"),
    [
        ("Control two eight three zero five.", True),
        ("Control three eight three zero five.", True),
        ("Eight three zero five two Control.", True),
        ("Control, two eight three zero five.", False),
        ("Control two eight three zero six.", False),
    ],
)
def test_the_to_of_a_hail_may_be_written_as_a_digit(hail, passes):
    result = heard(f"{hail} I read back, {READING} Over.", TakesItAsWritten())
    assert (flagged(result) == {}) == passes
