"""A verdict before the closing pause, with real sound cut by the real cutter and scripted words."""

import numpy as np
import pytest

from readback.audio.samples import SAMPLE_RATE_HZ
from readback.audio.turns.cutter import Utterance
from readback.call import Hearing, Speaker, Status, Turn, Word
from readback.check.findings import Attempt, Finding, Verdict
from readback.console.demo import demo_authority
from readback.forms.authority import make_authority
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.forms.territory import load_territory
from readback.live.assessment import Assessor
from readback.live.call.early_verdict import foresee
from readback.live.call.half_said import is_worth_raising
from readback.live.call.live_call import LiveCall
from readback.live.call.stretches import Stretch, cut_between
from readback.speech.deciding.values import lacks_a_repeated_word
from tests.live.radio import a_word

SCRIPT = say_all(demo_authority())
HEADING, _, TEXT = SCRIPT.partition(" Proceed")
TEXT = f"Proceed{TEXT}"


class AsTranscribed:
    def hear(self, question):
        if question.heard == question.expected:
            return Hearing(Status.MATCH, question.heard)
        heard, expected = question.heard, question.expected
        words = [word.text for word in question.words]
        in_doubt = expected.startswith(heard) or lacks_a_repeated_word(words, heard, expected)
        return Hearing(Status.UNCLEAR if in_doubt else Status.MISMATCH, heard)


class Agreeing:
    def hear(self, question):
        return Hearing(Status.MATCH, question.expected)


class Crew:
    """Each phrase is one burst of a real voice. As a recogniser, it gives the phrases in a span."""

    def __init__(self):
        self.call, self.phrases, self.until_decided = LiveCall(demo_authority()), [], []
        self.assessor = Assessor(Speaker.CONTROLLER)
        self.call.intake.add(Turn.typed(Speaker.CONTROLLER, f"{SCRIPT} Over."))
        self.pauses(1.0)

    def transcribe(self, speech, provisional, **what_only_saves_time):
        words = [
            Word(word, at_s + n / 1000, at_s + (n + 1) / 1000, source=self)
            for at_s, phrase in self.phrases
            if speech.start_s <= at_s < speech.end_s
            for n, word in enumerate(phrase.split())
        ]
        return Turn(speech.speaker, tuple(words), provisional, speech.fault)

    def says(self, phrase, works=True):
        self.phrases.append((self.call.intake.sound.duration_s + 0.3, phrase))
        return self._feed(a_word(), works)

    def pauses(self, duration_s):
        return self._feed(np.zeros(round(duration_s * SAMPLE_RATE_HZ), np.float32), True)

    def _feed(self, voice, works):
        for block in np.array_split(np.stack([voice * 0, voice], axis=1), len(voice) // 800):
            self.call.intake.take(block)
            while works and self.call.work(self, AsTranscribed()):
                if not any(each.early for each in self.until_decided):
                    self.until_decided.append(self.call.progress)
        return self.assessor.assess(self.call.now())


@pytest.fixture
def crew():
    crew = Crew()
    yield crew
    crew.call.close()


def test_the_verdict_comes_before_the_turn_ends_and_the_turn_bears_it_out(crew):
    crew.says(HEADING)
    assert crew.pauses(0.3).decision is None
    crew.says(f"{TEXT} Over.")
    assert crew.pauses(0.3).decision == (Verdict.MATCHES, frozenset())
    assert len(crew.call.progress.turns) == 1, "the read-back is no finished turn yet"
    last = crew.until_decided[-1].stretches[-1]
    assert last.end_s - last.start_s < 1.5, "only its last stretch was left to hear"
    assert crew.pauses(1.2).decision == (Verdict.MATCHES, frozenset())
    assert crew.call.progress.settled.verdict is Verdict.MATCHES


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("six two", "six three", "text.train"),
        ("Proceed", "Proceed at two five kilometres per hour", "text.added"),
    ],
)
def test_a_fault_in_the_dictation_does_not_hold_up_the_verdict(old, new, field):
    def said(speaker, text, from_s):
        words = enumerate(f"{text} Over.".split(), from_s)
        return Turn(speaker, tuple(Word(word, at_s, at_s + 1) for at_s, word in words))

    dictation = said(Speaker.CONTROLLER, SCRIPT.replace(old, new), 0)
    draft = said(Speaker.CREW, SCRIPT, 200)
    verdict = foresee(demo_authority(), [dictation], [draft], None, is_whole=False).verdict
    assert [finding.name for finding in verdict.flagged] == [field]


def test_speech_that_goes_on_withdraws_the_verdict_before_it_is_recognised(crew):
    crew.says(SCRIPT)
    assert crew.pauses(0.3).decision == (Verdict.MATCHES, frozenset())
    assert crew.says("Correction, train eight three zero nine. Over.", works=False).decision is None
    assert crew.pauses(0.3).decision == (Verdict.MISMATCH, {"train"})


def test_a_flagged_number_that_the_crew_corrects_does_not_hold_up_the_verdict(crew):
    before, _, after = SCRIPT.partition("zero five")
    crew.says(f"{before}zero nine,")
    assert crew.pauses(0.3).alarms
    crew.says(f"correction, eight three zero five{after} Over.")
    assert crew.pauses(0.3).decision == (Verdict.MATCHES, frozenset())
    assert len(crew.call.progress.turns) == 1, "the read-back is no finished turn yet"


def test_a_flagged_number_that_is_only_heard_otherwise_waits_for_the_whole_turn(crew):
    before, _, after = SCRIPT.partition("zero five")
    opening, _, train = before.rpartition("train")
    crew.says(opening)
    crew.pauses(0.3)
    crew.says(f"train{train}zero nine")
    crew.says("locomotive N R")
    assert crew.says("seven four").alarms
    crew.phrases[1] = (crew.phrases[1][0], f"train{train}zero five")
    crew.says(f"{after.partition('seven four')[2]} Over.")
    assert crew.pauses(0.3).decision == (Verdict.MATCHES, frozenset())
    *_, undecided, decided = crew.until_decided
    assert not undecided.running.flagged, "the later stretch has it right"
    assert all(stretch.is_whole for stretch in decided.stretches)


def test_a_wrong_number_is_flagged_at_the_next_pause(crew):
    crew.says(HEADING.partition("zero five")[0] + "zero nine.")
    assessment = crew.pauses(0.3)
    assert [(f.name, f.read_back) for f in assessment.alarms] == [("train", "8309")]
    assert assessment.decision is None


def test_its_flag_stays_up_through_a_pause_that_ends_the_turn(crew):
    crew.says(HEADING.partition("zero five")[0] + "zero nine.")
    shown = [[f.name for f in crew.pauses(0.3).alarms] for _ in range(6)]
    assert len(crew.call.progress.turns) == 2, "it is now a finished turn"
    assert shown == [["train"]] * 6


def test_a_number_that_is_half_said_when_the_turn_ends_is_not_flagged(crew):
    crew.says(HEADING.partition("zero five")[0])
    crew.pauses(0.3)
    assert not crew.pauses(1.5).alarms
    assert len(crew.call.progress.turns) == 2, "it is now a finished turn"


def test_a_wrong_number_is_flagged_though_the_speaker_runs_on_without_a_pause(crew):
    crew.says(HEADING.partition("zero five")[0] + "zero nine")
    crew.says("locomotive N R")
    assessment = crew.says("seven four at")
    assert [(f.name, f.read_back) for f in assessment.alarms] == [("train", "8309")]
    assert assessment.decision is None


def test_the_word_that_a_guess_cuts_off_is_not_held_against_the_speaker(crew):
    assert not crew.says(HEADING.partition("zero five")[0] + "zero nine").alarms
    assert crew.call.progress.drafts[-1].provisional


def test_nor_is_a_field_that_is_wrong_only_without_that_word(crew):
    assert not crew.says(HEADING.partition("zero five")[0] + "zero nine, correction 8305").alarms
    assert crew.call.progress.drafts[-1].provisional


def test_a_number_that_is_half_said_is_not_flagged(crew):
    before, _, after = SCRIPT.partition("zero five")
    crew.says(before)
    assert not crew.pauses(0.3).alarms
    crew.says(f"zero five{after} Over.")
    assert crew.pauses(0.3).decision == (Verdict.MATCHES, frozenset())


def test_a_number_that_has_gone_astray_is_flagged_before_it_is_long_enough(crew):
    crew.says(HEADING.partition("eight three zero five")[0] + "three zero five,")
    assert [(f.name, f.read_back) for f in crew.pauses(0.3).alarms] == [("train", "305")]


@pytest.mark.parametrize(
    ("date", "flags"),
    [("fifteenth of March twenty twenty six", ["date"]), ("fourteenth of March twenty twenty", [])],
)
def test_a_wrong_day_is_flagged_at_a_short_pause_but_a_half_said_year_is_not(crew, date, flags):
    crew.says("Train authority number four two,")
    crew.pauses(0.3)
    crew.says(f"date {date}")
    assert [finding.name for finding in crew.pauses(0.3).alarms] == flags


def test_a_wrong_place_to_start_from_is_flagged_once_the_limit_has_been_said_too(crew):
    crew.says(HEADING)
    crew.pauses(0.3)
    crew.says(TEXT.partition(" after")[0].replace("from Maroona", "from Portland", 1))
    assert [finding.name for finding in crew.pauses(0.3).alarms] == ["text.from"]


def test_a_number_that_stops_short_is_flagged_once_the_speaker_goes_on_and_stays_so(crew):
    crew.says(HEADING.partition("zero five")[0] + "zero, locomotive N R seven four,")
    assert [(f.name, f.read_back) for f in crew.pauses(0.3).alarms] == [("train", "830")]
    assert [f.name for f in crew.pauses(1.2).alarms] == ["train"]
    assert len(crew.call.progress.turns) == 2, "it is now a finished turn"


@pytest.mark.parametrize(
    ("so_far", "flagged"), [("M A R", []), ("N A R", []), ("M A L O", ["at"]), ("M R O", ["at"])]
)
def test_a_spelling_is_flagged_as_soon_as_it_goes_astray_by_more_than_a_rhyme(
    crew, so_far, flagged
):
    crew.says(HEADING.partition(" Maroona")[0])
    crew.pauses(0.3)
    crew.says(f"Maroona, {so_far}")
    assert [finding.name for finding in crew.pauses(0.3).alarms] == flagged


def test_a_spelling_that_differs_by_a_rhyme_is_judged_as_soon_as_it_is_whole(crew):
    crew.says(HEADING.partition(" Maroona")[0])
    crew.pauses(0.3)
    crew.says("Maroona, M A R O O M")
    assert not crew.pauses(0.3).alarms
    crew.says("A")
    assert [finding.name for finding in crew.pauses(0.3).alarms] == ["at"]


def test_a_spelling_that_lacks_half_of_a_double_letter_is_flagged_at_the_next_pause(crew):
    crew.says(HEADING.partition(" Maroona")[0])
    crew.pauses(0.3)
    crew.says("Maroona, Mike Alpha Romeo Oscar November Alpha")
    flags = [(each.name, each.status) for each in crew.pauses(0.3).alarms]
    assert flags == [("at", Status.UNCLEAR)]


@pytest.mark.parametrize("spelling", ["M A R O O N", "A R O O N A"])
def test_a_spelling_that_lacks_an_end_is_flagged_once_other_words_follow(crew, spelling):
    crew.says(HEADING.partition(" Maroona")[0])
    crew.pauses(0.3)
    crew.says(f"Maroona, {spelling}")
    assert not crew.pauses(0.3).alarms
    crew.says("Proceed from")
    assert [each.name for each in crew.pauses(0.3).alarms] == ["at"]


@pytest.mark.parametrize(
    ("heard", "expected", "is_raised"),
    [("110", "1110.0", True), ("110", "110.0", False), ("Apsley, spelt APSLEY", "Psley", True)],
)
def test_a_slip_that_is_only_ever_unclear_does_not_wait_for_the_end(heard, expected, is_raised):
    attempts = (Attempt(Speaker.CREW, heard, Status.UNCLEAR),)
    finding = Finding("at", expected, expected, heard, Status.UNCLEAR, attempts=attempts)
    assert is_worth_raising(finding) == is_raised


@pytest.mark.parametrize(("so_far", "is_open"), [("M A L O", True), ("M A L O O N A", False)])
def test_a_wrong_value_is_heard_again_with_what_follows_only_while_it_is_short(
    crew, so_far, is_open
):
    crew.says(HEADING.partition(" Maroona")[0])
    crew.pauses(0.3)
    crew.says(f"Maroona, {so_far}")
    assert crew.pauses(0.3).alarms
    assert crew.call.progress.stretches[-1].is_open == is_open


def test_the_start_of_a_spelling_is_not_flagged_as_a_wrong_train(crew):
    crew.says(HEADING)
    crew.pauses(0.3)
    crew.says(TEXT.partition(" train")[0] + " train K E")
    assert not crew.pauses(0.3).alarms
    crew.says("seven")
    assert [finding.name for finding in crew.pauses(0.3).alarms] == ["text.train"]


def test_breaking_off_in_mid_speech_leaves_those_words_unclear(crew):
    crew.says(SCRIPT)
    crew.call.intake.break_off()
    crew.pauses(0.1)
    assert crew.call.progress.settled.verdict is Verdict.UNCLEAR


SPOKEN = {"form": "artc-spoken-authority", "train": "94144", "to": "Maroona", "platform": 1}
SPECIAL = {"form": "artc-special-proceed-authority", "train": "862", "to": "Maroona", "number": 64}
SPECIAL |= {"date": "2027-09-30", "time_issued": "02:37", "text": "SET BACK TO MAROONA"}


@pytest.mark.parametrize(
    ("form", "so_far", "field"),
    [
        (SPECIAL, "I read back. Special proceed authority number six two.", "number"),
        (SPOKEN | {"purpose": "partial-overrun"}, "Train nine four one four. Set back", "train"),
    ],
)
def test_a_wrong_first_field_is_raised_before_the_rest_is_read(form, so_far, field):
    expected = expect(make_authority(form), load_territory())
    dictation = Turn.typed(Speaker.CONTROLLER, f"{say_all(expected)} Over.")
    words = tuple(Word(text, n, n + 1, source="sound") for n, text in enumerate(so_far.split()))
    ahead = foresee(expected, [dictation], [Turn(Speaker.CREW, words)], None, is_whole=False)
    assert [finding.name for finding in ahead.wrong] == [field]


@pytest.mark.parametrize(
    ("so_far", "is_wrong"),
    [
        ("date the thirtieth", False),
        ("date the thirtieth of", False),
        ("time issued zero two thirty", False),
        ("time issued thirteen thirty-seven", True),
        ("time issued zero two three", False),
        ("time issued zero two four", True),
        ("time issued zero two four seven hours", True),
        ("Set back from four five point", False),
        ("Set back from four six point", True),
        ("Set back from four five", False),
        ("Set back from four five kilometres", True),
        ("Set back from four five point seven kilometres to Maroona, M A R O O N A. You", False),
        ("Do not exceed one five kilometres", False),
        ("Do not exceed one six kilometres", True),
    ],
)
def test_a_short_pause_within_a_right_value_raises_nothing(so_far, is_wrong):
    text = "SET BACK FROM 45.7 KM TO MAROONA. YOU HOLD THE KEY. DO NOT EXCEED 15 KM/H"
    expected = expect(make_authority(SPECIAL | {"text": text}), load_territory())
    script = say_all(expected)
    said = script[: script.lower().index(so_far.lower()[:5])] + so_far
    words = tuple(Word(text, n, n + 1, source="sound") for n, text in enumerate(said.split()))
    turns = [Turn.typed(Speaker.CONTROLLER, f"{script} Over.")]
    ahead = foresee(expected, turns, [Turn(Speaker.CREW, words)], None, is_whole=False)
    assert bool(ahead.wrong) == is_wrong


@pytest.mark.parametrize(
    ("last_word", "lasts_s", "is_wrong"),
    [("Set", 0.3, True), ("Set", 0.1, False), ("Toot", 0.3, False), ("to", 0.3, False)],
)
def test_a_short_value_is_raised_once_a_guess_has_the_forms_next_word(last_word, lasts_s, is_wrong):
    expected = expect(make_authority(SPECIAL), load_territory())
    script = say_all(expected)
    said = script[: script.index(" two. Set")].split()
    words = [Word(text, n, n + 1, source="sound") for n, text in enumerate(said)]
    words.append(Word(last_word, len(said), len(said) + lasts_s, source="sound"))
    turns = [Turn.typed(Speaker.CONTROLLER, f"{script} Over.")]
    guess = Turn(Speaker.CREW, tuple(words), provisional=True)
    ahead = foresee(expected, turns, [guess], AsTranscribed(), is_whole=False)
    assert [finding.name for finding in ahead.wrong] == ["train"] * is_wrong


@pytest.mark.parametrize("is_guess", [False, True])
def test_a_stretch_that_the_cutter_cuts_through_keeps_its_words(is_guess):
    def speech(start_s, end_s):
        return Utterance(Speaker.CREW, np.zeros(round((end_s - start_s) * SAMPLE_RATE_HZ)), start_s)

    words = tuple(
        Word(text, n, n + 0.8) for n, text in enumerate(["to", "Dunkeld", "after", "that"])
    )
    heard = Stretch(0.0, 4.0, Turn(Speaker.CREW, words, is_guess), is_open=True, is_whole=True)
    first, rest = cut_between([heard], [speech(0.0, 2.0), speech(1.8, 5.0)])
    assert (first.turn.text, first.is_open, first.is_whole) == ("to Dunkeld", False, False)
    assert (rest.turn.text, rest.is_open, rest.is_whole) == ("after that", True, False)
    assert (first.turn.provisional, rest.turn.provisional) == (False, is_guess)
    assert cut_between([first, rest], [speech(0.0, 2.0), speech(1.8, 5.0)]) == (first, rest)


@pytest.mark.parametrize(("letters", "is_open"), [("M A R O O N A.", False), ("M A R O O.", True)])
def test_a_whole_spelling_ends_its_stretch_though_the_name_was_garbled(letters, is_open):
    said = f"{HEADING.partition('Maroona')[0]} Merino, {letters}"
    words = tuple(Word(text, n, n + 1, source="sound") for n, text in enumerate(said.split()))
    turns = [Turn.typed(Speaker.CONTROLLER, f"{SCRIPT} Over.")]
    ahead = foresee(
        demo_authority(), turns, [Turn(Speaker.CREW, words)], Agreeing(), is_whole=False
    )
    assert ahead.is_open == is_open
