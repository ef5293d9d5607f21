"""Which form an exchange is about."""

import pytest

from readback.audit.records import Kind
from readback.forms.authority import make_authority
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.forms.territory import load_territory
from tests.audit.typed_shift import CONTROLLER, CREW


def form(train, to="Dunkeld"):
    text = f"SET BACK TO THE STOPPING PLACE AT {to.upper()}"
    fields = {"train": train, "to": to, "text": text}
    return {"form": "pta-verbal-authority", "purpose": "stopping-place", **fields}


def exchange(said):
    words = say_all(expect(make_authority(said), load_territory()))
    correct = (CONTROLLER, "That is correct. Out.")
    return [(CONTROLLER, f"{words} Over."), (CREW, f"I read back. {words} Over."), correct]


@pytest.fixture
def paired(audit_lines):
    def audit(said, *forms):
        (found,), catalogue = audit_lines(exchange(said), forms)
        filed = catalogue.forms.get(found.authority)
        errors = [(f.kind, f.field.name) for f in found.findings if f.kind is not Kind.LAPSE]
        return filed and filed.authority.values["train"], errors

    return audit


@pytest.mark.parametrize("said", ["8132A", "8732E", "8312E", "813E", "81322E"])
def test_a_train_that_is_one_slip_away_finds_its_form_and_is_reported(paired, said):
    found = paired(form(said), form("8132E"), form("4467", to="Hamilton"))
    assert found == ("8132E", [(Kind.DICTATION, "train")])


def test_a_place_that_is_written_amiss_finds_its_form_by_its_spelling(audit_lines):
    lines = [(who, words.replace("Dunkeld", "Dungle")) for who, words in exchange(form("8132A"))]
    (found,), catalogue = audit_lines(lines, [form("8132E")])
    assert found.authority in catalogue.forms


def test_the_train_that_was_said_comes_before_its_near_miss(paired):
    assert paired(form("8132A"), form("8132E"), form("8132A")) == ("8132A", [])


@pytest.mark.parametrize(
    "forms",
    [
        pytest.param([form("8132E", to="Hamilton")], id="another place"),
        pytest.param([form("8732E")], id="two slips"),
        pytest.param([form("8132E"), form("8132B")], id="two forms as near"),
    ],
)
def test_a_near_miss_takes_no_form_that_may_be_another_trains(paired, forms):
    assert paired(form("8132A"), *forms)[0] is None
