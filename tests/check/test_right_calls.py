"""Ordinary speech that must raise no alarm, from either speaker and with or without punctuation."""

import re

import pytest

from tests.check.calls import HEADING, READING, TEXT, check, edited, exchange, flagged, unpunctuated

TRAIN = "eight three zero five"
DATE = "fourteenth of March twenty twenty-six"
TIME = "one four three five hours"
SPELLING = "M-A-R-O-O-N-A"
CONDITION = "after arrival of train nine seven six two"

WORDINGS = [
    *(
        (TRAIN, said)
        for said in (
            "8305",
            "8-3-0-5",
            "8, 3, 0, 5",
            "eight-three-zero-five",
            "eight tree oh fife",
            "eighty-three oh five",
            "eight thousand three hundred and five",
            "number eight three, uh, zero five",
            "eight three zero nine, correction, eight three zero five",
            "eight three zero nine, sorry, train eight three zero five",
            "eight three, I say again, eight three zero five",
            "eight three zero nine, no, eight three zero five",
            f"{TRAIN}, I say again, {TRAIN}",
            f"{TRAIN}, {TRAIN}",
        )
    ),
    *(
        (DATE, said)
        for said in (
            "14 March 2026",
            "the 14th of March, 2026",
            "March the fourteenth two thousand and twenty-six",
            "one four March two zero two six",
            "one four zero three two six",
            "one four, zero three, two zero two six",
            "14/03/2026",
            "2026-03-14",
            "fourteen slash three slash twenty-six",
            "fourteen oh three twenty twenty-six",
            "fourteenth of the third twenty twenty-six",
            "fourteen March twenty-six",
            "Saturday the fourteenth of March",
        )
    ),
    *((TIME, said) for said in ("14:35", "1435 hrs", "fourteen thirty-five", "two thirty-five pm")),
    *(
        (SPELLING, said)
        for said in (
            "M A R O O N A",
            "M. A. R. O. O. N. A",
            "I spell M-A-R-double O-N-A",
            "that's spelt em ay are oh oh en ay",
            "Mike Alpha Romeo Oscar Oscar November Alpha",
            "Mike, Alfa, Romeo, double Oscar, November, Alfa",
            "M for Mike, A for Alpha, R as in Robert, double O, N for November, A",
            "M-A-R-O-N-A, correction, M-A-R-O-O-N-A",
            "M-A, sorry, M-A-R-O-O-N-A",
        )
    ),
    *(
        ("N R seven four", said)
        for said in (
            "NR74",
            "NR 74",
            "number NR seventy-four",
            "November Romeo seven fower",
            "N for November R for Romeo seven four",
            "N R seven for",
        )
    ),
    *(
        (CONDITION, said)
        for said in (
            "after the arrival of 9762",
            "after train niner seven six too has arrived",
            "once nine seven six two arrives",
            "before, correction, after arrival of train nine seven six two",
            "before arrival of train nine seven six two, correction, " + CONDITION,
            "after arrival of train nine seven six four, correction, nine seven six two",
            "after arrival of train nine seven six four, correction, train nine seven six two",
            "after, um, after arrival of, er, train nine seven six two",
            CONDITION + ". Eight three zero five",
            CONDITION + ". Driver Smith, S-M-I-T-H",
            CONDITION + ". How's that, control? It's not raining up here, no worries",
            CONDITION + ". Repeated back O.K. at one four three seven hours",
        )
    ),
    ("train authority number four two", "authority forty-two"),
    ("train authority number four two", "Train Authority No. 42"),
    ("train authority number four two", "train authority for two"),
    ("train authority", "control, this is eight three zero five, train authority"),
    ("train authority", "eight three zero five to Ararat control, train authority"),
    ("train authority", "yeah, g'day, stand by, one moment, right, train authority"),
    ("time issued", "issued at"),
    (f"time issued {TIME}", "at fourteen thirty-five"),
    ("train authority", "Southern Control, train authority"),
    ("Proceed", "Destination Glenthompson. You are cleared to proceed"),
    (SPELLING, f"{SPELLING}, Maroona"),
    (TRAIN, f"eight three zero nine, no sorry, {TRAIN}"),
    ("train authority", "sorry to hold you up, train authority"),
    (DATE, "the fourteenth day of March twenty twenty-six"),
    (DATE, "one four three two zero two six"),
    (TRAIN, f"eight three zero nine, no wait, {TRAIN}"),
    (CONDITION, f"but only {CONDITION} {TRAIN} out"),
    (CONDITION, f"{CONDITION}. End of authority. 8305 out"),
    (CONDITION, f"{CONDITION}. Driver Victor Hill"),
    ("to rail traffic crew of train", "train"),
    ("to rail traffic crew of train", "to the driver of"),
    ("locomotive", "loco"),
    ("locomotive", "locomotives"),
    ("hours, to rail", "hours. Proceed to rail"),
    ("at Maroona,", "at Marunner."),
    ("at Maroona,", "at Maruna,"),
    ("at Maroona,", "at Meruna,"),
    ("at Maroona,", "standing at Maroona crossing loop,"),
    ("Proceed", "to Glenthompson. You are authorised to proceed"),
    ("Proceed from", "proceed, proceed from"),
    ("Proceed from", "Text reads: travel"),
    ("to Glenthompson", "two Glen Thomson"),
    ("Maroona to Glenthompson", "Maroona two, Glenthompson"),
    ("to Glenthompson", "to Willaura, correction, Glenthompson"),
    ("to Glenthompson", "hang on, let me see, to Glenthompson"),
    (TEXT, f"{CONDITION}, proceed from Maroona to Glenthompson."),
    (TEXT, f"Proceed to Glenthompson from Maroona {CONDITION}."),
    (TEXT, f"{TEXT} I say again, {TEXT}"),
    (READING, f"{TEXT} {HEADING}"),
    (HEADING, f"Loco NR74, at Maroona, train {TRAIN}, time 1435, date {DATE}, authority 42."),
    (HEADING, f"Authority four two, {DATE}, {TIME}, {TRAIN}, N R seven four, Maroona."),
    (READING, edited("N R seven four", "N R seven five") + " Correction, locomotive NR74."),
    (READING, f"train authority number four three, date, sorry, start again. {READING}"),
]


@pytest.mark.parametrize(("old", "new"), WORDINGS, ids=[new[:60] for _, new in WORDINGS])
def test_wording_matches(old, new):
    said = edited(old, new)
    assert flagged(check(exchange(read_back=said))) == {}
    assert flagged(check(exchange(dictation=said))) == {}
    assert flagged(check(exchange(read_back=said.upper()))) == {}


BARE = [(old, new) for old, new in WORDINGS if not re.search(r"\. [A-Z]|, no,|zero five,", new)]


@pytest.mark.parametrize(("old", "new"), BARE, ids=[new[:60] for _, new in BARE])
def test_wording_matches_with_no_punctuation(old, new):
    assert flagged(check(exchange(read_back=unpunctuated(edited(old, new))))) == {}


@pytest.mark.parametrize(
    "after",
    [
        "CONTROLLER: Correct. Repeated back O.K. at fourteen thirty-seven, fifteenth of March.",
        "CONTROLLER: 8305, read back correct, time 1437. Control out.\nCREW: 1437, 8305 out.",
        "CONTROLLER: That is correct, authority four two is in effect. You may proceed.",
        "CONTROLLER: Correct.\nCREW: Thanks mate, see you at Dunkeld, we'll be ten minutes.",
        "CONTROLLER: Correct.\nCONTROLLER: Emergency, emergency, emergency. Train 7712, stop.",
        "CONTROLLER: Your name?\nCREW: Smith, S-M-I-T-H.\nCONTROLLER: Thanks, have a good run.",
        "CONTROLLER: Say again the train number.\nCREW: Eight three zero five.",
        "CONTROLLER: Was that eight three zero nine?\nCREW: Negative, eight three zero five.",
    ],
)
def test_talk_after_the_read_back(after):
    assert flagged(check(exchange(then=after))) == {}


def test_talk_before_the_dictation():
    talk = (
        "CREW: Control, this is 8305, we are stopped at Willaura, no, Maroona, waiting for 9762.\n"
        "CONTROLLER: 8305, I have a train authority for you. Are you ready to copy?\n"
        "CREW: Wait one. Go ahead, control.\n"
    )
    assert flagged(check(talk + exchange())) == {}


@pytest.mark.parametrize("bare", [False, True])
def test_an_authority_passed_in_pieces(bare):
    pieces = [
        ("Train authority number", "four two"),
        ("Date", DATE),
        ("Time issued", TIME),
        ("Train", TRAIN),
        ("Locomotive", "N R seven four"),
        ("At", f"Maroona, {SPELLING}"),
        ("", "Proceed from Maroona to Glenthompson"),
        ("", CONDITION),
    ]
    lines = [
        f"CONTROLLER: Correct. {cue} {value}, over.\nCREW: {'' if bare else cue} {value}, over."
        for cue, value in pieces
    ]
    assert flagged(check("\n".join(lines))) == {}


def test_a_changeover_needs_no_dictation():
    result = check(
        "CREW: Control, this is 8305, crew changeover.\n"
        "CONTROLLER: Train 8305, go ahead and read back train authority four two.\n"
        f"CREW: {READING}\nCONTROLLER: Correct."
    )
    assert (result.verdict, result.changeover, result.accepted) == ("matches", True, True)
    assert result.field("locomotive").dictated is None


def test_lapses_leave_the_verdict_alone():
    said = edited(TRAIN, "eighty-three oh five", edited(" G-L-E-N-T-H-O-M-P-S-O-N,", ""))
    result = check(exchange(read_back=said))
    assert result.verdict == "matches"
    assert {(lapse.kind, lapse.field, lapse.speaker) for lapse in result.lapses} == {
        ("number-said-as-group", "train", "crew"),
        ("name-not-spelt", "to", "crew"),
    }
    assert check(exchange()).lapses == ()


def test_a_pause_within_the_day_does_not_split_a_date():
    said = edited("fourteenth of March", "thirty, first of March")
    assert flagged(check(exchange(said, said), date="2026-03-31")) == {}
    assert "date" in flagged(check(exchange(said, said), date="2026-03-01"))
