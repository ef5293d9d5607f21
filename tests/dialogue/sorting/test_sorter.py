"""Several trains on one channel, on typed turns."""

import math
from dataclasses import replace
from itertools import chain

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from readback.call import Turn
from readback.dialogue.sorting.conversation import ABANDONED_AFTER_S, MAX_TURNS
from readback.dialogue.sorting.sorter import ExchangeSorter
from readback.dialogue.sorting.transmissions import Keying
from readback.spoken.wording import say_symbols
from tests.audit.typed_shift import CONTROLLER, CREW, blank_forms, plan_shift, said, timed
from tests.dialogue.sorting.whole_recordings import sort_exchanges

TRAINS = ("8305", "7731", "2AD1")
FORMS = [each.form | {"train": train} for each, train in zip(plan_shift(3, 1), TRAINS, strict=True)]
A, B, _ = FORMS
A_SIGN, B_SIGN = map(say_symbols, TRAINS[:2])
SET_BACK = "Set back to Dunkeld at restricted speed. Over."
CORRECT = (CONTROLLER, "That is correct. Over.")


def dictation(form):
    return CONTROLLER, said(form)


def read_back(form, **slips):
    return CREW, f"I read back. {said(form, **slips)}"


def owners(tagged, mono=False):
    """For lines given as (tag, line), the tags of the lines in each exchange that is found."""
    turns = list(timed([line for _, line in tagged], mono))
    tags = [tag for tag, line in tagged if not isinstance(line, int)]
    by_start = {w.start_s: n for n, turn in enumerate(turns) for w in turn.words}
    found = [
        sorted({by_start[turn.words[0].start_s] for turn in exchange})
        for exchange in sort_exchanges(turns, blank_forms())
    ]
    return ["".join(tags[n] for n in numbers) for numbers in sorted(found)]


@settings(max_examples=12, phases=[Phase.generate])
@given(st.permutations([0, 0, 1, 1, 2, 2]), st.booleans(), st.booleans())
def test_any_interleaving_of_three_trains_is_undone(order, mono, slips):
    steps = [
        [[dictation(form)], [read_back(form, **{"train": "9999"} if slips else {}), CORRECT]]
        for form in FORMS
    ]
    tagged = [(str(n), line) for n in order for line in steps[n].pop(0)]
    assert sorted(owners(tagged, mono)) == ["000", "111", "222"]


@pytest.mark.parametrize("mono", [False, True])
@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        pytest.param(
            [
                *(("a", line) for line in (dictation(A), read_back(A), CORRECT)),
                ("b", (CONTROLLER, f"To the crew of train one, correction, {B_SIGN}. {SET_BACK}")),
                ("b", (CREW, f"I read back. Train {B_SIGN}. {SET_BACK}")),
            ],
            ["aaa", "bb"],
            id="a false start in a new authority mends nothing of the last",
        ),
        pytest.param(
            [
                ("a", (CONTROLLER, f"For train {A_SIGN}. Enter Dunkeld. Over.")),
                ("a", (CREW, f"I read back. Train {A_SIGN}. To Dunkeld. Over.")),
                ("a", CORRECT),
            ],
            ["aaa"],
            id="a read-back that lacks its verb is still one",
        ),
        pytest.param(
            [
                ("a", dictation(A)),
                ("b", dictation(B)),
                ("a", read_back(A, train=B["train"])),
                ("a", CORRECT),
                ("b", read_back(B)),
            ],
            ["aaa", "bb"],
            id="the other open train's number is read back",
        ),
        pytest.param(
            [
                *(("a", dictation(A)), ("b", dictation(B))),
                *(("a", read_back(A)), ("b", read_back(B))),
                ("a", (CONTROLLER, f"{A_SIGN}, this is control, negative. Over.")),
                ("b", (CONTROLLER, f"{B_SIGN}, that is correct. Out.")),
            ],
            ["aaa", "bbb"],
            id="answers are addressed by call sign",
        ),
        pytest.param(
            [
                *(("a", dictation(A)), ("b", dictation(B))),
                *(("a", read_back(A)), ("b", read_back(B))),
                ("?", (CONTROLLER, "Negative, stand by. Over.")),
            ],
            ["aa?", "bb?"],
            id="a negative for no one in particular reaches both",
        ),
        pytest.param(
            [
                ("a", dictation(A)),
                ("-", (CREW, f"Control, this is {B_SIGN}, can we shunt at Hamilton? Over.")),
                ("-", (CONTROLLER, f"{B_SIGN}, negative, wait. Out.")),
                ("a", read_back(A)),
                ("a", CORRECT),
            ],
            ["aaa"],
            id="another train's talk and its answer are left out",
        ),
        pytest.param(
            [
                *(("a", dictation(A)), ("a", read_back(A))),
                ("a", (CONTROLLER, "Four four one one, negative. Over.")),
            ],
            ["aaa"],
            id="a negative with a garbled call sign is not lost",
        ),
        pytest.param(
            [
                ("a", dictation(A)),
                ("a", (CREW, f"Control, this is {B_SIGN}. I read back. {said(A)}")),
            ],
            ["aa"],
            id="another train reads it back",
        ),
        pytest.param(
            [
                *(("a", dictation(A)), ("a", read_back(A, locomotive="G1"))),
                *(("b", dictation(B)), ("b", read_back(B)), ("b", CORRECT)),
                ("a", (CONTROLLER, f"{A_SIGN}, negative. I say again, locomotive G two. Over.")),
                ("a", (CREW, "I read back, locomotive G two. Over.")),
                ("a", CORRECT),
            ],
            ["aaaaa", "bbb"],
            id="a correction waits for another exchange",
        ),
        pytest.param(
            [("a", dictation(A)), ("", int(ABANDONED_AFTER_S) + 9), ("b", read_back(A))],
            ["a", "b"],
            id="a read-back comes too late",
        ),
        pytest.param(
            [
                *(("a", dictation(A)), ("b", dictation(B))),
                ("!", (CREW, "Emergency, emergency, emergency. Tree on the line. Over.")),
            ],
            ["a!", "b!"],
            id="an emergency interrupts all",
        ),
    ],
)
def test_whose_each_transmission_is(tagged, expected, mono):
    assert owners(tagged, mono) == expected


def test_the_logged_radio_says_whose_a_bare_reply_is():
    lines = [dictation(A), read_back(A), dictation(B), read_back(B), (CREW, "Say again. Over.")]
    sorter, turns = ExchangeSorter(blank_forms()), list(timed(lines, mono=True))
    for turn, radio in zip(turns, "15175", strict=True):
        assert sorter.hear(turn, Keying(turn.words[0].start_s, radio)) == []
    assert sorted(sorter.finish(), key=len) == [turns[2:4], [*turns[:2], turns[4]]]


def test_a_heading_that_a_stray_pitch_cuts_in_two_stays_one_exchange():
    opening = "Train order number seven one, date twenty-first of August twenty twenty-six."
    rest = "Time zero four zero one hours. To the crew of train six four six. Proceed to Maroona."
    turns = timed([(CONTROLLER, opening), (CONTROLLER, f"{rest} Over.")], mono=True)
    turns = [replace(turn, pitch_hz=hz) for turn, hz in zip(turns, (100, 190), strict=True)]
    assert list(sort_exchanges(turns, blank_forms())) == [turns]


def test_lost_sound_counts_against_every_open_exchange():
    lost = Turn(None, (), fault="a gap")
    found = list(sort_exchanges([*timed([dictation(A), dictation(B)]), lost], blank_forms()))
    assert [turns[-1] for turns in found] == [lost, lost]


def test_an_exchange_is_handed_over_once_it_can_go_no_further():
    sorter, turns = (
        ExchangeSorter(blank_forms()),
        list(timed([dictation(A), read_back(A), CORRECT])),
    )
    assert not any(map(sorter.hear, turns))
    end_s = turns[-1].words[-1].end_s
    assert (sorter.wait_until(end_s + 5), sorter.open_since_s) == ([], 0)
    assert (sorter.wait_until(end_s + 60), sorter.open_since_s) == ([turns], math.inf)


def test_endless_talk_does_not_pile_up():
    lines = chain([dictation(A)], [(CREW, "Lovely weather. Over.")] * (MAX_TURNS + 30))
    (found,) = sort_exchanges(timed(lines), blank_forms())
    assert len(found) <= MAX_TURNS + 1
