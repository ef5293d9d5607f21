"""Texts and territories other than the demo's."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from readback import Checker
from readback.check.transcript import parse_transcript
from readback.forms.authority import make_authority
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.forms.territory import Place, Territory, load_territory
from tests.check.calls import AUTHORITY, HEADING, check, exchange, flagged

# For each text: ways to say it rightly, then ways to say it wrongly.
TEXTS = {
    "PROCEED TO GLENTHOMPSON. DO NOT ENTER LOOP.": (
        [
            "proceed to Glenthompson, don't enter the loop",
            "do not enter loop. Proceed to Glenthompson",
        ],
        [
            "proceed to Glenthompson, enter loop",
            "do not proceed to Glenthompson, enter loop",
            "do not proceed to Glenthompson, do not enter loop",
            "proceed to Glenthompson, do not enter main",
            "proceed to Glenthompson, enter loop, it's not raining",
            "proceed to Glenthompson, do not enter loop, sorry, enter loop",
        ],
    ),
    "PROCEED TO UP YARD LIMIT BOARD AT GLENTHOMPSON ON MAIN LINE": (
        ["proceed to the up yard limit board at Glenthompson on the main"],
        [
            "proceed to down yard limit board at Glenthompson on main line",
            "proceed to yard limit board at Glenthompson on main line",
            "proceed from up yard limit board at Glenthompson on main line",
            "proceed to up yard limit board at Glenthompson on loop line",
        ],
    ),
    "ASSIST TRAIN 9501V AT 254.300 KM, LENGTH 650 METRES, FROM THE REAR TO GLENTHOMPSON": (
        [
            f"assist train nine five zero one {letter} at {km}, length {length},"
            " from the rear to Glenthompson"
            for letter, km, length in [
                ("Victor", "two five four point three kilometres", "six five zero metres"),
                ("V", "kilometre two fifty-four decimal three double oh", "six fifty"),
                ("vee", "254.3km", "six hundred and fifty meters"),
            ]
        ],
        [
            f"assist train {train} at {km}, length {length}, {side} to Glenthompson"
            for train, km, length, side in [
                ("9501", "254.3 km", "650 metres", "from the rear"),
                ("9501B", "254.3 km", "650 metres", "from the rear"),
                ("9501V", "two five four point zero three", "650 metres", "from the rear"),
                ("9501V", "two five four three", "650 metres", "from the rear"),
                ("9501V", "254 km", "650 metres", "from the rear"),
                ("9501V", "254.3 km", "six five metres", "from the rear"),
                ("9501V", "254.3 km", "650 kilometres", "from the rear"),
                ("9501V", "650 km", "254.3 metres", "from the rear"),
                ("9501V", "254.3 km", "650 metres", "from the advance"),
                ("9501V", "254.3 km", "650 metres", "to the rear"),
            ]
        ],
    ),
    "TRAIN 9762 HOLDS TRAIN AUTHORITY NO. 41. PROCEED TO GLENTHOMPSON": (
        ["train 9762 holds train authority number four one. Proceed to Glenthompson"],
        [
            "train 9762 holds train authority number four two. Proceed to Glenthompson",
            "train 8305 holds train authority number four one. Proceed to Glenthompson",
            "train 41 holds train authority 9762. Proceed to Glenthompson",
        ],
    ),
    "PROCEED TO GLENTHOMPSON NOT BEFORE 0800 HOURS AND REPORT BY 0940": (
        [
            "proceed to Glenthompson not before zero eight hundred and report by nine forty hours",
            "proceed to Glenthompson, not before oh eight double oh, and report by 09:40",
        ],
        [
            "proceed to Glenthompson before zero eight hundred and report by 0940",
            "proceed to Glenthompson not after zero eight hundred and report by 0940",
            "proceed to Glenthompson not before eighteen hundred and report by 0940",
            "proceed to Glenthompson not before 0800 and report at 0940",
            "proceed to Glenthompson not before 0800 and report 0940",
            "proceed to Glenthompson not before 0940 and report by 0800",
        ],
    ),
    "PROCEED OVER THE BRIDGE TO GLENTHOMPSON, LOOK OUT FOR WORKERS AND CONFIRM WITH CONTROL": (
        ["proceed over bridge to Glenthompson, look out for workers and confirm with control"],
        ["proceed over the bridge to Glenthompson, look out for workers"],
    ),
    "PROCEED TO GLENTHOMPSON. POINTS ARE LOCKED AT NO 2 ROAD. AUTHORISING OFFICER IS ON SITE": (
        ["proceed to Glenthompson. Points locked at road number two. Authorizing officer on site"],
        [
            f"proceed to Glenthompson. Points {tense} locked at number 2 road. {officer} on site"
            for tense, officer in [
                ("are to be", "Authorising officer is"),
                ("are", "Authorising officer was"),
            ]
        ],
    ),
    "PROCEED TO GLENTHOMPSON AND STOP AT KINGS BRIDGE AT 281.5 KM, LENGTH 850 METRES": (
        [
            "proceed to Glenthompson and stop at Kings Bridge, K-I-N-G-S B-R-I-D-G-E,"
            " at two eight one point five k, eight fifty metres long"
        ],
        [
            "proceed to Glenthompson and stop at Kings Bridge, K-I-N-G B-R-I-D-G-E,"
            " at 281.5 km, length 850 metres"
        ],
    ),
    "PROCEED TO WILLAURA THEN PROCEED TO GLENTHOMPSON AFTER ARRIVAL OF 9762": (
        ["proceed to Willaura, then continue to Glenthompson after 9762 has arrived"],
        [
            "proceed to Willaura after arrival of 9762 then proceed to Glenthompson",
            "after arrival of 9762 proceed to Willaura then proceed to Glenthompson",
            "proceed to Glenthompson after arrival of 9762 then proceed to Willaura",
        ],
    ),
    "PROCEED TO GLENTHOMPSON AFTER ARRIVAL OF 9762 AND BEFORE DEPARTURE OF 2AD1": (
        ["proceed to Glenthompson after arrival of 9762 and before departure of two A D one"],
        [
            "proceed to Glenthompson after arrival of 2AD1 and before departure of 9762",
            "proceed to Glenthompson before arrival of 9762 and after departure of 2AD1",
            "proceed to Glenthompson after arrival of 9762 or before departure of 2AD1",
        ],
    ),
    "PROCEED TO GLENTHOMPSON. DO NOT EXCEED 40 KM/H FROM 12 TO 15 KM": (
        [
            "proceed to Glenthompson. Do not exceed forty kilometres an hour"
            " from one two to one five kilometres"
        ],
        ["proceed to Glenthompson. Do not exceed fourteen km/h from 12 to 15 km"],
    ),
    "PROCEED TO GLENTHOMPSON AND STOP AT SMITHS ROAD LEVEL CROSSING WITH MASTER KEY A": (
        [
            f"proceed to Glenthompson and stop at {road} level crossing with master key {key}"
            for road, key in [("Smith's Road", "Alpha"), ("Smiths, S-M-I-T-H-S, Road", "A")]
        ],
        [
            f"proceed to Glenthompson and stop at {road} level crossing with master key {key}"
            for road, key in [
                ("Smythes Road", "A"),
                ("Smiths, S-M-Y-T-H-S, Road", "A"),
                ("Smiths Road", "B"),
                ("Smiths Road", ""),
            ]
        ],
    ),
}


def cases(side):
    return [(text, said) for text, sides in TEXTS.items() for said in sides[side]]


def verdict(text, said):
    dictation = say_all(expect(make_authority(AUTHORITY | {"text": text}), load_territory()))
    return check(exchange(dictation, f"{HEADING} {said}."), text=text)


@pytest.mark.parametrize(("text", "said"), cases(0))
def test_right(text, said):
    assert flagged(verdict(text, said)) == {}


@pytest.mark.parametrize(("text", "said"), cases(1))
def test_wrong(text, said):
    assert verdict(text, said).verdict == "mismatch"


@pytest.mark.parametrize(("text", "said"), cases(1))
def test_following_the_advice_puts_it_right(text, said):
    dictation = say_all(expect(make_authority(AUTHORITY | {"text": text}), load_territory()))
    call = exchange(dictation, f"{HEADING} {said}.")
    for advice in dict.fromkeys(f.say_next for f in check(call, text=text).flagged):
        asked = advice.removeprefix("Negative. ").removesuffix(" Read back.")
        answer = dictation.rpartition("N-A. ")[2] if advice.endswith("the text.") else asked
        call += f"CONTROLLER: {advice}\nCREW: {answer}\n"
    assert flagged(check(call, text=text)) == {}


NAMES = [
    *("Hamilton", "Hamilton North", "Mount Victoria", "St Arnaud", "Deep Lead", "Koo Wee Rup"),
    *("Victor Harbor", "Two Wells", "O'Connell", "Yarra", "Yarram", "Ōtāhuhu", "Long Plains"),
    *("Wagga Wagga", "Kew", "Ki Ki", "Cook", "North Shore", "Nine Mile", "Break-of-Day", "Bow"),
]
TERRITORY = Territory(Place(name) for name in NAMES)
CODES = st.from_regex(
    "[0-9]{1,4}|[0-9]{4}[A-Z]|[0-9][A-Z]{2}[0-9]|[A-Z]{1,2}[0-9]{2,3}", fullmatch=True
)


@st.composite
def authorities(draw):
    at, to = draw(st.permutations(NAMES))[:2]
    km = draw(st.decimals("0.1", "999.9", places=1))
    return AUTHORITY | {
        "number": draw(st.integers(1, 9999)),
        "date": draw(st.dates(date(2001, 1, 1), date(2099, 1, 1))),
        "time_issued": draw(st.times()).strftime("%H%M"),
        "train": draw(CODES),
        "locomotive": draw(CODES),
        "at": at,
        "to": to,
        "text": f"PROCEED FROM {at} TO {to} AFTER ARRIVAL OF TRAIN {draw(CODES)}. STOP AT {km} KM",
    }


def spoken(data, phonetic=False):
    return say_all(expect(make_authority(data), TERRITORY), phonetic=phonetic)


def checked(data, read_back):
    return Checker(territory=TERRITORY).check(
        data, parse_transcript(exchange(spoken(data), read_back))
    )


@given(authorities(), st.booleans())
def test_what_is_worded_is_recognised(data, phonetic):
    assert flagged(checked(data, spoken(data, phonetic))) == {}


@given(
    authorities(),
    authorities(),
    st.sampled_from(["number", "date", "time_issued", "train", "locomotive", "at", "text"]),
)
def test_any_other_value_is_flagged(data, other, field):
    differs = data[field] != other[field]
    result = checked(data, spoken(data | {field: other[field]}))
    assert (result.field(field).status != "match") == differs
