import gc
import weakref
from dataclasses import replace

import numpy as np
import pytest

from readback.audio.radio.analogue import RadioChannel
from readback.audio.samples import silence
from readback.audio.turns.cutter import Utterance
from readback.call import Hearing, Question, Sound, Speaker, Status, Turn
from readback.speech.readings.familiarity import Familiarity
from readback.speech.readings.replay import Replay
from readback.speech.readings.stretch import Stretch
from readback.speech.readings.window import PADDING_S
from readback.speech.second_look import SecondLook
from readback.voice import Voice
from tests.check.calls import AUTHORITY, READING

pytestmark = pytest.mark.model


def words_of(checker, sound):
    return checker.recogniser.transcribe(Utterance(None, sound, 100.0)).words


def between(words, before, after):
    plain = [word.text.lower().strip(",.") for word in words]
    return words[plain.index(before) + 1 : plain.index(after)]


@pytest.fixture(scope="module")
def sentence(checker, say):
    text = "Train nine seven six two, proceed to Hamilton, after one four three five hours."
    return words_of(checker, say(text))


@pytest.mark.parametrize(
    ("bounds", "sound", "said", "wrong"),
    [
        (("train", "proceed"), Sound.DIGITS, "9762", ["5762", "976", "97662", "9672"]),
        (("after", "hours"), Sound.TIME, "14:35", ["14:39", "14:53", "04:35"]),
        (("to", "after"), Sound.PLACE, "Hamilton", ["Dunkeld", "Horsham"]),
        (("hamilton", "one"), Sound.WORD, "after", ["before", "until"]),
    ],
)
def test_the_sound_decides_and_not_the_transcript(checker, sentence, bounds, sound, said, wrong):
    words, ear = between(sentence, *bounds), SecondLook(checker.recogniser)
    assert ear.hear(Question(words, sound, said, said, tuple(wrong))) == Hearing("match", said)
    for form in wrong:
        assert ear.hear(Question(words, sound, form, said, (said,))) == Hearing("mismatch", said)


@pytest.mark.parametrize(
    ("said", "number", "near_miss"),
    [("two niner seven five", "2975", "29075"), ("two nine oh five", "2905", "295")],
)
def test_a_british_niner_is_told_from_nine_oh(checker, said, number, near_miss):
    sound = np.pad(Voice("cori").say(f"Train {said}, proceed."), 8000)
    words = between(words_of(checker, RadioChannel(25).transmit(sound, seed=1)), "train", "proceed")
    hearings = (
        checker.ear.hear(Question(words, Sound.DIGITS, n, "?")) for n in (number, near_miss)
    )
    assert [hearing.status is Status.MATCH for hearing in hearings] == [True, False]


def test_a_year_said_in_groups_is_not_taken_for_single_digits(checker, say):
    words = words_of(checker, say("Date, fifth of August twenty twenty-six."))[1:]
    question = Question(words, Sound.DATE, "2026-08-05", "?")
    assert checker.ear.hear(question) == Hearing(Status.MATCH, "2026-08-05")


def test_a_garbled_transcript_is_rescued(checker, sentence):
    first, *rest = between(sentence, "train", "proceed")
    question = Question((replace(first, text="Nein"), *rest), Sound.DIGITS, "9762", "?762")
    assert checker.ear.hear(question) == Hearing(Status.MATCH, "9762")


def test_a_name_spelt_wrongly_is_not_repaired(checker, say):
    words = words_of(checker, say("Proceed to Portland, P-O-R-T-L-N-D, over."))
    question = Question(between(words, "portland", "over"), Sound.LETTERS, "PORTLAND", "PORTLAND")
    assert checker.ear.hear(question).status is not Status.MATCH


def test_a_name_that_a_cut_parts_is_heard_whole(checker, say):
    words = words_of(checker, say("Proceed to Port"))[-1:] + words_of(checker, say("Augusta."))
    question = Question(words, Sound.PLACE, "Port Augusta", "Port Agusta", ("Port Pirie",))
    assert checker.ear.hear(question).status is Status.MATCH
    other = replace(question, expected="Port Pirie", rivals=("Port Augusta",))
    assert checker.ear.hear(other).status is not Status.MATCH


def test_a_value_may_span_two_turns(checker, say):
    words = words_of(checker, say("Train nine seven"))[1:] + words_of(checker, say("six one."))
    assert checker.ear.hear(Question(words, Sound.DIGITS, "9761", "9761")).status is Status.MATCH
    assert (
        checker.ear.hear(Question(words, Sound.DIGITS, "9767", "9761")).status is not Status.MATCH
    )


def test_doubtful_words_are_unclear_and_typed_words_are_taken_as_written(checker, sentence):
    cut = tuple(replace(word, doubtful=True) for word in between(sentence, "train", "proceed"))
    assert checker.ear.hear(Question(cut, Sound.DIGITS, "9762", "9762")).status is Status.UNCLEAR
    typed = Turn.typed(None, "four two").words
    assert checker.ear.hear(Question(typed, Sound.DIGITS, "43", "42")) == Hearing("mismatch", "42")


def test_answers_are_remembered_and_go_with_their_words(checker, say, monkeypatch):
    ear, words = SecondLook(checker.recogniser), words_of(checker, say("six one."))
    answer = ear.hear(Question(words, Sound.DIGITS, "62", "61"))
    monkeypatch.setattr(checker.recogniser, "word_tokens", None)
    assert ear.hear(Question(words, Sound.DIGITS, "62", "61")) is answer
    sound = weakref.ref(words[0].source.passage.encoding)
    del words
    gc.collect()
    assert sound() is None


def test_a_well_known_name_has_a_head_start_that_is_measured(checker):
    familiarity = Familiarity(checker.recogniser)
    assert familiarity.of("Hamilton") > familiarity.of("Branxholme") + 10


def test_a_place_may_be_heard_as_it_is_pronounced(checker, say):
    words = between(words_of(checker, say("Proceed to Chumley, over.")), "to", "over")
    asked = Question(words, Sound.PLACE, "Cholmondeley", "Chumley", ("Charnley", "Hamilton"))
    assert checker.ear.hear(asked).status is not Status.MATCH
    known = replace(asked, pronunciations=(("Cholmondeley", "Chumley"),))
    assert checker.ear.hear(known).status is Status.MATCH


@pytest.mark.parametrize(
    ("day", "said", "wrong"),
    [("Fourteenth", 14, "04"), ("Nineteenth", 19, "09"), ("Twenty-fourth", 24, "21")],
)
def test_a_number_can_be_heard_with_a_capital_or_after_a_hyphen(checker, say, day, said, wrong):
    words, date = words_of(checker, say(f"{day} of March twenty twenty-six.")), f"2026-03-{said}"
    assert words[0].text == day
    assert checker.ear.hear(Question(words, Sound.DATE, date, "?")).status is Status.MATCH
    other = Question(words, Sound.DATE, f"2026-03-{wrong}", date)
    assert checker.ear.hear(other).status is not Status.MATCH


@pytest.fixture(scope="module")
def british_voice():
    return Voice("cori")


@pytest.mark.parametrize("word", ["before", "until", "upon", "pending", "despite"])
def test_another_word_does_not_pass_by_running_into_the_next(checker, british_voice, word):
    said = british_voice.say(f"{word} arrival of train nine seven six two. Over.")
    sound = RadioChannel(25).transmit(np.pad(said, 5000), seed=1)
    opening = Turn.typed(Speaker.CREW, f"I read back, {READING.partition(' after')[0]}")
    ending = checker.recogniser.transcribe(Utterance(Speaker.CREW, sound, 0.0))
    finding = checker.check(AUTHORITY, [opening, ending]).field("text.after")
    assert finding.status != "match", ending.text


@pytest.mark.parametrize(
    ("form", "matches"), [("Brookton", True), ("Woolbrook", False), ("Brookvale", False)]
)
def test_a_place_that_was_spelt_earlier_does_not_excuse_an_unlisted_name(
    checker, say, form, matches
):
    words = between(words_of(checker, say("Proceed from Brookton to Hamilton.")), "from", "to")
    asked = Question(words, Sound.PLACE, form, words[0].text, ("Narrogin",), spelt=True)
    assert (checker.ear.hear(asked).status is Status.MATCH) == matches


def passes_when_said_again(checker, say, name, said_again):
    first = between(words_of(checker, say(f"Stop at {name} and wait.")), "at", "and")
    again = between(words_of(checker, say(f"Proceed from {said_again} to Hamilton.")), "from", "to")
    written = " ".join(word.text for word in again)
    # The form's spelling fits neither sound, so only the first saying can speak for the second.
    ways = (("Xqz", " ".join(word.text for word in first)),)
    asked = Question(again, Sound.PLACE, "Xqz", written, (), ways, True, first_named=first)
    return checker.ear.hear(asked).status is Status.MATCH


def test_most_names_said_again_pass_by_the_sound_of_their_first_saying(checker, say):
    # Any one of them may turn on a rounding.
    names = ("Wangaratta", "Boggabri", "Tallarook", "Callington", "Birchip")
    assert sum(passes_when_said_again(checker, say, name, name) for name in names) >= 3


@pytest.mark.parametrize("other", ["Wangarattong", "Wankarina", "Bangalatta"])
def test_a_name_that_is_unlike_its_first_saying_does_not_pass(checker, say, other):
    assert not passes_when_said_again(checker, say, "Wangaratta", other)


def test_few_near_misses_pass_for_a_name_that_the_recogniser_knows(checker, say):
    pairs = {"Walton": "Lalton", "Westwood": "Westlood", "Jamestown": "Japestown"}
    pairs |= {"Redmond": "Redmee", "Emerald": "Emeroo", "Blackwater": "Blackwatoo"}
    passed = []
    for name, other in pairs.items():
        first = between(words_of(checker, say(f"Stop at {name} and wait.")), "at", "and")
        again = between(words_of(checker, say(f"Proceed from {other} to Hamilton.")), "from", "to")
        written = " ".join(word.text for word in again)
        asked = Question(again, Sound.PLACE, name, written, spelt=True, first_named=first)
        passed += [other] * (checker.ear.hear(asked).status is Status.MATCH)
    assert len(passed) <= 1, passed  # Any one of them may turn on a rounding.


def test_a_sure_transcript_of_another_value_needs_no_search(checker, sentence, monkeypatch):
    monkeypatch.setattr(checker.recogniser, "word_tokens", None)
    words, ear = between(sentence, "after", "hours"), SecondLook(checker.recogniser)
    assert ear.hear(Question(words, Sound.TIME, "14:39", "14:35")) == Hearing("mismatch", "14:35")


def test_a_first_letter_that_a_late_key_could_have_clipped_is_not_held_against_the_speaker(checker):
    words = words_of(checker, np.pad(Voice("ljspeech").say("You, M, six five six."), 8000))
    statuses = [
        checker.ear.hear(Question(words, Sound.CODE, form, "UM656")).status
        for form in ("QM656", "LM656")
    ]
    assert statuses == [Status.UNCLEAR, Status.MISMATCH]


def test_a_value_in_its_own_window_keeps_its_words_and_loses_those_far_off(checker, sentence):
    (stretch,) = Stretch.of(between(sentence, "after", "hours"))
    replay = Replay(checker.recogniser)
    alone = replay.by_itself([stretch])
    sound = alone.passage.samples.astype(np.float32)
    written = checker.recogniser.transcribe(Utterance(None, sound, 0.0)).text
    assert "nine" not in written
    assert replay.readings(alone, Sound.TIME)[0].words == ("one", "four", "three", "five")


def test_the_pieces_of_a_value_are_joined_without_the_sound_that_they_share(checker):
    voice, shared = Voice("ljspeech"), silence(0.3)
    opening, rest = (voice.say(text) for text in ("Train nine seven,", "six one, proceed."))
    first = Utterance(None, np.concatenate([shared, opening, shared]), 10.0)
    second = Utterance(None, np.concatenate([shared, rest, shared]), first.end_s - 0.3)
    words = [word for each in (first, second) for word in checker.recogniser.transcribe(each).words]
    replay = Replay(checker.recogniser)
    joined = replay.by_itself(Stretch.of(between(words, "train", "proceed")))
    assert joined.passage.duration_s == pytest.approx(second.end_s - 10 + 2 * PADDING_S, abs=0.01)
    assert replay.readings(joined, Sound.DIGITS)[0].words == ("nine", "seven", "six", "one")
    assert not replay.is_sure(joined, Sound.DIGITS, 0.0)  # It has no transcript to be sure of.


def test_a_clear_a_is_in_no_doubt_with_a_word_that_only_starts_like_it(checker, say):
    words = between(words_of(checker, say("At Jansen, J-A-N-S-E-N, over.")), "at", "over")[-6:]
    hearing = checker.ear.hear(Question(words, Sound.LETTERS, "JHNSEN", "JANSEN"))
    assert (hearing.heard, hearing.letters_in_doubt) == ("JANSEN", ())
