"""Each kind of fault, made by the crew, by the controller, or by both alike."""

import pytest

from tests.check.calls import HEADING, READING, TEXT, check, edited, exchange, flagged

TRAIN = "eight three zero five"
CONDITION = " after arrival of train nine seven six two"
DESTINATION = "Glenthompson, G-L-E-N-T-H-O-M-P-S-O-N"

FAULTS = [
    (TRAIN, "eight three zero nine", "train"),
    (TRAIN, "eight zero three five", "train"),
    (TRAIN, "eight three five", "train"),
    (TRAIN, "eight three zero double five", "train"),
    (TRAIN, "eight three zero five, five", "train"),
    (TRAIN, "eight three zero five Victor", "train"),
    (TRAIN, "eight three zero five A", "train"),
    (TRAIN, "two eight three zero five", "train"),
    (TRAIN, "eight three zero five, correction, eight three zero nine", "train"),
    (TRAIN, "nine seven six two", "train"),
    ("number four two", "number four", "number"),
    ("number four two", "number four two two", "number"),
    ("number four two", "number two four", "number"),
    ("number four two", "number zero four two", "number"),
    ("fourteenth of", "fifteenth of", "date"),
    ("fourteenth of", "fourth of", "date"),
    ("March", "May", "date"),
    ("twenty-six", "twenty-five", "date"),
    ("one four three five", "one four five three", "time_issued"),
    ("one four three five", "one four three", "time_issued"),
    ("one four three five", "four three five", "time_issued"),
    ("N R seven", "M R seven", "locomotive"),
    ("N R seven", "N seven", "locomotive"),
    ("N R seven", "N for Mike R seven", "locomotive"),
    ("locomotive N R seven four,", "", "locomotive"),
    ("M-A-R-O-O-N-A", "M-A-R-O-N-A", "at"),
    ("M-A-R-O-O-N-A", "M-A-R-O-O-N", "at"),
    ("M-A-R-O-O-N-A", "M-A", "at"),
    ("M-A-R-O-O-N-A", "M-A-R-O-O-N-A-A", "at"),
    ("M-A-R-O-O-N-A", "M-A-R-O-O-N-A-H", "at"),
    ("M-A-R-O-O-N-A", "W-I-L-L-A-U-R-A", "at"),
    ("M-A-R-O-O-N-A", "M-A-R-O-N-A, correction, Maroona", "at"),
    ("at Maroona,", "at Willaura,", "at"),
    ("at Maroona,", "at Melbourne,", "at"),
    ("at Maroona,", "at Murtoa,", "at"),
    ("at Maroona, M-A-R-O-O-N-A", "", "at"),
    ("at Maroona", "not at Maroona", "at"),
    (DESTINATION, "Dunkeld, D-U-N-K-E-L-D", "to"),
    (DESTINATION, "Ballarat", "to"),
    ("Glenthompson,", "Glenthorpe,", "to"),
    (DESTINATION, "Glenthompson, G-L-E-N-T-H-O-M-S-O-N", "to"),
    (f"from Maroona to {DESTINATION}", "from Glenthompson to Maroona", "text.from"),
    (f"from Maroona to {DESTINATION}", "to Maroona from Glenthompson", "text.from"),
    (f"from Maroona to {DESTINATION}", "from Maroona from Glenthompson", "text.to"),
    ("after", "before", "text.after"),
    ("after", "until", "text.after"),
    ("after", "on", "text.after"),
    ("arrival", "departure", "text.arrival"),
    ("nine seven six two", "nine seven two six", "text.train"),
    ("nine seven six two", "nine seven six", "text.train"),
    ("nine seven six two", "eight three zero five", "text.train"),
    ("train nine seven six two", "train", "text.train"),
    (CONDITION, "", "text.after"),
    (TEXT, "", "text.to"),
    ("Proceed", "Set back", "text.wording"),
    ("Proceed", "Do not proceed", "text.added"),
    ("Proceed", "Don't, um, proceed", "text.added"),
    ("after", "not after", "text.added"),
    ("of train nine", "of locomotive nine", "text.added"),
    ("to Glenthompson", "via Willaura to Glenthompson", "text.added"),
    (DESTINATION, "Glenthompson East", "text.added"),
    (DESTINATION, "Glenthompson loop", "text.added"),
    (DESTINATION, "Glenthompson and Dunkeld", "text.added"),
    *(
        (CONDITION, CONDITION + added, "text.added")
        for added in (
            " and train nine seven six four",
            " at Maroona",
            " at Willaura",
            " only",
            ". Authority expires at midnight",
            ". Master key issued",
            ". Points are clipped",
            ". Or earlier",
            " and wait",
            ", then on to Dunkeld",
            ". Stop at Willaura",
            ". Do not exceed four zero kilometres per hour",
            ". Not before one five zero zero hours",
            ", with caution",
            ", when instructed",
            ", on the main line",
            ". Cross train 9764",
            ", at restricted speed",
        )
    ),
]


@pytest.mark.parametrize(
    ("old", "new", "field"), FAULTS, ids=[f"{f}:{n[-40:]}" for _, n, f in FAULTS]
)
def test_fault_is_found_in_its_field(old, new, field):
    wrong = edited(old, new)
    for call in (exchange(read_back=wrong), exchange(dictation=wrong), exchange(wrong, wrong)):
        result = check(call)
        assert result.verdict == "mismatch"
        assert flagged(result).get(field) in ("mismatch", "missing")


def test_only_the_wrong_field_is_flagged():
    result = check(exchange(read_back=edited(TRAIN, "eight three zero nine")))
    train = result.field("train")
    assert flagged(result) == {"train": "mismatch"}
    assert (train.expected, train.dictated, train.read_back) == ("8305", "8305", "8309")


def test_a_condition_that_the_form_lacks():
    result = check(exchange(), text="PROCEED FROM MAROONA TO GLENTHOMPSON")
    assert flagged(result) == {"text.added": "mismatch"}


def test_trains_that_changed_roles():
    text = edited("nine seven six two", TRAIN, TEXT)
    heading = edited(f"to rail traffic crew of train {TRAIN}", "", HEADING)
    result = check(exchange(read_back=f"{text} Train nine seven six two, {heading}"))
    assert flagged(result) == {"train": "mismatch", "text.train": "mismatch"}


@pytest.mark.parametrize("reply", ["Roger.", "8305, roger, copy that, out.", ""])
def test_roger_is_no_read_back(reply):
    result = check(f"CONTROLLER: {READING}\nCREW: {reply}")
    assert result.verdict == "mismatch"
    assert result.field("train").status == result.field("text").status == "missing"
    assert ("no-read-back" in [lapse.kind for lapse in result.lapses]) == bool(reply)


@pytest.mark.parametrize(
    "call_sign", ["Control, this is train 8305.", "8305 to control.", "Train 8305, I read back."]
)
def test_a_call_sign_does_not_stand_in_for_the_train_number(call_sign):
    wrong = edited(f"to rail traffic crew of train {TRAIN},", "")
    result = check(f"CONTROLLER: {READING}\nCREW: {call_sign} {wrong}")
    assert flagged(result) == {"train": "missing"}


def test_two_values_for_one_field_settle_nothing():
    said = edited(f"train {TRAIN}", f"train eight three zero nine, train {TRAIN}")
    assert flagged(check(exchange(read_back=said))) == {"train": "unclear"}


def test_an_unspelt_name_that_is_only_alike_is_unclear():
    said = edited("at Maroona, M-A-R-O-O-N-A", "at Marina")
    assert flagged(check(exchange(read_back=said))) == {"at": "unclear"}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Proceed", "Proceed gingerly"),
        ("six two", "six two with lamps dimmed"),
        ("six two", "six two, roughly 40"),
    ],
)
def test_strange_words_in_the_text_are_unclear(old, new):
    assert flagged(check(exchange(read_back=edited(old, new)))) == {"text.added": "unclear"}


def test_a_condition_added_after_the_read_back():
    then = "CONTROLLER: Correct. And wait at Willaura for train 9764.\nCREW: Roger."
    assert flagged(check(exchange(then=then))) == {"text.added": "mismatch"}


def test_swapped_sides_are_not_taken_for_a_changeover():
    result = check(f"CREW: {READING}\nCONTROLLER: {READING}")
    assert result.verdict == "mismatch"
    assert "swapped" in result.notes[0]


def test_no_call_cut_short_matches():
    words = exchange().removesuffix(" Over.\n").split(" ")
    for length in range(2, len(words)):
        assert check(" ".join(words[:length])).verdict != "matches"


def test_the_year_never_stands_in_for_a_garbled_day():
    dictation, read_back = edited("fourteenth", "twentieth"), edited("fourteenth", "fiftieth")
    assert flagged(check(exchange(dictation, read_back), date="2026-03-20")) == {"date": "mismatch"}
