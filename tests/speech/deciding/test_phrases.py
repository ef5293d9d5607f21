import pytest

from readback.speech.deciding.phrases import leeway_nats, reworded, with_other_hesitations


@pytest.mark.parametrize(
    ("written", "wording", "text"),
    [
        ("Off arrival of", "AFTER ARRIVAL OF", "After arrival of"),
        ("five, local motive, N", "five locomotive N", "five, locomotive, N"),
        ("do not proceed.", "do proceed", "do proceed."),
        ("from uh, seven", "from seven", "from uh, seven"),
        ("Kilo. Um, off arrival", "Kilo after arrival", "Kilo. Um, after arrival"),
        ("Kilo, um arrival", "Kilo after arrival", "Kilo, after arrival"),
        ("the uh, uh, main", "the up main", "the uh, up uh, main"),
        ("do proceed.", "do not proceed", "do not proceed."),
        ("the main.", "the main line", "the main line"),
    ],
)
def test_only_the_words_that_differ_are_changed(written, wording, text):
    assert " ".join(filter(None, reworded(written.split(), wording))) == text


def test_a_like_sound_has_most_leeway_and_a_word_that_was_not_written_has_to_lead():
    def leeway(written, wording):
        return leeway_nats(written.split(), wording)

    alike, unlike = leeway("across train", "cross train"), leeway("should stop", "must stop")
    assert alike > unlike > leeway("not cross", "cross") > 0 > leeway("do cross", "do not cross")
    assert leeway("off arrival", "after arrival") == alike
    assert leeway("on arrival", "after arrival") == unlike
    assert leeway("do now enter", "do not enter") == unlike


@pytest.mark.parametrize(
    ("written", "wording", "texts"),
    [
        ("to Rump. Vectis", "to Vectis", ["to um, Vectis", "to uh, Vectis"]),
        ("control. R to the", "control to the", ["control. Um, to the", "control. Uh, to the"]),
        ("key, Coma, length", "key length", [f"key, {w}, length" for w in ("um", "uh", "comma")]),
        ("to the far Vectis", "to Vectis", []),
        ("off arrival", "after arrival", []),
        ("Kilo. Uh, for arrival", "Kilo after arrival", ["Kilo. After arrival"]),
        ("Kilo, uh, for arrival", "Kilo before arrival", ["Kilo, before arrival"]),
    ],
)
def test_a_hesitation_and_a_word_may_be_written_as_each_other(written, wording, texts):
    ways = with_other_hesitations(written.split(), reworded(written.split(), wording))
    assert [" ".join(filter(None, way)) for way in ways] == texts
