"""The kinds of error that drills plant and mark, each with the rule that it breaks."""

from enum import StrEnum

from readback.forms.slots import Expected, Slot, Sort


class Topic(StrEnum):
    WRONG_SYMBOL = "wrong-symbol"
    NUMBER_IN_TEXT = "number-in-text"
    WRONG_ROLE = "wrong-role"
    WRONG_PLACE = "wrong-place"
    MISSPELT = "misspelt"
    QUALIFIER = "qualifier"
    LEFT_OUT = "left-out"
    DROPPED_CONDITION = "dropped-condition"
    NO_READ_BACK = "no-read-back"
    WORDING = "wording"
    NOT_SPELT = "name-not-spelt"
    NOT_PRONOUNCED = "name-not-pronounced"
    GROUPED = "number-said-as-group"
    NO_YEAR = "year-not-said"
    CALL_SIGN = "call-sign-differs"
    FALSE_ALARM = "false-alarm"
    WRONG_FORM = "wrong-form"
    ASSURANCE = "assurance"

    @property
    def heading(self) -> str:
        return _LESSONS[self][0]

    @property
    def lesson(self) -> str:
        return _LESSONS[self][1]


_LESSONS = {
    Topic.WRONG_SYMBOL: ("wrong digit or letter", "Every digit and letter must be as on the form."),
    Topic.NUMBER_IN_TEXT: (
        "wrong number in the text",
        "A number in the text matters as much as one in the heading.",
    ),
    Topic.WRONG_ROLE: ("values changed round", "A right value in the wrong role is wrong."),
    Topic.WRONG_PLACE: (
        "wrong place",
        "Each place must be as on the form. Its neighbour is the likeliest wrong one.",
    ),
    Topic.MISSPELT: ("wrong spelling", "A name is checked letter for letter."),
    Topic.QUALIFIER: (
        "wrong qualifier",
        "Up or down, before or after, and every “not” count as much as a digit.",
    ),
    Topic.LEFT_OUT: ("field left out", "Every field of the form is said."),
    Topic.DROPPED_CONDITION: (
        "part of the text left out",
        "The whole text is said. Follow it on the form, not from memory.",
    ),
    Topic.NO_READ_BACK: ("no read-back", "“Roger” is no read-back. The whole form is repeated."),
    Topic.WORDING: ("wording changed", "The text is passed word for word, with nothing added."),
    Topic.NOT_SPELT: ("name not spelt", "A name is pronounced, then spelt letter by letter."),
    Topic.NOT_PRONOUNCED: ("name not pronounced", "A name is pronounced before it is spelt."),
    Topic.GROUPED: ("number said as a group", "The digits of a number are said one by one."),
    Topic.NO_YEAR: ("year not said", "A date is said in full, with its year."),
    Topic.CALL_SIGN: ("wrong call sign", "The train is called by the number on the form."),
    Topic.FALSE_ALARM: (
        "right read-back refused",
        "A read-back that agrees with the form word for word is accepted.",
    ),
    Topic.WRONG_FORM: ("wrong authority", "The situation decides which authority is needed."),
    Topic.ASSURANCE: ("wrong assurances", "Each assurance is given before the authority is."),
}


def topic_of_wrong(slot: Slot) -> Topic:
    """What it is to say another value in this slot."""
    if slot.sort is Sort.PLACE:
        return Topic.WRONG_PLACE
    if slot.sort is Sort.QUALIFIER:
        return Topic.QUALIFIER
    return Topic.WRONG_SYMBOL if slot.field else Topic.NUMBER_IN_TEXT


def rule_for(topic: Topic, expected: Expected) -> str:
    """The lesson, with the form's clause on reading back where its rule book has one."""
    authority = expected.authority
    is_covered = topic not in (Topic.NO_YEAR, Topic.CALL_SIGN)
    citation = authority.grammar.cite(authority.form.life.read_back) if is_covered else ""
    return f"{topic.lesson} ({citation})" if citation else topic.lesson
