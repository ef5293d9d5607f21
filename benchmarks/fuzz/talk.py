"""Targets that turn bytes into speech: values, whole calls, and the text of an authority."""

from contextlib import suppress
from itertools import count, pairwise

from readback import Checker, InputError, Speaker, Turn, Verdict
from readback.call import Word
from readback.check.exchange import check_turns
from readback.forms.authority import make_authority
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.forms.territory import load_territory
from readback.register.exchange import BROKEN_OFF, result_from_json
from readback.spoken.tokens import tokenise
from readback.spoken.values.scan import find_values
from readback.spoken.values.symbols import read_symbols
from tests.check.calls import AUTHORITY as EXAMPLE
from tests.check.calls import READING, edited
from tests.spoken.test_garbles import Doubter

AUTHORITY = make_authority(EXAMPLE | {"text": EXAMPLE["text"] + ". DO NOT ENTER LOOP"})
CHECKER = Checker()
# Random bytes rarely spell a word, so low bytes choose one of these instead.
WORDS = (  # noqa: SIM905
    "zero one two four five nine oh to for double triple hundred thousand and twenty eleven "
    "point slash hours km metres per hour March May first fourteenth of the a I you M N "
    "Mike as in 14:35 254.3 8305 9762 NR74 M-A-R-O-O-N-A Maroona Glenthompson , . ? uh "
    "correction sorry no not negative correct say again read back over out control this is "
    "roger emergency said spell train authority number date time issued locomotive at from "
    "by proceed after before arrival enter loop crossing then wait must cancel disregard that "
    "stand request will can if unless thanks good morning driver repeated O.K. initials miles "
    "A R O G L E S Lima Oscar X-ray Marro Glen Tomsen spelt between down loco mt."
).split()
NEW_TURN = b"\xff"
# What is right, what the crew says instead, and the word with which it could be put right.
SLIPS = (
    ("eight three zero five", "one three zero five", "8305"),
    ("nine seven six two", "nine seven one two", "9762"),
    ("Glenthompson, G-L-E-N-T-H-O-M-P-S-O-N", "Willaura, W-I-L-L-A-U-R-A", "Glenthompson"),
    ("after arrival", "before arrival", "after"),
    (", after arrival of train nine seven six two", "", "9762"),
)


def phrases() -> list[bytes]:
    said = (
        "train authority number four two at Maroona proceed to Glenthompson over",
        "negative I say again train 8305 over",
        "two five four point nine km fourteenth of March twenty twenty 14:35 hours",
        "that is correct repeated back O.K. at 14:35 out",
        "disregard that authority . emergency emergency emergency",
    )
    each = [bytes(map(WORDS.index, phrase.split())) for phrase in said]
    return [*each, NEW_TURN.join(each)]


def worded(data: bytes) -> str:
    return " ".join(WORDS[byte] if byte < len(WORDS) else chr(byte * 7) for byte in data)


def spoken(data: bytes) -> None:
    words = worded(data).split()
    read_symbols(words, "code")
    for value in find_values(tokenise(words)):
        value.code(), value.time(), value.date(), value.measure()


def _turns(data: bytes) -> list[Turn]:
    speakers = (Speaker.CONTROLLER, Speaker.CREW, None)
    parts = [part for part in data.split(NEW_TURN) if part]
    return [Turn.typed(speakers[part[0] % 3], worded(part[1:])) for part in parts]


def calls(data: bytes) -> None:
    """Any talk, alone or after a right exchange, gives a result that the register can keep."""
    right = say_all(expect(AUTHORITY, load_territory()))
    before = [Turn.typed(speaker, right) for speaker in Speaker][: len(data) % 3]
    result = CHECKER.check(AUTHORITY, before + _turns(data))
    assert result_from_json(result.to_json()).to_json() == result.to_json()
    if result.verdict is Verdict.MATCHES:
        assert not result.flagged and result.outcome not in BROKEN_OFF, result


def slips(data: bytes) -> None:
    """Nothing said within or after a wrong read-back makes it match, bar the right value."""
    turns = _with_a_slip(data)
    result = CHECKER.check(EXAMPLE, turns)
    assert result.verdict is not Verdict.MATCHES, [(turn.speaker, turn.text) for turn in turns]


def heard(data: bytes) -> None:
    """The same for words that come with sound, among which the check looks for garbled values."""
    turns, times_s = [], pairwise(count())
    for turn in _with_a_slip(data):
        words = (Word(word.text, *next(times_s), source="sound") for word in turn.words)
        turns.append(Turn(turn.speaker, tuple(words)))
    result = check_turns(expect(make_authority(EXAMPLE), load_territory()), turns, Doubter())
    assert result.verdict is not Verdict.MATCHES, [(turn.speaker, turn.text) for turn in turns]


def _with_a_slip(data: bytes) -> list[Turn]:
    choice, position, *rest = data.ljust(2)
    right, wrong, mend = SLIPS[choice % len(SLIPS)]
    within, _, after = bytes(rest).replace(bytes([WORDS.index(mend)]), b"").partition(NEW_TURN)
    words = edited(right, wrong).split()
    words.insert(position % (len(words) + 1), worded(within))
    return [Turn.typed("controller", READING), Turn.typed("crew", " ".join(words)), *_turns(after)]


def texts(data: bytes) -> None:
    with suppress(InputError):
        authority = make_authority(EXAMPLE | {"text": worded(data)})
        said = say_all(expect(authority, load_territory()))
        CHECKER.check(authority, [Turn.typed(speaker, said) for speaker in Speaker])
