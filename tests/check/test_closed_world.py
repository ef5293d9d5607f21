"""In a sentence of the authority, a word passes only if it is listed as harmless."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from readback.forms.grammar.library import BUNDLED
from tests.check.calls import HEADING, both_ways, check, edited, exchange, flagged

TEXT = "PROCEED TO GLENTHOMPSON. POINTS ARE LOCKED. DO NOT ENTER THE LOOP. YOU HOLD MASTER KEY 17"
SAID = "Proceed to Glenthompson. Points are locked. Do not enter the loop. You hold master key 17."
READING = f"{HEADING} {SAID}"
LISTS = yaml.load((BUNDLED / "common" / "vocabulary.yaml").read_bytes(), yaml.BaseLoader)


def wordings(entries):
    if isinstance(entries, str):
        return [wording.strip() for wording in entries.split("|")]
    return [wording for entry in entries for wording in wordings(entry)]


def results(old, new, side="read_back"):
    sides = {"dictation": READING, "read_back": READING} | {side: edited(old, new, READING)}
    return [check(call, text=TEXT) for call in both_ways(exchange(**sides))]


HARMLESS = wordings([LISTS["light"], LISTS["chat"], LISTS["links"], LISTS["modals"]])
KNOWN = wordings([LISTS[key] for key in ("conditions", "qualifiers", "actions", "nouns")])
KNOWN += wordings([LISTS["talk"], LISTS["idioms"], LISTS["procedure"]["request"]])
STRANGE = st.from_regex("[bdgkpz][aeiou][bdgkpz][aeiou][bdgkpz]{2}", fullmatch=True)
ON_THE_FORM = (
    "proceed",
    "travel",
    "run",
    "continue",
    "go",
    "cleared",
    "clear",
    "after",
    "only after",
)


@settings(max_examples=150)
@given(
    st.one_of(st.sampled_from([w for w in KNOWN if w not in HARMLESS]), STRANGE),
    st.sampled_from(["from Maroona", "to Glenthompson", "of train nine"]),
    st.sampled_from(["{} ", ", {}, "]),
    st.sampled_from(["dictation", "read_back"]),
)
def test_no_word_added_inside_an_instruction_passes(word, before, setting, side):
    is_a_stutter = word.startswith((*ON_THE_FORM, "arriv", "once", "following"))
    said = edited(before, setting.format(word) + before)
    assert is_a_stutter or check(exchange(**{side: said})).verdict != "matches"


@pytest.mark.parametrize("side", ["dictation", "read_back"])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("are locked", f"{force} locked") for force in ("should be", "were", "are being")),
        *(("are locked", f"{force} locked") for force in ("will be", "may be", "must be")),
        ("are locked", "are, I think, locked"),
        ("are locked", "are locked as far as I know"),
        ("Do not enter", "Best not enter"),
        ("Do not enter", "You shouldn't enter"),
        ("Do not enter", "No need to enter"),
        ("the loop", "the loop if you can"),
        ("the loop", "the loop, short of an emergency"),
        ("You hold", "You will hold"),
        ("You hold", "You used to hold"),
        ("You hold", "Somebody holds"),
        ("Proceed", "We'd rather not proceed"),
        ("Proceed", "We might proceed"),
        ("Proceed", "Whenever the gang lets you out, proceed"),
        ("Proceed", "At your own risk proceed"),
        ("Glenthompson", "Glenthompson and back"),
        ("Glenthompson", "Glenthompson when ready"),
        ("Glenthompson", "Glenthompson, then keep going"),
        ("Glenthompson", "Glenthompson or thereabouts"),
        ("Glenthompson", "Glenthompson instead of waiting"),
        ("Glenthompson", "Glenthompson over the old alignment"),
        ("key 17", "key 17, hopefully"),
        ("locomotive N R", "supposedly locomotive N R"),
    ],
)
def test_an_added_or_changed_word_is_flagged(old, new, side):
    assert [result.verdict != "matches" for result in results(old, new, side)] == [True, True]


@pytest.mark.parametrize("side", ["dictation", "read_back"])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Proceed", "You are authorised to proceed"),
        ("Proceed", "You have permission to proceed"),
        ("Proceed", "We're to proceed"),
        ("Proceed", "We will proceed"),
        ("Proceed", "The text reads, proceed"),
        ("Proceed", "Here's the text, proceed"),
        ("Proceed", "You're clear to proceed"),
        ("to Glenthompson", "to, bear with me, Glenthompson"),
        ("are locked", "have been locked"),
        ("Do not enter", "We must not enter"),
        ("Do not enter", "You are not to enter"),
        ("You hold", "We're holding"),
        ("key 17.", "key 17, how's that?"),
        ("key 17.", "key 17, did you get all that?"),
        ("key 17.", "key 17, and that's the lot."),
        ("key 17.", "key 17, thanks."),
        ("locomotive N R", "leading locomotive N R"),
        ("locomotive N R", "my pen is on its way out, locomotive N R"),
        ("at Maroona", "currently standing at Maroona"),
    ],
)
def test_harmless_words_pass(old, new, side):
    assert [flagged(result) for result in results(old, new, side)] == [{}, {}]


def test_a_strange_word_is_quoted_with_the_words_to_say():
    [added] = results("Points are", "Points apparently are")[0].flagged
    assert (added.name, added.status, added.read_back) == ("text.added", "unclear", "apparently")
    assert added.say_next == "Say again the text."


def test_chat_stays_visible():
    result = check(exchange(then="CONTROLLER: Correct. Your pie is in the warmer."))
    assert result.verdict == "matches"
    assert result.to_json()["chat"] == [
        {"speaker": "controller", "text": "Your pie is in the warmer"}
    ]


@pytest.mark.parametrize(
    ("holder", "verdict"),
    [("Control", "unclear"), ("The signaller", "unclear"), ("The driver", "matches")],
)
def test_the_key_is_held_by_the_crew_and_nobody_else(holder, verdict):
    reading = f"{HEADING} {SAID}"
    call = exchange(reading, edited("You hold", f"{holder} holds", reading))
    assert check(call, text=TEXT).verdict == verdict


@pytest.mark.parametrize(
    ("old", "more", "is_an_example"),
    [
        ("S-O-N", ", for nothing", False),
        ("S-O-N", " for nobody", False),
        ("S-O-N", ", like normal", False),
        ("O-N-A", " for ages", False),
        ("S-O-N", " for Nancy", True),
        ("O-N-A", " as in apple", True),
    ],
)
def test_words_after_a_spelling_do_not_pass_by_beginning_with_its_last_letter(
    old, more, is_an_example
):
    for call in both_ways(exchange(read_back=edited(old, old + more))):
        assert (check(call).verdict == "matches") is is_an_example
